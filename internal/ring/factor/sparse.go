package factor

// A gcd or a factor is found from its values: at a point of the other variables it is a polynomial in one main
// variable, and those coefficients are interpolated one variable at a time, assuming that a term which is absent at
// one random point is absent everywhere. So the work follows the number of terms, however many variables there are.
// Zippel, "Probabilistic algorithms for sparse polynomials".

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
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

// restrict returns the probe of an integer polynomial, whose leading coefficients may be 0.
func restrict(f *modular.Field, p poly.Q, main int) probe {
	length, residues := p.DegreeIn(main)+1, make([]uint64, p.Len())
	for i, c := range p.Coefs {
		residues[i] = f.Int(c.Num())
	}
	return func(point []uint64) []uint64 {
		out := make([]uint64, length)
		for i, c := range residues {
			exp := p.Exp(i)
			out[exp[main]] = f.Add(out[exp[main]], timesMonomial(f, c, exp, point, main))
		}
		return out
	}
}

// timesMonomial returns c·point^exp, leaving out the main variable.
func timesMonomial(f *modular.Field, c uint64, exp []int32, point []uint64, main int) uint64 {
	for v, e := range exp {
		switch {
		case e == 0 || v == main:
		case e == 1:
			c = f.Mul(c, point[v])
		default:
			c = f.Mul(c, f.Pow(point[v], uint64(e)))
		}
	}
	return c
}

func randomPoint(f *modular.Field, vars int) []uint64 {
	point := make([]uint64, vars)
	for v := range point {
		point[v] = f.Random()
	}
	return point
}

// lagrange returns the polynomials that are 1 at one node and 0 at the others.
func lagrange(f *modular.Field, nodes []uint64) [][]uint64 {
	vanishing, out := f.FromRoots(nodes), make([][]uint64, len(nodes))
	for i, node := range nodes {
		quotient := make([]uint64, len(nodes))
		var carry uint64
		for k := len(nodes) - 1; k >= 0; k-- {
			carry = f.Add(f.Mul(carry, node), vanishing[k+1])
			quotient[k] = carry
		}
		out[i] = f.Scaled(quotient, f.Inv(f.Eval(quotient, node)))
	}
	return out
}

// solver finds the coefficients of known monomials from values at the powers of one point.
type solver struct {
	field  *modular.Field
	ratio  []uint64
	powers []int32    // of the main variable, in each term
	rows   [][]uint64 // each term's coefficient as a combination of the values
	length int
}

func newSolver(f *modular.Field, shape sparse, main int) *solver {
	s := &solver{field: f, ratio: randomPoint(f, shape.Vars), powers: shape.Pick([]int{main}).Exps, rows: make([][]uint64, shape.Len())}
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
			nodes[j] = timesMonomial(f, 1, shape.Exp(i), s.ratio, main)
		}
		for j, row := range lagrange(f, nodes) {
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
	through, vanishing := make([][]uint64, shape.Len()), []uint64{1}
	for i, c := range shape.Coefs {
		through[i] = []uint64{c}
	}
	for degree, changed := 0, true; changed; degree++ {
		checkDegree(degree)
		vanishing = f.Product(vanishing, []uint64{f.Neg(point[v]), 1})
		point[v] = f.Random()
		values := s.solve(tk, at, moving, point)
		if values == nil || degree > bound {
			return sparse{}, false
		}
		changed = false
		scale := f.Inv(f.Eval(vanishing, point[v]))
		for i, value := range values {
			if miss := f.Sub(value, f.Eval(through[i], point[v])); miss != 0 {
				changed, through[i] = true, modular.Padded(through[i], len(vanishing))
				f.AddScaled(through[i], vanishing, f.Mul(miss, scale))
			}
		}
	}
	out := sparse{Vars: shape.Vars}
	for i, coefficients := range through {
		for e, c := range coefficients {
			if c != 0 {
				out.Append(shape.Exp(i), c)
				out.Exp(out.Len() - 1)[v] = int32(e)
			}
		}
	}
	return out, true
}

// interpolate returns the polynomial that the probes show, whose degree in no variable passes that of bound.
// It may fail, or be wrong, with a small probability.
func interpolate(tk *task.Task, bound poly.Q, main int, probes func(*modular.Field) probe) (poly.Q, bool) {
	primes := modular.FourierPrimes(tk)
	f := primes.Next()
	at, anchor, shape := probes(f), randomPoint(f, bound.Vars), sparse{Vars: bound.Vars}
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
		if values := newSolver(f, shape, main).solve(tk, probes(f), moving, randomPoint(f, bound.Vars)); values != nil {
			return [][]uint64{values}
		}
		return nil
	})
	if !ok {
		return poly.Q{}, false
	}
	return poly.Normal(poly.Q{Vars: bound.Vars, Exps: shape.Exps, Coefs: lists[0]}), true
}
