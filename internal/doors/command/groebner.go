package command

import (
	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

func init() { register("groebner", groebner) }

func groebner() *Command {
	var o tropos.GroebnerOptions
	return declare(system, &o, tropos.Groebner, &write.Groebner, Command{
		Short: "Compute a reduced Gröbner basis",
		Long: `Compute the reduced Gröbner basis, the dimension and the degree. Parameters are coefficients,
and every other variable is an unknown.`,
		Example: `  tropos groebner -e 'x^2 + y^2 - 4' -e 'x*y - 1' --ordering lex
  tropos groebner -e 'x - t^2' -e 'y - t^3' --eliminate t --prime 32003
  tropos groebner -e 'p*x^2 + y - 1' -e 'x*y - (p + 1)*q' --params p,q`,
		Label: "a Gröbner basis",
		Usual: []string{"ordering", "eliminate"},
		Options: []Option{
			{
				Name: "ordering", Value: text(&o.Ordering), Default: "degrevlex", Label: "Ordering",
				Suggestions: []string{"degrevlex", "deglex", "lex", "weights:", "block:"},
				Help:        "the `ORDER`: degrevlex, deglex, lex, weights:W1,W2,… or block:N1,N2,…",
			},
			{Name: "eliminate", Value: list(&o.Eliminate), Label: "Eliminate", Hint: "such as x, y", Help: "eliminate the unknowns with these `NAMES`"},
			prime(&o.Prime),
			{Name: "certify", Value: toggle(&o.Certify), Label: "Certify", Help: "prove the basis, or say which step is only probable"},
		},
	})
}
