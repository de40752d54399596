package maclane

import (
	"math/big"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/polygon"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/hensel"
)

// Root stands for an irreducible factor over Q_p. The generator of its extension is so near to one of that factor's
// roots that Newton's iteration converges from there, in that extension.
type Root struct {
	Extension
	// Known is the order of the generator's difference from the root. That from any other root is at most Parted.
	Known, Parted int
}

// IsOf reports whether the root is one of a factor of its polynomial.
func (r Root) IsOf(factor intpoly.Poly) bool {
	value := r.Order(r.at(factor))
	return value == hensel.Infinite || value-r.Order(r.at(factor.Derivative())) > r.Parted
}

// Integral returns the least k for which p^k times each root of f is integral.
func Integral(p *modular.Field, f intpoly.Poly) (k int) {
	own := &powers{field.Prime{Field: p}, map[int]*big.Int{}}
	top, _ := own.split(f.Lead())
	for j, c := range f[:f.Degree()] {
		if gap := f.Degree() - j; c.Sign() != 0 {
			order, _ := own.split(c)
			k = max(k, (top-order+gap-1)/gap)
		}
	}
	return k
}

// Roots returns one for each irreducible factor over Q_p of a squarefree polynomial whose roots are integral.
func Roots(p *modular.Field, f intpoly.Poly) []Root {
	s := search{f: f}
	s.part(valuation{&powers{field.Prime{Field: p}, map[int]*big.Int{}}, nil, field.Finite(p, nil), 1}, intpoly.New(0, 1), f.Degree())
	return s.roots
}

type search struct {
	f     intpoly.Poly
	roots []Root
}

// part finds the roots at which a key has a greater value than v alone gives it. They are so many times its degree.
func (s *search) part(v valuation, key intpoly.Poly, times int) {
	digits, points := make([]intpoly.Poly, times+1), [][2]int(nil)
	for j, rest := 0, s.f; j <= times; j++ {
		if rest, digits[j] = divide(rest, key); len(digits[j]) > 0 {
			points = append(points, [2]int{j, v.value(digits[j])})
		}
	}
	if len(digits[0]) == 0 {
		s.roots = append(s.roots, s.near(Extension{v, key}))
	}
	vertices := polygon.Lower(points, polygon.TurnsLeft[int])
	for i := 1; i < len(vertices); i++ {
		m, e := hensel.Fall(vertices[i-1], vertices[i])
		residual := v.residual(digits[vertices[i-1][0]:vertices[i][0]+1], m, e)
		for _, factor := range v.residues.Factors(residual) {
			w, next := v.augmented(key, m, e, factor)
			multiplicity := v.residues.Exponent(residual, factor)
			if multiplicity == 1 {
				if r := s.near(Extension{w, next}); r.Known > r.Parted {
					s.roots = append(s.roots, r)
					continue
				}
			}
			s.part(w, next, multiplicity)
		}
	}
}

// residual returns the polynomial of an edge that falls by m for every e digits.
func (v valuation) residual(digits []intpoly.Poly, m, e int) (f [][]uint64) {
	first := v.value(digits[0])
	for j := 0; j*e < len(digits); j++ {
		var c []uint64
		if digit := digits[j*e]; v.value(digit) == first-j*m {
			c = v.residues.Mul(v.residue(digit), v.unit(v.standard(first-j*m).plus(j, v.standard(m)).plus(-1, v.standard(first))))
		}
		f = append(f, c)
	}
	return f
}

// near reads the generator's distances from the roots off the Newton polygon of f(generator + z). They mean what Root
// says only if Known exceeds Parted.
func (s *search) near(x Extension) Root {
	r, taylor := Root{Extension: x, Known: x.Order(x.at(s.f))}, s.f.Derivative()
	slope := x.Order(x.at(taylor))
	if slope == hensel.Infinite {
		return Root{}
	}
	if r.Known < hensel.Infinite {
		r.Known -= slope
	}
	for j := 2; j < len(s.f) && slope/(j-1) > r.Parted; j++ {
		taylor = taylor.Derivative().Each((*big.Int).Quo, big.NewInt(int64(j)))
		r.Parted = max(r.Parted, (slope-x.Order(x.at(taylor)))/(j-1))
	}
	return r
}
