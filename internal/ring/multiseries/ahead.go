package multiseries

// An unknown that the others reach only through a high power, as in x = 1 + t^1000000·y, is known much further than
// they are. Newton's iteration on one equation for that unknown alone finds how far, since each series carries its end.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Ahead is a root in one variable whose unknowns are each known to an end of their own.
type Ahead struct {
	root *Root
	Y    []Series
}

// NewAhead starts from what is known of a root whose contact is 0.
func (r *Root) NewAhead() *Ahead {
	r.differentiate()
	a := &Ahead{root: r}
	for _, y := range r.Y {
		a.Y = append(a.Y, r.Cut(y, r.Known))
	}
	return a
}

// Advance takes each of some unknowns over its next gap, and then as far again as the root is known, if an equation
// tells that much. It fails if the prime is unlucky.
func (a *Ahead) Advance(unknowns []int) bool {
	for _, j := range unknowns {
		for i := 0; i < len(a.Y) && a.Y[j].End != nil; i++ {
			if !a.step(i, j) {
				return false
			}
		}
	}
	return true
}

// step improves unknown j by equation i, if that has a unit for its derivative.
func (a *Ahead) step(i, j int) bool {
	r, y := a.root, slices.Clone(a.Y)
	slope := r.NewPoint(y...).Value(r.jacobian[i*len(y)+j], r.Known)
	if slope.Vanishes() || !slope.Low().IsZero() {
		return true
	}
	y[j] = y[j].Exact()
	if r.solvesWhatever(r.Equations[i], y) {
		a.Y[j] = y[j]
		return true
	}
	var residual Series
	for end := a.Y[j].End.Times(2); ; end = end.Times(2) {
		if residual = r.valueBy(j, r.Equations[i], y, end); !residual.Vanishes() || r.Less(residual.End, end) {
			break
		}
	}
	correction, ok := r.Quo(residual, slope, residual.Low().Times(2))
	if ok && r.Less(a.Y[j].End, correction.End) {
		a.Y[j] = r.Minus(y[j], correction)
	}
	return ok
}

// solvesWhatever reports whether f vanishes whatever terms the series that are not whole go on with.
func (r *Ring) solvesWhatever(f Poly, y []Series) bool {
	y = slices.Clone(y)
	for k, s := range y {
		if s.End != nil {
			y[k] = r.New([]Term{{s.End, r.Scalar(r.Random())}}, nil)
		}
	}
	return r.NewPoint(y...).Solves(f)
}

// valueBy evaluates f in unknown j first, so that what cancels there makes the others' errors small.
func (r *Ring) valueBy(j int, f Poly, y []Series, end omega.Vector) Series {
	point, outer, places := r.NewPoint(y...), Poly{Vars: f.Vars}, map[string]int{}
	var inner []Poly
	for i, c := range f.Coefs {
		others, own := slices.Clone(f.Exp(i)), make([]int32, f.Vars)
		own[j], others[j] = others[j], 0
		key := string(poly.Key(nil, others))
		if _, seen := places[key]; !seen {
			places[key], inner, outer.Exps = len(inner), append(inner, Poly{Vars: f.Vars}), append(outer.Exps, others...)
		}
		inner[places[key]].Append(own, c)
	}
	for _, g := range inner {
		outer.Coefs = append(outer.Coefs, point.Value(g, end))
	}
	return point.Value(outer, end)
}
