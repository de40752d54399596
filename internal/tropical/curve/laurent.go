package curve

import (
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/series"
)

// laurent is τ^order times a unit that is known modulo τ^precision. With precision 0 it is only known to vanish to
// that order.
type laurent struct {
	unit             series.Series
	order, precision int
}

// laurents is the Laurent series with at most some precision.
type laurents struct {
	series.Ring
	precision int
}

// normal returns τ^offset·a, where a is known modulo τ^precision.
func (r laurents) normal(a series.Series, offset, precision int) laurent {
	k := r.Valuation(a)
	if k == r.Len(a) {
		k = precision
	}
	return laurent{r.Drop(a, k), offset + k, precision - k}
}

func (r laurents) constant(c uint64) laurent { return laurent{r.Scalar(c), 0, r.precision} }

func (r laurents) add(a, b laurent) laurent {
	low := min(a.order, b.order)
	n := min(a.order+a.precision, b.order+b.precision) - low
	sum := modular.Padded(nil, n*r.Degree)
	for _, x := range []laurent{a, b} {
		if shift := x.order - low; shift < n {
			r.AddScaled(r.Drop(sum, shift), r.Cut(x.unit, n-shift), 1)
		}
	}
	return r.normal(sum, low, n)
}

func (r laurents) mul(a, b laurent) laurent {
	n := min(a.precision, b.precision)
	return laurent{r.Mul(a.unit, b.unit, n), a.order + b.order, n}
}

// quotient returns a/b, where b has some precision.
func (r laurents) quotient(a, b laurent) laurent {
	inverse, _ := r.Reciprocal(b.unit, b.precision)
	return r.mul(a, laurent{inverse, -b.order, b.precision})
}
