package curve

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// MaxDegree bounds the degree, in the free unknowns, of the curve and of the varieties on the way to it.
	MaxDegree = 4096
	// attempts is how many plans are tried before a Gröbner basis, and how many primes for that.
	attempts = 4
)

func checkDegree(degree int) {
	if degree > MaxDegree {
		task.GiveUp("the degree passes the exact method's limit of %d", MaxDegree)
	}
}

// system is equations on the torus: primitive, divisible by no unknown, and not 0.
type system struct {
	tk        *task.Task
	unknowns  int
	equations []poly.Q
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

// reduction returns the equations modulo the next prime at which they keep all their terms.
func (s system) reduction(primes *modular.Primes) (prime, []poly.P) {
	for {
		if p, residues, ok := s.modulo(primes.Next()); ok {
			return p, residues
		}
	}
}

func (s system) modulo(f *modular.Field) (prime, []poly.P, bool) {
	residues, _ := poly.Residues(f, s.equations)
	return prime{f, kernel.NewPointwise(f.P)}, residues, !slices.ContainsFunc(residues, func(g poly.P) bool { return slices.Contains(g.Coefs, 0) })
}

// Rays returns the dimension of the equations' zeros on the torus, which is −1 if there are none. If it is 1, Rays also
// returns the tropical curve, sorted, with the multiplicities of the ideal; isolated and embedded points add nothing.
// Exponents may be negative. The answer is exact modulo a random prime of 31 bits, and so with high probability.
func Rays(tk *task.Task, unknowns int, equations []poly.Q) (rays []Ray, dimension int) {
	s := newSystem(tk, unknowns, equations)
	switch {
	case slices.ContainsFunc(s.equations, func(f poly.Q) bool { return f.Len() == 1 }):
		return nil, -1
	case len(s.equations) == 1 && unknowns == 2:
		return PlaneRays(s.equations[0]), 1
	case len(s.equations) <= 1 && unknowns-len(s.equations) != 1:
		return nil, unknowns - len(s.equations)
	}
	if rays, dimension, ok := s.byLattice(); ok {
		return rays, dimension
	}
	if rays, ok := s.byPolytopes(); ok && len(rays) == 0 {
		return nil, -1
	} else if ok {
		return rays, 1
	}
	if rays, dimension, ok := s.byDescent(); ok {
		return rays, dimension
	}
	return s.byBases()
}

// plans returns the plans worth trying. With several more equations than a curve needs, the first few may cut out
// varieties of far higher degree; and with any more, a failure is seldom the plan's fault.
func (s system) plans() []plan {
	relations := s.relations()
	surplus, draws := len(s.equations)-len(relations)-(s.unknowns-1), maxDraws
	if surplus > 1 {
		draws = 8
	}
	switch plans := s.findPlans(relations, draws); {
	case surplus <= 0:
		return append(plans, plans[0])
	case surplus == 1 || len(plans[0].free) <= 2:
		return plans[:1]
	}
	return nil
}

// byDescent fails if there is no plan, or if it meets components that it cannot lift.
func (s system) byDescent() (rays []Ray, dimension int, ok bool) {
	primes := modular.NarrowPrimes(s.tk)
	for _, plan := range s.plans() {
		p, residues := s.reduction(primes)
		d := p.newDescent(s.tk, s.unknowns, residues, plan)
		if d.saved = true; !d.run() {
			continue
		}
		if d.dimension != 1 {
			return nil, d.dimension, true
		}
		if rays, ok := d.rays(); ok {
			return rays, 1, true
		}
	}
	return nil, 0, false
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

func (s system) byBases() (rays []Ray, dimension int) {
	primes := modular.NarrowPrimes(s.tk)
	for range attempts {
		p, residues := s.reduction(primes)
		if rays, dimension, ok := p.sampledRays(s.tk, s.unknowns, residues); ok {
			return rays, dimension
		}
	}
	task.GiveUp("the rays failed their checks at %d primes", attempts)
	return nil, 0
}
