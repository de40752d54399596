package valued

// Solutions over F_p(t). A small prime field has too few values of t to interpolate from, so the fibres lie over closed
// points: irreducible polynomials m(t), which F4 takes as one more equation.

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/hensel"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

type functionField struct{}

// residues takes polynomials whose denominators the prime does not divide.
func residues(f *modular.Field, polys []poly.Q) []poly.P {
	images, ok := poly.Residues(f, polys)
	if !ok {
		task.Leave(task.Unlucky, "the prime %d divides a denominator", f.P)
	}
	return poly.Each(images, poly.WithoutZeros)
}

// integers undoes residues.
func integers(f field.Prime, polys []poly.P) []poly.Q {
	return poly.Each(polys, func(p poly.P) poly.Q {
		q := poly.Q{Vars: p.Vars, Exps: p.Exps}
		for _, c := range p.Coefs {
			q.Coefs = append(q.Coefs, big.NewRat(f.Nearest(uint64(c)), 1))
		}
		return q
	})
}

// follow runs a recipe in the ring of the base variable and the unknowns.
func (functionField) follow(tk *task.Task, i domain.Ideal, recipe groebner.Recipe) []poly.Q {
	f := modular.NewField(tk, i.Prime)
	return integers(field.Prime{Field: f}, recipe(groebner.NewSession(tk, f), residues(f, i.Generators)))
}

func (g functionField) onTorus(tk *task.Task, i domain.Ideal) []poly.Q {
	return g.follow(tk, i, ideal.Saturate(poly.Variables(0, i.Vars())))
}

func (g functionField) isolated(tk *task.Task, i domain.Ideal) []poly.Q {
	return g.follow(tk, i, func(s *groebner.Session, generators []poly.P) []poly.P {
		return ideal.WithoutLarger(s, i.Vars(), ideal.Degrevlex(s, generators), 1)
	})
}

// degreeFor returns that of the least field with about 2^size elements.
func degreeFor(prime uint64, size int) int {
	own := bits.Len64(prime) - 1
	return (size + own - 1) / own
}

func (functionField) size(tk *task.Task, i domain.Ideal) (dimension int, degree int64) {
	c := newCover(tk, i)
	if i.Unknowns == 1 && len(i.Generators) == 1 {
		degree = int64(c.generators[0].DegreeIn(1))
		return min(int(degree)-1, 0), degree
	}
	size := domain.Confirmed(tk, "two fibres of one size", func() ([2]int64, bool) {
		m := c.Irreducible(degreeFor(c.P, 20), tk.Random)
		dimension, degree := ideal.Size(tk, i.Vars(), c.basis(m))
		return [2]int64{int64(dimension), smallDegree(dimension, degree) / int64(len(m)-1)}, true
	}, func(a, b [2]int64) bool { return a == b })
	return int(size[0]), size[1]
}

// smallDegree returns that of a finite set, and 0 for any other.
func smallDegree(dimension int, degree *big.Int) int64 {
	if dimension != 0 {
		return 0
	}
	if !degree.IsInt64() {
		task.GiveUp("the %v solutions pass the limit of %d", degree, ideal.MaxPoints)
	}
	return degree.Int64()
}

func (functionField) solve(tk *task.Task, q Question, degree int64) *Answer {
	c := newCover(tk, q.Ideal)
	s, separable := c.planeCurve()
	if !separable {
		s = c.sheets(int(degree))
	}
	k := finiteConstants{c.Prime, field.NewFractions(tk, 0)}
	a := expandAll(k, q, part(k, s), func(*expansion[uint64], *field.Field[uint64]) {})
	a.Field = k.integers
	return a
}

// planeCurve returns the sheets of one equation in one unknown, if a random fibre shows that it is separable.
func (c *cover) planeCurve() (s sheets[uint64], separable bool) {
	if c.unknowns > 1 || len(c.generators) > 1 {
		return s, false
	}
	g, k := c.generators[0], field.Finite(c.Field, c.Irreducible(degreeFor(c.P, 20), c.Task().Choices("fibre").Uint64))
	ring, f := hensel.Laurent[uint64]{K: field.Finite(c.Field, nil)}, make(curve[uint64], g.DegreeIn(1)+1)
	fibre := make([][]uint64, len(f))
	for i, x := range g.Coefs {
		power, j := int(g.Exp(i)[0]), g.Exp(i)[1]
		f[j] = ring.Add(f[j], ring.Term([]uint64{uint64(x)}, power))
		fibre[j] = k.Add(fibre[j], k.Mul(k.Scalar(uint64(x)), k.Power(k.Generator(), power)))
	}
	if len(fibre[len(f)-1]) == 0 || len(k.GCD(fibre, k.Derivative(fibre))) > 1 {
		return s, false
	}
	return plane(ring, []curve[uint64]{f}, []int64{1}), true
}

// plane returns the sheets of one unknown, which is u itself.
func plane[S any](ring hensel.Laurent[S], pieces []curve[S], multiplicities []int64) sheets[S] {
	return sheets[S]{pieces, multiplicities, curve[S]{ring.Int(1)}, []curve[S]{{{}, ring.Int(1)}}, 1}
}

// finiteConstants is a prime field as the constants of series.
type finiteConstants struct {
	field.Prime
	integers *field.Fractions
}

func (finiteConstants) shadow(tk *task.Task, k field.Field[uint64]) (field.Field[uint64], func([]uint64) []uint64, []uint64) {
	return field.Finite(modular.NewField(tk, k.Ground.Characteristic()), k.Minimal), slices.Clip[[]uint64], nil
}

func (c finiteConstants) fraction(x uint64) field.Fraction { return c.integers.Int(c.Nearest(x)) }

func (finiteConstants) expand(_ Question, x *expansion[uint64], ends []int) (place[uint64], []hensel.Series[uint64]) {
	return x.place, x.below(ends)
}
