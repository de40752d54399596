package series

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
)

// Program evaluates polynomials in t and x at t = λ·T^w₀ and x_j = T^w_j·y_j, for power series y_j.
// Each polynomial is divided by the lowest power of T in it. The monomials in y are computed once for all.
type Program struct {
	weights   []int64
	monomials []monomial // 1, then the y_j, then products of earlier ones
	places    map[string]int
	outputs   []output
}

type monomial struct {
	exp         []int32
	left, right int
}

type output struct {
	offset int64 // the power of T taken out
	groups []group
}

// group is a monomial in y times a polynomial in T, whose terms ascend.
type group struct {
	monomial int
	terms    []term
}

// term is coefficient·λ^power·T^shift.
type term struct {
	coefficient *big.Rat
	power       int32
	shift       int64
}

// NewProgram returns a program with no outputs, for the weights of t and of each x_j.
func NewProgram(weights []int64) *Program {
	p := &Program{weights: weights, places: map[string]int{}}
	for v := range weights {
		exp := make([]int32, len(weights))
		exp[v] = 1
		p.addMonomial(monomial{exp: exp[1:]})
	}
	return p
}

func (p *Program) addMonomial(m monomial) int {
	p.places[string(poly.Key(nil, m.exp))] = len(p.monomials)
	p.monomials = append(p.monomials, m)
	return len(p.monomials) - 1
}

// place returns the index of a monomial. A new one is a square, or a known one times a variable, or a power times
// the rest.
func (p *Program) place(exp []int32) int {
	if i, known := p.places[string(poly.Key(nil, exp))]; known {
		return i
	}
	left, right := make([]int32, len(exp)), slices.Clone(exp)
	first := slices.IndexFunc(exp, func(e int32) bool { return e > 0 })
	switch {
	case int64(exp[first]) < poly.Total(exp):
		left[first], right[first] = exp[first], 0
	case exp[first]%2 == 0:
		left[first], right[first] = exp[first]/2, exp[first]/2
	default:
		left[first], right[first] = 1, exp[first]-1
	}
	if !slices.Equal(left, right) {
		for v, e := range exp {
			lower := slices.Clone(exp)
			lower[v]--
			if i, known := p.places[string(poly.Key(nil, lower))]; e > 0 && known {
				return p.addMonomial(monomial{exp, i, 1 + v})
			}
		}
	}
	return p.addMonomial(monomial{exp, p.place(left), p.place(right)})
}

// Add makes f the next output, and returns its index.
func (p *Program) Add(f poly.Q) int {
	shifts := make([]int64, f.Len())
	for k := range shifts {
		for v, e := range f.Exp(k) {
			shifts[k] += int64(e) * p.weights[v]
		}
	}
	var out output
	if f.Len() > 0 {
		out.offset = slices.Min(shifts)
	}
	order := poly.Variables(0, f.Len())
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(poly.Degrevlex(f.Exp(a)[1:], f.Exp(b)[1:]), cmp.Compare(shifts[a], shifts[b]))
	})
	for i, k := range order {
		if exp := f.Exp(k)[1:]; i == 0 || !slices.Equal(exp, f.Exp(order[i-1])[1:]) {
			out.groups = append(out.groups, group{monomial: p.place(exp)})
		}
		g := &out.groups[len(out.groups)-1]
		g.terms = append(g.terms, term{f.Coefs[k], f.Exp(k)[0], shifts[k] - out.offset})
	}
	p.outputs = append(p.outputs, out)
	return len(p.outputs) - 1
}

// AddDerivative makes the derivative of an output in y_j the next output, and returns its index.
func (p *Program) AddDerivative(of, j int) int {
	var out output
	for _, g := range p.outputs[of].groups {
		exp := slices.Clone(p.monomials[g.monomial].exp)
		if exp[j] == 0 {
			continue
		}
		factor, terms := big.NewInt(int64(exp[j])), slices.Clone(g.terms)
		for k, t := range terms {
			terms[k].coefficient = new(big.Rat).SetInt(factor)
			terms[k].coefficient.Mul(terms[k].coefficient, t.coefficient)
		}
		exp[j]--
		out.groups = append(out.groups, group{p.place(exp), terms})
	}
	p.outputs = append(p.outputs, out)
	return len(p.outputs) - 1
}

// Outputs returns the number of outputs.
func (p *Program) Outputs() int { return len(p.outputs) }

// Bytes estimates the memory of an evaluation on series of so many words, with room for the transforms of a product.
func (p *Program) Bytes(words int) float64 {
	return 8 * float64(words) * float64(len(p.monomials)+len(p.outputs)+16)
}

// Offset returns the power of T that was taken out of an output.
func (p *Program) Offset(output int) int64 { return p.outputs[output].offset }
