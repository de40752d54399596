package variety

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Tropical curves, which are the links of a walk. As in Hofmann and Ren, "Computing tropical points and tropical
// links", the rays come from finite tropical varieties: one coordinate at a time is made the series' variable.

// curve returns the rays of an ideal of dimension 1, as weights of the larger torus.
func (e engine) curve(t torusIdeal) []weighted {
	if t = e.peel(t); len(t.polys) > 1 && !allLinear(t.polys) {
		t.polys = e.saturate(t.vars, t.polys)
		if peeled := e.peel(t); len(peeled.polys) <= 1 || allLinear(peeled.polys) {
			t = peeled
		}
	}
	var rays []weighted
	switch {
	case allLinear(t.polys):
		rays = e.line(t)
	case len(t.polys) == 1:
		rays = e.planeCurve(t)
	default:
		rays = e.spaceCurve(t)
	}
	if len(rays) == 0 {
		unlucky("a link is empty")
	}
	for i := range rays {
		rays[i].vector = t.raise(rays[i].vector)
	}
	return rays
}

// line has a ray for each point at which coordinates vanish, and one at infinity.
func (e engine) line(t torusIdeal) []weighted {
	basis := ideal.Degrevlex(e.Session, t.polys)
	if len(basis) != t.vars-1 || slices.ContainsFunc(basis, isMonomial) {
		unlucky("a link is no curve")
	}
	// The coordinates that vanish at each value of the free one.
	vanishing, moving := map[uint64]vector{0: lattice.NewVector(slices.Repeat([]int{1}, t.vars)...)}, lattice.Identity(t.vars)
	roots := []uint64{0}
	for _, p := range basis {
		v, root := slices.Index(p.Exp(0), 1), uint64(0)
		vanishing[0][v] = lattice.Int{}
		if poly.Total(p.Exp(1)) == 0 {
			moving[v] = make(vector, t.vars)
			continue
		}
		if p.Len() == 3 {
			root = e.Field.Mul(e.Field.Neg(uint64(p.Coefs[2])), e.Field.Inv(uint64(p.Coefs[1])))
		}
		if vanishing[root] == nil {
			vanishing[root], roots = make(vector, t.vars), append(roots, root)
		}
		vanishing[root][v] = lattice.NewInt(1)
	}
	rays := []weighted{{lattice.Sum(t.vars, moving).Neg(), lattice.NewInt(1)}}
	for _, root := range roots {
		rays = append(rays, weighted{vanishing[root], lattice.NewInt(1)})
	}
	return rays
}

func (e engine) planeCurve(t torusIdeal) []weighted {
	fan := e.hypersurface(t.polys[0], false)
	if t.vars != 2 || len(fan.Cells) == 0 {
		unlucky("a link is no curve")
	}
	var rays []weighted
	for _, c := range fan.Cells {
		for _, r := range slices.Concat(fan.Generators(c.Rays), fan.Lineality, lattice.Each(fan.Lineality, vector.Neg)) {
			rays = append(rays, weighted{r, c.Multiplicity})
		}
	}
	return rays
}

// pencil returns the fibres over variable v, and the order of the variables there.
func (e engine) pencil(t torusIdeal, v int) (*family.Pencil, []int) {
	order := poly.Variables(0, t.vars)
	order[0], order[v] = v, 0
	return family.NewPencil(e.tk, e.Field, t.vars, 1, poly.Each(t.polys, func(p poly.P) poly.P { return p.Pick(order) })), order
}

// spaceCurve finds, for each variable, the rays in which it is the first that is not 0. Its degree on the curve
// shows when there are none.
func (e engine) spaceCurve(t torusIdeal) []weighted {
	var rays []weighted
	for v := range t.vars {
		pencil, order := e.pencil(t, v)
		if pencil.Dimension > 0 {
			unlucky("a link is no curve")
		}
		missing := lattice.FromBig(pencil.Degree).Mul(lattice.NewInt(2))
		for _, r := range rays {
			missing = missing.Add(r.multiplicity.Mul(r.vector[v].Abs()).Neg())
		}
		if missing.Sign() < 0 {
			unlucky("a link's rays pass its degree")
		}
		if missing.Sign() == 0 {
			continue
		}
		for _, r := range points(pencil, t.vars, 1, -1) {
			if ray := r.Pick(order); ray.Leading() == v {
				rays = append(rays, weighted{ray, r.multiplicity.Div(ray[v].Abs())})
			}
		}
	}
	return rays
}

// someRay returns one point other than 0 of the tropical variety of an ideal of positive dimension. It lies on the
// curve that is left when all but one of some independent variables take random values.
func (e engine) someRay(t torusIdeal) vector {
	t = e.peel(t)
	if slices.ContainsFunc(t.polys, isMonomial) {
		unlucky("an initial ideal holds a monomial")
	}
	if used := occurring(t.vars, t.polys); len(used) < t.vars {
		return t.weights[ideal.Complement(t.vars, used)[0]]
	}
	t.polys = e.saturate(t.vars, t.polys)
	independent := ideal.Independent(e.tk, t.vars, t.polys)
	if len(independent) == 0 {
		unlucky("an initial ideal lost a dimension")
	}
	var rules []solved
	for _, v := range independent[1:] {
		rule := solved{variable: v, exp: make([]int32, t.vars), value: e.Field.Random()}
		rule.exp[v], rules = 1, append(rules, rule)
	}
	t.polys = e.tidyAll(poly.Each(t.polys, func(p poly.P) poly.P { return e.substitute(p, rules) }))
	free := slices.Index(ideal.Complement(t.vars, independent[1:]), independent[0])
	t = t.without(independent[1:])
	pencil, order := e.pencil(t, free)
	if pencil.Dimension != 0 {
		unlucky("a random slice is no curve")
	}
	return t.raise(points(pencil, t.vars, 1)[0].Pick(order))
}
