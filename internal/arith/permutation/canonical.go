package permutation

// The smallest image of a vector, by a search down the chain: Linton, "Finding the smallest image of a set". Images are
// ordered first by what each level cannot change, which prunes far sooner than the order of the entries: Jefferson,
// Jonauskyte, Pfeiffer and Waldecker, "Minimal and canonical images". Two equal leaves give an element of the
// stabiliser, which prunes as in McKay, "Practical graph isomorphism".

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// Image is the canonical image of a vector: two have the same one if and only if they lie in one orbit.
type Image struct {
	Vector lattice.Vector
	// By takes the vector to its image. It is nil in the trivial group.
	By Permutation
	// Stabiliser generates the elements that fix the vector itself.
	Stabiliser []Permutation

	group *Group
	fixed []int // for each level, the length of an orbit of the stabiliser's own chain
}

// OrbitSize returns the number of the vector's images.
func (m Image) OrbitSize() *big.Int {
	size := m.group.Order()
	for _, k := range m.fixed {
		size.Quo(size, big.NewInt(int64(k)))
	}
	return size
}

// leaf is an element, by the place in the vector that each entry of its image comes from.
type leaf struct {
	source []int
	trace  []uint64 // the invariant of each level
}

type search struct {
	*Group
	tk          *task.Task
	v           lattice.Vector
	hashes      []uint64
	trace       []uint64
	first, best leaf
	found       []Permutation
	fixed       []int
}

// Canonical returns the smallest image of v, in an order that depends on the group's generators alone.
func (g *Group) Canonical(tk *task.Task, v lattice.Vector) Image {
	if g.IsTrivial() {
		return Image{Vector: v, group: g}
	}
	s := &search{Group: g, tk: tk, v: v, hashes: make([]uint64, len(v)), trace: make([]uint64, len(g.chain)), fixed: make([]int, len(g.chain))}
	for i, x := range v {
		word, _ := x.Int64()
		s.hashes[i] = scramble(uint64(word))
	}
	s.descend(0, g.chain[0].to[g.chain[0].base])
	return Image{v.Pick(s.best.source), Inverse(s.best.source), s.found, g, s.fixed}
}

// descend searches below a node of level k. It returns the level at which the search goes on.
func (s *search) descend(k int, source []int) int {
	if k == len(s.chain) {
		return s.reach(source)
	}
	l, onFirstPath := s.chain[k], s.first.source == nil
	children := s.children(k, source)
	if !onFirstPath && !slices.Equal(s.trace[:k+1], s.first.trace[:k+1]) && slices.Compare(s.trace[:k+1], s.best.trace[:k+1]) > 0 {
		return k
	}
	// The orbits of the elements found that fix the path to this node.
	var orbits []int
	joined := 0
	alike := func(x, y int) bool {
		for ; joined < len(s.found); joined++ {
			if a := s.found[joined]; !slices.ContainsFunc(s.chain[:k], func(l *level) bool { return a[source[l.base]] != source[l.base] }) {
				if orbits == nil {
					orbits = Identity(s.degree)
				}
				join(orbits, a)
			}
		}
		return x == y || orbits != nil && find(orbits, source[x]) == find(orbits, source[y])
	}
	for i, x := range children {
		if slices.ContainsFunc(children[:i], func(y int) bool { return alike(x, y) }) {
			continue
		}
		if back := s.descend(k+1, Images(source, l.to[x])); back < k {
			return back
		}
	}
	for i := 0; onFirstPath && i < len(children); i++ {
		if alike(children[0], children[i]) {
			s.fixed[k]++
		}
	}
	return k
}

// children returns the points of a level's orbit that give the greatest entry at its base and then the least
// invariant, which it notes in the trace.
func (s *search) children(k int, source []int) (points []int) {
	l := s.chain[k]
	greatest := s.v[source[l.base]]
	for _, x := range l.orbit {
		if entry := s.v[source[x]]; entry.Cmp(greatest) > 0 {
			greatest = entry
		}
	}
	s.tk.Poll()
	for _, x := range l.orbit {
		if s.v[source[x]].Cmp(greatest) != 0 {
			continue
		}
		var invariant uint64
		for i, y := range l.to[x] {
			invariant += l.labels[i] * s.hashes[source[y]]
		}
		switch {
		case points == nil || invariant < s.trace[k]:
			points, s.trace[k] = append(points[:0], x), invariant
		case invariant == s.trace[k]:
			points = append(points, x)
		}
	}
	return points
}

// reach compares a leaf with the first and the best. If it equals one, all below their common node is known.
func (s *search) reach(source []int) int {
	compare := func(other leaf) int {
		return cmp.Or(slices.Compare(s.trace, other.trace), slices.CompareFunc(source, other.source, func(i, j int) int { return s.v[i].Cmp(s.v[j]) }))
	}
	if s.first.source == nil {
		s.first = leaf{source, slices.Clone(s.trace)}
		s.best = s.first
		return len(s.chain)
	}
	for _, other := range []leaf{s.first, s.best} {
		if compare(other) == 0 {
			s.found = append(s.found, Apply(other.source, source))
			return slices.IndexFunc(s.chain, func(l *level) bool { return source[l.base] != other.source[l.base] })
		}
	}
	if compare(s.best) < 0 {
		s.best = leaf{source, slices.Clone(s.trace)}
	}
	return len(s.chain)
}
