package multiseries

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/omega"
)

// IsWhole reports whether unknown j has no terms but the known ones. The root must start with constants, at which the
// Jacobian is a unit, and the weights must be positive on every other exponent of the equations.
//
// It follows the root along a random curve x = c·s^weights. A function there has as many zeros as poles, so Bézout's
// theorem bounds the exponent at which the unknown can first differ from a polynomial. A true answer is right with
// high probability.
func (r *Root) IsWhole(j int, weights omega.Vector) bool {
	line, point := &Ring{Extension: r.Extension, Direction: omega.Line(), Task: r.Task, Step: omega.Vector{1}}, make([]uint64, len(weights))
	for k := range point {
		point[k] = r.Random()
	}
	restrict := func(a Series) (restricted Series, degree float64) {
		terms := r.Terms(a)
		for i, t := range terms {
			height := omega.Vector{t.Exponent.Dot(weights)}
			terms[i], degree = Term{height, r.Scaled(t.Coefficient, Monomial(r.Field, point, t.Exponent))}, max(degree, float64(height[0]))
		}
		return line.New(terms, nil), degree
	}
	curve := Root{Ring: line, Known: omega.Vector{1}, Contact: omega.Vector{0}}
	fibre, poles := 1.0, 0.0
	for i, f := range r.Equations {
		var highest float64
		f.Coefs = slices.Clone(f.Coefs)
		for k, a := range f.Coefs {
			var degree float64
			f.Coefs[k], degree = restrict(a)
			highest = max(highest, degree)
		}
		start, _ := restrict(r.Y[i])
		curve.Equations, curve.Y = append(curve.Equations, f), append(curve.Y, line.Cut(start, curve.Known).Exact())
		degree := float64(f.Degree())
		fibre, poles = fibre*degree, poles*degree+fibre*highest
	}
	known, span := restrict(r.Y[j])
	for bound := poles + fibre*span; float64(curve.Known[0]) <= bound; {
		if !curve.Refine(omega.Vector{int64(min(bound+1, 2*float64(curve.Known[0])))}) ||
			!line.Cut(line.Minus(curve.Y[j], known), curve.Known).Vanishes() {
			return false
		}
		line.SpendWork()
	}
	return true
}
