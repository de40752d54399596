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

// representLacunary is Cover.Sheets for one base variable by way of several, unless that changes the solutions' number.
func representLacunary(tk *task.Task, unknowns int, equations []poly.Q) (*family.Sheets, []poly.Q, bool) {
	vars, exponents := equations[0].Vars-1, []int32(nil)
	for _, p := range equations {
		exponents = append(exponents, p.Pick([]int{0}).Exps...)
	}
	powers, written := []int32{1}, map[int32][]int32{}
	for _, k := range slices.Compact(slices.Sorted(slices.Values(exponents))) {
		if _, short := digits(powers, k); !short {
			powers = append(powers, k)
		}
		written[k], _ = digits(powers, k)
	}
	n := len(powers)
	cover := family.NewCover(tk, n, vars, poly.Each(equations, func(p poly.Q) poly.Q {
		return p.Map(n+vars, func(image, exp []int32) {
			copy(image, written[exp[0]])
			copy(image[n:], exp[1:])
		})
	}))
	_, want := family.NewCover(tk, 1, vars, equations).Size()
	if dimension, degree := cover.Size(); n == 1 || dimension != 0 || degree.Cmp(want) != 0 {
		return nil, nil, false
	}
	back := func(p poly.Q) poly.Q {
		return poly.Collect(p.Map(2, func(image, exp []int32) {
			image[0], image[1] = poly.Exponent(vector(exp[:n]).Dot(vector(powers))), exp[n]
		}))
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
