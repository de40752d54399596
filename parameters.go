package tropos

// Parameters as transcendental coefficients.

import (
	"github.com/tropos/tropos/internal/algebra/parametric"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
)

// useParameters refuses those of any field but Q. It comes after useField. The first call keeps the system as it was
// written: saturating its denominators away can hide values of the parameters at which they cancel a solution.
func useParameters(system, written *read.System) {
	switch {
	case len(system.Params) == 0:
	case system.Prime != 0 || system.Valuation != 0:
		refuse("parameters are taken over Q only, and not beside --prime or --valuation: list %s in --unknowns if it is an unknown", system.Params[0])
	case system.Field != nil:
		refuse("parameters take only rational coefficients beside them: make the algebraic number an unknown, with its equation")
	case written.Params == nil:
		*written = *system
	}
}

// writeParametric prints a basis over the parameters' field.
func writeParametric(tk *task.Task, a *parametric.Answer, unknowns, params []string) []string {
	out := make([]string, len(a.Basis))
	for i, p := range a.Basis {
		out[i] = printed.FormatOver(tk, a.Field, p, unknowns, params)
	}
	return out
}
