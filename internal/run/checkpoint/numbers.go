package checkpoint

// JSON's numbers have no precision, and none is infinite. These forms come back bit for bit.

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// Complex is stored as a string, such as "(1.5-2i)".
type Complex complex128

// MarshalText implements encoding.TextMarshaler.
func (z Complex) MarshalText() ([]byte, error) {
	return []byte(strconv.FormatComplex(complex128(z), 'g', -1, 128)), nil
}

// UnmarshalText implements encoding.TextUnmarshaler.
func (z *Complex) UnmarshalText(text []byte) error {
	value, err := strconv.ParseComplex(string(text), 128)
	*z = Complex(value)
	return err
}

// Float is stored as a string of its precision in bits and its value in hexadecimal, such as "64:0x.cp+1".
type Float struct{ Value *big.Float }

// MarshalText implements encoding.TextMarshaler.
func (x Float) MarshalText() ([]byte, error) {
	return x.Value.Append(fmt.Appendf(nil, "%d:", x.Value.Prec()), 'p', 0), nil
}

// UnmarshalText implements encoding.TextUnmarshaler.
func (x *Float) UnmarshalText(text []byte) error {
	bits, digits, _ := strings.Cut(string(text), ":")
	precision, err := strconv.ParseUint(bits, 10, 32)
	if err != nil {
		return err
	}
	if x.Value, _, err = big.ParseFloat(digits, 0, uint(precision), big.ToNearestEven); err == nil {
		x.Value.SetPrec(uint(precision))
	}
	return err
}

// Map converts each entry of a list, to or from its stored form. Nil stays nil.
func Map[From, To any](list []From, convert func(From) To) []To {
	if list == nil {
		return nil
	}
	out := make([]To, len(list))
	for i, entry := range list {
		out[i] = convert(entry)
	}
	return out
}
