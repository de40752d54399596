package curve

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/ring/domain"

	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
	"github.com/tropos/tropos/internal/tropical/initial"
)

const paperNames = "z1,z2,z3,z4,z5,w1,w2,w3,w4,w5"

var paperKnot = []string{"z1+w1-1", "z2+w2-1", "z3+w3-1", "z4+w4-1", "z5+w5-1", "-z2*z4*w1*w5+w2*w4",
	"z2*z4*z5^2*w1^2-z1^2*w2*w3*w4*w5", "-z3^2*w1+w3^2", "-z2*z4*z5^2+w5^2"}

func TestKnownCurvesByBothRoutes(t *testing.T) {
	for _, c := range []struct {
		name, names string
		equations   []string
		dimension   int
		rays        string
	}{
		{"the torus", "x", []string{"0"}, 1, "[{[-1] 1} {[1] 1}]"},
		{"a cubic", "x,y", []string{"1+x^3+y^2"}, 1, "[{[-2 -3] 1} {[0 1] 3} {[1 0] 2}]"},
		{"an unused unknown", "x,y,z", []string{"x^2-2", "(y-x)^3"}, 1, "[{[0 0 -1] 6} {[0 0 1] 6}]"},
		{"a doubled line", "x,y,z", []string{"(x+y+z+1)^2", "2*x-3*y+5*z-7"}, 1, "[{[-1 -1 -1] 2} {[0 0 1] 2} {[0 1 0] 2} {[1 0 0] 2}]"},
		{"a fat line", "x,y,z", []string{"(y-x)^2", "(y-x)*(z-1)", "(z-1)^2"}, 1, "[{[-1 -1 0] 3} {[1 1 0] 3}]"},
		{"a line of multiplicity 12", "x,y,z", []string{"(y-x)^6", "(z-1)^2"}, 1, "[{[-1 -1 0] 12} {[1 1 0] 12}]"},
		{"a line and a point", "x,y", []string{"(x+y-1)*(x-2)", "(x+y-1)*(y-3)"}, 1, "[{[-1 -1] 1} {[0 1] 1} {[1 0] 1}]"},
		{"a plane outside the torus", "x,y,z", []string{"x*y*(y-x^2)", "x*z-x*y^2+x^5"}, -1, "[]"},
		{"opposite rays through one point", "x,y,z", []string{"(y-1)^2-(x-1)^2*x", "z*(y-1)-(x-1)"}, 1,
			"[{[-2 -3 1] 1} {[0 0 -1] 2} {[0 0 1] 2} {[0 1 0] 3} {[2 0 -1] 1}]"},
		{"a steep ray", "x,y,z", []string{"y-x^17-x^23", "z-y^2+x^34"}, 1, "[{[-1 -23 -46] 1} {[0 0 1] 6} {[0 1 0] 6} {[1 17 40] 1}]"},
		{"cyclic 4", "a,b,c,d", []string{"a+b+c+d", "a*b+b*c+c*d+d*a", "a*b*c+b*c*d+c*d*a+d*a*b", "a*b*c*d-1"}, 1,
			"[{[-1 1 -1 1] 2} {[1 -1 1 -1] 2}]"},
		{"a curve beside a surface", "x,y,z", []string{"(x+y+z-1)*(x-2)", "(x+y+z-1)*(y-3)"}, 2, "[]"},
		{"points", "x,y", []string{"x^2+y^2-3", "x*y-1"}, 0, "[]"},
		{"binomials", "x,y,z", []string{"x^4*y^2-2", "y^3-3*z^6", "x^4*y^5-6*z^6"}, 1, "[{[-1 2 1] 12} {[1 -2 -1] 12}]"},
		{"binomials that contradict", "x,y,z", []string{"x*y-2", "y*z-3", "x*y^2*z-5"}, -1, "[]"},
		{"the paper's knot", paperNames, paperKnot, 1, "[{[-2 0 1 2 0 -2 1 0 0 1] 2} {[-2 2 1 0 0 -2 0 0 1 1] 2} " +
			"{[0 -1 0 1 -1 0 -1 0 0 -1] 3} {[0 0 0 2 0 4 7 2 0 1] 1} {[0 1 0 -1 -1 0 0 0 -1 -1] 3} {[0 2 0 0 0 4 0 2 7 1] 1} " +
			"{[1 -1 0 -1 1 0 -1 0 -1 0] 4} {[2 -1 -2 -1 1 0 -1 -2 -1 0] 2}]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			tk, n, equations := task.New(2, 1), 1+strings.Count(c.names, ","), polytest.Parse(c.names, c.equations...)
			if rays, dimension := Rays(tk, n, equations); dimension != c.dimension || fmt.Sprint(rays) != c.rays {
				t.Errorf("got dimension %d and %v", dimension, rays)
			}
			if got := newSystem(tk, n, equations).byBases(); got.Dimension != c.dimension || fmt.Sprint(got.Rays) != c.rays {
				t.Errorf("by bases, got %v", got)
			}
		})
	}
}

// sparseCurve draws n − 1 equations with coefficients ±1, so that branches collide, and some with repeated factors.
func sparseCurve(tk *task.Task, rng *rand.Rand, n int) (equations []poly.Q) {
	draw := func(terms, degree int) poly.Q {
		f := polytest.Random(rng, n, terms, degree)
		for k, c := range f.Coefs {
			f.Coefs[k] = big.NewRat(int64(c.Sign()), 1)
		}
		return f
	}
	for len(equations) < n-1 {
		f := draw(5, 4)
		switch g := draw(3, 2); rng.IntN(8) {
		case 0:
			f = poly.Mul(tk, poly.Mul(tk, g, g), draw(2, 1))
		case 1, 2:
			if len(equations) > 0 {
				f = poly.Sum(poly.Mul(tk, g, equations[0]), poly.Mul(tk, draw(2, 2), poly.Mul(tk, g, g)))
			}
		case 3, 4:
			f = poly.Sum(poly.Power(tk, g, 2), draw(1, 5))
		}
		if f.Len() > 1 {
			equations = append(equations, f)
		}
	}
	return equations
}

func TestDescentAgreesWithBasesAndWithInitialIdeals(t *testing.T) {
	rng, curves := rand.New(rand.NewPCG(1, 2)), 0
	for trial := range trials {
		tk, n := task.New(1, uint64(trial)), 2+trial%3
		equations := sparseCurve(tk, rng, n)
		if trial%4 == 3 {
			// No complete intersection.
			equations = append(equations, poly.Sum(poly.Mul(tk, equations[0], polytest.Random(rng, n, 2, 1)), poly.Power(tk, equations[n-2], 2)))
			equations[0] = poly.Mul(tk, equations[0], polytest.Random(rng, n, 2, 1))
		}
		name := polytest.Format("w,x,y,z"[:2*n-1], equations)
		s := newSystem(tk, n, equations)
		oracle := s.byBases()
		want, wantDimension := oracle.Rays, oracle.Dimension
		if rays, dimension := Rays(tk, n, equations); dimension != wantDimension || !reflect.DeepEqual(rays, want) {
			t.Fatalf("%s: got %v in dimension %d, and by bases %v in dimension %d", name, rays, dimension, want, wantDimension)
		}
		if wantDimension != 1 {
			continue
		}
		var rays []Ray
		if tk.Try(func() { rays = s.byDescent().Rays }) == nil {
			curves++
			if !reflect.DeepEqual(rays, want) {
				t.Fatalf("%s: got %v, and by bases %v", name, rays, want)
			}
		}
		if Degree(want) > 16 {
			continue
		}
		ray, weight := want[trial%len(want)], []omega.Number{omega.Rational(big.NewRat(1, 1))}
		for _, x := range ray.Direction {
			weight = append(weight, omega.Rational(big.NewRat(x, 1)))
		}
		withBase := poly.Each(equations, func(f poly.Q) poly.Q { return f.Map(n+1, func(image, exp []int32) { copy(image[1:], exp) }) })
		if m := initial.At(tk, domain.Ideal{Domain: domain.Domain{Roots: []int64{1}, Unknowns: n}, Generators: withBase}, weight, true).Multiplicity; m == nil || m.Int64() != ray.Multiplicity {
			t.Fatalf("%s: the initial ideal gives %v the multiplicity %v", name, ray, m)
		}
	}
	if curves < trials/2 {
		t.Errorf("the descent found only %d curves", curves)
	}
}

func TestAStableIntersectionIsRightOrRefused(t *testing.T) {
	rng, outcomes := rand.New(rand.NewPCG(3, 4)), map[string]int{}
	for trial := range 4 * trials {
		tk, n := task.New(1, uint64(trial)), 3+trial%2
		equations := sparseCurve(tk, rng, n)
		switch trial % 6 {
		case 0, 1:
			equations = poly.Each(equations, func(poly.Q) poly.Q { return polytest.Random(rng, n, 4, 3) })
		case 2:
			equations = poly.Each(equations, func(f poly.Q) poly.Q { return polytest.Random(rng, n-1, 3, 3).Homogenize() })
		}
		s := newSystem(tk, n, equations)
		if len(s.equations) < n-1 {
			continue
		}
		var rays []Ray
		ok := tk.Try(func() { rays = s.stableIntersection(maxStableWork) }) == nil
		outcomes[fmt.Sprint(ok, min(len(rays), 3))]++
		if !ok {
			outcomes["refused"]++
		} else if want := s.byBases(); !reflect.DeepEqual(rays, want.Rays) || want.Dimension != 1 && want.Dimension != -1 {
			t.Fatalf("%s: got %v, and by bases %v", polytest.Format("w,x,y,z"[:2*n-1], equations), rays, want)
		}
	}
	if min(outcomes["refused"], outcomes["true 0"], outcomes["true 2"], outcomes["true 3"]) < 5 {
		t.Errorf("some outcome is rare: %v", outcomes)
	}
}

func TestASparseCurveMayHaveAnyDegree(t *testing.T) {
	rays, _ := Rays(task.New(2, 1), 3, polytest.Parse("x,y,z", "y - x^1000000 - 2*x - 3", "z^2 - x*y + z - 5"))
	if got := fmt.Sprint(rays); got != "[{[-2 -2000000 -1000001] 1} {[0 0 1] 1000001} {[0 1 0] 2000000} {[1 0 0] 2}]" {
		t.Error(got)
	}
}

var trials = trialtest.Count(90)

// The curve has a conic, a line of constant y, a double conic of constant x, and a double line that maps to a point.
func TestImageIsReducedAndHasItsVerticalLines(t *testing.T) {
	tk, equations := task.New(2, 1), polytest.Parse("x,y,z", "(x+y+z+1)*(x-3)^2", "(x*y-z^2)*(y-5)")
	rays, _ := Rays(tk, 3, equations)
	want := polytest.Parse("x,y", "((x+y+1)^2-x*y)*(x-3)*(y-5)")[0]
	if got := Image(tk, newSystem(tk, 3, equations).ideal(), rays, []int32{1, 0, 0}, []int32{0, 1, 0}); !poly.Equal(got, want) && !poly.Equal(got, poly.Scale(want, big.NewRat(-1, 1))) {
		t.Errorf("got %s", poly.Format(got, []string{"x", "y"}))
	}
}

func TestProjectionAndPolygon(t *testing.T) {
	rays := []Ray{{[]int64{1, 0, 0}, 2}, {[]int64{0, 1, 0}, 2}, {[]int64{0, 0, 1}, 2}, {[]int64{-1, -1, -1}, 2}}
	image := Project(rays, [][]int64{{2, 0, 0}, {0, 3, 0}})
	if got := fmt.Sprint(image); got != "[{[-2 -3] 2} {[0 1] 6} {[1 0] 4}]" || !Balanced(image) || Degree(image) != 6 || Balanced(image[1:]) {
		t.Errorf("the image is %s", got)
	}
	if got := Polygon(image); !slices.Equal(got, [][2]int64{{0, 0}, {6, 0}, {0, 4}}) {
		t.Errorf("the polygon is %v", got)
	}
	if got := Polygon(PlaneRays(polytest.Parse("x,y", "y-x")[0])); !slices.Equal(got, [][2]int64{{0, 1}, {1, 0}}) {
		t.Errorf("the segment is %v", got)
	}
}

func BenchmarkPaperKnot(b *testing.B) {
	equations := polytest.Parse(paperNames, paperKnot...)
	for b.Loop() {
		Rays(task.New(1, 1), 10, equations)
	}
}
