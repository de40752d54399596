// Package variety computes the tropical variety of any ideal over a number field or a prime field K, over K(t), or over
// the rationals with a p-adic valuation, in the min convention. plan.go and fields.go list the routes.
// The work is done modulo two primes, in package torus.
//
// Over K(t), t counts as one more variable, and the variety is the section of that ideal's fan at weight 1 for t.
package variety

import (
	"math/big"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/algebra/change"
	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/convex/orbit"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/symmetry"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// Compute is the cells.Engine of the tropical variety. The ideal has at most one base variable, and no parameters.
func Compute(tk *task.Task, exact domain.Ideal, option symmetry.Option, found *cells.Found) cells.Complex {
	exact, option, lines := withoutUnused(exact, option)
	own := &cells.Found{ByOrbits: found.ByOrbits}
	found.Offer(0, own.Changed(lines.fan))
	found.Under(func() []symmetry.Symmetry { return lines.symmetries(own.Symmetries(), false) })
	c := run(tk, exact, option, own)
	result, all := c.complex(tk), option.Detect && (len(c.fan.Cells) > 1 || c.folded != nil)
	if found.ByOrbits {
		if result = result.ByOrbits(tk); all {
			result.Order.Mul(result.Order, new(big.Int).MulRange(1, int64(len(lines.unused))))
		}
	}
	result.Fan, result.Symmetries = lines.fan(result.Fan), lines.symmetries(result.Symmetries, all)
	return result
}

// computation is the work on an ideal at one draw of the primes.
type computation struct {
	exact  domain.Ideal
	option symmetry.Option
	found  *cells.Found
	whole  *piece
	record *task.Task // hears of the routes of the pieces
	// byOrbits lets the fan have only the representatives of folded. A computation inside another gives all its cells.
	byOrbits bool

	// unreduced says that the answer was not computed at the two primes, which then confirm nothing.
	unreduced bool

	// What a route has found that a later one may use.
	chart      change.Chart
	saturation *torus.Ideal
	adic       *piece // the whole ideal, for the routes that need a uniformiser
	isPrime    bool   // known without a decomposition, along with the saturation
	fibres     []fibre
	symmetries []symmetry.Symmetry
	searched   bool

	fan    *polyhedra.Fan
	folded *orbit.Complex // if a walk has given the whole variety
}

// fibre is the components of the ideal at a random value of the base variable.
type fibre struct {
	at         int64
	components []decomposition.Component
}

// run returns a computation that has ended with its sorted fan.
func run(tk *task.Task, exact domain.Ideal, option symmetry.Option, found *cells.Found) *computation {
	return torus.Modulo(tk, exact, func(tk *task.Task, generators torus.Ideal) *computation {
		found.Clear()
		c := &computation{exact: exact, option: option, found: found, record: tk, byOrbits: found.ByOrbits}
		c.whole = &piece{computation: c, ideal: generators, multiplicity: 1}
		c.symmetries = option.Signed(exact.Domain, generators, func() torus.Ideal { return c.saturated(tk) })
		c.confirmSymmetries(tk)
		c.fan = c.ofField().Answer(tk, c.whole)
		found.Clear()
		found.OfferFan(0, c.fan)
		if len(c.fan.Cells) > 1 {
			c.findSymmetries(tk)
		}
		if len(generators.Polys()) > 1 && !c.unreduced {
			tk.ConfirmedBy(torus.Repetition(exact.Domain))
		}
		return c
	})
}

func (c *computation) isValued() bool { return c.exact.Valuation() != domain.Trivial }

// findSymmetries searches once, if that is asked for, and with the saturation if some route has needed that.
func (c *computation) findSymmetries(tk *task.Task) {
	if !c.option.Detect || c.searched {
		return
	}
	var basis []poly.P
	if c.saturation != nil {
		basis = c.saturation.Polys()
	}
	c.symmetries, c.searched = symmetry.Find(c.exact.Domain, c.whole.ideal.On(tk), basis), true
	c.confirmSymmetries(tk)
}

func (c *computation) confirmSymmetries(tk *task.Task) {
	symmetries := c.symmetries
	if len(symmetries) > 0 {
		torus.Agree(symmetry.Hold(tk, c.exact, symmetries), "a symmetry")
		c.record.ConfirmedBy("exact symmetries")
	}
	c.found.Under(func() []symmetry.Symmetry { return symmetries })
}

// piece is an ideal whose variety is asked for: the whole one, or an equidimensional part of it.
type piece struct {
	*computation
	ideal        torus.Ideal
	rational     []poly.Q // with a p-adic valuation, the polynomials for which ideal stands in
	kind         kind
	index        int // among the parts
	multiplicity int

	studied    sync.Once
	projection projection
	gaveUp     *task.GaveUpError   // why the projection could not be studied
	images     []polyhedra.Minimum // the tropical polynomials of its projections, if those gave its variety
}

// kind says what is known of a piece's polynomials.
type kind int

const (
	generators kind = iota // nothing
	saturated              // they are the reduced basis of the whole saturation, which is prime or needs no walk
	component              // they are that of one of its minimal primes, of which there are several
)

// offer says how to get the piece's cells, without its multiplicity, if it is stopped.
func (p *piece) offer(part cells.Part) {
	p.found.Offer(p.index, func(tk *task.Task, most int) *polyhedra.Fan { return part(tk, most).Scaled(p.multiplicity) })
}

// union computes the varieties of some parts, and merges them.
func (c *computation) union(tk *task.Task, parts []*piece) *polyhedra.Fan {
	c.found.Clear()
	work, fans := tk.Part("pieces"), make([]*polyhedra.Fan, len(parts))
	work.Parallel(len(parts), func(i int) {
		parts[i].index = i
		fans[i] = c.ofPart().Answer(work, parts[i]).Scaled(parts[i].multiplicity)
		c.found.OfferFan(i, fans[i])
	})
	c.record.Adopt(work)
	if len(fans) == 1 {
		return fans[0]
	}
	defining := make([][]polyhedra.Minimum, len(parts))
	for i, p := range parts {
		for _, g := range p.ideal.Polys() {
			defining[i] = append(defining[i], torus.Tropicalize(c.exact.Domain, g))
		}
		defining[i] = append(defining[i], p.images...)
		slices.SortStableFunc(defining[i], func(a, b polyhedra.Minimum) int { return len(a) - len(b) })
	}
	return polyhedra.Union(tk, c.whole.ideal.Vars, c.isValued(), fans, defining)
}

// finish turns the fan of an equidimensional ideal into its sorted variety, and checks that it is balanced.
func (c *computation) finish(tk *task.Task, fan *polyhedra.Fan, coarsen bool) *polyhedra.Fan {
	if c.isValued() && !fan.Affine {
		fan = fan.Section(tk)
	}
	ridges := fan.Ridges(tk, poly.Variables(0, len(fan.Cells)))
	confirmBalance(tk, orbit.Balance{Balanced: fan.Balanced(tk, ridges), Ridges: len(ridges)})
	fan = polyhedra.Heap(fan.Ambient, fan.Affine, []*polyhedra.Fan{fan})
	if coarsen && slices.ContainsFunc(ridges, func(r polyhedra.Ridge) bool { return len(r.Cells) == 2 }) {
		return fan.Coarsen(tk)
	}
	return fan
}
