package read

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/remyoudompheng/bigfft"

	"github.com/tropos/tropos/internal/ring/poly"
)

// decimal splits a number's text into digits·10^scale.
func (s source) decimal(t token) (digits string, scale int) {
	digits = t.text
	if i := strings.IndexAny(digits, "eE"); i >= 0 {
		var err error
		if scale, err = strconv.Atoi(digits[i+1:]); err != nil || scale > MaxDigits || scale < -MaxDigits {
			scale = 2 * MaxDigits
		}
		digits = digits[:i]
	}
	if whole, fraction, found := strings.Cut(digits, "."); found && len(digits) <= MaxDigits+1 {
		digits, scale = whole+fraction, scale-len(fraction)
	}
	if len(digits)+max(0, scale) > MaxDigits || -scale > MaxDigits {
		s.failLimit(t.at, "the number passes the limit of %d digits", MaxDigits)
	}
	return digits, scale
}

// value returns a number exactly: 1.5 is 3/2.
func (s source) value(t token) *big.Rat {
	if n, err := strconv.ParseInt(t.text, 10, 64); err == nil {
		return new(big.Rat).SetInt64(n)
	}
	digits, scale := s.decimal(t)
	value := new(big.Rat).SetInt(bigfft.FromDecimalString(digits))
	if scale != 0 {
		value.Mul(value, poly.RatPower(big.NewRat(10, 1), int64(scale)))
	}
	return value
}

// bits returns about the length of the longer of a number's numerator and denominator, without converting it.
func (s source) bits(t token) float64 {
	if len(t.text) == 1 {
		return digitBits[t.text[0]-'0']
	}
	digits, scale := s.decimal(t)
	const leading = 15
	head, _ := strconv.ParseUint(digits[:min(leading, len(digits))], 10, 64)
	numerator := math.Log2(max(1, float64(head))) + float64(max(0, len(digits)-leading)+max(0, scale))*math.Log2(10)
	return max(numerator, float64(-scale)*math.Log2(10))
}

var digitBits = [10]float64{0, 0, 1, math.Log2(3), 2, math.Log2(5), math.Log2(6), math.Log2(7), 3, math.Log2(9)}

// Rational reads one number such as -3/2 or 1.5, as an option's value is written.
func Rational(option, text string) *big.Rat {
	text = strings.TrimSpace(strings.ReplaceAll(text, "−", "-"))
	fail := func(cause string) {
		source("").fail(nowhere, "%s: %q %s", option, text[:min(len(text), 40)], cause)
	}
	unsigned, negative := strings.CutPrefix(strings.TrimPrefix(text, "+"), "-")
	value := big.NewRat(1, 1)
	for i, part := range strings.SplitN(unsigned, "/", 2) {
		l := lexerOf(part)
		if l.scanNumber(); l.next != len(l.source) || !isDigit(l.byteAt(0)) && (l.byteAt(0) != '.' || !isDigit(l.byteAt(1))) {
			fail("is no rational number such as 2, -3/2 or 1.5")
		}
		l.at = nowhere
		switch x := l.value(l.token); {
		case i == 0:
			value = x
		case x.Sign() == 0:
			fail("divides by zero")
		default:
			value.Quo(value, x)
		}
	}
	if negative {
		value.Neg(value)
	}
	return value
}

// Exponent is Rational for a number that is to be an exponent.
func Exponent(option, text string) *big.Rat {
	k := Rational(option, text)
	if !withinExponentLimit(k) {
		source("").failLimit(nowhere, "%s passes the limit of %d for an exponent and for its denominator", option, MaxExponent)
	}
	return k
}
