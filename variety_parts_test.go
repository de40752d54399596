package tropos_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
)

func varietyWith(t *testing.T, options tropos.VarietyOptions, lines ...string) *tropos.VarietyAnswer {
	t.Helper()
	a, err := tropos.Variety(t.Context(), parse(t, lines...), options)
	if err != nil {
		t.Fatalf("%q: %v", lines, err)
	}
	return a
}

// weightOn adds the multiplicities of the cells that hold a point.
func weightOn(a *tropos.VarietyAnswer, cones []*polyhedra.Cone, point lattice.Vector) *big.Int {
	sum := new(big.Int)
	for i, c := range cones {
		if c.Contains(point) {
			sum.Add(sum, a.Cells[i].Multiplicity)
		}
	}
	return sum
}

// The graph has the coordinate u + f(v), and v itself or a general function of u and v, so that it maps one to one.
func TestTheImageOfAGraphIsTheVarietyOfTheEliminatedIdeal(t *testing.T) {
	tk, routes := task.New(1, 0), map[string]int{}
	for trial := range trials(30) {
		rng := rand.New(rand.NewPCG(uint64(trial), 18))
		source, valued := []string{"u", "v"}[:1+rng.IntN(2)], rng.IntN(2)*2
		target := []string{"x", "y", "z", "w"}[:len(source)+rng.IntN(3)]
		var graph []string
		var matrix [][]int64
		for i, x := range target {
			f := sparsePolynomial(rng, source, 2+rng.IntN(2), 2, valued) + " + 7*u"
			if i < len(source) {
				f = fmt.Sprintf("%s + t^%d", source[i], rng.IntN(valued+1))
			}
			if i == 1 && len(source) == 2 {
				f += " + " + sparsePolynomial(rng, source[:1], 2, 2, valued)
			}
			graph, matrix = append(graph, x+" - ("+f+")"), append(matrix, make([]int64, len(source)+len(target)))
			matrix[i][len(source)+i] = 1
		}
		unknowns := strings.Join(slices.Concat(source, target), ", ")
		got := varietyWith(t, tropos.VarietyOptions{Project: matrix}, append(graph, "base: t", "unknowns: "+unknowns)...)
		basis, err := tropos.Groebner(t.Context(), parse(t, append(graph, "unknowns: t, "+unknowns)...), tropos.GroebnerOptions{Eliminate: source})
		if err != nil {
			t.Fatal(err)
		}
		want := varietyWith(t, tropos.VarietyOptions{}, append(basis.Basis, "0", "base: t", "unknowns: "+strings.Join(target, ", "))...)
		got.Unknowns = target
		ours, theirs := conesOver(tk, got), conesOver(tk, want)
		if err := checkComplex(tk, ours); err != nil || got.Dimension != want.Dimension {
			t.Fatalf("%q: dimension %d, %v", graph, got.Dimension, err)
		}
		for _, c := range slices.Concat(ours, theirs) {
			point := combinationOf(rng, c, 1, 1<<20)
			if a, b := weightOn(got, ours, point), weightOn(want, theirs, point); a.Cmp(b) != 0 {
				t.Fatalf("%q: multiplicity %v at %v, and not %v", graph, a, point, b)
			}
		}
		for _, name := range strings.Split(got.Route, ", ") {
			routes[name]++
		}
	}
	if min(routes["whole image"], routes["Newton polytope"], routes["cut images"]) < 3 {
		t.Errorf("the routes were %v", routes)
	}
}

// Any image holds the images of the variety's points, and is a complex, whatever the map contracts.
func TestImagesOfAnyIdealAreComplexes(t *testing.T) {
	tk := task.New(1, 0)
	for trial := range trials(60) {
		rng := rand.New(rand.NewPCG(uint64(trial), 19))
		lines := drawIdeal(rng)
		source := varietyWith(t, tropos.VarietyOptions{}, lines...)
		matrix, rows := make([][]int64, 1+rng.IntN(3)), []lattice.Vector{lattice.Unit(1+len(source.Unknowns), 0)}
		for i := range matrix {
			for range source.Unknowns {
				matrix[i] = append(matrix[i], []int64{0, 0, 0, 1, 1, -1}[rng.IntN(6)])
			}
			rows = append(rows, polyhedra.Homogenize(0, lattice.NewVector(matrix[i]...)))
		}
		got := varietyWith(t, tropos.VarietyOptions{Project: matrix}, lines...)
		got.Unknowns = make([]string, len(matrix))
		var images []*polyhedra.Cone
		for _, c := range conesOver(tk, source) {
			apply := func(v lattice.Vector) lattice.Vector { return lattice.Apply(rows, v) }
			images = append(images, polyhedra.FromGenerators(tk, len(rows), lattice.Each(c.Rays, apply), lattice.Each(c.Lines, apply)))
		}
		cones := conesOver(tk, got)
		if err := checkComplex(tk, cones); err != nil || !covers(tk, cones, images) || !covers(tk, images, cones) {
			t.Fatalf("%q under %v has another support, or: %v", lines, matrix, err)
		}
	}
}

func covers(tk *task.Task, cover, cones []*polyhedra.Cone) bool {
	return !slices.ContainsFunc(cones, func(c *polyhedra.Cone) bool { return len(c.Outside(tk, cover)) > 0 })
}

func TestNewtonPolytopesOfImages(t *testing.T) {
	for _, c := range []struct {
		input, want string
		matrix      [][]int64
	}{
		// The discriminant of a cubic, as the image of the cubics with a double root r.
		{"unknowns: r,a,b,c,d\na*r^3+b*r^2+c*r+d\n3*a*r^2+2*b*r+c", "[[0 2 2 0] [0 3 0 1] [1 0 3 0] [2 0 0 2]]", [][]int64{{0, 1, 0, 0, 0}, {0, 0, 1, 0, 0}, {0, 0, 0, 1, 0}, {0, 0, 0, 0, 1}}},
		{"unknowns: u,x,y\nx-u^2\ny-u^2-1", "[[0 0] [0 2] [2 0]]", [][]int64{{0, 1, 0}, {0, 0, 1}}},
		{"x+y+z", "[[0 0] [0 1] [1 0]]", [][]int64{{1, 0, -1}, {0, 1, -1}}},
		{"x+y+sqrt(2)\nz+w+x*t\nunknowns: x,y,z,w", "[[0 0] [0 1] [1 0]]", [][]int64{{1, 0, 0, 0}, {0, 1, 0, 0}}},
		{"x^2-t", "[[0] [2]]", [][]int64{{-3}}},
	} {
		if got := fmt.Sprint(varietyWith(t, tropos.VarietyOptions{Project: c.matrix}, c.input).NewtonPolytope); got != c.want {
			t.Errorf("%q has %s, not %s", c.input, got, c.want)
		}
	}
}

func TestInitialIdealsOfCellsAreThoseOfInitial(t *testing.T) {
	for trial := range trials(25) {
		rng := rand.New(rand.NewPCG(uint64(trial), 21))
		lines, convention := drawIdeal(rng), []tropos.Convention{tropos.Min, tropos.Max}[trial%2]
		if trial == 0 {
			lines = []string{"flags(4)"} // its symmetries carry the ideals from cell to cell
		}
		cells := varietyWith(t, tropos.VarietyOptions{InitialIdeals: true, Convention: convention}, lines...).Cells
		for _, c := range cells[max(0, len(cells)-4):] {
			want, err := tropos.Initial(t.Context(), parse(t, lines...), tropos.InitialOptions{Point: tropos.Point{At: c.Point, Convention: convention}})
			if err != nil || !slices.Equal(want.Generators, c.Initial) || want.Multiplicity.Cmp(c.Multiplicity) != 0 || *c.Prime && c.Multiplicity.Int64() != 1 {
				t.Fatalf("%q: %+v, but initial gives %+v, %v", lines, c, want, err)
			}
		}
	}
}

func TestToricDegenerations(t *testing.T) {
	for input, want := range map[string]map[string]int{
		lineGrassmannian(5):     {"true true": 15},
		"x^3 + y^2 + x*y^2":     {"true true": 1, "true false": 2},
		"flags(4)":              {"true true": 72, "true false": 6}, // Bossinger, Lamboglia, Mincheva and Mohammadi
		"x^2 + y^2":             {"true false": 1},
		"x^2 + x*y + y^2":       {"false false": 1},
		"x + (1+sqrt(2))*y + t": {"true true": 3},
	} {
		got := map[string]int{}
		for _, c := range varietyWith(t, tropos.VarietyOptions{InitialIdeals: true}, input).Cells {
			got[fmt.Sprint(*c.Binomial, *c.Prime)]++
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%q has the binomial and prime cells %v, not %v", input, got, want)
		}
	}
}

func TestPartsRefuseWhatTheyCannotMean(t *testing.T) {
	for input, options := range map[string]tropos.VarietyOptions{
		"x + y":       {Project: [][]int64{{1}}},
		"x + y + 1":   {Project: [][]int64{{1, 0}}, Positive: true},
		"x + y + 2":   {Project: [][]int64{{1, 0}}, InitialIdeals: true},
		"x + y + I*z": {Positive: true},
	} {
		if _, err := tropos.Variety(t.Context(), parse(t, input), options); !errors.As(err, new(*tropos.InputError)) {
			t.Errorf("%q with %+v gives %v", input, options, err)
		}
	}
}
