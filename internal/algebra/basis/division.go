package basis

import (
	"math/bits"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Division by a basis, written to share nothing with F4. It never forms a remainder. A random linear form on the
// standard monomials extends to all others by the rule that it vanishes on a chosen reducer of each, and so takes a
// polynomial to its value on the remainder. Every monomial is then visited once, whatever is divided.

const (
	// A division may visit leastSteps terms, which take about a millisecond, and one more for each workPerStep that the
	// basis took.
	leastSteps, workPerStep = 40_000, 400
	// maxDepth bounds the stack, in a chain of reductions.
	maxDepth = 1 << 16
	// formBits sets how many forms a small field gets: a remainder other than 0 escapes them once in 2^formBits.
	formBits = 16
)

type division struct {
	tk    *task.Task
	field *modular.Field
	basis []poly.P
	left  int64 // of the steps

	weights []uint64   // a monomial is known by its weight modulo 2^64
	hashes  [][]uint64 // the weights of the basis's terms, as far as they are needed
	places  map[uint64]int
	forms   int
	values  []uint64 // those of all forms, monomial by monomial
}

func newDivision(tk *task.Task, f *modular.Field, basis []poly.P, work int64) *division {
	primeBits := bits.Len64(f.P) - 1
	return &division{
		tk: tk, field: f, basis: basis, left: leastSteps + work/workPerStep,
		hashes: make([][]uint64, len(basis)), places: map[uint64]int{}, forms: (formBits + primeBits - 1) / primeBits,
	}
}

func (d *division) step(steps int) {
	d.left -= int64(steps)
	if d.left < 0 {
		task.Leave(task.NotApplicable, "it would take too long beside the answer")
	}
	d.tk.Poll()
}

func (d *division) hash(exp []int32) (sum uint64) {
	for len(d.weights) < len(exp) {
		d.weights = append(d.weights, d.tk.Random())
	}
	for v, e := range exp {
		sum += d.weights[v] * uint64(e)
	}
	return sum
}

// at returns the forms' values at the product of two monomials, whose weight is given.
func (d *division) at(hash uint64, a, b []int32, depth int) []uint64 {
	place, known := d.places[hash]
	if !known {
		values := d.find(a, b, depth)
		place, d.values = len(d.values), append(d.values, values...)
		d.places[hash] = place
	}
	return d.values[place : place+d.forms]
}

func (d *division) find(a, b []int32, depth int) []uint64 {
	m := make([]int32, len(a))
	for v, e := range a {
		m[v] = e + b[v]
	}
	if depth > maxDepth || slices.Max(m) > poly.MaxExponent {
		task.Leave(task.NotApplicable, "a chain of reductions is too long")
	}
	d.step(8 + len(d.basis)/4)
	if g := slices.IndexFunc(d.basis, func(p poly.P) bool { return poly.Divides(p.Exp(0), m) }); g >= 0 {
		return d.rewritten(m, g, depth+1)
	}
	values := make([]uint64, d.forms)
	for i := range values {
		values[i] = d.field.Any()
	}
	return values
}

// rewritten returns the forms' values at a monomial once its multiple of basis element g has been taken from it.
func (d *division) rewritten(m []int32, g, depth int) []uint64 {
	p, f := d.basis[g], d.field
	d.step(p.Len() * d.forms)
	for k := len(d.hashes[g]); k < p.Len(); k++ {
		d.hashes[g] = append(d.hashes[g], d.hash(p.Exp(k)))
	}
	factor, sums := slices.Clone(m), make([]uint64, d.forms)
	for v, e := range p.Exp(0) {
		factor[v] -= e
	}
	for k, shift := 1, d.hash(factor); k < p.Len(); k++ {
		for i, x := range d.at(shift+d.hashes[g][k], factor, p.Exp(k), depth) {
			sums[i] = f.Sub(sums[i], f.Mul(x, uint64(p.Coefs[k])))
		}
	}
	return sums
}

// requireMembers leaves as contradicted unless the polynomials reduce to 0.
func (d *division) requireMembers(polys []poly.P) {
	for _, p := range polys {
		one, sums := make([]int32, p.Vars), make([]uint64, d.forms)
		for k, c := range p.Coefs {
			d.field.AddScaled(sums, d.at(d.hash(p.Exp(k)), one, p.Exp(k), 0), uint64(c))
		}
		if !modular.IsZero(sums) {
			task.Leave(task.Contradicted, "a polynomial of the ideal does not reduce to 0")
		}
	}
}

// requireBasis leaves as contradicted if an S-polynomial does not reduce to 0. It takes the basis from its least
// element on, for as long as its steps last.
func (d *division) requireBasis() {
	done := 0
	gaveUp := d.tk.Try(func() {
		for g := range d.basis {
			for _, lcm := range d.minimalLCMs(g) {
				// An earlier element is the chosen reducer.
				if !slices.Equal(d.rewritten(lcm, g, 0), d.at(d.hash(lcm), lcm, make([]int32, len(lcm)), 0)) {
					task.Leave(task.Contradicted, "an S-polynomial does not reduce to 0")
				}
				done++
			}
		}
	})
	if gaveUp != nil && (done == 0 || gaveUp.Outcome == task.Contradicted) {
		task.Fail(gaveUp)
	}
	d.tk.Explain("%d S-polynomials reduce to 0; all that are needed: %t", done, gaveUp == nil)
}

// minimalLCMs returns the least common multiples of g's leading monomial and the earlier ones that share a variable
// with it, but for those that another one divides.
func (d *division) minimalLCMs(g int) (lcms [][]int32) {
	d.step(4 * g)
	for _, p := range d.basis[:g] {
		lcm := slices.Clone(d.basis[g].Exp(0))
		for v, e := range p.Exp(0) {
			lcm[v] = max(lcm[v], e)
		}
		if poly.Total(lcm) < poly.Total(p.Exp(0))+poly.Total(d.basis[g].Exp(0)) {
			lcms = append(lcms, lcm)
		}
	}
	return ideal.MinimalMonomials(lcms)
}
