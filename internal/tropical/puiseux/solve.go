package puiseux

import (
	"math/big"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Solve hands every branch of the system to found, from any goroutine, once it has passed its checks. It returns the
// dimension of the solutions over the series field, and finds no branch if that is positive. Over a number field a
// branch has one more series, the field's generator.
func Solve(tk *task.Task, system System, request Request, found func(Branch)) (dimension int) {
	ground := system.Minimal
	system = system.overRationals()
	e := expander{tk: tk, system: system, request: request, ground: ground}
	if ground == nil {
		e.system.Generators = shortened(system.Generators)
	}
	germs := expansionPlan.Answer(tk, newQuestion(e))
	germs.expand(tk, system, found)
	return germs.dimension
}

// expander is what is asked of a system over the rationals.
type expander struct {
	tk        *task.Task
	system    System
	request   Request
	ground    intpoly.Poly // of the field whose generator is the last unknown; may be nil
	point     []*big.Rat   // if set, only germs with these valuations are wanted
	smallest  bool         // only the germ with the fewest conjugates is wanted
	freeRoots int64        // conjugation moves the system's root of t after all, by the roots of unity of this order
}

// on returns the expander for a route's part of the task. Which conjugate is shown depends on its choices.
func (e expander) on(tk *task.Task) expander {
	e.tk = tk.WithChoicesOf(e.tk)
	return e
}

// question is an expander with the facts that its routes share.
type question struct {
	expander
	sparse       bool
	hypersurface bool // the system is one equation in one unknown, and its own eliminant
	fibre        func() fibre
}

func newQuestion(e expander) *question {
	s := e.system
	q := &question{expander: e, sparse: s.Omega != nil || isLacunary(s.Generators)}
	if s.Unknowns == 1 && len(s.Generators) == 1 {
		f := s.Generators[0]
		if !q.sparse {
			f = f.Strip(s.Unknown(0))
		}
		q.hypersurface = q.sparse && isWorthFactoring(f) || isSquarefree(e.tk, poly.Primitive(f))
	}
	q.fibre = sync.OnceValue(func() fibre { return s.genericFibre(e.tk) })
	return q
}

func (q *question) isFinite() bool { return q.hypersurface || q.fibre().dimension <= 0 }

// fibre is the dimension and degree of a system over the base, and equations that have them. Those have a further
// unknown, the inverse of the others' product, if that is the only way to the torus's finite set.
type fibre struct {
	equations []poly.Q
	dimension int
	degree    *big.Int
}

func (f fibre) isInverted(s System) bool { return f.equations[0].Vars > s.Vars() }

func (s System) genericFibre(tk *task.Task) fibre {
	f := fibre{equations: s.Generators}
	if s.Torus {
		f.equations = withoutMonomialFactors(f.equations)
	}
	if f.dimension, f.degree = family.NewCover(tk, s.Bases(), s.Unknowns, f.equations).Size(); f.dimension <= 0 || !s.Torus {
		return f
	}
	f.equations = ideal.Inverting(f.equations, ideal.Product(s.Vars(), s.UnknownVariables()))
	f.dimension, f.degree = family.NewCover(tk, s.Bases(), s.Unknowns+1, f.equations).Size()
	return f
}

func withoutMonomialFactors(polys []poly.Q) []poly.Q {
	return poly.Each(polys, func(p poly.Q) poly.Q { return p.Strip(poly.Variables(0, p.Vars)...) })
}

// separated is a route's answer: the solutions, known so far that Newton's iteration finds the rest of each.
type separated struct {
	dimension int
	solutions int64 // of all germs, wanted or not, with multiplicity
	wanted    []pending
}

// pending is a branch whose series are yet to be computed.
type pending struct {
	Branch
	valuations []Exponent // nil for a zero series
	complete   func(b *Branch)
}

// newPending takes valuations in units of 1/unit of the system's base variables.
func (e expander) newPending(solutions, multiplicity, unit int64, valuations []omega.Vector, complete func(*Branch)) pending {
	turns := max(1, e.freeRoots)
	p := pending{Branch: Branch{Solutions: solutions * turns, Multiplicity: multiplicity, Ramification: unit * turns}, complete: complete}
	for _, root := range e.system.Roots {
		p.Denominators = append(p.Denominators, unit*root)
	}
	for _, v := range valuations {
		p.valuations = append(p.valuations, p.exponent(v))
	}
	return p
}

// count returns the wanted solutions, with multiplicity.
func (s separated) count() (solutions int64) {
	for _, p := range s.wanted {
		solutions += p.Solutions * p.Multiplicity
	}
	return solutions
}

// expand hands on each branch as soon as it is ready and solves the system, so that a stop loses none that is done.
func (s separated) expand(tk *task.Task, system System, found func(Branch)) {
	tk.Parallel(len(s.wanted), func(i int) {
		b := s.wanted[i].Branch
		s.wanted[i].complete(&b)
		confirmBranch(tk, system, b, s.wanted[i].valuations)
		found(b)
	})
}

// smallestFirst sorts germs so that those which are soonest done come first, and keeps as many as are wanted.
func smallestFirst[G interface{ solutions() int64 }](e expander, germs []G) []G {
	slices.SortStableFunc(germs, func(a, b G) int { return int(a.solutions() - b.solutions()) })
	if e.smallest {
		return germs[:min(1, len(germs))]
	}
	return germs
}
