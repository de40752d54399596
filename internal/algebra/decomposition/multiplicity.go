package decomposition

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Component is a minimal prime of an ideal, with the length of the ideal there.
type Component struct {
	Prime
	Multiplicity int
}

// Components returns the minimal primes with their multiplicities, in the order of ComparePrimes.
func Components(tk *task.Task, vars int, generators []poly.Q) []Component {
	return TorusComponents(tk, vars, generators, nil)
}

// TorusComponents returns the components on which none of the listed variables vanishes.
func TorusComponents(tk *task.Task, vars int, generators []poly.Q, variables []int) []Component {
	recipe, units := groebner.Recipe(ideal.Degrevlex), make([]poly.Q, len(variables))
	for i, v := range variables {
		recipe, units[i] = ideal.Saturate(variables), poly.Variable(vars, v)
	}
	basis := groebner.OverRationals(tk, generators, recipe)
	primes := primesOfBasis(tk, vars, basis, len(generators), units)

	// The degree is that of the top components, with multiplicity, which mostly settles them.
	dimension, degree := ideal.Size(tk, vars, basis)
	top, reduced := 0, new(big.Int)
	for ; top < len(primes) && primes[top].Dimension == dimension; top++ {
		_, part := ideal.Size(tk, vars, primes[top].Basis)
		reduced.Add(reduced, part)
	}
	components := make([]Component, len(primes))
	tk.Parallel(len(primes), func(i int) {
		components[i].Prime = primes[i]
		if i >= top || top > 1 && reduced.Cmp(degree) != 0 {
			components[i].Multiplicity = multiplicity(tk, vars, basis, primes[i], primes)
		} else if ratio := new(big.Int).Quo(degree, reduced); ratio.BitLen() <= 30 {
			components[i].Multiplicity = int(ratio.Int64())
		} else {
			task.GiveUp("a multiplicity passes the limit of 2^30")
		}
	})
	return components
}

// multiplicity compares the lengths of the ideal and of one of its minimal primes in a generic finite fibre of that
// prime, once the other components that meet the fibre are saturated away.
func multiplicity(tk *task.Task, vars int, basis []poly.Q, prime Prime, all []Prime) int {
	var separators []poly.Q
	for _, other := range all {
		if other.Dimension >= prime.Dimension && ComparePrimes(other, prime) != 0 && !holdsAny(tk, other.Basis, separators) {
			separators = append(separators, other.Basis[slices.IndexFunc(other.Basis, func(g poly.Q) bool { return !poly.InIdeal(tk, prime.Basis, g) })])
		}
	}
	independent := ideal.Independent(tk, vars, prime.Basis)
	over := &functionField{tk, vars, independent, ideal.Complement(vars, independent)}
	n := len(over.fibre)
	return domain.Lucky(tk, "a fibre that shows a component's multiplicity", func() (int, bool) {
		points := over.points(prime.Basis)
		fibre := over.specialise(anywhere, basis, separators)
		inverses := poly.Each(fibre[1], func(g poly.Q) poly.Q { return ideal.Inverting(nil, g)[0] })
		local := groebner.AtRandomPrime(tk, append(inverses, fibre[0]...), func(s *groebner.Session, polys []poly.P) []poly.P {
			rest := ideal.Degrevlex(s, polys[len(inverses):])
			for _, inverse := range polys[:len(inverses)] {
				rest = ideal.Eliminate(n+1, []int{n})(s, append(poly.ResizeAll(rest, n+1), inverse))
			}
			return rest
		})
		total := length(tk, n, local)
		return total / max(points, 1), total > 0 && points > 0 && total%points == 0
	})
}
