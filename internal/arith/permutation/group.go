// Package permutation computes with groups of permutations of coordinates, without listing a group or an orbit.
//
// A group is a chain of stabilisers, found as in Knuth, "Efficient representation of perm groups", after Sims.
package permutation

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/run/task"
)

// Permutation sends i to its entry i.
type Permutation = []int

// Identity returns the permutation of n points that moves none.
func Identity(n int) Permutation {
	p := make(Permutation, n)
	for i := range p {
		p[i] = i
	}
	return p
}

// Inverse returns the permutation that undoes p.
func Inverse(p Permutation) Permutation { return Apply(p, Identity(len(p))) }

// Apply moves entry i of a list to place p[i]. Entries past the end of p stay, and so a nil p moves none.
func Apply[S ~[]T, T any](p Permutation, list S) S {
	if p == nil {
		return list
	}
	out := slices.Clone(list)
	for i, j := range p {
		out[j] = list[i]
	}
	return out
}

// Images returns what p makes of each point of a list. If that is a permutation too, it is their product.
func Images(p Permutation, points []int) []int {
	out := make([]int, len(points))
	for i, x := range points {
		out[i] = p[x]
	}
	return out
}

// Group does not change, and any number of goroutines may use it.
type Group struct {
	// Generators are those given, without the ones that the earlier generate.
	Generators []Permutation

	degree int
	chain  []*level
}

// level is the subgroup that fixes the bases of the levels before it.
type level struct {
	base       int
	generators []Permutation
	orbit      []int         // of the base
	to, from   []Permutation // for each point of the orbit, an element that takes the base there, and its inverse
	labels     []uint64      // for each point, a hash of its orbit under the next level
}

// NewGroup returns the group that some permutations generate. Each fixes the points from its length up to the degree.
func NewGroup(tk *task.Task, degree int, generators []Permutation) *Group {
	g := &Group{degree: degree}
	for _, p := range generators {
		if p = g.padded(p); g.add(tk, 0, p) {
			g.Generators = append(g.Generators, p)
		}
	}
	for k, l := range g.chain {
		orbits := Identity(degree)
		for i := 0; k+1 < len(g.chain) && i < len(g.chain[k+1].generators); i++ {
			join(orbits, g.chain[k+1].generators[i])
		}
		for x := range degree {
			l.labels = append(l.labels, scramble(uint64(1+find(orbits, x)))|1)
		}
	}
	return g
}

func (g *Group) padded(p Permutation) Permutation {
	return slices.Concat(p, Identity(g.degree)[len(p):])
}

// IsTrivial reports whether the group has one element.
func (g *Group) IsTrivial() bool { return len(g.chain) == 0 }

// Order returns the number of elements.
func (g *Group) Order() *big.Int {
	order := big.NewInt(1)
	for _, l := range g.chain {
		order.Mul(order, big.NewInt(int64(len(l.orbit))))
	}
	return order
}

// Contains reports whether a list is an element, which may leave out the last points.
func (g *Group) Contains(p Permutation) bool {
	return len(p) <= g.degree && slices.Equal(slices.Sorted(slices.Values(p)), Identity(len(p))) && g.sifts(0, g.padded(p))
}

func (g *Group) sifts(k int, p Permutation) bool {
	for _, l := range g.chain[k:] {
		switch x := p[l.base]; {
		case l.from[x] == nil:
			return false
		case x != l.base:
			p = Images(l.from[x], p)
		}
	}
	return slices.IsSorted(p)
}

// add makes p an element of level k, and reports whether it was none.
func (g *Group) add(tk *task.Task, k int, p Permutation) bool {
	if tk.Poll(); g.sifts(k, p) {
		return false
	}
	if k == len(g.chain) {
		l := &level{to: make([]Permutation, g.degree), from: make([]Permutation, g.degree)}
		for p[l.base] == l.base {
			l.base++
		}
		l.orbit, l.to[l.base], l.from[l.base] = []int{l.base}, Identity(g.degree), Identity(g.degree)
		g.chain = append(g.chain, l)
	}
	l := g.chain[k]
	l.generators = append(l.generators, p)
	for i, known := 0, len(l.orbit); i < len(l.orbit); i++ {
		generators := l.generators
		if i < known {
			generators = generators[len(generators)-1:]
		}
		for _, s := range generators {
			q := Images(s, l.to[l.orbit[i]])
			if x := q[l.base]; l.to[x] == nil {
				l.orbit, l.to[x], l.from[x] = append(l.orbit, x), q, Inverse(q)
			} else {
				g.add(tk, k+1, Images(l.from[x], q))
			}
		}
	}
	return true
}

// find returns the least point of x's class, in a forest in which each point names a lesser one or itself.
func find(classes []int, x int) int {
	for classes[x] != x {
		classes[x] = classes[classes[x]]
		x = classes[x]
	}
	return x
}

// join puts each point in the class of its image.
func join(classes []int, p Permutation) {
	for x, y := range p {
		if x != y {
			a, b := find(classes, x), find(classes, y)
			classes[max(a, b)] = min(a, b)
		}
	}
}

func scramble(z uint64) uint64 {
	z *= 0x9e3779b97f4a7c15
	z = (z ^ z>>32) * 0x9e3779b97f4a7c15
	return z ^ z>>29
}
