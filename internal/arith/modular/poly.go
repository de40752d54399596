package modular

// Dense polynomials in one variable are slices of coefficients, constant first, with no zero at the end.

import "slices"

// Trim drops the zeros at the end of a.
func Trim(a []uint64) []uint64 {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

func reversed(a []uint64) []uint64 {
	out := slices.Clone(a)
	slices.Reverse(out)
	return out
}

// Difference returns the polynomial a − b.
func (f *Field) Difference(a, b []uint64) []uint64 {
	out := Padded(a, max(len(a), len(b)))
	f.AddScaled(out, b, f.P-1)
	return Trim(out)
}

// Product returns the polynomial a·b.
func (f *Field) Product(a, b []uint64) []uint64 {
	return Trim(f.MulLow(a, b, max(0, len(a)+len(b)-1)))
}

// DivRem returns the quotient and remainder of a by b.
func (f *Field) DivRem(a, b []uint64) (quotient, remainder []uint64) {
	n := len(a) - len(b) + 1
	if n <= 0 {
		return nil, Trim(a)
	}
	quotient = f.DivLow(reversed(a[len(a)-n:]), reversed(b[max(0, len(b)-n):]), n)
	slices.Reverse(quotient)
	return Trim(quotient), f.Difference(a[:len(b)-1], f.MulLow(quotient, b, len(b)-1))
}

// Quo returns the quotient of a by b.
func (f *Field) Quo(a, b []uint64) []uint64 {
	q, _ := f.DivRem(a, b)
	return q
}

// Rem returns the remainder of a by b.
func (f *Field) Rem(a, b []uint64) []uint64 {
	_, r := f.DivRem(a, b)
	return r
}

// Monic returns a divided by its leading coefficient.
func (f *Field) Monic(a []uint64) []uint64 {
	if len(a) == 0 {
		return nil
	}
	return f.Scaled(a, f.Inv(a[len(a)-1]))
}

// GCD returns the monic greatest common divisor of a and b.
func (f *Field) GCD(a, b []uint64) []uint64 {
	for len(b) > 0 {
		f.task.Poll()
		a, b = b, f.Rem(a, b)
	}
	return f.Monic(a)
}

// euclid runs the extended algorithm on m and a until stop holds for two successive remainders, or the second is 0.
// It returns the second remainder and its cofactor, so that remainder ≡ cofactor·a modulo m.
func (f *Field) euclid(m, a []uint64, stop func(previous, current []uint64) bool) (remainder, cofactor []uint64) {
	var t0, t1 []uint64 = nil, []uint64{1}
	for len(a) > 0 && !stop(m, a) {
		f.task.Poll()
		q, r := f.DivRem(m, a)
		m, a = a, r
		t0, t1 = t1, f.Difference(t0, f.Product(q, t1))
	}
	return a, t1
}

// InvMod returns the inverse of a modulo m, if there is one.
func (f *Field) InvMod(a, m []uint64) ([]uint64, bool) {
	r, t := f.euclid(m, f.Rem(Trim(a), m), func(_, current []uint64) bool { return len(current) == 1 })
	if len(r) == 0 {
		return nil, false
	}
	return f.Scaled(t, f.Inv(r[0])), true
}

// Denominator finds a fraction congruent to a modulo m whose degrees leave at least spare coefficients of m unused,
// and returns its monic denominator.
func (f *Field) Denominator(a, m []uint64, spare int) ([]uint64, bool) {
	r, t := f.euclid(m, a, func(previous, current []uint64) bool { return len(previous)-len(current) > spare })
	return f.Monic(t), len(r) > 0 || len(a) == 0
}

// PowMod returns a^k modulo m.
func (f *Field) PowMod(a []uint64, k uint64, m []uint64) []uint64 {
	r := []uint64{1}
	for a = f.Rem(a, m); k > 0; k >>= 1 {
		f.task.Poll()
		if k&1 == 1 {
			r = f.Rem(f.Product(r, a), m)
		}
		a = f.Rem(f.Product(a, a), m)
	}
	return r
}

// Derivative returns a′.
func (f *Field) Derivative(a []uint64) []uint64 {
	out := make([]uint64, max(0, len(a)-1))
	for i := range out {
		out[i] = f.Mul(a[i+1], uint64(i+1)%f.P)
	}
	return Trim(out)
}

// Eval returns a(x).
func (f *Field) Eval(a []uint64, x uint64) uint64 {
	var r uint64
	for _, c := range slices.Backward(a) {
		r = f.Add(f.Mul(r, x), c)
	}
	return r
}
