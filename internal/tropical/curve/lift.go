package curve

// A finite set on which a square system is regular lies on a curve, along which one equation takes the value T. Here
// that curve is expanded in T, one order at a time. The unknowns are the coordinates' logarithmic derivatives: a
// binomial is a constant linear condition on them, and any other monomial m costs one convolution, for
// T·dm/dT = (exponent · logarithmic derivatives)·m. Only the Jacobian at T = 0 is ever inverted.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// maxWords bounds the series of one lift.
	maxWords = 1 << 28
	// sharedWork is the number of products in one order from which it pays to use several cores.
	sharedWork = 1 << 20
	// productsInUnit is about how many products of the vector kernels make a unit of work.
	productsInUnit = 2
)

type lift struct {
	*algebra
	tk        *task.Task
	basis     [][]uint64 // of the logarithmic derivatives that the binomials allow
	monomials []*monomial
	places    map[string]int
	equations [][]uint32 // minus the coefficients of the monomials; the last equation is the one that moves
	solver    [][]uint32 // the inverse of the Jacobian, each row's elements end to end
	order     int        // the last one known

	sums, residuals, rates []uint32 // elements end to end; rates is the last order's unknowns
}

type monomial struct {
	exp          []int32
	slope        []uint32 // the exponent on the basis; nil if that is 0, which makes the monomial constant
	start, last  element
	value, rates stream
}

// newLift prepares to move the points along the equations, with moving = T, and to follow the watched polynomials.
// Exponents may be negative. It fails if the system is singular at one of the points.
func (p prime) newLift(tk *task.Task, at points, equations []poly.P, moving poly.P, watched ...poly.P) (*lift, bool) {
	l := &lift{algebra: p.newAlgebra(at.minimal), tk: tk, places: map[string]int{}}
	binomials := slices.DeleteFunc(slices.Clone(equations), func(f poly.P) bool { return f.Len() != 2 })
	others := append(slices.DeleteFunc(slices.Clone(equations), func(f poly.P) bool { return f.Len() == 2 }), moving)
	if l.basis = p.annihilator(binomials, len(at.coordinates)); len(l.basis) != len(others) {
		return nil, false
	}
	for _, f := range slices.Concat(others, watched) {
		for k := range f.Len() {
			l.watch(f.Exp(k))
		}
	}
	l.reserve(8*len(l.monomials)+3*len(others)*len(others), l.width)
	l.begin(at)
	jacobian := make([][]element, len(others))
	for i, f := range others {
		coefficients := make([]uint32, len(l.monomials))
		for range l.basis {
			jacobian[i] = append(jacobian[i], l.zero())
		}
		for k, c := range f.Coefs {
			coefficients[l.place(f.Exp(k))] = uint32(p.Neg(uint64(c)))
			m := l.monomial(f.Exp(k))
			for j, s := range m.slope {
				if s != 0 {
					l.addMultiple(jacobian[i][j], m.start, p.Mul(uint64(c), uint64(s)))
				}
			}
		}
		l.equations = append(l.equations, coefficients)
	}
	l.sums = make([]uint32, len(l.monomials)*l.width)
	l.residuals, l.rates = make([]uint32, len(others)*l.width), make([]uint32, len(others)*l.width)
	return l, l.invert(jacobian)
}

// annihilator returns a basis of the vectors that weigh both terms of each binomial alike.
func (p prime) annihilator(binomials []poly.P, vars int) (basis [][]uint64) {
	span := p.NewSpan()
	var pivots []int
	for v := range vars {
		column := make([]uint64, len(binomials))
		for i, f := range binomials {
			column[i] = p.Int64(int64(f.Exp(0)[v]) - int64(f.Exp(1)[v]))
		}
		coordinates, independent := span.Add(column)
		if independent {
			pivots = append(pivots, v)
			continue
		}
		vector := make([]uint64, vars)
		vector[v] = 1
		for i, c := range coordinates {
			vector[pivots[i]] = p.Neg(c)
		}
		basis = append(basis, vector)
	}
	return basis
}

func (l *lift) place(exp []int32) int { return l.places[string(poly.Key(nil, exp))] }

func (l *lift) monomial(exp []int32) *monomial { return l.monomials[l.place(exp)] }

func (l *lift) watch(exp []int32) {
	key := string(poly.Key(nil, exp))
	if _, known := l.places[key]; known {
		return
	}
	m := &monomial{exp: exp, value: newStream(l.width), rates: newStream(l.width)}
	for j, vector := range l.basis {
		var s uint64
		for v, e := range exp {
			s = l.Add(s, l.Mul(l.Int64(int64(e)), vector[v]))
		}
		if s != 0 {
			m.slope = append(m.slope, make([]uint32, len(l.basis)-len(m.slope))...)
			m.slope[j] = uint32(s)
		}
	}
	l.places[key], l.monomials = len(l.monomials), append(l.monomials, m)
}

// begin evaluates the monomials at the points.
func (l *lift) begin(at points) {
	known := map[[2]int32]element{}
	var factor func(v, e int32) element
	factor = func(v, e int32) element {
		x := known[[2]int32{v, e}]
		switch {
		case x != nil:
		case e == 1:
			x = l.from(at.coordinates[v])
		case e == -1:
			x, _ = l.inverse(factor(v, 1))
		case e < 0:
			x = power(l.mul, factor(v, -1), -e)
		default:
			x = power(l.mul, factor(v, 1), e)
		}
		known[[2]int32{v, e}] = x
		return x
	}
	for _, m := range l.monomials {
		l.tk.Poll()
		m.start = l.one
		for v, e := range m.exp {
			if e != 0 {
				m.start = l.mul(m.start, factor(int32(v), e))
			}
		}
		m.last = slices.Clone(m.start)
		m.value.push(m.start)
		m.rates.push(l.zero())
	}
}

func isZero(x []uint32) bool { return !slices.ContainsFunc(x, func(c uint32) bool { return c != 0 }) }

// invert sets the solver to the inverse of a matrix, if it has one.
func (l *lift) invert(matrix [][]element) bool {
	n := len(matrix)
	for i := range matrix {
		for range n {
			matrix[i] = append(matrix[i], l.zero())
		}
		copy(matrix[i][n+i], l.one)
	}
	_, rank := modular.Elimination[element]{
		Pivot:  l.pivot,
		SubMul: func(a, b, c element) element { l.addMultiple(a, l.mul(b, c), l.P-1); return a },
		IsZero: isZero,
		Each:   func(rows int, work func(int)) { l.each(rows, n*l.half*l.width, work) },
	}.Reduce(matrix, n)
	for _, row := range matrix {
		l.solver = append(l.solver, slices.Concat(row[n:]...))
	}
	return rank == n
}

// pivot takes the first row. Its entry may vanish at some points and not at others; it then gets random multiples of
// the other rows.
func (l *lift) pivot(open [][]element, column int) (int, func(element) element) {
	inverse, ok := l.inverse(open[0][column])
	if !ok {
		for _, row := range open[1:] {
			if !isZero(row[column]) {
				c := l.Random()
				for j, x := range row {
					l.addMultiple(open[0][j], x, c)
				}
			}
		}
		if inverse, ok = l.inverse(open[0][column]); !ok {
			return 0, nil
		}
	}
	return 0, func(x element) element { return l.mul(x, inverse) }
}

// each calls work n times, on several cores if the cost of a call, in products, makes that pay.
func (l *lift) each(n, cost int, work func(i int)) {
	l.tk.Spend(int64(n) * int64(cost) / productsInUnit)
	if n*cost >= sharedWork {
		l.tk.Parallel(n, work)
		return
	}
	for i := range n {
		work(i)
	}
}

// advance finds the next order.
func (l *lift) advance() {
	l.order++
	k, w := l.order, l.width
	if 2*len(l.monomials)*w*k > maxWords {
		task.GiveUp("the series of a curve of degree %d pass the limit of %d words of memory", len(l.minimal)-1, maxWords)
	}
	if k&(k-1) == 0 {
		l.reserve(3*len(l.monomials)*k, w) // until the order has doubled, with room to grow
	}
	l.each(len(l.monomials), k*w, func(i int) {
		if m := l.monomials[i]; m.slope != nil {
			l.convolve(l.sums[i*w:], m.rates, m.value, k, 1, k-1)
		}
	})
	l.each(len(l.equations), l.half*w, func(i int) {
		residual := l.residuals[i*w:][:w]
		l.vector.Combine(residual, l.equations[i], rows(l.sums, w))
		l.reduce(residual)
	})
	if k == 1 {
		copy(l.residuals[len(l.residuals)-w:], l.one)
	}
	l.each(len(l.solver), l.half*w, func(j int) {
		rate := l.rates[j*w:][:w]
		l.vector.Products(rate, rows(l.solver[j], w), rows(l.residuals, w), len(l.solver))
		l.reduce(rate)
	})
	inverse := l.Inv(uint64(k))
	l.each(len(l.monomials), l.half*w, func(i int) {
		m := l.monomials[i]
		l.vector.Combine(m.last, m.slope, rows(l.rates, w))
		m.rates.push(m.last)
		if m.slope != nil {
			l.times(m.last, m.last, m.start)
			for e, x := range l.sums[i*w:][:w] {
				m.last[e] = uint32(l.Add(uint64(m.last[e]), uint64(x)))
			}
			l.reduce(m.last)
			l.scale(m.last, inverse)
		}
		m.value.push(m.last)
	})
}

// follow returns the function that gives the last known coefficient of a watched polynomial.
func (l *lift) follow(f poly.P) func() element {
	terms := make([]*monomial, f.Len())
	for k := range terms {
		terms[k] = l.monomial(f.Exp(k))
	}
	return func() element {
		sum := l.zero()
		for k, m := range terms {
			l.addMultiple(sum, m.last, uint64(f.Coefs[k]))
		}
		return sum
	}
}
