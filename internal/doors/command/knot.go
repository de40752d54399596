package command

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

func init() { register("knot", knot) }

func knot() *Command {
	var o tropos.KnotOptions
	return declare(triangulation, &o, tropos.Knot, &write.Knot, Command{
		Short: "Compute a knot's Newton polygon, boundary slopes and A-polynomial",
		Long: `Compute the tropical curve of a knot's gluing equations, its Newton polygon and its boundary slopes.

The knot is a SnapPea triangulation file, the text that SnapPy prints for gluing_equations('rect'),
or one of the names that --list prints. Those knots' DT codes are from SnapPy's census (Culler,
Dunfield, Goerner and Weeks), and their triangulations were made with Regina.`,
		Example: `  tropos knot 8_1
  tropos knot 4_1 --polynomial`,
		Label:   "a knot's boundary slopes",
		Usual:   []string{"polynomial", "mirror"},
		Picture: flat,
		Options: []Option{
			{Name: "polynomial", Value: toggle(&o.Polynomial), Label: "A-polynomial", Help: "also give the image's equation and the A-polynomial"},
			{Name: "mirror", Value: toggle(&o.Mirror), Label: "Mirror image", Help: "take the mirror image, which has the opposite slopes"},
			method(&o.Method), certifyRays(&o.Certify), checkpoint(&o.Checkpoint),
		},
	})
}

var triangulation = reader[*tropos.Triangulation]{
	Input: Input{
		Kind: "knot", Names: tropos.KnotNames,
		Hint: "A knot's name such as 8_1, a SnapPea triangulation, or SnapPy's gluing equations.",
	},
	usage: "[FILE|NAME]", read: readTriangulation,
}

// readTriangulation takes an argument for a name only if there is no such file.
func readTriangulation(ctx context.Context, s Source, roles tropos.Roles) (*tropos.Triangulation, error) {
	switch {
	case roles.Unknowns != nil || roles.Base != nil || roles.Params != nil:
		return nil, errors.New("a knot's unknowns are its shapes z and w, so --unknowns, --base and --params do not apply")
	case len(s.Inline) > 0 && len(s.Arguments) > 0:
		return nil, errors.New("give the knot either by a file or name or with -e, not both")
	case len(s.Inline) > 0:
		inline := strings.Join(s.Inline, "\n")
		if t := tropos.NamedKnot(strings.TrimSpace(inline)); t != nil {
			return t, nil
		}
		return tropos.ParseTriangulation(ctx, strings.NewReader(inline))
	case s.IsStream():
		return tropos.ParseTriangulation(ctx, s.Stream)
	}
	word := s.Arguments[0]
	if info, err := os.Stat(word); err != nil || info.IsDir() {
		if t := tropos.NamedKnot(word); t != nil {
			return t, nil
		}
		if errors.Is(err, os.ErrNotExist) {
			return nil, fmt.Errorf("%q is no file, and no knot that tropos knot --list names", word)
		}
	}
	file, err := os.Open(word)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it is only read
	return tropos.ParseTriangulation(ctx, file)
}
