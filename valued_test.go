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
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// drawOver is drawIdeal with a header such as "prime: 2". Some ideals are dense, so that sums cancel or carry, and some
// have a p-th power of x only.
func drawOver(rng *rand.Rand, header string, p int) []string {
	lines := drawIdeal(rng)
	if unknowns := strings.Split(strings.TrimPrefix(lines[1], "unknowns: "), ", "); rng.IntN(3) == 0 {
		lines = lines[:2]
		for i := range min(len(unknowns), 2+rng.IntN(2)) {
			lines = append(lines, sparsePolynomial(rng, unknowns, 7, 1+i%2, rng.IntN(2)))
		}
	}
	inseparable := p <= 3 && rng.IntN(5) == 0
	for i := 2; i < len(lines); i++ {
		if inseparable {
			lines[i] = strings.ReplaceAll(lines[i], "x", fmt.Sprint("x^", p))
		}
		if header == "valuation" {
			lines[i], lines[0] = strings.ReplaceAll(lines[i], "t", fmt.Sprint(p)), ""
		}
	}
	return append([]string{fmt.Sprintf("%s: %d", header, p)}, lines...)
}

func TestVarietyAgreesWithInitialOverEveryField(t *testing.T) {
	fields := []struct {
		header string
		p      int
	}{{"valuation", 2}, {"prime", 2}, {"valuation", 3}, {"prime", 3}, {"valuation", 2147483647}, {"prime", 251}, {"prime", 46349}}
	tk, outside, routes := task.New(1, 0), 0, map[string]bool{}
	for trial := range trials(140) {
		rng, field := rand.New(rand.NewPCG(uint64(trial), 19)), fields[trial%len(fields)]
		lines := drawOver(rng, field.header, field.p)
		system := parse(t, lines...)
		fail := func(err error) {
			if t.Helper(); err != nil {
				t.Fatalf("trial %d:\n%s\n%v", trial, strings.Join(lines, "\n"), err)
			}
		}
		a, err := tropos.Variety(t.Context(), system, tropos.VarietyOptions{})
		fail(err)
		plain, err := tropos.Variety(t.Context(), system, tropos.VarietyOptions{Options: tropos.Options{Threads: 1, Seed: 1}, Symmetry: "none"})
		fail(err)
		plain.Symmetries, plain.Orbits, plain.Checks = a.Symmetries, a.Orbits, a.Checks
		if !reflect.DeepEqual(a, plain) {
			fail(fmt.Errorf("symmetry, threads or the seed changed\n%+v\ninto\n%+v", a, plain))
		}
		cones := conesOver(tk, a)
		fail(checkComplex(tk, cones))
		rejected, err := checkAgainstInitial(t, rng, system, a, cones)
		fail(err)
		outside, routes[field.header+" "+a.Route] = outside+rejected, true
	}
	if outside < 500 || len(routes) < 14 {
		t.Errorf("only %d points were rejected, and the routes were %v", outside, routes)
	}
}

// A point whose coordinates are polynomials in a root r of r^e = p has known valuations, also where p divides e.
func TestPlantedPointsHaveTheirValuationsInTheVariety(t *testing.T) {
	tk := task.New(1, 0)
	for trial := range trials(24) {
		rng := rand.New(rand.NewPCG(uint64(trial), 20))
		p, e := 2+trial%2, 1+rng.IntN(4)
		lines, point := []string{"unknowns: r, x, y, z"}, lattice.NewVector(e, 1)
		vanishing := []string{fmt.Sprintf("(r^%d - %d)", e, p)}
		for _, name := range []string{"x", "y", "z"} {
			order := rng.IntN(4)
			vanishing = append(vanishing, fmt.Sprintf("(%s - r^%d*(1 + %d*r))", name, order, rng.IntN(3)))
			point = append(point, lattice.NewInt(int64(order)))
		}
		for i := range 2 + rng.IntN(2) {
			lines = append(lines, fmt.Sprintf("%s + %d*%s + %d*%s", vanishing[1+i], 1+rng.IntN(8), vanishing[0], 1+rng.IntN(8), vanishing[1+(i+1)%3]))
		}
		a, err := tropos.Variety(t.Context(), parse(t, lines...), tropos.VarietyOptions{Valuation: uint64(p)})
		if err != nil || !slices.ContainsFunc(conesOver(tk, a), func(c *polyhedra.Cone) bool { return c.Contains(point) }) {
			t.Errorf("%q at %d: %v, or no cell holds %v", lines, p, err, point)
		}
	}
}

func TestKnownVarietiesOverOtherFields(t *testing.T) {
	for _, c := range []struct{ input, route, want string }{
		// The difference 4y + z + 8 has valuations that no coefficient of the input has.
		{"valuation: 2\nx + y + z + 1\nx + 5*y + 2*z + 9", "projections", "[[0 1 3] [0 0 2]] [2 5] [1 1 1 1 1]"},
		{"valuation: 3\nx^9 - 1\ny - x + 1", "", "[[0 1/6] [0 1/2]] [2] [6 2]"},
		{"valuation: 2\nx - 2^1000*y\nx + y + z\n(x + y)*(z - 2^999) + x + y + z", "", "[[1999 999 999]] [1] [1]"},
		{"prime: 2\nx^2 + y^2 + 1\nz^2 + x^2 + t", "", ""},
		{"prime: 2\ngrassmannian(2, 5)", "walk", "[[0 0 0 0 0 0 0 0 0 0]] [1 10 15] [1 1 1 1 1 1 1 1 1 1 1 1 1 1 1]"},
		{"valuation: 2\ngrassmannian(2, 6)", "good reduction", ""},
		// Two planes that meet in a point.
		{"prime: 2\n(x + y + 1)*(x + z + 1)\n(x + y + 1)*(y + w + 1)\n(z + w + 1)*(x + z + 1)\n(z + w + 1)*(y + w + 1)", "unmixed parts", ""},
	} {
		system := parse(t, c.input)
		a, err := tropos.Variety(t.Context(), system, tropos.VarietyOptions{})
		if err != nil {
			t.Fatalf("%q: %v", c.input, err)
		}
		var multiplicities []*big.Int
		for _, cell := range a.Cells {
			multiplicities = append(multiplicities, cell.Multiplicity)
		}
		if got := fmt.Sprint(a.Vertices, a.FVector, multiplicities); c.want != "" && got != c.want || !strings.Contains(a.Route, c.route) {
			t.Errorf("%q: %s by %s", c.input, got, a.Route)
		}
		if _, err := checkAgainstInitial(t, rand.New(rand.NewPCG(1, 1)), system, a, conesOver(task.New(1, 0), a)); err != nil {
			t.Errorf("%q: %v", c.input, err)
		}
	}
}

// Speyer and Sturmfels, "The tropical Grassmannian", Section 7.
func TestTheFanoPointNeedsCharacteristicTwo(t *testing.T) {
	var point tropos.Point
	for i := 1; i <= 7; i++ {
		for j := i + 1; j <= 7; j++ {
			for k := j + 1; k <= 7; k++ {
				point.At = append(point.At, map[bool]string{true: "1", false: "0"}[i^j == k])
			}
		}
	}
	for _, p := range []uint64{2, 3} {
		a, err := tropos.Initial(t.Context(), parse(t, "grassmannian(3, 7)"), tropos.InitialOptions{Point: point, Prime: p})
		if err != nil || *a.InVariety != (p == 2) {
			t.Errorf("modulo %d: %v, or the point is taken for what it is not", p, err)
		}
	}
}

func TestCurvesInCharacteristicPAreTheirVarieties(t *testing.T) {
	curves := 0
	for trial := range trials(40) {
		rng, p := rand.New(rand.NewPCG(uint64(trial), 21)), []uint64{2, 3, 7, 2147483647}[trial%4]
		unknowns := []string{"x", "y", "z"}
		lines := []string{"unknowns: x, y, z", sparsePolynomial(rng, unknowns, 5, 3, 0), sparsePolynomial(rng, unknowns, 5, 2, 0)}
		system := parse(t, strings.ReplaceAll(strings.Join(lines, "\n"), "*t^0", ""))
		v, err := tropos.Variety(t.Context(), system, tropos.VarietyOptions{Prime: p})
		if err != nil {
			t.Fatal(err)
		}
		c, err := tropos.Curve(t.Context(), system, tropos.CurveOptions{Prime: p})
		if (v.Dimension != 1) != errors.As(err, new(*tropos.InapplicableError)) || v.Dimension == 1 && err != nil {
			t.Fatalf("%q modulo %d: the dimension is %d, and curve says %v", lines, p, v.Dimension, err)
		}
		for i := 0; err == nil && i < len(c.Rays); i++ {
			point := polyhedra.Homogenize(1, lattice.NewVector(c.Rays[i].Direction...))
			a, err := tropos.Initial(t.Context(), system, tropos.InitialOptions{Point: pointAt(point), Prime: p})
			if err != nil || a.Multiplicity.Int64() != c.Rays[i].Multiplicity || len(c.Rays) != len(v.Cells)+len(v.Lineality) {
				t.Fatalf("%q modulo %d: %v, or the rays %v are wrong", lines, p, err, c.Rays)
			}
			curves++
		}
	}
	if curves < 50 {
		t.Errorf("only %d rays were compared", curves)
	}
}

func TestABasisInCharacteristicTwoLacksTheNonFanoPoints(t *testing.T) {
	system := parse(t, "d - a - b", "e - a - 1", "f - b - 1", "c - a - b - 1")
	b, err := tropos.Basis(t.Context(), system, tropos.BasisOptions{Prime: 2})
	if err != nil || *b.IsBasis {
		t.Fatalf("%+v, %v", b, err)
	}
	for p, want := range map[uint64]bool{2: false, 3: true} {
		point := tropos.Point{At: []string{"0", "0", "0", "1", "1", "0"}}
		if a, err := tropos.Initial(t.Context(), system, tropos.InitialOptions{Point: point, Prime: p}); err != nil || *a.InVariety != want {
			t.Errorf("modulo %d: %+v, %v", p, a, err)
		}
	}
	if again, err := tropos.Basis(t.Context(), parse(t, b.Basis...), tropos.BasisOptions{Prime: 2}); err != nil || !*again.IsBasis {
		t.Errorf("%q is no basis: %v", b.Basis, err)
	}
}

// Small values are the likeliest to be special, so they test the conditions best.
func TestParametersPutToNumbersGiveTheAnswerForThose(t *testing.T) {
	tk, compared, excluded := task.New(1, 0), 0, 0
	for trial := range trials(30) {
		rng := rand.New(rand.NewPCG(uint64(trial), 22))
		family, names := polytest.RandomFamily(rng, 4, 2, 2+trial%2, 4, 2), "t, x, y, z, a, b"
		header := "base: t\nunknowns: x, y, z\n"
		if trial%3 > 0 {
			family = poly.Each(family, func(g poly.Q) poly.Q { return poly.Evaluate(g, []int{0}, []*big.Rat{big.NewRat(1, 1)}) })
		}
		written := func(polys []poly.Q) string { return strings.ReplaceAll(polytest.Format(names, polys), ",", "\n") }
		system := parse(t, header+"params: a, b", written(family))
		general, err := tropos.Variety(t.Context(), system, tropos.VarietyOptions{})
		if err != nil {
			t.Fatalf("%s: %v", written(family), err)
		}
		cones, at := conesOver(tk, general), tropos.InitialOptions{Point: pointAt(lattice.NewVector(1, rng.IntN(2), rng.IntN(2), 0))}
		initial, err := tropos.Initial(t.Context(), system, at)
		if err != nil {
			t.Fatalf("%s: %v", written(family), err)
		}
		for range 4 {
			values := []*big.Rat{big.NewRat(rng.Int64N(5)-2, 1), big.NewRat(rng.Int64N(5)-2, 1)}
			put := func(g poly.Q) poly.Q { return poly.Evaluate(g, []int{4, 5}, values) }
			allowed := func(assumes []string) bool {
				return !slices.ContainsFunc(assumes, func(text string) bool { return put(polytest.Parse(names, text)[0]).Len() == 0 })
			}
			member := parse(t, header, written(poly.Each(family, put)))
			if own, err := tropos.Initial(t.Context(), member, at); err != nil || allowed(initial.Assumes) && !sameInitial(own, initial, values) {
				t.Fatalf("%s at %v, for %v: %v, or %+v is not %+v", written(family), at.At, values, err, own, initial)
			}
			if !allowed(general.Assumes) {
				excluded++
				continue
			}
			if _, err := checkAgainstInitial(t, rng, member, general, cones); err != nil {
				t.Fatalf("%s for %v, assuming %q: %v", written(family), values, general.Assumes, err)
			}
			compared++
		}
	}
	if compared < 40 || excluded < 10 {
		t.Errorf("%d members were compared and %d excluded", compared, excluded)
	}
}

// sameInitial compares a member's answer with the general one, whose generators are read with numbers for a and b.
func sameInitial(own, general *tropos.InitialAnswer, values []*big.Rat) bool {
	put := strings.NewReplacer("a", "("+values[0].RatString()+")", "b", "("+values[1].RatString()+")")
	return *own.InVariety == *general.InVariety && fmt.Sprint(own.Multiplicity) == fmt.Sprint(general.Multiplicity) &&
		slices.EqualFunc(own.Generators, general.Generators, func(f, g string) bool {
			return poly.Equal(poly.Collect(polytest.Parse("x, y, z", f)[0]), poly.Collect(polytest.Parse("x, y, z", put.Replace(g))[0]))
		})
}

func TestBadFieldsAreRefused(t *testing.T) {
	for _, c := range []struct {
		input            string
		prime, valuation uint64
		cause            string
	}{
		{"x + y + 1", 0, 6, "6 is not prime"},
		{"x + y + 1", 1, 0, "1 is not prime"},
		{"x + y + 1", 1 << 31, 0, "limit"},
		{"x + y + 1", 3, 2, "needs characteristic 0"},
		{"x + y + t", 0, 2, "no base variable"},
		{"x/6 + y + 1", 3, 0, "divides a denominator"},
		{"x/(2*y + 2) + 1", 2, 0, "divides a denominator"},
		{"x + sqrt(2)*y + 1", 0, 2, "only rational coefficients"},
		{"params: a\nx + a*y + 1", 0, 2, "over Q only"},
	} {
		_, err := tropos.Variety(t.Context(), parse(t, c.input), tropos.VarietyOptions{Prime: c.prime, Valuation: c.valuation})
		if !errors.As(err, new(*tropos.InputError)) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%+v: %v", c, err)
		}
	}
	_, err := tropos.Curve(t.Context(), parse(t, "x + y + 1"), tropos.CurveOptions{Prime: 5, Method: tropos.Numeric})
	if !errors.As(err, new(*tropos.InputError)) || !strings.Contains(err.Error(), "numerical method") {
		t.Errorf("the numerical method modulo 5: %v", err)
	}
}

// BenchmarkFields has each ideal over the rationals first. With a p-adic valuation, 2 stands for t.
func BenchmarkFields(b *testing.B) {
	for _, c := range []struct{ name, input string }{
		{"conic", "x*y + t*x*z + t^2*y*z + t*x + y + t^3\nx + t*y + z + 1 + t^2"},
		{"quartic", "x^2 + t*y^2 + t^3*z^2 + x*y + t*y*z + z + t^2*x + t\nt^2*x^2 + y^2 + t*z^2 + x*z + t*y + x + z + t^3"},
		{"surface", "x + y + z + u + 1\nx + (1 + t)*y + t^2*z^2 + (1 + t^2)*u + t"},
		{"points", "x^3 + t*y*z + y + t^2*x + 1\ny^3 + x*z + t*z + x + t\nz^3 + t^2*x*y + y + z + 1"},
		{"grassmannian", "grassmannian(2, 6)"},
		{"minors", "minors(3, matrix(m, 3, 4))"},
	} {
		for _, field := range []string{"prime: 0", "prime: 2", "valuation: 2"} {
			input := c.input
			if field == "valuation: 2" && !strings.Contains(input, "matrix") {
				input = strings.ReplaceAll(input, "t", "2")
			}
			system := parse(b, strings.TrimSuffix(field, "prime: 0"), input)
			b.Run(c.name+"/"+strings.ReplaceAll(field, ": ", "="), func(b *testing.B) {
				for b.Loop() {
					if _, err := tropos.Variety(b.Context(), system, tropos.VarietyOptions{Options: tropos.Options{Threads: 1}}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
