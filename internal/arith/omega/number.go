// Package omega is real weights that are sums of square roots, and the order that they put on exponents.
// Every sign is exact: floating point decides only where its error is known to be too small to matter.
package omega

import (
	"math/big"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
)

// Number is a sum of rational multiples of square roots, no two of which have a rational quotient. Such roots are
// independent over the rationals (Besicovitch, "On the linear independence of fractional powers of integers"), so
// only the empty sum is 0.
type Number []surd

// surd is coefficient·√radicand. A rational has the radicand 1.
type surd struct {
	coefficient *big.Rat
	radicand    *big.Int
}

// Rational returns q.
func Rational(q *big.Rat) Number { return Number(nil).plus(surd{q, big.NewInt(1)}) }

// Sqrt returns the square root of a rational that is not negative.
func Sqrt(q *big.Rat) Number {
	return Number(nil).plus(reduced(new(big.Rat).SetFrac(big.NewInt(1), q.Denom()), new(big.Int).Mul(q.Num(), q.Denom())))
}

// reduced takes small squares out of the radicand, which only makes it easier to read.
func reduced(coefficient *big.Rat, radicand *big.Int) surd {
	if root, whole := squareRoot(radicand); whole {
		return surd{coefficient.Mul(coefficient, new(big.Rat).SetInt(root)), big.NewInt(1)}
	}
	for k := int64(2); k < 100; k++ {
		for square := big.NewInt(k * k); new(big.Int).Rem(radicand, square).Sign() == 0; {
			radicand.Quo(radicand, square)
			coefficient.Mul(coefficient, big.NewRat(k, 1))
		}
	}
	return surd{coefficient, radicand}
}

func squareRoot(n *big.Int) (root *big.Int, whole bool) {
	root = new(big.Int).Sqrt(n)
	return root, new(big.Int).Mul(root, root).Cmp(n) == 0
}

// over returns s/√radicand, if that is rational.
func (s surd) over(radicand *big.Int) (*big.Rat, bool) {
	if s.radicand.Cmp(radicand) == 0 {
		return s.coefficient, true
	}
	root, whole := squareRoot(new(big.Int).Mul(s.radicand, radicand))
	if !whole {
		return nil, false
	}
	q := new(big.Rat).SetFrac(root, radicand)
	return q.Mul(q, s.coefficient), true
}

func (x Number) plus(s surd) Number {
	if s.coefficient.Sign() == 0 {
		return x
	}
	x = slices.Clone(x)
	for i, t := range x {
		if q, alike := s.over(t.radicand); alike {
			if x[i].coefficient = new(big.Rat).Add(q, t.coefficient); x[i].coefficient.Sign() == 0 {
				return slices.Delete(x, i, i+1)
			}
			return x
		}
	}
	i, _ := slices.BinarySearchFunc(x, s, func(a, b surd) int { return a.radicand.Cmp(b.radicand) })
	return slices.Insert(x, i, s)
}

// Add returns x + y.
func (x Number) Add(y Number) Number {
	for _, s := range y {
		x = x.plus(s)
	}
	return x
}

// Scale returns q·x.
func (x Number) Scale(q *big.Rat) (out Number) {
	if q.Sign() == 0 {
		return nil
	}
	for _, s := range x {
		out = append(out, surd{new(big.Rat).Mul(s.coefficient, q), s.radicand})
	}
	return out
}

// Neg returns −x.
func (x Number) Neg() Number { return x.Scale(big.NewRat(-1, 1)) }

// Mul returns x·y.
func (x Number) Mul(y Number) (out Number) {
	for _, s := range x {
		for _, t := range y {
			out = out.plus(reduced(new(big.Rat).Mul(s.coefficient, t.coefficient), new(big.Int).Mul(s.radicand, t.radicand)))
		}
	}
	return out
}

// Rat returns x if it is rational.
func (x Number) Rat() (*big.Rat, bool) {
	if len(x) == 0 {
		return new(big.Rat), true
	}
	return new(big.Rat).Set(x[0].coefficient), len(x) == 1 && x[0].radicand.BitLen() == 1
}

// Dot returns Σ v[i]·weights[i].
func Dot[T int32 | int64](weights []Number, v []T) (sum Number) {
	for i, w := range weights {
		sum = sum.Add(w.Scale(big.NewRat(int64(v[i]), 1)))
	}
	return sum
}

// scaledRoot returns the floor of √n·2^bits.
func scaledRoot(n *big.Int, bits uint) *big.Int {
	root := new(big.Int).Lsh(n, 2*bits)
	return root.Sqrt(root)
}

// approximate returns x with a relative error below 2^−60.
func (x Number) approximate() *big.Float {
	if len(x) == 0 {
		return new(big.Float)
	}
	coefficients := make([]*big.Rat, len(x))
	for i, s := range x {
		coefficients[i] = s.coefficient
	}
	numerators, denominator := modular.CommonDenominator(coefficients)
	for bits := uint(128); ; bits *= 2 {
		sum, slack := new(big.Int), new(big.Int)
		for i, s := range x {
			sum.Add(sum, new(big.Int).Mul(numerators[i], scaledRoot(s.radicand, bits)))
			slack.Add(slack, new(big.Int).Abs(numerators[i]))
		}
		if sum.BitLen() > slack.BitLen()+64 {
			value := new(big.Float).SetPrec(64).Quo(new(big.Float).SetInt(sum), new(big.Float).SetInt(denominator))
			return value.SetMantExp(value, -int(bits))
		}
	}
}

// Sign returns −1, 0 or 1.
func (x Number) Sign() int { return x.approximate().Sign() }

// String writes x as Parse reads it.
func (x Number) String() string {
	if len(x) == 0 {
		return "0"
	}
	terms := make([]string, len(x))
	for i, s := range x {
		terms[i] = s.coefficient.RatString()
		if s.radicand.BitLen() == 1 {
			continue
		}
		if terms[i] += "*"; strings.TrimPrefix(terms[i], "-") == "1*" {
			terms[i] = strings.TrimSuffix(terms[i], "1*")
		}
		terms[i] += "sqrt(" + s.radicand.String() + ")"
	}
	return strings.ReplaceAll(strings.Join(terms, " + "), "+ -", "- ")
}

// Coordinates writes a common multiple of the numbers as whole combinations of independent square roots. It returns
// those radicands, and for each its coefficient in every number.
func Coordinates(numbers []Number) (radicands []*big.Int, rows []lattice.Vector) {
	var entries []*big.Rat
	for j, x := range numbers {
		for _, s := range x {
			i := slices.IndexFunc(radicands, func(r *big.Int) bool { _, alike := s.over(r); return alike })
			if i < 0 {
				i, radicands = len(radicands), append(radicands, s.radicand)
				entries = append(entries, slices.Repeat([]*big.Rat{new(big.Rat)}, len(numbers))...)
			}
			entries[i*len(numbers)+j], _ = s.over(radicands[i])
		}
	}
	whole, _ := modular.CommonDenominator(entries)
	for i := range radicands {
		rows = append(rows, lattice.VectorFromBig(whole[i*len(numbers):(i+1)*len(numbers)]))
	}
	return radicands, rows
}

// Relation returns integers, not all 0, whose combination of the numbers is 0; nil if the numbers are independent.
func Relation(numbers []Number) []*big.Int {
	for n := 1; n <= len(numbers); n++ {
		_, rows := Coordinates(numbers[:n])
		if kernel := lattice.Kernel(n, rows); len(kernel) > 0 {
			relation := kernel[0]
			if relation[relation.Leading()].Sign() < 0 {
				relation = relation.Neg()
			}
			return relation.Big()
		}
	}
	return nil
}

// Surrogate returns integers that have every rational relation that the numbers have, and come nearer to their
// direction as bits grows.
func Surrogate(numbers []Number, bits uint) []*big.Int {
	radicands, rows := Coordinates(numbers)
	sum := make(lattice.Vector, len(numbers))
	for i, row := range rows {
		sum = sum.Add(row.Scale(lattice.FromBig(scaledRoot(radicands[i], bits))))
	}
	return sum.Primitive().Big()
}

// Default returns 1, √2, √3, √5, …, which are independent.
func Default(n int) (weights []Number) {
	for k := uint64(1); len(weights) < n; k++ {
		if k == 1 || modular.IsPrime(k) {
			weights = append(weights, Sqrt(big.NewRat(int64(k), 1)))
		}
	}
	return weights
}
