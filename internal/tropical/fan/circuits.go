package fan

// An element of a reduced basis is one monomial less its normal form, whose monomials are independent modulo the ideal.
// So it is the only relation among its monomials, and follows from their normal forms for any one order. The walk need
// keep no coefficient, and only one basis is ever computed at further primes.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// circuits returns the ideal's polynomial on each list of monomials, by ascending degree. Over the rationals it has
// coprime integers for coefficients, and modulo a prime it is monic.
func circuits(tk *task.Task, exact domain.Ideal, supports [][]int32) (found []poly.Q) {
	if len(supports) == 0 {
		return nil
	}
	found = overField(tk, exact, relations(exact.Unknowns, supports))
	if !slices.EqualFunc(found, supports, func(p poly.Q, exps []int32) bool { return slices.Equal(p.Exps, exps) }) {
		task.Leave(task.Contradicted, "the ideal has no polynomial on the monomials of an element of a basis")
	}
	slices.SortFunc(found, poly.Compare)
	return found
}

// overField follows a recipe over the ideal's own field.
func overField(tk *task.Task, exact domain.Ideal, recipe groebner.Recipe) []poly.Q {
	if exact.Prime == 0 {
		return poly.Each(groebner.OverRationals(tk, exact.Generators, recipe), poly.Normal)
	}
	images, _ := groebner.AtPrime(groebner.NewCertainSession(tk, modular.NewField(tk, exact.Prime)), exact.Generators, recipe)
	return poly.Each(images, func(p poly.P) poly.Q { return nearZero(p, int64(exact.Prime)) })
}

func nearZero(p poly.P, prime int64) poly.Q {
	q := poly.Q{Vars: p.Vars}
	for k, residue := range p.Coefs {
		c := int64(residue)
		if c > prime/2 {
			c -= prime
		}
		if c != 0 {
			q.Append(p.Exp(k), big.NewRat(c, 1))
		}
	}
	return q
}

// relations returns the recipe for a monic relation among each list of monomials. It gives none unless each has just one.
func relations(vars int, supports [][]int32) groebner.Recipe {
	var monomials []poly.P
	places, members := map[string]int{}, make([][]int, len(supports))
	for i, exps := range supports {
		for exp := range slices.Chunk(exps, vars) {
			key := string(poly.Key(nil, exp))
			if _, known := places[key]; !known {
				places[key], monomials = len(monomials), append(monomials, poly.P{Vars: vars, Exps: exp, Coefs: []uint32{1}})
			}
			members[i] = append(members[i], places[key])
		}
	}
	return func(s *groebner.Session, generators []poly.P) []poly.P {
		forms := s.NormalForms(groebner.Order{}, ideal.Degrevlex(s, generators), monomials)
		columns, width := numberMonomials(forms)
		found, place := make([]poly.P, len(supports)), make([]int, width)
		for i, own := range members {
			s.Task().Poll()
			coefficients, ok := relation(s.Field, rowsOf(own, forms, columns, place))
			if !ok {
				return nil
			}
			found[i] = poly.P{Vars: vars, Exps: supports[i], Coefs: coefficients}
		}
		return found
	}
}

// numberMonomials returns a number for each term, which is the same for equal monomials, and how many there are.
func numberMonomials(polys []poly.P) (columns [][]int, width int) {
	numbers, columns := map[string]int{}, make([][]int, len(polys))
	var key []byte
	for i, p := range polys {
		for k := range p.Len() {
			key = poly.Key(key, p.Exp(k))
			number, known := numbers[string(key)]
			if !known {
				number, numbers[string(key)] = len(numbers), len(numbers)
			}
			columns[i] = append(columns[i], number)
		}
	}
	return columns, len(numbers)
}

// rowsOf returns some forms as dense rows on their own monomials. It leaves place as it finds it, full of zeros.
func rowsOf(members []int, forms []poly.P, columns [][]int, place []int) [][]uint64 {
	var used []int
	for _, m := range members {
		for _, column := range columns[m] {
			if place[column] == 0 {
				used = append(used, column)
				place[column] = len(used)
			}
		}
	}
	rows := make([][]uint64, len(members))
	for i, m := range members {
		rows[i] = make([]uint64, len(used))
		for k, column := range columns[m] {
			rows[i][place[column]-1] = uint64(forms[m].Coefs[k])
		}
	}
	for _, column := range used {
		place[column] = 0
	}
	return rows
}

// relation returns the combination of the rows that is 0 and has the first once, if the others are independent.
func relation(f *modular.Field, rows [][]uint64) ([]uint32, bool) {
	span := f.NewSpan()
	for _, row := range rows[1:] {
		if _, independent := span.Add(row); !independent {
			return nil, false
		}
	}
	coordinates, ok := span.Coordinates(rows[0])
	coefficients := []uint32{1}
	for _, c := range coordinates {
		coefficients = append(coefficients, uint32(f.Neg(c)))
	}
	return coefficients, ok
}
