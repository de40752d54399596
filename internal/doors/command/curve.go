package command

import (
	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

func init() { register("curve", curve) }

func curve() *Command {
	var o tropos.CurveOptions
	return declare(system, &o, tropos.Curve, &write.Curve, Command{
		Short: "Compute the rays of a tropical curve",
		Long: `Compute the rays of a tropical curve, with their multiplicities. The equations must have
zeros of dimension 1 on the torus; what lies outside the torus does not matter.`,
		Example: `  tropos curve -e '1 + x^3 + y^2'
  tropos curve -e 'x + y + z + 1' -e 'x*y - z^2' --project '1,0,0;0,1,-1'`,
		Label:   "the rays of a tropical curve",
		Usual:   []string{"convention", "amoeba"},
		Picture: tropical,
		Options: []Option{method(&o.Method), prime(&o.Prime), project(&o.Project), certifyRays(&o.Certify), checkpoint(&o.Checkpoint)},
	})
}
