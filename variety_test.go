package tropos_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
)

// tally writes the dimension of the lineality space, the f-vector, and how many cells have each multiplicity.
func tally(a *tropos.VarietyAnswer) string {
	counts := map[int64]int{}
	for _, c := range a.Cells {
		counts[c.Multiplicity.Int64()]++
	}
	return fmt.Sprint(len(a.Lineality), a.FVector, strings.TrimPrefix(fmt.Sprint(counts), "map"))
}

// lineGrassmannian returns the Plücker relations of G(2, n).
func lineGrassmannian(n int) string {
	var relations []string
	for a := range n {
		for b := range a {
			for c := range b {
				for d := range c {
					relations = append(relations, fmt.Sprintf("p%[4]d%[3]d*p%[2]d%[1]d - p%[4]d%[2]d*p%[3]d%[1]d + p%[4]d%[1]d*p%[3]d%[2]d", a, b, c, d))
				}
			}
		}
	}
	return strings.Join(relations, ", ")
}

// rankTwo returns the 3×3 minors of a matrix with three rows, whose entries are named by entry.
func rankTwo(columns int, entry func(i, j int) string) string {
	var minors []string
	for a := range columns {
		for b := range a {
			for c := range b {
				minor := "0"
				for i := range 3 {
					j, k := (i+1)%3, (i+2)%3
					minor += fmt.Sprintf(" + %s*(%s*%s - %s*%s)", entry(i, a), entry(j, b), entry(k, c), entry(k, b), entry(j, c))
				}
				minors = append(minors, minor)
			}
		}
	}
	return strings.Join(minors, ", ")
}

func genericEntry(i, j int) string { return fmt.Sprintf("m%d%d", i, j) }

func hankelEntry(i, j int) string { return fmt.Sprint("x", i+j) }

func TestVariety(t *testing.T) {
	for name, c := range map[string][2]string{
		"Speyer and Sturmfels's G(2,6)":     {lineGrassmannian(6), "6 [1 25 105 105][1:105]"},
		"Develin, Santos and Sturmfels":     {rankTwo(5, genericEntry), "7 [1 45 315 930 1260 630][1:630]"},
		"Hankel matrices, by Bogart et al.": {rankTwo(5, hankelEntry), "2 [1 16 28][1:26 2:2]"},
		"no equation":                       {"unknowns: x, y\n0", "2 [1][1:1]"},
		"a monomial in the ideal":           {"x*y, x + y + z", "0 [][]"},
		"binomials that disagree":           {"x^2 - 2, x^4 - 5", "0 [][]"},
		"redundant binomials":               {"x^2 - y^2, y^3 - z^3, x^6 - z^6, x^2*y - z^3", "1 [1][6:1]"},
		"huge binomials":                    {"x^1000000 - y^999999*z, y^6 - 2*z^600000", "1 [1][6:1]"},
		"an unused unknown":                 {"unknowns: u, x, y, v\nx + y + 1", "2 [1 3][1:3]"},
		"a doubled plane":                   {"(x + y + z + 1)^2", "0 [1 4 6][2:6]"},
		"a fat line":                        {"(x + y + 1)^2, (x + y + 1)*(z - x), (z - x)^2", "0 [1 3][3:3]"},
		"a fat linear space":                {"(x + y + z + w + 1)^2, x + 2*y + 3*z + 5*w + 7", "0 [1 5 10][2:10]"},
		"conjugate components":              {"(x + y + z + w + 1)^2 - 2*(x - w + 4)^2, x + 2*y + 3*z + 5*w + 7", "0 [1 5 10][2:10]"},
		"a line half inside a plane":        {"(x + y + z + 1)*(x - 2), (x + y + z + 1)*(y - 3)", "0 [1 5 6][1:7]"},
		"a point inside a cylinder":         {"(x + y + 1)*(x - 2), (x + y + 1)*(y - 3), (x + y + 1)*(z - 5)", "1 [1 3][1:3]"},
		"two planes through a point":        {"(x - 1)*(z - 1), (x - 1)*(w - 1), (y - 1)*(z - 1), (y - 1)*(w - 1)", "0 [1 8 8][1:8]"},
		"finitely many points":              {"x^2 + y - 3, y^2 + x*y - 1", "0 [1][4:1]"},
		"a sparse curve":                    {"a + b - 1, c + d - 1, e + f - 1, a*c - e, b - d", "0 [1 4][1:4]"},
		"a weighted grading":                {"x^2 + y + z*x, w - x^3 - y*z", "1 [1 4][1:3 2:1]"},
		"a smooth cubic":                    {"t^3*(1 + x^3 + y^3) + t*(x + y + x^2 + y^2 + x^2*y + x*y^2) + x*y", "0 [9 18][1:18]"},
		"prime but disconnected":            {"x^2 + x + t, y + z + 1", "0 [2 6][1:6]"},
		"a line with high powers of t":      {"x + t^100000*y + z + 1, x + y + t^77777*z + 3*t", "0 [2 5][1:5]"},
		"a point beside a valued line":      {"(x + y + t)*(x - t^2), (x + y + t)*(y - t^5)", "0 [2 3][1:4]"},
		"t scaled away":                     {"t*x + y + z + w + t^2, t*x + 2*y + 3*z + 5*w + 7*t^2", "0 [1 5 10][1:10]"},
		"high powers of t scaled away":      {"v*y - t^7*(y - 2*u + t*x + z), 1 + t^6*x*u + t^7*v*w", "0 [1 8 25 40 30][1:29 2:1]"},
		"a value of t":                      {"t - 1, x + y + 1", "0 [][]"},
		"a factor in t":                     {"(t - 1)*(x + y + 1), (t - 1)*(x + z + 2)", "0 [1 4][1:4]"},
		"coefficients that cancel in Q(i)":  {"x + I*y + z + 1, I*x - y + 2*z + 3", "0 [1 3][1:3]"},
		"components over Q(i)":              {"(x + I*y + 1)*(x - 2), (x + I*y + 1)*(y - I*x*z)", "0 [1 6 6][1:7]"},
	} {
		if a, err := tropos.Variety(t.Context(), parse(t, c[0]), tropos.VarietyOptions{}); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := tally(a); got != c[1] {
			t.Errorf("%s: got %s, want %s", name, got, c[1])
		}
	}
}

func TestVarietyInTheMaxConventionWithRootsOfT(t *testing.T) {
	a, err := tropos.Variety(t.Context(), parse(t, "x^2 + y + t^(1/3)"), tropos.VarietyOptions{Convention: tropos.Max})
	var cells [][]any
	for _, c := range a.Cells {
		cells = append(cells, []any{c.Vertices, c.Rays, c.Dimension, c.Multiplicity})
	}
	if got := fmt.Sprint(a.Vertices, a.Rays, cells); err != nil || got != "[[-1/6 -1/3]] [[-1 0] [0 -1] [1 2]] [[[0] [0] 1 1] [[0] [1] 1 2] [[0] [2] 1 1]]" {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestSymmetryOption(t *testing.T) {
	system := parse(t, "unknowns: x, y, z, w", "x - y + 2*z + 2*w")
	for option, want := range map[string]string{
		"auto":                  "[[x y w z] [y x -z -w]] [[0] [1 2 3 4] [5]]",
		"none":                  "[] [[0] [1] [2] [3] [4] [5]]",
		"(z w)":                 "[[x y w z]] [[0] [1 2] [3 4] [5]]",
		"(x,y)(z,w)":            "[[y x -w -z]] [[0] [1 4] [2 3] [5]]",
		"y,x,-z,-w; 1,2,4,3":    "[[y x -z -w] [x y w z]] [[0] [1 2 3 4] [5]]",
		"{(0,1,3,2),(0,1,2,3)}": "[[x y w z] [x y z w]] [[0] [1 2] [3 4] [5]]",
		"(z w); (x z)":          "the permutation (x z) does not fix the ideal",
		"+y,x,z,w":              "the permutation +y,x,z,w does not fix the ideal",
		"(x q)":                 "q is none of these",
		"x,y":                   "needs one image for each of the 4 unknowns",
		"(x y)(y z)":            "names y twice",
		"(x y":                  "is not closed",
		"(x y) z":               "outside the brackets",
	} {
		a, err := tropos.Variety(t.Context(), system, tropos.VarietyOptions{Symmetry: option})
		if input := new(tropos.InputError); errors.As(err, &input) {
			if !strings.Contains(input.Cause, want) {
				t.Errorf("%s: got %v, want %s", option, err, want)
			}
		} else if got := fmt.Sprint(a.Symmetries, a.Orbits); got != want {
			t.Errorf("%s: got %s, want %s", option, got, want)
		}
	}
}

func TestAStoppedWalkGivesTheCellsFound(t *testing.T) {
	system := parse(t, rankTwo(5, genericEntry))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stop := func(p tropos.Progress) {
		if p.Stage == "cones" && p.Done >= 20 && p.Total > p.Done {
			cancel()
		}
	}
	part, err := tropos.Variety(ctx, system, tropos.VarietyOptions{Options: tropos.Options{Progress: stop}, Symmetry: "none"})
	if incomplete := new(tropos.IncompleteError); !errors.As(err, &incomplete) || part.Complete || len(part.Cells) < 20 || len(part.FVector) > 0 {
		t.Fatalf("got %s, %v", tally(part), err)
	}
	whole, _ := tropos.Variety(t.Context(), system, tropos.VarietyOptions{})
	names := func(a *tropos.VarietyAnswer) (cells []string) {
		for _, c := range a.Cells {
			name := c.Multiplicity.String()
			for _, r := range c.Rays {
				name += fmt.Sprint(a.Rays[r])
			}
			cells = append(cells, name)
		}
		return cells
	}
	if all := names(whole); slices.ContainsFunc(names(part), func(cell string) bool { return !slices.Contains(all, cell) }) {
		t.Error("a cell of the stopped walk is not in the variety")
	}
}

// fanSection returns the lines of a section of a fan file, without comments and in order.
func fanSection(file, name string) []string {
	_, rest, _ := strings.Cut(regexp.MustCompile(`\s*#.*`).ReplaceAllString(file, ""), "\n"+name+"\n")
	section, _, _ := strings.Cut("\n"+rest+"\n", "\n\n")
	return slices.Sorted(strings.SplitSeq(section, "\n"))
}

// TestFanFilesAgreeWithGfan draws complete intersections that are generic enough to be prime.
func TestFanFilesAgreeWithGfan(t *testing.T) {
	rng, names := rand.New(rand.NewPCG(5, 5)), "a, b, c, d, e"
	for range trials(3) {
		var polys []poly.Q
		for degree := range 2 {
			polys = append(polys, poly.Collect(poly.Sum(polytest.Random(rng, 4, 3, 1+degree), polytest.Parse("a, b, c, d", []string{"11*a + 13*b + 17", "19*c*d + 23*a + 29*c"}[degree])[0]).Homogenize()))
		}
		text := polytest.Format(names, polys)
		a, err := tropos.Variety(t.Context(), parse(t, "unknowns: "+names, text), tropos.VarietyOptions{})
		var ours strings.Builder
		if err = errors.Join(err, write.Variety.Write(t.Context(), &ours, "gfan", a)); err != nil {
			t.Fatal(err)
		}
		compact := strings.NewReplacer(" ", "").Replace("Q[" + names + "]{" + text + "}")
		theirs := runPeer(t, runPeer(t, compact, "gfan", "_tropicalstartingcone"), "gfan", "_tropicaltraverse")
		path := filepath.Join(t.TempDir(), "fan")
		if err := os.WriteFile(path, []byte(ours.String()), 0o600); err != nil {
			t.Fatal(err)
		}
		if balanced := runPeer(t, "", "gfan", "_fanisbalanced", "-i", path); strings.TrimSpace(balanced) != "1" {
			t.Errorf("%s: Gfan reads the file back and says %q", text, balanced)
		}
		for _, name := range []string{"DIM", "RAYS", "LINEALITY_DIM", "F_VECTOR", "SIMPLICIAL", "CONES", "MAXIMAL_CONES", "MULTIPLICITIES"} {
			if got, want := fanSection(ours.String(), name), fanSection(theirs, name); !slices.Equal(got, want) || len(want) < 2 {
				t.Errorf("%s: %s is %q, and Gfan has %q", text, name, got, want)
			}
		}
	}
}

func TestAStoredVarietyAnswerStillOpens(t *testing.T) {
	checkStoredAnswer(t, "testdata/v1/variety.json", new(tropos.VarietyAnswer))
}

func BenchmarkVariety(b *testing.B) {
	for _, c := range [][3]string{
		{"hankel", rankTwo(5, hankelEntry), "auto"},
		{"3x5-no-symmetry", rankTwo(5, genericEntry), "none"},
		{"G(2,8)", lineGrassmannian(8), "auto"},
		{"valued-quartic", "x^2 + t^3*y^2 + t*z^2 + t^5*x*y + y*z + t^2*x + t^4, t^2*x^2 + y^2 + t^4*x*z + z^2 + t*y + t^3*z + 1", "auto"},
	} {
		b.Run(c[0], func(b *testing.B) {
			for system := parse(b, c[1]); b.Loop(); {
				if _, err := tropos.Variety(b.Context(), system, tropos.VarietyOptions{Symmetry: c[2]}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func ExampleVariety() {
	system, _ := tropos.Parse(context.Background(), strings.NewReader("x^2 + y + t"), tropos.Roles{})
	variety, _ := tropos.Variety(context.Background(), system, tropos.VarietyOptions{})
	for _, cell := range variety.Cells {
		fmt.Println("from", variety.Vertices[cell.Vertices[0]], "along", variety.Rays[cell.Rays[0]], "with multiplicity", cell.Multiplicity)
	}
	// Output:
	// from [1/2 1] along [1 0] with multiplicity 1
	// from [1/2 1] along [0 1] with multiplicity 2
	// from [1/2 1] along [-1 -2] with multiplicity 1
}
