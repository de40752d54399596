package atpoint

// Krawczyk, "Newton-Algorithmen zur Bestimmung von Nullstellen mit Fehlerschranken". Let C be near the inverse of the
// Jacobian at x, and measure each coordinate in its unit. If |C·f(x)| ≤ α, and |1 − C·J| ≤ 1/2 on the polydisc of radius
// 16α round x, then z − C·f(z) contracts that polydisc, so it holds exactly one solution, a simple one, within 2α of x.
// The majorant of J is convex in the radius, which bounds J's variation. Every bound is rounded outward.

import (
	"math"
	"slices"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/multifloat"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Root is a proved simple solution of a square system.
type Root struct {
	// Point has Accuracy bits in each coordinate. One that is 0 is so to that accuracy, beside its typical size.
	Point    []bigcomplex.Complex
	Accuracy int
	// Real is proved too, either way.
	Real bool
}

// Refine returns the simple solution that a point of the given accuracy stands for, with at least goal bits. It is
// false where the solution is singular or the point too far from it.
func (s *System) Refine(point []bigcomplex.Complex, accuracy, goal int) (Root, bool) {
	bits := goal + 24
	if slices.ContainsFunc(point, bigcomplex.Complex.IsZero) {
		bits = max(bits, 64+2*s.height)
	}
	for limit := 8 * (bits + s.height + 100); bits < limit; {
		var root Root
		var needed int
		if bits <= multifloat.QuadBits {
			root, needed = refine(s, multifloat.Quad{}, point, accuracy, goal)
		} else {
			root, needed = refine(s, multifloat.NewWide(bits), point, accuracy, goal)
		}
		if needed == 0 {
			return root, root.Point != nil
		}
		bits = max(needed, min(2*bits, bits+256))
	}
	return Root{}, false
}

// newton is the iteration at one precision.
type newton[T multifloat.Number[T]] struct {
	*System
	like         T
	coefficients [][]T
	x            []T
	units        []int
}

// refine returns a root, or the bits that it needs, or neither.
func refine[T multifloat.Number[T]](s *System, like T, point []bigcomplex.Complex, accuracy, goal int) (Root, int) {
	start := multifloat.FromBigs(like, point)
	m := &newton[T]{s, like, coefficients(s, like), slices.Clone(start), units(s, start)}
	if converged, needed := m.iterate(float64(8 - accuracy)); !converged {
		return Root{}, needed
	}
	if slices.ContainsFunc(start, T.IsZero) && !m.settleZeros(start, goal) {
		return Root{}, 2 * like.Bits()
	}
	root, proved := m.certify()
	if !proved || root.Accuracy < goal {
		return Root{}, like.Bits() + max(goal-root.Accuracy, 0) + 16
	}
	return root, 0
}

// linearize returns the Jacobian and the values with each row scaled for pivoting, and room for more sides.
func (m *newton[T]) linearize(sides int, sizes [][]multifloat.Bound) (rows [][]T, scales []T) {
	m.tk.Spend(int64(m.n*(int(m.operations)+m.n*(m.n+sides))) * multifloat.Cost(m.like.Bits()))
	rows = multifloat.Zeros(m.like, m.n, m.n+1+sides)
	evaluate(m.System, m.coefficients, m.x, integers(m.like), rows)
	for i, row := range rows {
		scales = append(scales, m.like.From(1, -sizes[i][m.n].Ceil()))
		for k, z := range row[:m.n+1] {
			if !z.IsZero() {
				row[k] = z.Mul(scales[i])
			}
		}
	}
	return rows, scales
}

// iterate runs until the steps are lost in rounding. The first may be at most 2^limit. If the steps do not converge
// quadratically, it returns the bits that could help, or 0.
func (m *newton[T]) iterate(limit float64) (converged bool, needed int) {
	sizes, bits := majorants(m.System, m.x, m.units), float64(m.like.Bits())
	var first float64
	for iteration := 0; ; iteration++ {
		rows, _ := m.linearize(1, sizes)
		for i, row := range rows {
			row[m.n+1] = multifloat.Exp(m.like, complex(0, float64((i+1)*(i+2))))
		}
		if !multifloat.Solve(rows, m.n) {
			return false, 2 * m.like.Bits()
		}
		step, condition := math.Inf(-1), 0.0
		for k, row := range rows {
			unit := float64(m.units[k])
			step, condition = max(step, multifloat.Size(row[m.n])-unit), max(condition, multifloat.Size(row[m.n+1])-unit)
			m.x[k] = m.x[k].Sub(row[m.n])
		}
		if iteration == 0 {
			first = condition
		}
		switch noise := condition + math.Log2(m.operations) - bits; {
		case math.Abs(condition-first) > 2:
			return false, 0
		case noise > -40:
			return false, int(2*condition) + 64
		case step > max(limit, noise):
			return false, 0
		case step < noise || iteration > 0 && 2*step+condition < noise-8:
			return true, 0
		}
		limit = step - 4
	}
}

// settleZeros decides which of the coordinates that started at 0 are 0, and which only small: those come out the same
// from another start, and rounding errors do not. One may hang on the powers of another, so it goes on while it finds any.
func (m *newton[T]) settleZeros(start []T, goal int) bool {
	for found := true; found && slices.ContainsFunc(start, T.IsZero); {
		other, nudge := *m, m.like.From(1, -m.like.Bits()*2/3)
		other.x = slices.Clone(m.x)
		for k, z := range m.x {
			if other.x[k] = start[k]; !start[k].IsZero() {
				other.x[k] = z.Add(z.Mul(nudge).Mul(multifloat.Exp(m.like, complex(0, float64(k+1)))))
			}
		}
		for _, run := range []*newton[T]{m, &other, &other} {
			if converged, _ := run.iterate(-8); !converged {
				return false
			}
		}
		found = false
		for k, z := range m.x {
			if start[k].IsZero() && multifloat.Size(z.Sub(other.x[k])) < multifloat.Size(z)-16 {
				start[k], found = z, true
			} else if start[k].IsZero() {
				m.x[k] = start[k]
			}
		}
		if m.units = units(m.System, m.x); found {
			m.iterate(-8)
			for k := range m.x {
				if start[k].IsZero() {
					m.x[k] = start[k]
				}
			}
		}
	}
	return vanishes(m.System, m.coefficients, m.x, goal)
}

// certify is Krawczyk's test.
func (m *newton[T]) certify() (root Root, proved bool) {
	n, one := m.n, m.like.From(1, 0)
	m.units = units(m.System, m.x)
	sizes := majorants(m.System, m.x, m.units)
	rows, scales := m.linearize(n, sizes)
	jacobian := make([][]T, n)
	for i, row := range rows {
		jacobian[i], row[n+1+i] = slices.Clone(row[:n+1]), one
	}
	if !multifloat.Solve(rows, n) {
		return Root{}, false
	}
	rounding := multifloat.PowerOfTwo(-m.like.Bits()).Times(m.operations)
	values, slopes := make([]multifloat.Bound, n), make([]multifloat.Bound, n) // the majorants of the scaled rows, in units
	for i := range n {
		for k := range n {
			slopes[i] = slopes[i].Add(sizes[i][k].Mul(multifloat.PowerOfTwo(m.units[k])))
		}
		values[i], slopes[i] = sizes[i][n].Mul(multifloat.Abs(scales[i])), slopes[i].Mul(multifloat.Abs(scales[i]))
	}
	alpha, beta, gamma := math.MinInt32, math.MinInt32, math.MinInt32 // as exponents
	columns := poly.Variables(0, n+1)
	for k, row := range rows {
		product := multifloat.Zeros(m.like, 1, n+1)[0]
		var residual, defect, growth multifloat.Bound
		for i, c := range row[n+1:] {
			c.SubtractFrom(product, jacobian[i], columns)
			residual, growth = residual.Add(multifloat.Abs(c).Mul(values[i])), growth.Add(multifloat.Abs(c).Mul(slopes[i]))
		}
		product[k] = product[k].Add(one)
		for j, z := range product[:n] {
			defect = defect.Add(multifloat.Abs(z).Mul(multifloat.PowerOfTwo(m.units[j])))
		}
		alpha = max(alpha, residual.Mul(rounding).Add(multifloat.Abs(product[n])).Ceil()-m.units[k])
		beta = max(beta, defect.Add(growth.Mul(rounding)).Ceil()-m.units[k])
		gamma = max(gamma, growth.Times(m.degree).Ceil()-m.units[k])
	}
	// A unit is less than twice its coordinate.
	root = Root{Point: multifloat.Bigs(m.x), Accuracy: -alpha - 3, Real: true}
	if radius := alpha + 4; beta > -3 || gamma+radius > -2 || float64(radius) > -4-math.Log2(m.degree) {
		return Root{Accuracy: root.Accuracy}, false
	}
	// Within 4α of the real axis the conjugate solution is in the polydisc too, and beyond 2α no real point is near enough.
	for k, z := range root.Point {
		im := z.Im()
		root.Real = root.Real && (im.Sign() == 0 || im.MantExp(nil) <= alpha+2+m.units[k])
	}
	return root, true
}
