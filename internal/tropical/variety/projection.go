package variety

import (
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Equidimensional varieties over K(t) from their projections. With t as a variable, high powers of t make Gröbner
// bases long and their cones many, while the variety itself is no more complicated than with low ones.
//
// Let the dimension be d, and take d coordinates as a base. Each other coordinate satisfies one polynomial over the
// base, whose tropical hypersurface is the projection of the variety. A cell of it that is no wall over the base is
// the graph of a linear function, and stands for a factor of the polynomial over the completed field. So over a
// region where one such cell is chosen for each coordinate, the number of points with those valuations is constant,
// and is found at any one point. Each cell is taken from the first base on which it projects one to one.

// maxProjectionFibres is the rough bound on the fibres, for each power of t, from which a walk is tried in their place.
const maxProjectionFibres = 1 << 23

// projection is an ideal over K(t), with t first, after its homogeneity space has been sliced away.
type projection struct {
	engine
	torusIdeal
	dimension int
	linear    bool
	quick     bool // likely to be quicker than a walk
	lineality *lattice.Span

	mutex sync.Mutex
	done  []overBase
}

// overBase is what one base has given: cells, and the tropical polynomials of the other coordinates.
type overBase struct {
	Done   bool
	Cells  []generated
	Images []polyhedra.Minimum
}

// generated is a cone with a multiplicity.
type generated struct {
	Rays, Lines  []vector
	Multiplicity lattice.Int
}

// newProjection prepares the projections of an ideal.
func (e engine) newProjection(vars int, polys []poly.P) *projection {
	lineality := lattice.KernelIn(e.homogeneity(vars, polys), []vector{lattice.Unit(vars, 0)})
	p := &projection{engine: e, lineality: lattice.NewSpan(lineality...)}
	p.torusIdeal = newTorusIdeal(vars, polys).without(p.lineality.Pivots())
	p.linear = allLinear(poly.Each(p.polys, func(g poly.P) poly.P { return g.Pick(poly.Variables(1, g.Vars)) }))
	pencil, _ := e.pencil(p.torusIdeal, 0)
	p.dimension = pencil.Dimension
	bases, _ := new(big.Int).Binomial(int64(p.vars-1), int64(max(0, p.dimension))).Float64()
	degree, _ := pencil.Degree.Float64()
	p.quick = p.linear || p.dimension <= 1 || bases*math.Pow(degree+1, float64(p.dimension+1)) <= maxProjectionFibres*float64(height(polys))
	return p
}

// height returns the greatest power of t.
func height(polys []poly.P) (power int32) {
	for _, g := range polys {
		_, high := g.Range(0)
		power = max(power, high)
	}
	return power
}

// state returns what the bases have given so far.
func (p *projection) state() []overBase {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return slices.Clone(p.done)
}

// pieces returns the cells found so far.
func (p *projection) pieces(tk *task.Task) (pieces []polyhedra.Piece) {
	for _, b := range p.state() {
		for _, c := range b.Cells {
			pieces = append(pieces, polyhedra.Piece{Cone: polyhedra.FromGenerators(tk, len(p.weights[0]), c.Rays, c.Lines), Multiplicity: c.Multiplicity})
		}
	}
	return pieces
}

// run returns the variety as a complex, with more walls than it needs. The name is that of its saved state.
func (p *projection) run(name string) *polyhedra.Fan {
	valuerOver := p.pencilValuer
	if p.linear {
		valuerOver = p.newLinearSpace().valuer
	}
	bases, finished := subsets(p.tk, poly.Variables(1, p.vars), p.dimension), 0
	saved, _ := savedProjections.Load(p.tk, name)
	p.mutex.Lock()
	p.done = make([]overBase, len(bases))
	copy(p.done, saved)
	p.mutex.Unlock()
	savedProjections.Offer(p.tk, name, p.state)
	p.tk.Parallel(len(bases), func(i int) {
		b, base := p.done[i], append([]int{0}, bases[i]...)
		if !b.Done {
			if v := valuerOver(base); v != nil {
				b = p.cellsOver(base, v)
			}
		}
		p.mutex.Lock()
		defer p.mutex.Unlock()
		b.Done = true
		p.done[i], finished = b, finished+1
		p.tk.Report("projections", finished, len(bases))
	})
	if p.linear {
		return polyhedra.Assemble(len(p.weights[0]), true, p.pieces(p.tk))
	}
	return polyhedra.Refine(p.tk, len(p.weights[0]), true, p.pieces(p.tk))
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
		if tk.Poll(); len(chosen) == size {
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

// pencilValuer returns the valuer over a base, or nil if no component lies over all of it.
func (p *projection) pencilValuer(base []int) *valuer {
	order := slices.Concat(base, ideal.Complement(p.vars, base))
	pencil := family.NewPencil(p.tk, p.Field, p.vars, len(base), poly.Each(p.polys, func(g poly.P) poly.P { return g.Pick(order) }))
	if pencil.Dimension > 0 {
		unlucky("a projection is not finite")
	}
	if pencil.Dimension < 0 {
		return nil
	}
	return newValuer(pencil, p.vars-len(base))
}
