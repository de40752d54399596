package puiseux

// Lifting a tropical point: Jensen, Markwig and Markwig, "An algorithm for lifting points in a tropical variety".
//
// The paper cuts a prime component down to dimension 0 by generic linear forms. Here the initial ideal chooses
// independent unknowns instead, and those are set to c·t^w. That needs no primary decomposition, because only the
// components through the point show in the initial ideal, and it gives short series.

import (
	"math/big"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/initial"
)

// Lift hands to found the solutions whose valuations, in the system's base variable, are the point: all if they are
// finitely many, otherwise one branch. It returns their dimension: −1 if the point is off the tropical variety.
func Lift(tk *task.Task, system System, point []*big.Rat, request Request, found func(Branch)) (dimension int) {
	system.Torus = true
	system.Equations = poly.Each(system.Equations, func(p poly.Q) poly.Q { return p.Strip(poly.Variables(0, p.Vars)...) })
	l := lifting{expander{tk: tk, system: system, request: request, point: point}, found}
	weight := initial.Weight(l.point)

	// Initial forms that meet in the expected dimension generate the initial ideal on the torus.
	basis := system.Equations
	dimension = l.torusDimension(basis, weight)
	expected := dimension == system.Unknowns-len(basis)
	switch {
	case dimension < 0:
		return dimension
	case expected && dimension == 0 && !system.isLacunary() && l.liftSimple(basis):
		return 0
	case len(basis) >= system.Unknowns:
		if solutions, finite := l.liftFinite(); finite {
			return int(min(solutions, 1)) - 1
		}
	}
	if !expected {
		basis = groebner.OverRationals(tk, basis, initial.StandardBasis(weight))
		dimension = l.torusDimension(basis, weight)
	}
	switch {
	case dimension > 0:
		l.liftOnSlice(basis, weight)
	case dimension == 0 && !l.liftSimple(basis):
		l.liftIsolated(basis, weight)
	}
	return dimension
}

type lifting struct {
	expander
	found func(Branch)
}

func scaled(point []*big.Rat, factor int64) []*big.Rat {
	out := make([]*big.Rat, len(point))
	for j, w := range point {
		out[j] = new(big.Rat).Mul(w, big.NewRat(factor, 1))
	}
	return out
}

func (l lifting) torusPart() groebner.Recipe {
	return ideal.Saturate(poly.Variables(0, l.system.Unknowns))
}

func (l lifting) torusSize(basis []poly.Q, weight []*big.Int) (dimension int, degree *big.Int) {
	return ideal.Size(l.tk, l.system.Unknowns, groebner.AtRandomPrime(l.tk, initial.InitialForms(basis, weight), l.torusPart()))
}

func (l lifting) torusDimension(basis []poly.Q, weight []*big.Int) int {
	dimension, _ := l.torusSize(basis, weight)
	return dimension
}

// liftSimple lifts the finitely many roots of a standard basis's initial forms, if all are simple.
func (l lifting) liftSimple(basis []poly.Q) bool {
	c := newChart(l.tk, omega.Line(), basis, l.point, true)
	points, finite := c.roots()
	if !finite || !allSimple(points) {
		return false
	}
	l.expand(c.germs(points), l.found)
	return true
}

// liftFinite picks the solutions over the point from all solutions, if those are finitely many on the torus.
func (l lifting) liftFinite() (solutions int64, finite bool) {
	if l.system.isLacunary() {
		solutions, dimension := l.solveSparse(l.found)
		return solutions, dimension <= 0
	}
	germs, ok := l.system.curveGerms(l.tk)
	if !ok {
		equations, dimension, degree := l.system.finiteFamily(l.tk)
		if dimension != 0 {
			return 0, dimension < 0
		}
		germs = l.system.finiteGerms(l.tk, equations, degree)
	}
	return l.expand(germs, l.found), true
}

// liftIsolated lifts finitely many solutions over the point, whatever components lie elsewhere. The initial ideal
// of the standard basis says how many there must be.
func (l lifting) liftIsolated(basis []poly.Q, weight []*big.Int) {
	solutions, finite := l.liftFinite()
	if !finite {
		n := l.system.Unknowns
		onTorus := groebner.OverRationals(l.tk, l.system.Equations, ideal.Saturate(poly.Variables(0, n+1)))
		solutions = l.expand(eliminantGerms(l.tk, n, family.Isolated(l.tk, n, onTorus)), l.found)
	}
	if _, degree := l.torusSize(basis, weight); solutions == 0 || !l.first && degree.Cmp(big.NewInt(solutions)) != 0 {
		panic("the solutions over the point do not add up to its multiplicity")
	}
}
