package tropos_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

func weighted(multiplicity int64, direction ...int64) tropos.Ray {
	return tropos.Ray{Direction: direction, Multiplicity: multiplicity}
}

func realized(t *testing.T, input string, options tropos.RealizeOptions) *tropos.RealizeAnswer {
	t.Helper()
	answer, err := tropos.Realize(t.Context(), parse(t, input), options)
	if err != nil {
		t.Fatalf("%s with %+v: %v", input, options, err)
	}
	return answer
}

// locusText writes each piece as its equations, a bar, and the polynomials that are not all 0.
func locusText(set tropos.ParameterSet) string {
	var pieces []string
	for _, piece := range set.Locus {
		pieces = append(pieces, strings.Join(piece.Equations, ", ")+" | "+strings.Join(piece.NotAllZero, ", "))
	}
	return strings.Join(pieces, " or ")
}

func intersection(names string, ideals ...string) string {
	var parts [][]poly.Q
	for _, text := range ideals {
		parts = append(parts, polytest.Parse(names, text))
	}
	return polytest.Format(names, ideal.Intersect(task.New(1, 0), parts[0][0].Vars, parts...))
}

const (
	twoParams   = "params: c1, c2\n"
	example21   = twoParams + "c1*x + c2*y + x*y"
	example314  = twoParams + "c1*y + x*y + x*y^2 + c1*c2*x^2 + c2*x^2*y + x^2*y"
	example22   = twoParams + "c2*x^2 + c2*x*y + c1"
	example52   = "params: c\nc + y + x*y + y^2"
	example38   = twoParams + "c1^3 + c1^2 - c2^2, 2*c2*(x + y) - c1, 2*(c1^2 + c1)*(x + y) - c2, 4*(c1 + 1)*(x + y)^2 - 1"
	surfacePlus = "x + y + z + 1"
)

func TestExamplesOfTripoli(t *testing.T) {
	example31 := twoParams + intersection("c1, c2, x, y", "c1; x + y + 1", "c2; x + 7*y + 4", "c1 - c2 - 1; x + c1*y + 1")
	example33 := "params: c\n" + intersection("c, x, y, z", "x + c*y + c*z + c", "x + 2*y - z + 3; y + 2*z + 2")
	example315 := "params: c\n"
	for _, f := range []string{"x + y + z + 1", "2*x - 3*y + 5*z - 2", "c"} {
		example315 += fmt.Sprintf("(%s)*(x + 3*y - 2*z + 6)\n(%[1]s)*c*(-x + 4*y + 2*z - 1)\n", f)
	}
	for _, c := range []struct {
		name, input    string
		rays           []tropos.Ray
		closure, locus string
	}{
		{"2.1", example21, []tropos.Ray{weighted(1, 1, 0)}, "c2", "c2 | c1"},
		{"2.2", example22, []tropos.Ray{weighted(1, 1, 0)}, "1", ""},
		{"3.1", example31, []tropos.Ray{weighted(2, 1, 0)}, "c2, c1^2 - c1", "c1, c2 | 1 or c1 - 1, c2 | 1"},
		{"3.3", example33, []tropos.Ray{weighted(1, 1, 0, 0)}, "c", "c | 1"},
		{"3.8", example38, []tropos.Ray{weighted(1, 1, 0)}, "c1^3 + c1^2 - c2^2", "c1^3 + c1^2 - c2^2 | c1 + 1, c2"},
		{"3.8 twice", example38, []tropos.Ray{weighted(2, 1, 0)}, "c2, c1", "c1, c2 | 1"},
		{"3.14", example314, []tropos.Ray{weighted(1, 1, 0)}, "c1", "c1 | 1"},
		{"3.14 twice", example314, []tropos.Ray{weighted(2, 1, 0)}, "1", ""},
		{"3.15", example315, []tropos.Ray{weighted(1, 1, 0, 0)}, "", " | c"},
		{"3.15 twice", example315, []tropos.Ray{weighted(2, 1, 0, 0)}, "1", ""},
		{"5.2, first ray", example52, []tropos.Ray{weighted(2, 1, 0)}, "", " | c"},
		{"5.2, second ray", example52, []tropos.Ray{weighted(1, 0, 1)}, "c", "c | 1"},
		{"5.2", example52, []tropos.Ray{weighted(2, 1, 0), weighted(1, 0, 1)}, "1", ""},
	} {
		answer := realized(t, c.input, tropos.RealizeOptions{Rays: c.rays})
		if closure := strings.Join(answer.Closure, ", "); closure != c.closure || locusText(answer.ParameterSet) != c.locus {
			t.Errorf("Example %s has the closure %q and the locus %q", c.name, closure, locusText(answer.ParameterSet))
		}
	}
	for _, c := range []struct {
		name, input string
		curves      int
		others      string
	}{
		{"2.1", example21, 3, "-1: c1, c2 | 1"},
		{"2.2", example22, 2, "-1: c2 | c1; 2: c1, c2 | 1"},
		{"3.1", example31, 3, "-1:  | c1^2*c2 - c1*c2^2 - c1*c2"},
		{"3.3", example33, 1, "2:  | c"},
		{"3.14", example314, 5, ""},
		{"5.2", example52, 2, ""},
	} {
		answer := realized(t, c.input, tropos.RealizeOptions{})
		var others []string
		for _, kind := range answer.NoCurve {
			others = append(others, fmt.Sprintf("%d: %s", kind.FibreDimension, locusText(kind.ParameterSet)))
		}
		if len(answer.Curves) != c.curves || strings.Join(others, "; ") != c.others {
			t.Errorf("Example %s has %d curves, and otherwise %q", c.name, len(answer.Curves), others)
		}
	}
}

func TestCurvesCutOutOfASurface(t *testing.T) {
	for _, c := range []struct {
		degree    int
		rays      []tropos.Ray
		dimension int // of the locus, −1 if it is empty
	}{
		// The line through the points (0, 0, −1) and (1 : −1 : 0 : 0) of the plane.
		{1, []tropos.Ray{weighted(1, 1, 1, 0), weighted(1, -1, -1, 0)}, 1},
		{2, []tropos.Ray{weighted(2, 1, 1, 0), weighted(2, -1, -1, 0)}, 1},
		{1, []tropos.Ray{weighted(1, 1, 0, 0), weighted(1, 0, 1, 0), weighted(1, 0, 0, 1), weighted(1, -1, -1, -1)}, 3},
		{1, []tropos.Ray{weighted(2, 1, 1, 0), weighted(2, -1, -1, 0)}, -1},
		{1, []tropos.Ray{weighted(1, 1, 1, 0)}, -1},
	} {
		answer := realized(t, surfacePlus, tropos.RealizeOptions{Degree: c.degree, Rays: c.rays, Exactly: true})
		if got := append(answer.Dimensions, -1)[0]; got != c.dimension || len(answer.Params) != (c.degree+1)*(c.degree+2)/2 {
			t.Errorf("%v in degree %d: dimension %d in %v", c.rays, c.degree, got, answer.Params)
		}
	}
	_, err := tropos.Realize(t.Context(), parse(t, "x + y + 1"), tropos.RealizeOptions{Degree: 1})
	if _, ok := errors.AsType[*tropos.InapplicableError](err); !ok {
		t.Errorf("a curve is cut as a surface: %v", err)
	}
}

func TestRealizeOverANumberField(t *testing.T) {
	// The conjugate value of c gives no such ray, so the answer must be over the field and not over Q.
	answer := realized(t, "params: c, d\n(c - sqrt(2)) + (d - 1)*x + y", tropos.RealizeOptions{Rays: []tropos.Ray{weighted(1, 1, 1)}})
	if got := fmt.Sprint(answer.Closure, answer.Dimensions, locusText(answer.ParameterSet)); got != "[c - w] [1]c - w | d - 1" {
		t.Errorf("got %s", got)
	}
	answer = realized(t, "params: c\nc - 1 + I*x + y", tropos.RealizeOptions{})
	if w := answer.Curves[1].Locus[0].Witness; len(answer.Curves) != 2 || fmt.Sprint(*w) != "{[1] [x*I + y] [{[-1 -1] 1 []} {[1 1] 1 []}]}" {
		t.Errorf("got %+v with %v", answer, w)
	}
}

func TestRaysAreTidiedOrRefused(t *testing.T) {
	answer := realized(t, example21, tropos.RealizeOptions{Convention: tropos.Max, Rays: []tropos.Ray{weighted(1, -3, 0), weighted(1, -1, 0)}})
	if got := fmt.Sprintf("%v %d %s", answer.Rays, len(answer.Notes), locusText(answer.ParameterSet)); got != "[{[-1 0] 1 []}] 2 c2 | c1" {
		t.Errorf("got %s", got)
	}
	for _, c := range []struct {
		input, cause string
		options      tropos.RealizeOptions
	}{
		{example21, "zero vector", tropos.RealizeOptions{Rays: []tropos.Ray{weighted(1, 0, 0)}}},
		{example21, "has 3", tropos.RealizeOptions{Rays: []tropos.Ray{weighted(1, 1, 0, 0)}}},
		{example21, "has 0", tropos.RealizeOptions{Rays: []tropos.Ray{weighted(1)}}},
		{example21, "at least 1", tropos.RealizeOptions{Rays: []tropos.Ray{weighted(0, 1, 0)}}},
		{example21, "limit", tropos.RealizeOptions{Rays: []tropos.Ray{weighted(1, -1<<63, 1)}}},
		{example21, "--ray", tropos.RealizeOptions{Exactly: true}},
		{"x + y + 1", "no parameters", tropos.RealizeOptions{Rays: []tropos.Ray{weighted(1, 1, 0)}}},
		{"params: c\nx + c*y + t", "base", tropos.RealizeOptions{}},
		{surfacePlus, "limit", tropos.RealizeOptions{Degree: 100}},
	} {
		_, err := tropos.Realize(t.Context(), parse(t, c.input), c.options)
		if bad, ok := errors.AsType[*tropos.InputError](err); !ok || !strings.Contains(bad.Cause, c.cause) {
			t.Errorf("%+v: %v does not say %q", c.options, err, c.cause)
		}
	}
}

func TestStoppedRealizeSaysSo(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	options := tropos.RealizeOptions{Degree: 3, Options: tropos.Options{Progress: func(p tropos.Progress) {
		if p.Stage == "generic fibres" && p.Done > 2 {
			stop()
		}
	}}}
	answer, err := tropos.Realize(ctx, parse(t, surfacePlus), options)
	if _, ok := errors.AsType[*tropos.IncompleteError](err); !ok || answer.Complete || answer.Closure != nil || len(answer.Curves) == 0 {
		t.Errorf("got %+v, %v", answer, err)
	}
}

func TestRealizeDoesNotDependOnThreads(t *testing.T) {
	var texts [2][]byte
	for i := range texts {
		texts[i], _ = json.Marshal(realized(t, surfacePlus, tropos.RealizeOptions{Degree: 1, Options: tropos.Options{Threads: 1 + 3*i}}))
	}
	if !slices.Equal(texts[0], texts[1]) {
		t.Errorf("%s\n%s", texts[0], texts[1])
	}
}

func TestStoredRealizeAnswers(t *testing.T) {
	checkStoredAnswer(t, "testdata/v1/realize.json", new(tropos.RealizeAnswer))
	checkStoredAnswer(t, "testdata/v1/realize-all.json", new(tropos.RealizeAnswer))
}

// holdsPoint reads a set's polynomials back, and reports whether the point is in it.
func holdsPoint(set tropos.ParameterSet, params string, point []*big.Rat) bool {
	vanish := func(texts []string) bool {
		return !slices.ContainsFunc(polytest.Parse(params, append([]string{"0"}, texts...)...), func(p poly.Q) bool {
			return poly.Evaluate(p, poly.Variables(0, p.Vars), point).Len() > 0
		})
	}
	return slices.ContainsFunc(set.Locus, func(p tropos.Piece) bool { return vanish(p.Equations) && !vanish(p.NotAllZero) })
}

// TestLociAgreeWithTheFibres asks curve about the fibres over a grid and over every witness. Each must lie in the
// locus of just its own tropical curve, and in the locus of some rays just if it has them.
func TestLociAgreeWithTheFibres(t *testing.T) {
	rng, inside, outside := rand.New(rand.NewPCG(6, 6)), 0, 0
	for trial := range trials(24) {
		n := 2 + trial%2
		unknowns := strings.Join([]string{"x", "y", "z"}[:n], ", ")
		family := polytest.RandomFamily(rng, n, 2, n-1+trial%6/4, 9-2*n+rng.IntN(2), 5-n)
		input := "params: a, b\nunknowns: " + unknowns + "\n" + polytest.Format(unknowns+", a, b", family)
		census := realized(t, input, tropos.RealizeOptions{})
		var points [][]*big.Rat
		for i := range int64(9) {
			points = append(points, []*big.Rat{big.NewRat(i/3-1, 1), big.NewRat(i%3-1, 1)})
		}
		var answers []*tropos.RealizeAnswer
		for _, kind := range census.Curves {
			for _, piece := range kind.Locus {
				if w := piece.Witness; w != nil {
					a, _ := new(big.Rat).SetString(w.Point[0])
					b, _ := new(big.Rat).SetString(w.Point[1])
					points = append(points, []*big.Rat{a, b})
				}
			}
			if len(answers) < 4 {
				rays := []tropos.Ray{kind.Rays[rng.IntN(len(kind.Rays))], kind.Rays[rng.IntN(len(kind.Rays))]}[:1+rng.IntN(2)]
				answers = append(answers, realized(t, input, tropos.RealizeOptions{Rays: rays}))
			}
			if exact := realized(t, input, tropos.RealizeOptions{Rays: kind.Rays, Exactly: true}); locusText(exact.ParameterSet) != locusText(kind.ParameterSet) {
				t.Fatalf("%s: exactly %v on %s, but the list says %s", input, kind.Rays, locusText(exact.ParameterSet), locusText(kind.ParameterSet))
			}
		}
		for _, point := range points {
			fibre := poly.Each(family, func(p poly.Q) poly.Q { return poly.Evaluate(p, []int{n, n + 1}, point).Resize(n) })
			var rays []tropos.Ray
			curve, err := tropos.Curve(t.Context(), parse(t, "unknowns: "+unknowns, polytest.Format(unknowns, fibre)), tropos.CurveOptions{Method: tropos.Exact})
			if err == nil {
				rays = curve.Rays
			} else if _, noCurve := errors.AsType[*tropos.InapplicableError](err); !noCurve {
				t.Fatal(err)
			}
			var kinds []tropos.FibreKind
			for _, kind := range slices.Concat(census.Curves, census.NoCurve) {
				if holdsPoint(kind.ParameterSet, "a, b", point) {
					kinds = append(kinds, kind)
				}
			}
			if len(kinds) != 1 || fmt.Sprint(kinds[0].Rays) != fmt.Sprint(rays) || holdsPoint(census.ParameterSet, "a, b", point) != (len(rays) > 0) {
				t.Fatalf("%s at %v has %v, but is listed under %+v", input, point, rays, kinds)
			}
			for _, answer := range answers {
				lacks := slices.ContainsFunc(answer.Rays, func(w tropos.Ray) bool {
					return !slices.ContainsFunc(rays, func(r tropos.Ray) bool {
						return slices.Equal(r.Direction, w.Direction) && r.Multiplicity >= w.Multiplicity
					})
				})
				if holdsPoint(answer.ParameterSet, "a, b", point) == lacks {
					t.Fatalf("%s at %v has %v, but %v has the locus %s", input, point, rays, answer.Rays, locusText(answer.ParameterSet))
				}
				inside++
				if lacks {
					inside, outside = inside-1, outside+1
				}
			}
		}
	}
	if min(inside, outside) < 100 {
		t.Errorf("only %d points were inside a locus, and %d outside", inside, outside)
	}
}

func ExampleRealize() {
	system, _ := tropos.Parse(context.Background(), strings.NewReader("c1*x + c2*y + x*y"), tropos.Roles{Params: []string{"c1", "c2"}})
	answer, _ := tropos.Realize(context.Background(), system, tropos.RealizeOptions{Rays: []tropos.Ray{{Direction: []int64{1, 0}, Multiplicity: 1}}})
	piece := answer.Locus[0]
	fmt.Println(piece.Equations, piece.NotAllZero, piece.Witness.Point)
	// Output: [c2] [c1] [1 0]
}
