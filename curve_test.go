package tropos_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"math/cmplx"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/tropos/tropos"
)

func ExampleCurve() {
	answer, err := tropos.Curve(context.Background(), mustParse("1 + x^3 + y^2"), tropos.CurveOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, ray := range answer.Rays {
		fmt.Println(ray.Direction, ray.Multiplicity)
	}
	// Output:
	// [-2 -3] 1
	// [0 1] 3
	// [1 0] 2
}

func ExampleKnot() {
	answer, err := tropos.Knot(context.Background(), tropos.NamedKnot("4_1"), tropos.KnotOptions{Polynomial: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.Slopes, answer.APolynomial)
	// Output: [-4 4] M^4*L^2 - M^8*L + M^6*L + 2*M^4*L + M^2*L - L + M^4
}

func ExampleParseTriangulation() {
	_, err := tropos.ParseTriangulation(context.Background(), strings.NewReader("[([2, -1], [-1, 2], 1), ([-2, 1], [1, -2], 1)]"))
	fmt.Println(err)
	// Output: line 1, column 1: the input is damaged: 2 tetrahedra need 4 equations, for the edges, the meridian and the longitude, and there are 2
}

func ExampleNamedKnot() {
	fmt.Println(tropos.NamedKnot("8_1") != nil, tropos.NamedKnot("0_1") != nil)
	// Output: true false
}

func ExampleKnotNames() {
	fmt.Println(tropos.KnotNames()[:3])
	// Output: [3_1 4_1 5_1]
}

func withoutLimits(rays []tropos.Ray) (text string) {
	for _, r := range rays {
		text += fmt.Sprint(r.Direction, r.Multiplicity, " ")
	}
	return text
}

func exampleText(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("examples", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestBothMethodsGiveTheSameCurve(t *testing.T) {
	for _, text := range []string{
		"1 + x^3 + y^2",
		"x + y/100000000 + 1000000*z + 1, x*y + 100000000*y*z + z/1000 - 1/1000000000000",
		"a + b + c + d, a*b + b*c + c*d + d*a, a*b*c + b*c*d + c*d*a + d*a*b, a*b*c*d - 1",
		"(x + y + z + 1)^2, 2*x - 3*y + 5*z - 7",
		"x*z - y*z - z^2 + x, z^3 - x*y - y*z - z^2 - x",
		"y - x^17 - x^23, z - y^2 + x^34",
		"(x + 1)*z - (y + 1)^2 + y + 1, (x + 1)^2 - y - 1, (x + 1)*(y + 1) - z - x - 1",
		"x + 1/x - y, z - x - I",
	} {
		exact, err := tropos.Curve(t.Context(), parse(t, text), tropos.CurveOptions{Method: tropos.Exact})
		numeric, numericErr := tropos.Curve(t.Context(), parse(t, text), tropos.CurveOptions{Method: tropos.Numeric})
		if err = errors.Join(err, numericErr); err != nil {
			t.Errorf("%s: %v", text, err)
		} else if withoutLimits(exact.Rays) != withoutLimits(numeric.Rays) || *exact.Degree != *numeric.Degree || numeric.Method != tropos.Numeric {
			t.Errorf("%s: exactly %s, and numerically %s", text, withoutLimits(exact.Rays), withoutLimits(numeric.Rays))
		}
	}
}

// TROPOS_TRIALS=2 or more takes in the knots of up to 10 tetrahedra.
func TestBothMethodsGiveTheSameKnots(t *testing.T) {
	names := []string{"4_1", "5_2", "6_1", "7_2", "7_4", "8_1", "8_20", "9_2", "9_46", "10_132", "pretzel-2-3-7"}
	if trials(1) > 1 {
		names = append(names, "6_3", "7_5", "7_6", "8_3", "8_4", "8_5", "8_6", "8_8", "8_9", "8_10", "8_11", "8_12", "10_161")
	}
	for _, name := range names {
		exact, err := tropos.Knot(t.Context(), tropos.NamedKnot(name), tropos.KnotOptions{Method: tropos.Exact})
		numeric, numericErr := tropos.Knot(t.Context(), tropos.NamedKnot(name), tropos.KnotOptions{Method: tropos.Numeric})
		if err = errors.Join(err, numericErr); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if withoutLimits(exact.Curve.Rays) != withoutLimits(numeric.Curve.Rays) || !reflect.DeepEqual(exact.Slopes, numeric.Slopes) {
			t.Errorf("%s: exactly %s, and numerically %s", name, withoutLimits(exact.Curve.Rays), withoutLimits(numeric.Curve.Rays))
		}
	}
}

// Jensen, Leykin and Yu, "Computing tropical curves via homotopy continuation", Example 4.1, in its max convention.
func TestThePapersKnot(t *testing.T) {
	options := tropos.CurveOptions{Convention: tropos.Max, Method: tropos.Numeric, Certify: true}
	answer, err := tropos.Curve(t.Context(), parse(t, exampleText(t, "knot-8-1.txt")), options)
	if err != nil || len(answer.Rays) != 8 || *answer.Degree != 22 || !answer.Certified {
		t.Fatalf("got %+v, %v", answer, err)
	}
	roots := 0
	for _, ray := range answer.Rays {
		for _, limit := range ray.Limits {
			x := complex(limit.Point[0][0], limit.Point[0][1])
			if fmt.Sprint(ray.Direction) == "[0 1 0 -1 1 0 1 0 0 1]" && cmplx.Abs(x*x*x+2*x*x-x-1) < 1e-6 {
				roots++
			}
		}
	}
	options = tropos.CurveOptions{Convention: tropos.Max, Project: [][]int64{{0, 0, 0, 1, 1, 0, 0, 0, 0, -1}, {-2, 1, 0, 3, 4, 2, -3, -1, 1, -3}}}
	image, err := tropos.Curve(t.Context(), parse(t, exampleText(t, "knot-8-1.txt")), options)
	if want := "[-1 -4] 3 [-1 0] 2 [-1 12] 1 [1 -12] 1 [1 0] 2 [1 4] 3 "; err != nil || withoutLimits(image.Rays) != want || roots != 3 {
		t.Errorf("%d limits solve the cubic, and the image is %s, %v", roots, withoutLimits(image.Rays), err)
	}
}

func TestLimitsBelongToTheRootThatIsMeant(t *testing.T) {
	answer, err := tropos.Curve(t.Context(), parse(t, "y - sqrt(2) - x"), tropos.CurveOptions{Method: tropos.Numeric})
	if err != nil || withoutLimits(answer.Rays) != "[-1 -1] 1 [0 1] 1 [1 0] 1 " {
		t.Fatalf("got %+v, %v", answer, err)
	}
	if limits := answer.Rays[2].Limits; len(limits) != 1 || len(limits[0].Point) != 2 || fmt.Sprintf("%.5f", limits[0].Point[1][0]) != "1.41421" {
		t.Errorf("the limits are %v", limits)
	}
}

func TestKnotsDoNotDependOnSeedsOrThreads(t *testing.T) {
	var first []byte
	for seed := range uint64(20) {
		options := tropos.KnotOptions{Options: tropos.Options{Seed: seed, Threads: 1 + int(seed%2)}, Polynomial: true, Mirror: true}
		answer, err := tropos.Knot(t.Context(), tropos.NamedKnot("7_4"), options)
		text, _ := json.Marshal(answer)
		if first == nil {
			first = text
		}
		if err != nil || string(text) != string(first) || fmt.Sprint(answer.Slopes) != "[-14 -8 0]" {
			t.Fatalf("seed %d: got %s, %v", seed, text, err)
		}
	}
}

func TestAStoppedKnotGoesOnFromItsCheckpoint(t *testing.T) {
	want, err := tropos.Knot(t.Context(), tropos.NamedKnot("8_8"), tropos.KnotOptions{Polynomial: true})
	if err != nil {
		t.Fatal(err)
	}
	for _, stage := range []string{"equations", "primes"} {
		ctx, cancel := context.WithCancel(t.Context())
		options := tropos.KnotOptions{Polynomial: true, Checkpoint: filepath.Join(t.TempDir(), "state")}
		options.Progress = func(p tropos.Progress) {
			if p.Stage == stage {
				cancel()
			}
		}
		// The stop may come too late, but an answer must not then claim more than it has.
		if part, _ := tropos.Knot(ctx, tropos.NamedKnot("8_8"), options); part.Complete != (part.APolynomial != "") {
			t.Errorf("stopped at %s: got %+v", stage, part)
		}
		if got, err := tropos.Knot(t.Context(), tropos.NamedKnot("8_8"), options); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("resumed after %s: got %+v, %v", stage, got, err)
		}
		cancel()
	}
}

func TestWhatIsNoCurveOrNoOption(t *testing.T) {
	for _, c := range []struct {
		text, cause string
		options     tropos.CurveOptions
		kind        any
	}{
		{"x + y + z + 1", "dimension 2", tropos.CurveOptions{}, new(*tropos.InapplicableError)},
		{"x + y - 3, x*y - 2", "dimension 0", tropos.CurveOptions{}, new(*tropos.InapplicableError)},
		{"x + y - 1, x + y - 2", "no zeros", tropos.CurveOptions{}, new(*tropos.InapplicableError)},
		{"x + y + t", "base variable", tropos.CurveOptions{}, new(*tropos.InputError)},
		{"x + y + 1", "--method", tropos.CurveOptions{Method: "quick"}, new(*tropos.InputError)},
		{"x + y + 1", "row 2 has 1", tropos.CurveOptions{Project: [][]int64{{1, 0}, {1}}}, new(*tropos.InputError)},
		{"x + y + 1", "limit", tropos.CurveOptions{Project: [][]int64{{1, -1 << 63}}}, new(*tropos.InputError)},
		{"x^1000000*y - 2, y^1000000*z - 3, z^1000000*w - 5", "limit", tropos.CurveOptions{Method: tropos.Exact}, new(*tropos.IncompleteError)},
	} {
		if _, err := tropos.Curve(t.Context(), parse(t, c.text), c.options); !errors.As(err, c.kind) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s: got %v", c.text, err)
		}
	}
}

func TestAutoChoosesAndFallsBack(t *testing.T) {
	stopped, cancel := context.WithCancel(t.Context())
	defer cancel()
	options := tropos.CurveOptions{Options: tropos.Options{Explain: func(line string) {
		if strings.Contains(line, "homotopy: takes turns") {
			cancel()
		}
	}}}
	if answer, _ := tropos.Curve(stopped, parse(t, "x^20 + y^19 + z^18 + 1, x^17 + y^19 + z^18 + 5"), options); answer.Complete {
		t.Error("a large curve with a degenerate face gave the homotopy no turn")
	}
	if answer, err := tropos.Curve(t.Context(), parse(t, "x^20 + y^19 + z^18 + 1, x^17 + 2*y^20 + 3*z^19 + 5"), tropos.CurveOptions{}); err != nil || answer.Method != tropos.Exact {
		t.Errorf("a large generic curve gave %+v, %v", answer, err)
	}
	if answer, err := tropos.Curve(t.Context(), parse(t, "y - x^400 - 1, z - x*y - 1"), tropos.CurveOptions{}); err != nil || answer.Method != tropos.Exact || *answer.Degree != 401 {
		t.Errorf("a rational curve gave %+v, %v", answer, err)
	}
	answer, err := tropos.Curve(t.Context(), parse(t, "x^1000000*y - 2, y^1000000*z - 3, z^1000000*w - 5"), tropos.CurveOptions{})
	if err == nil || answer.Complete || !strings.Contains(answer.Reason, "by homotopy") {
		t.Errorf("past the exact method's limit, got %+v, %v", answer, err)
	}
}

func TestStoredCurvesAndKnots(t *testing.T) {
	checkStoredAnswer(t, "testdata/v1/curve.json", new(tropos.CurveAnswer))
	checkStoredAnswer(t, "testdata/v1/knot.json", new(tropos.KnotAnswer))
}
