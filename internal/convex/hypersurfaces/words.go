package hypersurfaces

// The double description method of package polyhedra, for a search that makes millions of small cones: in words, on
// stacks that are cut back as the search returns, and with the rays that a cut leaves shared with the cone before.

import (
	"math/bits"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
)

const (
	// maxCuts bounds the inequalities of a cone in words.
	maxCuts = 128
	// lazyBits is the size up to which a generator is not divided by its content.
	lazyBits = 10
)

// wordForms is an arrangement's linear forms in words.
type wordForms struct {
	directions []int64 // of the edges, one after another
	// steps make the value of each term from that of the one before it, which is often much like it.
	steps []step
	// maxBits bounds the generators, so that no form overflows.
	maxBits int
}

// step adds a multiple of a coordinate to the running value, and notes that as a term's.
type step struct {
	factor           int64
	coordinate, term int32
}

func (a *Arrangement) inWords() *wordForms {
	const maxEntry = 1 << 32
	w := &wordForms{}
	var size uint64
	narrow := func(x lattice.Int) int64 {
		value, _ := x.Int64()
		size |= magnitude(value)
		return value
	}
	for _, e := range a.edges {
		for _, x := range e.direction {
			w.directions = append(w.directions, narrow(x))
		}
	}
	for _, p := range a.polynomials {
		for t := p.firstTerm; t < p.endTerm; t++ {
			before := len(w.steps)
			for i, x := range a.terms[t].point.Sub(a.terms[max(t-1, p.firstTerm)].point).Pick(a.kept) {
				if x.Sign() != 0 {
					w.steps = append(w.steps, step{narrow(x), int32(i), int32(t)})
				}
			}
			if len(w.steps) == before && len(a.kept) > 0 {
				w.steps = append(w.steps, step{0, 0, int32(t)})
			}
		}
	}
	if w.maxBits = 61 - bits.Len64(size) - bits.Len(uint(len(w.steps))); size >= maxEntry || w.maxBits < 1 {
		return nil
	}
	return w
}

func magnitude(x int64) uint64 { return uint64((x ^ x>>63) - x>>63) }

// cutSet is a set of a cone's inequalities.
type cutSet struct{ low, high uint64 }

func (s cutSet) meet(t cutSet) cutSet { return cutSet{s.low & t.low, s.high & t.high} }

func (s cutSet) with(i int) cutSet { return cutSet{s.low | 1<<uint(i), s.high | 1<<uint(i-64)} }

func (s cutSet) within(t cutSet) bool { return s.low&^t.low|s.high&^t.high == 0 }

func (s cutSet) size() int { return bits.OnesCount64(s.low) + bits.OnesCount64(s.high) }

// generator is a line or a ray, by places on the worker's stacks.
type generator struct {
	tight       cutSet // the inequalities that vanish at a ray
	coordinates int32
	bits        int32 // of the largest coordinate
	values      int32 // of the terms, or −1 until they are needed
	holding     int32 // the edges in whose normal cones it lies
}

// wordCone is a cone by its lines and then its rays.
type wordCone struct {
	generators []generator
	lines      int
	cuts       int
	pointed    int // the dimension of the space of the equations, less that of the lines
	// thin says that an inequality has lowered the dimension, or an equation has by more than 1.
	thin bool
}

// cutter holds the stacks of one core.
type cutter struct {
	*wordForms
	dimension  int
	numbers    []int64
	overflowed bool
	work       int64

	products     []int64
	above, below []int32
	crossings    []generator
}

func (c *cutter) coordinatesOf(g generator) []int64 {
	return c.numbers[g.coordinates:][:c.dimension]
}

// push returns the place of n more numbers.
func (c *cutter) push(n int) int32 {
	place := len(c.numbers)
	c.numbers = slices.Grow(c.numbers, n)[:place+n]
	return int32(place)
}

// combine returns a multiple of p·g + q·h.
func (c *cutter) combine(p int64, g generator, q int64, h generator) generator {
	if room := 62 - int(max(g.bits, h.bits)); bits.Len64(magnitude(p)|magnitude(q)) > room {
		common := lattice.GCD(p, q)
		p, q = p/common, q/common
		c.overflowed = c.overflowed || bits.Len64(magnitude(p)|magnitude(q)) > room
	}
	sum := generator{coordinates: c.push(c.dimension), values: -1}
	out, x, y := c.coordinatesOf(sum), c.coordinatesOf(g), c.coordinatesOf(h)
	var size uint64
	for i := range out {
		out[i] = p*x[i] + q*y[i]
		size |= magnitude(out[i])
	}
	if size>>lazyBits != 0 {
		size = divideByContent(out)
	}
	sum.bits = int32(bits.Len64(size))
	c.overflowed = c.overflowed || int(sum.bits) > c.maxBits
	return sum
}

// divideByContent returns the union of the bits of the quotients.
func divideByContent(v []int64) (size uint64) {
	var content int64
	for i := 0; i < len(v) && content != 1; i++ {
		content = lattice.GCD(v[i], content)
	}
	for i := range v {
		if content > 1 {
			v[i] /= content
		}
		size |= magnitude(v[i])
	}
	return size
}

// impose cuts a cone, in place, to where sign times the form is not negative, or is 0 if it is an equation.
func (c *cutter) impose(k *wordCone, form []int64, sign int64, equation bool) {
	c.products, c.above, c.below = c.products[:0], c.above[:0], c.below[:0]
	c.work += int64(len(k.generators) * (4 + len(form)))
	for i, g := range k.generators {
		var product int64
		for j, x := range c.numbers[g.coordinates:][:len(form)] {
			product += x * form[j]
		}
		product *= sign
		c.products = append(c.products, product)
		if product > 0 {
			c.above = append(c.above, int32(i))
		} else if product < 0 {
			c.below = append(c.below, int32(i))
		}
	}
	switch line := slices.IndexFunc(c.products[:k.lines], func(x int64) bool { return x != 0 }); {
	case line >= 0:
		c.halveLine(k, line, equation)
	case len(c.below) > 0 || equation && len(c.above) > 0:
		c.cutRays(k, equation)
	default:
		return
	}
	if !equation {
		k.cuts++
		c.overflowed = c.overflowed || k.cuts > maxCuts
	}
}

// halveLine slides the other generators along a line into the form's hyperplane, and keeps half of that line or none.
func (c *cutter) halveLine(k *wordCone, line int, equation bool) {
	pivot, product := k.generators[line], c.products[line]
	sign := product>>63 | 1
	for i, g := range k.generators {
		if i != line && c.products[i] != 0 {
			k.generators[i] = c.combine(sign*product, g, -sign*c.products[i], pivot)
		}
		if k.generators[i].tight = g.tight; !equation {
			k.generators[i].tight = g.tight.with(k.cuts)
		}
	}
	k.generators = slices.Delete(k.generators, line, line+1)
	k.lines--
	if !equation {
		ray := c.combine(sign, pivot, 0, pivot)
		ray.tight = cutSet{lowBits(k.cuts), lowBits(max(0, k.cuts-64))}
		k.generators = append(k.generators, ray)
		k.pointed++
	}
}

// cutRays replaces the rays that are cut off by the points where their edges cross the hyperplane.
func (c *cutter) cutRays(k *wordCone, equation bool) {
	if len(c.above) == 0 || len(c.below) == 0 {
		k.thin = k.thin || !equation || !c.leavesFacet(k)
	}
	c.crossings = c.crossings[:0]
	c.work += int64(len(c.above) * len(c.below) * (8 + len(k.generators)/2))
	for _, i := range c.below {
		for _, j := range c.above {
			common := k.generators[i].tight.meet(k.generators[j].tight)
			if common.size() >= k.pointed-2 && k.isEdge(common) {
				crossing := c.combine(c.products[j], k.generators[i], -c.products[i], k.generators[j])
				crossing.tight = common
				c.crossings = append(c.crossings, crossing)
			}
		}
	}
	kept := k.generators[:k.lines]
	for i := k.lines; i < len(k.generators); i++ {
		if g := k.generators[i]; c.products[i] == 0 {
			c.crossings = append(c.crossings, g)
		} else if c.products[i] > 0 && !equation {
			kept = append(kept, g)
		}
	}
	for _, g := range c.crossings {
		if !equation {
			g.tight = g.tight.with(k.cuts)
		}
		kept = append(kept, g)
	}
	if k.generators = kept; equation {
		k.pointed--
	}
}

// isEdge reports whether only two rays lie on some inequalities.
func (k *wordCone) isEdge(common cutSet) bool {
	rays := 0
	for i := k.lines; i < len(k.generators) && rays <= 2; i++ {
		if common.within(k.generators[i].tight) {
			rays++
		}
	}
	return rays == 2
}

// leavesFacet reports whether the rays of product 0 make a facet: no inequality that vanishes at them all does at
// only some of the others.
func (c *cutter) leavesFacet(k *wordCone) bool {
	face := cutSet{lowBits(64), lowBits(64)}
	whole := face
	for i := k.lines; i < len(k.generators); i++ {
		if whole = whole.meet(k.generators[i].tight); c.products[i] == 0 {
			face = face.meet(k.generators[i].tight)
		}
	}
	for i := k.lines; i < len(k.generators); i++ {
		if c.products[i] != 0 && !face.meet(k.generators[i].tight).within(whole) {
			return false
		}
	}
	return true
}
