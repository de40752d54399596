package positive

// Where the positive zeros of an initial ideal are multiple or singular, the next terms of the series decide. A
// polynomial g that vanishes at those zeros becomes a new unknown, as in a step of Newton and Puiseux, and the
// solutions are parted into those with g > 0, g < 0 and g = 0. Each part is again the positive part of an ideal.
// Cueto and Markwig, "How to repair tropicalizations of plane curves using modifications".

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxModifications bounds those that are made one after another.
const maxModifications = 6

// modifyUndecided tries modifications over each cone that descend has left undecided.
func (s *search) modifyUndecided(tk *task.Task, all parts) parts {
	open := all.undecided
	all.undecided = nil
	for i, c := range open {
		// Each variety on the way has a part of its own, and so its own states in a checkpoint.
		tk := tk.Part(fmt.Sprint("undecided ", i))
		own := parts{undecided: []cone{c}}
		switch {
		case len(c.Outside(tk, all.positive)) == 0:
			continue
		case s.depth == 0:
			withinBudget(tk, "a modification that decides", func(tk *task.Task) { own = s.modify(tk, c) })
		case s.depth < maxModifications:
			own = s.modify(tk, c)
		}
		all.add(own)
	}
	all.undecided = slices.DeleteFunc(all.undecided, func(c cone) bool { return len(c.Outside(tk, all.positive)) == 0 })
	return all
}

func (s *search) modify(tk *task.Task, c cone) (all parts) {
	g, found := s.separating(tk, c)
	if !found {
		return parts{undecided: []cone{c}}
	}
	vars, larger := s.Vars()+1, s.Domain
	larger.Unknowns++
	graph := func(sign int64) domain.Ideal {
		name := poly.Sum(poly.Variable(vars, vars-1), poly.Scale(g.Resize(vars), big.NewRat(-sign, 1)))
		return domain.Ideal{Domain: larger, Generators: append(poly.ResizeAll(s.Generators, vars), name)}
	}
	vanishing := domain.Ideal{Domain: s.Domain, Generators: append(slices.Clip(s.Generators), g)}
	variety := s.compute(tk.Part("graph"), graph(1))
	all.add(s.over(tk.Part("above 0"), c, graph(1), variety))
	all.add(s.over(tk.Part("below 0"), c, graph(-1), variety))
	all.add(s.over(tk.Part("at 0"), c, vanishing, s.compute(tk.Part("zeros"), vanishing)))
	if len(c.Outside(tk, all.positive)) == 0 {
		return parts{positive: []cone{c}}
	}
	return all
}

// over decides the part of another variety that lies over the inside of a cone, and projects it back.
func (s *search) over(tk *task.Task, c cone, exact domain.Ideal, variety *polyhedra.Fan) parts {
	above := &search{Ideal: exact, variety: variety, compute: s.compute, under: c, depth: s.depth + 1}
	project := func(cones []cone) (images []cone) {
		head := func(v vector) vector { return v[:c.Ambient] }
		for _, own := range cones {
			images = append(images, polyhedra.FromGenerators(tk, c.Ambient, lattice.Each(own.Rays, head), lattice.Each(own.Lines, head)))
		}
		return images
	}
	decided := above.modifyUndecided(tk, above.descend(tk))
	return parts{positive: project(decided.positive), undecided: project(decided.undecided)}
}

// cones returns the variety's, or their parts over the cone that is asked about. The greatest dimension comes first.
func (s *search) cones(tk *task.Task) []cone {
	cones := s.variety.Cones(tk)
	if s.under == nil {
		return cones
	}
	pad := func(form vector) vector { return slices.Concat(form, make(vector, s.variety.Ambient-len(form))) }
	for i, c := range cones {
		cones[i] = c.Cut(tk, lattice.Each(s.under.Facets, pad), lattice.Each(s.under.Equations, pad))
	}
	slices.SortStableFunc(cones, func(a, b cone) int { return b.Dimension() - a.Dimension() })
	return cones
}

// isAsked reports whether a cone does not lie over the boundary of the one that is asked about.
func (s *search) isAsked(c cone) bool {
	point := c.Interior()
	return s.under == nil || !slices.ContainsFunc(s.under.Facets, func(form vector) bool { return form.Dot(point).Sign() == 0 })
}

// separating returns a short polynomial whose initial form is not in the initial ideal, but vanishes at its zeros or,
// if it is radical, at its singular ones.
func (s *search) separating(tk *task.Task, c cone) (g poly.Q, found bool) {
	_, forms := s.standardBasis(tk, c)
	n := s.Unknowns
	larger := decomposition.Radical(tk, n, forms)
	if poly.InIdeal(tk, forms, larger...) {
		dimension, _ := ideal.Size(tk, n, forms)
		singular := slices.Concat(forms, minors(tk, n, nil, jacobian(forms), n-dimension))
		larger = decomposition.Radical(tk, n, groebner.OverRationals(tk, singular, ideal.Saturate(poly.Variables(0, n))))
	}
	slices.SortStableFunc(larger, func(f, g poly.Q) int { return f.Len() - g.Len() })
	for _, form := range larger {
		if form.Len() > 1 && !poly.InIdeal(tk, forms, form) {
			return s.withBase(form, c.Interior()), true
		}
	}
	return g, false
}

// withBase puts in the powers of the base variable that give all terms one weight. They are whole, since the initial
// ideal is graded by the weights modulo that variable's.
func (s *search) withBase(form poly.Q, point vector) poly.Q {
	if s.Bases() == 0 {
		return form
	}
	first := point[1:].Weigh(form.Exp(0))
	return form.Map(s.Vars(), func(image, exp []int32) {
		copy(image[1:], exp)
		image[0] = poly.Narrow(first.Add(point[1:].Weigh(exp).Neg()).Div(point[0]))
	}).Strip(0)
}
