package family

import (
	"math/big"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// RationalPencil is a Pencil over the rationals, by its images at as many primes as its coefficients need.
type RationalPencil struct {
	tk           *task.Task
	moving, base int
	degree       *big.Int
	generators   []poly.Q

	primes  modular.Primes // each polynomial goes through the same ones
	pencils sync.Map       // by their primes
}

// NewRationalPencil takes generators whose general fibre over the first base variables has so many points in the torus.
// Only the first of those, the moving ones, may occur.
func NewRationalPencil(tk *task.Task, moving, base int, generators []poly.Q, degree *big.Int) *RationalPencil {
	return &RationalPencil{tk: tk, moving: moving, base: base, degree: degree, generators: poly.Each(generators, poly.Primitive), primes: *modular.NarrowPrimes(tk)}
}

// Characteristic is that of a Pencil, up to a rational factor. Calls must not overlap.
func (r *RationalPencil) Characteristic(exp []int32) poly.Q {
	return domain.Lucky(r.tk, "a characteristic polynomial", func() (out poly.Q, ok bool) {
		ahead, primes := r.primes, r.primes
		first := ahead.Next()
		shape := r.image(first, exp)
		lists, ok := modular.Reconstruct(&primes, func(f *modular.Field) [][]uint64 {
			image := shape
			if f.P != first.P {
				image = r.image(f, exp)
			}
			if image.Len() == 0 || !slices.Equal(image.Exps, shape.Exps) {
				return nil
			}
			return [][]uint64{modular.Wide(image.Coefs)}
		})
		if !ok {
			r.primes = ahead
			return out, false
		}
		return poly.Q{Vars: shape.Vars, Exps: shape.Exps, Coefs: lists[0]}, true
	})
}

// image returns the polynomial modulo a prime, with 1 for its first coefficient, or 0 after bad luck.
func (r *RationalPencil) image(f *modular.Field, exp []int32) (image poly.P) {
	gaveUp := r.tk.Try(func() {
		pencil, known := r.pencils.Load(f.P)
		if !known {
			residues, _ := poly.Residues(f, r.generators)
			pencil = NewPencil(r.tk, f, r.generators[0].Vars, r.base, residues)
			r.pencils.Store(f.P, pencil)
		}
		if p := pencil.(*Pencil); p.Dimension == 0 && p.Degree.Cmp(r.degree) == 0 {
			p.Moving = r.moving
			image = poly.Monic(f, p.Characteristic(exp))
		}
	})
	if gaveUp != nil && gaveUp.Outcome != task.Unlucky {
		task.Fail(gaveUp)
	}
	return image
}
