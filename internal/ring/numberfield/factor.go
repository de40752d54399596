package numberfield

// Factoring by norms: Trager, "Algebraic factoring and rational function integration". If z + c·a generates the
// algebra K[z]/(p), the rational factors of its minimal polynomial match the factors of p over K.

import (
	"math/big"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/factor"
)

// Factor is a monic irreducible polynomial with its multiplicity.
type Factor struct {
	Poly         Poly
	Multiplicity int
}

// Factors returns the factors of a polynomial other than 0, in an order that depends on it alone.
func (k *Field) Factors(p Poly) []Factor {
	if p.Degree() == 0 {
		return nil
	}
	CheckDegree(int64(p.Degree()) * int64(k.Degree()))
	if p = k.monic(p); p.Degree() == 1 {
		return []Factor{{p, 1}}
	}
	var factors []Factor
	repeated, distinct := k.gcd(p, k.derivative(p))
	var irreducible []Poly
	if k.Degree() > 1 && repeated.Degree() > 0 {
		// A gcd parts the simple factors from the others, where a norm would be needed.
		var multiple Poly
		multiple, distinct = k.gcd(distinct, repeated)
		irreducible = k.irreducibleFactors(multiple)
	}
	for _, q := range append(irreducible, k.irreducibleFactors(distinct)...) {
		multiplicity := 1
		for rest, ok := k.divide(repeated, q); ok; rest, ok = k.divide(rest, q) {
			repeated = rest
			multiplicity++
		}
		factors = append(factors, Factor{q, multiplicity})
	}
	return factors
}

func (k *Field) irreducibleFactors(p Poly) []Poly {
	switch p.Degree() {
	case 0:
		return nil
	case 1:
		return []Poly{p}
	}
	var factors []Poly
	if k.Degree() == 1 {
		for _, q := range factor.OverIntegers(k.tk, rationalMultiple(p)) {
			factors = append(factors, RationalPoly(q.Rats(q.Lead())))
		}
		return factors
	}
	const smallNorm = 16 // the degree up to which a norm is as quick to factor
	if k.Degree()*p.Degree() > smallNorm && k.isSeenIrreducible(p) {
		return []Poly{p}
	}
	shift := k.separatingShift(p)
	norms := factor.OverIntegers(k.tk, intpoly.FromRats(k.primitiveElement(p, shift, false)[0]))
	rest := p
	for _, norm := range norms[:len(norms)-1] {
		var q Poly
		q, rest = k.modularDivisor(rest, func(f *modular.Field) ([]uint64, bool) {
			tower, element := k.shiftedRoot(f, p, shift)
			if tower == nil {
				return nil, false
			}
			_, modulus := k.Residues(f, p...)
			return tower.Base.PolyGCD(modulus, tower.Eval(norm.Residue(f), element))
		})
		factors = append(factors, q)
	}
	return append(factors, rest)
}

// rationalMultiple returns the primitive multiple of a polynomial whose coefficients are rational.
func rationalMultiple(p Poly) intpoly.Poly {
	coefficients := make([]*big.Rat, len(p))
	for i, c := range p {
		coefficients[i], _ = c.Rat()
	}
	return intpoly.FromRats(coefficients)
}

// Tower returns K[z]/(p) modulo a prime, for a monic p; nil if the prime divides a denominator.
func (k *Field) Tower(f *modular.Field, p Poly) *modular.Tower {
	e, modulus := k.Residues(f, p...)
	if e == nil {
		return nil
	}
	return e.NewTower(modulus)
}

// shiftedRoot returns the tower of p and z + shift·a in it.
func (k *Field) shiftedRoot(f *modular.Field, p Poly, shift int64) (*modular.Tower, []uint64) {
	tower := k.Tower(f, p)
	if tower == nil {
		return nil, nil
	}
	element := tower.Root()
	element[1] = f.Add(element[1], f.Int64(shift))
	return tower, element
}

// SmallInteger returns the i-th of 0, 1, −1, 2, −2, ….
func SmallInteger(i int) int64 { return int64((i + 1) / 2 * (2*(i%2) - 1)) }

func (k *Field) separatingShift(p Poly) int64 {
	primes := modular.FourierPrimes(k.tk)
	for i := 0; ; i++ {
		if tower, element := k.shiftedRoot(primes.Next(), p, SmallInteger(i)); tower != nil {
			if _, span := tower.Powers(element); span.Rank() == tower.Size {
				return SmallInteger(i)
			}
		}
	}
}

// primitiveElement returns the minimal polynomial of z + shift·a and, if asked, a as a polynomial in it.
func (k *Field) primitiveElement(p Poly, shift int64, withGenerator bool) [][]*big.Rat {
	return modular.MustReconstruct(modular.FourierPrimes(k.tk), func(f *modular.Field) [][]uint64 {
		tower, element := k.shiftedRoot(f, p, shift)
		if tower == nil {
			return nil
		}
		minimal, span := tower.Powers(element)
		if span.Rank() < tower.Size {
			return nil
		}
		if !withGenerator {
			return [][]uint64{minimal}
		}
		generator, _ := span.Coordinates(tower.Embed([]uint64{0, 1}))
		return [][]uint64{minimal, generator}
	})
}

// Extension is a field that holds a smaller one and a root of a polynomial over it.
type Extension struct {
	*Field
	Root   Element
	powers []Element // the images of the smaller field's power basis; nil if its elements need no change
}

// Extend adjoins a root of a monic irreducible polynomial.
func (k *Field) Extend(p Poly) Extension {
	switch {
	case p.Degree() == 1:
		return Extension{Field: k, Root: p[0].Neg()}
	case k.Degree() == 1:
		l := New(k.tk, rationalMultiple(p))
		return Extension{Field: l, Root: l.Generator()}
	}
	shift := k.separatingShift(p)
	lists := k.primitiveElement(p, shift, true)
	l := New(k.tk, intpoly.FromRats(lists[0]))
	a := l.FromRats(lists[1])
	powers := []Element{Integer(1)}
	for len(powers) < k.Degree() {
		powers = append(powers, l.Mul(powers[len(powers)-1], a))
	}
	return Extension{l, l.Generator().Sub(l.Mul(a, Integer(shift))), powers}
}

// Embed returns an element of the smaller field as one of the extension.
func (e Extension) Embed(x Element) Element {
	if e.powers == nil || len(x.numerator) <= 1 {
		return x
	}
	var image Element
	for i, c := range x.Rats() {
		image = image.Add(e.Mul(Rational(c), e.powers[i]))
	}
	return image
}
