package tropos

import (
	"context"
	"errors"
	"math/big"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/task"
)

// Size is that of a component of positive dimension that is irreducible over the input's field.
type Size struct {
	Dimension int      `json:"dimension"`
	Degree    *big.Int `json:"degree"`
}

// componentBudget is the work, about a second's, that an answer of Solve may spend on what it does not list.
const componentBudget = 1e9

// addSizes tells the components of positive dimension apart, if that is cheap. The solutions stand without them, so
// only a fault is an error.
func (a *SolveAnswer) addSizes(ctx context.Context, tk *task.Task, system read.System) error {
	if !a.PositiveDimensional || !a.Complete {
		return nil
	}
	part := tk.Part("components")
	parts, err := compute(ctx, part, func() (parts *[]decomposition.Part) {
		part.Within(componentBudget, func(tk *task.Task) { parts = new(decomposition.Decompose(tk, system.Ideal(), system.Torus)) })
		return parts
	})
	if errors.As(err, new(*task.FaultError)) {
		a.Complete, a.Reason = false, err.Error()
		return classify(err)
	}
	for _, p := range *parts {
		if p.Dimension > 0 {
			a.Components = append(a.Components, Size{p.Dimension, p.Degree})
		}
	}
	return nil
}
