package realize

// In coordinates in which the ray is e1, its multiplicity is the length of the curve's closure along x1 = 0, within
// the torus of the others (Theorem 3.2). Take that closure in the whole family over a prime, and call its part on
// x1 = 0 the boundary. A fibre of the boundary holds the boundary of the fibre, so its length bounds the multiplicity
// from above. Where the boundary is flat the two agree: x1 is no zero divisor on the closure, and flatness of its
// cokernel keeps that so in the fibre.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
)

func directionOf(ray curve.Ray) lattice.Vector { return lattice.NewVector(ray.Direction...) }

// transversal returns vectors that make a basis of Z^n with a primitive one, as Algorithm 4.1 does. They are dual to
// a short basis of its orthogonal lattice, which keeps the new exponents small.
func transversal(tk *task.Task, direction lattice.Vector) []lattice.Vector {
	n := len(direction)
	if i := slices.IndexFunc(direction, func(x lattice.Int) bool { return x.Abs().IsOne() }); i >= 0 {
		return slices.Delete(lattice.Identity(n), i, i+1)
	}
	orthogonal := lattice.Shorten(tk, lattice.Kernel(n, []lattice.Vector{direction}), nil)
	_, transform := lattice.HermiteTransform(n-1, lattice.Transpose(n, orthogonal))
	return transform[:n-1]
}

// boundary returns the generic fibre of the boundary along a ray. It is the initial ideal modulo the ray's own torus,
// so only the initial forms change coordinates, and a long ray raises no degree.
func (family *Family) boundary(over decomposition.Prime, ray curve.Ray) *fibre {
	direction := directionOf(ray)
	n, coordinates := family.unknowns, transversal(family.tk, direction)
	weight := slices.Concat(direction, make(lattice.Vector, family.params)).Big()
	order, inner := groebner.Order{}.Then(direction.Neg().Big()).Graded(len(weight)+1), poly.Variables(0, n-1)
	onBoundary := func(p poly.P) poly.P {
		p = p.InitialForm(weight)
		return p.Map(n-1+family.params, func(image, exp []int32) {
			for v, row := range coordinates {
				image[v] = poly.Narrow(row.Dot(lattice.Difference(exp, p.Exp(0))))
			}
			copy(image[n-1:], exp[n:len(weight)])
		})
	}
	return newFibre(family.tk, over, n-1, family.restrict(over), func(s *groebner.Session, polys []poly.P) []poly.P {
		// Unlike tropical.StandardBasis, this homogenises the generators as they are. A degrevlex basis of the family
		// over a prime mixes unknowns with parameters, and costs more than all the rest.
		if slices.ContainsFunc(polys, func(p poly.P) bool { return p.InitialForm(weight).Len() < p.Len() }) {
			polys = s.Basis(order, poly.Each(polys, poly.P.Homogenize))
		}
		return ideal.Saturate(inner)(s, poly.Each(polys, onBoundary))
	})
}

// hasRay is the condition that the ray has at least its multiplicity, or lies in a cell of higher dimension.
// It stands for Algorithms 2.3 and 3.10.
func (family *Family) hasRay(ray curve.Ray) condition {
	wanted := big.NewInt(ray.Multiplicity)
	small := func(dimension int, degree *big.Int) bool { return dimension <= 0 && degree.Cmp(wanted) < 0 }
	return family.remember(func(over decomposition.Prime) (bool, bool, func() closed) {
		f := family.boundary(over, ray)
		if small(f.dimension, f.degree) {
			return false, f.dimension < 0, func() closed { return f.grows(small) }
		}
		return true, false, f.changes
	})
}
