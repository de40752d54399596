package torus

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/polygon"
	"github.com/tropos/tropos/internal/ring/poly"
)

// The tropical variety of finitely many points over a field of rational functions. A Newton polygon gives the
// valuations of one monomial at all the points, but does not say which belong to one point. So the coordinates are
// matched one at a time, by the valuations of small monomials in them.

// cluster is some points of one valuation.
type cluster struct {
	valuation []*big.Rat
	points    int
}

// weigh returns the valuation of a monomial.
func (c cluster) weigh(exp []int32) *big.Rat {
	var sum, term big.Rat
	for j, x := range exp {
		if x != 0 {
			sum.Add(&sum, term.Mul(term.SetInt64(int64(x)), c.valuation[j]))
		}
	}
	return &sum
}

// Valuer finds the valuations on finite fibres, where those of the base variables are given.
type Valuer struct {
	vars, degree int // of a fibre
	// characteristic returns a polynomial in the base and a monomial whose roots are that monomial's values.
	characteristic func(exp []int32) poly.P
	known          map[string]poly.P
}

// NewValuer takes the size of a fibre, and the way to the terms of a characteristic polynomial that can be initial.
func NewValuer(vars, degree int, characteristic func(exp []int32) poly.P) *Valuer {
	return &Valuer{vars, degree, characteristic, map[string]poly.P{}}
}

// Polynomial returns those terms for a monomial.
func (v *Valuer) Polynomial(exp []int32) poly.P {
	key := string(poly.Key(nil, exp))
	if _, ok := v.known[key]; !ok {
		v.known[key] = v.characteristic(exp)
	}
	return v.known[key]
}

// slopes returns the valuations of a monomial, from the Newton polygon.
func (v *Valuer) slopes(exp []int32, base vector) []cluster {
	p, orders := v.Polynomial(exp), make([]*lattice.Int, v.degree+1)
	for i := range p.Len() {
		if k, order := p.Exp(i)[len(base)], base.Weigh(p.Exp(i)[:len(base)]); orders[k] == nil || order.Cmp(*orders[k]) < 0 {
			orders[k] = &order
		}
	}
	if orders[0] == nil {
		Unlucky("a fibre left the torus")
	}
	var slopes []cluster
	for _, s := range polygon.Slopes(orders) {
		slopes = append(slopes, cluster{[]*big.Rat{s.Valuation}, s.Roots})
	}
	return slopes
}

// clusters returns the valuations of the first coordinates of the points.
func (v *Valuer) clusters(base vector, coordinates int) []cluster {
	found := []cluster{{points: v.degree}}
	for k := range coordinates {
		found = v.extend(found, k, base)
	}
	return found
}

// tally says that some candidates have so many points together.
type tally struct {
	members []int
	points  int
}

// extend adds coordinate k to the clusters.
func (v *Valuer) extend(earlier []cluster, k int, base vector) []cluster {
	var candidates []cluster
	var tallies []tally
	own := v.slopes(v.variable(k), base)
	for _, c := range earlier {
		t := tally{points: c.points}
		for _, s := range own {
			t.members = append(t.members, len(candidates))
			candidates = append(candidates, cluster{slices.Concat(c.valuation, s.valuation), -1})
		}
		tallies = append(tallies, t)
	}
	return v.match(candidates, tallies, k, base)
}

func (v *Valuer) variable(k int) []int32 {
	exp := make([]int32, v.vars)
	exp[k] = 1
	return exp
}

// match counts the points of candidates for the coordinates up to k, by monomials that hold the last one.
func (v *Valuer) match(candidates []cluster, tallies []tally, k int, base vector) []cluster {
	exp := v.variable(k)
	// The draws only decide how soon the matching is found.
	rng := rand.New(rand.NewPCG(uint64(k), 0))
	for attempt := 0; ; attempt++ {
		tallies = append(tallies, talliesOf(candidates, exp[:k+1], v.slopes(exp, base))...)
		open := settle(candidates, tallies)
		if len(open) == 0 {
			return slices.DeleteFunc(candidates, func(c cluster) bool { return c.points == 0 })
		}
		varying := slices.DeleteFunc(poly.Variables(0, k), func(j int) bool {
			return !slices.ContainsFunc(open, func(c cluster) bool { return c.valuation[j].Cmp(open[0].valuation[j]) != 0 })
		})
		if len(varying) == 0 {
			Unlucky("valuations cannot be matched")
		}
		clear(exp)
		exp[k] = 1 + rng.Int32N(1+int32(attempt/3))
		for range 1 + attempt/2 {
			exp[varying[rng.IntN(len(varying))]]++
		}
	}
}

// talliesOf groups the candidates by the valuation of a monomial.
func talliesOf(candidates []cluster, exp []int32, slopes []cluster) []tally {
	tallies, places := make([]tally, 1+len(slopes)), map[string]int{}
	for i, s := range slopes {
		places[s.valuation[0].String()], tallies[1+i].points = 1+i, s.points
	}
	for i, c := range candidates {
		t := &tallies[places[c.weigh(exp).String()]]
		t.members = append(t.members, i)
	}
	return tallies
}

// settle fills in the counts that the tallies force, and returns the candidates that are still open.
func settle(candidates []cluster, tallies []tally) []cluster {
	for changed := true; changed; {
		changed = false
		for _, t := range tallies {
			var open []int
			for _, i := range t.members {
				if candidates[i].points < 0 {
					open = append(open, i)
				} else {
					t.points -= candidates[i].points
				}
			}
			if t.points < 0 || t.points > 0 && len(open) == 0 {
				Unlucky("valuations cannot be matched")
			}
			if len(open) == 1 || t.points == 0 {
				for _, i := range open {
					candidates[i].points, changed = t.points, true
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(candidates), func(c cluster) bool { return c.points >= 0 })
}

// PointsAt returns the number of points whose first coordinates have the given valuations, which occur each alone.
func (v *Valuer) PointsAt(base, valuations vector) int {
	if v.degree == 1 {
		return 1
	}
	for _, c := range v.clusters(base, len(valuations)) {
		if slices.EqualFunc(c.valuation, valuations, func(a *big.Rat, b lattice.Int) bool { return a.IsInt() && a.Num().Cmp(b.Big()) == 0 }) {
			return c.points
		}
	}
	return 0
}
