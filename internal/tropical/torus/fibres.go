package torus

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Fibres is the zeros in the torus over general values of some variables, the base.
type Fibres struct {
	Dimension int
	Degree    *big.Int

	ideal   Ideal // in the moving variables, the held ones and then the others
	order   []int // the moving variables, and then those of a fibre
	base    int   // the number that move
	pencils []*family.Pencil
}

// Over studies a random fibre over the listed variables, of which there is at least one.
func (t Ideal) Over(base []int) Fibres { return t.over(base, nil) }

// over also gives some variables random values, at which they are held.
func (t Ideal) over(base, held []int) Fibres {
	rest := ideal.Complement(t.Vars, slices.Concat(base, held))
	f := Fibres{ideal: t.Pick(slices.Concat(base, held, rest)), order: slices.Concat(base, rest), base: len(base)}
	t.persist("the size of a fibre", func(bool) bool {
		f.pencils = f.draw()
		f.Dimension, f.Degree = f.pencils[0].Dimension, f.pencils[0].Degree
		return f.fits(f.pencils)
	})
	return f
}

// draw returns a new pencil for each prime.
func (f Fibres) draw() []*family.Pencil {
	t, pencils := f.ideal, make([]*family.Pencil, len(f.ideal.primes))
	t.Task().Parallel(len(pencils), func(k int) {
		pencils[k] = family.NewPencil(t.Task(), t.primes[k].Field, t.Vars, f.base+t.Vars-len(f.order), t.images[k])
		pencils[k].Moving = f.base
	})
	return pencils
}

func (f Fibres) fits(pencils []*family.Pencil) bool {
	return !slices.ContainsFunc(pencils, func(p *family.Pencil) bool { return p.Dimension != f.Dimension || p.Degree.Cmp(f.Degree) != 0 })
}

// Valuer returns the valuer of finite fibres.
func (f Fibres) Valuer() *Valuer {
	return NewValuer(len(f.order)-f.base, int(f.Degree.Int64()), func(exp []int32) poly.P {
		polys := make([]poly.P, len(f.pencils))
		f.ideal.persist("a characteristic polynomial", func(renew bool) bool {
			if renew {
				f.pencils = f.draw()
			}
			if !f.fits(f.pencils) {
				return false
			}
			f.ideal.Task().Parallel(len(polys), func(k int) { polys[k] = extremeTerms(f.pencils[k].Extremes(exp), true) })
			return !slices.ContainsFunc(polys[1:], func(p poly.P) bool { return !slices.Equal(p.Exps, polys[0].Exps) })
		})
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
		for _, c := range f.clusters(v, own) {
			numerators, _ := modular.CommonDenominator(append([]*big.Rat{big.NewRat(int64(own), 1)}, c.valuation...))
			out = append(out, Ray{Spread(lattice.VectorFromBig(numerators), f.ideal.Vars, f.order), lattice.NewInt(int64(c.points))})
		}
	}
	return out
}

// clusters asks the generators first where characteristic polynomials are long, since a product's is longer still.
func (f Fibres) clusters(v *Valuer, own int) []cluster {
	base, marginals := lattice.NewVector(own), make([][]cluster, v.vars)
	for k := range marginals {
		marginals[k] = v.slopes(v.variable(k), base)
	}
	if !f.pencils[0].IsLong() {
		return v.clusters(base, v.vars)
	}
	candidates, ok := onPrevariety(f.ideal.Task(), f.ideal.Polys(), own, marginals)
	if !ok {
		return v.clusters(base, v.vars)
	}
	var tallies []tally
	for k, slopes := range marginals {
		tallies = append(tallies, talliesOf(candidates, v.variable(k), slopes)...)
	}
	settle(candidates, tallies)
	for i := range candidates {
		if candidates[i].points < 0 {
			candidates[i].points = f.ideal.pointsAt(own, candidates[i].valuation)
		}
	}
	for {
		exclude(f.ideal.Task(), candidates, tallies)
		exp := mostTelling(candidates, tallies)
		if exp == nil {
			return v.match(candidates, tallies, v.vars-1, base)
		}
		tallies = append(tallies, talliesOf(candidates, exp, v.slopes(exp, base))...)
	}
}
