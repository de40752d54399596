package ideal

import (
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
	s := &staircase{tk: tk, vars: basis[0].Vars, parents: []product{{}}, times: make([][]int, basis[0].Vars)}
	lead := leads(basis)
	key := func(m []int32) string { return string(poly.Key(nil, m)) }
	step := func(m []int32, v int, by int32) []int32 {
		m = slices.Clone(m)
		m[v] += by
		return m
	}
	standard, border := [][]int32{make([]int32, s.vars)}, [][]int32{}
	place := map[string]int{key(standard[0]): 0}
	for b := 0; b < len(standard); b++ {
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
		if len(standard) > MaxPoints {
			task.GiveUp("the number of solutions passes the limit of %d", MaxPoints)
		}
	}
	slices.SortFunc(border, poly.Degrevlex)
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
		s.border[^place[key(p.Exp(0))]] = product{-1, i}
		tail := make([]int, p.Len()-1)
		for k := range tail {
			tail[k] = place[key(p.Exp(k+1))]
		}
		s.tails = append(s.tails, tail)
	}
	for v := range s.times {
		for _, m := range standard {
			s.times[v] = append(s.times[v], place[key(step(m, v, 1))])
		}
	}
	return s
}

func (s *staircase) degree() int { return len(s.parents) }

// algebra is a finite quotient ring modulo one prime. Its elements are vectors on the standard monomials.
type algebra struct {
	*staircase
	field   *modular.Field
	modulus *kernel.Modulus
	forms   [][]uint32 // the normal forms of the border
	sums    []uint64
}

func (s *staircase) algebra(f *modular.Field, basis []poly.P) *algebra {
	a := &algebra{s, f, kernel.NewModulus(f.P), make([][]uint32, len(s.border)), make([]uint64, s.degree())}
	for i, m := range s.border {
		if m.variable >= 0 {
			a.forms[i] = a.multiply(m.variable, a.forms[m.of])
			continue
		}
		a.forms[i] = make([]uint32, s.degree())
		for k, b := range s.tails[m.of] {
			a.forms[i][b] = uint32(f.Neg(uint64(basis[m.of].Coefs[k+1])))
		}
	}
	return a
}

// addProduct adds c·x_v times the standard monomial b to the running sums.
func (a *algebra) addProduct(v, b int, c uint32) {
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
func (a *algebra) takeSums() []uint32 {
	out := make([]uint32, len(a.sums))
	for k, x := range a.sums {
		out[k], a.sums[k] = a.modulus.Reduce(x), 0
	}
	return out
}

func (a *algebra) multiply(v int, element []uint32) []uint32 {
	a.tk.Poll()
	for b, c := range element {
		a.addProduct(v, b, c)
	}
	return a.takeSums()
}

// pair returns the value of a linear functional at x_v times the standard monomial b.
func (a *algebra) pair(functional []uint32, v, b int) uint32 {
	k := a.times[v][b]
	if k >= 0 {
		return functional[k]
	}
	return a.modulus.Dot(functional, a.forms[^k])
}

// trace returns the functional that adds up an element's values at all points, with their multiplicities.
// It is Σ_b (the coefficient of b in b·element), summed by Horner's rule along the tree of parents.
func (a *algebra) trace() []uint32 {
	partial := make([][]uint32, a.degree())
	for b := range partial {
		partial[b] = make([]uint32, a.degree())
		partial[b][b] = 1
	}
	for b := a.degree() - 1; b > 0; b-- {
		a.tk.Poll()
		from := a.parents[b]
		for k, x := range partial[from.of] {
			partial[from.of][k] = uint32(a.field.Add(uint64(x), uint64(a.pair(partial[b], from.variable, k))))
		}
	}
	return partial[0]
}
