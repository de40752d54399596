package variety

// Ideals over K(t) without a Gröbner basis in which t is a variable. What has to be known of their components is
// read off the fibre at a random t, and confirmed at another.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/symmetry"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// scaling returns a weight that is positive at the base variable and for which the ideal is homogeneous, or nil.
func (p *piece) scaling(tk *task.Task) vector {
	if space := p.ideal.On(tk).Homogeneity(); len(space) > 0 && space[0][p.exact.Base(0)].Sign() > 0 {
		return space[0]
	}
	return nil
}

// byTranslation scales the unknowns so that t goes away. The variety is the fan at t = 1, moved to that weight.
func byTranslation(tk *task.Task, p *piece) *polyhedra.Fan {
	constant, option, lines := withoutUnused(withoutBase(p.exact), symmetry.Option{Detect: p.option.Detect || len(p.option.Given) > 0})
	point, own, work := p.scaling(tk), new(cells.Found), tk.Part("at t = 1")
	move := func(fan *polyhedra.Fan) *polyhedra.Fan { return lines.fan(fan).At(point) }
	p.found.Offer(0, own.Changed(move))
	fan := move(run(work, constant, option, own).fan)
	p.record.Adopt(work)
	return polyhedra.Heap(fan.Ambient, true, []*polyhedra.Fan{fan})
}

// fibreAt returns the components of some generators at a value of the base variable.
func (c *computation) fibreAt(tk *task.Task, generators []poly.Q, at int64) fibre {
	return fibre{at, decompose(tk, withoutBase(domain.Ideal{Domain: c.exact.Domain, Generators: poly.Each(generators, func(g poly.Q) poly.Q {
		return poly.Evaluate(g, []int{c.exact.Base(0)}, []*big.Rat{big.NewRat(at, 1)})
	})}))}
}

// fibre returns the ideal's random fibre number k.
func (c *computation) fibre(tk *task.Task, k int) fibre {
	for len(c.fibres) <= k {
		c.fibres = append(c.fibres, c.fibreAt(tk, c.exact.Generators, 2+int64(tk.Random()>>33)))
	}
	return c.fibres[k]
}

func (f fibre) isEquidimensional() bool {
	return !slices.ContainsFunc(f.components, func(other decomposition.Component) bool { return other.Dimension != f.components[0].Dimension })
}

// byFactors splits the ideal into equidimensional parts by the factors of its generators.
func byFactors(tk *task.Task, p *piece) *polyhedra.Fan {
	c := p.computation
	ideals := c.splitByFactors(tk)
	if len(ideals) < 2 {
		task.Leave(task.NotApplicable, "the generators have too few or too many factors")
	}
	multiplicities := c.unmixedParts(tk, ideals, c.fibre(tk, 0))
	var parts []*piece
	for i, multiplicity := range multiplicities {
		if multiplicity > 0 {
			parts = append(parts, &piece{computation: c, ideal: p.ideal.On(tk).Of(ideals[i]), multiplicity: multiplicity})
		}
	}
	if len(parts) < 2 {
		task.Leave(task.NotApplicable, "the factors give no equidimensional parts")
	}
	torus.Agree(slices.Equal(multiplicities, c.unmixedParts(tk, ideals, c.fibre(tk, 1))), "the components of a fibre")
	return c.union(tk, parts)
}

// unmixedParts looks for equidimensional ideals whose components are those of the whole fibre, each once. It returns
// how often each of the first ideals counts, or nil if it finds none.
func (c *computation) unmixedParts(tk *task.Task, ideals [][]poly.Q, whole fibre) (multiplicities []int) {
	left := whole.components
	for _, generators := range ideals {
		multiplicity := 0
		if part := c.fibreAt(tk, generators, whole.at); part.isEquidimensional() {
			multiplicity, left = takeAway(left, part.components)
		}
		multiplicities = append(multiplicities, multiplicity)
		if len(left) == 0 {
			return multiplicities
		}
	}
	return nil
}

// takeAway returns the others, if a multiple of some components is among all, and otherwise the multiple 0 and all.
func takeAway(all, some []decomposition.Component) (multiple int, others []decomposition.Component) {
	others = slices.Clone(all)
	for _, own := range some {
		i := slices.IndexFunc(others, func(other decomposition.Component) bool {
			return decomposition.ComparePrimes(own.Prime, other.Prime) == 0
		})
		if i >= 0 && multiple == 0 {
			multiple = others[i].Multiplicity / own.Multiplicity
		}
		if i < 0 || multiple*own.Multiplicity != others[i].Multiplicity {
			return 0, all
		}
		others = slices.Delete(others, i, i+1)
	}
	return multiple, others
}

// maxSplits bounds the ideals that splitByFactors returns.
const maxSplits = 64

// splitByFactors returns ideals that take one factor of each generator, the fewest factors first.
func (c *computation) splitByFactors(tk *task.Task) [][]poly.Q {
	var factors []poly.Q
	choices := [][]int{nil}
	for _, g := range c.exact.Generators {
		var own []int
		for _, f := range factor.Multivariate(tk, g) {
			if f.Base.Len() == 1 || f.Base.Pick(c.exact.UnknownVariables()).Degree() == 0 {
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
