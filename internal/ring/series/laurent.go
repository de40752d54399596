package series

import "github.com/tropos/tropos/internal/arith/modular"

// Laurent is a Laurent series that is known for the exponents below End.
type Laurent struct {
	First, End   int64
	Coefficients Series // from T^First
}

// Precision returns the number of coefficients that are known from the first on.
func (a Laurent) Precision() int { return int(a.End - a.First) }

// Coefficient returns that of T^k, for k below End.
func (r Ring) Coefficient(a Laurent, k int64) []uint64 {
	if k < a.First || k-a.First >= int64(r.Len(a.Coefficients)) {
		return r.Scalar(0)
	}
	return r.At(a.Coefficients, int(k-a.First))
}

// Support returns the exponents of the terms that are known not to vanish.
func (r Ring) Support(a Laurent) (exponents []int64) {
	for k := range r.Len(a.Coefficients) {
		if !modular.IsZero(r.At(a.Coefficients, k)) {
			exponents = append(exponents, a.First+int64(k))
		}
	}
	return exponents
}

// Normal moves First to the valuation, or to End if a vanishes as far as it is known.
func (r Ring) Normal(a Laurent) Laurent {
	zeros := r.Valuation(a.Coefficients)
	if zeros == r.Len(a.Coefficients) {
		return Laurent{First: a.End, End: a.End}
	}
	return Laurent{a.First + int64(zeros), a.End, r.Drop(a.Coefficients, zeros)}
}

// AddLaurent returns a + b in normal form.
func (r Ring) AddLaurent(a, b Laurent) Laurent {
	sum := Laurent{First: min(a.First, b.First), End: min(a.End, b.End)}
	sum.Coefficients = make(Series, sum.Precision()*r.Degree)
	for _, x := range []Laurent{a, b} {
		if x.First < sum.End {
			r.AddScaled(r.Drop(sum.Coefficients, int(x.First-sum.First)), r.Cut(x.Coefficients, int(sum.End-x.First)), 1)
		}
	}
	return r.Normal(sum)
}

// MulLaurent returns a·b.
func (r Ring) MulLaurent(a, b Laurent) Laurent {
	first, n := a.First+b.First, min(a.Precision(), b.Precision())
	return Laurent{first, first + int64(n), r.Mul(a.Coefficients, b.Coefficients, n)}
}

// InvertLaurent returns 1/a, if the coefficient at First has an inverse.
func (r Ring) InvertLaurent(a Laurent) (Laurent, bool) {
	inverse, ok := r.Reciprocal(a.Coefficients, a.Precision())
	return Laurent{-a.First, a.End - 2*a.First, inverse}, ok
}
