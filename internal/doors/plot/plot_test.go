package plot

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"image/color"
	"image/png"
	"io"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/trialtest"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
)

func system(t *testing.T, input string) *tropos.System {
	t.Helper()
	return must(tropos.Parse(t.Context(), strings.NewReader(input), tropos.Roles{}))
}

func variety(t *testing.T, input string, convention tropos.Convention, options Options) *Figure {
	t.Helper()
	s := system(t, input)
	return must(Draw(t.Context(), s, must(tropos.Variety(t.Context(), s, tropos.VarietyOptions{Convention: convention})), options))
}

func puiseux(t *testing.T, input string, options tropos.PuiseuxOptions) (*Figure, error) {
	t.Helper()
	s := system(t, input)
	return Draw(t.Context(), s, must(tropos.Puiseux(t.Context(), s, options)), Options{})
}

func (p *Panel) styled(style Style) (shapes [][]Vec) {
	for _, shape := range p.Shapes {
		if shape.Style == style {
			shapes = append(shapes, shape.Points)
		}
	}
	return shapes
}

func (p *Panel) texts() string {
	return strings.Join(each(p.Labels, func(l Label) string { return l.Text }), " ")
}

// canonical names cells by their corners.
func canonical(cells [][]Vec) []string {
	var names []string
	for _, cell := range cells {
		names = append(names, fmt.Sprint(each(pick(cell, hull(cell)), func(v Vec) [2]int { return [2]int{int(v.X), int(v.Y)} })))
	}
	slices.Sort(names)
	return names
}

func TestTheDualSubdivisionIsThatOfTheValuations(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range trialtest.Count(80) {
		var (
			terms   []string
			points  []Vec
			heights []int
		)
		for _, k := range random.Perm(16)[:2+random.IntN(7)] {
			i, j := k/4, k%4
			if trial%8 == 0 { // parallel lines
				i, j = k, 2*(15-k)
			}
			points, heights = append(points, xy(float64(i), float64(j))), append(heights, random.IntN(5))
			terms = append(terms, fmt.Sprintf("t^%d*x^%d*y^%d", heights[len(heights)-1], i, j))
		}
		exponents := each(points, func(v Vec) lattice.Vector { return lattice.NewVector(int(v.X), int(v.Y)) })
		points = each(points, func(v Vec) Vec { return v.minus(bounds(points).low) })
		want := canonical(each(polyhedra.Subdivision(task.New(1, 0), 2, exponents, lattice.NewVector(heights...)), func(cell []int) []Vec { return pick(points, cell) }))
		input := "base: t\nunknowns: x, y\n" + strings.Join(terms, " + ")
		for _, convention := range []tropos.Convention{tropos.Min, tropos.Max} {
			if got := canonical(variety(t, input, convention, Options{}).Panels[1].styled(region)); !slices.Equal(got, want) {
				t.Fatalf("%s, %s: got %v, want %v", input, convention, got, want)
			}
		}
	}
}

func TestEverySpotLiesOnTheVariety(t *testing.T) {
	for _, input := range []string{
		"t^2*x^3 + x^2 + x*y^2*t + y^2 + t + t^3*y^4", "x^7*y^2 - t", "x^3 - t*x + t^5", "t + x + y + z + t*x*y*z", "x*y + z + t",
		"x + y + z + t\nx*y + t*z^2 + t^3", "x + y + z + w + 1\nx + 2*y + 3*z + 4*w + t", "a*b + c*d + e*f",
	} {
		spots, s := variety(t, input, tropos.Max, Options{}).Panels[0].Spots, system(t, input)
		if len(spots) < 2 {
			t.Errorf("%s has %d spots", input, len(spots))
		}
		for i, spot := range spots {
			if spot.Inner && i%7 != 0 {
				continue
			}
			if a := must(tropos.Initial(t.Context(), s, tropos.InitialOptions{Point: tropos.Point{At: spot.Point, Convention: tropos.Max}})); !*a.InVariety {
				t.Errorf("%s: %v is off the variety", input, spot.Point)
			}
		}
	}
}

func TestTheAmoebaOfALineEndsWhereATriangleIsFlat(t *testing.T) {
	for convention, sign := range map[tropos.Convention]float64{tropos.Min: 1, tropos.Max: -1} {
		bands := variety(t, "x + 3*y - t", convention, Options{Amoeba: 0.25}).Panels[0].styled(shade)
		if len(bands) != 2 {
			t.Fatalf("%d bands", len(bands))
		}
		for _, v := range slices.Concat(bands...) {
			sides := []float64{math.Pow(0.25, sign*v.X), 3 * math.Pow(0.25, sign*v.Y), 0.25}
			slices.Sort(sides)
			if math.Abs(sides[0]+sides[1]-sides[2]) > 1e-6*sides[2] {
				t.Fatalf("%s: %v is not on the boundary", convention, v)
			}
		}
	}
}

func TestRootsOfVeryDifferentSizes(t *testing.T) {
	// (y − 2)(y + 10^400)(y^2 + 1), up to terms that are 10^400 times smaller.
	huge := "1" + strings.Repeat("0", 400)
	f := polytest.Parse("y", strings.ReplaceAll("y^4 + B*y^3 - 2*B*y^2 + B*y - 2*B", "B", huge))[0]
	e := equations{logTerms(printed.Polynomial{Q: f, Names: []string{"y"}}, []string{"y"}, nil)}
	got := e.solve(0, [3]complex128{})
	for _, want := range []complex128{math.Ln2, complex(400*math.Ln10, math.Pi), math.Pi / 2 * 1i, -math.Pi / 2 * 1i} {
		if len(got) != 4 || !slices.ContainsFunc(got, func(w complex128) bool { return cmplx.Abs(cmplx.Exp(w-want)-1) < 1e-9 }) {
			t.Errorf("%v is not among %v", want, got)
		}
	}
}

func TestRealBranchesFollowTheCurve(t *testing.T) {
	for _, c := range []struct {
		input, center string
		left, right   int
		residual      func(t, y float64) float64
	}{
		{"y^2 - t^2 - t^3", "0", 2, 2, func(t, y float64) float64 { return y*y - t*t - t*t*t }},
		{"y^2 + t^3", "0", 2, 0, func(t, y float64) float64 { return y*y + t*t*t }},
		{"y^3 - t", "0", 1, 1, func(t, y float64) float64 { return y*y*y - t }},
		{"t^2 + y^2 - 1", "-1", 0, 2, func(t, y float64) float64 { return t*t + y*y - 1 }},
		{"t*y^2 - 1", "inf", 0, 2, func(s, y float64) float64 { return y*y - s }},
		{"y - sqrt(2)*t^2", "0", 1, 1, func(t, y float64) float64 { return y - math.Sqrt2*t*t }},
	} {
		p := must(puiseux(t, c.input, tropos.PuiseuxOptions{Center: c.center, Precision: tropos.Precision{Terms: 12}})).Panels[0]
		sides := map[bool]int{}
		for _, path := range p.styled(approximation) {
			near := path[len(path)/3]
			sides[near.X > path[0].X]++
			if math.Abs(c.residual(near.X, near.Y)) > 1e-6 {
				t.Errorf("%s: the series passes through %v", c.input, near)
			}
		}
		curve := slices.Concat(p.styled(trace)...)
		if sides[false] != c.left || sides[true] != c.right || len(curve) < 100 {
			t.Errorf("%s: arcs by side %v, and %d points of the curve", c.input, sides, len(curve))
		}
		for _, v := range curve {
			if math.Abs(c.residual(v.X, v.Y)) > 1e-6 {
				t.Fatalf("%s: the curve passes through %v", c.input, v)
			}
		}
	}
}

const grassmannian = "a*h - b*f + c*e\na*i - b*g + d*e\na*j - c*g + d*f\nb*j - c*i + d*h\ne*j - f*i + g*h"

func TestGraphsHaveTheFansEdges(t *testing.T) {
	for input, want := range map[string][2]int{
		grassmannian:        {10, 15},
		"a + b + c + d + 1": {5, 10},
		// The normal fan of the cross-polytope has the cube's vertices and edges; its cones are no simplices.
		"a + 1/a + b + 1/b + c + 1/c + d + 1/d": {16, 32},
	} {
		p := variety(t, input, tropos.Min, Options{}).Panels[0]
		if got := [2]int{len(p.styled(ring)), len(p.styled(crease))}; got != want {
			t.Errorf("%s: %v nodes and edges, and not %v", input, got, want)
		}
	}
}

func TestAPolygonsSidesHaveTheAnswersSlopes(t *testing.T) {
	for _, mirror := range []bool{false, true} {
		a := must(tropos.Knot(t.Context(), tropos.NamedKnot("5_2"), tropos.KnotOptions{Mirror: mirror}))
		got := strings.Fields(strings.ReplaceAll(must(Draw(t.Context(), nil, a, Options{})).Panels[0].texts(), "−", "-"))
		slices.SortFunc(got, func(a, b string) int { return rational(a).Cmp(rational(b)) })
		if !slices.Equal(slices.Compact(got), a.Slopes) {
			t.Errorf("the sides have %v, and the answer %v", got, a.Slopes)
		}
	}
}

func TestExponentsLieInTheShadedCone(t *testing.T) {
	p := must(puiseux(t, "base: u, v\ny^2 + (u + v)*y - u - u*v", tropos.PuiseuxOptions{Precision: tropos.Precision{Terms: 9}})).Panels[0]
	cone, dots := p.styled(region)[0], p.styled(dot)[0]
	inner := centroid(cone)
	if len(dots) != 9 || slices.ContainsFunc(dots, func(v Vec) bool { return !encloses(pick(cone, hull(cone)), along(v, inner, 1e-6)[0]) }) {
		t.Errorf("%v do not lie in %v", dots, cone)
	}
}

func TestSolutionsThatShareACoordinateAreCounted(t *testing.T) {
	s := system(t, "(x - 1)^2\ny^3 - 1")
	f := must(Draw(t.Context(), s, must(tropos.Solve(t.Context(), s, tropos.SolveOptions{})), Options{}))
	if x, y := f.Panels[0], f.Panels[1]; x.texts() != "6" || y.texts() != "2 2 2" || len(y.styled(dot)) != 1 || len(y.styled(ring)) != 2 {
		t.Errorf("the labels are %q and %q", x.texts(), y.texts())
	}
}

func TestWhatCannotBeDrawnHasAReason(t *testing.T) {
	for input, want := range map[string]string{"y^2 + 1 + t": "no branch is real", "base: u, v, w\ny - u - v - w": "3 variables", "y\ny - t": "no solutions", "y - 10^400*t": "range", "y^2 + t^2/10^800": "range"} {
		if _, err := puiseux(t, input, tropos.PuiseuxOptions{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", input, err)
		}
	}
	if _, err := Draw(t.Context(), nil, &tropos.CurveAnswer{Rays: []tropos.Ray{{Direction: []int64{1, 0}, Multiplicity: 1}}}, Options{}); err == nil || !strings.Contains(err.Error(), "incomplete") {
		t.Errorf("an incomplete answer: %v", err)
	}
	for input, want := range map[string]string{"x + y + z + 1": "two unknowns", "x + y + t^(1/2)": "fractional", "x^30 + y + 1": "limit"} {
		if notes := variety(t, input, tropos.Min, Options{Amoeba: 0.5}).Notes; len(notes) != 1 || !strings.Contains(notes[0], want) {
			t.Errorf("%s: %q", input, notes)
		}
	}
}

func TestLabelsDoNotCollide(t *testing.T) {
	var rays []tropos.Ray
	for k := range int64(60) {
		rays = append(rays, tropos.Ray{Direction: []int64{100, k, 1}, Multiplicity: 2 + k})
	}
	a := &tropos.CurveAnswer{Answer: tropos.Answer{Complete: true, Roles: tropos.Roles{Unknowns: []string{"x", "y", "z"}}}, Rays: rays}
	f := must(Draw(t.Context(), nil, a, Options{View: []float64{90, 10}}))
	onCanvas("svg", panelWidth, pictureHeight, func(c draw.Canvas) {
		p := f.Panels[0].paint(c, vg.Point{})
		for i, b := range p.taken {
			if slices.ContainsFunc(p.taken[:i], b.meets) {
				t.Errorf("%v meets another", b)
			}
		}
		if p.omitted == 0 || !bytes.Contains(must(f.Write("svg")), []byte(crowded(p.omitted))) {
			t.Errorf("the figure must say that it has no room for %d labels", p.omitted)
		}
	})
}

func TestWhatLiesOnAFillStandsOutInGrey(t *testing.T) {
	grey := func(c color.Color) int { return int(color.GrayModel.Convert(c).(color.Gray).Y) }
	for _, light := range []color.Color{Shape{Style: shade}.pen().fill, Shape{Style: region}.pen().fill, Shape{Style: trace}.pen().stroke} {
		if grey(light) > 240 || grey(light)-max(grey(navy), grey(rust)) < 100 {
			t.Errorf("%v is too near the paper or the ink", light)
		}
	}
}

func TestFilesAreValidAndRepeatable(t *testing.T) {
	const name = "</text><script>a&\"\x00\uffff"
	a := &tropos.KnotAnswer{Answer: tropos.Answer{Complete: true}, Name: name, Edges: make([]tropos.Ray, 2), Polygon: [][2]int64{{0, 0}, {6, 1}}}
	f, files := must(Draw(t.Context(), nil, a, Options{})), map[string][]byte{}
	for _, format := range Formats {
		if files[format] = must(f.Write(format)); !bytes.Equal(files[format], must(f.Write(format))) {
			t.Errorf("two %s files differ", format)
		}
	}
	if size := must(png.Decode(bytes.NewReader(files["png"]))).Bounds().Size(); size.X != 650 {
		t.Errorf("the PNG has size %v", size)
	}
	if !bytes.HasPrefix(files["pdf"], []byte("%PDF-")) || !bytes.Contains(files["pdf"], []byte("D:1970")) {
		t.Error("the PDF is none, or has today's date")
	}
	var text string
	for decoder := xml.NewDecoder(bytes.NewReader(files["svg"])); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		} else if data, ok := token.(xml.CharData); ok {
			text += string(data)
		}
	}
	if !strings.Contains(text, `</text><script>a&"`) {
		t.Errorf("the SVG's text is %q", strings.Join(strings.Fields(text), " "))
	}
}

func TestPrimitive(t *testing.T) {
	if v, length := primitive(exact{big.NewRat(-3, 2), new(big.Rat), big.NewRat(9, 4)}); tuple(v.texts()) != "(-2, 0, 3)" || length != 0.75 {
		t.Errorf("got %v times %v", length, v)
	}
}
