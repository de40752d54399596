package factor

// A gcd or a factor is found from its values: at a point of the other variables it is a polynomial in one main
// variable, and those coefficients are interpolated one variable at a time, assuming that a term which is absent at
// one random point is absent everywhere. So the work follows the number of terms, however many variables there are.
// Zippel, "Probabilistic algorithms for sparse polynomials". Unlike interpolate.Box, it works at wide primes, which
// have no cheap logarithms.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/interpolate"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// MaxDegree bounds the degree of a polynomial in one variable that is held densely.
	MaxDegree = 1 << 13
	// maxTerms bounds the terms of one coefficient; interpolation holds their square.
	maxTerms = 1 << 13
)

func checkDegree(degree int) {
	if degree > MaxDegree {
		task.GiveUp("factoring a polynomial of degree %d passes the limit of %d", degree, MaxDegree)
	}
}

// probe returns the coefficients in the main variable at a point of the others, or nil if the point is unlucky.
type probe func(point []uint64) []uint64

// sparse is a polynomial modulo a wide prime.
type sparse = poly.Poly[uint64]

// solver finds the coefficients of known monomials from values at the powers of one point.
type solver struct {
	field  *modular.Field
	ratio  []uint64
	powers []int32    // of the main variable, in each term
	rows   [][]uint64 // each term's coefficient as a combination of the values
	length int
}

func newSolver(f *modular.Field, shape sparse, main int) *solver {
	s := &solver{field: f, ratio: f.RandomVector(shape.Vars), powers: shape.Pick([]int{main}).Exps, rows: make([][]uint64, shape.Len())}
	s.ratio[main] = 1
	terms := make([][]int, shape.DegreeIn(main)+1)
	for i, k := range s.powers {
		terms[k] = append(terms[k], i)
	}
	for _, list := range terms {
		if s.length = max(s.length, len(list)); s.length > maxTerms {
			task.GiveUp("a factor passes the limit of %d terms in one coefficient", maxTerms)
		}
		nodes := make([]uint64, len(list))
		for j, i := range list {
			nodes[j] = modular.Monomial(f, s.ratio, shape.Exp(i))
		}
		for j, row := range interpolate.At(f, nodes).Basis() {
			s.rows[list[j]] = f.Scaled(row, f.Inv(nodes[j]))
		}
	}
	return s
}

// solve returns the coefficients as a polynomial in the moving variables, with the others as in the anchor.
func (s *solver) solve(tk *task.Task, at probe, moving []int, anchor []uint64) []uint64 {
	f, point := s.field, slices.Clone(anchor)
	for _, v := range moving {
		point[v] = 1
	}
	values := make([][]uint64, slices.Max(s.powers)+1)
	for range s.length {
		tk.Poll()
		for _, v := range moving {
			point[v] = f.Mul(point[v], s.ratio[v])
		}
		image := at(point)
		if len(image) != len(values) {
			return nil
		}
		for k, c := range image {
			values[k] = append(values[k], c)
		}
	}
	out := make([]uint64, len(s.rows))
	for i, row := range s.rows {
		out[i] = f.Dot(row, values[s.powers[i]])
	}
	return out
}

// widen takes variable v into a shape, by Newton's interpolation until one more value changes nothing.
func widen(tk *task.Task, f *modular.Field, shape sparse, at probe, main int, moving []int, anchor []uint64, v, bound int) (sparse, bool) {
	s, point := newSolver(f, shape, main), slices.Clone(anchor)
	through := interpolate.NewNewton(f, shape.Len())
	through.Add(point[v], shape.Coefs)
	for degree, changed := 0, true; changed; degree++ {
		checkDegree(degree)
		point[v] = f.Random()
		values := s.solve(tk, at, moving, point)
		if values == nil || degree > bound {
			return sparse{}, false
		}
		changed = through.Add(point[v], values)
	}
	out := sparse{Vars: shape.Vars}
	for i, coefficients := range through.Polys {
		for e, c := range coefficients {
			if c != 0 {
				out.Append(shape.Exp(i), c)
				out.Exp(out.Len() - 1)[v] = int32(e)
			}
		}
	}
	return out, true
}

// fromProbes returns the polynomial that the probes show, whose degree in no variable passes that of bound.
// It may fail, or be wrong, with a small probability.
func fromProbes(tk *task.Task, bound poly.Q, main int, probes func(*modular.Field) probe) (poly.Q, bool) {
	primes := modular.FourierPrimes(tk)
	f := primes.Next()
	at, anchor, shape := probes(f), f.RandomVector(bound.Vars), sparse{Vars: bound.Vars}
	for k, c := range at(anchor) {
		if c != 0 {
			shape.Append(make([]int32, bound.Vars), c)
			shape.Exp(shape.Len() - 1)[main] = int32(k)
		}
	}
	var moving []int
	ok := shape.Len() > 0
	for v := 0; v < bound.Vars && ok; v++ {
		if degree := bound.DegreeIn(v); v != main && degree > 0 {
			shape, ok = widen(tk, f, shape, at, main, moving, anchor, v, degree)
			moving = append(moving, v)
		}
	}
	if !ok {
		return poly.Q{}, false
	}
	lists, ok := modular.Reconstruct(primes, func(f *modular.Field) [][]uint64 {
		if values := newSolver(f, shape, main).solve(tk, probes(f), moving, f.RandomVector(bound.Vars)); values != nil {
			return [][]uint64{values}
		}
		return nil
	})
	if !ok {
		return poly.Q{}, false
	}
	return poly.Normal(poly.Q{Vars: bound.Vars, Exps: shape.Exps, Coefs: lists[0]}), true
}
