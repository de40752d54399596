// Package hensel is Newton's iteration in any complete field with a discrete valuation: series over a field of
// constants, or an extension of the p-adic numbers. Orders are whole numbers, counted in a uniformiser.
package hensel

// Infinite is the order of 0, and the precision of an exact number.
const Infinite = 1 << 50

// Ring is a dense part of a complete field. Its elements are exact, and the zero value is 0.
type Ring[E any] interface {
	Int(n int64) E
	Order(a E) int
	Add(a, b E) E
	Neg(a E) E
	// Cut returns a short element that differs from a by one of at least the given order.
	Cut(a E, below int) E
	// Mul is Cut of a·b.
	Mul(a, b E, below int) E
	// Guess returns an element whose product with a, which is not 0, differs from 1 by one of positive order.
	Guess(a E) E
}

// Inverse returns 1/a, right for so many orders from its own on.
func Inverse[E any](r Ring[E], a E, orders int) E {
	if orders <= 1 {
		return r.Guess(a)
	}
	x, order := Inverse(r, a, (orders+1)/2), r.Order(a)
	defect := r.Add(r.Int(1), r.Neg(r.Mul(r.Cut(a, order+orders), x, orders)))
	return r.Add(x, r.Mul(x, defect, orders-order))
}

// Poly is a polynomial in one variable.
type Poly[E any] struct {
	coefficients []E
	orders       []int
}

// NewPoly takes coefficients from the constant on.
func NewPoly[E any](r Ring[E], coefficients []E) Poly[E] {
	f := Poly[E]{coefficients: coefficients}
	for _, c := range coefficients {
		f.orders = append(f.orders, r.Order(c))
	}
	return f
}

// least returns the least order of a term from some power on, at an element of the given order.
func (f Poly[E]) least(from, order int) int {
	least := Infinite
	for j := from; j < len(f.orders); j++ {
		if f.orders[j] < Infinite {
			least = min(least, f.orders[j]+j*order)
		}
	}
	return least
}

// Root is a simple root of a polynomial, which is known to ever more orders.
type Root[E any] struct {
	ring          Ring[E]
	f, derivative Poly[E]
	value         E
	order         int // of the value, or 0 for 0
	known, parted int
	slope         int // the order of the derivative at the root
}

// NewRoot takes an element that is right below the order known, and is 0 only if the root is. Every other root differs
// from it at the order parted or earlier, which is less.
func NewRoot[E any](r Ring[E], f []E, start E, known, parted int) *Root[E] {
	root := &Root[E]{ring: r, f: NewPoly(r, f), value: start, order: r.Order(start), known: known, parted: parted}
	if root.order == Infinite {
		root.order = 0
	}
	if known == Infinite {
		return root
	}
	var derivative []E
	for j := 1; j < len(f); j++ {
		derivative = append(derivative, r.Mul(f[j], r.Int(int64(j)), Infinite))
	}
	root.derivative = NewPoly(r, derivative)
	root.slope = root.firstOrder(root.derivative, Infinite, root.horner)
	return root
}

// horner returns g at the present value, right below an order.
func (x *Root[E]) horner(g Poly[E], below int) (sum E) {
	for j := len(g.coefficients) - 1; j >= 0; j-- {
		needed := below - j*x.order
		sum = x.ring.Add(x.ring.Mul(sum, x.value, needed), x.ring.Cut(g.coefficients[j], needed))
	}
	return sum
}

// firstOrder doubles the precision until the value of g shows. It returns Infinite if its order is above the limit.
func (x *Root[E]) firstOrder(g Poly[E], limit int, at func(Poly[E], int) E) int {
	least := g.least(0, x.order)
	for more := 1; least < Infinite; more *= 2 {
		below := min(least+more, limit+1)
		if order := x.ring.Order(at(g, below)); order < below {
			return order
		}
		if below > limit {
			break
		}
	}
	return Infinite
}

// refine makes the value right below an order. Each step doubles what is known beyond the parting of the roots.
func (x *Root[E]) refine(below int) {
	if x.known >= below {
		return
	}
	x.refine(x.parted + (below-x.parted+1)/2)
	r, residual := x.ring, x.horner(x.f, below+x.slope)
	if orders := below + x.slope - r.Order(residual); orders > 0 {
		inverse := Inverse(r, x.horner(x.derivative, x.slope+orders), orders)
		x.value = r.Cut(r.Add(x.value, r.Neg(r.Mul(residual, inverse, below))), below)
	}
	x.known = below
}

// At returns g at the root, right below an order.
func (x *Root[E]) At(g Poly[E], below int) E {
	x.refine(below - g.least(1, x.order) + x.order)
	return x.horner(g, below)
}

// Point has quotients of polynomials at a root for its coordinates, as a rational univariate representation does.
type Point[E any] struct {
	*Root[E]
	denominator Poly[E]
	numerators  []Poly[E]
	pole        int // the order of the denominator
	inverse     E   // of the denominator
	inverted    int // the orders of the inverse that are right
}

// NewPoint takes a denominator that is not 0 at the root.
func NewPoint[E any](root *Root[E], denominator []E, numerators [][]E) *Point[E] {
	p := &Point[E]{Root: root, denominator: NewPoly(root.ring, denominator)}
	for _, g := range numerators {
		p.numerators = append(p.numerators, NewPoly(root.ring, g))
	}
	p.pole = root.firstOrder(p.denominator, Infinite, root.At)
	return p
}

// Denominator returns the first order of the denominator's value, and that order.
func (p *Point[E]) Denominator() (lead E, order int) { return p.At(p.denominator, p.pole+1), p.pole }

// Valuation returns the order of a coordinate, or Infinite if that is above the limit.
func (p *Point[E]) Valuation(v, limit int) int {
	if order := p.firstOrder(p.numerators[v], limit+p.pole, p.At); order < Infinite {
		return order - p.pole
	}
	return Infinite
}

// Coordinate returns one, right below an order.
func (p *Point[E]) Coordinate(v, below int) (x E) {
	above := p.At(p.numerators[v], below+p.pole)
	orders := below + p.pole - p.ring.Order(above)
	if orders <= 0 {
		return x
	}
	if orders > p.inverted {
		p.inverse, p.inverted = Inverse(p.ring, p.At(p.denominator, p.pole+orders), orders), orders
	}
	return p.ring.Mul(above, p.inverse, below)
}
