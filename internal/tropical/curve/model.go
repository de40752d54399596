package curve

// A plane model of the curve. Homogeneous coordinates X_0, …, X_k of the free unknowns are scaled so that a generic
// linear form in them is 1; T and U are two more. Then no branch that leaves the torus lies over T = ∞, and the trace
// of X_i·U^j is a polynomial in T of degree j + 1 at most. These traces give the equation F(T, U) of the model, and
// polynomials G_i that are proportional to the X_i on it: Rouillier, "Solving zero-dimensional systems through the
// rational univariate representation".

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/interpolate"
)

type model struct {
	prime
	degree int
	polys  [][][]uint32 // F, G_0, …, G_k, by the power of U and then of T

	// The traces of the logarithmic derivatives in T of the unknowns, and last of X_0. Their poles are
	// where the curve leaves the torus.
	numerators  [][]uint64
	denominator []uint64
}

// nodes are values of T, padded with zeros to whole blocks.
type nodes struct {
	prime
	count, width int
	points       []uint32
	lagrange     []uint32 // row by row, the polynomial that is 1 at one node and 0 at the others
}

func (p prime) newNodes(count int) *nodes {
	n := &nodes{prime: p, count: count, width: wholeBlocks(count)}
	p.reserve(count, n.width)
	values := interpolate.RandomNodes(p.Field, count)
	n.points, n.lagrange = append(modular.Narrow(values), make([]uint32, n.width-count)...), make([]uint32, count*n.width)
	at, wide := interpolate.At(p.Field, values), make([]uint64, count)
	for i := range count {
		row, scale := n.lagrange[i*n.width:][:n.width], at.Lagrange(wide, i)
		copy(row, modular.Narrow(wide))
		p.scale(row, scale)
	}
	return n
}

// evaluate returns the values of polynomials that are no longer than the last, row by row.
func (n *nodes) evaluate(polynomials [][]uint32) []uint32 {
	n.reserve(len(polynomials), n.width)
	out, powers := make([]uint32, len(polynomials)*n.width), n.powersOf(n.points, len(polynomials[len(polynomials)-1]))
	for j, coefficients := range polynomials {
		n.vector.Combine(out[j*n.width:][:n.width], coefficients, rows(powers, n.width))
	}
	return out
}

// interpolate returns the polynomial with these values, and whether it has at most the given degree.
func (n *nodes) interpolate(values []uint32, degree int) ([]uint32, bool) {
	out := make([]uint32, n.width)
	n.vector.Combine(out, values[:n.count], rows(n.lagrange, n.width))
	return out[:degree+1], isZero(out[degree+1:])
}

// fromPowerSums returns the values of the coefficients of Π (U − u) from the highest power down, row by row, given
// those of the sums of u^j from j = 0: Newton's identities.
func (n *nodes) fromPowerSums(sums []uint32) []uint32 {
	w := n.width
	out := slices.Repeat([]uint32{1}, len(sums))
	for k := 1; k*w < len(out); k++ {
		n.vector.Products(out[k*w:][:w], rows(out, w), kernel.Rows{Entries: sums, First: k * w, Stride: -w}, k)
		n.scale(out[k*w:][:w], n.Neg(n.Inv(uint64(k))))
	}
	return out
}

// newModel takes, for each X_i, the values of the traces of X_i·U^j row by row, up to the degree. There are more nodes
// than needed, so it fails if they belong to no model.
func (n *nodes) newModel(degree int, chart []uint32, traces [][]uint32) (*model, bool) {
	w, m := n.width, &model{prime: n.prime, degree: degree, polys: make([][][]uint32, 1+len(traces))}
	n.reserve((2*len(traces)+2)*degree, w)
	sums := make([]uint32, (degree+1)*w)
	n.vector.Combine(sums, chart, rows(slices.Concat(traces...), len(sums)))
	equation, values := n.fromPowerSums(sums), make([]uint32, w)
	for j := degree; j >= 0; j-- {
		n.Task().Spend(int64(len(traces)*w*w) / productsInUnit)
		coefficient, ok := n.interpolate(equation[j*w:], j)
		m.polys[0] = append(m.polys[0], coefficient)
		for i := 0; ok && j > 0 && i < len(traces); i++ {
			n.vector.Products(values, rows(equation, w), kernel.Rows{Entries: traces[i], First: (j - 1) * w, Stride: -w}, j)
			coefficient, ok = n.interpolate(values, j)
			m.polys[1+i] = append(m.polys[1+i], coefficient)
		}
		if !ok {
			return nil, false
		}
	}
	return m, true
}

// setBoundary takes the norms of X_0 and of X_0 times each unknown, which must be polynomials in T.
func (m *model) setBoundary(first []uint64, norms [][]uint64) {
	m.denominator = m.SquarefreePart(first)
	for _, norm := range norms {
		roots := m.SquarefreePart(norm)
		m.denominator = m.Product(m.denominator, m.Quo(roots, m.GCD(roots, m.denominator)))
	}
	logarithmic := func(a []uint64) []uint64 { return m.Quo(m.Product(m.Derivative(a), m.denominator), a) }
	for _, norm := range norms {
		m.numerators = append(m.numerators, m.Difference(logarithmic(norm), logarithmic(first)))
	}
	m.numerators = append(m.numerators, logarithmic(first))
}
