package puiseux

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/multiseries"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/series"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// verifiedTail is how far past the last term shown a branch is checked, if its error terms allow that.
	verifiedTail = 32
	// verifiedWork bounds the length of the check times the square of the field's degree.
	verifiedWork = 1 << 24
)

// verify puts a finished branch into the system's own equations, modulo a new prime, and panics unless they vanish
// as far as the error terms allow. It shares nothing with the way that the branch was found but series arithmetic.
func verify(tk *task.Task, system System, b Branch) {
	whole := func(e Exponent) int64 { return b.vector(e)[0] }
	weights, precision := []int64{b.Denominators[0] / system.Roots[0]}, int64(0)
	for _, s := range b.Series {
		weights = append(weights, 0)
		if len(s.Terms) > 0 {
			weights[len(weights)-1] = whole(s.Terms[0].Exponent)
			precision = max(precision, whole(s.Terms[len(s.Terms)-1].Exponent)-weights[len(weights)-1]+verifiedTail)
		}
	}
	for j, s := range b.Series {
		if s.Error != nil {
			precision = min(precision, whole(s.Error)-weights[1+j])
		}
	}
	program := series.NewProgram(weights)
	for _, p := range system.Equations {
		program.Add(poly.Primitive(p).Select(func(exp []int32) bool {
			for j, s := range b.Series {
				if len(s.Terms) == 0 && exp[1+j] > 0 {
					return false
				}
			}
			return true
		}))
	}
	field := b.field(tk)
	precision = min(precision, int64(1+verifiedWork/field.Degree()/field.Degree()))
	atLuckyPrime(tk, func(f *modular.Field) bool {
		e, _ := field.Residues(f)
		if e == nil {
			return false
		}
		y := make([]series.Series, len(b.Series))
		for j, s := range b.Series {
			y[j] = make(series.Series, int(precision)*e.Degree)
			for _, t := range s.Terms {
				if k := whole(t.Exponent) - weights[1+j]; k < precision {
					copy(e.At(y[j], int(k)), residues(f, t.Coefficient))
				}
			}
		}
		evaluator := program.NewEvaluator(series.Ring{Extension: e}, e.Scalar(1))
		return series.Vanish(evaluator.Evaluate(y, slices.Repeat([]int{int(precision)}, len(system.Equations))))
	})
}

// verifiedTerms bounds the terms of each series that verifySparse looks at, times the field's degree.
const verifiedTerms = 1 << 12

// verifySparse is verify for series that are too thin to be held densely.
func verifySparse(tk *task.Task, system System, b Branch) {
	plain := baseFrame(tk, system.direction())
	plain.field, plain.unit = b.field(tk), b.Denominators[0]/system.Roots[0]
	atLuckyPrime(tk, func(f *modular.Field) bool {
		l := plain.at(tk, f, nil)
		if l == nil {
			return false
		}
		terms, ends := make([][]multiseries.Term, len(b.Series)), make([]omega.Vector, len(b.Series))
		for j, s := range b.Series {
			ends[j] = b.vector(s.Error)
			for i, t := range s.Terms {
				if i > verifiedTerms/l.Degree {
					ends[j] = b.vector(t.Exponent)
					break
				}
				terms[j] = append(terms[j], multiseries.Term{Exponent: b.vector(t.Exponent), Coefficient: residues(f, t.Coefficient)})
			}
		}
		l.Step = multiseries.BestStep(l.Direction, slices.MaxFunc(terms, func(s, u []multiseries.Term) int { return len(s) - len(u) }))
		y := make([]multiseries.Series, len(terms))
		for j := range y {
			y[j] = l.New(terms[j], ends[j])
		}
		point := l.NewPoint(y...)
		return !slices.ContainsFunc(system.Equations, func(p poly.Q) bool { return !point.Value(l.poly(poly.Primitive(p), nil, nil), nil).Vanishes() })
	})
}

// residues reduces rationals; one whose denominator the prime divides gives nonsense, which a check then refuses.
func residues(f *modular.Field, values []*big.Rat) []uint64 {
	out := make([]uint64, len(values))
	for i, q := range values {
		out[i], _ = f.Rat(q)
	}
	return out
}
