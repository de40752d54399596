package variety

// Ideals over K(t) without a Gröbner basis in which t is a variable. What has to be known of their components is
// read off the fibre at a random t, and confirmed at another.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/change"
	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// scaling returns a weight that is positive at the base variable and for which the ideal is homogeneous, or nil.
func (p *piece) scaling(tk *task.Task) vector {
	if space := p.ideal.On(tk).Homogeneity(); len(space) > 0 && space[0][p.exact.Base(0)].Sign() > 0 {
		return space[0]
	}
	return nil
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
	ideals := change.Split(tk, c.exact)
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
