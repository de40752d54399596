// Package realize finds the members of a family whose tropical curves have given rays: Tripoli, "An algorithm for the
// tropical realizability problem for families of curves". Rays are in the min convention.
//
// The paper cuts the parameters down by minors of Macaulay matrices, and ends with the locus's closure. Here each
// condition is judged at the generic point of one prime of the parameters at a time, together with the smaller primes
// outside which every point shares that verdict. Descending through those gives the locus itself.
package realize

import (
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Family is an ideal in unknowns and then parameters, of whose fibres only the torus parts count.
type Family struct {
	tk               *task.Task
	unknowns, params int // a number field's generator is the last parameter
	fibres           domain.Domain
	generators       []poly.Q
	base             decomposition.Prime

	primes memo[[]decomposition.Prime]
	judged atomic.Int64
}

// NewFamily returns the family of an ideal over its parameters.
func NewFamily(tk *task.Task, of domain.Ideal) *Family {
	family := &Family{tk: tk, unknowns: of.Unknowns, params: of.Vars() - of.Unknowns, fibres: of.Domain}
	family.fibres.Params, family.base.Dimension = 0, of.Params
	if of.Minimal != nil {
		minimal := poly.Univariate(of.Minimal.Rats(big.NewInt(1))).Spread(family.params, []int{family.params - 1})
		family.base.Basis = ideal.Basis(tk, []poly.Q{minimal})
	}
	family.generators = poly.Each(of.Generators, func(p poly.Q) poly.Q { return poly.Collect(p.Strip(of.UnknownVariables()...)) })
	return family
}

// memo computes each value once, however many goroutines ask for it.
type memo[T any] struct{ values sync.Map }

func (m *memo[T]) get(polys []poly.Q, compute func() T) T {
	value, _ := m.values.LoadOrStore(key(polys), sync.OnceValue(compute))
	return value.(func() T)()
}

func key(polys []poly.Q) string {
	var text []byte
	for _, p := range polys {
		for i, c := range p.Coefs {
			text = append(text, poly.Key(nil, p.Exp(i))...)
			text = append(append(text, c.RatString()...), ',')
		}
		text = append(text, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff) // longer than any exponent
	}
	return string(text)
}

func (family *Family) parameters() []int {
	return poly.Variables(family.unknowns, family.unknowns+family.params)
}

// restrict returns the generators of the family over a prime.
func (family *Family) restrict(over decomposition.Prime) []poly.Q {
	spread := func(p poly.Q) poly.Q { return p.Spread(family.unknowns+family.params, family.parameters()) }
	return append(poly.Each(over.Basis, spread), family.generators...)
}

// torusFibre returns the closure of the generic fibre's torus part.
func (family *Family) torusFibre(over decomposition.Prime) *fibre {
	return newFibre(family.tk, over, family.unknowns, family.restrict(over), ideal.Saturate(poly.Variables(0, family.unknowns)))
}

// components returns the primes of a closed subset of a prime's zeros.
func (family *Family) components(over decomposition.Prime, where closed) []decomposition.Prime {
	parts := make([][]decomposition.Prime, len(where))
	family.tk.Parallel(len(where), func(i int) {
		generators := slices.Concat(over.Basis, where[i])
		parts[i] = family.primes.get(generators, func() []decomposition.Prime { return decomposition.MinimalPrimes(family.tk, family.params, generators) })
	})
	primes := decomposition.Maximal(family.tk, slices.Concat(parts...))
	if len(primes) > 0 && primes[0].Dimension >= over.Dimension {
		panic("a generic fibre specialises nowhere")
	}
	return primes
}

// verdict says whether a condition holds at the generic point of a prime. Every point of the prime outside the
// exceptions, which are smaller primes, has the same verdict.
type verdict struct {
	holds      bool
	vacuous    bool // it fails since nothing is there to count, so the exceptions are an image: Algorithm 2.3
	exceptions func() []decomposition.Prime
}

// condition judges primes.
type condition func(over decomposition.Prime) verdict

// remember makes a condition of a judge that is asked once about each prime, and for its exceptions only on demand.
func (family *Family) remember(judge func(over decomposition.Prime) (holds, vacuous bool, exceptions func() closed)) condition {
	verdicts := new(memo[verdict])
	return func(over decomposition.Prime) verdict {
		return verdicts.get(over.Basis, func() verdict {
			holds, vacuous, exceptions := judge(over)
			family.tk.Report("generic fibres", int(family.judged.Add(1)), 0)
			return verdict{holds, vacuous, sync.OnceValue(func() []decomposition.Prime { return family.components(over, exceptions()) })}
		})
	}
}

// atMostCurve is the condition that the torus part has no surface, and if degree is not nil, that its curves have no
// greater degree than that. It stands for Algorithm 3.7.
func (family *Family) atMostCurve(degree *big.Int) condition {
	small := func(d int, n *big.Int) bool { return d < 1 || d == 1 && (degree == nil || n.Cmp(degree) <= 0) }
	// What holds off a set of the whole base holds off it on every prime, which spares most of them a basis.
	onBase := sync.OnceValue(func() closed {
		if f := family.torusFibre(family.base); small(f.dimension, f.degree) {
			return f.grows(small)
		}
		return closed{nil}
	})
	return family.remember(func(over decomposition.Prime) (bool, bool, func() closed) {
		if !slices.ContainsFunc(onBase(), func(polys []poly.Q) bool { return poly.InIdeal(family.tk, over.Basis, polys...) }) {
			return true, false, onBase
		}
		f := family.torusFibre(over)
		if small(f.dimension, f.degree) {
			return true, false, func() closed { return f.grows(small) }
		}
		return false, false, f.changes
	})
}

// neverCurve reports that there are too few equations for any fibre to be a curve, by Krull's theorem.
func (family *Family) neverCurve() bool {
	equations := 0
	for _, p := range family.generators {
		if p.Resize(family.unknowns).Degree() > 0 {
			equations++
		}
	}
	return equations < family.unknowns-1
}
