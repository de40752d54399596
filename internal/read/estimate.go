package read

// The second pass: how large would each expression be, multiplied out? It does not see terms cancel.

import (
	"math"
	"math/bits"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

type size struct {
	terms, bits float64 // bits is the length of a coefficient
	low, high   float32 // the terms' degrees
	exponent    float32 // of some variable in some term
	zero        bool    // it is written as 0
	letters     uint64  // the variables, each with its own bit; all bits if there are too many
}

// estimator is the algebra of sizes.
type estimator struct {
	source
	variables int
	roots     map[[2]uint64]int
}

// estimate fails if the system would pass a limit.
func estimate(tk *task.Task, o *outline) *estimator {
	sizes := &estimator{source: o.source, variables: len(o.variables) + 1, roots: map[[2]uint64]int{}}
	var whole size
	var bytes float64
	count := func(x size, at int) {
		whole.terms, bytes = whole.terms+x.terms, bytes+sizes.bytes(x)
		whole.bits = 8 * (bytes/whole.terms - 4*float64(sizes.variables))
		sizes.checked(whole, at)
	}
	parse(tk, o, sizes, count, count)
	if whole.terms == 0 {
		o.fail(nowhere, "the input has no polynomial%s", o.language.suffix())
	}
	return sizes
}

func letter(index int) uint64 {
	if index >= 63 {
		return math.MaxUint64
	}
	return 1 << index
}

func (e *estimator) number(t token) size { return size{terms: 1, bits: e.bits(t), zero: t.text == "0"} }

func (e *estimator) algebraic(*algebraicNumber, int) size { return size{terms: 1} }

func (e *estimator) derive(x size, _, _ int) size { return x }

func (e *estimator) weighed(x size, at int) size { return e.checked(x, at) }

func (e *estimator) isZero(x size) bool { return x.zero }

func (e *estimator) mayBeZero(size) bool { return true }

func (e *estimator) variable(index, _ int) size {
	if index < 0 {
		return size{terms: 1}
	}
	return size{terms: 1, low: 1, high: 1, exponent: 1, letters: letter(index)}
}

func (e *estimator) negate(x size) size { return x }

func (e *estimator) add(x, y size, _ int) size {
	return size{x.terms + y.terms, max(x.bits, y.bits), min(x.low, y.low), max(x.high, y.high), max(x.exponent, y.exponent), x.zero && y.zero, x.letters | y.letters}
}

func (e *estimator) total(x size) size { return x.capped() }

func (e *estimator) multiply(x, y size, at int) size {
	product := size{x.terms * y.terms, x.bits + y.bits, x.low + y.low, x.high + y.high, 0, x.zero || y.zero, x.letters | y.letters}
	if x.letters&y.letters == 0 {
		product.exponent = max(x.exponent, y.exponent)
	} else if x.letters == y.letters && bits.OnesCount64(x.letters) == 1 && x.letters < letter(e.variables) {
		product.exponent = x.exponent + y.exponent
	}
	if product.terms > 1 {
		product = product.capped()
		product.bits += math.Log2(max(1, x.terms*y.terms/product.terms)) / 4
	}
	return e.checked(product, at)
}

func (e *estimator) power(x size, k ratio, at int) size {
	n := math.Abs(float64(k.numerator))
	out := size{1, x.bits * n, x.low * float32(n), x.high * float32(n), x.exponent * float32(n/float64(k.denominator)), x.zero && k.numerator > 0, x.letters}
	if k.denominator > 1 {
		out.bits /= float64(k.denominator)
	}
	if x.terms > 1 {
		out.terms, out.bits = binomial(x.terms-1+n, n), n*(x.bits+math.Log2(x.terms))
		return e.checked(out.capped(), at)
	}
	if x.letters != 0 && (k.numerator < 0 || k.denominator > 1) {
		// t^(1/2) and 1/t count as further variables.
		key := [2]uint64{x.letters, uint64(k.denominator)<<1 | uint64(k.numerator)>>63}
		if _, seen := e.roots[key]; !seen && len(e.roots) < 64 {
			e.roots[key] = len(e.roots)
		}
		out.letters = letter(e.variables + e.roots[key])
	}
	return e.checked(out, at)
}

func binomial(n, k float64) float64 {
	a, _ := math.Lgamma(n + 1)
	b, _ := math.Lgamma(k + 1)
	c, _ := math.Lgamma(n - k + 1)
	return math.Round(math.Exp(a - b - c))
}

// capped bounds the terms by the number of monomials of their degrees.
func (x size) capped() size {
	if v := float64(bits.OnesCount64(x.letters)); v < 64 && x.terms > 1 && x.terms > float64(x.high-x.low)+1 {
		monomials := binomial(v+float64(x.high), v)
		if v > 0 {
			monomials = min(monomials, float64(x.high-x.low+1)*binomial(v-1+float64(x.high), v-1))
		}
		x.terms = min(x.terms, monomials)
	}
	return x
}

// maxBits is the length of a number of MaxDigits digits.
const maxBits = MaxDigits * math.Ln10 / math.Ln2

func (e *estimator) checked(x size, at int) size {
	switch {
	case x.exponent > MaxExponent:
		e.failLimit(at, "an exponent passes the limit of %d", MaxExponent)
	case x.terms > MaxTerms:
		e.failLimit(at, "multiplied out, this passes the limit of %d terms", MaxTerms)
	case x.bits > maxBits:
		e.failLimit(at, "multiplied out, a number passes the limit of %d digits", MaxDigits)
	case e.bytes(x) > maxExpanded:
		e.failLimit(at, "multiplied out, this passes the limit of %d GB", maxExpanded>>30)
	}
	return x
}

func (e *estimator) bytes(x size) float64 { return x.terms * (x.bits/8 + 4*float64(e.variables)) }

// measure returns the size of a polynomial that is known.
func measure(p poly.Q) size {
	x := size{terms: float64(max(1, p.Len()))}
	lowest := make([]int32, p.Vars)
	for v := range lowest {
		low, high := p.Range(v)
		lowest[v] = low
		if low < high {
			x.letters |= letter(v)
		}
	}
	for i, c := range p.Coefs {
		degree := float32(poly.Total(p.Exp(i)) - poly.Total(lowest))
		if i == 0 {
			x.low = degree
		}
		x.bits, x.low, x.high = max(x.bits, ratBits(c)), min(x.low, degree), max(x.high, degree)
	}
	return x
}
