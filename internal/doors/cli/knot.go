package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

func init() { register("knot", knotCommand) }

func knotCommand(common *commonFlags) *cobra.Command {
	var (
		options tropos.KnotOptions
		list    bool
	)
	c := &cobra.Command{
		Use:   "knot [FILE|NAME]",
		Short: "Compute a knot's Newton polygon, boundary slopes and A-polynomial",
		Long: `Compute the tropical curve of a knot's gluing equations, its Newton polygon and its boundary slopes.

The knot is a SnapPea triangulation file, the text that SnapPy prints for gluing_equations('rect'),
or one of the names that --list prints. Those knots' DT codes are from SnapPy's census (Culler,
Dunfield, Goerner and Weeks), and their triangulations were made with Regina.`,
		Example: `  tropos knot 8_1
  tropos knot 4_1 --polynomial`,
		ValidArgsFunction: cobra.FixedCompletions(tropos.KnotNames(), cobra.ShellCompDirectiveDefault),
	}
	methodFlags(c, &options.Method, &options.Certify)
	checkpointFlag(c, &options.Checkpoint)
	c.Flags().BoolVar(&options.Polynomial, "polynomial", false, "also give the image's equation and the A-polynomial")
	c.Flags().BoolVar(&options.Mirror, "mirror", false, "take the mirror image, which has the opposite slopes")
	c.Flags().BoolVar(&list, "list", false, "list the names of the knots that are built in")
	ask(common, c, func(ctx context.Context, args []string) (*tropos.Triangulation, error) {
		return common.readTriangulation(ctx, c.InOrStdin(), args)
	}, func(ctx context.Context, t *tropos.Triangulation) (*tropos.KnotAnswer, error) {
		options.Options, options.Convention = common.options, tropos.Convention(common.convention)
		return tropos.Knot(ctx, t, options)
	})
	answer := c.RunE
	c.RunE = func(c *cobra.Command, args []string) error {
		switch {
		case !list:
			return answer(c, args)
		case len(args) > 0:
			return errors.New("--list takes no knot")
		case strings.EqualFold(common.format, "json"):
			return write.JSON(c.OutOrStdout(), tropos.KnotNames())
		}
		_, err := fmt.Fprintln(c.OutOrStdout(), strings.Join(tropos.KnotNames(), "\n"))
		return err
	}
	return c
}

// readTriangulation takes an argument for a name only if there is no such file.
func (f *commonFlags) readTriangulation(ctx context.Context, stdin io.Reader, args []string) (*tropos.Triangulation, error) {
	switch {
	case f.roles.Unknowns != nil || f.roles.Base != nil || f.roles.Params != nil:
		return nil, errors.New("a knot's unknowns are its shapes z and w, so --unknowns, --base and --params do not apply")
	case len(f.inline) > 0 && len(args) > 0:
		return nil, errors.New("give the knot either by a file or name or with -e, not both")
	case len(f.inline) > 0:
		return tropos.ParseTriangulation(ctx, strings.NewReader(strings.Join(f.inline, "\n")))
	case len(args) == 0 || args[0] == "-":
		return tropos.ParseTriangulation(ctx, stdin)
	}
	if info, err := os.Stat(args[0]); err != nil || info.IsDir() {
		if t := tropos.NamedKnot(args[0]); t != nil {
			return t, nil
		} else if errors.Is(err, os.ErrNotExist) {
			return nil, fmt.Errorf("%q is no file, and no knot that tropos knot --list names", args[0])
		}
	}
	file, err := os.Open(args[0])
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it is only read
	return tropos.ParseTriangulation(ctx, file)
}
