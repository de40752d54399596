package command

import (
	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

func init() { register("realize", realize) }

func realize() *Command {
	var o tropos.RealizeOptions
	return declare(system, &o, tropos.Realize, &write.Realize, Command{
		Usage: "[FILE] [--ray V[:M]]...",
		Short: "Find the members of a family whose tropical curves have given rays",
		Long: `Find the parameters whose fibre is a curve on the torus with the given rays and at least their
multiplicities: the set itself, its closure, and a rational witness where there is a small one.

Without --ray, list every tropical curve of the family with its parameters.`,
		Example: `  tropos realize -e 'c1*x + c2*y + x*y' --params c1,c2 --ray 1,0
  tropos realize -e 'c1*x + c2*y + x*y' --params c1,c2
  tropos realize -e 'x + y + z + 1' --degree 1 --ray 1,1,0 --ray -1,-1,0 --exactly`,
		Label: "curves of a family with given rays",
		Usual: []string{"ray", "params"},
		Options: []Option{
			{
				Name: "ray", Field: "rays", Value: rays(&o.Rays),
				Label: "Rays", Hint: "such as (1, 0):2, (0, 1), or none",
				Help: "a ray and its least multiplicity, `V[:M]`, such as 1,-2,0:3; may be repeated",
			},
			{Name: "exactly", Value: toggle(&o.Exactly), Label: "No other rays", Help: "allow no other ray and no higher multiplicity"},
			{
				Name: "degree", Value: Count(&o.Degree), Label: "Cut a surface in degree",
				Help: "cut the input, a surface, by a polynomial of degree `D` with unknown coefficients",
			},
		},
	})
}
