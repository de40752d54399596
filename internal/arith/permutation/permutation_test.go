package permutation

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

// listed is the oracle: all images of a list.
func listed[S ~[]T, T any](generators []Permutation, start S) []S {
	all, seen := []S{start}, map[string]bool{fmt.Sprint(start): true}
	for i := 0; i < len(all); i++ {
		for _, p := range generators {
			if image := Apply(p, all[i]); !seen[fmt.Sprint(image)] {
				seen[fmt.Sprint(image)], all = true, append(all, image)
			}
		}
	}
	return all
}

// onPairs returns the action on the pairs of points.
func onPairs(p Permutation) (q Permutation) {
	for j := range p {
		for i := range j {
			low, high := min(p[i], p[j]), max(p[i], p[j])
			q = append(q, high*(high-1)/2+low)
		}
	}
	return q
}

func TestGroupsAgainstTheirLists(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(1, 2)), task.New(1, 0)
	for trial := range trialtest.Count(200) {
		n := 3 + rng.IntN(4)
		var generators []Permutation
		for range rng.IntN(4) {
			moved := 2 + rng.IntN(n-1)
			p := append(rng.Perm(moved), Identity(n)[moved:]...)
			if trial%2 == 0 {
				p = append(onPairs(p), Images(Identity(n * (n + 1) / 2)[n*(n-1)/2:], p)...)
			}
			generators = append(generators, p)
		}
		if trial%2 == 0 {
			n = n * (n + 1) / 2
		}
		g, elements := NewGroup(tk, n, generators), listed(generators, Identity(n))
		other := rng.Perm(n)
		if g.Order().Int64() != int64(len(elements)) || g.Contains(other) != slices.ContainsFunc(elements, func(p Permutation) bool { return slices.Equal(p, other) }) {
			t.Fatalf("%v: order %v of %d, or %v is misjudged", generators, g.Order(), len(elements), other)
		}
		v := make(lattice.Vector, n)
		for i := range v {
			v[i] = lattice.NewInt(int64(rng.IntN(2+trial%3) / (1 + trial%3/2)))
		}
		orbit, image := listed(generators, v), g.Canonical(tk, v)
		fixing := NewGroup(tk, n, image.Stabiliser).Order().Int64()
		if image.OrbitSize().Int64() != int64(len(orbit)) || int(fixing)*len(orbit) != len(elements) || len(listed(image.Stabiliser, v)) != 1 {
			t.Fatalf("%v: %v has %d images, not %v, and its stabiliser not %d elements", generators, v, len(orbit), image.OrbitSize(), fixing)
		}
		for _, w := range orbit {
			if m := g.Canonical(tk, w); !m.Vector.Equal(image.Vector) || !Apply(m.By, w).Equal(m.Vector) || !g.Contains(m.By) {
				t.Fatalf("%v: %v goes to %v, and %v to %v", generators, v, image.Vector, w, m.Vector)
			}
		}
	}
}

func TestLargeGroupsAreNotListed(t *testing.T) {
	tk := task.New(1, 0)
	symmetric := func(n int) []Permutation {
		return []Permutation{append(Permutation{1, 0}, Identity(n)[2:]...), append(Identity(n)[1:], 0)}
	}
	half := slices.Repeat(lattice.NewVector(0, 1), 20)
	if got := NewGroup(tk, 40, symmetric(40)).Canonical(tk, half).OrbitSize(); got.Cmp(new(big.Int).Binomial(40, 20)) != 0 {
		t.Errorf("there are not %v halves of 40 points", got)
	}
	matching := make(lattice.Vector, 66)
	for i := 0; i < 12; i += 2 {
		matching[(i+1)*i/2+i] = lattice.One
	}
	g := NewGroup(tk, 66, []Permutation{onPairs(symmetric(12)[0]), onPairs(symmetric(12)[1])})
	if got := g.Canonical(tk, matching).OrbitSize(); g.Order().Int64() != 479001600 || got.Int64() != 10395 {
		t.Errorf("12 points have not %v permutations and %v matchings", g.Order(), got)
	}
}
