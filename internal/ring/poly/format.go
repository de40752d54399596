package poly

import (
	"math/big"
	"strconv"
	"sync"
)

// textPool spares each long polynomial the growth of its text.
var textPool = sync.Pool{New: func() any { return new([]byte) }}

// Format writes p with every * and ^, its terms in their order.
func Format(p Q, names []string) string {
	var out, denominatorText []byte
	var denominator *big.Int
	for i, c := range p.Coefs {
		out = appendSign(out, c.Sign() < 0)
		start := len(out)
		out = appendMagnitude(out, c.Num())
		if !c.IsInt() {
			// Neighbours mostly share their denominator, and decimal digits are dear.
			if denominator == nil || denominator.Cmp(c.Denom()) != 0 {
				denominator, denominatorText = c.Denom(), c.Denom().Append(denominatorText[:0], 10)
			}
			out = append(append(out, '/'), denominatorText...)
		}
		out = appendMonomial(out, start, p.Exp(i), names)
	}
	return finish(out)
}

// FormatModular is Format modulo a prime, with the representatives nearest to 0.
func FormatModular(p P, prime uint64, names []string) string {
	room := textPool.Get().(*[]byte)
	out := (*room)[:0]
	for i, c := range p.Coefs {
		r := uint64(c)
		out = appendSign(out, r > prime/2)
		start := len(out)
		out = appendMonomial(strconv.AppendUint(out, min(r, prime-r), 10), start, p.Exp(i), names)
	}
	defer textPool.Put(room)
	*room = out
	return finish(out)
}

// Univariate returns Σ coefficients[i]·x^i, from the highest power down.
func Univariate(coefficients []*big.Rat) Q {
	p := Q{Vars: 1}
	for i := len(coefficients) - 1; i >= 0; i-- {
		if coefficients[i].Sign() != 0 {
			p.Append([]int32{int32(i)}, coefficients[i])
		}
	}
	return p
}

func finish(text []byte) string {
	if len(text) == 0 {
		return "0"
	}
	return string(text)
}

func appendSign(out []byte, negative bool) []byte {
	switch {
	case len(out) == 0 && negative:
		return append(out, '-')
	case len(out) == 0:
		return out
	case negative:
		return append(out, " - "...)
	}
	return append(out, " + "...)
}

func appendMagnitude(out []byte, n *big.Int) []byte {
	return new(big.Int).SetBits(n.Bits()).Append(out, 10)
}

// appendMonomial follows the coefficient that starts at start, and drops it if it is a factor 1.
func appendMonomial(out []byte, start int, exp []int32, names []string) []byte {
	for v, e := range exp {
		if e == 0 {
			continue
		}
		if string(out[start:]) == "1" {
			out = out[:start]
		} else {
			out = append(out, '*')
		}
		out = append(out, names[v]...)
		if e != 1 {
			out = strconv.AppendInt(append(out, '^'), int64(e), 10)
		}
	}
	return out
}
