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
		Long: `Compute the boundary slopes that a knot's A-polynomial detects, its Newton polygon, and the volume.

The knot is a name of up to 12 crossings (10_98, K11n34), a code ('DT:[4,6,2]', 'PD:[[1,5,2,4],…]',
'braid:[1,1,1]', 'T(3,5)') or an isomorphism signature, and then the answer is the whole knot's. Or it is
a SnapPea file, or what SnapPy prints for gluing_equations('rect'), and then it is that triangulation's.
The names are those of Rolfsen and of Hoste, Thistlethwaite and Weeks, as in SnapPy's census
(Culler, Dunfield, Goerner and Weeks), without Perko's duplicate.`,
		Example: `  tropos knot 8_1
  tropos knot 4_1 --polynomial
  tropos knot 'braid:[1,1,1,2,-1,2]'`,
		Label:   "a knot's boundary slopes",
		Usual:   []string{"polynomial", "mirror"},
		Picture: flat,
		Options: []Option{
			{Name: "polynomial", Value: toggle(&o.Polynomial), Label: "A-polynomial", Help: "also give the image's equation and the A-polynomial"},
			{Name: "mirror", Value: toggle(&o.Mirror), Label: "Mirror image", Help: "take the mirror image, which has the opposite slopes"},
			{Name: "whole", Value: toggle(&o.Whole), Label: "Whole knot", Help: "give the knot's own answer for a SnapPea file too"},
			{Name: "partial", Value: toggle(&o.Partial), Label: "One triangulation", Help: "give only what one triangulation's gluing equations see"},
			method(&o.Method), certifyRays(&o.Certify), checkpoint(&o.Checkpoint),
		},
	})
}

var triangulation = reader[*tropos.Triangulation]{
	Input: Input{
		Kind: "knot", Names: tropos.KnotNames,
		Hint: "A knot's name such as 8_1, a code such as DT:[4,6,2] or braid:[1,1,1], a signature, a SnapPea triangulation, or SnapPy's gluing equations.",
	},
	usage: "[FILE|NAME|CODE]", read: readTriangulation,
}

// readTriangulation takes an argument for a name or a code only if there is no such file.
func readTriangulation(ctx context.Context, s Source, roles tropos.Roles) (*tropos.Triangulation, error) {
	switch {
	case roles.Unknowns != nil || roles.Base != nil || roles.Params != nil:
		return nil, errors.New("a knot's unknowns are its shapes z and w, so --unknowns, --base and --params do not apply")
	case len(s.Inline) > 0 && len(s.Arguments) > 0:
		return nil, errors.New("give the knot either by a file or name or with -e, not both")
	case len(s.Inline) > 0:
		return tropos.ParseTriangulation(ctx, strings.NewReader(strings.Join(s.Inline, "\n")))
	case s.IsStream():
		return tropos.ParseTriangulation(ctx, s.Stream)
	}
	word := s.Arguments[0]
	if info, err := os.Stat(word); err != nil || info.IsDir() {
		if t := tropos.NamedKnot(word); t != nil {
			return t, nil
		}
		if err != nil && !errors.Is(err, os.ErrPermission) {
			return KnotInWord(ctx, word)
		}
	}
	file, err := os.Open(word)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it is only read
	return tropos.ParseTriangulation(ctx, file)
}

// KnotInWord reads an argument that is no file.
func KnotInWord(ctx context.Context, word string) (*tropos.Triangulation, error) {
	t, err := tropos.ParseTriangulation(ctx, strings.NewReader(word))
	switch {
	case err == nil || strings.ContainsAny(word, "([{") && !strings.Contains(word, "/"):
		return t, err
	case strings.ContainsAny(word, `./\ `):
		return nil, fmt.Errorf("%q is no file, and no knot that tropos knot --list names", word)
	}
	return nil, fmt.Errorf("%q is no file, and as a knot: %w", word, err)
}
