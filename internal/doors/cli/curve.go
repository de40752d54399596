package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/run/lazy"
)

func init() { register("curve", curveCommand) }

func curveCommand(common *commonFlags) *cobra.Command {
	var options tropos.CurveOptions
	c := &cobra.Command{
		Use:   "curve [FILE]",
		Short: "Compute the rays of a tropical curve",
		Long: `Compute the rays of a tropical curve, with their multiplicities. The equations must have
zeros of dimension 1 on the torus; what lies outside the torus does not matter.`,
		Example: `  tropos curve -e '1 + x^3 + y^2'
  tropos curve -e 'x + y + z + 1' -e 'x*y - z^2' --project '1,0,0;0,1,-1'`,
	}
	methodFlags(c, &options.Method, &options.Certify)
	checkpointFlag(c, &options.Checkpoint)
	c.Flags().Var(matrix{&options.Project}, "project", "give the image under the monomials whose exponents are the rows of this `MATRIX`, such as '1,0,0;0,1,-1'")
	return askSystem(common, c, func(ctx context.Context, system *tropos.System) (*tropos.CurveAnswer, error) {
		options.Options, options.Convention = common.options, tropos.Convention(common.convention)
		return tropos.Curve(ctx, system, options)
	})
}

func methodFlags(c *cobra.Command, method *tropos.Method, certify *bool) {
	c.Flags().StringVar((*string)(method), "method", string(tropos.Auto), "the `METHOD`: auto, numeric or exact")
	c.Flags().BoolVar(certify, "certify", false, "prove the rays and multiplicities, or say which step is only probable")
}

// matrix is a flag for rows of whole numbers. Semicolons, line ends or brackets part the rows, and commas or spaces
// the entries. If it is repeated, it adds rows.
type matrix struct{ rows *[][]int64 }

func (m matrix) String() string {
	if *m.rows == nil {
		return ""
	}
	return fmt.Sprint(*m.rows)
}

func (m matrix) Type() string { return "matrix" }

var rowEnd = lazy.Regexp(`[;\n\r\[\](){}]`)

func (m matrix) Set(text string) error {
	before := len(*m.rows)
	for _, line := range rowEnd().Split(strings.ReplaceAll(text, "−", "-"), -1) {
		var row []int64
		for _, entry := range strings.FieldsFunc(line, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
			// Out of range, ParseInt gives the nearest number, which the library then refuses with its limit.
			x, err := strconv.ParseInt(entry, 10, 64)
			if errors.Is(err, strconv.ErrSyntax) {
				return fmt.Errorf("%q is no whole number", entry)
			}
			row = append(row, x)
		}
		if row != nil {
			*m.rows = append(*m.rows, row)
		}
	}
	if len(*m.rows) == before {
		return errors.New("it must have a row of whole numbers")
	}
	return nil
}
