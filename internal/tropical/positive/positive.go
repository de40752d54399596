// Package positive finds the valuations of an ideal's zeros whose coordinates are positive real Puiseux series.
//
// That set is closed, and lies in the tropical variety. The cells are gone through from the largest down, and each is
// cut until one reason holds on all of its inside. A polynomial of the ideal whose initial form has one sign rules a
// weight out, and so does an initial ideal without a positive zero. A smooth positive zero of the initial ideal lifts,
// by Hensel's lemma. Speyer and Williams, "The tropical totally positive Grassmannian", Proposition 2.2.
package positive

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
)

type (
	vector = lattice.Vector
	cone   = *polyhedra.Cone
)

// Part is the cells that are positive, and those whose inside may be. Neither has multiplicities.
type Part struct{ Positive, Undecided *polyhedra.Fan }

// Variety returns all the cells of an ideal's variety. With a base variable the fan is affine.
type Variety func(*task.Task, domain.Ideal) *polyhedra.Fan

// Of takes an ideal over Q or Q(t) with its variety, and the way to those of others.
func Of(tk *task.Task, exact domain.Ideal, variety *polyhedra.Fan, compute Variety, found *cells.Found) Part {
	exact.Generators = slices.DeleteFunc(slices.Clone(exact.Generators), func(g poly.Q) bool { return g.Len() == 0 })
	s := &search{Ideal: exact, variety: variety, compute: compute, found: found}
	tk.FoundBy("signs of initial ideals")
	all := s.descend(tk)
	if len(all.undecided) > 0 && s.takeRadical(tk) {
		all = s.descend(tk)
	}
	all = s.modifyUndecided(tk, all)
	return Part{s.complex(tk, all.positive), s.heap(all.undecided)}
}

type search struct {
	domain.Ideal
	variety *polyhedra.Fan
	compute Variety
	found   *cells.Found
	// After some modifications, only what lies over the inside of one cone is asked for, and nothing is offered.
	under cone
	depth int
}

// takeRadical replaces the generators, and reports whether the ideal has grown. Multiple zeros are never smooth.
func (s *search) takeRadical(tk *task.Task) (grown bool) {
	var radical []poly.Q
	if !withinBudget(tk, "the radical", func(tk *task.Task) {
		radical = decomposition.Radical(tk, s.Vars(), s.Generators)
		grown = !poly.InIdeal(tk, ideal.Basis(tk, s.Generators), radical...)
	}) {
		return false
	}
	s.Generators = radical
	return grown
}

// parts is what becomes of the insides of some cones.
type parts struct{ positive, undecided, negative []cone }

func (p *parts) add(q parts) {
	p.positive, p.undecided, p.negative = append(p.positive, q.positive...), append(p.undecided, q.undecided...), append(p.negative, q.negative...)
}

// descend settles each cell, and each facet of what is not positive, unless it lies in something that is.
func (s *search) descend(tk *task.Task) (all parts) {
	cones := s.cones(tk)
	var level []cone
	for dimension := s.variety.Ambient; dimension >= 0; dimension-- {
		for ; len(cones) > 0 && cones[0].Dimension() == dimension; cones = cones[1:] {
			level = append(level, cones[0])
		}
		settled := make([]parts, len(level))
		tk.Parallel(len(level), func(i int) {
			if s.isAsked(level[i]) && !slices.ContainsFunc(all.positive, func(c cone) bool { return c.Holds(level[i]) }) {
				settled[i] = s.settle(tk, level[i], s.Generators)
			}
		})
		var own parts
		for _, p := range settled {
			own.add(p)
		}
		all.add(own)
		if s.found != nil && len(own.positive) > 0 {
			tk.Report("positive cells", len(all.positive), 0)
			s.found.OfferFan(0, s.heap(all.positive))
		}
		level = s.facets(tk, slices.Concat(own.undecided, own.negative))
	}
	return all
}

// facets returns those of some cones, once each, but none at infinity.
func (s *search) facets(tk *task.Task, cones []cone) []cone {
	var (
		table polyhedra.RayTable
		sides []func() cone
	)
	seen := map[polyhedra.FaceKey]bool{}
	for _, c := range cones {
		tk.Poll()
		projector := lattice.NewProjector(c.Lines)
		numbers := make([]int, len(c.Rays))
		for i, r := range c.Rays {
			numbers[i] = table.Number(projector.Project(r))
		}
		var lines []int
		for _, line := range lattice.Saturation(c.Ambient, c.Lines) {
			// A longer vector keeps a line apart from the rays.
			lines = append(lines, table.Number(polyhedra.Homogenize(0, line)))
		}
		for k, places := range c.FacetRays() {
			members, finite := slices.Clone(lines), !s.variety.Affine
			for _, i := range places {
				members, finite = append(members, numbers[i]), finite || c.Rays[i][0].Sign() > 0
			}
			if key := polyhedra.KeyOf(members); finite && !seen[key] {
				seen[key], sides = true, append(sides, func() cone { return c.Cut(tk, nil, c.Facets[k:k+1]) })
			}
		}
	}
	out := make([]cone, len(sides))
	tk.Parallel(len(out), func(i int) { out[i] = sides[i]() })
	return out
}

func pieces(cones []cone) []polyhedra.Piece {
	out := make([]polyhedra.Piece, len(cones))
	for i, c := range cones {
		out[i].Cone = c
	}
	return out
}

func (s *search) heap(cones []cone) *polyhedra.Fan {
	return polyhedra.Assemble(s.variety.Ambient, s.variety.Affine, pieces(cones))
}

// complex makes the cones meet in faces, and keeps the maximal ones.
func (s *search) complex(tk *task.Task, cones []cone) *polyhedra.Fan {
	f := polyhedra.Refine(tk, s.variety.Ambient, s.variety.Affine, pieces(cones))
	cones = f.Cones(tk)
	return s.heap(slices.DeleteFunc(slices.Clone(cones), func(c cone) bool {
		return slices.ContainsFunc(cones, func(other cone) bool { return other.Dimension() > c.Dimension() && other.Holds(c) })
	}))
}
