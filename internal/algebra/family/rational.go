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
	// Dimension and Degree are those of a fibre, at two primes.
	Dimension int
	Degree    *big.Int

	tk           *task.Task
	moving, base int
	generators   []poly.Q

	primes  modular.Primes // each polynomial goes through the same ones
	pencils sync.Map       // by their primes
}

// NewRationalPencil studies the fibres over the first base variables, of which only the first, moving ones may occur.
func NewRationalPencil(tk *task.Task, moving, base int, generators []poly.Q) *RationalPencil {
	r := &RationalPencil{tk: tk, moving: moving, base: base, generators: poly.Each(generators, poly.Primitive)}
	return domain.Lucky(tk, "the size of a fibre at two primes", func() (*RationalPencil, bool) {
		r.primes = *modular.NarrowPrimes(tk)
		primes := r.primes
		first := r.modulo(primes.Next())
		r.Dimension, r.Degree = first.Dimension, first.Degree
		return r, r.isGeneral(r.modulo(primes.Next()))
	})
}

func (r *RationalPencil) modulo(f *modular.Field) *Pencil {
	if p, known := r.pencils.Load(f.P); known {
		return p.(*Pencil)
	}
	residues, _ := poly.Residues(f, r.generators)
	p := NewPencil(r.tk, f, r.generators[0].Vars, r.base, residues)
	p.Moving = r.moving
	r.pencils.Store(f.P, p)
	return p
}

func (r *RationalPencil) isGeneral(p *Pencil) bool {
	return p.Dimension == r.Dimension && p.Degree.Cmp(r.Degree) == 0
}

// Characteristic is that of a Pencil, up to a rational factor. Calls must not overlap.
func (r *RationalPencil) Characteristic(exp []int32) poly.Q {
	return domain.Lucky(r.tk, "a characteristic polynomial", func() (poly.Q, bool) {
		ahead, primes := r.primes, r.primes
		first := ahead.Next()
		shape := r.image(first, exp)
		// Mostly the coefficients are so small that one prime shows them, and one fibre at another confirms them.
		guess := poly.Q{Vars: shape.Vars, Exps: shape.Exps}
		for _, c := range shape.Coefs {
			guess.Coefs = append(guess.Coefs, first.SmallFraction(uint64(c)))
		}
		if guess.Len() > 0 && r.holds(ahead.Next(), guess, exp) {
			return guess, true
		}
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
			return poly.Q{}, false
		}
		return poly.Q{Vars: shape.Vars, Exps: shape.Exps, Coefs: lists[0]}, true
	})
}

// image returns the polynomial modulo a prime, with 1 for its first coefficient, or 0 after bad luck.
func (r *RationalPencil) image(f *modular.Field, exp []int32) (image poly.P) {
	gaveUp := r.tk.Try(func() {
		if p := r.modulo(f); r.isGeneral(p) {
			image = poly.Monic(f, p.Characteristic(exp))
		}
	})
	if gaveUp != nil && gaveUp.Outcome != task.Unlucky {
		task.Fail(gaveUp)
	}
	return image
}

// holds reports whether a polynomial is a multiple of the characteristic one on a random fibre modulo a prime.
func (r *RationalPencil) holds(f *modular.Field, guess poly.Q, exp []int32) bool {
	p := r.modulo(f)
	if !r.isGeneral(p) {
		return false
	}
	fibre, own := p.fibre(make([]int32, r.base)), poly.Restrict(f, poly.Primitive(guess), r.moving)(p.origin[:r.moving])
	return fibre != nil && slices.Equal(f.Scaled(own, f.Inv(own[len(own)-1])), fibre.Characteristic(exp))
}
