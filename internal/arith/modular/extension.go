package modular

import "slices"

// Extension is a prime field with a root of a monic polynomial adjoined: a number field seen modulo a prime.
// The polynomial may split, so some elements have no inverse. An element is Degree coefficients.
type Extension struct {
	*Field
	Degree  int
	modulus []uint64
	folding [][]uint64 // folding[i][j] is the coefficient of a^i in a^(Degree+j)
}

// NewExtension adjoins a root of a polynomial of positive degree.
func (f *Field) NewExtension(modulus []uint64) *Extension {
	d := len(modulus) - 1
	e := &Extension{Field: f, Degree: d, modulus: f.Monic(modulus), folding: make([][]uint64, d)}
	for i := range e.folding {
		e.folding[i] = make([]uint64, d-1)
	}
	power := make([]uint64, d)
	power[d-1] = 1
	for j := range d - 1 {
		f.task.Poll()
		e.timesRoot(power)
		for i, c := range power {
			e.folding[i][j] = c
		}
	}
	return e
}

// Scalar returns the element c of the prime field.
func (e *Extension) Scalar(c uint64) []uint64 { return Padded([]uint64{c}, e.Degree) }

// Element returns the value of a polynomial at the adjoined root.
func (e *Extension) Element(a []uint64) []uint64 { return Padded(e.Rem(a, e.modulus), e.Degree) }

// Fold sets dst to the element that a product of 2·Degree − 1 coefficients stands for.
func (e *Extension) Fold(dst, product []uint64) {
	high := Trim(product[e.Degree : 2*e.Degree-1])
	for i, row := range e.folding {
		dst[i] = e.Add(product[i], e.Dot(high, row))
	}
}

// Times returns a·b.
func (e *Extension) Times(a, b []uint64) []uint64 {
	if e.Degree == 1 {
		return []uint64{e.Mul(a[0], b[0])}
	}
	out := make([]uint64, e.Degree)
	e.Fold(out, e.MulLow(a, b, 2*e.Degree-1))
	return out
}

// Inverse returns 1/a, if there is one.
func (e *Extension) Inverse(a []uint64) ([]uint64, bool) {
	if e.Degree == 1 {
		return []uint64{e.Inv(a[0])}, a[0] != 0
	}
	inverse, ok := e.InvMod(a, e.modulus)
	return Padded(inverse, e.Degree), ok
}

// Power returns a^k.
func (e *Extension) Power(a []uint64, k uint64) []uint64 { return power(e.Times, e.Scalar(1), a, k) }

func power(times func(a, b []uint64) []uint64, one, a []uint64, k uint64) []uint64 {
	for ; k > 0; k >>= 1 {
		if k&1 == 1 {
			one = times(one, a)
		}
		if k > 1 {
			a = times(a, a)
		}
	}
	return one
}

// At returns the i-th of the elements that lie end to end in list.
func (e *Extension) At(list []uint64, i int) []uint64 { return list[i*e.Degree : (i+1)*e.Degree] }

// AddMultiple adds c times each element of list to the start of dst.
func (e *Extension) AddMultiple(dst, list, c []uint64) {
	switch {
	case IsZero(c[1:]):
		e.AddScaled(dst, list, c[0])
	case len(list) > 2*e.Degree:
		e.Multiplying(c)(dst, list)
	default:
		for i := range len(list) / e.Degree {
			e.AddScaled(dst[i*e.Degree:], e.Times(e.At(list, i), c), 1)
		}
	}
}

// Multiplying returns AddMultiple for one c and many lists. It holds the matrix of c.
func (e *Extension) Multiplying(c []uint64) func(dst, list []uint64) {
	if IsZero(c[1:]) {
		return func(dst, list []uint64) { e.AddScaled(dst, list, c[0]) }
	}
	d := e.Degree
	matrix, column := make([]uint64, d*d), slices.Clone(c)
	for j := range d {
		for i, x := range column {
			matrix[i*d+j] = x
		}
		e.timesRoot(column)
	}
	return func(dst, list []uint64) {
		for at := 0; at+d <= len(list); at += d {
			if x := Trim(list[at : at+d]); len(x) > 0 {
				for i := range d {
					dst[at+i] = e.Add(dst[at+i], e.Dot(x, matrix[i*d:]))
				}
			}
		}
	}
}

// timesRoot multiplies an element by the adjoined root, in place.
func (e *Extension) timesRoot(a []uint64) {
	top := a[e.Degree-1]
	copy(a[1:], a)
	a[0] = 0
	e.AddScaled(a, e.modulus[:e.Degree], e.Neg(top))
}

// Multiple returns c times each element of list.
func (e *Extension) Multiple(list, c []uint64) []uint64 {
	out := make([]uint64, len(list))
	e.AddMultiple(out, list, c)
	return out
}

// TrimElements drops the zero elements at the end of list.
func (e *Extension) TrimElements(list []uint64) []uint64 {
	return list[:(len(Trim(list))+e.Degree-1)/e.Degree*e.Degree]
}

// reduceBy takes the polynomial a over the extension modulo the monic m, in place.
func (e *Extension) reduceBy(a, m []uint64) []uint64 {
	tail := e.TrimElements(m[:len(m)-e.Degree])
	for a = e.TrimElements(a); len(a) >= len(m); {
		e.task.Poll()
		rest := a[:len(a)-e.Degree]
		e.AddMultiple(a[len(a)-len(m):], tail, e.Scaled(a[len(rest):], e.P-1))
		a = e.TrimElements(rest)
	}
	return a
}

// PolyGCD returns the monic gcd of two polynomials over the extension, of which a is monic. It fails when it meets
// an element without an inverse.
func (e *Extension) PolyGCD(a, b []uint64) ([]uint64, bool) {
	for a, b = slices.Clone(a), e.TrimElements(b); len(b) > 0; {
		e.task.Poll()
		inverse, ok := e.Inverse(b[len(b)-e.Degree:])
		if !ok {
			return nil, false
		}
		monic := e.Multiple(b, inverse)
		a, b = monic, e.reduceBy(a, monic)
	}
	return a, true
}
