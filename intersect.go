package tropos

import (
	"context"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/tropical/prevariety"
)

// IntersectOptions are the options of [Intersect]. It keeps no checkpoint of its own, only those of the varieties.
type IntersectOptions struct {
	VarietyOptions
}

// Intersect returns the stable intersection of the polynomials' tropical hypersurfaces.
func Intersect(ctx context.Context, s *System, options IntersectOptions) (*VarietyAnswer, error) {
	return askComplex(ctx, s, options.VarietyOptions, "intersect", read.AsWritten, prevariety.Stable)
}
