package torus

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Fibres is the zeros in the torus over general values of some variables, the base.
type Fibres struct {
	Dimension int
	Degree    *big.Int

	tk      *task.Task
	order   []int // the base, and then the other variables
	base    int
	pencils []*family.Pencil
}

// Over studies a random fibre over the listed variables, of which there is at least one.
func (t Ideal) Over(base []int) Fibres {
	f := Fibres{tk: t.Task(), order: slices.Concat(base, ideal.Complement(t.Vars, base)), base: len(base), pencils: make([]*family.Pencil, len(t.primes))}
	t = t.Pick(f.order)
	f.tk.Parallel(len(f.pencils), func(k int) { f.pencils[k] = family.NewPencil(f.tk, t.primes[k].Field, t.Vars, len(base), t.images[k]) })
	f.Dimension, f.Degree = f.pencils[0].Dimension, f.pencils[0].Degree
	for _, p := range f.pencils[1:] {
		Agree(p.Dimension == f.Dimension && p.Degree.Cmp(f.Degree) == 0, "the size of a fibre")
	}
	return f
}

// Valuer returns the valuer of finite fibres.
func (f Fibres) Valuer() *Valuer {
	return NewValuer(len(f.order)-f.base, int(f.Degree.Int64()), func(exp []int32) poly.P {
		polys := make([]poly.P, len(f.pencils))
		f.tk.Parallel(len(polys), func(k int) { polys[k] = extremeTerms(f.pencils[k].Characteristic(exp), true) })
		for k := range polys[1:] {
			Agree(groebner.SameMonomials(polys[:1], polys[k+1:k+2]), "a characteristic polynomial")
		}
		return polys[0]
	})
}

// Ray is a primitive vector with a multiplicity.
type Ray struct {
	Direction    vector
	Multiplicity lattice.Int
}

// Points returns the valuations of finite fibres over one variable, when that has each of the given ones. Each is the
// primitive vector along the valuations of all the variables, with its number of points.
func (f Fibres) Points(valuations ...int) (out []Ray) {
	v := f.Valuer()
	for _, own := range valuations {
		for _, c := range v.clusters(lattice.NewVector(own), v.vars) {
			numerators, _ := modular.CommonDenominator(append([]*big.Rat{big.NewRat(int64(own), 1)}, c.valuation...))
			out = append(out, Ray{Spread(lattice.VectorFromBig(numerators), len(f.order), f.order), lattice.NewInt(int64(c.points))})
		}
	}
	return out
}
