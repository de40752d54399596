package puiseux

// The checks. The count of the germs is compared with a degree that was found another way, and their valuations with
// the initial forms of the input. Each finished branch is then put into the input's own equations.

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/multiseries"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// checkedTerms bounds the terms of a series that are put into the equations, times the field's degree.
	checkedTerms = 1 << 12
	// checkedWords bounds them, times the square of that degree, if the series have no long gaps.
	checkedWords = 1 << 24
)

// confirmDegree compares the solutions with the degree of the one equation, or with that of a Gröbner basis of a fibre.
func confirmDegree(_ *task.Task, q *question, _ string, s separated) {
	var degree *big.Int
	switch {
	case q.hypersurface:
		degree = big.NewInt(int64(q.system.Generators[0].DegreeIn(q.system.Unknown(0))))
	case s.dimension == 0:
		degree = q.fibre().degree
	default:
		task.Leave(task.NotApplicable, "there is nothing to count")
	}
	if degree.Cmp(big.NewInt(s.solutions)) != 0 {
		task.Leave(task.Contradicted, "the branches have %d solutions, and the degree is %v", s.solutions, degree)
	}
}

// confirmValuations counts the solutions of each valuation. If the initial forms there have finitely many roots on the
// torus, those bound the count, and in a square system they are as many.
func confirmValuations(tk *task.Task, q *question, route string, s separated) {
	if q.point != nil || !slices.Contains([]string{byPolygons, bySparsePolygons, byElimination, bySparseElimination}, route) {
		task.Leave(task.NotApplicable, "the initial forms have been counted already")
	}
	var distinct []pending
	counts := map[string]int64{}
	for _, p := range s.wanted {
		key := fmt.Sprint(p.valuations)
		if counts[key] == 0 && !slices.ContainsFunc(p.valuations, func(v Exponent) bool { return v == nil }) {
			distinct = append(distinct, p)
		}
		counts[key] += p.Solutions * p.Multiplicity
	}
	compared := make([]bool, len(distinct))
	tk.Parallel(len(distinct), func(i int) {
		roots, finite := q.system.torusRoots(tk, distinct[i])
		if !finite {
			return
		}
		compared[i] = true
		count := counts[fmt.Sprint(distinct[i].valuations)]
		if sign := roots.Cmp(big.NewInt(count)); sign < 0 || sign > 0 && len(q.system.Generators) == q.system.Unknowns {
			task.Leave(task.Contradicted, "%d solutions have a valuation at which the initial forms have %v roots", count, roots)
		}
	})
	if !slices.Contains(compared, true) {
		task.Leave(task.NotApplicable, "no initial forms have finitely many roots")
	}
}

// ringOf returns the ring in which a branch's exponents are whole.
func (s System) ringOf(tk *task.Task, b Branch) *ramified {
	r := unramified(tk, s.direction())
	r.field, r.unit = b.field(tk), b.Denominators[0]/s.Roots[0]
	return &r
}

// torusRoots counts the roots on the torus of the initial forms at a branch's valuations, if they are finitely many.
func (s System) torusRoots(tk *task.Task, p pending) (roots *big.Int, finite bool) {
	r, weights := s.ringOf(tk, p.Branch), make([]omega.Vector, s.Unknowns)
	for j, v := range p.valuations {
		weights[j] = p.vector(v)
	}
	forms := withoutMonomialFactors(poly.Each(s.Generators, func(f poly.Q) poly.Q { return r.initialForm(f, weights).Pick(s.UnknownVariables()) }))
	if len(forms) == 1 && s.Unknowns == 1 {
		return big.NewInt(forms[0].Degree()), true
	}
	dimension, roots := torusSize(tk, s.Unknowns, forms)
	if dimension < 0 {
		return new(big.Int), true
	}
	return roots, dimension == 0
}

// torusSize returns the dimension and degree of some polynomials' zeros on the torus, modulo a random prime.
func torusSize(tk *task.Task, vars int, polys []poly.Q) (dimension int, degree *big.Int) {
	return ideal.Size(tk, vars, groebner.AtRandomPrime(tk, polys, ideal.Saturate(poly.Variables(0, vars))))
}

// confirmBranch leaves unless a finished branch starts at the valuations that the plan has checked, and makes the
// system's own equations vanish modulo a new prime, as far as its error terms allow.
func confirmBranch(tk *task.Task, system System, b Branch, valuations []Exponent) {
	if !slices.EqualFunc(b.Series, valuations, func(s Series, v Exponent) bool {
		return len(s.Terms) == 0 && v == nil || len(s.Terms) > 0 && compareRats(s.Terms[0].Exponent, v) == 0
	}) {
		task.Leave(task.Contradicted, "the check by valuations failed: a series does not start where its germ does")
	}
	var point *multiseries.Point
	var l *modularRing
	atLuckyPrime(tk, func(f *modular.Field) bool {
		image := b
		if b.Ground != nil {
			f, image = b.atRootOfGround(tk)
		}
		if l = system.ringOf(tk, image).at(tk, f, nil); l != nil {
			point = l.pointOf(image)
		}
		return point != nil
	})
	for _, p := range system.Generators {
		if !point.Value(l.poly(poly.Primitive(p), nil, nil), nil).Vanishes() {
			task.Leave(task.Contradicted, "the check by residuals failed: a branch does not solve the equations")
		}
	}
	tk.ConfirmedBy("residuals at a fresh prime")
}

// pointOf reduces a branch, or its start if it is long, and sets the ring's step to suit it. It returns nil if the
// prime divides a denominator.
func (l *modularRing) pointOf(b Branch) *multiseries.Point {
	terms := make([][]multiseries.Term, len(b.Series))
	for j, s := range b.Series {
		for _, t := range s.Terms {
			coefficient, ok := residues(l.Field, t.Coefficient)
			if !ok {
				return nil
			}
			terms[j] = append(terms[j], multiseries.Term{Exponent: b.vector(t.Exponent), Coefficient: coefficient})
		}
	}
	most := 1 + checkedWords/l.Degree/l.Degree
	if l.Step = commonStep(terms); l.Step == nil {
		l.Step = multiseries.BestStep(l.Direction, slices.MaxFunc(terms, func(s, u []multiseries.Term) int { return len(s) - len(u) }))
		most = 1 + checkedTerms/l.Degree
	}
	y := make([]multiseries.Series, len(terms))
	for j, own := range terms {
		if len(own) > most {
			y[j] = l.New(own[:most], own[most].Exponent)
		} else {
			y[j] = l.New(own, b.vector(b.Series[j].Error))
		}
	}
	return l.NewPoint(y...)
}

// commonStep returns the greatest step along which all series of one variable lie, if their terms fill much of it.
func commonStep(series [][]multiseries.Term) omega.Vector {
	const leastFilled = 1.0 / 16
	var step, span, count int64
	for _, terms := range series {
		for i, t := range terms {
			if len(t.Exponent) > 1 {
				return nil
			}
			gap := t.Exponent[0] - terms[max(0, i-1)].Exponent[0]
			step, span, count = lattice.GCD(step, gap), span+gap, count+1
		}
	}
	// The terms descend under a negative weight.
	if span <= 0 || float64(count) < leastFilled*float64(span/step) {
		return nil
	}
	return omega.Vector{step}
}

// residues reduces rationals, unless the prime divides a denominator.
func residues(f *modular.Field, values []*big.Rat) (out []uint64, ok bool) {
	out = make([]uint64, len(values))
	for i, q := range values {
		if out[i], ok = f.Rat(q); !ok {
			return nil, false
		}
	}
	return out, true
}
