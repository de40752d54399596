package variety

// Ideals over K(t) without a Gröbner basis in which t is a variable. What has to be known of their components is
// read off the fibre at a random t.

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// overFunctions returns the sorted variety if t can be scaled away, or if the ideal is equidimensional and projections
// suit it, or if its generators' factors split it into equidimensional parts. Otherwise it returns nil.
func (c *Computation) overFunctions() *polyhedra.Fan {
	if space := c.homogeneity(c.Vars, c.generators); len(space) > 0 && space[0][0].Sign() > 0 {
		return c.translated(space[0])
	}
	if fan := c.finiteSet(c.Vars, c.generators); fan != nil {
		return c.sorted(fan)
	}
	p := c.newProjection(c.Vars, c.generators)
	if p.quick && (p.linear || len(c.generators) == p.vars-1-p.dimension) {
		return c.sorted(c.project(0, p, 1))
	}
	if !p.quick && height(c.generators) == 1 {
		return nil
	}
	t := new(big.Rat).SetUint64(c.Field.Random())
	whole := c.fibreComponents(c.Generators, t)
	if p.quick && equidimensional(whole) {
		return c.sorted(c.project(0, p, 1))
	}
	parts := c.unmixedParts(whole, t)
	if len(parts) < 2 {
		return nil
	}
	ideals := make([][]poly.P, len(parts))
	for i, part := range parts {
		ideals[i], _ = c.reduce(part.generators)
	}
	return c.union(ideals, func(i int) *polyhedra.Fan {
		polys := ideals[i]
		fan := c.byShape(polys)
		if fan != nil {
			fan = c.finish(fan, nil, false)
		} else if fan = c.finiteSet(c.Vars, polys); fan == nil {
			fan = c.project(i, c.newProjection(c.Vars, polys), parts[i].multiplicity)
		}
		return scaled(fan, parts[i].multiplicity)
	})
}

// translated returns the variety of an ideal that is homogeneous for a weight that is positive at t. Scaling the
// unknowns takes t away, so it is the fan at t = 1, moved to that point.
func (c *Computation) translated(point vector) *polyhedra.Fan {
	constant := New(c.tk, Problem{
		Vars: c.Vars - 1, Minimal: c.Minimal, Detect: c.Detect || len(c.Given) > 0,
		Generators: poly.Each(c.Generators, func(g poly.Q) poly.Q { return g.Pick(poly.Variables(1, g.Vars)) }),
	})
	c.keep(0, func(*task.Task) *polyhedra.Fan { return constant.Found().At(point) })
	return c.sorted(constant.product.fan(constant.variety()).At(point))
}

// project returns the variety of part i by its projections. The multiplicity is for the cells found if it is stopped.
func (c *Computation) project(i int, p *projection, multiplicity int) *polyhedra.Fan {
	c.keep(i, func(tk *task.Task) *polyhedra.Fan {
		return scaled(polyhedra.Assemble(c.Vars, true, p.pieces(tk)), multiplicity)
	})
	fan := c.finish(p.run(fmt.Sprint(i)), nil, true)
	var images []polyhedra.Minimum
	for _, b := range p.state() {
		images = append(images, b.Images...)
	}
	c.images.Store(i, images)
	return fan
}

func (c *Computation) fibreComponents(generators []poly.Q, t *big.Rat) []decomposition.Component {
	return c.decompose(c.Vars-1, poly.Each(generators, func(g poly.Q) poly.Q {
		return poly.Evaluate(g, []int{0}, []*big.Rat{t}).Pick(poly.Variables(1, g.Vars))
	}))
}

func equidimensional(components []decomposition.Component) bool {
	return !slices.ContainsFunc(components, func(other decomposition.Component) bool { return other.Dimension != components[0].Dimension })
}

// unmixed is an equidimensional ideal that stands, so many times, for some components of another.
type unmixed struct {
	generators   []poly.Q
	multiplicity int
}

// unmixedParts returns parts whose components at t are those of the whole, each once, or nil if it finds none.
func (c *Computation) unmixedParts(whole []decomposition.Component, t *big.Rat) []unmixed {
	var parts []unmixed
	left := slices.Clone(whole)
	for _, generators := range c.splitByFactors() {
		components := c.fibreComponents(generators, t)
		part, rest := unmixed{generators: generators}, slices.Clone(left)
		fits := len(components) > 0 && equidimensional(components)
		for _, own := range components {
			i := slices.IndexFunc(rest, func(other decomposition.Component) bool {
				return decomposition.ComparePrimes(own.Prime, other.Prime) == 0
			})
			if fits = fits && i >= 0; !fits {
				break
			}
			if part.multiplicity == 0 {
				part.multiplicity = rest[i].Multiplicity / own.Multiplicity
			}
			fits = part.multiplicity*own.Multiplicity == rest[i].Multiplicity
			rest = slices.Delete(rest, i, i+1)
		}
		if fits {
			parts, left = append(parts, part), rest
		}
		if len(left) == 0 {
			return parts
		}
	}
	return nil
}

// maxSplits bounds the ideals that splitByFactors returns.
const maxSplits = 64

// splitByFactors returns ideals that take one factor of each generator, the fewest factors first.
func (c *Computation) splitByFactors() [][]poly.Q {
	var factors []poly.Q
	choices := [][]int{nil}
	for _, g := range c.Generators {
		var own []int
		for _, f := range factor.Multivariate(c.tk, g) {
			if f.Base.Len() == 1 || f.Base.Pick(poly.Variables(1, c.Vars)).Degree() == 0 {
				continue
			}
			i := slices.IndexFunc(factors, func(p poly.Q) bool { return poly.Equal(p, f.Base) })
			if i < 0 {
				i, factors = len(factors), append(factors, f.Base)
			}
			own = append(own, i)
		}
		var next [][]int
		for _, chosen := range choices {
			if slices.ContainsFunc(own, func(i int) bool { return slices.Contains(chosen, i) }) {
				next = append(next, chosen)
				continue
			}
			for _, i := range own {
				next = append(next, append(slices.Clip(chosen), i))
			}
		}
		slices.SortStableFunc(next, func(a, b []int) int { return len(a) - len(b) })
		choices = nil
		for _, chosen := range next {
			within := func(smaller []int) bool {
				return !slices.ContainsFunc(smaller, func(i int) bool { return !slices.Contains(chosen, i) })
			}
			if !slices.ContainsFunc(choices, within) {
				choices = append(choices, chosen)
			}
		}
		if len(choices) > maxSplits {
			return nil
		}
	}
	ideals := make([][]poly.Q, len(choices))
	for k, chosen := range choices {
		for _, i := range chosen {
			ideals[k] = append(ideals[k], factors[i])
		}
	}
	return ideals
}
