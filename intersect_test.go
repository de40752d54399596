package tropos_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/trialtest"
)

// shape is the cells of a complex, without their names, route and symmetries.
func shape(a *tropos.VarietyAnswer) string {
	text := fmt.Sprint(a.Lineality, a.Vertices, a.Rays, a.FVector)
	for _, c := range a.Cells {
		text += fmt.Sprint(c.Vertices, c.Rays, c.Multiplicity)
	}
	return text
}

func intersect(t *testing.T, input string, with ...string) (*tropos.VarietyAnswer, error) {
	s, err := tropos.Parse(t.Context(), strings.NewReader(input), tropos.Roles{})
	if err != nil {
		return nil, err
	}
	return tropos.Intersect(t.Context(), s, tropos.IntersectOptions{With: with})
}

const tropicalLine = `{"unknowns": ["x", "y"], "rays": [[1, 0], [0, 1], [-1, -1]], "vertices": [["0", "0"]],
"cells": [{"rays": [0], "multiplicity": 1}, {"rays": [1], "multiplicity": 1}, {"rays": [2], "multiplicity": 1}]}`

// lineByOrbits is the same line as Gfan writes it with symmetries.
const lineByOrbits = `_application fan

AMBIENT_DIM
2

RAYS
-1 0	# 0
0 -1	# 1
1 1	# 2

SYMMETRY_GENERATORS
{1 0}

MAXIMAL_CONES_ORBITS
{0}	# Dimension 1
{2}

MULTIPLICITIES_ORBITS
1	# Dimension 1
1
`

func TestVarietiesAndComplexesAreIntersected(t *testing.T) {
	const conic, points = "t^2*x^2 + t*x*y + t^2*y^2 + x + y + t", "[] [[0 0] [-1 -1]] [] [2][0] [] 1[1] [] 1"
	for _, c := range []struct {
		inputs []string
		want   string
	}{
		{[]string{"x + y + 1", conic}, points},
		{[]string{tropicalLine, conic}, points},
		{[]string{conic, "\ufeff" + strings.ReplaceAll(lineByOrbits, "\n", "\r\n")}, points},
		{[]string{lineByOrbits, conic}, points},
		{[]string{tropicalLine, "valuation: 2\n4*x^2 + 2*x*y + 4*y^2 + x + y + 2"}, points},
		{[]string{"unknowns: x, y\nx - t^(1/2)", "unknowns: y, x\ny^2 - t^(1/3)*x"}, "[] [[1/2 5/12]] [] [1][0] [] 2"},
		// Their hypersurfaces would give the line of x + y + z + 1 with itself, which meets this plane at the origin.
		{[]string{"x + y + z + 1\nx + y + 2*z", "unknowns: x, y, z\nz - t"}, "[] [] [] []"},
		{[]string{"x + y + z + 1", "x + y + z + 1", "x^2 + y + z + 1"}, "[] [[0 0 0]] [] [1][0] [] 2"},
		{[]string{command(t, "curve|--format|json|--convention|max", "x + y + 1"), "x + y + 1"}, "[] [[0 0]] [] [1][0] [] 1"},
	} {
		if a, err := intersect(t, c.inputs[0], c.inputs[1:]...); err != nil {
			t.Errorf("%q: %v", c.inputs, err)
		} else if shape(a) != c.want {
			t.Errorf("%q gives %s, not %s", c.inputs, shape(a), c.want)
		}
	}
}

func TestBadComplexesAreRefusedWithTheirCause(t *testing.T) {
	line := func(from, to string) string { return strings.Replace(tropicalLine, from, to, 1) }
	fan := func(from, to string) string { return strings.Replace(lineByOrbits, from, to, 1) }
	for cause, inputs := range map[string][]string{
		"not balanced round the face that has (0, 0)": {line(`"multiplicity": 1`, `"multiplicity": 2`)},
		"cells 0 and 1 meet":                          {line(`"rays": [1]`, `"rays": [0, 1]`)},
		"or images of them":                           {fan("{2}", "{1}")},
		"holds a line":                                {line(`"rays": [0]`, `"rays": [0, 1, 2]`)},
		"not extreme":                                 {strings.Replace(line("[-1, -1]", "[1, 1]"), "[0]", "[0, 1, 2]", 1)},
		"ray 2 is 0":                                  {line("[-1, -1]", "[0, 0]")},
		"cell 2 has the ray 3":                        {line("[2]", "[3]")},
		"ray 1 has 3 entries":                         {line("[0, 1]", "[0, 1, 0]")},
		"no rational number":                          {line("[0, 1]", "[0, 1e999999999]")},
		"not positive":                                {line(`"multiplicity": 1`, `"multiplicity": 0`)},
		"2 multiplicities":                            {line(`, "multiplicity": 1`, "")},
		"line 2, column 21: this is no JSON":          {line(`"rays": [0]`, `"rays": [,]`)},
		"incomplete":                                  {line("{", `{"complete": false,`)},
		"it has no cells":                             {`{"basis": []}`},
		"is no name":                                  {line(`"y"`, `"y); system(1"`)},
		"line 8, column 1: this line of RAYS has 1":   {fan("0 -1", "0")},
		"line 15, column 1: this line needs":          {fan("{0}", "{7}")},
		"no permutation":                              {fan("{1 0}", "{1 1}")},
		"neither MAXIMAL_CONES":                       {fan("SYMMETRY_GENERATORS", "PURE")},
		"different unknowns":                          {"x + y + 1", "x + z + 1"},
		"has 2 coordinates":                           {"x + y + z", lineByOrbits},
		"in file 2 of --with":                         {"x + y + 1", "x - y", "x + (y"},
		"one valuation":                               {"x + y + t", "base: s\nx + y + s"},
		"must have one valuation":                     {"x + y + 2", "valuation: 2\nx + y + 4"},
		"has no multiplicities":                       {"x + y + 1", command(t, "prevariety|--format|json", "x + y + 1")},
		"several dimensions":                          {"(x + y + z + 1)*(x - 2)\n(x + y + z + 1)*(y - 3)", "x + y + z"},
	} {
		_, err := intersect(t, inputs[0], inputs[1:]...)
		if !errors.As(err, new(*tropos.InputError)) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q gives %v, and not %q", inputs, err, cause)
		}
	}
}

func TestGfanAgreesOnSmallIntersections(t *testing.T) {
	trialtest.NeedProgram(t, "gfan")
	rng := rand.New(rand.NewPCG(1, 8))
	for range trials(6) {
		names := "w,x,y,z"[2*rng.IntN(2):]
		polys := make([]poly.Q, 2)
		for i := range polys {
			for polys[i].Len() < 3 {
				polys[i] = polytest.Random(rng, len(names)/2+1, 5, 2)
			}
		}
		generators := polytest.Format(names, polys)
		gfan := func(flags ...string) string {
			run := exec.CommandContext(t.Context(), "gfan", slices.Concat([]string{"_tropicalintersection"}, flags)...)
			run.Stdin = strings.NewReader("Q[" + names + "]{" + strings.ReplaceAll(generators, " ", "") + "}")
			out, err := run.Output()
			if err != nil {
				t.Fatalf("Gfan on %s: %v", generators, err)
			}
			return string(out)
		}
		// Gfan gives each cone of a prevariety the multiplicity 1.
		input := "unknowns: " + names + "\n" + generators
		fan, _, _ := strings.Cut(gfan(), "MULTIPLICITIES")
		theirs, err := tropos.Variety(t.Context(), parse(t, fan), tropos.VarietyOptions{})
		ours, own := tropos.Prevariety(t.Context(), parse(t, input), tropos.VarietyOptions{})
		if err != nil || own != nil || shape(ours) != shape(theirs) {
			t.Fatalf("the prevarieties of %s differ: %v, %v", generators, err, own)
		}
		theirs, err = intersect(t, gfan("--stable"))
		ours, own = intersect(t, input)
		if err != nil || own != nil || shape(ours) != shape(theirs) {
			t.Fatalf("the stable intersections of %s differ: %v, %v", generators, err, own)
		}
	}
}

func TestAComplexIsReadBackFromEachFormat(t *testing.T) {
	for _, c := range []struct{ line, input string }{
		{"variety", "x*y + x + y + t^(1/2)"},
		{"variety|--convention|max", "x + y + z + t"},
		{"variety|--cells|orbits", "grassmannian(2, 5)"},
		{"variety", "(x + y + z + 1)*(x - 2)\n(x + y + z + 1)*(y - 3)"},
		{"variety", "x*y"},
		{"variety|--valuation|3", "x*y + x + y + 9"},
		{"prevariety", "x + y + z + 1\nx + y + t*z + t"},
	} {
		want := command(t, c.line+"|--format|gfan|--symmetry|none|--cells|all|--convention|max", c.input)
		for _, format := range []string{"json", "gfan"} {
			got := command(t, "variety|--format|gfan|--convention|max", command(t, c.line+"|--format|"+format, c.input))
			if from(t, got, "# unknowns") != from(t, want, "# unknowns") {
				t.Errorf("%s of %s comes back from %s as\n%s", c.line, c.input, format, got)
			}
		}
	}
	const curve, project = "y - x^2 - t*x\nz - x^3 - 1", "variety|--project|0,1,0;0,0,1|--format|gfan"
	got, want := command(t, project, command(t, "variety|--format|json", curve)), command(t, project, curve)
	if from(t, got, "AMBIENT_DIM") != from(t, want, "AMBIENT_DIM") {
		t.Errorf("the image of a complex is\n%s, and that of its ideal\n%s", got, want)
	}
}

// from returns what follows a mark that must be there.
func from(t *testing.T, text, mark string) string {
	t.Helper()
	_, rest, found := strings.Cut(text, mark)
	if !found {
		t.Fatalf("no %s in\n%s", mark, text)
	}
	return rest
}
