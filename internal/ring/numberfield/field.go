// Package numberfield is exact arithmetic in finite extensions of the rationals, each with one primitive element.
// Products are computed as they stand; inverses, gcds and norms go through primes.
package numberfield

import (
	"math/big"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/run/task"
)

// MaxDegree bounds the degree of a field, whose arithmetic keeps square tables of that size.
const MaxDegree = 4096

// Field is Q(a), where a is a root of Minimal.
type Field struct {
	Minimal intpoly.Poly // irreducible and primitive
	tk      *task.Task
}

// Element is a polynomial in its field's generator, in lowest terms. The zero value is 0.
type Element struct {
	numerator   intpoly.Poly
	denominator *big.Int
}

// CheckDegree gives up if a field of this degree would pass MaxDegree.
func CheckDegree(degree int64) {
	if degree > MaxDegree {
		task.GiveUp("a number field of degree up to %d passes the limit of %d", degree, MaxDegree)
	}
}

// New returns the field of a root of an irreducible primitive polynomial.
func New(tk *task.Task, minimal intpoly.Poly) *Field { return &Field{minimal, tk} }

// Rationals returns Q.
func Rationals(tk *task.Task) *Field { return New(tk, intpoly.New(0, 1)) }

// Degree returns the degree over Q.
func (k *Field) Degree() int { return k.Minimal.Degree() }

// Rational returns q as an element of any field.
func Rational(q *big.Rat) Element { return Element{intpoly.Poly{q.Num()}.Trim(), q.Denom()} }

// Integer returns n as an element of any field.
func Integer(n int64) Element { return Rational(big.NewRat(n, 1)) }

// Generator returns a.
func (k *Field) Generator() Element { return k.reduce(intpoly.New(0, 1), big.NewInt(1)) }

// FromRats returns the value at a of a rational polynomial.
func (k *Field) FromRats(coefficients []*big.Rat) Element {
	numerators, denominator := modular.CommonDenominator(coefficients)
	return k.reduce(intpoly.Poly(numerators).Trim(), denominator)
}

func (k *Field) reduce(numerator intpoly.Poly, denominator *big.Int) Element {
	numerator, scale := numerator.PseudoRem(k.tk, k.Minimal)
	return lowestTerms(numerator, scale.Mul(scale, denominator))
}

func lowestTerms(numerator intpoly.Poly, denominator *big.Int) Element {
	g := new(big.Int).Set(denominator)
	for _, c := range numerator {
		if g.GCD(nil, nil, g, c).BitLen() == 1 {
			return Element{numerator, denominator}
		}
	}
	return Element{numerator.Each((*big.Int).Quo, g), new(big.Int).Quo(denominator, g)}
}

// IsZero reports whether x is 0.
func (x Element) IsZero() bool { return len(x.numerator) == 0 }

// Rats returns x as a polynomial in the generator, constant first.
func (x Element) Rats() []*big.Rat { return x.numerator.Rats(x.denominator) }

// Rat returns x if it is rational.
func (x Element) Rat() (*big.Rat, bool) {
	if len(x.numerator) > 1 {
		return nil, false
	}
	return append(x.Rats(), new(big.Rat))[0], true
}

// Add returns x + y.
func (x Element) Add(y Element) Element {
	switch {
	case x.IsZero():
		return y
	case y.IsZero():
		return x
	case x.denominator.Cmp(y.denominator) == 0:
		return lowestTerms(x.numerator.Add(y.numerator), x.denominator)
	}
	sum := x.numerator.Scale(y.denominator).Add(y.numerator.Scale(x.denominator))
	return lowestTerms(sum, new(big.Int).Mul(x.denominator, y.denominator))
}

// Neg returns −x.
func (x Element) Neg() Element { return Element{x.numerator.Scale(big.NewInt(-1)), x.denominator} }

// Sub returns x − y.
func (x Element) Sub(y Element) Element { return x.Add(y.Neg()) }

// Mul returns x·y.
func (k *Field) Mul(x, y Element) Element {
	if x.IsZero() || y.IsZero() {
		return Element{}
	}
	k.tk.Poll()
	return k.reduce(x.numerator.Mul(y.numerator), new(big.Int).Mul(x.denominator, y.denominator))
}

// Quo returns x/y, for y other than 0.
func (k *Field) Quo(x, y Element) Element {
	if q, ok := y.Rat(); ok {
		return k.Mul(x, Rational(q.Inv(q)))
	}
	return k.FromRats(modular.MustReconstruct(modular.FourierPrimes(k.tk), func(f *modular.Field) [][]uint64 {
		e, both := k.Residues(f, x, y)
		if e == nil {
			return nil
		}
		if inverse, ok := e.Inverse(e.At(both, 1)); ok {
			return [][]uint64{e.Times(e.At(both, 0), inverse)}
		}
		return nil
	})[0])
}

// Power returns x^n, where x is not 0 if n is negative.
func (k *Field) Power(x Element, n int64) Element {
	if n < 0 {
		x, n = k.Quo(Integer(1), x), -n
	}
	out := Integer(1)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			out = k.Mul(out, x)
		}
		if n > 1 {
			x = k.Mul(x, x)
		}
	}
	return out
}

// Residues returns the field modulo a prime, and the elements there, end to end. The extension is nil if the prime
// divides a denominator.
func (k *Field) Residues(f *modular.Field, elements ...Element) (*modular.Extension, []uint64) {
	minimal := k.Minimal.Residue(f)
	if len(minimal) != len(k.Minimal) {
		return nil, nil
	}
	e, out := f.NewExtension(minimal), make([]uint64, len(elements)*k.Degree())
	for i, x := range elements {
		residue, ok := x.Residue(e)
		if !ok {
			return nil, nil
		}
		copy(e.At(out, i), residue)
	}
	return e, out
}

// Residue returns x in its field modulo a prime, unless that divides its denominator.
func (x Element) Residue(e *modular.Extension) ([]uint64, bool) {
	out := e.Scalar(0)
	if x.IsZero() {
		return out, true
	}
	d := e.Int(x.denominator)
	e.AddScaled(out, x.numerator.Residue(e.Field), e.Inv(d))
	return out, d != 0
}
