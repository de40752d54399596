package groebner

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
)

// Order compares monomials by a list of weights, greater first, and breaks ties by degrevlex.
// Weights may have any size. The zero Order is degrevlex.
type Order struct {
	rows []weightRow
	// grading, unless it is nil, takes the place of the degree in choosing pairs.
	grading []int64
}

type weightRow struct {
	variables []int
	narrow    []int64    // the weights of those variables
	wide      []*big.Int // all weights, if a sum of the narrow ones could overflow
}

// Then returns the order that breaks the ties of o's weights by one more.
// Variables past its end weigh nothing.
func (o Order) Then(weight []*big.Int) Order {
	var row weightRow
	size := new(big.Int)
	for v, w := range weight {
		if w.Sign() != 0 {
			row.variables, row.narrow = append(row.variables, v), append(row.narrow, w.Int64())
			size.Add(size, new(big.Int).Abs(w))
		}
	}
	if size.BitLen() > 31 {
		row = weightRow{wide: weight}
	}
	return Order{rows: append(slices.Clip(o.rows), row)}
}

// ThenDegree is Then for the weight that is sign on the listed variables and 0 on the others.
func (o Order) ThenDegree(sign int64, variables ...int) Order {
	return Order{rows: append(slices.Clip(o.rows), weightRow{variables: variables, narrow: slices.Repeat([]int64{sign}, len(variables))})}
}

// Graded returns the order that compares the degrees in the first vars variables before anything else.
func (o Order) Graded(vars int) Order {
	return Order{rows: append(Order{}.ThenDegree(1, poly.Variables(0, vars)...).rows, o.rows...)}
}

// Following returns the order for which F4 takes its pairs by a weight without negative entries. With its own first
// weight, a well-order that is not graded then needs no homogenising.
func (o Order) Following(weight []*big.Int) Order {
	const precision = 16
	shift := uint(max(0, slices.MaxFunc(weight, (*big.Int).Cmp).BitLen()-precision))
	o.grading = make([]int64, len(weight))
	for v, w := range weight {
		o.grading[v] = max(1, new(big.Int).Rsh(w, shift).Int64())
	}
	return o
}

// Blocks returns the order that compares by degrevlex on each list of variables in turn.
// Blocks of one variable each give lex.
func Blocks(blocks ...[]int) Order {
	var o Order
	for _, block := range blocks {
		o = o.ThenDegree(1, block...)
		for i := len(block) - 1; i > 0; i-- {
			o = o.ThenDegree(-1, block[i])
		}
	}
	return o
}

// IsDegrevlex reports whether o is the zero Order.
func (o Order) IsDegrevlex() bool { return len(o.rows) == 0 }

func (r weightRow) weigh(exp []int32) int64 {
	var total int64
	for i, v := range r.variables {
		total += r.narrow[i] * int64(exp[v])
	}
	return total
}

// Compare returns the sign of a − b in the order.
func (o Order) Compare(a, b []int32) int {
	for _, r := range o.rows {
		c := cmp.Compare(r.weigh(a), r.weigh(b))
		if r.wide != nil {
			c = poly.Weigh(r.wide, a).Cmp(poly.Weigh(r.wide, b))
		}
		if c != 0 {
			return c
		}
	}
	return poly.Degrevlex(a, b)
}
