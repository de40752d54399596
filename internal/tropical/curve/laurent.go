package curve

import "github.com/tropos/tropos/internal/ring/series"

// laurents is the Laurent series in normal form with at most some precision, as a ring to evaluate in.
type laurents struct {
	series.Ring
	precision int
}

func (r laurents) constant(c uint64) series.Laurent {
	return series.Laurent{End: int64(r.precision), Coefficients: r.Scalar(c)}
}

func (r laurents) add(a, b series.Laurent) series.Laurent { return r.AddLaurent(a, b) }

func (r laurents) mul(a, b series.Laurent) series.Laurent { return r.MulLaurent(a, b) }

// quotient returns a/b, where b has some precision.
func (r laurents) quotient(a, b series.Laurent) series.Laurent {
	inverse, _ := r.InvertLaurent(b)
	return r.MulLaurent(a, inverse)
}
