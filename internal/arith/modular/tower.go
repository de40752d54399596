package modular

// Tower is an Extension with a root of a monic polynomial over it adjoined. An element is the coefficients of the
// root's powers, end to end.
type Tower struct {
	Base    *Extension
	Size    int // the dimension over the prime field
	modulus []uint64
}

// NewTower adjoins a root of the monic polynomial whose coefficients lie end to end in modulus.
func (e *Extension) NewTower(modulus []uint64) *Tower {
	return &Tower{Base: e, Size: len(modulus) - e.Degree, modulus: modulus}
}

// Embed returns an element of the base as one of the tower.
func (t *Tower) Embed(a []uint64) []uint64 { return Padded(a, t.Size) }

// Root returns the adjoined root.
func (t *Tower) Root() []uint64 {
	return t.Embed(t.Base.reduceBy(append(t.Base.Scalar(0), t.Base.Scalar(1)...), t.modulus))
}

// Times returns a·b. It is quickest when b has few powers of the root.
func (t *Tower) Times(a, b []uint64) []uint64 {
	e := t.Base
	product := make([]uint64, 2*t.Size)
	for i := range t.Size / e.Degree {
		e.AddMultiple(product[i*e.Degree:], a, e.At(b, i))
	}
	return t.Embed(e.reduceBy(product, t.modulus))
}

// Power returns a^k.
func (t *Tower) Power(a []uint64, k uint64) []uint64 {
	return power(t.Times, t.Embed([]uint64{1}), a, k)
}

// Eval returns the value at a of a polynomial over the prime field.
func (t *Tower) Eval(p, a []uint64) []uint64 {
	value := t.Embed(nil)
	for i := len(p) - 1; i >= 0; i-- {
		value = t.Times(value, a)
		value[0] = t.Base.Add(value[0], p[i])
	}
	return value
}

// Powers returns the minimal polynomial of a, and the span of its powers, whose coordinates write an element as a
// polynomial in a.
func (t *Tower) Powers(a []uint64) (minimal []uint64, span *Span) {
	f := t.Base.Field
	span = f.NewSpan()
	for power := t.Embed([]uint64{1}); ; power = t.Times(power, a) {
		if relation, independent := span.Add(power); !independent {
			return append(f.Scaled(relation, f.P-1), 1), span
		}
	}
}
