package certify

// That a truncated series starts a true solution. Put x = T^w·y. If a square system F(T, y) vanishes at the truncation
// modulo T^N, and its Jacobian's determinant there has an order δ with 2δ < N, then exactly one solution agrees with
// the truncation modulo T^(N−δ): Hensel's lemma, as in Bourbaki, "Commutative algebra", III.4.5. A prime can only raise
// the determinant's order; and the values vanish if they do so modulo primes whose product passes their size.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/series"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/puiseux"
)

// maxTerms bounds the powers of T that a check takes in.
const maxTerms = 1 << 13

// branch is a truncated solution over the field of a root of minimal.
type branch struct {
	tk          *task.Task
	minimal     intpoly.Poly
	weights     []int64          // of t and of each unknown, in powers of T
	numerators  [][]intpoly.Poly // the coefficients of each y, times the denominator
	denominator *big.Int
	precision   int // N may be as great as this

	square, others []poly.Q
	multiplicity   int64 // as suggested, until choose has proved it
	loss           int   // δ
	agreement      int   // N − δ
}

// newBranch returns nil unless the solution has the valuation direction/height.
func newBranch(tk *task.Task, found puiseux.Branch, direction []int64, height int64) *branch {
	e := found.Denominators[0]
	b := &branch{tk: tk, minimal: found.Minimal, weights: []int64{e}, precision: maxTerms, multiplicity: found.Multiplicity}
	if b.minimal == nil {
		b.minimal = intpoly.New(0, 1)
	}
	power := func(x puiseux.Exponent) int64 { return new(big.Rat).Mul(x[0], big.NewRat(e, 1)).Num().Int64() }
	var all []*big.Rat
	for v, s := range found.Series {
		if len(s.Terms) == 0 || s.Terms[0].Exponent[0].Cmp(big.NewRat(direction[v], height)) != 0 {
			return nil
		}
		b.weights = append(b.weights, power(s.Terms[0].Exponent))
		if s.Error != nil {
			b.precision = min(b.precision, int(power(s.Error)-b.weights[1+v]))
		}
		for _, t := range s.Terms {
			all = append(all, t.Coefficient...)
		}
	}
	integers, denominator := modular.CommonDenominator(all)
	b.denominator, b.numerators = denominator, make([][]intpoly.Poly, len(found.Series))
	for v, s := range found.Series {
		for _, t := range s.Terms {
			if k := int(power(t.Exponent) - b.weights[1+v]); k < b.precision {
				b.numerators[v] = append(append(b.numerators[v], make([]intpoly.Poly, k-len(b.numerators[v]))...), integers[:len(t.Coefficient)])
			}
			integers = integers[len(t.Coefficient):]
		}
	}
	return b
}

// nextField returns a field whose prime divides neither the denominator nor the leading coefficient of minimal.
func (b *branch) nextField(primes *modular.Primes) *modular.Field {
	for {
		if f := primes.Next(); f.Int(b.denominator) != 0 && f.Int(b.minimal.Lead()) != 0 {
			return f
		}
	}
}

// modulo returns the first n terms of each y.
func (b *branch) modulo(e *modular.Extension, n int) []series.Series {
	y, scale := make([]series.Series, len(b.numerators)), e.Inv(e.Int(b.denominator))
	for v, coefficients := range b.numerators {
		for _, c := range coefficients[:min(n, len(coefficients))] {
			y[v] = append(y[v], e.Scaled(e.Element(c.Residue(e.Field)), scale)...)
		}
	}
	return y
}

// evaluate returns the first n terms of a program's outputs.
func (b *branch) evaluate(program *series.Program, e *modular.Extension, n int) []series.Series {
	return program.NewEvaluator(series.Ring{Extension: e}, e.Scalar(1)).Evaluate(b.modulo(e, n), slices.Repeat([]int{n}, program.Outputs()))
}

// atOnePlace returns the branch's field modulo a prime ideal.
func (b *branch) atOnePlace() series.Ring {
	f := b.nextField(modular.FourierPrimes(b.tk))
	return series.Ring{Extension: f.NewExtension(factor.Modular(f, f.SquarefreePart(b.minimal.Residue(f)))[0])}
}

func (b *branch) program(equations []poly.Q) *series.Program {
	program := series.NewProgram(b.weights)
	for _, f := range equations {
		program.Add(poly.Primitive(f))
	}
	return program
}

// choose sets the equations. In a complete intersection each may give way to a factor, and the multiplicity is then
// at least the product of those factors' exponents. It fails if that is less than the one suggested.
func (b *branch) choose(equations []poly.Q, multiplicity int64) bool {
	b.square, b.multiplicity = slices.Clone(equations), 1
	if multiplicity == 1 || len(equations) != len(b.numerators) {
		return multiplicity == 1
	}
	r, n := b.atOnePlace(), min(b.precision, maxOrder)
	for i, f := range equations {
		exponent, highest := 0, -1
		for _, power := range factor.Multivariate(b.tk, f) {
			value := b.evaluate(b.program([]poly.Q{power.Base}), r.Extension, n)[0]
			if order := r.Valuation(value); order > highest {
				b.square[i], exponent, highest = power.Base, power.Exponent, order
			}
		}
		b.multiplicity *= int64(exponent)
	}
	return b.multiplicity == multiplicity
}

// transversal keeps as many of the equations as there are unknowns, and bounds the order of their Jacobian's
// determinant. It eliminates with pivots of least order, which costs no precision.
func (b *branch) transversal(n int) bool {
	r, unknowns := b.atOnePlace(), len(b.numerators)
	values := b.evaluate(series.NewSystem(b.weights, poly.Each(b.square, poly.Primitive)), r.Extension, n)
	rows, used := slices.Collect(slices.Chunk(values[len(b.square):], unknowns)), make([]bool, len(b.square))
	b.loss = 0
	for step := range unknowns {
		pivot, column, least := -1, 0, n
		for i, row := range rows {
			for j, entry := range row {
				// The slice's own equation must be among those kept.
				if k := r.Valuation(entry); !used[i] && k < min(least, r.Len(entry)) && (step > 0 || i == 0) {
					pivot, column, least = i, j, k
				}
			}
		}
		if pivot < 0 {
			return false
		}
		used[pivot], b.loss = true, b.loss+least
		inverse, _ := r.Reciprocal(r.Drop(rows[pivot][column], least), n-least)
		for i, row := range rows {
			if used[i] {
				continue
			}
			c := r.Mul(r.Drop(row[column], least), inverse, n-least)
			for j := range row {
				row[j] = r.Minus(row[j], r.Mul(c, rows[pivot][j], n))
			}
		}
	}
	all := b.square
	b.square, b.others = nil, nil
	for i, f := range all {
		if used[i] {
			b.square = append(b.square, f)
		} else {
			b.others = append(b.others, f)
		}
	}
	return true
}

// exists reports whether it proved that a solution of all the equations, on the torus, starts as the branch does.
// If it can, it checks the terms as far as t^order past the first, since they also serve to tell branches apart.
func (b *branch) exists(order int64) bool {
	for n := min(8, b.precision); !b.transversal(n); n = min(2*n, b.precision) {
		if n == b.precision {
			return false
		}
	}
	// An equation that is left vanishes on the curve of the square system if it does so to more than Bézout's order.
	// That counts in the curve's own parameter, whose order in T is at most t's.
	n, offsets, lowest := big.NewInt(int64(2*b.loss+1)), b.program(b.others), min(0, slices.Min(b.weights[1:]))
	for i, g := range b.others {
		need := bezout(b.square[1:])
		need.Mul(need, big.NewInt(b.weights[0])).Add(need, big.NewInt(lowest)).Mul(need, big.NewInt(g.Degree()))
		if need.Add(need, big.NewInt(1+int64(b.loss)-offsets.Offset(i))).Cmp(n) > 0 {
			n = need
		}
	}
	if n.Cmp(big.NewInt(int64(b.precision))) > 0 {
		return false
	}
	terms := int(max(n.Int64(), min(int64(b.precision), order*b.weights[0])))
	b.agreement = terms - b.loss
	return b.vanish(slices.Concat(b.square, b.others), terms) && b.leadsWithUnits() && len(factor.OverIntegers(b.tk, b.minimal)) == 1
}

// leadsWithUnits reports whether no y starts with 0 at any root of minimal.
func (b *branch) leadsWithUnits() bool {
	f := b.nextField(modular.FourierPrimes(b.tk))
	e := f.NewExtension(b.minimal.Residue(f))
	return !slices.ContainsFunc(b.modulo(e, 1), func(first series.Series) bool {
		_, ok := e.Inverse(first)
		return !ok
	})
}

func sumOfSizes(sum *big.Int, numbers []*big.Int) *big.Int {
	for _, c := range numbers {
		sum.Add(sum, new(big.Int).Abs(c))
	}
	return sum
}

// vanish reports whether the equations are exactly 0 modulo T^n. Cleared of denominators, the sum of a value's
// coefficients is at most that of the equation times that of the largest y to its degree, and each step of
// pseudo-division multiplies it by no more than that of minimal.
func (b *branch) vanish(equations []poly.Q, n int) bool {
	size, length := b.denominator.BitLen(), 0
	for _, y := range b.numerators {
		sum := new(big.Int)
		for _, c := range y {
			sum, length = sumOfSizes(sum, c), max(length, len(c))
		}
		size = max(size, sum.BitLen())
	}
	size += length * sumOfSizes(new(big.Int), b.minimal).BitLen()
	bits := 0
	for _, f := range equations {
		coefficients, _ := modular.CommonDenominator(poly.Primitive(f).Coefs)
		bits = max(bits, sumOfSizes(new(big.Int), coefficients).BitLen()+size*int(f.Degree()))
	}
	program, primes := b.program(equations), modular.FourierPrimes(b.tk)
	for bits >= 0 {
		b.tk.Poll()
		f := b.nextField(primes)
		if !series.Vanish(b.evaluate(program, f.NewExtension(b.minimal.Residue(f)), n)) {
			return false
		}
		bits -= new(big.Int).SetUint64(f.P).BitLen() - 1
	}
	return true
}
