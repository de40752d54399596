package basechange

// Centres as complex numbers, and what lies over them beside the series.

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/puiseux"
	"github.com/tropos/tropos/internal/tropical/valued"
)

// IsAlgebraic reports whether the place is an irrational value of one base variable.
func (p Place) IsAlgebraic() bool { return len(p.centers) == 1 && len(p.centers[0].value) > 1 }

// Value returns the centre of the first base variable, which is finite, with so many digits in each part.
func (p Place) Value(digits int) bigcomplex.Complex { return p.value(p.centers[0], digits) }

func (p Place) value(c center, digits int) bigcomplex.Complex {
	if len(c.value) <= 1 {
		return bigcomplex.Rat(append(slices.Clip(c.value), new(big.Rat))[0], uint(4*digits+64))
	}
	return puiseux.Embedding(p.System.Field.Embedding(nil)).Value(p.System.Field.Minimal, c.value, digits)
}

// IsReal reports whether the centre of every base variable is real or infinite.
func (p Place) IsReal() bool {
	return !slices.ContainsFunc(p.centers, func(c center) bool { return p.value(c, 1).Im().Sign() != 0 })
}

// Point is one of a set of conjugate points.
type Point struct {
	Place
	Set int // the index of the place that stands for it

	value bigcomplex.Complex
}

// EachPoint returns all points that some critical places stand for, the nearest to 0 first. Of those that are as near,
// the one further right comes first, and then the upper one.
func EachPoint(places []Place) (points []Point) {
	const digits = 60
	for set, p := range places {
		fields := []*read.Field{p.System.Field}
		if p.Conjugates > 1 {
			fields = p.others()
		}
		for _, p.System.Field = range fields {
			points = append(points, Point{p, set, p.Value(digits)})
		}
	}
	slices.SortStableFunc(points, func(a, b Point) int {
		if a.centers[0].infinite {
			return 1
		}
		if b.centers[0].infinite {
			return -1
		}
		x, y := a.value, b.value
		sign := func(difference *big.Float, scale float64) int {
			if difference.Sign() == 0 || bigcomplex.Magnitude(difference) < scale-3*digits {
				return 0
			}
			return difference.Sign()
		}
		further := x.Mul(x.Conjugate()).Sub(y.Mul(y.Conjugate())).Re()
		return cmp.Or(sign(further, 2*x.Magnitude()), sign(y.Sub(x).Re(), x.Magnitude()), y.Sub(x).Im().Sign())
	})
	return points
}

// Vertical returns the base variables that have their centre's value on a whole component of the local ideal, of at
// least the base's dimension. The closure of the series has only finitely many points there, over the other variables.
func (p Place) Vertical(tk *task.Task, local domain.Ideal) (names []string) {
	if p.local || p.System.Poles {
		return nil // clearing a root or a denominator may have made the component
	}
	local = local.OverRationals()
	for k, c := range p.centers {
		if c.infinite || p.System.Torus && len(c.value) == 0 {
			continue
		}
		others := ideal.Complement(local.Vars(), []int{k})
		fibre := slices.DeleteFunc(poly.Each(local.Generators, func(f poly.Q) poly.Q {
			return f.Select(func(exp []int32) bool { return exp[k] == 0 }).Pick(others)
		}), func(f poly.Q) bool { return f.Len() == 0 })
		if own := local.Domain; valued.Takes(own) {
			if own.Roots = nil; valued.Dimension(tk, domain.Ideal{Domain: own, Generators: fibre}, p.System.Torus) > 0 {
				names = append(names, p.System.Base[k])
			}
			continue
		}
		bases, unknowns := local.Bases()-1, local.Unknowns
		if p.System.Torus {
			fibre = ideal.Inverting(fibre, ideal.Product(len(others), poly.Variables(bases, len(others))))
			unknowns++
		}
		dimension := unknowns
		if len(fibre) > 0 {
			dimension, _ = family.NewCover(tk, bases, unknowns, fibre).Size()
		}
		if dimension > 0 {
			names = append(names, p.System.Base[k])
		}
	}
	return names
}
