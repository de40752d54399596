package read

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/ring/poly"
)

func (c *cursor) exponent() ratio {
	at, negative := c.at, false
	if c.kind == '^' {
		c.advance()
		negative, at = c.signs(), c.at
	}
	var k *big.Rat
	switch c.kind {
	case number, superscript:
		c.checkBareExponent()
		if n, err := strconv.Atoi(c.text); err == nil && max(n, -n) <= MaxExponent && n >= -MaxExponent {
			c.advance()
			if negative {
				n = -n
			}
			return ratio{int64(n), 1}
		}
		if c.kind == superscript {
			c.fail(at, "this exponent is no whole number within the limit of %d", MaxExponent)
		}
		k = constants{c}.number(c.token)
		c.advance()
	case name, '(', '[', '{':
		x := (&parser[*big.Rat]{c, constants{c}, nil}).operand()
		k = x.scalar
		if x.table != nil {
			c.fail(at, "an exponent must be a number, not %v", x.shape())
		}
	default:
		c.fail(at, "an exponent must be a number, not %s", c.describe())
	}
	if !withinExponentLimit(k) {
		c.failLimit(at, "the exponent passes the limit of %d", MaxExponent)
	}
	if negative {
		k = new(big.Rat).Neg(k)
	}
	return ratio{k.Num().Int64(), k.Denom().Int64()}
}

// withinExponentLimit bounds both the size of an exponent and its denominator.
func withinExponentLimit(k *big.Rat) bool {
	limit := big.NewRat(MaxExponent, 1)
	return new(big.Rat).Abs(k).Cmp(limit) <= 0 && k.Denom().Cmp(limit.Num()) <= 0
}

// checkBareExponent refuses x^23 in LaTeX, which TeX sets as x²3, and x^2y in Julia, which is x^(2y).
func (c *cursor) checkBareExponent() {
	switch {
	case c.kind != number:
	case c.language == latex && len(strings.TrimSuffix(c.text, ".")) > 1:
		c.fail(c.at, "TeX raises only the first digit here: put the exponent in braces")
	case c.language.isJulia() && (isLetter(c.byteAt(c.next)) || c.byteAt(c.next) == '('):
		c.fail(c.next, "Julia takes this factor into the exponent: write *")
	}
}

// constants is the algebra of exponents. It keeps its numbers short.
type constants struct{ *cursor }

// maxConstantBits is far more than any exponent within the limit needs on the way.
const maxConstantBits = 1 << 10

func (c constants) short(bits float64, at int) {
	if bits > maxConstantBits {
		c.failLimit(at, "the exponent passes the limit of %d", MaxExponent)
	}
}

func (c constants) checked(x *big.Rat, at int) *big.Rat {
	c.short(ratBits(x), at)
	return x
}

func ratBits(x *big.Rat) float64 { return float64(max(x.Num().BitLen(), x.Denom().BitLen()) - 1) }

func (c constants) number(t token) *big.Rat {
	c.short(c.bits(t), t.at)
	return c.value(t)
}

func (c constants) variable(int, int) *big.Rat {
	c.fail(c.at, "an exponent must be a number, not %s", c.describe())
	return nil
}

func (c constants) algebraic(_ *algebraicNumber, at int) *big.Rat {
	c.fail(at, "an exponent must be rational")
	return nil
}

func (c constants) derive(*big.Rat, int, int) *big.Rat { return new(big.Rat) }
func (c constants) weighed(x *big.Rat, _ int) *big.Rat { return x }
func (c constants) isZero(x *big.Rat) bool             { return x.Sign() == 0 }
func (c constants) mayBeZero(x *big.Rat) bool          { return x.Sign() == 0 }
func (c constants) negate(x *big.Rat) *big.Rat         { return new(big.Rat).Neg(x) }
func (c constants) add(x, y *big.Rat, at int) *big.Rat { return c.checked(new(big.Rat).Add(x, y), at) }
func (c constants) total(x *big.Rat) *big.Rat          { return x }
func (c constants) multiply(x, y *big.Rat, at int) *big.Rat {
	return c.checked(new(big.Rat).Mul(x, y), at)
}

func (c constants) power(x *big.Rat, k ratio, at int) *big.Rat {
	switch {
	case k.denominator > 1:
		c.fail(at, "an exponent must be rational")
	case k.numerator < 0 && x.Sign() == 0:
		c.fail(at, "division by zero")
	}
	c.short(ratBits(x)*math.Abs(float64(k.numerator)), at)
	return poly.RatPower(x, k.numerator)
}
