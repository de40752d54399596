package command

import (
	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

func init() { register("puiseux", puiseux) }

func puiseux() *Command {
	var o tropos.PuiseuxOptions
	return declare(system, &o, tropos.Puiseux, &write.Puiseux, Command{
		Short: "Find every Puiseux series solution",
		Long: `Find every solution in Puiseux series of a system that has finitely many.

Each branch stands for all its conjugates. A series without an O(…) term is finite and whole.
With several base variables, the weights of --omega order the terms, and each series has a cone
that holds all its exponents.`,
		Example: `  tropos puiseux -e 'y^2 - t^3 - t^4' --terms 4
  tropos puiseux -e 'x^2 + y^2 = 1' --center 1 --order 3 --digits 6
  tropos puiseux -e 'y^3 + u*y + v' --base u,v --omega '1,sqrt(3)'
  tropos puiseux -e 'y^3 + t*y + t' --prime 2
  tropos puiseux -e 'y^2 + p*y = q*t' --params p,q --terms 3
  tropos puiseux -e 'x*y*z - x - 1' --normalize --terms 3`,
		Label:   "all Puiseux series solutions",
		Usual:   []string{"terms", "center"},
		Picture: flat,
		Options: append(precision(&o.Precision),
			Option{
				Name: "center", Value: numeral(&o.Center), Suggestions: []string{"inf", "all"}, Label: "Centre", Hint: "0, inf or all",
				Help: "expand at the number `C`, at inf, or at all branch points (default 0)",
			},
			omega(&o.Omega), torus(&o.Torus), prime(&o.Prime),
			Option{Name: "normalize", Value: toggle(&o.Normalize), Label: "Normalise the base", Help: "choose base variables that leave finitely many solutions"},
			Option{Name: "steps", Value: toggle(&o.Steps), Label: "Show the steps", Help: "show each step's starting set and initial ideal"},
		),
	})
}
