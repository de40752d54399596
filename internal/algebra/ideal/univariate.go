package ideal

// Rational univariate representations: Rouillier, "Solving zero-dimensional systems through the rational univariate
// representation". A linear form u takes distinct values at the points. With F the squarefree polynomial of those
// values and μ the multiplicity, G_v(U) = Σ μ·v·F(U)/(U − u) over the points, for any function v. At a root of F,
// a coordinate x is then G_x/G_1 and the multiplicity is G_1/F′. Traces give all of them without a division.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// represent returns F without its leading 1, then G_1, then G_x for each variable of the form.
func (a *algebra) represent(form []int64) [][]uint64 {
	f, n := a.field, a.degree()
	matrix := make([][]uint32, n)
	for b := range matrix {
		for v, c := range form {
			a.addProduct(v, b, uint32(f.Int64(c)))
		}
		matrix[b] = a.takeSums()
	}
	traces := make([][]uint64, 1+len(form)) // of u^k, and of each x·u^k
	functional, next := a.trace(), make([]uint32, n)
	for range n + 1 {
		a.tk.Poll()
		traces[0] = append(traces[0], uint64(functional[0]))
		for v := range form {
			traces[1+v] = append(traces[1+v], uint64(a.pair(functional, v, 0)))
		}
		for b, row := range matrix {
			next[b] = a.modulus.Dot(functional, row)
		}
		functional, next = next, functional
	}
	minimal := f.SquarefreePart(f.FromPowerSums(traces[0]))
	distinct := len(minimal) - 1
	out := [][]uint64{minimal[:distinct]}
	for _, sums := range traces {
		g := make([]uint64, distinct)
		for k := range g {
			g[k] = f.Dot(minimal[k+1:], sums)
		}
		out = append(out, g)
	}
	return out
}

// finiteSet is what one fibre teaches about all the fibres of a family of finite sets.
type finiteSet struct {
	*staircase
	tape     *groebner.Tape
	form     []int64
	distinct int
}

// learn studies a random fibre, and has a second one confirm it. It returns nil unless the dimension is 0.
// forms proposes linear forms until one separates the points.
func learn(tk *task.Task, sample func(*modular.Field) []poly.P, vars int, forms func(attempt int) []int64) (*finiteSet, int) {
	for {
		f, other, tape := modular.NarrowPrimes(tk).Next(), modular.NarrowPrimes(tk).Next(), new(groebner.Tape)
		basis := Degrevlex(tape.Record(tk, f), sample(f))
		if !groebner.SameLeads(basis, Degrevlex(groebner.NewSession(tk, other), sample(other))) {
			continue
		}
		if dimension, _ := Size(tk, vars, basis); dimension != 0 {
			return nil, dimension
		}
		s := &finiteSet{staircase: newStaircase(tk, basis), tape: tape, form: forms(0)}
		a := s.algebra(f, basis)
		found := len(a.represent(s.form)[0])
		s.distinct = found
		for trial := 0; trial < 3 && s.distinct < s.degree(); trial++ {
			random := make([]int64, len(s.form))
			for v := range random {
				random[v] = int64(f.Random())
			}
			s.distinct = max(s.distinct, len(a.represent(random)[0]))
		}
		for attempt := 1; found < s.distinct; attempt++ {
			s.form = forms(attempt)
			found = len(a.represent(s.form)[0])
		}
		s.distinct = found
		return s, 0
	}
}

// at represents one more fibre, or returns nil if it is unlike the one learnt.
func (s *finiteSet) at(f *modular.Field, generators []poly.P) [][]uint64 {
	session := s.tape.Replay(s.tk, f)
	basis := Degrevlex(session, generators)
	if session.Failed() {
		return nil
	}
	if out := s.algebra(f, basis).represent(s.form); len(out[0]) == s.distinct {
		return out
	}
	return nil
}

// denseForms proposes forms in which every variable occurs, with coefficients that grow slowly.
func denseForms(tk *task.Task, coordinates int) func(int) []int64 {
	choices := tk.Choices("separating form")
	return func(attempt int) []int64 {
		form := make([]int64, coordinates)
		for v := range form {
			form[v] = (1 + choices.Int64N(int64(2+attempt*attempt))) * (1 - 2*choices.Int64N(2))
		}
		form[0] = 1
		return form
	}
}

// Points is a rational univariate representation of a finite set. Its polynomials start with the constant.
type Points struct {
	Minimal     []*big.Rat   // F
	Denominator []*big.Rat   // G_1
	Numerators  [][]*big.Rat // G_x
	Degree      int          // the number of points, with multiplicity
}

// Solve returns the dimension of the zeros of the generators and, if that is 0, their first coordinates.
// Those must determine the other variables.
func Solve(tk *task.Task, vars int, generators []poly.Q, coordinates int) (*Points, int) {
	generators = poly.Each(generators, poly.Primitive)
	sample := func(f *modular.Field) []poly.P {
		residues, _ := poly.Residues(f, generators)
		return residues
	}
	for {
		dense := denseForms(tk, coordinates)
		set, dimension := learn(tk, sample, vars, func(attempt int) []int64 {
			if attempt >= coordinates {
				return dense(attempt - coordinates)
			}
			form := make([]int64, coordinates)
			form[attempt] = 1
			return form
		})
		if set == nil {
			return nil, dimension
		}
		lists, ok := modular.Reconstruct(modular.NarrowPrimes(tk), func(f *modular.Field) [][]uint64 { return set.at(f, sample(f)) })
		if ok {
			return &Points{append(slices.Clip(lists[0]), big.NewRat(1, 1)), lists[1], lists[2:], set.degree()}, 0
		}
	}
}
