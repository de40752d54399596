package variety

// Equidimensional varieties over K(t) from their projections. With t as a variable, high powers of t make Gröbner
// bases long and their cones many, while the variety itself is no more complicated than with low ones.
//
// Let the dimension be d, and take d coordinates as a base. Each other coordinate satisfies one polynomial over the
// base, whose tropical hypersurface is the projection of the variety. A cell of it that is no wall over the base is
// the graph of a linear function, and stands for a factor of the polynomial over the completed field. So over a
// region where one such cell is chosen for each coordinate, the number of points with those valuations is constant,
// and is found at any one point. Each cell is taken from the first base on which it projects one to one.
// docs/methods/variety.md has the argument.

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"sync"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/adic"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// projection is an ideal over K(t) after its homogeneity space over K(t) has been sliced away.
type projection struct {
	ring        domain.Domain
	lineality   *lattice.Span
	slice       torus.Ideal
	coordinates []int        // of the slice among all the variables, from t on
	fibres      torus.Fibres // of the slice over t
	linear      bool
	rational    []poly.Q // the slice's exact polynomials, if the valuation is p-adic
}

// overBaseIsKnown studies the piece over K(t), once, and reports whether that has passed no limit.
func (p *piece) overBaseIsKnown(tk *task.Task) bool {
	p.studied.Do(func() {
		p.gaveUp = tk.Try(func() { p.projection = p.study(tk) })
	})
	return p.gaveUp == nil
}

func (p *piece) overBase(tk *task.Task) projection {
	if !p.overBaseIsKnown(tk) {
		task.Fail(p.gaveUp)
	}
	return p.projection
}

func newProjection(d domain.Domain, whole torus.Ideal) projection {
	t := d.Base(0)
	p := projection{ring: d, lineality: lattice.NewSpan(lattice.KernelIn(whole.Homogeneity(), []vector{lattice.Unit(whole.Vars, t)})...)}
	p.coordinates = ideal.Complement(whole.Vars, p.lineality.Pivots())
	p.slice = whole.Pick(p.coordinates)
	p.linear, p.fibres = p.slice.Pick(poly.Variables(d.Unknown(0), p.slice.Vars)).IsLinear(), p.slice.Over([]int{t})
	return p
}

// overBase is what one base has given: cells, and the tropical polynomials of the other coordinates.
type overBase struct {
	Done, Confirmed bool
	Cells           []generated
	Images          []polyhedra.Minimum
}

// generated is a cone with a multiplicity.
type generated struct {
	Rays, Lines  []vector
	Multiplicity lattice.Int
}

func (a generated) equal(b generated) bool {
	return a.Multiplicity.Cmp(b.Multiplicity) == 0 && slices.EqualFunc(a.Rays, b.Rays, vector.Equal) && slices.EqualFunc(a.Lines, b.Lines, vector.Equal)
}

// projecting is the work on all the bases.
type projecting struct {
	projection
	tk *task.Task

	mutex sync.Mutex
	done  []overBase
}

func byProjections(tk *task.Task, p *piece) *polyhedra.Fan {
	work, n := &projecting{projection: p.overBase(tk), tk: tk}, p.ideal.Vars
	p.offer(func(tk *task.Task, most int) *polyhedra.Fan {
		return polyhedra.Assemble(n, true, work.pieces(tk, most))
	})
	work.run(strconv.Itoa(p.index))
	var fan *polyhedra.Fan
	if pieces := work.pieces(tk, math.MaxInt); work.linear {
		fan = polyhedra.Assemble(n, true, pieces)
	} else {
		fan = polyhedra.Refine(tk, n, true, pieces)
	}
	fan = p.finish(tk, fan, true)
	for _, b := range work.done {
		p.images = append(p.images, b.Images...)
	}
	return fan
}

// state returns what the bases have given so far.
func (p *projecting) state() []overBase {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return slices.Clone(p.done)
}

// pieces returns the first cells found, up to a number.
func (p *projecting) pieces(tk *task.Task, most int) (pieces []polyhedra.Piece) {
	for _, b := range p.state() {
		for _, c := range b.Cells[:min(len(b.Cells), most-len(pieces))] {
			pieces = append(pieces, polyhedra.Piece{Cone: polyhedra.FromGenerators(tk, p.ring.Param(0), c.Rays, c.Lines), Multiplicity: c.Multiplicity})
		}
	}
	return pieces
}

// run goes through the bases. A saved one that comes from a single prime is done again at one more.
func (p *projecting) run(key string) {
	slice := p.slice.On(p.tk)
	fresh, again := p.valuers(slice), p.valuers(slice.Last())
	bases, finished := subsets(p.tk, poly.Variables(1, slice.Vars), p.fibres.Dimension), 0
	saved, _ := savedProjections.Load(p.tk, key)
	p.mutex.Lock()
	p.done = make([]overBase, len(bases))
	copy(p.done, saved)
	p.mutex.Unlock()
	savedProjections.Offer(p.tk, key, p.state)
	p.tk.Parallel(len(bases), func(i int) {
		b, base := p.done[i], append([]int{0}, bases[i]...)
		if !b.Done {
			b = p.cellsOver(base, fresh(base))
		} else if !b.Confirmed {
			torus.Agree(slices.EqualFunc(b.Cells, p.cellsOver(base, again(base)).Cells, generated.equal), "a saved projection")
		}
		p.mutex.Lock()
		defer p.mutex.Unlock()
		b.Done, b.Confirmed = true, true
		p.done[i], finished = b, finished+1
		p.tk.Report("projections", finished, len(bases))
	})
}

// valuers returns the way to the valuer over a base, which is nil if no component lies over all of the base.
func (p projection) valuers(slice torus.Ideal) func(base []int) *torus.Valuer {
	if p.linear {
		return p.linearSpace(slice).valuer
	}
	return func(base []int) *torus.Valuer {
		if p.ring.Adic != 0 {
			return adic.Valuer(slice.Task(), p.ring.Adic, p.rational, base)
		}
		fibres := slice.Over(base)
		if fibres.Dimension > 0 {
			torus.Unlucky("a projection is not finite")
		}
		if fibres.Dimension < 0 {
			return nil
		}
		return fibres.Valuer()
	}
}

// maxBases bounds the sets of coordinates that are tried.
const maxBases = 1 << 22

// subsets returns the subsets of one size, in order.
func subsets(tk *task.Task, of []int, size int) (all [][]int) {
	if new(big.Int).Binomial(int64(len(of)), int64(size)).Cmp(big.NewInt(maxBases)) > 0 {
		task.GiveUp("the number of projections passes the limit of %d", maxBases)
	}
	var extend func(chosen, rest []int)
	extend = func(chosen, rest []int) {
		tk.Poll()
		if len(chosen) == size {
			all = append(all, slices.Clone(chosen))
			return
		}
		for i := 0; len(chosen)+len(rest)-i >= size; i++ {
			extend(append(chosen, rest[i]), rest[i+1:])
		}
	}
	extend(nil, of)
	return all
}
