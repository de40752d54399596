package ideal

import (
	"math"
	"slices"

	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// MaxPoints bounds the degree of a finite set whose quotient algebra is held as dense matrices.
const MaxPoints = 4096

// staircase is the monomial basis of a finite quotient ring, with the plan for multiplying in it.
// It depends on the monomials of a reduced degrevlex basis only, so it serves every prime.
type staircase struct {
	tk      *task.Task
	vars    int
	parents []product // each standard monomial but the first, 1, from an earlier one
	times   [][]int   // times[v][b] is the standard monomial x_v·b, or the complement of its place in the border
	border  []product // ascending; from an earlier border monomial, or the lead of basis element "of" if variable is −1
	tails   [][]int   // the standard monomials in each basis element
}

// product is a variable times the monomial at some place.
type product struct{ variable, of int }

func newStaircase(tk *task.Task, basis []poly.P) *staircase {
	return newStaircaseUpTo(tk, basis, math.MaxInt64, MaxPoints)
}

// newStaircaseUpTo ends at a degree, so the ring need not be finite. Monomials of that degree cannot be multiplied.
func newStaircaseUpTo(tk *task.Task, basis []poly.P, top int64, limit int) *staircase {
	s := &staircase{tk: tk, vars: basis[0].Vars, parents: []product{{}}, times: make([][]int, basis[0].Vars)}
	lead := Leads(basis)
	key := func(m []int32) string { return string(poly.Key(nil, m)) }
	step := func(m []int32, v int, by int32) []int32 {
		m = slices.Clone(m)
		m[v] += by
		return m
	}
	standard, border := [][]int32{make([]int32, s.vars)}, [][]int32{}
	place := map[string]int{key(standard[0]): 0}
	b := 0
	for ; b < len(standard) && poly.Total(standard[b]) < top; b++ {
		tk.Poll()
		for v := range s.vars {
			m := step(standard[b], v, 1)
			if _, seen := place[key(m)]; seen {
				continue
			}
			place[key(m)] = len(standard)
			if slices.ContainsFunc(lead, func(d []int32) bool { return poly.Divides(d, m) }) {
				border = append(border, m)
			} else {
				standard, s.parents = append(standard, m), append(s.parents, product{v, b})
			}
		}
		if len(standard) > limit {
			task.GiveUp("the number of solutions passes the limit of %d", limit)
		}
	}
	slices.SortFunc(border, poly.Degrevlex)
	tk.Reserve(4 * float64(len(standard)) * float64(3*len(standard)+len(border)))
	s.border = make([]product, len(border))
	for i, m := range border {
		place[key(m)] = ^i
		for v, e := range m {
			if of := place[key(step(m, v, -1))]; e > 0 && of < 0 {
				s.border[i] = product{v, ^of}
			}
		}
	}
	for i, p := range basis {
		if p.Degree() > top {
			break
		}
		s.border[^place[key(p.Exp(0))]] = product{-1, i}
		tail := make([]int, p.Len()-1)
		for k := range tail {
			tail[k] = place[key(p.Exp(k+1))]
		}
		s.tails = append(s.tails, tail)
	}
	for v := range s.times {
		for _, m := range standard[:b] {
			s.times[v] = append(s.times[v], place[key(step(m, v, 1))])
		}
	}
	return s
}

// work estimates what a quotient ring and one question about it cost, in the units of task.Spend.
func (s *staircase) work() int64 {
	n := int64(s.Degree())
	return (n + int64(len(s.border))) * n * (20 + n/8)
}

// Degree returns the number of points, with multiplicity.
func (s *staircase) Degree() int { return len(s.parents) }

// Quotient is a finite quotient ring modulo one prime. Its elements are vectors on the standard monomials.
type Quotient struct {
	*staircase
	field   *modular.Field
	modulus *kernel.Modulus
	forms   [][]uint32 // the normal forms of the border, trimmed
	sums    []uint64
	traces  []uint32 // nil until trace is called
}

// NewQuotient returns the quotient ring of a reduced degrevlex basis of dimension 0.
func NewQuotient(tk *task.Task, f *modular.Field, basis []poly.P) *Quotient {
	s := newStaircase(tk, basis)
	tk.Spend(s.work())
	return s.quotient(f, basis)
}

func (s *staircase) quotient(f *modular.Field, basis []poly.P) *Quotient {
	f.Task().Reserve(4 * float64(len(s.border)) * float64(s.Degree()))
	a := &Quotient{s, f, kernel.NewModulus(f.P), make([][]uint32, len(s.border)), make([]uint64, s.Degree()), nil}
	for i, m := range s.border {
		if m.variable >= 0 {
			a.forms[i] = trim(a.multiply(m.variable, a.forms[m.of]))
			continue
		}
		a.forms[i] = make([]uint32, s.Degree())
		for k, b := range s.tails[m.of] {
			a.forms[i][b] = uint32(f.Neg(uint64(basis[m.of].Coefs[k+1])))
		}
		a.forms[i] = trim(a.forms[i])
	}
	return a
}

// addProduct adds c·x_v times the standard monomial b to the running sums.
func (a *Quotient) addProduct(v, b int, c uint32) {
	if c == 0 {
		return
	}
	if k := a.times[v][b]; k >= 0 {
		a.sums[k] = a.field.Add(uint64(a.modulus.Reduce(a.sums[k])), uint64(c))
	} else {
		a.modulus.SubScaled(a.sums, a.forms[^k], uint32(a.field.P)-c)
	}
}

// takeSums returns the running sums as an element, and clears them.
func (a *Quotient) takeSums() []uint32 {
	out := make([]uint32, len(a.sums))
	for k, x := range a.sums {
		out[k], a.sums[k] = a.modulus.Reduce(x), 0
	}
	return out
}

func (a *Quotient) multiply(v int, element []uint32) []uint32 {
	a.tk.Poll()
	for b, c := range element {
		a.addProduct(v, b, c)
	}
	return a.takeSums()
}

// pair returns the value of a linear functional at x_v times the standard monomial b.
func (a *Quotient) pair(functional []uint32, v, b int) uint32 {
	k := a.times[v][b]
	if k >= 0 {
		return functional[k]
	}
	return a.modulus.Dot(a.forms[^k], functional)
}

// trace returns the functional that adds up an element's values at all points, with their multiplicities.
// It is Σ_b (the coefficient of b in b·element), summed by Horner's rule along the tree of parents.
func (a *Quotient) trace() []uint32 {
	if a.traces != nil {
		return a.traces
	}
	a.field.Task().Reserve(4 * float64(a.Degree()) * float64(a.Degree()))
	partial := make([][]uint32, a.Degree())
	for b := range partial {
		partial[b] = make([]uint32, a.Degree())
		partial[b][b] = 1
	}
	for b := a.Degree() - 1; b > 0; b-- {
		a.tk.Poll()
		from := a.parents[b]
		for k, x := range partial[from.of] {
			partial[from.of][k] = uint32(a.field.Add(uint64(x), uint64(a.pair(partial[b], from.variable, k))))
		}
	}
	a.traces = partial[0]
	return a.traces
}

// Bytes estimates the memory that the ring holds.
func (a *Quotient) Bytes() int { return len(a.forms) * (4*a.Degree() + 64) }

// Characteristic returns the characteristic polynomial of a monomial, from its constant term. The prime must be
// greater than the degree. A variable with a negative exponent must vanish at no point, or the result is nil.
func (a *Quotient) Characteristic(exp []int32) []uint64 {
	times := func(element []uint32) []uint32 { return a.timesMonomial(exp, element) }
	if slices.ContainsFunc(exp, func(e int32) bool { return e < 0 }) {
		inverse := a.inverseOfPoles(exp)
		if inverse == nil {
			return nil
		}
		times = a.multiplier(times(inverse))
	}
	power, sums := make([]uint32, a.Degree()), append(make([]uint64, 0, a.Degree()+1), uint64(a.Degree()))
	power[0] = 1
	for range a.Degree() {
		power = times(power)
		sums = append(sums, uint64(a.modulus.Dot(power, a.trace())))
	}
	return a.field.FromPowerSums(sums)
}

// timesMonomial multiplies by the variables that have a positive exponent.
func (a *Quotient) timesMonomial(exp []int32, element []uint32) []uint32 {
	for v, e := range exp {
		for range e {
			element = a.multiply(v, element)
		}
	}
	return element
}

// inverseOfPoles inverts a monomial's denominator by the theorem of Cayley and Hamilton, or returns nil.
func (a *Quotient) inverseOfPoles(exp []int32) []uint32 {
	f, denominator := a.field, make([]int32, len(exp))
	for v, e := range exp {
		denominator[v] = max(0, -e)
	}
	characteristic, inverse := a.Characteristic(denominator), make([]uint32, a.Degree())
	if characteristic[0] == 0 {
		return nil
	}
	for _, c := range slices.Backward(f.Scaled(characteristic[1:], f.Inv(f.Neg(characteristic[0])))) {
		inverse = a.timesMonomial(denominator, inverse)
		inverse[0] = uint32(f.Add(uint64(inverse[0]), c))
	}
	return inverse
}

// multiplier returns the product with an element, by that element's products with the standard monomials.
func (a *Quotient) multiplier(element []uint32) func([]uint32) []uint32 {
	products := [][]uint32{element}
	for _, from := range a.parents[1:] {
		products = append(products, a.multiply(from.variable, products[from.of]))
	}
	return func(other []uint32) []uint32 {
		a.tk.Poll()
		for b, c := range other {
			if c != 0 {
				a.modulus.SubScaled(a.sums, products[b], uint32(a.field.P)-c)
			}
		}
		return a.takeSums()
	}
}
