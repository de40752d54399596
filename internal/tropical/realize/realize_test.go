package realize

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
)

func parse(unknowns, params string, polynomials ...string) *Family {
	return NewFamily(task.New(1, 0), parseIdeal(unknowns, params, polynomials...))
}

func parseIdeal(unknowns, params string, polynomials ...string) domain.Ideal {
	ring := domain.Domain{Unknowns: 1 + strings.Count(unknowns, ","), Params: 1 + strings.Count(params, ",")}
	return domain.Ideal{Domain: ring, Generators: polytest.Parse(unknowns+","+params, polynomials...)}
}

func ray(multiplicity int64, direction ...int64) curve.Ray {
	return curve.Ray{Direction: direction, Multiplicity: multiplicity}
}

func (family *Family) closureOf(rays []curve.Ray) []poly.Q {
	return family.Closure(family.Realize(rays, false, func(Locus) {}).Components)
}

func TestClosuresAgreeWithThePapersAlgorithm(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	directions := [][]int64{{1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {-1, -1, -1}, {1, 1, 1}, {2, 1, 1}}
	dimensions := map[int]int{}
	for trial := range 240 {
		n := 2 + trial%3/2
		family := NewFamily(task.New(1, 0), domain.Ideal{
			Domain: domain.Domain{Unknowns: n, Params: 2}, Generators: polytest.RandomFamily(rng, n, 2, n-1+trial%16/15, 13-3*n, 2),
		})
		rays := []curve.Ray{ray(1+rng.Int64N(4)/3, directions[rng.IntN(6)][:n]...), ray(1, directions[rng.IntN(4)][:n]...)}[:1+trial%5/4]
		var want []poly.Q
		if err := task.Catch(func() { want = paperClosure(family, rays, 3000) }); errors.As(err, new(*task.GaveUpError)) {
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		components := family.Realize(rays, false, func(Locus) {}).Components
		if got := family.Closure(components); !slices.EqualFunc(got, want, poly.Equal) {
			t.Fatalf("%s with %v: %s, but the paper finds %s", polytest.Format(strings.Join([]string{"x", "y", "z"}[:n], ",")+",a,b", family.generators),
				rays, polytest.Format("a,b", got), polytest.Format("a,b", want))
		}
		for _, prime := range components {
			dimensions[prime.Dimension]++
		}
	}
	if min(dimensions[0], dimensions[1], dimensions[2]) < 3 {
		t.Errorf("too few loci of some dimension were compared: %v", dimensions)
	}
}

// Example 2.2: the first pass of Algorithm 2.3 leaves c1 = 0, and the second the origin, whose fibre is a surface.
func TestFirstShrinkingOfTheBase(t *testing.T) {
	family := parse("x, y", "c1, c2", "c2*x^2 + c2*x*y + c1")
	judge, prime := family.hasRay(ray(1, 1, 0)), family.base
	for _, want := range []string{"c1", "c2, c1"} {
		verdict := judge(prime)
		if prime = verdict.exceptions()[0]; !verdict.vacuous || polytest.Format("c1, c2", prime.Basis) != want {
			t.Fatalf("the base shrinks to %s, not %s", polytest.Format("c1, c2", prime.Basis), want)
		}
	}
	if !judge(prime).holds || family.atMostCurve(nil)(prime).holds {
		t.Error("the fibre over the origin has the ray, and is no curve")
	}
}

func TestTransversalMakesABasis(t *testing.T) {
	for _, direction := range [][]int64{{1}, {0, -1}, {2, 3}, {-5, 3}, {6, 10, 15}, {0, 35, -21, 15}, {999999937, 999999929, 0}} {
		r := directionOf(ray(1, direction...))
		if index := lattice.Index(len(r), append(transversal(task.New(1, 0), r), r)); !index.IsOne() {
			t.Errorf("%v and its transversal span a lattice of index %v", direction, index)
		}
	}
}

// BenchmarkRealize races the paper's algorithm, which finds only the closure. Cuspidal cubics are the largest of
// these families that it finishes in seconds, so it is left out of the later ones.
func BenchmarkRealize(b *testing.B) {
	for _, c := range []struct {
		name, params, equations string
		rays                    []curve.Ray
		paper                   bool
	}{
		{"conics", "c0,c1,c2,c3,c4,c5", "x + y + z + 1; c0 + c1*x + c2*y + c3*x^2 + c4*x*y + c5*y^2", []curve.Ray{ray(1, 1, 2, 0), ray(1, 0, 1, 1)}, true},
		{"cuspidal cubics", "c0,c1,c2,c3,c4,c5,c6,c7,c8,c9", "x + y + z + 1; c0 + c1*x + c2*y + c3*x^2 + c4*x*y + c5*y^2 + c6*x^3 + c7*x^2*y + c8*x*y^2 + c9*y^3", []curve.Ray{ray(1, 2, 3, 0), ray(1, 1, 0, 1)}, true},
		{"common root", "a,b,c,d", "y - x^2 - a*x - b; z - x^2 - c*x - d", []curve.Ray{ray(1, 0, 1, 1)}, false},
		{"two common roots", "a,b,c,d,e,f", "y - x^3 - a*x^2 - b*x - c; z - x^3 - d*x^2 - e*x - f", []curve.Ray{ray(2, 0, 1, 1)}, false},
	} {
		run := func(method string, closure func(*Family, []curve.Ray) []poly.Q) {
			b.Run(fmt.Sprint(c.name, "/", method), func(b *testing.B) {
				for b.Loop() {
					closure(parse("x, y, z", c.params, c.equations), c.rays)
				}
			})
		}
		run("tropos", (*Family).closureOf)
		if c.paper {
			run("paper", func(family *Family, rays []curve.Ray) []poly.Q { return paperClosure(family, rays, 1<<30) })
		}
	}
}
