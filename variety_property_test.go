package tropos_test

import (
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

// sparsePolynomial draws terms in the unknowns, with powers of t up to valued.
func sparsePolynomial(rng *rand.Rand, unknowns []string, terms, degree, valued int) string {
	text := "(0"
	for range terms {
		text += fmt.Sprintf("%+d*t^%d", []int{1, 1, -1, 2, -3}[rng.IntN(5)], rng.IntN(valued+1))
		for range rng.IntN(degree + 1) {
			text += "*" + unknowns[rng.IntN(len(unknowns))]
		}
	}
	return text + ")"
}

// drawIdeal draws a few sparse equations, or the product of two such ideals, which may be one and the same.
func drawIdeal(rng *rand.Rand) []string {
	unknowns, valued := []string{"x", "y", "z", "w"}[:2+rng.IntN(3)], rng.IntN(2)*2
	draw := func(terms int) (list []string) {
		for range 1 + rng.IntN(len(unknowns)-rng.IntN(2)) {
			list = append(list, sparsePolynomial(rng, unknowns, 2+rng.IntN(terms-1), 2, valued))
		}
		return list
	}
	header := []string{"base: t", "unknowns: " + strings.Join(unknowns, ", ")}
	if rng.IntN(2) == 0 {
		return append(header, draw(4)...)
	}
	first, second := draw(3), draw(3)
	if rng.IntN(6) == 0 {
		second = first
	}
	for _, f := range first {
		for _, g := range second {
			header = append(header, f+"*"+g)
		}
	}
	return header
}

// conesOver returns the cone over each cell of an answer.
func conesOver(tk *task.Task, a *tropos.VarietyAnswer) []*polyhedra.Cone {
	direction := func(v []*big.Int) lattice.Vector { return polyhedra.Homogenize(0, lattice.VectorFromBig(v)) }
	var lines []lattice.Vector
	for _, line := range a.Lineality {
		lines = append(lines, direction(line))
	}
	var cones []*polyhedra.Cone
	for _, c := range a.Cells {
		var rays []lattice.Vector
		for _, v := range c.Vertices {
			vertex := lattice.Unit(1+len(a.Unknowns), 0)
			for j, text := range a.Vertices[v] {
				x, _ := new(big.Rat).SetString(text)
				vertex = lattice.Combine(lattice.FromBig(x.Denom()), vertex, vertex[0].Mul(lattice.FromBig(x.Num())), lattice.Unit(len(vertex), 1+j))
			}
			rays = append(rays, vertex.Primitive())
		}
		for _, r := range c.Rays {
			rays = append(rays, direction(a.Rays[r]))
		}
		cones = append(cones, polyhedra.FromGenerators(tk, 1+len(a.Unknowns), rays, lines))
	}
	return cones
}

func pointAt(v lattice.Vector) tropos.Point {
	var p tropos.Point
	for _, x := range v[1:] {
		p.At = append(p.At, new(big.Rat).SetFrac(x.Big(), v[0].Big()).RatString())
	}
	return p
}

// combinationOf draws a combination of a cone's generators whose coefficients at the rays start from least.
func combinationOf(rng *rand.Rand, c *polyhedra.Cone, least, choices int64) lattice.Vector {
	v := make(lattice.Vector, c.Ambient)
	for _, r := range slices.Concat(c.Rays, c.Lines) {
		v = v.Add(r.Scale(lattice.NewInt(least + rng.Int64N(choices))))
	}
	return v
}

// checkComplex checks that two cells meet in a proper face of both, if at all.
func checkComplex(tk *task.Task, cones []*polyhedra.Cone) error {
	for i, c := range cones {
		for j, other := range cones {
			common := c.Intersect(tk, other)
			point := common.Interior()
			if i == j || point[0].Sign() == 0 {
				continue
			}
			tight := slices.DeleteFunc(slices.Clone(c.Facets), func(f lattice.Vector) bool { return f.Dot(point).Sign() != 0 })
			if len(tight) == 0 || slices.ContainsFunc(c.Cut(tk, nil, tight).Rays, func(r lattice.Vector) bool { return !other.Contains(r) }) {
				return fmt.Errorf("cell %d does not meet cell %d in a proper face", j, i)
			}
		}
	}
	return nil
}

// checkAgainstInitial compares an answer with Initial at points inside cells, beside them and anywhere.
func checkAgainstInitial(t *testing.T, rng *rand.Rand, system *tropos.System, a *tropos.VarietyAnswer, cones []*polyhedra.Cone) (outside int, err error) {
	var points []lattice.Vector
	for i, c := range cones {
		inside := combinationOf(rng, c, 1, 1000)
		if got, err := tropos.Initial(t.Context(), system, tropos.InitialOptions{Point: pointAt(inside)}); err != nil {
			return 0, err
		} else if got.Multiplicity == nil || got.Multiplicity.Cmp(a.Cells[i].Multiplicity) != 0 {
			return 0, fmt.Errorf("initial gives cell %d the multiplicity %v, at %v", i, got.Multiplicity, got.At)
		}
		points = append(points, combinationOf(rng, c, -1, 4))
	}
	for range 8 {
		v := lattice.NewVector(1)
		for range a.Unknowns {
			v = append(v, lattice.NewInt(rng.Int64N(5)-2))
		}
		points = append(points, v)
	}
	for _, v := range slices.DeleteFunc(points, func(v lattice.Vector) bool { return v[0].Sign() <= 0 }) {
		got, err := tropos.Initial(t.Context(), system, tropos.InitialOptions{Point: pointAt(v)})
		if err != nil {
			return 0, err
		}
		if *got.InVariety != slices.ContainsFunc(cones, func(c *polyhedra.Cone) bool { return c.Contains(v) }) {
			return 0, fmt.Errorf("initial says %v at %v", *got.InVariety, got.At)
		}
		if !*got.InVariety {
			outside++
		}
	}
	return outside, nil
}

func TestVarietyAgreesWithInitialAndLift(t *testing.T) {
	tk, lifted, outside := task.New(1, 0), 0, 0
	for trial := range trials(120) {
		rng := rand.New(rand.NewPCG(uint64(trial), 4))
		lines := drawIdeal(rng)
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
		if outside += rejected; len(cones) > 0 && trial < 120 {
			options := tropos.LiftOptions{Point: pointAt(cones[rng.IntN(len(cones))].Interior()), Precision: tropos.Precision{Terms: 1}}
			lift, err := tropos.Lift(t.Context(), system, options)
			fail(err)
			for j, series := range lift.Branches[0].Series {
				if series.Terms[0].Exponent[0] != options.At[j] {
					fail(fmt.Errorf("the lift of %v starts with %v", options.At, series.Terms[0]))
				}
			}
			lifted++
		}
	}
	if lifted < 50 || outside < 500 {
		t.Errorf("only %d points were lifted and %d rejected", lifted, outside)
	}
}
