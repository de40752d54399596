package decomposition

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Minimal primes in characteristic p, after Gianni, Trager and Zacharias as in primes.go. That file puts numbers for
// the independent variables, which a small field lacks; here they stay variables, and each step is a Gröbner basis.

// maxCheapFactoring is the degree of Kronecker's substitution up to which a basis element is worth factoring.
const maxCheapFactoring = 256

// modularRing is F_p[x].
type modularRing struct {
	*groebner.Session
	vars int
}

func (r modularRing) with(basis []poly.P, more ...poly.P) []poly.P {
	return ideal.Degrevlex(r.Session, slices.Concat(basis, more))
}

func (r modularRing) holds(basis []poly.P, polys ...poly.P) bool {
	return !slices.ContainsFunc(r.NormalForms(groebner.Order{}, basis, polys), func(p poly.P) bool { return p.Len() > 0 })
}

func (r modularRing) sum(polys ...poly.P) poly.P {
	all := poly.P{Vars: polys[0].Vars}
	for _, p := range polys {
		all.Exps, all.Coefs = append(all.Exps, p.Exps...), append(all.Coefs, p.Coefs...)
	}
	return poly.WithoutZeros(poly.CollectModulo(r.Field, all))
}

func (r modularRing) minus(exp []int32) poly.P {
	return poly.P{Vars: len(exp), Exps: exp, Coefs: []uint32{uint32(r.Field.P - 1)}}
}

// saturate takes away the components on which g vanishes.
func (r modularRing) saturate(basis []poly.P, g poly.P) []poly.P {
	n := r.vars
	inverse := r.sum(g.Resize(n+1).Shift(poly.Variable(n+1, n).Exps), r.minus(make([]int32, n+1)))
	return ideal.Eliminate(n+1, []int{n})(r.Session, append(poly.ResizeAll(basis, n+1), inverse))
}

// primes adds the components of a reduced basis to those found, maybe with parts of them.
func (r modularRing) primes(found [][]poly.P, basis []poly.P) [][]poly.P {
	if ideal.IsUnit(basis) || slices.ContainsFunc(found, func(p []poly.P) bool { return r.holds(basis, p...) }) {
		return found
	}
	parts := domain.Lucky(r.Task(), "an element that splits an ideal or shows it prime", r.splitter(basis))
	if parts == nil {
		return append(found, basis)
	}
	for _, part := range parts {
		found = r.primes(found, part)
	}
	return found
}

// splitter returns the draw of larger ideals whose zeros cover the basis's; a prime has none.
func (r modularRing) splitter(basis []poly.P) func() ([][]poly.P, bool) {
	attempt := -1
	return func() ([][]poly.P, bool) {
		attempt++
		for _, g := range basis {
			if attempt > 0 || g.Degree() == 1 || kroneckerDegree(g) > maxCheapFactoring {
				continue
			}
			if factors := properFactors(r.Field, g); factors != nil {
				return partsOn(factors, func(factor poly.P) []poly.P { return r.with(basis, factor) }), true
			}
		}
		if attempt == 0 && IsPrimeModulo(r.Task(), r.Field, r.vars, basis) {
			return nil, true
		}
		// No form generates an inseparable ring, but a radical one is separable over other variables.
		if attempt == 3 {
			if radical := r.frobeniusRoot(basis); !r.holds(basis, radical...) {
				return [][]poly.P{radical}, true
			}
		}
		return r.splitOverFunctions(basis, attempt)
	}
}

// frobeniusRoot returns the polynomials whose p-th power lies in the ideal: Matsumoto, "Computing the radical of an
// ideal in positive characteristic". Only a degree of p or more can hide an inseparable ring.
func (r modularRing) frobeniusRoot(basis []poly.P) []poly.P {
	n := r.vars
	if _, degree := ideal.Size(r.Task(), n, basis); degree.Cmp(new(big.Int).SetUint64(r.Field.P)) < 0 {
		return basis
	}
	graph := poly.ResizeAll(basis, 2*n)
	for v := range n {
		power := poly.P{Vars: 2 * n, Exps: make([]int32, 2*n), Coefs: []uint32{1}}
		power.Exps[v] = int32(r.Field.P)
		graph = append(graph, r.sum(power, r.minus(poly.Variable(2*n, n+v).Exps)))
	}
	return ideal.Eliminate(2*n, poly.Variables(0, n))(r.Session, graph)
}

// generic is an ideal over the functions of independent variables.
type generic struct {
	fibre  []int
	basis  []poly.P // with the fibre's variables as the first block
	length int
}

func (r modularRing) over(basis []poly.P, independent []int) generic {
	g := generic{fibre: ideal.Complement(r.vars, independent)}
	g.basis = ideal.Reorder(r.Session, basis, groebner.Blocks(g.fibre))
	var heads []poly.P
	for _, exp := range ideal.MinimalMonomials(ideal.Leads(poly.Each(g.basis, func(p poly.P) poly.P { return p.Pick(g.fibre) }))) {
		heads = append(heads, poly.P{Vars: len(exp), Exps: exp, Coefs: []uint32{1}})
	}
	g.length = length(r.Task(), len(g.fibre), heads)
	return g
}

func (r modularRing) splitOverFunctions(basis []poly.P, attempt int) ([][]poly.P, bool) {
	tk, n := r.Task(), r.vars
	independent := ideal.Independent(tk, n, basis)
	if attempt > 3 {
		order := tk.Choices(fmt.Sprint("variables ", attempt)).Perm(n)
		independent = ideal.Independent(tk, n, r.with(poly.Each(basis, func(p poly.P) poly.P { return p.Pick(order) })))
		for i, v := range independent {
			independent[i] = order[v]
		}
	}
	g := r.over(basis, independent)
	for _, c := range ideal.CoefficientsOfLeads(g.basis, g.fibre, poly.EqualModulo) {
		if dominant := r.saturate(basis, c); !r.holds(basis, dominant...) {
			return [][]poly.P{dominant, r.with(basis, c)}, true
		}
	}
	if g.length == 1 {
		return nil, true
	}
	graph := append(poly.ResizeAll(basis, n+1), r.sum(r.form(g.fibre, attempt), r.minus(poly.Variable(n+1, n).Exps)))
	eliminant := ideal.Eliminate(n+1, g.fibre)(r.Session, graph)[0].Spread(n+1, ideal.Complement(n+1, g.fibre))
	factors := properFactors(r.Field, eliminant)
	if factors == nil {
		return nil, eliminant.DegreeIn(n) == g.length
	}
	part := func(factor poly.P) []poly.P {
		return ideal.Eliminate(n+1, []int{n})(r.Session, append(slices.Clip(graph), factor))
	}
	return partsOn(factors, part), true
}

func partsOn(factors []poly.P, part func(poly.P) []poly.P) (parts [][]poly.P) {
	for _, factor := range factors {
		parts = append(parts, part(factor))
	}
	return parts
}

// form returns a variable of the fibre, then linear forms in those, and then polynomials of growing degree.
func (r modularRing) form(fibre []int, attempt int) poly.P {
	form, choices := poly.P{Vars: r.vars + 1}, r.Task().Choices(fmt.Sprint("form ", attempt))
	for k, v := range slices.Backward(fibre) {
		form.Append(poly.Variable(r.vars+1, v).Exps, uint32(max(choices.Uint64N(r.Field.P), uint64(k+1)/uint64(len(fibre)))))
		if attempt == 0 {
			break
		}
	}
	for range attempt - 2 {
		exp := poly.Variable(r.vars+1, fibre[choices.IntN(len(fibre))]).Exps
		for range 1 + choices.IntN(1+attempt/6) {
			exp[choices.IntN(r.vars)]++
		}
		form.Append(exp, uint32(1+choices.Uint64N(r.Field.P-1)))
	}
	return form
}

// componentsModulo is TorusComponents in characteristic p. Each residue is written as the integer nearest to 0.
func componentsModulo(tk *task.Task, q question) (components []Component) {
	reduction, generators := q.Reduce(tk)
	r := modularRing{groebner.NewSession(tk, reduction.Field), q.Unknowns}
	basis := r.with(generators)
	if q.units != nil {
		basis = ideal.Saturate(q.units)(r.Session, basis)
	}
	found := r.primes(nil, basis)
	primes := slices.DeleteFunc(slices.Clone(found), func(p []poly.P) bool {
		return slices.ContainsFunc(found, func(other []poly.P) bool { return r.holds(p, other...) && !r.holds(other, p...) })
	})
	for _, p := range primes {
		local := basis
		for _, other := range primes {
			if i := slices.IndexFunc(other, func(g poly.P) bool { return !r.holds(p, g) }); i >= 0 {
				local = r.saturate(local, other[i])
			}
		}
		independent := ideal.Independent(tk, r.vars, p)
		prime := Prime{poly.Representatives(q.Prime, p), len(independent)}
		components = append(components, Component{prime, r.over(local, independent).length / r.over(p, independent).length})
	}
	slices.SortFunc(components, func(a, b Component) int { return ComparePrimes(a.Prime, b.Prime) })
	return components
}
