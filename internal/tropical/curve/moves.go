package curve

// An equation A·x + B = 0 in which A or B is a monomial gives x on the whole torus, since neither can vanish there.
// Chains of them leave few free unknowns, and the zeros are an open part of a variety in those. Nothing is
// substituted: the free unknowns only say where to slice, which keeps the degrees small.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// step sets an unknown to a quotient of polynomials in earlier ones.
type step[C any] struct {
	unknown                int
	numerator, denominator poly.Poly[C]
}

// move uses up equations to find unknowns.
type move struct {
	equations []int
	steps     []step[*big.Rat]
	needs     []spread
}

// spread is the range of an unknown's exponents in a polynomial.
type spread struct {
	unknown int
	width   float64
}

func spreads(f poly.Q) (list []spread) {
	for v := range f.Vars {
		if low, high := f.Range(v); high > low {
			list = append(list, spread{v, float64(high - low)})
		}
	}
	return list
}

// degreeOf estimates a polynomial's degree in the free unknowns. It is infinite if one of its own is not yet known.
func degreeOf(list []spread, degrees []float64) (degree float64) {
	for _, s := range list {
		degree += s.width * degrees[s.unknown]
	}
	return degree
}

// solveFor returns the step that an equation gives for an unknown, if it gives one.
func solveFor(f poly.Q, v int) (step[*big.Rat], bool) {
	if _, high := f.Range(v); high != 1 {
		return step[*big.Rat]{}, false
	}
	a, b := f.Select(func(exp []int32) bool { return exp[v] == 1 }), f.Select(func(exp []int32) bool { return exp[v] == 0 })
	return step[*big.Rat]{v, poly.Scale(b, big.NewRat(-1, 1)), a.Strip(v)}, a.Len() == 1 || b.Len() == 1
}

// lowers reports whether the exact method may use an equation to work with lower degrees than the curve's own: it is
// a binomial, or it is not linear and gives an unknown.
func lowers(f poly.Q) bool {
	return f.Len() <= 2 || f.Degree() > 1 && slices.ContainsFunc(spreads(f), func(s spread) bool {
		_, ok := solveFor(f, s.unknown)
		return ok
	})
}

// findMoves takes equations that no unknown divides. Beside single ones it pairs a linear equation in x and y with a
// binomial in x/y, as gluing equations need.
func findMoves(tk *task.Task, equations []poly.Q, ranges [][]spread) (moves []*move) {
	without := func(list []spread, x, y int) []spread {
		return slices.DeleteFunc(slices.Clone(list), func(s spread) bool { return s.unknown == x || s.unknown == y })
	}
	for i, f := range equations {
		tk.Poll()
		for _, s := range ranges[i] {
			if solved, ok := solveFor(f, s.unknown); ok {
				moves = append(moves, &move{[]int{i}, []step[*big.Rat]{solved}, without(ranges[i], s.unknown, -1)})
			}
		}
		if f.Len() != 3 || f.Degree() != 1 || len(ranges[i]) != 2 {
			continue
		}
		x, y := ranges[i][0].unknown, ranges[i][1].unknown
		second, _ := solveFor(f, y)
		for j, g := range equations {
			if ratio, ok := solveFor(g, y); ok && g.Len() == 2 && ratio.numerator.Exp(0)[x] == 1 {
				resultant := poly.Sum(poly.Mul(tk, ratio.numerator, second.denominator),
					poly.Scale(poly.Mul(tk, second.numerator, ratio.denominator), big.NewRat(-1, 1)))
				if first, ok := solveFor(resultant, x); ok {
					moves = append(moves, &move{[]int{i, j}, []step[*big.Rat]{first, second}, without(ranges[j], x, y)})
				}
			}
		}
	}
	return moves
}
