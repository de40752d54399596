package puiseux

// Algebraic numbers in decimals. A real or imaginary part is 0 if the solution is real, or if it stays below the error at
// a precision that grows with the digits of the exact number. Any other part has all its digits, however small it is.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxDoubt bounds the further bits that are spent on a part which looks like 0.
const maxDoubt = 1 << 12

// Embedding returns the value of a field's generator, right to so many bits.
type Embedding func(bits uint) bigcomplex.Complex

// values returns those of some elements of a field of the given degree, which lie end to end, each right to so many bits.
func (theta Embedding) values(elements []*big.Rat, degree int, bits uint) (values []bigcomplex.Complex) {
	working, known, root := bits+64, uint(0), bigcomplex.Complex{}
	for x := range slices.Chunk(elements, degree) {
		if isConstant(x) {
			values = append(values, bigcomplex.Rat(x[0], bits))
			continue
		}
		for ; ; working *= 2 {
			if known < working {
				known, root = working, theta(working)
			}
			if value, noise := bigcomplex.Evaluate(theta.values(x, 1, working), root); noise < value.Magnitude()-float64(bits) {
				values = append(values, value.WithPrecision(bits))
				break
			}
		}
	}
	return values
}

func isConstant(x []*big.Rat) bool {
	return !slices.ContainsFunc(x[1:], func(q *big.Rat) bool { return q.Sign() != 0 })
}

// doubt returns the bits by which a part of a number with such coordinates may be smaller than the other.
func doubt(minimal intpoly.Poly, x []*big.Rat) uint {
	height := minimal.Bits()
	for _, q := range x {
		height = max(height, q.Num().BitLen()+q.Denom().BitLen())
	}
	return uint(min(2*height, maxDoubt))
}

// Value returns that of an element, other than 0, of the field with the given polynomial.
func (theta Embedding) Value(minimal intpoly.Poly, x []*big.Rat, digits int) bigcomplex.Complex {
	for accuracy := accuracyFor(digits) + doubt(minimal, x); ; accuracy *= 2 {
		if z, _, enough := settle(theta.values(x, len(x), accuracy+8)[0], digits, accuracy); enough {
			return z
		}
	}
}

// IsReal reports whether the field is.
func (theta Embedding) IsReal(minimal intpoly.Poly) bool {
	return theta.Value(minimal, []*big.Rat{new(big.Rat), big.NewRat(1, 1)}, 1).Im().Sign() == 0
}

func accuracyFor(digits int) uint { return uint(7*digits + 64) }

// settle drops a part of z that is below the error. It reports whether it did, and whether what is left has the digits.
func settle(z bigcomplex.Complex, digits int, accuracy uint) (_ bigcomplex.Complex, dropped, enough bool) {
	parts, floor := [2]*big.Float{z.Re(), z.Im()}, z.Magnitude()-float64(accuracy)+8
	enough = true
	for i, x := range parts {
		if x.Sign() == 0 || bigcomplex.Magnitude(x) < floor {
			parts[i], dropped = new(big.Float), true
		} else if bigcomplex.Magnitude(x) < floor+4*float64(digits) {
			enough = false
		}
	}
	return bigcomplex.New(parts[0], parts[1], z.Precision()), dropped, enough
}

// decimals returns the solutions of a branch of a system whose field has the given degree and embedding.
func (b Branch) decimals(tk *task.Task, digits, degree int, theta Embedding) []Conjugate {
	least := accuracyFor(digits)
	for accuracy := least; ; {
		var conjugates []Conjugate
		if degree > b.groundDegree() {
			conjugates, accuracy = b.conjugatesAt(tk, accuracy, degree, theta)
		} else {
			conjugates, accuracy = b.conjugates(tk, accuracy, theta)
		}
		needed := accuracy
		for k, c := range conjugates {
			conjugates[k].Coefficients = c.each(func(j, i int, z bigcomplex.Complex) bigcomplex.Complex {
				z, dropped, enough := settle(z, digits, accuracy)
				if exact := b.Series[j].Terms[i].Coefficient; !enough {
					needed = max(needed, 2*accuracy)
				} else if dropped && !c.Real && !c.Left && !isConstant(exact) {
					needed = max(needed, least+doubt(b.Minimal, exact))
				}
				return z
			}).Coefficients
		}
		if needed == accuracy {
			return conjugates
		}
		accuracy = needed
	}
}
