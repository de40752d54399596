package prevariety

// The commonest way in which a cell fails is that two initial forms are the same up to a term, as for x^9 + y + 1 and
// x^9 + y + z. One of the two generators is then replaced by the combination in which those forms cancel. That keeps
// the ideal of the torus and the number of generators.

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// cancellation is two generators, and a term of each that is to cancel along with some others.
type cancellation struct {
	generators, terms [2]int
	cancelled         int
}

// compare puts first what cancels most.
func (c cancellation) compare(d cancellation) int {
	return cmp.Or(d.cancelled-c.cancelled, slices.Compare(c.generators[:], d.generators[:]), slices.Compare(c.terms[:], d.terms[:]))
}

// findCancellation looks for two proportional initial forms. Only rational multiples are taken.
func (t *trial) findCancellation(places [][]int) (cancellation, bool) {
	for j := range places {
		for i := range j {
			if t.Vars() == t.Param(0) && t.areProportional(i, j, places[i], places[j]) {
				return cancellation{[2]int{i, j}, [2]int{places[i][0], places[j][0]}, len(places[i])}, true
			}
		}
	}
	return cancellation{}, false
}

func (t *trial) areProportional(i, j int, first, second []int) bool {
	f, p, q := t.reduction.Field, t.polynomials[i], t.polynomials[j]
	return slices.EqualFunc(first, second, func(a, b int) bool {
		return p[a].Sub(p[first[0]]).Equal(q[b].Sub(q[second[0]])) &&
			f.Mul(uint64(t.residues[i][a]), uint64(t.residues[j][second[0]])) == f.Mul(uint64(t.residues[j][b]), uint64(t.residues[i][first[0]]))
	})
}

// cancel returns the generators with the longer of the two replaced.
func (t *trial) cancel(tk *task.Task, c cancellation) domain.Ideal {
	generators := slices.Clone(t.generators)
	var parts [2]poly.Q
	for side, i := range c.generators {
		exp, coefficient := t.lowestTerm(c.generators[1-side], c.terms[1-side])
		parts[side] = poly.Scale(generators[i].Shift(exp), coefficient)
	}
	replaced := c.generators[1]
	if generators[c.generators[0]].Len() > generators[replaced].Len() {
		replaced = c.generators[0]
	}
	tk.Explain("polytopes: %d terms cancel between generators %d and %d", c.cancelled, 1+c.generators[0], 1+c.generators[1])
	generators[replaced] = poly.Sum(parts[0], poly.Scale(parts[1], big.NewRat(-1, 1))).Strip(poly.Variables(0, t.Vars())...)
	return domain.Ideal{Domain: t.Domain, Generators: generators}
}

// lowestTerm returns the term of generator i that gives a term of its tropical polynomial.
func (s *system) lowestTerm(i, place int) ([]int32, *big.Rat) {
	g, exp := s.generators[i], exponents(s.polynomials[i][place][s.first()-s.Bases():])
	k := 0
	for !slices.Equal(g.Exp(k), exp) {
		k++
	}
	return exp, g.Coefs[k]
}
