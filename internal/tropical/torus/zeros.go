package torus

import (
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// HasZeros reports whether Laurent polynomials modulo one prime have a common zero in the torus over the algebraic
// closure. If not, that is proved, since a monomial was found in their ideal.
func HasZeros(tk *task.Task, r domain.Reduction, vars int, polys []poly.P) bool {
	c := Ideal{vars, []prime{{reduction: r}}, [][]poly.P{polys}}.On(tk).chart().peel()
	if c.HasMonomial() || len(c.Polys()) <= 1 {
		return !c.HasMonomial()
	}
	return !c.Saturated().HasMonomial()
}
