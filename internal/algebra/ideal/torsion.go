package ideal

// The isolated points beside larger components, by linear algebra alone.
//
// The elements of R/I that generate a module of finite dimension form an ideal T. It is the product of the local rings
// at the isolated points and of a nilpotent part at the embedded ones. So a random t in T is a unit at each isolated
// point and vanishes at each embedded one, and I : t is a finite ideal whose points with t ≠ 0 are the isolated points
// of I, with their multiplicities.
//
// The leading monomials of T generate a module of finite dimension modulo those of I, which bounds their degree by some
// D. A random linear form is constant on no component, so T is the largest space of normal forms of degree at most D
// that the form maps into itself.

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxTorsionMonomials bounds the standard monomials among which T is sought.
const maxTorsionMonomials = 2 * MaxPoints

// torsionDegree returns D, or −1 if T is 0.
func torsionDegree(tk *task.Task, leads [][]int32) int64 {
	degree := int64(-1)
	for _, m := range socle(tk, leads) {
		degree = max(degree, poly.Total(m))
	}
	return degree
}

// socle returns the monomials outside an ideal that every variable takes into it. It splits as monomialSize does.
func socle(tk *task.Task, generators [][]int32) [][]int32 {
	tk.Poll()
	if len(generators) == 0 || len(generators) < len(generators[0]) {
		return nil
	}
	v, k := pivot(generators)
	if k == 0 { // one power of each variable
		corner := make([]int32, len(generators))
		for _, m := range generators {
			corner[slices.Index(m, slices.Max(m))] = slices.Max(m) - 1
		}
		return [][]int32{corner}
	}
	sum, quotient := splitAt(generators, v, k)
	corners := slices.DeleteFunc(socle(tk, sum), func(m []int32) bool {
		next := slices.Clone(m)
		next[v]++
		return !slices.ContainsFunc(generators, func(d []int32) bool { return poly.Divides(d, next) })
	})
	for _, m := range socle(tk, quotient) {
		m[v] += k
		corners = append(corners, m)
	}
	return corners
}

// torsionStaircase has the standard monomials up to degree D + 1.
func torsionStaircase(tk *task.Task, basis []poly.P) *staircase {
	return newStaircaseUpTo(tk, basis, torsionDegree(tk, Leads(basis))+1, maxTorsionMonomials)
}

func byTorsion(s *groebner.Session, vars int, basis []poly.P) *pointSet {
	a := torsionStaircase(s.Task(), basis).quotient(s.Field, basis)
	t, free := a.torsionElement()
	if len(free) == 0 {
		return noPoints(s, vars)
	}
	// The free coordinates determine an element of T, so only they go into the elimination.
	prefixed := func(element []uint32) []uint32 {
		out := make([]uint32, len(free), len(free)+len(element))
		for i, b := range free {
			out[i] = element[b]
		}
		return append(out, element...)
	}
	finite := annihilator(s.Field, prefixed(t), vars, len(free), groebner.Order{}, func(v int, element []uint32) []uint32 {
		return prefixed(a.multiply(v, element[len(free):]))
	})
	return newPointSet(s, finite, []poly.P{a.polynomial(t)})
}

// torsionElement returns a random element of T, and the standard monomials whose coefficients are free in T.
// The functionals that vanish on T are the coefficients in degree D + 1, and all that the form makes of them.
func (a *Quotient) torsionElement() (t []uint32, free []int) {
	size, low := a.Degree(), len(a.times[0])
	matrix := a.formMatrix(RandomForm(a.field, a.vars))
	vanishing := newEchelon(a.field, size)
	for b := low; b < size; b++ {
		vanishing.add(append(make([]uint32, b), 1))
	}
	// The matrix is far larger than the cache, so one pass over it serves several functionals.
	const batch = 16
	images := make([]uint32, batch*low)
	for pending := slices.Clone(vanishing.rows[low:]); len(pending) > 0; {
		a.tk.Poll()
		functionals := pending[:min(batch, len(pending))]
		pending = pending[len(functionals):]
		for b, row := range matrix {
			for i, functional := range functionals {
				images[i*low+b] = a.modulus.Dot(row[:min(len(row), len(functional))], functional)
			}
		}
		for image := range slices.Chunk(images[:len(functionals)*low], low) {
			for b, c := range image {
				vanishing.sums[b] = uint64(c)
			}
			if row := vanishing.reduce(); row != nil {
				vanishing.add(row)
				pending = append(pending, row)
			}
		}
	}
	t = make([]uint32, size)
	for b, row := range vanishing.rows {
		if row == nil {
			t[b], free = uint32(a.field.Random()), append(free, b)
		} else {
			t[b] = uint32(a.field.Neg(uint64(a.modulus.Dot(row[:b], t))))
		}
	}
	return t, free
}

// polynomial writes an element in the standard monomials.
func (a *Quotient) polynomial(element []uint32) poly.P {
	p := poly.P{Vars: a.vars}
	p.Append(make([]int32, a.vars), element[0])
	for b, from := range a.parents[1:] {
		exp := slices.Clone(p.Exp(from.of))
		exp[from.variable]++
		p.Append(exp, element[1+b])
	}
	return poly.CollectModulo(a.field, p)
}

// element returns the vector of a polynomial in normal form.
func (a *Quotient) element(p poly.P) []uint32 {
	out := make([]uint32, a.Degree())
	for i, c := range p.Coefs {
		b := 0
		for v, e := range p.Exp(i) {
			for range e {
				b = a.times[v][b]
			}
		}
		out[b] = c
	}
	return out
}
