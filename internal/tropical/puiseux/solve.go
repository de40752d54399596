package puiseux

import (
	"math/big"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Solve hands every branch of the system to found, from any goroutine. It returns the dimension of the solutions
// over the series field, and finds no branch if that is positive.
func Solve(tk *task.Task, system System, request Request, found func(Branch)) (dimension int) {
	e := expander{tk: tk, system: system, request: request}
	if system.Omega != nil || system.isLacunary() {
		_, dimension = e.solveSparse(found)
		return dimension
	}
	if germs, ok := system.curveGerms(tk); ok {
		e.expand(germs, found)
		return 0
	}
	equations, dimension, degree := system.finiteFamily(tk)
	if dimension != 0 {
		return dimension
	}
	e.expand(system.finiteGerms(tk, equations, degree), found)
	return 0
}

// finiteGerms returns all germs, from what finiteFamily has found.
func (s System) finiteGerms(tk *task.Task, equations []poly.Q, degree *big.Int) []*germ {
	if germs, ok := s.regularGerms(tk, degree, equations[0].Vars > 1+s.Unknowns); ok {
		return germs
	}
	return eliminantGerms(tk, s.Unknowns, equations)
}

func (s System) curveGerms(tk *task.Task) ([]*germ, bool) {
	if s.Unknowns != 1 || len(s.Equations) != 1 {
		return nil, false
	}
	return curveGerms(tk, s.Equations[0])
}

// finiteFamily returns the dimension and degree of the system over the base, and equations that have them. Those have a
// further unknown, the inverse of the others' product, if that is the only way to the torus's finite set.
func (s System) finiteFamily(tk *task.Task) (equations []poly.Q, dimension int, degree *big.Int) {
	bases, n := len(s.Roots), s.Unknowns
	equations = s.Equations
	if s.Torus {
		equations = poly.Each(equations, func(p poly.Q) poly.Q { return p.Strip(poly.Variables(0, bases+n)...) })
	}
	if dimension, degree = family.NewCover(tk, bases, n, equations).Size(); dimension <= 0 || !s.Torus {
		return equations, dimension, degree
	}
	equations = ideal.Inverting(equations, ideal.Product(bases+n, poly.Variables(bases, bases+n)))
	dimension, degree = family.NewCover(tk, bases, n+1, equations).Size()
	return equations, dimension, degree
}
