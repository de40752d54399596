package bigcomplex

import (
	"fmt"
	"math"
	"math/big"
	"strings"
)

// Decimal is x.Text('g', digits), whose time grows with the square of the precision and of the exponent.
func Decimal(x *big.Float, digits int) string {
	switch x.Sign() {
	case 0:
		return "0"
	case -1:
		return "-" + Decimal(new(big.Float).Neg(x), digits)
	}
	// The estimate of the decimal exponent is not above it, and rounding may raise it too.
	exponent := int(math.Floor(Magnitude(x)*math.Log10(2) - 1e-6))
	text := scaled(x, digits-1-exponent).String()
	for len(text) > digits {
		exponent++
		text = scaled(x, digits-1-exponent).String()
	}
	pointAfter := func(text string, whole int) string {
		return strings.TrimSuffix(strings.TrimRight(text[:whole]+"."+text[whole:], "0"), ".")
	}
	switch {
	case exponent < -4 || exponent >= digits:
		return fmt.Sprintf("%se%+03d", pointAfter(text, 1), exponent)
	case exponent < 0:
		return pointAfter(strings.Repeat("0", -exponent)+text, 1)
	}
	return pointAfter(text, exponent+1)
}

// scaled returns the integer nearest to x·10^k, and the even one of two.
func scaled(x *big.Float, k int) *big.Int {
	shift := int(x.MinPrec()) - x.MantExp(nil)
	above, _ := new(big.Float).SetMantExp(x, shift).Int(nil)
	below, power := big.NewInt(1), new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(k, -k))), nil)
	if k >= 0 {
		above.Mul(above, power)
	} else {
		below = power
	}
	above.Lsh(above, uint(max(0, -shift)))
	below.Lsh(below, uint(max(0, shift)))
	_, rest := above.QuoRem(above, below, new(big.Int))
	if side := rest.Lsh(rest, 1).Cmp(below); side > 0 || side == 0 && above.Bit(0) == 1 {
		above.Add(above, big.NewInt(1))
	}
	return above
}
