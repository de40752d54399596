// Package intpoly is dense polynomials in one variable over the integers.
package intpoly

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/remyoudompheng/bigfft"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/run/task"
)

// Poly lists coefficients from the constant up, with no zero at the end. None is changed once it is built.
type Poly []*big.Int

// New returns the polynomial with the given coefficients, constant first.
func New(coefficients ...int64) Poly {
	p := make(Poly, len(coefficients))
	for i, c := range coefficients {
		p[i] = big.NewInt(c)
	}
	return p.Trim()
}

// FromRats returns the primitive multiple of a rational polynomial.
func FromRats(coefficients []*big.Rat) Poly {
	numerators, _ := modular.CommonDenominator(coefficients)
	return Poly(numerators).Trim().Primitive()
}

// FromResidues returns the polynomial with the given coefficients.
func FromResidues(coefficients []uint64) Poly {
	p := make(Poly, len(coefficients))
	for i, c := range coefficients {
		p[i] = new(big.Int).SetUint64(c)
	}
	return p.Trim()
}

// Zeros returns n new coefficients that are 0, to build a polynomial in.
func Zeros(n int) Poly {
	p, store := task.Make[*big.Int](nil, n), task.Make[big.Int](nil, n)
	for i := range p {
		p[i] = &store[i]
	}
	return p
}

// Trim drops the zeros at the end.
func (p Poly) Trim() Poly {
	for len(p) > 0 && p[len(p)-1].Sign() == 0 {
		p = p[:len(p)-1]
	}
	return p
}

// Degree returns the degree, and −1 for 0.
func (p Poly) Degree() int { return len(p) - 1 }

// Lead returns the leading coefficient.
func (p Poly) Lead() *big.Int { return p[len(p)-1] }

// Bits returns the length of the longest coefficient.
func (p Poly) Bits() int {
	n := 0
	for _, c := range p {
		n = max(n, c.BitLen())
	}
	return n
}

// Compare orders polynomials by degree, then by the size of their coefficients, then by the coefficients themselves.
func Compare(p, q Poly) int {
	if len(p) != len(q) {
		return len(p) - len(q)
	}
	if c := p.Bits() - q.Bits(); c != 0 {
		return c
	}
	return slices.CompareFunc(p, q, (*big.Int).Cmp)
}

// Each returns the polynomial whose coefficients op makes of p's, as a method of big.Int would with operand c.
func (p Poly) Each(op func(z, x, y *big.Int) *big.Int, c *big.Int) Poly {
	out := Zeros(len(p))
	for i, x := range p {
		op(out[i], x, c)
	}
	return out.Trim()
}

// Scale returns c·p.
func (p Poly) Scale(c *big.Int) Poly { return p.Each((*big.Int).Mul, c) }

// Mod returns p with its coefficients between 0 and m.
func (p Poly) Mod(m *big.Int) Poly { return p.Each((*big.Int).Mod, m) }

// Primitive divides p by its content, and makes its leading coefficient positive.
func (p Poly) Primitive() Poly {
	if len(p) == 0 {
		return nil
	}
	content := new(big.Int)
	for _, c := range p {
		if content.BitLen() != 1 {
			content.GCD(nil, nil, content, c)
		}
	}
	if p.Lead().Sign() < 0 {
		content.Neg(content)
	}
	return p.Each((*big.Int).Quo, content)
}

// Rats returns the coefficients over a positive denominator.
func (p Poly) Rats(denominator *big.Int) []*big.Rat {
	return modular.Fractions(p.padded(len(p)), denominator)
}

// Residue returns p modulo a prime.
func (p Poly) Residue(f *modular.Field) []uint64 {
	out := make([]uint64, len(p))
	for i, c := range p {
		out[i] = f.Int(c)
	}
	return modular.Trim(out)
}

// padded returns a copy of p that may be changed, with room for n coefficients.
func (p Poly) padded(n int) Poly {
	out := Zeros(max(n, len(p)))
	for i, c := range p {
		out[i].Set(c)
	}
	return out
}

func (p Poly) combine(op func(z, x, y *big.Int) *big.Int, q Poly) Poly {
	out := p.padded(len(q))
	for i, c := range q {
		op(out[i], out[i], c)
	}
	return out.Trim()
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly { return p.combine((*big.Int).Add, q) }

// Sub returns p − q.
func (p Poly) Sub(q Poly) Poly { return p.combine((*big.Int).Sub, q) }

// Derivative returns p′.
func (p Poly) Derivative() Poly {
	out := Zeros(max(0, len(p)-1))
	for i, c := range out {
		c.Mul(p[i+1], big.NewInt(int64(i+1)))
	}
	return out
}

// Mul returns p·q.
func (p Poly) Mul(q Poly) Poly {
	if min(len(p), len(q)) > 16 {
		return p.kroneckerProduct(q)
	}
	return p.schoolbookProduct(q)
}

func (p Poly) schoolbookProduct(q Poly) Poly {
	out := Zeros(max(0, len(p)+len(q)-1))
	var product big.Int
	for i, x := range p {
		for j, y := range q {
			out[i+j].Add(out[i+j], product.Mul(x, y))
		}
	}
	return out.Trim()
}

// kroneckerProduct reads the coefficients off one product of integers, the values at a large power of two.
func (p Poly) kroneckerProduct(q Poly) Poly {
	words := (p.Bits()+q.Bits()+bits.Len(uint(len(p)))+1)/bits.UintSize + 1
	task.Reserve(6 * 8 * float64(words) * float64(len(p)+len(q))) // with the transforms
	product := bigfft.Mul(p.pack(words), q.pack(words))
	digits, out := product.Bits(), Zeros(len(p)+len(q)-1)
	radix, carry := new(big.Int).Lsh(big.NewInt(1), uint(words*bits.UintSize)), new(big.Int)
	for i, c := range out {
		c.SetBits(slices.Clone(digits[min(i*words, len(digits)):min((i+1)*words, len(digits))]))
		c.Add(c, carry)
		carry.SetInt64(0)
		if c.BitLen() >= words*bits.UintSize {
			c.Sub(c, radix)
			carry.SetInt64(1)
		}
		if product.Sign() < 0 {
			c.Neg(c)
		}
	}
	return out
}

func (p Poly) pack(words int) *big.Int {
	positive, negative := make([]big.Word, words*len(p)), make([]big.Word, words*len(p))
	for i, c := range p {
		if c.Sign() < 0 {
			copy(negative[i*words:], c.Bits())
		} else {
			copy(positive[i*words:], c.Bits())
		}
	}
	value := new(big.Int).SetBits(positive)
	return value.Sub(value, new(big.Int).SetBits(negative))
}
