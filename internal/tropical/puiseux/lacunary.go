package puiseux

// A system of huge degree in t and few terms is one of small degree in t and a few of its high powers. Those stand in
// as base variables of their own while the unknowns are eliminated.

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// smallPower bounds the exponents that are left once the high powers have names.
const smallPower = 32

// digits writes k greedily in some ascending powers, of which the first is 1, and reports whether each is used little.
func digits(powers []int32, k int32) ([]int32, bool) {
	out := make([]int32, len(powers))
	for i, power := range slices.Backward(powers) {
		out[i], k = k/power, k%power
	}
	return out, slices.Max(out) <= smallPower
}

// highPowers is the powers of t that have names, from 1 up.
type highPowers struct {
	powers  []int32
	written map[int32][]int32 // each exponent that occurs, in those
}

func newHighPowers(equations []poly.Q) highPowers {
	var exponents []int32
	for _, p := range equations {
		exponents = append(exponents, p.Pick([]int{0}).Exps...)
	}
	h := highPowers{[]int32{1}, map[int32][]int32{}}
	for _, k := range slices.Compact(slices.Sorted(slices.Values(exponents))) {
		if _, short := digits(h.powers, k); !short {
			h.powers = append(h.powers, k)
		}
		h.written[k], _ = digits(h.powers, k)
	}
	return h
}

// name puts the powers' names in the place of t.
func (h highPowers) name(p poly.Q) poly.Q {
	return p.Map(len(h.powers)+p.Vars-1, func(image, exp []int32) {
		copy(image, h.written[exp[0]])
		copy(image[len(h.powers):], exp[1:])
	})
}

// expand undoes name.
func (h highPowers) expand(p poly.Q) poly.Q {
	n := len(h.powers)
	return poly.Collect(p.Map(1+p.Vars-n, func(image, exp []int32) {
		image[0] = poly.Exponent(vector(exp[:n]).Dot(vector(h.powers)))
		copy(image[1:], exp[n:])
	}))
}

// representLacunary is Cover.Sheets for one base variable by way of several, unless that changes the solutions' number.
func representLacunary(tk *task.Task, unknowns int, equations []poly.Q) (*family.Sheets, []poly.Q, bool) {
	vars, powers := equations[0].Vars-1, newHighPowers(equations)
	n, back := len(powers.powers), powers.expand
	cover := family.NewCover(tk, n, vars, poly.Each(equations, powers.name))
	_, want := family.NewCover(tk, 1, vars, equations).Size()
	if dimension, degree := cover.Size(); n == 1 || dimension != 0 || degree.Cmp(want) != 0 {
		return nil, nil, false
	}
	rur, projections := cover.Sheets(unknowns)
	// As many distinct solutions as before, of no less multiplicity, leave room for no others.
	for _, p := range append(slices.Clip(projections), rur.Minimal) {
		if q := back(p); q.DegreeIn(1) < p.DegreeIn(n) || !isSquarefree(tk, poly.Primitive(q)) {
			return nil, nil, false
		}
	}
	rur.Minimal, rur.Denominator, rur.Numerators = back(rur.Minimal), back(rur.Denominator), poly.Each(rur.Numerators, back)
	return rur, poly.Each(projections, back), true
}

// represent represents a finite cover, and gives each unknown's own polynomial.
func represent(tk *task.Task, bases, unknowns int, equations []poly.Q) (*family.Sheets, []poly.Q) {
	if bases == 1 && isLacunary(equations) {
		if rur, projections, ok := representLacunary(tk, unknowns, equations); ok {
			return rur, projections
		}
	}
	return family.NewCover(tk, bases, equations[0].Vars-bases, equations).Sheets(unknowns)
}
