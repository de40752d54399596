package command

import (
	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

func init() { register("lift", lift) }

func lift() *Command {
	var o tropos.LiftOptions
	return declare(system, &o, tropos.Lift, &write.Lift, Command{
		Usage: "[FILE] --at POINT",
		Short: "Lift a tropical point to solutions",
		Long: `Find solutions in Puiseux series that lie over a point of the tropical variety:
all of them if they are finitely many, and otherwise one branch. A coordinate inf asks for 0.
With --valuation the solutions are p-adic numbers, in extensions where they need them.`,
		Example: `  tropos lift -e 'x + y + t' --at 1,2
  tropos lift -e '(1 + t^2)*x^2 + t^5*x + t^2' --at -1 --convention max --terms 8
  tropos lift -e 'x^2 + y^2 = 2' -e 'x*y = 2' --at 1/2,1/2 --valuation 2 --order 10`,
		Label: "lift a tropical point",
		Usual: []string{"at", "terms", "convention"},
		Options: append(precision(&o.Precision), at(&o.At), prime(&o.Prime), valuation(&o.Valuation),
			Option{
				Name: "center", Value: numeral(&o.Center), Suggestions: []string{"inf"}, Label: "Centre", Hint: "0 or inf",
				Help: "expand at the number `C`, or at inf (default 0)",
			},
			Option{Name: "real", Value: toggle(&o.Real), Label: "Real solutions", Help: "find a solution that is real to the right of the centre"},
			Option{Name: "positive", Value: toggle(&o.Positive), Label: "Positive solutions", Help: "find a real solution whose coordinates are positive"},
		),
	})
}
