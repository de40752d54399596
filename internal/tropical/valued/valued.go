// Package valued solves systems over the valued fields other than Q(t): F_p(t), the series over the rational functions
// of parameters, and the p-adic numbers.
//
// One method serves all three. The solutions are first the roots of one polynomial over the global field, of which
// their coordinates are rational functions. Newton polygons part those roots: Duval's for series, and Mac Lane's for
// p-adic numbers. Package hensel then doubles the precision of each.
package valued

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
)

// Takes reports whether a domain is one of this package's.
func Takes(d domain.Domain) bool { return d.Prime != 0 || d.Adic != 0 || d.Params > 0 }

// Question has one base variable or a p-adic valuation, and no number field.
type Question struct {
	domain.Ideal
	// Order asks for all below that valuation, and may be nil. Terms asks for so many terms, or p-adic digits.
	Order *big.Rat
	Terms int
	// Torus leaves out the solutions that have a zero coordinate.
	Torus bool
	// With parameters, Written is the generators before the zeros of the Denominators were taken away.
	Written, Denominators []poly.Q

	point   []*big.Rat // if it is not nil, only the solutions with these valuations are wanted
	partial bool       // the ideal is only a part of the user's, so nothing is claimed of other solutions
}

// Element is a polynomial in a branch's generator, constant first. Modulo a prime it has the integers nearest to 0.
type Element = []field.Fraction

// Branch is one solution, which stands for all its conjugates.
type Branch struct {
	Minimal Element // nil if there is no generator
	// Series has one for each unknown, and Point a p-adic number.
	Series                  []Series
	Point                   []Element
	Solutions, Multiplicity int64
	// Ramification is the number of the solutions that each place of a branch of series has.
	Ramification int64

	valuations []*big.Rat // nil for a coordinate 0
	solves     func(tk *task.Task, i domain.Ideal) bool
}

// Series is the start of a series, and the exponent of its next term; that is nil if there is none.
type Series struct {
	Terms []Term
	Error *big.Rat
}

// Term is one of a series.
type Term struct {
	Coefficient Element
	Exponent    *big.Rat
}

// Answer is the solutions.
type Answer struct {
	Field    *field.Fractions // of the branches' coefficients
	Branches []Branch
	// Dimension is that of the solutions that were asked for, and −1 if there are none.
	Dimension int
	// Wild counts, with multiplicity, the solutions that are no Puiseux series. They are not among the branches.
	Wild int64
	// Order is the valuation below which p-adic coordinates are right.
	Order *big.Rat
	// Conditions lie in the question's ring. The answer holds for all values of the parameters at which none is 0.
	Conditions []poly.Q

	parted, degree int64 // the solutions that the polygons have parted, wanted or not, and those that a basis counts
}

// global is what differs between the fields.
type global interface {
	// size returns the dimension of the solutions and their degree.
	size(tk *task.Task, i domain.Ideal) (dimension int, degree int64)
	// onTorus takes away the solutions that have a zero coordinate, and isolated those of larger components.
	onTorus(tk *task.Task, i domain.Ideal) []poly.Q
	isolated(tk *task.Task, i domain.Ideal) []poly.Q
	// solve takes a finite set of that degree, which is not empty.
	solve(tk *task.Task, q Question, degree int64) *Answer
}

func (q Question) global() global {
	switch {
	case q.Prime != 0:
		return functionField{}
	case q.Adic != 0:
		return rationals{}
	}
	return parameterField{}
}

// Solve returns all solutions in series. It finds no branch if their dimension is positive.
func Solve(tk *task.Task, q Question) *Answer {
	return solvePlan.Answer(tk, q.reduced(tk)).sorted()
}

var solvePlan = route.Plan[Question, *Answer]{
	Name: "puiseux over other fields",
	Routes: []route.Route[Question, *Answer]{{Name: "elimination", Run: func(tk *task.Task, q Question) *Answer {
		if q.Torus {
			q.Generators = q.global().onTorus(tk, q.Ideal)
		}
		return q.finite(tk)
	}}},
	Checks: []route.Check[Question, *Answer]{
		{Name: "degree", Confirm: func(_ *task.Task, _ Question, _ string, a *Answer) { a.requireDegree() }},
		{Name: "residuals", Confirm: func(tk *task.Task, q Question, _ string, a *Answer) { a.requireSolutions(tk, q) }},
	},
}

// reduced drops the generators and the terms that are 0 in the field.
func (q Question) reduced(tk *task.Task) Question {
	if q.Prime != 0 {
		f := field.Prime{Field: modular.NewField(tk, q.Prime)}
		q.Generators = integers(f, residues(f.Field, q.Generators))
	}
	q.Generators = slices.DeleteFunc(slices.Clone(q.Generators), func(p poly.Q) bool { return p.Len() == 0 })
	return q
}

// finite solves the question if its solutions are finitely many, and otherwise returns their dimension.
func (q Question) finite(tk *task.Task) *Answer {
	dimension, degree := q.global().size(tk, q.Ideal)
	if dimension != 0 {
		return &Answer{Dimension: dimension, Conditions: q.conditions(tk, dimension)}
	}
	a := q.global().solve(tk, q, degree)
	a.degree, a.Conditions = degree, append(a.Conditions, q.conditions(tk, 0)...)
	return a
}

func (a *Answer) requireDegree() {
	switch {
	case a.degree == 0:
		task.Leave(task.NotApplicable, "there is no solution to count")
	case a.parted != a.degree:
		task.Leave(task.Contradicted, "the polygons have %d solutions, and a Gröbner basis counts %d", a.parted, a.degree)
	}
}

// requireSolutions puts each branch into the question's own equations.
func (a *Answer) requireSolutions(tk *task.Task, q Question) {
	if len(a.Branches) == 0 {
		task.Leave(task.NotApplicable, "there is no branch")
	}
	for _, b := range a.Branches {
		if !b.solves(tk, q.Ideal) {
			task.Leave(task.Contradicted, "a branch of %d solutions leaves too large a residual", b.Solutions)
		}
	}
}

// sorted puts the branches in the order of their valuations, and then of their sizes.
func (a *Answer) sorted() *Answer {
	slices.SortStableFunc(a.Branches, func(b, c Branch) int {
		return cmp.Or(slices.CompareFunc(b.valuations, c.valuations, compareValuations), cmp.Compare(b.Solutions, c.Solutions))
	})
	return a
}

func compareValuations(v, w *big.Rat) int {
	switch {
	case v != nil && w != nil:
		return v.Cmp(w)
	case v != nil:
		return -1
	case w != nil:
		return 1
	}
	return 0
}

// wants reports whether a solution with these valuations is asked for.
func (q Question) wants(valuations []*big.Rat) bool {
	return q.point == nil || slices.CompareFunc(q.point, valuations, compareValuations) == 0
}

// ceiling returns the least integer that is not below scale·x.
func ceiling(x *big.Rat, scale int) int {
	n := new(big.Int).Mul(x.Num(), big.NewInt(int64(-scale)))
	return -int(n.Div(n, x.Denom()).Int64())
}

// Dimension returns that of the zeros of an ideal without base variables, or of those on the torus.
func Dimension(tk *task.Task, i domain.Ideal, torus bool) int {
	r, images := Question{Ideal: i}.reduced(tk).Reduce(tk)
	recipe := groebner.Recipe(ideal.Degrevlex)
	if torus {
		recipe = ideal.Saturate(i.UnknownVariables())
	}
	dimension, _ := ideal.Size(tk, i.Unknowns, recipe(groebner.NewSession(tk, r.Field), images))
	return dimension
}
