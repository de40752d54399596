package ideal

import (
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
)

// isolator finds the isolated points of an ideal from its reduced degrevlex basis.
type isolator func(s *groebner.Session, vars int, basis []poly.P) *pointSet

// isolation is the isolated points at one prime, and the way that found them, which serves for other primes too.
type isolation struct {
	*pointSet
	way isolator
}

// isolationOf asks for the isolated points of a census.
type isolationOf struct {
	*Census
	field *modular.Field
}

func by(way isolator) func(*task.Task, isolationOf) isolation {
	return func(tk *task.Task, q isolationOf) isolation {
		return isolation{way(groebner.NewSession(tk, q.field), q.vars, q.basis), way}
	}
}

var isolating = route.Plan[isolationOf, isolation]{
	Name: "isolated points",
	Routes: []route.Route[isolationOf, isolation]{{
		Name: "finite set",
		When: func(_ *task.Task, q isolationOf) route.Choice {
			if q.Dimension > 0 {
				return route.Skip("there are larger components")
			}
			return route.Now("every point is isolated")
		},
		Run: by(func(s *groebner.Session, _ int, basis []poly.P) *pointSet { return newPointSet(s, basis, nil) }),
	}, {
		Name: "leading monomials",
		When: func(tk *task.Task, q isolationOf) route.Choice {
			if len(q.generators) >= q.vars && torsionDegree(tk, Leads(q.basis)) >= 0 {
				return route.Skip("they leave room for isolated points")
			}
			return route.Now("they leave no room for isolated points")
		},
		Run: by(func(s *groebner.Session, vars int, _ []poly.P) *pointSet { return noPoints(s, vars) }),
	}, {
		Name: "torsion",
		When: func(tk *task.Task, q isolationOf) route.Choice {
			// Its cost is foreseeable and that of a saturation is not, so the saturation only gets a small share of it.
			size := float64(torsionStaircase(tk, q.basis).Degree())
			return route.InTurns(int64(size*size*size/64), "few standard monomials can take part")
		},
		Run: by(byTorsion),
	}, {
		Name: "saturation",
		When: func(*task.Task, isolationOf) route.Choice { return route.InTurns(0, "it suits high degrees") },
		Run:  by(bySaturation),
	}},
}

// bySaturation takes away the components of positive dimension, those over one set of independent variables at a time.
// A random element of their ideal vanishes on no other component.
func bySaturation(s *groebner.Session, vars int, basis []poly.P) *pointSet {
	for {
		independent := Independent(s.Task(), vars, basis)
		if len(independent) == 0 {
			return newPointSet(s, basis, nil)
		}
		fibre, dominant := Complement(vars, independent), basis
		for _, c := range CoefficientsOfLeads(Reorder(s, basis, groebner.Blocks(fibre)), fibre, poly.EqualModulo) {
			dominant = saturateModulo(s, dominant, c)
		}
		element := poly.P{Vars: vars}
		for _, p := range dominant {
			scale := s.Field.Random()
			for i, c := range p.Coefs {
				element.Append(p.Exp(i), uint32(s.Field.Mul(scale, uint64(c))))
			}
		}
		basis = saturateModulo(s, basis, poly.CollectModulo(s.Field, element))
	}
}

// saturateModulo is SaturateBy at one prime.
func saturateModulo(s *groebner.Session, basis []poly.P, g poly.P) []poly.P {
	vars := g.Vars + 1
	inverting := poly.P{Vars: vars}
	for i, c := range g.Coefs {
		inverting.Append(append(g.Exp(i)[:g.Vars:g.Vars], 1), c)
	}
	inverting.Append(make([]int32, vars), 1)
	return Eliminate(vars, []int{g.Vars})(s, append(poly.ResizeAll(basis, vars), inverting))
}
