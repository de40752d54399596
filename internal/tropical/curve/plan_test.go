package curve

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func parseIdeal(names string, equations ...string) domain.Ideal {
	return domain.Ideal{Domain: domain.Rationals(1 + strings.Count(names, ",")), Generators: polytest.Parse(names, equations...)}
}

func ask(t *testing.T, q *Question) (Answer, *task.Task, error) {
	tk := task.New(1, 1)
	err := tk.Run(t.Context(), func() { q.Ask(tk) })
	return q.Known(), tk, err
}

func TestALateTurnIsSeen(t *testing.T) {
	got, tk, err := ask(t, &Question{Ideal: parseIdeal("u,x,y,z", "10*u-1", "x+y+1", "z-x-1-u^15"), Method: Numeric})
	if want := "[{[0 -1 -1 -1] 1} {[0 0 0 1] 1} {[0 0 1 0] 1} {[0 1 0 0] 1}]"; err != nil || fmt.Sprint(got.Rays) != want || got.Method != Numeric {
		t.Errorf("got %+v, %v", got, err)
	}
	if !slices.Contains(tk.Checks(), "rays modulo a prime") {
		t.Errorf("the checks are %q", tk.Checks())
	}
}

func TestASurfaceThatNoPathMeetsIsSeen(t *testing.T) {
	ideal := parseIdeal("x,y,z,w,v", "(x-2)*(x-3)", "(x-3)*(y-1)^2+(x-2)*(y-5)", "(x-3)*(y-1)+(x-2)*(z+w+1)", "v-x^17")
	if got, _, err := ask(t, &Question{Ideal: ideal, Method: Numeric}); err != nil || got.Dimension != 2 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestEachCheckCanFail(t *testing.T) {
	tk, line := task.New(1, 1), parseIdeal("x,y,z", "x+y+1", "z-x-1-1/1000")
	other := func(equations ...string) Curve { return Find(tk, parseIdeal("x,y,z", equations...)) }
	right, merged := Find(tk, line), other("x+y+1", "z-x-1")
	doubled := Curve{Dimension: 1, Rays: Merge(slices.Concat(right.Rays, right.Rays))}
	for name, c := range map[string]struct {
		confirm func(*task.Task, *inquiry, string, Curve)
		method  Method
		wrong   []Curve
	}{
		"prevariety":     {confirmPrevariety, Exact, []Curve{other("x*y-1", "z-1"), {Dimension: 1, Rays: right.Rays[1:]}}},
		"section":        {confirmSection, Exact, []Curve{doubled, {Dimension: 2}, {Dimension: -1}}},
		"initial ideals": {confirmMultiplicities, Exact, []Curve{doubled, merged}},
		"modulo a prime": {confirmNumerical, Numeric, []Curve{doubled, merged, {Dimension: 0}}},
	} {
		for i, answer := range append([]Curve{right}, c.wrong...) {
			q := newInquiry(tk, line, c.method)
			q.winner = c.method
			gaveUp := tk.Try(func() { c.confirm(tk, q, lifting, answer) })
			if (gaveUp == nil) != (i == 0) || gaveUp != nil && gaveUp.Outcome != task.Contradicted {
				t.Errorf("%s of %v: %v", name, answer, gaveUp)
			}
		}
	}
}

func TestAProofThatFailsIsToldFromOneThatRefutes(t *testing.T) {
	withProof := func(end func()) (Answer, error) {
		got, _, err := ask(t, &Question{Ideal: parseIdeal("x,y,z", "x+y+1", "z-x-2"), Method: Exact, Prove: func(*task.Task, domain.Ideal, []Ray) string {
			end()
			return ""
		}})
		return got, err
	}
	if got, err := withProof(func() { task.GiveUp("too long") }); err != nil || len(got.Rays) != 4 || !strings.Contains(got.Unproved, "too long") {
		t.Errorf("past a limit: %+v, %v", got, err)
	}
	if got, err := withProof(func() { task.Leave(task.Contradicted, "others") }); err == nil || got.Settled || len(got.Rays) > 0 {
		t.Errorf("contradicted: %+v, %v", got, err)
	}
	if _, err := withProof(func() { panic("a slip") }); !errors.As(err, new(*task.FaultError)) {
		t.Errorf("a fault: %v", err)
	}
}

func TestAFaultLeadsToNoOtherRoute(t *testing.T) {
	for _, stage := range []string{"equations", "powers", "sections"} {
		q := &Question{Ideal: parseIdeal("x,y,z", "(y-x)^6+z-1", "(z-1)^2")}
		tk := task.New(1, 1)
		if stage != "sections" {
			q.Ideal = parseIdeal("x,y,z", "x^2+y^2+z^2-3", "x^2+2*y^2+3*z^2-x-y-7")
		}
		tk.Listen(func(now string, _, _ int64) {
			if now == stage {
				panic("a slip")
			}
		})
		if err := tk.Run(t.Context(), func() { q.Ask(tk) }); !errors.As(err, new(*task.FaultError)) {
			t.Errorf("a fault among the %s gave %v", stage, err)
		}
	}
}

// families make curves in x, y, z from polynomials that draw returns.
var families = map[string]func(rng *rand.Rand, draw func() string) []string{
	"reducible": func(_ *rand.Rand, draw func() string) []string { return []string{draw() + "*" + draw(), draw()} },
	"not reduced": func(_ *rand.Rand, draw func() string) []string {
		f := draw()
		return []string{f, draw() + "^2+x*" + f}
	},
	"embedded": func(_ *rand.Rand, draw func() string) []string {
		f, g := draw(), draw()
		return []string{f, g + "^2", g + "*" + draw()}
	},
	"nearly cancelling": func(rng *rand.Rand, draw func() string) []string {
		f := draw()
		return []string{"y-" + f, fmt.Sprintf("z-%s-1/10^%d", f, 3+rng.IntN(12))}
	},
	"sparse of high degree": func(rng *rand.Rand, draw func() string) []string {
		return []string{fmt.Sprintf("y^2-x^%d-x*z-%d", 9+rng.IntN(12), 1+rng.IntN(3)), draw()}
	},
}

func TestRoutesAgreeOnStructuredCurves(t *testing.T) {
	for name, family := range families {
		rng, curves := rand.New(rand.NewPCG(5, 6)), 0
		draw := func() string { return "(" + drawTerms(rng) + ")" }
		for trial := range trialtest.Count(4) {
			equations := family(rng, draw)
			tk, ideal := task.New(1, uint64(trial)), parseIdeal("x,y,z", equations...)
			q := newInquiry(tk, ideal, Exact)
			want := q.byBases()
			found := map[string]Curve{"the plan": Find(tk, ideal)}
			if want.Dimension == 1 {
				curves++
			}
			q.proposal = &want
			found["initial ideals"] = q.byInitialIdeals(tk)
			// The others may leave, but not be wrong.
			_ = tk.Try(func() { found["lifting"] = q.byDescent() })
			if got, _, err := ask(t, &Question{Ideal: ideal, Method: Numeric}); err == nil {
				found["homotopy"] = got.Curve
			} else if !errors.As(err, new(*task.GaveUpError)) {
				t.Fatal(err)
			}
			for route, got := range found {
				if got.Dimension != want.Dimension || !slices.EqualFunc(got.Rays, want.Rays, Ray.Equal) {
					t.Fatalf("%s, %q: by %s %v, and by bases %v", name, equations, route, got, want)
				}
			}
		}
		if curves == 0 {
			t.Errorf("%s: no curve was drawn", name)
		}
	}
}

func drawTerms(rng *rand.Rand) string {
	monomials := []string{"1", "x", "y", "z", "x*y", "x*z", "z^2"}
	rng.Shuffle(len(monomials), func(i, j int) { monomials[i], monomials[j] = monomials[j], monomials[i] })
	return fmt.Sprintf("%s-%s+%d*%s", monomials[0], monomials[1], 1+rng.IntN(2), monomials[2])
}

// timeRoutes times each of some routes alone.
func timeRoutes(b *testing.B, size string, ideal domain.Ideal, routes map[string]func(*task.Task, *inquiry)) {
	for name, route := range routes {
		b.Run(size+"/"+name, func(b *testing.B) {
			for b.Loop() {
				tk := task.New(1, 1)
				route(tk, newInquiry(tk, ideal, ""))
			}
		})
	}
}

// fermat returns n − 1 equations of one degree. If they are degenerate, two share a face.
func fermat(n, degree int, degenerate bool) domain.Ideal {
	names := strings.Split("a,b,c,d,e,f,g,h,i,j,k,l,m,n", ",")[:n]
	equations := make([]string, n-1)
	for i := range equations {
		equations[i] = fmt.Sprint(i + 2)
		for v, name := range names {
			c := 1 + (i+1)*(v+i+1)*(v+2)%17
			if degenerate && i < 2 && v > 0 {
				c = 1
			}
			equations[i] += fmt.Sprintf("+%d*%s^%d", c, name, degree)
		}
	}
	return parseIdeal(strings.Join(names, ","), equations...)
}

// BenchmarkGenericCurve is for minStableDegree and maxStableUnknowns.
func BenchmarkGenericCurve(b *testing.B) {
	for _, size := range [][2]int{{3, 4}, {3, 8}, {3, 12}, {6, 2}, {7, 2}, {8, 2}, {9, 2}} {
		timeRoutes(b, fmt.Sprintf("%d unknowns, degree %d", size[0], size[1]), fermat(size[0], size[1], false), map[string]func(*task.Task, *inquiry){
			"polytopes": func(_ *task.Task, q *inquiry) { q.stableIntersection(maxStableWork) },
			"lifting":   func(_ *task.Task, q *inquiry) { q.byDescent() },
		})
	}
}

// BenchmarkDegenerateCurve is for manyPaths, fewUnknowns and liftingWork.
func BenchmarkDegenerateCurve(b *testing.B) {
	for _, size := range [][2]int{{3, 10}, {3, 14}, {3, 18}, {9, 2}, {10, 2}} {
		timeRoutes(b, fmt.Sprintf("%d unknowns, degree %d", size[0], size[1]), fermat(size[0], size[1], true), map[string]func(*task.Task, *inquiry){
			"homotopy": func(tk *task.Task, q *inquiry) { byHomotopy(tk, q) },
			"lifting":  func(_ *task.Task, q *inquiry) { q.byDescent() },
		})
	}
}

// BenchmarkSection is for columnWork: it gives the guess beside the time.
func BenchmarkSection(b *testing.B) {
	for _, size := range [][2]int{{3, 4}, {3, 16}, {5, 2}, {7, 2}} {
		b.Run(fmt.Sprintf("%d unknowns, degree %d", size[0], size[1]), func(b *testing.B) {
			q := newInquiry(task.New(1, 1), fermat(size[0], size[1], false), Exact)
			for b.Loop() {
				q.size()
			}
			b.ReportMetric(float64(q.basisWork()), "guessed-ns/op")
		})
	}
}
