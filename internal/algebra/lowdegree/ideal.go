package lowdegree

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Ideal is homogeneous polynomials modulo one or two primes. It does not change.
type Ideal struct {
	Fields []*modular.Field
	Vars   int

	polys [maxDegree + 1][][]term // by degree
	// For a result of Basis, the leading monomials of elements whose initial forms generate those of all.
	needed map[monomial]bool
}

// New takes the images of some polynomials, which have the same monomials. It returns nil unless they are homogeneous,
// of positive degree, and within the limits.
func New(vars int, fields []*modular.Field, images [][]poly.P) *Ideal {
	if vars > MaxVars || len(images) > len(number{}) {
		return nil
	}
	in, last := &Ideal{Fields: fields, Vars: vars}, images[len(images)-1]
	for i, p := range images[0] {
		degree, terms := p.Degree(), make([]term, p.Len())
		for k := range terms {
			if degree < 1 || degree > maxDegree || poly.Total(p.Exp(k)) != degree {
				return nil
			}
			terms[k] = term{fromExponents(p.Exp(k)), number{p.Coefs[k], last[i].Coefs[k]}}
		}
		in.polys[degree] = append(in.polys[degree], terms)
	}
	return in
}

// Images is the inverse of New. The polynomials ascend by degree.
func (in *Ideal) Images() [][]poly.P {
	images := make([][]poly.P, len(in.Fields))
	for _, terms := range slices.Concat(in.polys[:]...) {
		exps, coefficients := make([]int32, len(terms)*in.Vars), make([]uint32, len(images)*len(terms))
		for k, t := range terms {
			for _, v := range t.monomial[:t.degree()] {
				exps[k*in.Vars+int(v)-1]++
			}
			for prime := range images {
				coefficients[prime*len(terms)+k] = t.number[prime]
			}
		}
		for prime := range images {
			images[prime] = append(images[prime], poly.P{Vars: in.Vars, Exps: exps, Coefs: coefficients[prime*len(terms):][:len(terms):len(terms)]})
		}
	}
	return images
}

// InitialForms keeps the terms that have the first weight of the first, in the polynomials up to a degree.
func (in *Ideal) InitialForms(weights Weights, limit int) *Ideal {
	out, w := &Ideal{Fields: in.Fields, Vars: in.Vars}, &weights.order[0]
	for degree, polys := range in.polys[:limit+1] {
		for _, p := range polys {
			least := w.of(&p[0].monomial)
			var form []term
			for k := range p {
				if w.of(&p[k].monomial) == least {
					form = append(form, p[k])
				}
			}
			out.polys[degree] = append(out.polys[degree], form)
		}
	}
	return out
}

// Needed returns the polynomials that have the leading monomials of some elements of a result of Basis: those whose
// initial forms, for its first weight, generate the initial ideal.
func (in *Ideal) Needed(by *Ideal) *Ideal {
	out := &Ideal{Fields: in.Fields, Vars: in.Vars}
	for degree, polys := range in.polys {
		out.polys[degree] = slices.DeleteFunc(slices.Clone(polys), func(p []term) bool { return !by.needed[p[0].monomial] })
	}
	return out
}

// Terms returns their number.
func (in *Ideal) Terms() (n int) {
	for _, polys := range in.polys {
		for _, p := range polys {
			n += len(p)
		}
	}
	return n
}

// Weights are those of an order.
type Weights struct{ order order }

// NewWeights takes at least one weight, and reports whether they are small enough.
func NewWeights(vectors ...lattice.Vector) (_ Weights, fit bool) {
	const bound = 1 << 58
	o := make(order, len(vectors))
	for k, v := range vectors {
		for i, x := range v {
			word, narrow := x.Int64()
			if !narrow || word >= bound || word <= -bound {
				return Weights{}, false
			}
			o[k][1+i] = word
		}
	}
	return Weights{o}, true
}
