package domain

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Reduction maps a domain's constants to a prime field of at most 31 bits: a number field's generator goes to a root
// of its minimal polynomial, and each parameter to a random number. The base variables and unknowns remain.
type Reduction struct {
	*modular.Field
	// Values are those of the parameters, and then of the generator.
	Values []uint64
	// IsCharacteristic says that the prime is the domain's own, so that nothing is lost.
	IsCharacteristic bool

	kept int
}

// Reduce draws a reduction at which no term of a generator is lost, and returns it with the generators' images.
// In characteristic p the prime is p.
func (i Ideal) Reduce(tk *task.Task) (r Reduction, images []poly.P) {
	primes := modular.NarrowPrimes(tk)
	images = Lucky(tk, "a prime that keeps every term of the input", func() ([]poly.P, bool) {
		r = i.draw(tk, primes)
		return r.Faithfully(i.Generators)
	})
	return r, images
}

// Modulo returns the ideal in characteristic p, without the terms that vanish there. The others keep their
// coefficients, whose denominators p must not divide.
func (i Ideal) Modulo(p uint64) Ideal {
	f := modular.NewField(nil, p)
	i.Prime, i.Generators = p, poly.Each(i.Generators, func(g poly.Q) poly.Q {
		kept := poly.Q{Vars: g.Vars}
		for k, c := range g.Coefs {
			if f.Int(c.Num()) != 0 {
				kept.Append(g.Exp(k), c)
			}
		}
		return kept
	})
	return i
}

func (d Domain) draw(tk *task.Task, primes *modular.Primes) Reduction {
	r := Reduction{IsCharacteristic: d.Prime != 0, kept: d.Param(0)}
	var root []uint64
	switch {
	case d.Prime != 0:
		r.Field = modular.NewField(tk, d.Prime)
	case d.Minimal == nil:
		r.Field = primes.Next()
	default:
		// By Chebotarev's theorem, at least one prime in Degree has a root.
		for root == nil {
			tk.Poll()
			r.Field = primes.Next()
			if minimal := d.Minimal.Residue(r.Field); len(minimal) == len(d.Minimal) {
				if x, ok := r.SomeRoot(minimal); ok {
					root = []uint64{x}
				}
			}
		}
	}
	for range d.Params {
		r.Values = append(r.Values, r.Random())
	}
	r.Values = append(r.Values, root...)
	return r
}

// Images returns those of polynomials, unless the reduction divides by 0. They may have terms that vanish.
func (r Reduction) Images(polys []poly.Q) ([]poly.P, bool) {
	images, ok := poly.Residues(r.Field, polys)
	if ok && len(r.Values) > 0 {
		images = poly.NewFibration(images, r.kept, r.kept+len(r.Values)).At(r.Field, images, r.Values)
	}
	return images, ok
}

// Faithfully is Images, unless the reduction loses a monomial.
func (r Reduction) Faithfully(polys []poly.Q) ([]poly.P, bool) {
	images, ok := r.Images(polys)
	return images, ok && !slices.ContainsFunc(images, func(p poly.P) bool { return slices.Contains(p.Coefs, 0) })
}
