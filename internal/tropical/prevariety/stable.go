package prevariety

import (
	"math"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/hypersurfaces"
	"github.com/tropos/tropos/internal/convex/mixedcell"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/symmetry"
)

// Stable is the cells.Engine of the stable intersection of the generators' hypersurfaces.
func Stable(tk *task.Task, exact domain.Ideal, option symmetry.Option, found *cells.Found) cells.Complex {
	q := newQuestion(tk, exact, option, found)
	return cells.Count(tk, ofStable().Answer(tk, q), q.symmetries)
}

func byDisplacement(tk *task.Task, q *question) *polyhedra.Fan {
	search := q.arrangement.Stable()
	q.found.Offer(0, search.Fan)
	search.Run(tk)
	return search.Fan(tk, math.MaxInt)
}

func byVolume(tk *task.Task, q *question) *polyhedra.Fan {
	f := &polyhedra.Fan{Ambient: q.Unknowns}
	if volume := volumeByHomotopy(tk, q.system); volume.Sign() > 0 {
		f.Cells = []polyhedra.Cell{{Multiplicity: volume}}
	}
	return f
}

func confirmBalancing(tk *task.Task, _ *question, _ string, f *polyhedra.Fan) {
	ridges := f.Ridges(tk, poly.Variables(0, len(f.Cells)))
	if len(ridges) == 0 {
		task.Leave(task.NotApplicable, "no cells meet")
	}
	if !f.Balanced(tk, ridges) {
		task.Leave(task.Contradicted, "the cells are not balanced")
	}
}

// confirmPoints counts finitely many points by the other route.
func confirmPoints(tk *task.Task, q *question, route string, f *polyhedra.Fan) {
	if len(q.polynomials) != q.Unknowns {
		task.Leave(task.NotApplicable, "the system is not square")
	}
	if route == homotopy {
		confirmVolume(tk, q.system, route, total(f))
		return
	}
	var volume lattice.Int
	if gaveUp := tk.Try(func() { volume = volumeByHomotopy(tk, q.system) }); gaveUp != nil {
		task.Leave(task.NotApplicable, "%s", gaveUp.Reason)
	}
	if volume.Cmp(total(f)) != 0 {
		task.Leave(task.Contradicted, "there are %v points, and the mixed volume is %v", total(f), volume)
	}
}

func total(f *polyhedra.Fan) (sum lattice.Int) {
	for _, c := range f.Cells {
		sum = sum.Add(c.Multiplicity)
	}
	return sum
}

// MixedVolume returns that of the Newton polytopes of as many generators as there are unknowns. It counts the zeros
// in the torus for general coefficients: Bernstein, "The number of roots of a system of equations".
func MixedVolume(tk *task.Task, exact domain.Ideal) lattice.Int {
	s := tropicalize(exact)
	if len(s.polynomials) < len(exact.Generators) {
		return lattice.Int{}
	}
	return ofVolume().Answer(tk, s)
}

// supports returns the exponents of the polynomials.
func (s *system) supports() []polyhedra.Minimum {
	supports := make([]polyhedra.Minimum, len(s.polynomials))
	for i, terms := range s.polynomials {
		supports[i] = lattice.Each(terms, func(term vector) vector { return term[s.first():] })
	}
	return supports
}

func volumeByHomotopy(tk *task.Task, s *system) lattice.Int {
	supports := make([][][]int32, len(s.polynomials))
	for i, support := range s.supports() {
		for _, exp := range support {
			supports[i] = append(supports[i], exponents(exp))
		}
	}
	return mixedcell.Volume(tk, supports)
}

func volumeByDisplacement(tk *task.Task, s *system) lattice.Int {
	search := hypersurfaces.New(tk, s.Unknowns, false, s.supports()).Stable()
	search.Run(tk)
	return total(search.Fan(tk, math.MaxInt))
}

func confirmVolume(tk *task.Task, s *system, route string, volume lattice.Int) {
	if route == displacement || slices.ContainsFunc(s.polynomials, func(terms polyhedra.Minimum) bool { return len(terms) > maxTuples }) {
		task.Leave(task.NotApplicable, "it is the route, or would take too long")
	}
	tk.Within(checkBudget, func(tk *task.Task) {
		if other := volumeByDisplacement(tk, s); other.Cmp(volume) != 0 {
			task.Leave(task.Contradicted, "it gives %v, not %v", other, volume)
		}
	})
}
