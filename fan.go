package tropos

import (
	"context"
	"sync/atomic"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/fan"
	"github.com/tropos/tropos/internal/tropical/symmetry"
)

// Fan returns the Gröbner fan of an ideal of polynomials, in which every variable is an unknown, and its universal
// basis. There is one cell for each reduced basis of a term order, without a multiplicity.
func Fan(ctx context.Context, s *System, options VarietyOptions) (*VarietyAnswer, error) {
	if options.Valuation != 0 {
		return nil, &InputError{Cause: "a Gröbner fan takes no valuation"}
	}
	var universal atomic.Pointer[[]string]
	answer, err := askComplexOver(ctx, s, options, "fan", read.NoBase, func(system read.System) cells.Engine {
		return func(tk *task.Task, exact domain.Ideal, option symmetry.Option, found *cells.Found) cells.Complex {
			c, basis := fan.Compute(tk, exact, system.Torus, option, found)
			universal.Store(new(writePolys(tk, basis, system.Unknowns)))
			return c
		}
	})
	if err == nil {
		answer.UniversalBasis, answer.Genus, answer.Skeleton = *universal.Load(), nil, nil
	}
	return answer, err
}
