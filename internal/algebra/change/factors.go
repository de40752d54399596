package change

import (
	"slices"

	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Factors returns those of a polynomial over the rationals that are no units on the torus.
func Factors(tk *task.Task, d domain.Domain, g poly.Q) []factor.Power {
	return slices.DeleteFunc(factor.Multivariate(tk, g), func(f factor.Power) bool {
		return f.Base.Len() == 1 || f.Base.Pick(d.UnknownVariables()).Degree() == 0
	})
}

// maxSplits bounds the ideals that Split returns.
const maxSplits = 64

// Split returns ideals that take one factor of each generator, the fewest factors first, or nil if they are too
// many. The zeros in the torus are the union of theirs.
func Split(tk *task.Task, ideal domain.Ideal) [][]poly.Q {
	var factors []poly.Q
	choices := [][]int{nil}
	for _, g := range ideal.Generators {
		var own []int
		for _, f := range Factors(tk, ideal.Domain, g) {
			i := slices.IndexFunc(factors, func(p poly.Q) bool { return poly.Equal(p, f.Base) })
			if i < 0 {
				i, factors = len(factors), append(factors, f.Base)
			}
			own = append(own, i)
		}
		var next [][]int
		for _, chosen := range choices {
			if slices.ContainsFunc(own, func(i int) bool { return slices.Contains(chosen, i) }) {
				next = append(next, chosen)
				continue
			}
			for _, i := range own {
				next = append(next, append(slices.Clip(chosen), i))
			}
		}
		slices.SortStableFunc(next, func(a, b []int) int { return len(a) - len(b) })
		choices = nil
		for _, chosen := range next {
			within := func(smaller []int) bool {
				return !slices.ContainsFunc(smaller, func(i int) bool { return !slices.Contains(chosen, i) })
			}
			if !slices.ContainsFunc(choices, within) {
				choices = append(choices, chosen)
			}
		}
		if len(choices) > maxSplits {
			return nil
		}
	}
	ideals := make([][]poly.Q, len(choices))
	for k, chosen := range choices {
		for _, i := range chosen {
			ideals[k] = append(ideals[k], factors[i])
		}
	}
	return ideals
}
