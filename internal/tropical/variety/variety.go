// Package variety computes the tropical variety of any ideal over a number field K or over K(t), in the min convention.
//
// The work is done modulo one random prime. An ideal over K(t) is taken with t as its first variable, and its
// variety is the section of that ideal's fan at weight 1 for t.
package variety

import (
	"math/big"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
)

// Problem is an ideal, and what is to be done about its symmetries.
type Problem struct {
	Vars   int  // without the field's generator
	Valued bool // the first variable is t
	// Generators have one more variable if there is a Minimal polynomial, from its constant term, for it.
	Generators []poly.Q
	Minimal    []*big.Int

	Detect bool
	Given  []Symmetry
	// Refuse is told the index of a given symmetry that does not fix the ideal, and must fail the task.
	Refuse func(i int)
}

// Result is a tropical variety. Its fan is affine if the problem is valued.
type Result struct {
	Fan        *polyhedra.Fan
	FVector    []*big.Int
	Symmetries []Symmetry
	Orbits     [][]int
}

// Computation is the work on one problem.
type Computation struct {
	Problem
	engine
	product    product
	root       uint64 // of the minimal polynomial
	generators []poly.P
	saturated  func() []poly.P
	detect     func() // sets symmetries, with the help of the saturation if that has been needed
	isPrime    bool   // known without a decomposition, once saturated has been called
	symmetries []Symmetry
	images     sync.Map // for each part that was projected, the tropical polynomials of its projections

	mutex sync.Mutex
	parts []func(*task.Task) *polyhedra.Fan // what each component has so far
}

// New prepares a computation.
func New(tk *task.Task, p Problem) *Computation {
	c := &Computation{engine: engine{tk: tk}}
	c.Problem, c.product = p.withoutUnused()
	return c
}

// Run computes the variety.
func (c *Computation) Run() (result Result) {
	fan := c.variety()
	c.keep(-1, func(*task.Task) *polyhedra.Fan { return fan })
	if len(fan.Cells) > 1 {
		c.detect()
	}
	c.tk.Parallel(2, func(i int) {
		if i == 0 {
			result.FVector = fan.FVector(c.tk)
		} else {
			result.Orbits = c.orbitsOf(fan, c.symmetries)
		}
	})
	result.Fan, result.Symmetries = c.product.fan(fan), c.product.symmetries(c.symmetries, c.Detect && len(fan.Cells) > 1)
	return result
}

// variety returns the sorted variety in the variables that occur.
func (c *Computation) variety() *polyhedra.Fan {
	c.choosePrime()
	var basis []poly.P
	c.saturated = sync.OnceValue(func() []poly.P {
		if basis = c.degenerate(); basis == nil {
			basis = c.saturate(c.Vars, c.generators)
		}
		return basis
	})
	c.detect = sync.OnceFunc(func() {
		if c.Detect {
			c.symmetries = c.detectSymmetries(c.Vars, c.held(), c.generators, basis)
		}
	})
	c.verifyGiven()
	if fan := c.shortcut(); fan != nil {
		return fan
	}
	c.detect()
	return c.byComponents()
}

// Found returns the cells found by a computation that was stopped. Those of different components may overlap.
func (c *Computation) Found() *polyhedra.Fan {
	c.mutex.Lock()
	parts := slices.Clone(c.parts)
	c.mutex.Unlock()
	tk := task.New(c.tk.Threads(), 0)
	var fans []*polyhedra.Fan
	for _, part := range parts {
		if part != nil {
			fans = append(fans, part(tk))
		}
	}
	return c.product.fan(polyhedra.Heap(c.Vars, c.Valued, fans))
}

// keep says how to get the cells of component i, or of the whole if i is −1.
func (c *Computation) keep(i int, part func(*task.Task) *polyhedra.Fan) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if i < 0 {
		i, c.parts = 0, nil
	}
	for len(c.parts) <= i {
		c.parts = append(c.parts, nil)
	}
	c.parts[i] = part
}

func (c *Computation) held() int { return int(bit(c.Valued)) }

func (c *Computation) verifyGiven() {
	for i, s := range c.Given {
		signed, ok := c.fixedSpace(c.generators, c.held()).sign(s)
		if !ok {
			signed, ok = c.fixedIdeal(c.saturated(), c.held()).sign(s)
		}
		if !ok {
			c.Refuse(i)
		}
		c.symmetries = append(c.symmetries, signed)
	}
}

// shortcut returns the variety, sorted, if it can be had without the components.
func (c *Computation) shortcut() *polyhedra.Fan {
	if fan := c.byShape(c.generators); fan != nil {
		return fan
	}
	if c.Valued {
		if fan := c.overFunctions(); fan != nil {
			return fan
		}
	}
	if fan := c.sparseCurve(); fan != nil {
		return c.sorted(c.finish(fan, nil, true))
	}
	basis := c.saturated()
	if fan := c.byShape(basis); fan != nil {
		return fan
	}
	if fan := c.bySize(basis); fan != nil {
		return c.sorted(c.finish(fan, nil, true))
	}
	return nil
}

func (c *Computation) sorted(fan *polyhedra.Fan) *polyhedra.Fan {
	return polyhedra.Heap(c.Vars, c.Valued, []*polyhedra.Fan{fan})
}

// byShape returns the sorted variety of no polynomial, of one, of binomials, or with a monomial; otherwise nil.
func (c *Computation) byShape(polys []poly.P) *polyhedra.Fan {
	switch {
	case slices.ContainsFunc(polys, isMonomial):
		return &polyhedra.Fan{Ambient: c.Vars, Affine: c.Valued}
	case !slices.ContainsFunc(polys, func(p poly.P) bool { return p.Len() > 2 }):
		return c.sorted(c.finish(c.binomials(c.Vars, polys), nil, false))
	case len(polys) == 1:
		return c.sorted(c.finish(c.hypersurface(polys[0], c.Valued), nil, false))
	}
	return nil
}

// bySize returns the fan of a saturated ideal if it is a point or a curve modulo its homogeneity space, or else nil.
// That space lies in every cone, so smaller components add nothing.
func (c *Computation) bySize(basis []poly.P) *polyhedra.Fan {
	dimension, _ := ideal.Size(c.tk, c.Vars, basis)
	switch lineality := c.homogeneity(c.Vars, basis); dimension - len(lineality) {
	case 0:
		return subspace(c.Vars, lineality, c.orbits(c.Vars, basis, lattice.NewSpan(lineality...)))
	case 1:
		return curveFan(c.Vars, lineality, c.curve(newTorusIdeal(c.Vars, basis).without(lattice.NewSpan(lineality...).Pivots())))
	}
	return nil
}

// minSparseCurve is the number of variables from which saturating a curve's ideal is slow.
const minSparseCurve = 6

// sparseCurve asks the engine for curves if there are about as many equations as a curve needs, and otherwise, or if
// they give no curve, returns nil.
func (c *Computation) sparseCurve() *polyhedra.Fan {
	lineality := c.homogeneity(c.Vars, c.generators)
	rest := ideal.Complement(c.Vars, lattice.NewSpan(lineality...).Pivots())
	if spare := len(c.generators) + 1 - len(rest); c.Minimal != nil || spare < 0 || spare > 1 {
		return nil
	}
	equations := poly.Each(c.Generators, func(g poly.Q) poly.Q { return g.Pick(rest) })
	if len(rest) < minSparseCurve && !curve.IsStable(c.tk, len(rest), equations) {
		return nil
	}
	found, dimension := curve.Rays(c.tk, len(rest), equations)
	if dimension != 1 {
		return nil
	}
	rays := make([]weighted, len(found))
	for i, r := range found {
		rays[i] = weighted{make(vector, c.Vars), lattice.NewInt(r.Multiplicity)}
		for j, v := range rest {
			rays[i].vector[v] = lattice.NewInt(r.Direction[j])
		}
	}
	return curveFan(c.Vars, lineality, rays)
}

// finish turns the fan of an equidimensional ideal into its variety, and checks that it is balanced round the
// listed cells, or round all if they are nil.
func (c *Computation) finish(fan *polyhedra.Fan, cells []int, coarsen bool) *polyhedra.Fan {
	if c.Valued && !fan.Affine {
		fan, cells = fan.Section(c.tk), nil
	}
	if cells == nil {
		cells = poly.Variables(0, len(fan.Cells))
	}
	ridges := fan.Ridges(c.tk, cells)
	if !fan.Balanced(c.tk, ridges) {
		unlucky("a component is not balanced")
	}
	if coarsen && slices.ContainsFunc(ridges, func(r polyhedra.Ridge) bool { return len(r.Cells) == 2 }) {
		// Sorted first, since the order of a walk's cells depends on the threads.
		return c.sorted(fan).Coarsen(c.tk)
	}
	return fan
}
