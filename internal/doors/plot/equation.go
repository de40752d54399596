package plot

// Plane curves in floating point, for what stands behind an exact answer: an amoeba, or a real curve.
//
// Along a tentacle the terms differ by hundreds of powers of ten, so coefficients and roots are held as logarithms.
// Roots come from Aberth's iteration, started from the Newton polygon: Bini, "Numerical computation of polynomial
// zeros by means of Aberth's method".

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"time"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/arith/polygon"
	"github.com/tropos/tropos/internal/ring/printed"
)

const (
	maxDegree          = 24
	longestElimination = 10 * time.Second
)

// term is a monomial in the kept variables, and the logarithm of its coefficient.
type term struct {
	log       complex128
	exponents [3]int
}

// equations are those of the system's image in up to three of its variables.
type equations [][]term

// eliminate returns the equations among the kept variables, of all those that the answer names.
func (d *drawing) eliminate(a *tropos.Answer, kept ...string) (equations, error) {
	ctx, cancel := context.WithTimeoutCause(d.ctx, longestElimination, fmt.Errorf("its equation was not found within the limit of %v", longestElimination))
	defer cancel()
	others := slices.DeleteFunc(slices.Clone(a.Unknowns), func(name string) bool { return slices.Contains(kept, name) })
	options := tropos.GroebnerOptions{Options: tropos.Options{Threads: 1}, Eliminate: others}
	printed.Keep(&options)
	basis, err := tropos.Groebner(ctx, d.system, options)
	refused, isRefused := errors.AsType[*tropos.InputError](err)
	switch {
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case isRefused && refused.Line > 0 && len(a.Params) == 0: // the input was good while it had a base variable
		return nil, errors.New("its equation has a fractional power")
	case err != nil:
		return nil, err
	}
	all := each(basis.Basis, func(text string) []term { return logTerms(printed.Of(basis).Get(text), kept, basis.Field) })
	for _, t := range slices.Concat(all...) {
		if max(t.exponents[0], t.exponents[1]) > maxDegree {
			return nil, fmt.Errorf("its degree passes the limit of %d", maxDegree)
		}
	}
	return all, nil
}

// logTerms takes a polynomial in the kept variables and the field's generator.
func logTerms(f printed.Polynomial, kept []string, field *tropos.Field) []term {
	terms := make([]term, f.Len())
	for i, c := range f.Coefs {
		t, mantissa := &terms[i], new(big.Float)
		scale := new(big.Float).SetRat(c).MantExp(mantissa)
		m, _ := mantissa.Float64()
		t.log = cmplx.Log(complex(m, 0)) + complex(float64(scale)*math.Ln2, 0)
		for v, e := range f.Exp(i) {
			if e == 0 {
				continue
			}
			if k := slices.Index(kept, f.Names[v]); k >= 0 {
				t.exponents[k] = int(e)
			} else {
				t.log += complex(float64(e), 0) * cmplx.Log(complex(number(field.Root[0]), number(field.Root[1])))
			}
		}
	}
	return terms
}

func (t term) at(logs [3]complex128) complex128 {
	for v, e := range t.exponents {
		t.log += complex(float64(e), 0) * logs[v]
	}
	return t.log
}

// sum adds numbers given by their logarithms. It returns the logarithm, and the sum's size beside the largest.
func sum(logs []complex128) (log complex128, share float64) {
	top, total := math.Inf(-1), 0i
	for _, l := range logs {
		top = max(top, real(l))
	}
	for _, l := range logs {
		total += cmplx.Exp(l - complex(top, 0))
	}
	return cmplx.Log(total) + complex(top, 0), cmplx.Abs(total)
}

// solve returns the logarithms of the values, other than 0, of variable v where the others have the given logarithms.
func (e equations) solve(v int, logs [3]complex128) []complex128 {
	if len(e) == 0 {
		return nil
	}
	logs[v] = 0
	var byPower [maxDegree + 1][]complex128
	for _, t := range e[0] {
		byPower[t.exponents[v]] = append(byPower[t.exponents[v]], t.at(logs))
	}
	var powers []float64
	var coefficients []complex128
	for k, list := range byPower {
		if log, share := sum(list); share > 1e-15 {
			powers, coefficients = append(powers, float64(k)), append(coefficients, log)
		}
	}
	return slices.DeleteFunc(roots(powers, coefficients), func(root complex128) bool {
		logs[v] = root
		return slices.ContainsFunc(e[1:], func(f []term) bool {
			_, share := sum(each(f, func(t term) complex128 { return t.at(logs) }))
			return share > 1e-4
		})
	})
}

// roots takes ascending powers and their coefficients' logarithms.
func roots(powers []float64, logs []complex128) (w []complex128) {
	order := make([]int, len(powers))
	for k := range order {
		order[k] = k
	}
	size := func(k int) [2]float64 { return [2]float64{powers[k], -real(logs[k])} }
	vertices := polygon.Lower(order, func(a, b, c int) bool { return polygon.TurnsLeft(size(a), size(b), size(c)) })
	for i := 1; i < len(vertices); i++ {
		from, to := vertices[i-1], vertices[i]
		n := powers[to] - powers[from]
		slope := real(logs[to]-logs[from]) / n
		for k := range int(n) {
			// The twist keeps the start off the real line, which the iteration would never leave.
			w = append(w, complex(-slope, (imag(logs[from]-logs[to])+math.Pi*float64(2*k+1)+0.3)/n+0.01*float64(len(w))))
		}
	}
	settled := make([]bool, len(w))
	for round := 0; round < 80 && slices.Contains(settled, false); round++ {
		for i := range w {
			if settled[i] {
				continue
			}
			top, value, slope := math.Inf(-1), 0i, 0i
			for k, l := range logs {
				top = max(top, real(l)+powers[k]*real(w[i]))
			}
			for k, l := range logs {
				t := cmplx.Exp(l + complex(powers[k], 0)*w[i] - complex(top, 0))
				value, slope = value+t, slope+complex(powers[k]-powers[0], 0)*t
			}
			pull := slope / value
			for j, other := range w {
				if gap := other - w[i]; j != i && real(gap) < 40 {
					pull -= 1 / (1 - cmplx.Exp(gap))
				}
			}
			step := cmplx.Log(1 - 1/pull)
			if settled[i] = cmplx.Abs(value) < 1e-14 || !(cmplx.Abs(step) < 1e3); !settled[i] {
				w[i], settled[i] = w[i]+step, cmplx.Abs(step) < 1e-9
			}
		}
	}
	return w
}
