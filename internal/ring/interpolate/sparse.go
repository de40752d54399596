package interpolate

// Along a geometric sequence of points, the values of a Laurent polynomial obey a linear recurrence with one root for
// each term. So the work follows the number of terms, whatever the degree and the number of variables:
// Ben-Or and Tiwari, "A deterministic algorithm for sparse multivariate polynomial interpolation".

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Box is a list of functions on a torus modulo a prime. At returns nil where they are not defined.
type Box struct {
	Field *modular.Field
	Vars  int
	At    func(point []uint64) []uint64
}

// valuesAt returns the values at each point, or nil if one of them is not defined.
func (b Box) valuesAt(points [][]uint64) [][]uint64 {
	values := make([][]uint64, len(points))
	b.Field.Task().Parallel(len(points), func(i int) { values[i] = b.At(points[i]) })
	if slices.ContainsFunc(values, func(v []uint64) bool { return v == nil }) {
		return nil
	}
	return values
}

// sequence returns the values at start·ratio^k for k below n.
func (b Box) sequence(start, ratio []uint64, n int) [][]uint64 {
	points := [][]uint64{start}
	for k := 1; k < n; k++ {
		next := make([]uint64, b.Vars)
		for v, x := range points[k-1] {
			next[v] = b.Field.Mul(x, ratio[v])
		}
		points = append(points, next)
	}
	return b.valuesAt(points)
}

// mixed returns one random combination of the functions, which has the monomials of all.
func (b Box) mixed() Box {
	at, ratio := b.At, b.Field.Random()
	b.At = func(point []uint64) []uint64 {
		if values := at(point); values != nil {
			return []uint64{b.Field.Eval(values, ratio)}
		}
		return nil
	}
	return b
}

// amplitudes solves values[k][w] = Σ_i c[w][i]·nodes[i]^k. The result is 0 at a repeated node.
func (b Box) amplitudes(nodes []uint64, values [][]uint64) [][]uint64 {
	f, at := b.Field, At(b.Field, nodes)
	columns, out := make([][]uint64, len(values[0])), make([][]uint64, len(values[0]))
	for w := range columns {
		out[w] = make([]uint64, len(nodes))
		for _, row := range values {
			columns[w] = append(columns[w], row[w])
		}
	}
	b.Field.Task().Parallel(len(nodes), func(i int) {
		quotient := make([]uint64, len(nodes))
		scale := at.Lagrange(quotient, i)
		for w, column := range columns {
			out[w][i] = f.Mul(f.Dot(quotient, column), scale)
		}
	})
	return out
}

// Coefficients returns those of each function on the given monomials, or nil after bad luck.
func (b Box) Coefficients(support [][]int32) [][]uint64 {
	start, ratio, nodes := b.Field.RandomVector(b.Vars), b.Field.RandomVector(b.Vars), make([]uint64, len(support))
	for i, exp := range support {
		nodes[i] = modular.Monomial(b.Field, ratio, exp)
	}
	values := b.sequence(start, ratio, len(nodes))
	if values == nil || len(slices.Compact(slices.Sorted(slices.Values(nodes)))) < len(nodes) {
		return nil
	}
	out := b.amplitudes(nodes, values)
	for i, exp := range support {
		scale := b.Field.Inv(modular.Monomial(b.Field, start, exp))
		for _, list := range out {
			list[i] = b.Field.Mul(list[i], scale)
		}
	}
	return out
}

// Support returns the monomials of functions that are Laurent polynomials, if n values show them. It is nil otherwise,
// and after bad luck.
func (b Box) Support(n int) [][]int32 {
	b = b.mixed()
	f, start, ratio := b.Field, b.Field.RandomVector(b.Vars), b.Field.RandomVector(b.Vars)
	values := b.sequence(start, ratio, n)
	if values == nil {
		return nil
	}
	recurrence, ok := f.Denominator(modular.Trim(slices.Concat(values...)), append(make([]uint64, n), 1), Spare)
	if !ok || recurrence[0] == 0 || len(recurrence) == 1 {
		return nil
	}
	slices.Reverse(recurrence)
	nodes := slices.Collect(f.Roots(recurrence))
	if len(nodes) < len(recurrence)-1 {
		return nil
	}
	plain, logs := b.amplitudes(nodes, values)[0], newLogarithms(f)
	support := make([][]int32, len(nodes))
	for v := range b.Vars {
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
		if modular.Monomial(b.Field, ratio, exp) != nodes[i] {
			return nil
		}
	}
	slices.SortFunc(support, poly.Degrevlex)
	return support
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

// OnLine returns Nodes.Fraction of the functions in s at from + s·(to − from), from n values.
func (b Box) OnLine(from, to []uint64, n int) (numerator, denominator []uint64, ok bool) {
	f, nodes, points := b.Field, RandomNodes(b.Field, n), make([][]uint64, n)
	for k, s := range nodes {
		points[k] = f.Scaled(from, f.Sub(1, s))
		f.AddScaled(points[k], to, s)
	}
	var values [][]uint32
	for _, list := range b.mixed().valuesAt(points) {
		values = append(values, modular.Narrow(list))
	}
	if values == nil {
		return nil, nil, false
	}
	return At(f, nodes).Fraction(values)
}
