package torus

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxTuples bounds the choices of valuations that are tried one by one.
const maxTuples = 1 << 24

// onPrevariety returns the choices of one valuation for each coordinate at which no generator's initial form is a
// monomial, where variable 0 has its own. It fails if there are too many to try, or their numbers are long.
func onPrevariety(tk *task.Task, generators []poly.P, own int, marginals [][]cluster) (candidates []cluster, ok bool) {
	all, tuples := []*big.Rat{big.NewRat(int64(own), 1)}, 1
	for _, slopes := range marginals {
		tuples = min(tuples*len(slopes), maxTuples+1)
		for _, s := range slopes {
			all = append(all, s.valuation[0])
		}
	}
	whole, _ := modular.CommonDenominator(all)
	if tuples > maxTuples || slices.ContainsFunc(whole, func(x *big.Int) bool { return x.BitLen() > 40 }) ||
		slices.ContainsFunc(generators, func(g poly.P) bool { return g.Degree() > 1<<20 }) {
		return nil, false
	}
	weight, chosen := make([]int64, 1+len(marginals)), make([]*big.Rat, len(marginals))
	weight[0] = whole[0].Int64()
	generators = slices.SortedStableFunc(slices.Values(generators), func(p, q poly.P) int { return p.Len() - q.Len() })
	var choose func(k int, values []*big.Int)
	choose = func(k int, values []*big.Int) {
		if k == len(marginals) {
			if !slices.ContainsFunc(generators, func(g poly.P) bool { return hasOneLeastTerm(g, weight) }) {
				candidates = append(candidates, cluster{slices.Clone(chosen), -1})
			}
			return
		}
		tk.Poll()
		for i, s := range marginals[k] {
			weight[1+k], chosen[k] = values[i].Int64(), s.valuation[0]
			choose(k+1, values[len(marginals[k]):])
		}
	}
	choose(0, whole[1:])
	return candidates, true
}

func hasOneLeastTerm(g poly.P, weight []int64) bool {
	least, alone := int64(0), false
	for k := range g.Len() {
		sum := int64(0)
		for v, x := range g.Exp(k) {
			sum += int64(x) * weight[v]
		}
		if k == 0 || sum <= least {
			least, alone = sum, k == 0 || sum < least
		}
	}
	return alone
}

// pointsAt returns the number of points of a valuation over variable 0, or −1 unless the generators' initial forms tell
// it: they have no zero in the torus, or are a regular sequence there.
func (t Ideal) pointsAt(own int, valuation []*big.Rat) int {
	weight, _ := modular.CommonDenominator(append([]*big.Rat{big.NewRat(int64(own), 1)}, valuation...))
	forms := t.Apply(func(_ *groebner.Session, polys []poly.P) []poly.P {
		return poly.Each(polys, func(g poly.P) poly.P { return g.InitialForm(weight) })
	})
	switch dimension, points := forms.chart().without([]int{0}).zeros(); {
	case dimension < 0:
		return 0
	case dimension == 0 && len(t.Polys()) == len(valuation):
		return int(points.Big().Int64())
	}
	return -1
}

// maxProgram bounds the open candidates of a linear program.
const maxProgram = 256

// exclude gives the count 0 to each candidate that has it in every solution of the tallies without negative counts.
// Few candidates have points, so this leaves far less open than the number of tallies would suggest.
func exclude(tk *task.Task, candidates []cluster, tallies []tally) {
	settle(candidates, tallies)
	open := slices.DeleteFunc(poly.Variables(0, len(candidates)), func(i int) bool { return candidates[i].points >= 0 })
	if len(open) == 0 || len(open) > maxProgram {
		return
	}
	bounds := lattice.Identity(1 + len(open))[1:]
	for _, t := range tallies {
		row := make([]int, 1+len(open))
		row[0] = t.points
		for _, i := range t.members {
			if k, isOpen := slices.BinarySearch(open, i); isOpen {
				row[1+k] = -1
			} else {
				row[0] -= candidates[i].points
			}
		}
		bounds = append(bounds, lattice.NewVector(row...), lattice.NewVector(row...).Neg())
	}
	suspects := slices.Repeat(vector{lattice.One}, len(open))
	for {
		point, outcome := polyhedra.Maximize(tk, suspects, bounds)
		if outcome != polyhedra.Optimal {
			Unlucky("valuations cannot be matched")
		}
		if suspects.Dot(point[1:]).Sign() == 0 {
			break
		}
		for k, x := range point[1:] {
			if x.Sign() > 0 {
				suspects[k] = lattice.Int{}
			}
		}
	}
	for k, suspect := range suspects {
		if suspect.Sign() > 0 {
			candidates[open[k]].points = 0
		}
	}
}

// mostTelling returns the quotient or product of two coordinates that is sure to settle the most open candidates, or
// nil if none settles one. Quotients go first: coordinates mostly share their poles, which then cancel.
func mostTelling(candidates []cluster, tallies []tally) (best []int32) {
	fewest := len(settle(candidates, tallies))
	if fewest == 0 {
		return nil
	}
	vars := len(candidates[0].valuation)
	for _, sign := range []int32{-1, 1} {
		for k := range vars {
			for j := range k {
				exp := make([]int32, vars)
				exp[j], exp[k] = sign, 1
				if left := leftOpen(candidates, append(alike(candidates, exp), tallies...)); left < fewest {
					best, fewest = exp, left
				}
			}
		}
		if best != nil {
			break
		}
	}
	return best
}

// alike groups the candidates by the valuation of a monomial, without counts.
func alike(candidates []cluster, exp []int32) []tally {
	var values []cluster
	for _, c := range candidates {
		values = append(values, cluster{valuation: []*big.Rat{c.weigh(exp)}})
	}
	return talliesOf(candidates, exp, values)
}

// leftOpen counts the candidates that stay open when each tally with one open member settles it.
func leftOpen(candidates []cluster, tallies []tally) int {
	open := map[int]bool{}
	for i, c := range candidates {
		if c.points < 0 {
			open[i] = true
		}
	}
	for before := -1; before != len(open); {
		before = len(open)
		for _, t := range tallies {
			if members := slices.DeleteFunc(slices.Clone(t.members), func(i int) bool { return !open[i] }); len(members) == 1 {
				delete(open, members[0])
			}
		}
	}
	return len(open)
}
