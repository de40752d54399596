package valued

// Series over the rational functions of parameters. To package family, those are further base variables.

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/hensel"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

type parameterField struct{}

// basesFirst lists the base variable, the parameters, and then the unknowns.
func basesFirst(d domain.Domain) []int {
	return slices.Concat([]int{0}, poly.Variables(d.Param(0), d.Vars()), d.UnknownVariables())
}

func withBasesFirst(i domain.Ideal) []poly.Q {
	return poly.Each(i.Generators, func(p poly.Q) poly.Q { return p.Pick(basesFirst(i.Domain)) })
}

func coverOf(tk *task.Task, i domain.Ideal) *family.Cover {
	return family.NewCover(tk, 1+i.Params, i.Unknowns, withBasesFirst(i))
}

func (parameterField) size(tk *task.Task, i domain.Ideal) (int, int64) {
	dimension, degree := coverOf(tk, i).Size()
	return dimension, smallDegree(dimension, degree)
}

func (parameterField) onTorus(tk *task.Task, i domain.Ideal) []poly.Q {
	return groebner.OverRationals(tk, i.Generators, ideal.Saturate(i.UnknownVariables()))
}

func (parameterField) isolated(tk *task.Task, i domain.Ideal) []poly.Q {
	return poly.Each(family.IsolatedOver(tk, 1+i.Params, i.Unknowns, withBasesFirst(i)), func(p poly.Q) poly.Q {
		return p.Spread(i.Vars(), basesFirst(i.Domain))
	})
}

func (parameterField) solve(tk *task.Task, q Question, _ int64) *Answer {
	c := parameterConstants{field.NewFractions(tk, q.Params)}
	all := part(c, c.sheets(tk, q.Ideal))
	needed := assumptions{parameterConstants: c, question: q, polygons: all.units}
	a := expandAll(c, q, all, needed.visit)
	a.Field, a.Conditions = c.Fractions, needed.conditions(a.Branches)
	return a
}

// parameterConstants is the rational functions of the parameters as the constants of series.
type parameterConstants struct{ *field.Fractions }

func (parameterConstants) fraction(c field.Fraction) field.Fraction { return c }

func (c parameterConstants) shadow(tk *task.Task, k field.Field[field.Fraction]) (field.Field[uint64], func(Element) []uint64, []uint64) {
	f := field.Prime{Field: modular.NarrowPrimes(tk).Next()}
	params := f.RandomVector(c.Vars)
	values := func(a Element) (out []uint64) {
		for _, x := range a {
			value, finite := c.Residue(f.Field, params, x)
			if out = append(out, value); !finite {
				task.Leave(task.Unlucky, "random values of the parameters are a pole of a coefficient")
			}
		}
		return out
	}
	image := field.Finite(f.Field, f.Factors(values(k.Minimal))[0])
	return image, func(a Element) []uint64 { return image.Element(values(a)) }, params
}

// curve takes a polynomial in the base variable, the parameters and u.
func (c parameterConstants) curve(p poly.Q) curve[field.Fraction] {
	u := p.Vars - 1
	f := make(curve[field.Fraction], p.DegreeIn(u)+1)
	for j := range f {
		if own := p.Select(func(exp []int32) bool { return int(exp[u]) == j }).Resize(u); own.Len() > 0 {
			low, _ := own.Range(0)
			f[j] = hensel.NewSeries(int(low), field.Over[field.Fraction](c).Poly(c.Coefficients(own.Strip(0))))
		}
	}
	return f
}

func (c parameterConstants) sheets(tk *task.Task, i domain.Ideal) sheets[field.Fraction] {
	var s sheets[field.Fraction]
	pieces := func(minimal poly.Q, multiplicity func(factor.Power) int64) {
		for _, p := range factor.Multivariate(tk, minimal) {
			if p.Base.DegreeIn(minimal.Vars-1) > 0 {
				s.pieces, s.multiplicities = append(s.pieces, c.curve(p.Base)), append(s.multiplicities, multiplicity(p))
			}
		}
	}
	if i.Unknowns == 1 && len(i.Generators) == 1 {
		pieces(withBasesFirst(i)[0], func(p factor.Power) int64 { return int64(p.Exponent) })
		return plane(hensel.Laurent[field.Fraction]{K: field.Over[field.Fraction](c)}, s.pieces, s.multiplicities)
	}
	found, _ := coverOf(tk, i).Sheets(i.Unknowns)
	pieces(found.Minimal, func(p factor.Power) int64 { return multiplicityOn(tk, found, p.Base) })
	s.denominator, s.stretch = c.curve(found.Denominator), 1
	for _, g := range found.Numerators {
		s.numerators = append(s.numerators, c.curve(g))
	}
	return s
}

// multiplicityOn returns G_1/F′ on a factor of F, from a random fibre.
func multiplicityOn(tk *task.Task, s *family.Sheets, piece poly.Q) int64 {
	return domain.Lucky(tk, "a multiplicity", func() (int64, bool) {
		f, u := modular.NarrowPrimes(tk).Next(), piece.Vars-1
		images, ok := poly.Residues(f, []poly.Q{piece, s.Denominator, poly.Derivative(s.Minimal, u)})
		if !ok {
			return 0, false
		}
		var dense [3][]uint64
		for i, p := range poly.NewFibration(images, 0, u).At(f, images, f.RandomVector(u)) {
			dense[i] = make([]uint64, p.DegreeIn(0)+1)
			for k, x := range p.Coefs {
				dense[i][p.Exp(k)[0]] = uint64(x)
			}
		}
		if len(modular.Trim(dense[0])) < len(dense[0]) {
			return 0, false
		}
		above, below := f.Rem(modular.Trim(dense[1]), dense[0]), f.Rem(modular.Trim(dense[2]), dense[0])
		if len(above) != len(below) || len(above) == 0 {
			return 0, false
		}
		return int64(f.Mul(above[len(above)-1], f.Inv(below[len(below)-1]))), true
	})
}
