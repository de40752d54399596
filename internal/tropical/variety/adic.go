package variety

// Varieties for a p-adic valuation. Projections need only the valuations of the coefficients of some characteristic
// polynomials, whatever the field is. Those polynomials and the components are found over the rationals.

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/adic"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/symmetry"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// uniformised returns the same computation with a base variable that occurs nowhere.
func (c *computation) uniformised() *computation {
	wider := &computation{exact: c.exact.WithUniformiser(), option: c.option, found: c.found, record: c.record}
	wider.whole = &piece{computation: wider, ideal: afterBase(c.whole.ideal), multiplicity: 1}
	return wider
}

func afterBase(t torus.Ideal) torus.Ideal {
	return t.Rewrite(t.Vars+1, func(p poly.P) poly.P { return p.Spread(t.Vars+1, poly.Variables(1, t.Vars+1)) })
}

// adicPiece returns the piece of some polynomials of a uniformised computation. Its ideal is only their stand-in.
func (c *computation) adicPiece(tk *task.Task, polys []poly.Q, multiplicity int) *piece {
	variables := poly.Variables(0, c.exact.Vars())
	polys = slices.DeleteFunc(slices.Clone(polys), func(g poly.Q) bool { return g.Len() == 0 })
	polys = poly.Each(polys, func(g poly.Q) poly.Q { return g.Strip(variables...) })
	return &piece{computation: c, ideal: c.whole.ideal.On(tk).Of(adic.StandIn(c.exact.Adic, polys)), rational: polys, multiplicity: multiplicity}
}

// withUniformiser makes a row for the whole ideal out of one for an adicPiece.
func withUniformiser(r row) row {
	own := func(tk *task.Task, p *piece) *piece {
		if p.adic == nil {
			c := p.uniformised()
			p.adic = c.adicPiece(tk, c.exact.Generators, 1)
		}
		return p.adic
	}
	return row{
		Name: r.Name,
		When: func(tk *task.Task, p *piece) route.Choice { return r.When(tk, own(tk, p)) },
		Run:  func(tk *task.Task, p *piece) *polyhedra.Fan { return r.Run(tk, own(tk, p)) },
	}
}

// study returns the piece over the valued field.
func (p *piece) study(tk *task.Task) projection {
	if p.exact.Adic == 0 {
		return newProjection(p.exact.Domain, p.ideal.On(tk))
	}
	over := newProjection(p.exact.Domain, p.ideal.On(tk).Of(p.rational))
	over.rational = poly.Each(p.rational, func(g poly.Q) poly.Q { return g.Pick(over.coordinates) })
	return over
}

func byAdicPoints(tk *task.Task, p *piece) *polyhedra.Fan {
	if p.overBase(tk).fibres.Dimension < 0 {
		return &polyhedra.Fan{Ambient: p.ideal.Vars, Affine: true}
	}
	return byProjections(tk, p)
}

func byAdicComponents(tk *task.Task, p *piece) *polyhedra.Fan {
	c, given := p.computation, withoutBase(p.exact)
	all := c.saturated(tk).Pick(c.exact.UnknownVariables())
	var parts, plain []*piece
	for _, found := range decompose(tk, given) {
		given.Generators = found.Basis
		parts = append(parts, c.adicPiece(tk, given.WithUniformiser().Generators, found.Multiplicity))
		plain = append(plain, &piece{ideal: all.Of(found.Basis).Apply(ideal.Degrevlex), multiplicity: found.Multiplicity})
	}
	confirmComponents(all.Last(), min(len(all.Polys()), len(p.rational)), plain)
	return c.union(tk, parts)
}

// isIntegral reports whether the piece is a reduced basis whose leading coefficients are units. It is then flat over
// the p-adic integers, and its initial ideal at the origin is the same basis modulo p.
func (p *piece) isIntegral(tk *task.Task) bool {
	f := modular.NewField(tk, p.exact.Adic)
	return !slices.ContainsFunc(p.rational, func(g poly.Q) bool { return f.Int(poly.Normal(g).Coefs[0].Num()) == 0 })
}

// byGoodReduction compares the variety near the origin, which is the fan modulo p, with that seen from afar, which is
// the fan over the rationals. If they are one, a linear space through the origin meets the variety there as often as
// it can at all. So every cell's span holds the origin, and the variety is that fan.
func byGoodReduction(tk *task.Task, p *piece) *polyhedra.Fan {
	rational := withoutBase(domain.Ideal{Domain: p.exact.Domain, Generators: poly.Each(p.rational, poly.Primitive)})
	rational.Adic = 0
	fanOf := func(purpose string, exact domain.Ideal) *polyhedra.Fan {
		return Compute(tk.Part(purpose), exact, symmetry.Option{Detect: p.option.Detect || len(p.option.Given) > 0}, new(cells.Found)).Fan
	}
	near, far := fanOf("modulo p", rational.Modulo(p.exact.Adic)), fanOf("over the rationals", rational)
	sameCell := func(a, b polyhedra.Cell) bool {
		return a.Multiplicity.Cmp(b.Multiplicity) == 0 && polyhedra.KeyOf(a.Rays) == polyhedra.KeyOf(b.Rays)
	}
	if !slices.EqualFunc(slices.Concat(near.Lineality, near.Rays), slices.Concat(far.Lineality, far.Rays), vector.Equal) ||
		len(near.Lineality) != len(far.Lineality) || !slices.EqualFunc(near.Cells, far.Cells, sameCell) {
		task.Leave(task.NotApplicable, "the fan modulo %d is not that over the rationals", p.exact.Adic)
	}
	return p.finish(tk, far.At(lattice.Unit(1+far.Ambient, 0)), false)
}
