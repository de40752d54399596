// Package interpolate finds polynomials and rational functions modulo a prime from their values.
package interpolate

import (
	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/run/task"
)

// RandomNodes returns n distinct elements, in a random arithmetic progression. A field that has too few does not apply.
func RandomNodes(f *modular.Field, n int) []uint64 {
	if uint64(n) > f.P {
		task.Leave(task.NotApplicable, "interpolation needs %d values, and the field has %d elements", n, f.P)
	}
	nodes, next, gap := make([]uint64, n), f.Any(), f.Random()
	for i := range nodes {
		nodes[i], next = next, f.Add(next, gap)
	}
	return nodes
}

// Nodes is points at which values are taken.
type Nodes struct {
	field     *modular.Field
	points    []uint64
	vanishing []uint64
}

// At prepares the points.
func At(f *modular.Field, points []uint64) Nodes { return Nodes{f, points, f.FromRoots(points)} }

// Lagrange sets row to a polynomial that vanishes at all nodes but one. Times scale it is 1 there; the scale is 0 at a
// repeated node.
func (n Nodes) Lagrange(row []uint64, node int) (scale uint64) {
	n.field.Task().Poll()
	return n.field.Inv(n.field.DivideRoot(row, n.vanishing, n.points[node]))
}

// Basis returns, for each node, the polynomial that is 1 there and 0 at the others.
func (n Nodes) Basis() [][]uint64 {
	out, row := make([][]uint64, len(n.points)), make([]uint64, len(n.points))
	n.field.Task().Reserve(8 * float64(len(row)) * float64(len(row)))
	for i := range out {
		out[i] = n.field.Scaled(row, n.Lagrange(row, i))
	}
	return out
}

// Through takes a list of values for each node, modulo a prime of at most 31 bits. For each place in the lists it
// returns the polynomial that has that value times factor's at each node, with as many coefficients as there are nodes.
func (n Nodes) Through(values [][]uint32, factor []uint64) [][]uint64 {
	f, modulus := n.field, kernel.NewModulus(n.field.P)
	f.Task().Reserve(8 * float64(len(values[0])) * float64(len(n.points)))
	sums, row, narrow := make([][]uint64, len(values[0])), make([]uint64, len(n.points)), make([]uint32, len(n.points))
	for w := range sums {
		sums[w] = make([]uint64, len(row))
	}
	for i, t := range n.points {
		weight := f.Neg(f.Mul(f.Eval(factor, t), n.Lagrange(row, i)))
		for k, c := range row {
			narrow[k] = uint32(c)
		}
		for w, value := range values[i] {
			modulus.SubScaled(sums[w], narrow, modulus.Reduce(uint64(value)*weight))
		}
	}
	for _, sum := range sums {
		for k, x := range sum {
			sum[k] = uint64(modulus.Reduce(x))
		}
	}
	return sums
}

// Spare is how many more values than needed must fit a rational function.
const Spare = 3

// Fraction takes values as Through does, of rational functions. It returns a random combination of them, whose monic
// denominator is their common one with high probability, if the values determine it.
func (n Nodes) Fraction(values [][]uint32) (numerator, denominator []uint64, ok bool) {
	f, modulus := n.field, kernel.NewModulus(n.field.P)
	weights, mixed := modular.Narrow(f.RandomVector(len(values[0]))), make([][]uint32, len(values))
	for i, list := range values {
		mixed[i] = []uint32{modulus.Dot(list, weights)}
	}
	through := modular.Trim(n.Through(mixed, []uint64{1})[0])
	if denominator, ok = f.Denominator(through, n.vanishing, Spare); !ok {
		return nil, nil, false
	}
	return f.Rem(f.Product(through, denominator), n.vanishing), denominator, true
}

// Newton interpolates polynomials one node at a time, for when their degree is not known.
type Newton struct {
	Polys     [][]uint64
	field     *modular.Field
	vanishing []uint64
}

// NewNewton returns count polynomials of which nothing is known.
func NewNewton(f *modular.Field, count int) *Newton {
	return &Newton{make([][]uint64, count), f, []uint64{1}}
}

// Add takes the values at a new node, and reports whether they changed a polynomial.
func (n *Newton) Add(node uint64, values []uint64) (changed bool) {
	f := n.field
	f.Task().Poll()
	scale := f.Inv(f.Eval(n.vanishing, node))
	for i, value := range values {
		if miss := f.Sub(value, f.Eval(n.Polys[i], node)); miss != 0 {
			changed, n.Polys[i] = true, modular.Padded(n.Polys[i], len(n.vanishing))
			f.AddScaled(n.Polys[i], n.vanishing, f.Mul(miss, scale))
		}
	}
	n.vanishing = f.Product(n.vanishing, []uint64{f.Neg(node), 1})
	return changed
}
