package puiseux

// Lifting a tropical point: Jensen, Markwig and Markwig, "An algorithm for lifting points in a tropical variety".
//
// The paper cuts a prime component down to dimension 0 by generic linear forms. Here the initial ideal chooses
// independent unknowns instead, and those are set to c·t^w. That needs no primary decomposition, because only the
// components through the point show in the initial ideal, and it gives short series.

import (
	"math/big"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/initial"
)

// Lift hands to found, as Solve does, the solutions whose valuations in the one base variable are the point: all if
// they are finitely many, otherwise one branch. It returns their dimension: −1 if the point is off the tropical variety.
// A coordinate that is nil asks for the series 0.
func Lift(tk *task.Task, system System, point []*big.Rat, request Request, found func(Branch)) (dimension int) {
	system = system.overRationals()
	l, zeros := liftingAt(tk, system, point, request)
	germs := zeros.blank(liftPlan.Answer(tk, l))
	germs.expand(tk, system, found)
	return germs.dimension
}

// liftingAt returns the question on the torus of the unknowns that are not to be 0.
func liftingAt(tk *task.Task, system System, point []*big.Rat, request Request) (_ *lifting, zeros stratum) {
	// The generator of the input's field is a constant.
	whole := slices.Repeat([]*big.Rat{new(big.Rat)}, system.Unknowns)
	for j, w := range point {
		if w == nil {
			zeros = append(zeros, j)
		} else {
			whole[j] = w
		}
	}
	e := expander{tk: tk, system: system, request: request, point: scaled(whole, system.Roots[0])}
	e.system.Torus = true
	e.system.Generators, _ = zeros.restrict(system, shortened(system.Generators))
	return newLifting(e), zeros
}

// lifting is a question at a point, with the facts that its routes share.
type lifting struct {
	*question
	weight   []*big.Int
	forms    degeneration        // of the system's own equations
	standard func() degeneration // of a standard basis
}

// degeneration is equations, with the dimension and degree of their initial forms' zeros on the torus.
type degeneration struct {
	basis     []poly.Q
	dimension int
	degree    *big.Int
}

func newLifting(e expander) *lifting {
	l := &lifting{question: newQuestion(e), weight: initial.Weight(e.point)}
	l.forms = l.degenerate(e.tk, e.system.Generators)
	l.standard = sync.OnceValue(func() degeneration {
		if l.formsSuffice() {
			return l.forms
		}
		return l.degenerate(e.tk, groebner.OverRationals(e.tk, e.system.Generators, initial.StandardBasis(l.weight)))
	})
	return l
}

func (l *lifting) degenerate(tk *task.Task, basis []poly.Q) degeneration {
	dimension, degree := torusSize(tk, l.system.Unknowns, initial.InitialForms(basis, l.weight))
	return degeneration{basis, dimension, degree}
}

// formsSuffice reports whether the equations' own initial forms generate the initial ideal on the torus. They do if
// they meet in the expected dimension, or not at all.
func (l *lifting) formsSuffice() bool {
	return l.forms.dimension < 0 || l.forms.dimension == l.system.Unknowns-len(l.system.Generators)
}

// liftSimple lifts the roots of a standard basis's initial forms, if they are finitely many and all simple.
func liftSimple(tk *task.Task, l *lifting) separated {
	standard := l.standard()
	if standard.dimension < 0 {
		return separated{dimension: -1}
	}
	if standard.dimension == 0 {
		c := newInitialSystem(tk, omega.Line(), standard.basis, l.point, true)
		if points, finite := c.roots(); finite && allSimple(points) {
			return l.on(tk).separateSimple(c, points, c.fields(points), false)
		}
	}
	task.Leave(task.NotApplicable, "the initial ideal has a root that is not simple")
	panic("unreachable")
}

// liftFromAll picks the solutions over the point from all solutions, if those are finitely many on the torus.
func liftFromAll(tk *task.Task, l *lifting) separated {
	if !l.isFinite() {
		task.Leave(task.NotApplicable, "they are infinitely many")
	}
	s := expansionPlan.Answer(tk, l.question)
	if len(s.wanted) == 0 {
		s.dimension = -1
	}
	return s
}

// isolated separates the isolated solutions, whatever components lie elsewhere.
func (e expander) isolated() separated {
	s := e.system
	onTorus := groebner.OverRationals(e.tk, s.Generators, ideal.Saturate(poly.Variables(0, s.Vars())))
	return e.separate(eliminantGerms(e.tk, s.Unknowns, family.Isolated(e.tk, s.Unknowns, onTorus)))
}

func scaled(point []*big.Rat, factor int64) []*big.Rat {
	out := make([]*big.Rat, len(point))
	for j, w := range point {
		out[j] = new(big.Rat).Mul(w, big.NewRat(factor, 1))
	}
	return out
}
