package torus

// Tropical curves, which are the links of a walk. As in Hofmann and Ren, "Computing tropical points and tropical
// links", the rays come from finite tropical varieties: one coordinate at a time is made the series' variable.

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Curve returns the rays of an ideal that is homogeneous for a span, and has one dimension more. They are those of
// its slice at the span's pivots, and so 0 there.
func (t Ideal) Curve(span *lattice.Span) (rays []Ray) {
	c := t.chart().without(span.Pivots()).peel()
	if len(c.Polys()) > 1 && !c.IsLinear() {
		c.Ideal = c.Saturated()
		if peeled := c.peel(); len(peeled.Polys()) <= 1 || peeled.IsLinear() {
			c = peeled
		}
	}
	switch {
	case c.IsLinear():
		rays = c.line()
	case len(c.Polys()) == 1:
		rays = c.planeCurve()
	default:
		rays = c.spaceCurve()
	}
	if len(rays) == 0 {
		Unlucky("a link is empty")
	}
	for i := range rays {
		rays[i].Direction = c.raise(rays[i].Direction)
	}
	return rays
}

func (t Ideal) line() (rays []Ray) {
	t = t.Apply(ideal.Degrevlex)
	if len(t.Polys()) != t.Vars-1 || t.HasMonomial() {
		Unlucky("a link is no curve")
	}
	directions := lineRays(t.primes[0].Field, t.Vars, t.Polys())
	for k := 1; k < len(t.primes); k++ {
		Agree(slices.EqualFunc(directions, lineRays(t.primes[k].Field, t.Vars, t.images[k]), vector.Equal), "the rays of a line")
	}
	for _, direction := range directions {
		rays = append(rays, Ray{direction, lattice.One})
	}
	return rays
}

// lineRays returns a ray for each point of a line at which coordinates vanish, and one at infinity.
func lineRays(f *modular.Field, vars int, basis []poly.P) []vector {
	// The coordinates that vanish at each value of the free one.
	vanishing, moving := map[uint64]vector{0: slices.Repeat(vector{lattice.One}, vars)}, lattice.Identity(vars)
	roots := []uint64{0}
	for _, p := range basis {
		v, root := slices.Index(p.Exp(0), 1), uint64(0)
		vanishing[0][v] = lattice.Int{}
		if poly.Total(p.Exp(1)) == 0 {
			moving[v] = make(vector, vars)
			continue
		}
		if p.Len() == 3 {
			root = f.Mul(f.Neg(uint64(p.Coefs[2])), f.Inv(uint64(p.Coefs[1])))
		}
		if vanishing[root] == nil {
			vanishing[root], roots = make(vector, vars), append(roots, root)
		}
		vanishing[root][v] = lattice.One
	}
	rays := []vector{lattice.Sum(vars, moving).Neg()}
	for _, root := range roots {
		rays = append(rays, vanishing[root])
	}
	return rays
}

func (t Ideal) planeCurve() (rays []Ray) {
	if t.Vars != 2 {
		Unlucky("a link is no curve")
	}
	fan := Hypersurface(t.Task(), domain.Rationals(2), t.Polys()[0])
	for _, c := range fan.Cells {
		for _, r := range slices.Concat(fan.Generators(c.Rays), fan.Lineality, lattice.Each(fan.Lineality, vector.Neg)) {
			rays = append(rays, Ray{r, c.Multiplicity})
		}
	}
	return rays
}

// spaceCurve finds, for each variable, the rays in which it is the first that is not 0. Its degree on the curve
// shows when there are none.
func (t Ideal) spaceCurve() (rays []Ray) {
	for v := range t.Vars {
		fibres := t.Over([]int{v})
		missing := lattice.FromBig(fibres.Degree).Mul(lattice.NewInt(2))
		for _, r := range rays {
			missing = missing.Add(r.Multiplicity.Mul(r.Direction[v].Abs()).Neg())
		}
		if fibres.Dimension > 0 || missing.Sign() < 0 {
			Unlucky("a link is no curve")
		}
		if missing.Sign() == 0 {
			continue
		}
		for _, r := range fibres.Points(1, -1) {
			if r.Direction.Leading() == v {
				rays = append(rays, Ray{r.Direction, r.Multiplicity.Div(r.Direction[v].Abs())})
			}
		}
	}
	return rays
}

// SomeRay returns a point of the tropical variety outside a span, for which the ideal is homogeneous and which has a
// smaller dimension. It lies on the curve that is left when all but one of some independent variables are random.
func (t Ideal) SomeRay(span *lattice.Span) vector {
	c := t.chart().without(span.Pivots()).peel()
	if c.HasMonomial() {
		Unlucky("an initial ideal holds a monomial")
	}
	if used := c.Occurring(); len(used) < c.Vars {
		return c.raise(lattice.Unit(c.Vars, ideal.Complement(c.Vars, used)[0]))
	}
	c.Ideal = c.Saturated()
	independent := ideal.Independent(t.Task(), c.Vars, c.Polys())
	if len(independent) == 0 {
		Unlucky("an initial ideal lost a dimension")
	}
	fibres := c.over(independent[:1], independent[1:])
	if fibres.Dimension != 0 {
		Unlucky("a random slice is no curve")
	}
	return c.raise(fibres.Points(1)[0].Direction)
}

// IfCurve returns the dimension of the zeros in the torus and, if that is 1, their rays.
func (t Ideal) IfCurve() (dimension int, rays []Ray) {
	if dimension, _ = t.chart().zeros(); dimension == 1 {
		rays = t.Curve(new(lattice.Span))
	}
	return dimension, rays
}
