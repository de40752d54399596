package ideal

// Along a geometric sequence of points, the values of a Laurent polynomial obey a linear recurrence with one root for
// each term. So the work follows the number of terms, whatever the degree and the number of variables:
// Ben-Or and Tiwari, "A deterministic algorithm for sparse multivariate polynomial interpolation".

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// blackBox is a list of functions on a torus modulo a prime. at returns nil where they are not defined.
type blackBox struct {
	tk    *task.Task
	field *modular.Field
	vars  int
	at    func(point []uint64) []uint64
}

func (b blackBox) randomPoint() []uint64 {
	point := make([]uint64, b.vars)
	for v := range point {
		point[v] = b.field.Random()
	}
	return point
}

// valuesAt returns the values at each point, or nil if one of them is not defined.
func (b blackBox) valuesAt(points [][]uint64) [][]uint64 {
	values := make([][]uint64, len(points))
	b.tk.Parallel(len(points), func(i int) { values[i] = b.at(points[i]) })
	if slices.ContainsFunc(values, func(v []uint64) bool { return v == nil }) {
		return nil
	}
	return values
}

// sequence returns the values at start·ratio^k for k below n.
func (b blackBox) sequence(start, ratio []uint64, n int) [][]uint64 {
	points := [][]uint64{start}
	for k := 1; k < n; k++ {
		next := make([]uint64, b.vars)
		for v, x := range points[k-1] {
			next[v] = b.field.Mul(x, ratio[v])
		}
		points = append(points, next)
	}
	return b.valuesAt(points)
}

// mixed returns one random combination of the functions, which has the monomials of all.
func (b blackBox) mixed() blackBox {
	at, ratio := b.at, b.field.Random()
	b.at = func(point []uint64) []uint64 {
		if values := at(point); values != nil {
			return []uint64{b.field.Eval(values, ratio)}
		}
		return nil
	}
	return b
}

// monomial returns point^exp.
func (b blackBox) monomial(point []uint64, exp []int32) uint64 {
	value, order := uint64(1), int64(b.field.P-1)
	for v, k := range exp {
		value = b.field.Mul(value, b.field.Pow(point[v], uint64((int64(k)%order+order)%order)))
	}
	return value
}

// amplitudes solves values[k][w] = Σ_i c[w][i]·nodes[i]^k. The result is 0 at a repeated node.
func (b blackBox) amplitudes(nodes []uint64, values [][]uint64) [][]uint64 {
	f, vanishing := b.field, b.field.FromRoots(nodes)
	columns, out := make([][]uint64, len(values[0])), make([][]uint64, len(values[0]))
	for w := range columns {
		out[w] = make([]uint64, len(nodes))
		for _, row := range values {
			columns[w] = append(columns[w], row[w])
		}
	}
	b.tk.Parallel(len(nodes), func(i int) {
		quotient := f.Quo(vanishing, []uint64{f.Neg(nodes[i]), 1})
		scale := f.Inv(f.Eval(quotient, nodes[i]))
		for w, column := range columns {
			out[w][i] = f.Mul(f.Dot(quotient, column), scale)
		}
	})
	return out
}

// coefficients returns those of each function on the given monomials, or nil after bad luck.
func (b blackBox) coefficients(support [][]int32) [][]uint64 {
	start, ratio, nodes := b.randomPoint(), b.randomPoint(), make([]uint64, len(support))
	for i, exp := range support {
		nodes[i] = b.monomial(ratio, exp)
	}
	values := b.sequence(start, ratio, len(nodes))
	if values == nil || len(slices.Compact(slices.Sorted(slices.Values(nodes)))) < len(nodes) {
		return nil
	}
	out := b.amplitudes(nodes, values)
	for i, exp := range support {
		scale := b.field.Inv(b.monomial(start, exp))
		for _, list := range out {
			list[i] = b.field.Mul(list[i], scale)
		}
	}
	return out
}

// support returns the monomials of functions that are Laurent polynomials, if n values show them. It is nil otherwise,
// and after bad luck.
func (b blackBox) support(n int) [][]int32 {
	b = b.mixed()
	f, start, ratio := b.field, b.randomPoint(), b.randomPoint()
	values := b.sequence(start, ratio, n)
	if values == nil {
		return nil
	}
	recurrence, ok := f.Denominator(modular.Trim(slices.Concat(values...)), append(make([]uint64, n), 1), spareFibres)
	if !ok || recurrence[0] == 0 || len(recurrence) == 1 {
		return nil
	}
	slices.Reverse(recurrence)
	if len(linearPart(f, recurrence)) < len(recurrence) {
		return nil
	}
	nodes := linearRoots(f, f.Monic(recurrence))
	plain, logs := b.amplitudes(nodes, values)[0], newLogarithms(f)
	support := make([][]int32, len(nodes))
	for v := range b.vars {
		// Moving the start by the logarithms' base multiplies each term by the power of it that is its exponent.
		moved := slices.Clone(start)
		moved[v] = f.Mul(moved[v], logs.base)
		if values = b.sequence(moved, ratio, len(nodes)); values == nil {
			return nil
		}
		for i, c := range b.amplitudes(nodes, values)[0] {
			support[i] = append(support[i], logs.of(f.Mul(c, f.Inv(plain[i]))))
		}
	}
	for i, exp := range support {
		if b.monomial(ratio, exp) != nodes[i] {
			return nil
		}
	}
	slices.SortFunc(support, poly.Degrevlex)
	return support
}

// linearPart returns the monic product of a's distinct linear factors.
func linearPart(f *modular.Field, a []uint64) []uint64 {
	return f.GCD(a, f.Rem(f.Difference(f.PowMod([]uint64{0, 1}, f.P, a), []uint64{0, 1}), a))
}

// SomeRoot returns a root in the prime field of a polynomial of positive degree, if it has one.
func SomeRoot(f *modular.Field, a []uint64) (uint64, bool) {
	if part := linearPart(f, a); len(part) > 1 {
		return linearRoots(f, part)[0], true
	}
	return 0, false
}

// linearRoots returns the roots of a monic product of distinct linear factors, by Rabin's random splitting.
func linearRoots(f *modular.Field, a []uint64) []uint64 {
	for len(a) > 2 {
		part := f.GCD(a, f.Difference(f.PowMod([]uint64{f.Random(), 1}, f.P/2, a), []uint64{1}))
		if len(part) > 1 && len(part) < len(a) {
			return append(linearRoots(f, part), linearRoots(f, f.Quo(a, part))...)
		}
	}
	return []uint64{f.Neg(a[0])}
}

// logarithms finds small discrete logarithms by Shanks's baby steps and giant steps.
type logarithms struct {
	field      *modular.Field
	base       uint64
	table      map[uint64]int32
	ahead, ago uint64 // base to the power ±babySteps
}

const (
	babySteps    = 1 << 10
	maxLogarithm = 1 << 27
)

func newLogarithms(f *modular.Field) logarithms {
	l := logarithms{field: f, base: f.Random(), table: make(map[uint64]int32, babySteps), ahead: 1}
	for k := range int32(babySteps) {
		l.table[l.ahead], l.ahead = k, f.Mul(l.ahead, l.base)
	}
	l.ago = f.Inv(l.ahead)
	return l
}

// of returns a logarithm near 0. Where there is none its result is wrong, which the caller finds out.
func (l logarithms) of(x uint64) int32 {
	for up, down, giant := x, x, int32(0); giant < maxLogarithm; giant += babySteps {
		if k, found := l.table[up]; found {
			return giant + k
		}
		if k, found := l.table[down]; found {
			return k - giant
		}
		up, down = l.field.Mul(up, l.ago), l.field.Mul(down, l.ahead)
	}
	return 0
}
