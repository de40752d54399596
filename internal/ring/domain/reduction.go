package domain

import (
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

	tk   *task.Task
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

func (d Domain) draw(tk *task.Task, primes *modular.Primes) Reduction {
	r := Reduction{tk: tk, kept: d.Param(0)}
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
			root = someRoot(r.Field, d.Minimal.Residue(r.Field), d.Degree())
		}
	}
	for range d.Params {
		r.Values = append(r.Values, r.Random())
	}
	r.Values = append(r.Values, root...)
	return r
}

// someRoot returns a list of one root, if the polynomial keeps its degree and has a root. It splits the linear factors
// as Cantor and Zassenhaus do.
func someRoot(f *modular.Field, a []uint64, degree int) []uint64 {
	if len(a) <= degree || a[degree] == 0 {
		return nil
	}
	x := []uint64{0, 1}
	split := f.GCD(a, f.Difference(f.PowMod(x, f.P, a), x))
	for len(split) > 2 {
		half := f.GCD(split, f.Difference(f.PowMod([]uint64{f.Random(), 1}, (f.P-1)/2, split), []uint64{1}))
		if len(half) > 1 {
			split = half
		}
	}
	if len(split) < 2 {
		return nil
	}
	return []uint64{f.Neg(f.Monic(split)[0])}
}

// Faithfully returns the images of polynomials, unless the reduction loses a monomial or divides by 0.
func (r Reduction) Faithfully(polys []poly.Q) ([]poly.P, bool) {
	images, ok := poly.Residues(r.Field, polys)
	for k := 0; ok && k < len(images); k++ {
		if len(r.Values) > 0 {
			images[k] = r.specialize(images[k])
		}
		ok = poly.WithoutZeros(images[k]).Len() == images[k].Len()
	}
	return images, ok
}

// specialize puts in the values, and keeps each remaining monomial where it first occurs.
func (r Reduction) specialize(p poly.P) poly.P {
	out, places := poly.P{Vars: r.kept}, map[string]int{}
	for i, c := range p.Coefs {
		r.tk.Poll()
		exp, value := p.Exp(i), uint64(c)
		for j, x := range r.Values {
			value = r.Mul(value, r.Pow(x, uint64(exp[r.kept+j])))
		}
		key := string(poly.Key(nil, exp[:r.kept]))
		if place, seen := places[key]; seen {
			out.Coefs[place] = uint32(r.Add(uint64(out.Coefs[place]), value))
		} else {
			places[key] = out.Len()
			out.Append(exp[:r.kept], uint32(value))
		}
	}
	return out
}
