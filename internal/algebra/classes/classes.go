// Package classes gives the isolated solutions of a system exactly, as classes of conjugate points, over Q, a number
// field or a prime field.
package classes

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
)

// Question has no base variable and no parameter.
type Question struct {
	domain.Ideal
	// Torus leaves out the solutions that have a zero coordinate.
	Torus bool
}

// Class is one point for each root of Minimal. Its polynomials are in that root, and then in the generator of the
// question's number field, if it has one. Modulo a prime their coefficients are the integers nearest to 0.
type Class struct {
	Minimal poly.Q // irreducible; the variable itself for a rational point
	// The coordinates are those of Point over Denominator, which is 1 unless the class is large.
	Point        []poly.Q
	Denominator  poly.Q
	Multiplicity int64
}

// Solutions returns the number of the points.
func (c Class) Solutions() int { return c.Minimal.DegreeIn(0) }

// Answer is the isolated solutions.
type Answer struct {
	Classes []Class // by ascending size
	// Dimension is that of all solutions, and −1 if there are none.
	Dimension int

	counted *big.Int // the isolated solutions with their multiplicities, by the leading monomials of a basis
}

// Find answers a question. A prime must divide no denominator of its generators.
func Find(tk *task.Task, q Question) *Answer {
	a := plan.Answer(tk, q)
	slices.SortFunc(a.Classes, func(c, d Class) int {
		return cmp.Or(c.Solutions()-d.Solutions(), poly.Compare(c.Minimal, d.Minimal), slices.CompareFunc(c.Point, d.Point, compareValues))
	})
	return a
}

// compareValues orders rational numbers by size.
func compareValues(p, q poly.Q) int {
	if p.Degree() > 0 || q.Degree() > 0 {
		return poly.Compare(p, q)
	}
	if difference := poly.Sum(p, poly.Scale(q, big.NewRat(-1, 1))); difference.Len() > 0 {
		return difference.Coefs[0].Sign()
	}
	return 0
}

var plan = route.Plan[Question, *Answer]{
	Name: "exact points",
	Routes: []route.Route[Question, *Answer]{
		{Name: "exact points", When: inCharacteristic(false), Run: overRationals},
		{Name: "splitting of the quotient ring", When: inCharacteristic(true), Run: overPrimeField},
	},
	Checks: []route.Check[Question, *Answer]{
		{Name: "degree", Confirm: addUp},
		{Name: "substitution", Confirm: solveTheInput},
	},
}

func inCharacteristic(positive bool) func(*task.Task, Question) route.Choice {
	return func(_ *task.Task, q Question) route.Choice {
		if positive != (q.Prime != 0) {
			return route.Skip("it is for another characteristic")
		}
		return route.Now("it suits the field")
	}
}

func addUp(_ *task.Task, q Question, _ string, a *Answer) {
	total := new(big.Int)
	for _, c := range a.Classes {
		total.Add(total, big.NewInt(c.Multiplicity*int64(c.Solutions()*q.Degree())))
	}
	if total.Cmp(a.counted) != 0 {
		task.Leave(task.Contradicted, "the classes have %v solutions, and a Gröbner basis counts %v", total, a.counted)
	}
}

// solveTheInput puts each class into the equations, over Q modulo a fresh prime.
func solveTheInput(tk *task.Task, q Question, _ string, a *Answer) {
	for _, c := range a.Classes {
		if !domain.Lucky(tk, "a prime that divides no denominator", func() (bool, bool) { return c.solves(tk, q) }) {
			task.Leave(task.Contradicted, "a class of %d points does not solve the equations", c.Solutions())
		}
	}
}

func (c Class) solves(tk *task.Task, q Question) (solves, lucky bool) {
	r, _ := domain.Ideal{Domain: q.Domain}.Reduce(tk)
	generators, reducible := r.Images(q.Generators)
	own, ok := poly.Residues(r.Field, append([]poly.Q{c.Minimal, c.Denominator}, c.Point...))
	if !ok || !reducible || own[0].Coefs[0] == 0 {
		return false, false
	}
	dense := func(p poly.P) []uint64 {
		out := make([]uint64, p.DegreeIn(0)+1)
		for i, x := range p.Coefs {
			out[p.Exp(i)[0]] = r.Add(out[p.Exp(i)[0]], r.Mul(uint64(x), modular.Monomial(r.Field, r.Values, p.Exp(i)[1:])))
		}
		return modular.Trim(out)
	}
	e := r.NewExtension(dense(own[0]))
	inverse, ok := e.Inverse(e.Element(dense(own[1])))
	if !ok {
		return false, false
	}
	var point [][]uint64
	for _, p := range own[2:] {
		point = append(point, e.Times(e.Element(dense(p)), inverse))
	}
	return !slices.ContainsFunc(generators, func(g poly.P) bool { return !modular.IsZero(valueAt(e, g, point)) }), true
}

func valueAt(e *modular.Extension, g poly.P, point [][]uint64) []uint64 {
	sum := e.Scalar(0)
	for i, c := range g.Coefs {
		e.Task().Poll()
		term := e.Scalar(uint64(c))
		for v, k := range g.Exp(i) {
			if k > 0 {
				term = e.Times(term, e.Power(point[v], uint64(k)))
			}
		}
		e.AddScaled(sum, term, 1)
	}
	return sum
}

// rewritten takes elements of an extension, and writes them as polynomials in x over the subfield that has a given
// generator and degree. The first list is x's minimal polynomial without its leading 1. It returns nil unless x
// generates the extension. A list has the subfield's coordinates of each coefficient in turn.
func rewritten(e *modular.Extension, x, generator []uint64, degree int, elements [][]uint64) [][]uint64 {
	span, power := e.NewSpan(), e.Scalar(1)
	for ; span.Rank() < e.Degree; power = e.Times(power, x) {
		for j, next := 0, power; j < degree; j, next = j+1, e.Times(next, generator) {
			if _, independent := span.Add(next); !independent {
				return nil
			}
		}
	}
	var lists [][]uint64
	for _, element := range append([][]uint64{e.Scaled(power, e.P-1)}, elements...) {
		coordinates, _ := span.Coordinates(element)
		lists = append(lists, modular.Padded(coordinates, e.Degree))
	}
	return lists
}

// newClass takes the lists of rewritten as rationals.
func newClass(lists [][]*big.Rat, degree int, multiplicity int64) Class {
	vars := min(degree, 2)
	polys := make([]poly.Q, len(lists))
	for i, list := range lists {
		if i == 0 {
			list = append(slices.Clip(list), big.NewRat(1, 1))
		}
		polys[i] = poly.Univariate(list).Map(vars, func(image, exp []int32) {
			copy(image, []int32{exp[0] / int32(degree), exp[0] % int32(degree)})
		})
	}
	c := Class{polys[0], polys[1:], poly.Constant(vars, big.NewRat(1, 1)), multiplicity}
	if c.Solutions() == 1 {
		c.Minimal = poly.Variable(vars, 0)
	}
	return c
}
