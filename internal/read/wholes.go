package read

// Whole numbers that say how large, which or modulo what: 2^31 - 1, and the n + 1 of x(n + 1).

import (
	"math/big"
	"strings"
)

const maxWholeBits = 256

// wholeNumber evaluates sums, products and powers of digits and of names for such numbers.
func (l *listing) wholeNumber(p phrase) (*big.Int, bool) {
	if p.to-p.from > maxNameLength {
		return nil, false
	}
	w := wholeParser{l, strings.ReplaceAll(p.compact(), "**", "^"), p.from}
	n := w.sum()
	return n, n != nil && w.text == ""
}

// wholeParser returns nil for what is no whole number.
type wholeParser struct {
	*listing
	text string
	at   int
}

func (w *wholeParser) skip(symbol string) (found bool) {
	w.text, found = strings.CutPrefix(w.text, symbol)
	return found
}

func combine(operation func(z, x, y *big.Int) *big.Int, x, y *big.Int) *big.Int {
	if x == nil || y == nil || max(x.BitLen(), y.BitLen()) > maxWholeBits {
		return nil
	}
	return operation(new(big.Int), x, y)
}

func (w *wholeParser) sum() *big.Int {
	n := new(big.Int)
	if !strings.HasPrefix(w.text, "-") {
		n = w.product()
	}
	for {
		switch {
		case w.skip("+"):
			n = combine((*big.Int).Add, n, w.product())
		case w.skip("-"):
			n = combine((*big.Int).Sub, n, w.product())
		default:
			return n
		}
	}
}

func (w *wholeParser) product() *big.Int {
	n := w.power()
	for w.skip("*") {
		n = combine((*big.Int).Mul, n, w.power())
	}
	return n
}

func (w *wholeParser) power() *big.Int {
	n := w.operand()
	if !w.skip("^") {
		return n
	}
	k := w.operand()
	if k == nil || k.Sign() < 0 || k.BitLen() > 8 {
		return nil
	}
	return combine(func(z, x, y *big.Int) *big.Int { return z.Exp(x, y, nil) }, n, k)
}

func (w *wholeParser) operand() *big.Int {
	if w.skip("(") {
		if n := w.sum(); w.skip(")") {
			return n
		}
		return nil
	}
	word := w.text[:nameLength(w.text)]
	w.text = w.text[len(word):]
	if isWhole(word) {
		n, _ := new(big.Int).SetString(word, 10)
		return n
	}
	if b := lastBefore(w.bindings[word], w.at); b != nil {
		return b.whole
	}
	return nil
}

// digits returns a whole number as text, and anything else as its key.
func (l *listing) digits(p phrase) string {
	if n, ok := l.wholeNumber(p); ok {
		return n.String()
	}
	return p.unwrapped().key()
}

// integer reads a size or an index.
func (l *listing) integer(p phrase) int {
	n, ok := l.wholeNumber(p)
	if !ok || n.Sign() < 0 || n.Cmp(big.NewInt(MaxExponent)) > 0 {
		p.fail("expected a whole number within the limit of %d, not %s", MaxExponent, p.quoted())
	}
	return int(n.Int64())
}
