// Package mixedcell finds the mixed cells of n lifted supports in Z^n, and so their mixed volume.
//
// A mixed cell is a pair of points in each support that is lowest under one common normal: a point where the n tropical
// hypersurfaces meet. They are found by tropical regeneration, which needs no linear programming and no memory of
// what it has seen: Jensen, "Tropical homotopy continuation". The hypersurfaces start as hyperplanes. Each in turn is
// scaled to a simplex that holds its support, and the simplex is then lifted out of the way while the cells are followed.
package mixedcell

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// LiftRange bounds the lifts.
const LiftRange = 1 << 40

// Subdivision is a random lift of each point of each support, and the mixed cells that it induces.
type Subdivision struct {
	Lifts [][]int64
	Cells []Cell
	// Volume is the mixed volume, or math.MaxInt64 if that is smaller.
	Volume int64

	supports [][]point
	degree   int64
}

// Cell is a mixed cell.
type Cell struct {
	Pairs  [][2]int32 // indices into each support
	Volume int64
}

// Subdivide lifts supports, whose points have no negative coordinate and are distinct within each.
func Subdivide(tk *task.Task, supports [][][]int32, rng *rand.Rand) *Subdivision {
	s, degrees := newSubdivision(supports)
	s.lift(tk, degrees, rng, func(int, int) int64 { return rng.Int64N(LiftRange) })
	for _, c := range s.Cells {
		s.Volume += min(c.Volume, math.MaxInt64-s.Volume)
	}
	return s
}

// lift draws a height for each point until no two walls come too close for double precision, and finds the cells.
func (s *Subdivision) lift(tk *task.Task, degrees []int64, rng *rand.Rand, draw func(support, point int) int64) {
	s.Cells = domain.Lucky(tk, "a generic lift of the Newton polytopes", func() ([]Cell, bool) {
		s.Lifts = make([][]int64, len(s.supports))
		for i, support := range s.supports {
			for k := range support {
				s.Lifts[i] = append(s.Lifts[i], draw(i, k))
			}
		}
		r := newRegeneration(tk, s, degrees, rng)
		cells := r.run()
		return cells, !r.tied.Load()
	})
}

// newSubdivision returns the supports without lifts, and their degrees.
func newSubdivision(supports [][][]int32) (*Subdivision, []int64) {
	s := &Subdivision{supports: make([][]point, len(supports))}
	degrees := make([]int64, len(supports))
	for i, support := range supports {
		degrees[i] = 1
		for _, exp := range support {
			s.supports[i], degrees[i] = append(s.supports[i], sparse(exp)), max(degrees[i], poly.Total(exp))
		}
		s.degree = max(s.degree, degrees[i])
	}
	return s, degrees
}

// configuration is lifted points.
type configuration struct {
	points []point
	lifts  []float64
}

type regeneration struct {
	tk *task.Task
	// For each equation: its hyperplane, its support followed by the scaled hyperplane, and its support.
	before, during, after []configuration
	degree                int64
	tied                  atomic.Bool // two walls came too close to be told apart
}

func newRegeneration(tk *task.Task, s *Subdivision, degrees []int64, rng *rand.Rand) *regeneration {
	r := &regeneration{tk: tk, degree: s.degree}
	for i, support := range s.supports {
		own := configuration{points: support}
		for _, lift := range s.Lifts[i] {
			own.lifts = append(own.lifts, float64(lift)/LiftRange)
		}
		// These lifts make the origin and the i-th unit vector the pair of the hyperplanes' one cell.
		plane := configuration{[]point{nil}, []float64{0}}
		both := configuration{append(slices.Clone(support), nil), append(slices.Clone(own.lifts), 0)}
		for k := range s.supports {
			lift := rng.Float64()
			if k != i {
				lift += 2
			}
			plane.points, plane.lifts = append(plane.points, point{{k, 1}}), append(plane.lifts, lift)
			both.points, both.lifts = append(both.points, point{{k, degrees[i]}}), append(both.lifts, lift*float64(degrees[i]))
		}
		r.before, r.during, r.after = append(r.before, plane), append(r.during, both), append(r.after, own)
	}
	return r
}

// node is a cell on its way.
type node struct {
	*basis
	pairs [][2]int32
}

func (c node) clone() node { return node{c.basis.clone(), slices.Clone(c.pairs)} }

// run goes breadth first until there is work for every core, and then depth first.
func (r *regeneration) run() []Cell {
	const enough = 64
	n := len(r.after)
	first := node{identity(n, r.degree), make([][2]int32, n)}
	for i := range n {
		first.pairs[i][1] = int32(1 + i)
	}
	nodes, stage := []node{first}, 0
	for ; stage < n && len(nodes) < enough; stage++ {
		var next []node
		for _, c := range nodes {
			r.regenerate(c, stage, func(c node) { next = append(next, c) })
		}
		nodes = next
	}
	cells, done := make([][]Cell, len(nodes)), atomic.Int64{}
	r.tk.Parallel(len(nodes), func(i int) {
		var descend func(c node, stage int)
		descend = func(c node, stage int) {
			if stage == n {
				cells[i] = append(cells[i], Cell{c.pairs, c.volume})
				return
			}
			r.regenerate(c, stage, func(c node) { descend(c, stage+1) })
		}
		descend(nodes[i], stage)
		r.tk.Report("mixed cells", int(done.Add(1)), len(nodes))
	})
	return slices.Concat(cells...)
}

func (r *regeneration) configuration(i, stage int) configuration {
	switch {
	case i < stage:
		return r.after[i]
	case i == stage:
		return r.during[i]
	}
	return r.before[i]
}

// regenerate follows a cell while the simplex of one equation rises from −∞ to ∞, and hands on what it becomes.
func (r *regeneration) regenerate(c node, stage int, found func(node)) {
	own := int32(len(r.after[stage].points))
	c.setPair(stage, r.during[stage].points, c.pairs[stage][0]+own, c.pairs[stage][1]+own)
	normal := make([]float64, c.n)
	for pending := []node{c}; len(pending) > 0 && !r.tied.Load(); {
		r.tk.Spend(int64(500 + 10*c.n*c.n))
		last := len(pending) - 1
		c = pending[last]
		j, entering, meets := r.nextWall(c, stage, normal)
		if !meets {
			pending = pending[:last]
			if max(c.pairs[stage][0], c.pairs[stage][1]) < own {
				found(c)
			}
			continue
		}
		config, a, b := r.configuration(j, stage), c.pairs[j][0], c.pairs[j][1]
		switch keepsFirst, keepsSecond := c.beyondWall(j, config.points, entering); {
		case keepsFirst && keepsSecond:
			other := c.clone()
			other.setPair(j, config.points, a, entering)
			c.setPair(j, config.points, entering, b)
			pending = append(pending, other)
		case keepsSecond:
			c.setPair(j, config.points, entering, b)
		case keepsFirst:
			c.setPair(j, config.points, a, entering)
		default:
			pending = pending[:last]
		}
	}
}

// beyondWall says which points of pair j make a cell with the one that has come level with them. Where two cells
// merge, only one of them goes on.
func (c node) beyondWall(j int, points []point, entering int32) (first, second bool) {
	// On the line where the other pairs stay level, the three points have the slopes 0, volume and this one.
	a, b := c.pairs[j][0], c.pairs[j][1]
	slope := c.along(j, points[a], points[entering])
	return slope > 0 && (slope <= c.volume || a < entering), slope < c.volume && (slope >= 0 || b < entering)
}

func (c node) setPair(j int, points []point, a, b int32) {
	c.pairs[j] = [2]int32{a, b}
	c.replace(j, points[a], points[b])
}

// nextWall returns the point that next comes level with its pair, and its equation.
func (r *regeneration) nextWall(c node, stage int, normal []float64) (equation int, entering int32, meets bool) {
	own := int32(len(r.after[stage].points))
	rises := func(i int32) int64 { return int64(min(1, i/own)) }
	motion, moving := rises(c.pairs[stage][0])-rises(c.pairs[stage][1]), c.column(stage)
	if motion == 0 && c.pairs[stage][0] < own {
		return 0, 0, false
	}
	// Heights are times volume. Their rates are exact, since the difference between 0 and not 0 matters.
	clear(normal)
	for j, pair := range c.pairs {
		lifts := r.configuration(j, stage).lifts
		drop := lifts[pair[0]] - lifts[pair[1]]
		for k, x := range c.column(j) {
			normal[k] += drop * float64(x)
		}
	}
	first, second := math.Inf(1), math.Inf(1)
	for j, pair := range c.pairs {
		if motion == 0 && j != stage {
			continue
		}
		config := r.configuration(j, stage)
		rate := func(i int32) int64 {
			if j == stage {
				return motion*config.points[i].dot(moving) + rises(i)*c.volume
			}
			return motion * config.points[i].dot(moving)
		}
		height := func(i int32) float64 { return config.points[i].dotFloat(normal) + config.lifts[i]*float64(c.volume) }
		levelRate, level := rate(pair[0]), height(pair[0])
		for i := range int32(len(config.points)) {
			if falls := levelRate - rate(i); falls > 0 {
				when := (height(i) - level) / float64(falls)
				second = min(second, max(first, when))
				if when < first {
					first, equation, entering, meets = when, j, i, true
				}
			}
		}
	}
	if meets && second-first < 1e-11*(1+math.Abs(first)) {
		r.tied.Store(true)
	}
	return equation, entering, meets
}
