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
Each simple solution of a square system is certified.`,
		Example: `  tropos solve -e 'x^2 + y^2 = 4' -e 'x*y = 1' --digits 30`,
		Label:   "isolated complex solutions",
		Usual:   []string{"digits", "torus"},
		Picture: flat,
		Options: []Option{
			{Name: "digits", Value: Count(&o.Digits), Label: "Digits", Help: "write `N` significant digits (default 15)"},
			torus(&o.Torus),
			{Name: "skip-count", Value: toggle(&o.SkipCount), Help: "do not count the solutions modulo a prime; the answer may then be unconfirmed"},
			checkpoint(&o.Checkpoint),
		},
	})
}
