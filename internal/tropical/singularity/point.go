package singularity

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/puiseux"
)

// Point lies over a field that holds the curve's own.
type Point struct {
	Field *numberfield.Field
	// Ground is the generator of the curve's field.
	Ground      numberfield.Element
	Coordinates []numberfield.Element
}

// domain returns the ring of the point's coordinates over its field.
func (p Point) domain() domain.Domain {
	d := domain.Rationals(len(p.Coordinates))
	if p.Field.Degree() > 1 {
		d.Minimal = p.Field.Minimal
	}
	return d
}

// centre moves the point to the origin, over its field.
func (p Point) centre(tk *task.Task, curve domain.Ideal) domain.Ideal {
	d := p.domain()
	vars := d.Vars()
	number := func(x numberfield.Element) poly.Q {
		return poly.Univariate(x.Rats()).Map(vars, func(image, exp []int32) { image[vars-1] = exp[0] })
	}
	relations := domain.Ideal{Domain: d}.OverRationals().Generators
	local := domain.Ideal{Domain: d}
	for _, f := range curve.Generators {
		if curve.Minimal != nil {
			var sum poly.Accumulator
			for k := range f.Coefs {
				monomial := poly.Term(f.Exp(k)[:d.Unknowns], f.Coefs[k]).Resize(vars)
				sum.Add(poly.Mul(tk, monomial, number(p.Field.Power(p.Ground, int64(f.Exp(k)[d.Unknowns])))))
			}
			f = sum.Total()
		}
		f = f.Resize(vars)
		for v, x := range p.Coordinates {
			if !x.IsZero() {
				f = poly.Remainder(tk, puiseux.Translate(tk, f, v, number(x)), relations)
			}
		}
		local.Generators = append(local.Generators, f)
	}
	return local
}

// centreModulo is centre modulo a random prime, which is cheap over any field.
func (p Point) centreModulo(tk *task.Task, curve domain.Ideal) (f *modular.Field, local []poly.P) {
	local = domain.Lucky(tk, "a prime at which the point can be reduced", func() ([]poly.P, bool) {
		reduction, _ := domain.Ideal{Domain: p.domain()}.Reduce(tk)
		f = reduction.Field
		extension, residues := p.Field.Residues(f, append(slices.Clip(p.Coordinates), p.Ground)...)
		if extension == nil {
			return nil, false
		}
		root := append(reduction.Values, 0)[0]
		value := func(i int) *big.Rat { return big.NewRat(int64(f.Eval(extension.At(residues, i), root)), 1) }
		moved := poly.Each(curve.Generators, func(g poly.Q) poly.Q {
			if n := curve.Unknowns; curve.Minimal != nil {
				g = poly.Evaluate(g, []int{n}, []*big.Rat{value(n)}).Resize(n)
			}
			for v := range p.Coordinates {
				if x := value(v); x.Sign() != 0 {
					g = poly.Translate(tk, g, v, x)
				}
			}
			return g
		})
		images, ok := poly.Residues(f, moved)
		return poly.Each(images, poly.WithoutZeros), ok
	})
	return f, local
}

// vanishes reports whether polynomials have no term without the first unknowns.
func vanishes[C any](polys []poly.Poly[C], unknowns int) bool {
	return !slices.ContainsFunc(polys, func(f poly.Poly[C]) bool {
		return f.Select(func(exp []int32) bool { return poly.Total(exp[:unknowns]) == 0 }).Len() > 0
	})
}
