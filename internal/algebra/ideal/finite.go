package ideal

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Shape is what one ideal modulo a prime teaches about all whose generators have the same monomials, if it is general
// among them: the steps to its basis and, if it is finite, its standard monomials.
type Shape struct {
	Dimension int
	Degree    *big.Int
	// Work estimates that of one more Quotient, in the units of task.Spend, for callers that know how many they take.
	Work int64

	tk     *task.Task
	recipe groebner.Recipe
	tape   groebner.Tape
	field  *modular.Field
	basis  []poly.P
	stairs *staircase
}

// NewShape follows a recipe for a degrevlex basis.
func NewShape(tk *task.Task, f *modular.Field, vars int, generators []poly.P, recipe groebner.Recipe) *Shape {
	s := &Shape{tk: tk, recipe: recipe, field: f}
	s.learn(s.tape.Record(tk, f), vars, generators)
	return s
}

func (s *Shape) learn(session *groebner.Session, vars int, generators []poly.P) {
	s.basis = s.recipe(session, generators)
	s.Work = session.Work() / 8
	s.Dimension, s.Degree = Size(s.tk, vars, s.basis)
}

// IsSmall reports whether the ideal is finite, with at most MaxPoints points.
func (s *Shape) IsSmall() bool { return s.Dimension == 0 && s.Degree.Cmp(big.NewInt(MaxPoints)) <= 0 }

// First returns the quotient ring of the ideal that was learnt from, which must be finite. Call it before Quotient.
func (s *Shape) First() *Quotient {
	s.climb()
	return s.stairs.quotient(s.field, s.basis)
}

func (s *Shape) climb() {
	s.stairs = newStaircase(s.tk, s.basis)
	s.Work += s.stairs.work()
	s.tk.Spend(s.stairs.work())
}

// Quotient returns the quotient ring of one more ideal, or nil if that is unlike the first. It may be called from
// several goroutines at once.
func (s *Shape) Quotient(f *modular.Field, generators []poly.P) *Quotient {
	session := s.tape.Replay(s.tk, f)
	basis := s.recipe(session, generators)
	if session.Failed() {
		return nil
	}
	return s.stairs.quotient(f, basis)
}

// Finite is the shape of finite sets, with a linear form that separates their points.
type Finite struct {
	*Shape
	Form     []int64
	Distinct int
}

// Learn studies a random member of a family, and has a second one confirm it. If the dimension is 0, forms proposes
// linear forms until one separates the points.
func Learn(tk *task.Task, sample func(*modular.Field) []poly.P, vars int, forms func(attempt int) []int64) *Finite {
	s := &Finite{Shape: domain.Lucky(tk, "the same leading monomials at two primes", func() (*Shape, bool) {
		f, other := modular.NarrowPrimes(tk).Next(), modular.NarrowPrimes(tk).Next()
		shape := NewShape(tk, f, vars, sample(f), Degrevlex)
		return shape, groebner.SameLeads(shape.basis, Degrevlex(groebner.NewSession(tk, other), sample(other)))
	})}
	if s.Dimension != 0 {
		return s
	}
	// The forms are small, so this is a search that may be long, and not a draw. It ends, since they grow.
	for a, attempt, distinct := s.First(), 0, 0; attempt == 0 || s.Distinct < distinct; attempt++ {
		s.Form = forms(attempt)
		s.Distinct = len(a.Represent(s.Form)[0])
		if attempt == 0 && s.Distinct < a.Degree() {
			distinct = a.Distinct(len(s.Form))
		}
	}
	return s
}

// Represent is that of one more member's Quotient, or nil if the member is unlike the one learnt.
func (s *Finite) Represent(f *modular.Field, generators []poly.P) [][]uint64 {
	if a := s.Quotient(f, generators); a != nil {
		if lists := a.Represent(s.Form); len(lists[0]) == s.Distinct {
			return lists
		}
	}
	return nil
}

// DenseForms proposes forms in which every variable occurs, with coefficients that grow slowly.
func DenseForms(tk *task.Task, coordinates int) func(int) []int64 {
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

// coordinatesThenDense proposes each variable alone, which gives the smallest numbers, and then DenseForms.
func coordinatesThenDense(tk *task.Task, coordinates int) func(int) []int64 {
	dense := DenseForms(tk, coordinates)
	return func(attempt int) []int64 {
		if attempt >= coordinates {
			return dense(attempt - coordinates)
		}
		form := make([]int64, coordinates)
		form[attempt] = 1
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
func Solve(tk *task.Task, vars int, generators []poly.Q, coordinates int) (points *Points, dimension int) {
	generators = poly.Each(generators, poly.Primitive)
	sample := func(f *modular.Field) []poly.P {
		residues, _ := poly.Residues(f, generators)
		return residues
	}
	points = domain.Lucky(tk, "the points of a finite set", func() (*Points, bool) {
		set := Learn(tk, sample, vars, coordinatesThenDense(tk, coordinates))
		if dimension = set.Dimension; dimension != 0 {
			return nil, true
		}
		lists, ok := modular.Reconstruct(modular.NarrowPrimes(tk), func(f *modular.Field) [][]uint64 { return set.Represent(f, sample(f)) })
		if !ok {
			return nil, false
		}
		return &Points{append(slices.Clip(lists[0]), big.NewRat(1, 1)), lists[1], lists[2:], set.stairs.Degree()}, true
	})
	return points, dimension
}
