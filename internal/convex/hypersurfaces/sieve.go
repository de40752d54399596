package hypersurfaces

// Most edges are ruled out without a cut, by signs alone. If a neighbour of a term is nowhere above it on a cone, the
// term can be least only on the face where the two are level. That face is smaller, so the argument repeats.

import (
	"math/bits"
	"slices"
)

// lanes is a set of a node's generators. Generator i has bit i mod 64, so that a large cone loses only sharpness.
type lanes = uint64

// comparison is how one end of an edge stands to the other: where it is somewhere lower, and somewhere not higher.
type comparison struct{ lower, notHigher lanes }

// narrowed returns what is left of a face where this end is to be least.
func (c comparison) narrowed(face lanes) lanes {
	if c.lower&face == 0 {
		return face & c.notHigher
	}
	return face
}

// sieve is the comparisons of one polynomial's terms on the current node.
type sieve struct {
	polynomial
	all, finite lanes
	columns     []int64
	sides       [][2]comparison // of each edge's ends
	regions     []lanes         // where each term may be least
	common      bitset
}

// prepareSieve is called once for each node.
func (w *worker) prepareSieve() {
	n, s := w.current(), &w.sieve
	s.all, s.finite = lowBits(len(n.generators)), 0
	for i := range n.generators {
		if w.isFinite(n, i) {
			s.finite |= 1 << (i & 63)
		}
	}
}

// compare fills the sieve for a polynomial.
func (w *worker) compare(p polynomial) {
	n, s := w.current(), &w.sieve
	terms, edges := p.endTerm-p.firstTerm, w.edges[p.firstEdge:p.endEdge]
	s.polynomial, s.sides = p, append(s.sides[:0], make([][2]comparison, len(edges))...)
	for first := 0; first < len(n.generators); first += 64 {
		chunk := n.generators[first:min(first+64, len(n.generators))]
		size, lines := len(chunk), lowBits(max(0, n.lines-first))
		s.columns = slices.Grow(s.columns[:0], terms*size)[:terms*size]
		for i, g := range chunk {
			for t, x := range w.valuesOf(g)[p.firstTerm:p.endTerm] {
				s.columns[t*size+i] = x
			}
		}
		for k := range edges {
			lower, higher := signs(s.columns[(edges[k].from-p.firstTerm)*size:][:size], s.columns[(edges[k].to-p.firstTerm)*size:][:size])
			both, side := (lower|higher)&lines, &s.sides[k]
			side[0] = comparison{side[0].lower | lower | both, side[0].notHigher | lowBits(size)&^higher | both}
			side[1] = comparison{side[1].lower | higher | both, side[1].notHigher | lowBits(size)&^lower | both}
		}
	}
	s.regions = s.regions[:0]
	for t := p.firstTerm; t < p.endTerm; t++ {
		s.regions = append(s.regions, w.whereLeast(t, s.all))
	}
	w.work += int64(len(edges) * (20 + 2*len(n.generators)))
}

// signs returns where x is less than y, and where it is greater.
func signs(x, y []int64) (less, greater lanes) {
	y = y[:len(x)]
	for i := len(x) - 1; i >= 0; i-- {
		difference := x[i] - y[i]
		less, greater = less<<1|uint64(difference)>>63, greater<<1|uint64(-difference)>>63
	}
	return less, greater
}

// whereLeast narrows a face by the neighbours of a term.
func (w *worker) whereLeast(t int, face lanes) lanes {
	s := &w.sieve
	for _, e := range w.terms[t].edges {
		side := 0
		if w.edges[e].to == t {
			side = 1
		}
		face = s.sides[e-s.firstEdge][side].narrowed(face)
	}
	return face
}

// reach returns a face of the current node that holds its part in the normal cone of an edge.
func (w *worker) reach(e int) lanes {
	s, from, to := &w.sieve, w.edges[e].from, w.edges[e].to
	face := s.regions[from-s.firstTerm] & s.regions[to-s.firstTerm]
	for before := s.all; face != before && face != 0; {
		before, face = face, w.whereLeast(from, w.whereLeast(to, face))
	}
	return face
}

// isSpent reports whether nothing is left to find on a face: it is empty, or lies in the cone of an edge that is dead.
func (w *worker) isSpent(face lanes) bool {
	n, s := w.current(), &w.sieve
	if face&s.finite == 0 || face == s.all {
		return face&s.finite == 0
	}
	s.common = append(s.common[:0], w.holdingOf(n.generators[bits.TrailingZeros64(face)])...)
	for rest := face; rest != 0; rest &= rest - 1 {
		for i := bits.TrailingZeros64(rest); i < len(n.generators); i += 64 {
			s.common.meet(w.holdingOf(n.generators[i]))
		}
	}
	return !s.common.within(n.alive)
}
