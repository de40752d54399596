package series

import (
	"sort"

	"github.com/tropos/tropos/internal/arith/modular"
)

// sparseTerms is the number of terms up to which shifted sums beat a product.
const sparseTerms = 8

// Evaluator is a Program modulo one prime. The program's coefficients must be integers.
type Evaluator struct {
	Ring
	program      *Program
	lambda       []uint64
	powers       map[int32][]uint64
	coefficients [][][]uint64 // by output and group, for the terms needed so far
}

// NewEvaluator binds the program to a ring and a value of λ.
func (p *Program) NewEvaluator(r Ring, lambda []uint64) *Evaluator {
	e := &Evaluator{Ring: r, program: p, lambda: lambda, powers: map[int32][]uint64{}}
	for _, out := range p.outputs {
		e.coefficients = append(e.coefficients, make([][]uint64, len(out.groups)))
	}
	return e
}

// reduced returns the coefficients of a group's first count terms.
func (e *Evaluator) reduced(output, index, count int) []uint64 {
	list := e.coefficients[output][index]
	for _, t := range e.program.outputs[output].groups[index].terms[min(e.Len(list), count):count] {
		if e.powers[t.power] == nil {
			e.powers[t.power] = e.Power(e.lambda, uint64(t.power))
		}
		c := e.Int(t.coefficient.Num())
		for _, x := range e.powers[t.power] {
			list = append(list, e.Field.Mul(c, x))
		}
	}
	e.coefficients[output][index] = list
	return list
}

// monomials returns each monomial in y to the precision that the outputs need of it.
func (e *Evaluator) monomials(y []Series, precisions []int) []Series {
	p := e.program
	need := make([]int, len(p.monomials))
	for i, n := range precisions {
		for _, g := range p.outputs[i].groups {
			need[g.monomial] = max(need[g.monomial], int(max(0, int64(n)-g.terms[0].shift)))
		}
	}
	for i := len(need) - 1; i > len(y); i-- {
		m := p.monomials[i]
		need[m.left], need[m.right] = max(need[m.left], need[i]), max(need[m.right], need[i])
	}
	values := append(append(make([]Series, 0, len(need)), e.Scalar(1)), y...)
	for i, m := range p.monomials[len(values):] {
		values = append(values, e.Mul(values[m.left], values[m.right], need[1+len(y)+i]))
	}
	return values
}

// Evaluate returns each of the first outputs modulo T to the power of its precision.
func (e *Evaluator) Evaluate(y []Series, precisions []int) []Series {
	monomials, values := e.monomials(y, precisions), make([]Series, len(precisions))
	for i, n := range precisions {
		for index, g := range e.program.outputs[i].groups {
			count := sort.Search(len(g.terms), func(k int) bool { return g.terms[k].shift >= int64(n) })
			if count == 0 {
				continue
			}
			if values[i] == nil {
				values[i] = make(Series, n*e.Degree)
			}
			e.addGroup(values[i], g.terms[:count], e.reduced(i, index, count), monomials[g.monomial])
		}
	}
	return values
}

func (e *Evaluator) addGroup(sum Series, terms []term, coefficients []uint64, monomial Series) {
	n := e.Len(sum)
	if len(terms) <= sparseTerms || e.Len(monomial) <= 1 {
		for k, t := range terms {
			e.AddMultiple(e.Drop(sum, int(t.shift)), e.Cut(monomial, n-int(t.shift)), e.At(coefficients, k))
		}
		return
	}
	first := int(terms[0].shift)
	dense := make(Series, (int(terms[len(terms)-1].shift)-first+1)*e.Degree)
	for k, t := range terms {
		copy(e.At(dense, int(t.shift)-first), e.At(coefficients, k))
	}
	e.AddScaled(e.Drop(sum, first), e.Mul(dense, monomial, n-first), 1)
}

// AtPoint returns the exact values of all outputs at T = x, taking each y_j for a polynomial.
func (e *Evaluator) AtPoint(y []Series, x uint64) [][]uint64 {
	monomials := [][]uint64{e.Scalar(1)}
	for _, s := range y {
		monomials = append(monomials, e.Value(s, x))
	}
	for _, m := range e.program.monomials[len(monomials):] {
		monomials = append(monomials, e.Times(monomials[m.left], monomials[m.right]))
	}
	values := make([][]uint64, len(e.program.outputs))
	for i, out := range e.program.outputs {
		values[i] = e.Scalar(0)
		for index, g := range out.groups {
			factor, coefficients := e.Scalar(0), e.reduced(i, index, len(g.terms))
			for k, t := range g.terms {
				e.AddScaled(factor, e.At(coefficients, k), e.Pow(x, uint64(t.shift)))
			}
			e.AddMultiple(values[i], monomials[g.monomial], factor)
		}
	}
	return values
}

// Vanish reports whether all the series are 0.
func Vanish(values []Series) bool {
	for _, v := range values {
		if !modular.IsZero(v) {
			return false
		}
	}
	return true
}
