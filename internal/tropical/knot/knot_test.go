package knot

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
)

const figureEight = "[([1, -2], [-2, 1], 1), ([-1, 2], [2, -1], 1), ([0, 1], [1, 0], 1), ([-2, 0], [4, 0], 1)]"

func file(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func tryRead(text string) (g *Gluing, err error) {
	err = task.Catch(func() { g = Read(strings.NewReader(text)) })
	return g, err
}

// sorted lists the equations whatever the order of the edges.
func sorted(g *Gluing) string {
	own := *g
	own.Edges = slices.Clone(g.Edges)
	slices.SortFunc(own.Edges, func(a, b Product) int { return slices.Compare(a.Exponents, b.Exponents) })
	return own.String()
}

func TestTriangulationsGiveTheEquationsOfTheirRectText(t *testing.T) {
	for _, name := range []string{"4_1", "5_2", "8_1"} {
		if g, err := tryRead(file(t, name+".tri")); err != nil || sorted(g) != sorted(Named(name)) || g.Name != name {
			t.Errorf("%s: got %v, %v", name, g, err)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	tri, wide := file(t, "4_1.tri"), []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(tri)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for _, text := range []string{
		string(wide),
		"\ufeffThe figure eight\r\n" + strings.ReplaceAll(tri, "\n", "\r\n") + "saved on Monday",
		strings.NewReplacer("4_1\n", "// a comment\nmy knot // its name\n", "CS_unknown", "CS_known -0.0", "oriented_manifold", "unknown_orientability").Replace(tri),
		strings.Replace(tri, "1 0\n    torus   0.000000000000   0.000000000000", "0 0", 1),
		">>> M.gluing_equations('rect')\n" + figureEight + "\n>>> ",
		"Out[3]: \n" + strings.ReplaceAll(figureEight, "), ", "),\n "),
		"# was [([1], [1], 1)]\n" + strings.ReplaceAll(figureEight[1:len(figureEight)-1], "), ", ")  # an equation\n"),
		strings.NewReplacer("(", "[\n", ")", "\n]", "-", "−", "2", "2L").Replace(figureEight),
	} {
		if g, err := tryRead(text); err != nil || sorted(g) != sorted(Named("4_1")) {
			t.Errorf("%q: got %v, %v", text, g, err)
		}
	}
}

// The second tetrahedron's vertices 2 and 3 change places, which numbers it against the orientation.
func TestTetrahedraMayBeNumberedEitherWay(t *testing.T) {
	s, swap := &scanner{text: strings.TrimPrefix(file(t, "5_2.tri"), "% Triangulation")}, [4]int{0, 1, 3, 2}
	old := s.triangulation()
	renumbered := &triangulation{tetrahedra: make([]tetrahedron, len(old.tetrahedra))}
	to := func(i, v int) int {
		if i == 1 {
			return swap[v]
		}
		return v
	}
	for i, a := range old.tetrahedra {
		b := &renumbered.tetrahedra[i]
		for k := range 16 {
			f, v := k/4, k%4
			b.Neighbours[to(i, f)], b.Gluings[to(i, f)][to(i, v)] = a.Neighbours[f], to(a.Neighbours[f], a.Gluings[f][v])
			b.Curves[0][to(i, v)][to(i, f)], b.Curves[1][to(i, v)][to(i, f)] = a.Curves[0][v][f], a.Curves[1][v][f]
		}
	}
	if got := renumbered.gluing(s); sorted(got) != sorted(Named("5_2")) {
		t.Errorf("got %v", got)
	}
}

func TestRefusalsNameTheirCauseAndLine(t *testing.T) {
	tri := file(t, "4_1.tri")
	with := func(old, text string) string { return strings.Replace(tri, old, text, 1) }
	// Gieseking's manifold, whose one tetrahedron is glued to itself by even permutations.
	gieseking := "% Triangulation\nG\nnot_attempted 0\nunknown_orientability\nCS_unknown\n0 0\n1\n0 0 0 0\n1320 3021 2130 3102\n" + strings.Repeat("0 ", 70)
	for _, c := range []struct {
		text, cause string
		line        int
	}{
		{" \n", "empty", 0},
		{"x + y", "expected a SnapPea file", 1},
		{"% Link Projection\n1\n", "no triangulation", 1},
		{"[ 2  1  0  1  0  2]\n[ 0  1  2  1  2  0]", "log form", 1},
		{with("1 0\n", "2 0\n"), "several cusps", 7},
		{with("1 0\n", "0 1\n"), "non-orientable", 7},
		{with("oriented_", "nonorientable_"), "non-orientable", 4},
		{gieseking, "non-orientable", 8},
		{with("torus   0.0", "torus   5.0"), "Dehn filled", 8},
		{with("\n2\n", "\n2000000000000\n"), "limit", 10},
		{with("\n2\n", "\n3\n"), "ends before", 27},
		{with("   1    1    1    1", "   1    1    1    7"), "between 0 and 1", 11},
		{with("2103", "2113"), "permutation", 12},
		{with("2103", "2013"), "glue back", 11},
		{with(" -1  0  1", " -1  0  2"), "meridian breaks off", 11},
		{tri + tri, "one knot at a time", 29},
		{figureEight[:len(figureEight)-1], "ends before", 1},
		{figureEight + "\n" + figureEight, "one knot at a time", 2},
		{strings.Replace(figureEight, ")]", "), ([0, 1], [1, 0], 1), ([-2, 0], [4, 0], 1)]", 1), "several cusps", 1},
		{strings.Replace(figureEight, ", ([-2, 0], [4, 0], 1)", "", 1), "Dehn filled", 1},
		{strings.Replace(figureEight, "[1, -2]", "[1, -3]", 1), "Neumann–Zagier", 1},
		{strings.Replace(figureEight, "1], 1)", "1], -1)", 1), "not 1 = 1", 1},
		{strings.Replace(figureEight, "[-2, 0], [4, 0]", "[-4, 0], [8, 0]", 1), "cross exactly once", 1},
		{strings.Replace(figureEight, "[1, -2]", "[1, -2, 0]", 1), "exponents", 1},
		{strings.Replace(figureEight, "[1, -2]", "[1, -99999999999999999999]", 1), "limit", 1},
	} {
		_, err := tryRead(c.text)
		if place := new(read.Error); !errors.As(err, &place) || !strings.Contains(place.Cause, c.cause) || place.Line != c.line {
			t.Errorf("%q: got %v, want %q on line %d", c.text, err, c.cause, c.line)
		}
	}
}

func FuzzRead(f *testing.F) {
	tri, _ := os.ReadFile("testdata/4_1.tri")
	f.Add(string(tri))
	f.Add(figureEight)
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := tryRead(text); err != nil && !errors.As(err, new(*read.Error)) {
			t.Fatal(err)
		}
	})
}

func raysOf(tk *task.Task, g *Gluing) []curve.Ray {
	rays, _ := curve.Rays(tk, 2*g.Tetrahedra(), g.Equations())
	return rays
}

func storedNames() []string {
	return slices.DeleteFunc(Names(), func(name string) bool { _, stored := row(named, name); return !stored })
}

// Turning both peripheral curves round leaves a knot's image the same. The curve of 8_18 is not reduced.
func TestNamedKnots(t *testing.T) {
	slopes := map[string]string{"4_1": "[-4 4]", "5_2": "[0 4 10]", "7_4": "[0 8 14]", "8_1": "[-4 0 12]", "8_20": "[-10 0 8/3]",
		"8_12": "[-8 -4 0 4 8]", "8_18": "[-14 -8 -2 2 8 14]", "8_16": "[-6 -2 2 4 6 8 10 16 inf]"}
	for _, name := range storedNames() {
		g := Named(name)
		if g.Tetrahedra() > 10 && (testing.Short() || slopes[name] == "") {
			continue
		}
		image := g.Image(raysOf(task.New(2, 1), g))
		if opposite := curve.Project(image, [][]int64{{-1, 0}, {0, -1}}); len(image) < 4 || fmt.Sprint(opposite) != fmt.Sprint(image) {
			t.Errorf("%s: the image %v is not symmetric", name, image)
		}
		if got := fmt.Sprint(Slopes(image)); slopes[name] != "" && got != slopes[name] {
			t.Errorf("%s: the slopes are %s", name, got)
		}
	}
}

// The first two are those of Cooper, Culler, Gillet, Long and Shalen, "Plane curves associated to character varieties
// of 3-manifolds". 7_4 has a second factor, which its curve covers twice. Both L + 1 and L − 1 divide the pretzel
// knot's A(1, L), so only the complete structure tells its sign.
func TestAPolynomials(t *testing.T) {
	for name, want := range map[string]string{
		"4_1": "-M^4 + L*(1 - M^2 - 2*M^4 - M^6 + M^8) - L^2*M^4",
		"5_2": "1 + L*(-1 + 2*M^2 + 2*M^4 - M^8 + M^10) + L^2*(M^4 - M^6 + 2*M^10 + 2*M^12 - M^14) + L^3*M^14",
		"7_4": "(1 + L*(-1 + M^2 + 2*M^4 + M^6 - M^8) + L^2*M^8) * (1 + L*(-2 + 6*M^2 + 2*M^4 - 7*M^6 + 2*M^8 + 3*M^10 - 2*M^12 + M^14)" +
			" + L^2*(1 - 2*M^2 + 3*M^4 + 2*M^6 - 7*M^8 + 2*M^10 + 6*M^12 - 2*M^14) + L^3*M^14)",
		"pretzel-2-3-7": "-1 + L*(M^16 - 2*M^18 + M^20) + L^2*(2*M^36 + M^38) - L^4*(M^72 + 2*M^74) - L^5*(M^90 - 2*M^92 + M^94) + L^6*M^110",
	} {
		tk, g := task.New(2, 1), Named(name)
		rays, a := raysOf(tk, g), normal(polytest.Parse("M,L", want)[0])
		p := g.Polynomials(tk, rays)
		if !poly.Equal(p.A, a) || p.Doubt != "" {
			t.Errorf("%s: got %s, with the doubt %q", name, poly.Format(p.A, []string{"M", "L"}), p.Doubt)
		}
		if !poly.Equal(substitute(p.Image, keep, squares), normal(poly.Mul(tk, a, substitute(a, flip, same)))) {
			t.Errorf("%s: the image is %s", name, poly.Format(p.Image, []string{"m", "l"}))
		}
		reversed := normal(a.Map(2, func(image, exp []int32) { image[0], image[1] = exp[0], -exp[1] }).Strip(1))
		if got := g.Mirror().Polynomials(tk, rays).A; !poly.Equal(got, reversed) {
			t.Errorf("%s: the mirror image has %s", name, poly.Format(got, []string{"M", "L"}))
		}
	}
}

func TestAnOddFramingLeavesTheSignInDoubt(t *testing.T) {
	tk, g := task.New(1, 1), Named("4_1")
	for v, e := range g.Meridian.Exponents {
		g.Longitude.Exponents[v] += e
	}
	p := g.Polynomials(tk, raysOf(tk, g))
	if got := poly.Format(p.A, []string{"M", "L"}); p.Doubt == "" || got != "M^3*L^2 - M^8*L + M^6*L + 2*M^4*L + M^2*L - L + M^5" {
		t.Errorf("got %s, with the doubt %q", got, p.Doubt)
	}
}

func BenchmarkKnots(b *testing.B) {
	for _, name := range []string{"8_1", "8_12", "8_18", "9_32"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				raysOf(task.New(0, 1), Named(name))
			}
		})
	}
}
