package curve

import (
	"slices"

	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// MaxDegree bounds the degree, in the free unknowns, of the curve and of the varieties on the way to it.
const MaxDegree = 4096

func checkDegree(degree int) {
	if degree > MaxDegree {
		task.GiveUp("the degree passes the exact method's limit of %d", MaxDegree)
	}
}

// system is equations on the torus: primitive, divisible by no unknown, and not 0.
type system struct {
	tk             *task.Task
	unknowns       int
	equations      []poly.Q
	characteristic uint64
}

func newSystem(tk *task.Task, unknowns int, equations []poly.Q) system {
	s := system{tk: tk, unknowns: unknowns}
	for _, f := range equations {
		if f.Len() > 0 {
			s.equations = append(s.equations, poly.Primitive(f.Strip(poly.Variables(0, unknowns)...)))
		}
	}
	return s
}

// on returns the system for work on another task.
func (s system) on(tk *task.Task) system {
	s.tk = tk
	return s
}

func (s system) ideal() domain.Ideal {
	return domain.Ideal{Domain: domain.Domain{Prime: s.characteristic, Unknowns: s.unknowns}, Generators: s.equations}
}

// reduction returns the equations modulo a random prime at which they keep all their terms.
func (s system) reduction() (prime, []poly.P) {
	r, residues := s.ideal().Reduce(s.tk)
	return newPrime(r.Field), residues
}

func (s system) hasMonomial() bool {
	return slices.ContainsFunc(s.equations, func(f poly.Q) bool { return f.Len() == 1 })
}

// surplus returns how many more equations there are than a curve needs, without the binomials that others imply.
func (s system) surplus() int { return len(s.equations) - len(s.relations()) - (s.unknowns - 1) }

func (q *inquiry) byOneEquation(*task.Task) Curve {
	switch {
	case q.hasMonomial():
		return Curve{Dimension: -1}
	case q.unknowns == 2 && len(q.equations) == 1:
		return Curve{Dimension: 1, Rays: PlaneRays(q.equations[0])}
	}
	return Curve{Dimension: q.unknowns - len(q.equations)}
}

// schemes returns those worth trying. With more equations than a curve needs, a failure is seldom the scheme's fault.
func (s system) schemes() []scheme {
	surplus, draws := s.surplus(), maxDraws
	if surplus > 1 {
		draws = fewDraws
	}
	schemes := s.findSchemes(s.relations(), draws)
	if surplus <= 0 {
		return append(schemes, schemes[0])
	}
	if surplus > 1 && len(schemes[0].free) > 2 {
		// The varieties on the way may have a high degree, so other routes get their turns first.
		cost := min(schemes[0].cost, MaxDegree)
		s.tk.Spend(int64(cost * cost * cost * 100))
	}
	return schemes[:1]
}

func (q *inquiry) byLifting(tk *task.Task) Curve { return q.saving(tk, "exact", system.byDescent) }

func (q *inquiry) bySections(tk *task.Task) Curve { return q.saving(tk, "sections", system.byBases) }

// byDescent leaves if it meets components that it cannot lift.
func (s system) byDescent() Curve {
	p, residues := s.reduction()
	for attempt, scheme := range s.schemes() {
		if attempt > 0 {
			p, residues = s.reduction()
		}
		d := p.newDescent(s.tk, s.unknowns, residues, scheme)
		d.saved = true
		if !d.run() {
			continue
		}
		if d.dimension != 1 {
			return Curve{Dimension: d.dimension}
		}
		if rays, ok := d.rays(); ok {
			return Curve{Dimension: 1, Rays: rays}
		}
	}
	task.Leave(task.NotApplicable, "a component is too singular to lift")
	panic("unreachable")
}

func (d *descent) rays() (rays []Ray, ok bool) {
	for _, w := range d.curves {
		ok := d.lifting(w, func(regular witness) bool {
			m, ok := d.liftedModel(regular)
			if !ok {
				return false
			}
			found, ok := m.rays(d.tk, d.free, d.steps)
			if ok {
				rays = append(rays, times(found, w.multiplicity)...)
			}
			return ok
		})
		if !ok {
			return nil, false
		}
	}
	return Merge(rays), true
}

// times multiplies the rays' multiplicities, in place.
func times(rays []Ray, k int) []Ray {
	for i := range rays {
		rays[i].Multiplicity *= int64(k)
	}
	return rays
}

func (s system) byBases() Curve {
	return domain.Lucky(s.tk, "rays that balance and have the curve's degree", func() (Curve, bool) {
		p, residues := s.reduction()
		rays, dimension, ok := p.sampledRays(s.tk, s.unknowns, residues)
		return Curve{Dimension: dimension, Rays: rays}, ok
	})
}
