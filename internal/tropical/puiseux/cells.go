package puiseux

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/convex/mixedcell"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Where the tropical hypersurfaces of a square system meet stably is known from mixed cells alone (Huber and
// Sturmfels, "A polyhedral method for solving sparse polynomial systems"). Each simple root of the initial forms there
// starts a solution of its own, so if there are as many as the degree, there are no other solutions. The answer
// rests on that count, and the cells, which are found in floating point, are only a guess.

// startingSet is an initial system of one piece, with its roots.
type startingSet struct {
	*initialSystem
	point        []*big.Rat
	points       *ideal.Points
	zeros        stratum
	multiplicity int64
}

func (s startingSet) solutions() int64 { return s.index * int64(s.points.Degree) * s.multiplicity }

// startingSets returns those of all solutions of a square system. It leaves unless they are simple roots.
func (s System) startingSets(tk *task.Task, f fibre) (found []startingSet) {
	if f.degree.Cmp(big.NewInt(ideal.MaxPoints)) > 0 {
		task.Leave(task.NotApplicable, "there are more than %d solutions", ideal.MaxPoints)
	}
	equations, missing := s.Generators, f.degree.Int64()
	if s.Torus {
		equations = withoutMonomialFactors(equations)
	}
	for z := range s.strata(tk, equations) {
		kept, vanishing := z.restrict(s, equations)
		if sets := s.startsOn(tk, kept, missing); len(sets) > 0 {
			multiplicity := z.multiplicity(tk, s, vanishing, missing)
			for _, set := range sets {
				set.zeros, set.multiplicity = z, set.multiplicity*multiplicity
				found, missing = append(found, set), missing-set.solutions()
			}
		}
		// The cones of several base variables need the input's own equations.
		if missing <= 0 || s.Bases() > 1 || f.isInverted(s) {
			break
		}
	}
	if missing != 0 {
		task.Leave(task.NotApplicable, "the initial forms start %d of the %v solutions", f.degree.Int64()-missing, f.degree)
	}
	return found
}

// startsOn returns the starting sets of some equations on the torus, or else of their factors.
func (s System) startsOn(tk *task.Task, equations []poly.Q, missing int64) []startingSet {
	found, simple := s.simpleStarts(tk, piece{equations, 1}, missing)
	if simple {
		return found
	}
	found = nil
	for _, p := range s.factored(tk, equations) {
		var own []startingSet
		own, simple = s.simpleStarts(tk, p, missing)
		if simple = simple && !slices.ContainsFunc(own, func(a startingSet) bool { return slices.ContainsFunc(found, a.meets) }); !simple {
			break
		}
		found = append(found, own...)
	}
	if !simple {
		task.Leave(task.NotApplicable, "some initial forms have a root that is not simple")
	}
	return found
}

// meets reports whether two sets share a root.
func (s startingSet) meets(other startingSet) bool {
	if compareRats(s.point, other.point) != 0 {
		return false
	}
	own, vars := s.leadingEquations()
	others, _ := other.leadingEquations()
	return !ideal.IsUnit(groebner.AtRandomPrime(s.tk, poly.ResizeAll(append(own, others...), vars), ideal.Degrevlex))
}

// simpleStarts returns a piece's starting sets that have roots, unless one of those is not simple.
func (s System) simpleStarts(tk *task.Task, p piece, missing int64) ([]startingSet, bool) {
	s.Generators = p.equations
	direction := s.direction()
	points, few := s.stablePoints(tk, direction, missing)
	found := make([]startingSet, len(points))
	simple := few && all(tk, len(points), func(i int) bool {
		c := newInitialSystem(tk, direction, p.equations, points[i], true)
		roots, finite := c.roots()
		found[i] = startingSet{initialSystem: c, point: points[i], points: roots, multiplicity: p.multiplicity}
		return finite && allSimple(roots)
	})
	if !simple {
		return nil, false
	}
	return slices.DeleteFunc(found, func(set startingSet) bool { return set.points.Degree == 0 }), true
}

// stablePoints returns the first exponents that the mixed cells point to, unless their volume is far more than the
// solutions that are sought.
func (s System) stablePoints(tk *task.Task, direction *omega.Direction, sought int64) (points [][]*big.Rat, few bool) {
	bases := len(s.Roots)
	supports, heights, leads := make([][][]int32, s.Unknowns), make([][]float64, s.Unknowns), make([][][]int32, s.Unknowns)
	for i, p := range s.Generators {
		if leads[i] = leadingMonomials(direction, p); len(leads[i]) < 2 {
			return nil, true
		}
		for _, exp := range leads[i] {
			supports[i], heights[i] = append(supports[i], exp[bases:]), append(heights[i], direction.Weight(vector(exp[:bases])))
		}
	}
	cells := mixedcell.Refine(tk, supports, heights, tk.Choices("mixed cells"))
	spare := 2 * sought
	for _, c := range cells {
		if spare -= c.Volume; spare < 0 {
			return nil, false
		}
	}
	seen := map[string]bool{}
	for _, c := range cells {
		point := make([]*big.Rat, s.Unknowns*bases)
		for k := range bases {
			// The cell's pairs are level in coordinate k of the exponents, which comes first in each form.
			var forms []lattice.Vector
			for i, pair := range c.Pairs {
				edge := vector(leads[i][pair[1]]).Sub(vector(leads[i][pair[0]]))
				forms = append(forms, lattice.NewVector(slices.Concat(edge[k:k+1], edge[bases:])...))
			}
			normal := lattice.Kernel(1+s.Unknowns, forms)[0].Big()
			for j, x := range normal[1:] {
				point[j*bases+k] = new(big.Rat).SetFrac(x, normal[0])
			}
		}
		if key := fmt.Sprint(point); !seen[key] {
			seen[key], points = true, append(points, point)
		}
	}
	return points, true
}

// leadingMonomials returns the lightest monomial of p for each monomial in the unknowns.
func leadingMonomials(direction *omega.Direction, p poly.Q) (leads [][]int32) {
	bases, places := len(direction.Weights), map[string]int{}
	for i := range p.Coefs {
		exp := p.Exp(i)
		key := string(poly.Key(nil, exp[bases:]))
		if k, seen := places[key]; !seen {
			places[key], leads = len(leads), append(leads, exp)
		} else if direction.Less(vector(exp[:bases]), vector(leads[k][:bases])) {
			leads[k] = exp
		}
	}
	return leads
}

// centralGerms returns all germs of a square system. It leaves unless the fibre over the centre has them all as simple
// points, on the torus if that is asked for.
func (s System) centralGerms(tk *task.Task, f fibre, torus bool) []*germ {
	origin := slices.Repeat([]*big.Rat{new(big.Rat)}, s.Unknowns)
	c := newInitialSystem(tk, omega.Line(), s.Generators, origin, torus || f.isInverted(s))
	// One prime shows most failures, and the exact roots cost many.
	equations, vars := c.leadingEquations()
	if dimension, degree := ideal.Size(tk, vars, groebner.AtRandomPrime(tk, equations, ideal.Degrevlex)); dimension == 0 && degree.Cmp(f.degree) == 0 {
		if points, finite := c.roots(); finite && allSimple(points) && f.degree.Cmp(big.NewInt(int64(points.Degree))) == 0 {
			return c.germs(points)
		}
	}
	task.Leave(task.NotApplicable, "solutions meet there, or are 0 or infinite")
	panic("unreachable")
}

// separateStarts picks the wanted solutions of some starting sets.
func (e expander) separateStarts(sets []startingSet, sparse bool) (out separated) {
	parts := make([]separated, len(sets))
	e.tk.Parallel(len(sets), func(i int) {
		set := sets[i]
		if len(set.zeros) > 0 && e.system.Torus || e.point != nil && compareRats(e.point, set.point) != 0 {
			return
		}
		parts[i] = set.zeros.blank(e.separateSimple(set.initialSystem, set.points, set.fields(set.points), sparse))
		for k := range parts[i].wanted {
			parts[i].wanted[k].Multiplicity = set.multiplicity
		}
	})
	for i, part := range parts {
		out.solutions, out.wanted = out.solutions+sets[i].solutions(), append(out.wanted, part.wanted...)
	}
	slices.SortStableFunc(out.wanted, func(a, b pending) int { return int(a.Solutions - b.Solutions) })
	if e.smallest {
		out.wanted = out.wanted[:min(1, len(out.wanted))]
	}
	return out
}

// separateSimple picks the wanted solutions that start at the simple roots of some factors. Their series are sparse if
// the caller or the gaps say so.
func (e expander) separateSimple(c *initialSystem, points *ideal.Points, fields []intpoly.Poly, sparse bool) separated {
	if !sparse && !c.hasGaps() {
		germs := make([]*germ, len(fields))
		e.tk.Parallel(len(fields), func(i int) { germs[i] = c.germ(points, fields[i]) })
		return e.separate(germs)
	}
	germs := make([]*sparseGerm, len(fields))
	e.tk.Parallel(len(fields), func(i int) { germs[i] = c.sparseGerm(points, fields[i]) })
	if sparse {
		e.findFirstTerms(germs)
	}
	return e.separateSparse(germs)
}
