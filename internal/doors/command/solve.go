package command

import (
	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

func init() { register("solve", solve) }

func solve() *Command {
	var o tropos.SolveOptions
	return declare(system, &o, tropos.Solve, &write.Solve, Command{
		Short: "Find every isolated complex solution",
		Long: `Find every isolated complex solution, with its multiplicity, by homotopy continuation or exactly.
Each simple solution of a square system is certified. With --exact or --prime the answer is
the classes of conjugate solutions, each as polynomials in one algebraic number.`,
		Example: `  tropos solve -e 'x^2 + y^2 = 4' -e 'x*y = 1' --digits 30
  tropos solve -e '(2*x - 1)*(x^2 - 2)' -e 'x*y = 3' --exact
  tropos solve -e 'x^2 + y^2 = 4' -e 'x*y = 1' --prime 7`,
		Label:   "isolated complex solutions",
		Usual:   []string{"digits", "torus", "exact"},
		Picture: flat,
		Options: []Option{
			{Name: "digits", Value: Count(&o.Digits), Label: "Digits", Help: "write `N` significant digits (default 15)"},
			torus(&o.Torus),
			{Name: "exact", Value: toggle(&o.Exact), Label: "Exact", Help: "give classes of conjugate solutions, and rational ones as fractions"},
			prime(&o.Prime),
			{Name: "skip-count", Value: toggle(&o.SkipCount), Label: "Skip the count", Help: "do not count the solutions modulo a prime; the answer may then be unconfirmed"},
			checkpoint(&o.Checkpoint),
		},
	})
}
