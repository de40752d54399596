package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tropos/tropos"
)

func init() { register("realize", realizeCommand) }

func realizeCommand(common *commonFlags) *cobra.Command {
	var options tropos.RealizeOptions
	c := &cobra.Command{
		Use:   "realize [FILE] [--ray V[:M]]...",
		Short: "Find the members of a family whose tropical curves have given rays",
		Long: `Find the parameters whose fibre is a curve on the torus with the given rays and at least their
multiplicities: the set itself, its closure, and a rational witness where there is a small one.

Without --ray, list every tropical curve of the family with its parameters.`,
		Example: `  tropos realize -e 'c1*x + c2*y + x*y' --params c1,c2 --ray 1,0
  tropos realize -e 'c1*x + c2*y + x*y' --params c1,c2
  tropos realize -e 'x + y + z + 1' --degree 1 --ray 1,1,0 --ray -1,-1,0 --exactly`,
	}
	c.Flags().Var(rayList{&options.Rays}, "ray", "a ray and its least multiplicity, `V[:M]`, such as 1,-2,0:3; may be repeated")
	c.Flags().BoolVar(&options.Exactly, "exactly", false, "allow no other ray and no higher multiplicity")
	c.Flags().Var(positive{&options.Degree}, "degree", "cut the input, a surface, by a polynomial of degree `D` with unknown coefficients")
	return askSystem(common, c, func(ctx context.Context, system *tropos.System) (*tropos.RealizeAnswer, error) {
		options.Options, options.Convention = common.options, tropos.Convention(common.convention)
		return tropos.Realize(ctx, system, options)
	})
}

// rayList is a flag that adds one ray each time.
type rayList struct{ rays *[]tropos.Ray }

func (l rayList) String() string { return "" }

func (l rayList) Type() string { return "ray" }

func (l rayList) Set(text string) error {
	direction, multiplicity, weighted := strings.Cut(text, ":")
	var entries []string
	if err := (list{&entries}).Set(direction); err != nil {
		return err
	}
	if !weighted {
		multiplicity = "1"
	}
	var numbers []int64
	for _, entry := range append(entries, multiplicity) {
		// Out of range, ParseInt gives the nearest number, which the library then refuses with its limit.
		n, err := strconv.ParseInt(strings.ReplaceAll(strings.TrimSpace(entry), "−", "-"), 10, 32)
		if errors.Is(err, strconv.ErrSyntax) {
			return fmt.Errorf("%q is no whole number", entry)
		}
		numbers = append(numbers, n)
	}
	*l.rays = append(*l.rays, tropos.Ray{Direction: numbers[:len(entries)], Multiplicity: numbers[len(entries)]})
	return nil
}
