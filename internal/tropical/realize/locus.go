package realize

// A constructible set is its closure, less the closure of what that adds, plus the closure of what this takes away
// wrongly, and so on: Brunat and Montes, "Computing the canonical representation of constructible sets". So the
// pieces depend on the set alone, and not on the orders and primes that led to it.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/tropical/curve"
)

// Piece is the zeros of a prime outside those of some smaller ones.
type Piece struct {
	decomposition.Prime
	Without []decomposition.Prime
}

// Locus is a constructible set of parameters.
type Locus struct {
	Components []decomposition.Prime // of its closure
	Pieces     []Piece
}

// visit is a prime that waits to be judged by one of several searches.
type visit struct {
	decomposition.Prime
	search int
}

func visits(primes []decomposition.Prime) []visit {
	out := make([]visit, len(primes))
	for i, p := range primes {
		out[i].Prime = p
	}
	return out
}

// descend returns the largest primes, from the start down, that step accepts. For the others step names the smaller
// primes to go on with. Whatever lies within a prime that has been accepted is never looked at.
func (family *Family) descend(start []visit, step func(visit) (accepted bool, next []decomposition.Prime)) []decomposition.Prime {
	var found []decomposition.Prime
	waiting := make([][]visit, family.params+1)
	for _, v := range start {
		waiting[v.Dimension] = append(waiting[v.Dimension], v)
	}
	for dimension := family.params; dimension >= 0; dimension-- {
		level := waiting[dimension]
		compare := func(a, b visit) int {
			if c := decomposition.ComparePrimes(a.Prime, b.Prime); c != 0 {
				return c
			}
			return a.search - b.search
		}
		slices.SortFunc(level, compare)
		level = slices.CompactFunc(level, func(a, b visit) bool { return compare(a, b) == 0 })
		accepted, next := make([]bool, len(level)), make([][]decomposition.Prime, len(level))
		family.tk.Parallel(len(level), func(i int) {
			if !slices.ContainsFunc(found, func(p decomposition.Prime) bool { return level[i].Within(family.tk, p) }) {
				accepted[i], next[i] = step(level[i])
			}
		})
		for i, v := range level {
			if accepted[i] {
				found = append(found, v.Prime)
			}
			for _, p := range next[i] {
				waiting[p.Dimension] = append(waiting[p.Dimension], visit{p, v.search})
			}
		}
	}
	return decomposition.Maximal(family.tk, found)
}

// holding returns the closure of the points of the primes at which all conditions hold. Each prime that one condition
// leaves is judged by all of them anew, which is the repetition of Algorithms 3.13 and 5.1.
func (family *Family) holding(primes []decomposition.Prime, conditions []condition) []decomposition.Prime {
	return family.descend(visits(primes), func(v visit) (bool, []decomposition.Prime) {
		var failed func() []decomposition.Prime
		for _, judge := range conditions {
			// An image cuts deeper than leading coefficients do.
			if verdict := judge(v.Prime); !verdict.holds && verdict.vacuous {
				return false, verdict.exceptions()
			} else if !verdict.holds && failed == nil {
				failed = verdict.exceptions
			}
		}
		if failed != nil {
			return false, failed()
		}
		return true, nil
	})
}

// failing returns the closure of the points of a prime at which some condition fails. Each has a search of its own,
// so that one condition's exceptions are not cut up by another's.
func (family *Family) failing(prime decomposition.Prime, conditions []condition) []decomposition.Prime {
	start := make([]visit, len(conditions))
	for i := range start {
		start[i] = visit{prime, i}
	}
	return family.descend(start, func(v visit) (bool, []decomposition.Prime) {
		verdict := conditions[v.search](v.Prime)
		if !verdict.holds {
			return true, nil
		}
		return false, verdict.exceptions()
	})
}

// locus returns the points at which all conditions hold, given its components. It shows found each stage of it.
func (family *Family) locus(components []decomposition.Prime, conditions []condition, found func(Locus)) Locus {
	locus := Locus{Components: components}
	found(locus)
	for level := components; len(level) > 0; {
		var removed []decomposition.Prime
		for _, prime := range level {
			without := family.failing(prime, conditions)
			if !slices.ContainsFunc(locus.Pieces, func(p Piece) bool { return decomposition.ComparePrimes(p.Prime, prime) == 0 }) {
				locus.Pieces = append(slices.Clip(locus.Pieces), Piece{prime, without})
				found(locus)
			}
			removed = append(removed, without...)
		}
		level = family.holding(decomposition.Maximal(family.tk, removed), conditions)
	}
	return locus
}

// Realize returns the parameters whose fibre is a curve with at least these rays and multiplicities, or if exactly
// is set, with just these. It shows found the closure, and then each longer list of pieces.
func (family *Family) Realize(rays []curve.Ray, exactly bool, found func(Locus)) Locus {
	var conditions []condition
	for _, ray := range rays {
		conditions = append(conditions, family.hasRay(ray))
	}
	// Every further ray of a balanced fan would add to the degree.
	var degree *big.Int
	if exactly {
		degree = big.NewInt(curve.Degree(rays))
	}
	conditions = append(conditions, family.atMostCurve(degree))
	return family.locus(family.holding([]decomposition.Prime{family.base}, conditions), conditions, found)
}
