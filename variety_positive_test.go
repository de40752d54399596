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

func TestPositiveParts(t *testing.T) {
	for input, want := range map[string]string{
		lineGrassmannian(5):                               "[1 5 5]",
		"x+y-z-1\nx+2*y-z":                                "[]",
		"x^2-x*y+y^2":                                     "[]",
		"(x-2)^2+(y-2)^2-1/1000000":                       "[1]",
		"(x-2)^2+(y-2)^2+1/1000000":                       "[]",
		"(x-1)^2+(y-1)^2":                                 "[1]",
		"(x+y-1)^2":                                       "[1 2]",
		"(x+1)*(x-1)\n(x+1)*(y-t)":                        "[1]",   // a positive point inside the cell of a negative line
		"(y-1)^2 - x + t":                                 "[2 3]", // one ray ends where two real branches meet
		"(x-1)^2+(y-1)^2-t":                               "[1]",
		"(x-1)^2+(y-1)^2+t":                               "[]",
		"(x-1-t-t^2)^2-t^7":                               "[1]",
		"(x-1-t-t^2)^2+t^7":                               "[]",
		"(y^2-t)^2+t^3*x":                                 "[]",
		"x^2-2\ny^2-3\nz-x-y+3":                           "[1]",
		"x^2-2\ny^2-3\nz-x-y+315/100":                     "[]",
		"(x-2)^2+(y-2)^2+(z-2)^2-1\nx*y-z^2-1/10":         "[1]",
		"(x-2)^2+(y-2)^2+(z-2)^2-1\nx*y-z^2-9":            "[]",
		"t^3*(1+x^3+y^3)+t*(x+y+x^2+y^2+x^2*y+x*y^2)-x*y": "[6 6]",
	} {
		if got := fmt.Sprint(varietyWith(t, tropos.VarietyOptions{Positive: true}, input).FVector); got != want {
			t.Errorf("%q has the f-vector %s, not %s", input, got, want)
		}
	}
}

func TestAnUndecidedCellIsNamed(t *testing.T) {
	a, err := tropos.Variety(t.Context(), parse(t, "(x-t)*(x-t^2)*((x-2-t-t^2-t^3-t^4-t^5-t^6-t^7)^2 + t^15)"), tropos.VarietyOptions{Positive: true, Convention: tropos.Max})
	if !errors.As(err, new(*tropos.IncompleteError)) || len(a.Cells) != 2 || fmt.Sprint(a.Undecided) != "[{[[0]] [] [] 0}]" {
		t.Errorf("%+v, %v", a, err)
	}
}

// On the graph of some polynomials, the positive points are those at which their values are.
func TestPositivePartsOfGraphsHoldTheirPositivePoints(t *testing.T) {
	tk, inside, outside := task.New(1, 0), 0, 0
	for trial := range trials(30) {
		rng := rand.New(rand.NewPCG(uint64(trial), 20))
		// x_i = ±Π (u − c·t^k), with a different root in each factor.
		var roots [2][][2]int64
		lines, signs := []string{"base: t", "unknowns: u, x, y"}, [2]int64{1 - 2*rng.Int64N(2), 1 - 2*rng.Int64N(2)}
		for i, x := range []string{"x", "y"} {
			f := fmt.Sprintf("%s - (%d)", x, signs[i])
			for j := range 1 + rng.IntN(2) {
				root := [2]int64{(1 - 2*rng.Int64N(2)) * int64(2+4*j+2*i), rng.Int64N(3)}
				roots[i], f = append(roots[i], root), f+fmt.Sprintf("*(u - (%d)*t^%d)", root[0], root[1])
			}
			lines = append(lines, f)
		}
		cones := conesOver(tk, varietyWith(t, tropos.VarietyOptions{Positive: true}, lines...))
		// u = a·t^(k/2) for odd a meets every interval between the roots, and so every sign at that valuation.
		for k := int64(-1); k <= 5; k++ {
			point, positive := lattice.NewVector(2, k, 0, 0), false
			for a := int64(1); a <= 9; a += 2 {
				own := signs
				for i, list := range roots {
					var valuation int64
					for _, root := range list {
						if valuation += min(k, 2*root[1]); root[0] > 0 && (2*root[1] < k || 2*root[1] == k && root[0] > a) {
							own[i] = -own[i]
						}
					}
					point[2+i] = lattice.NewInt(valuation)
				}
				positive = positive || own == [2]int64{1, 1}
			}
			if positive != slices.ContainsFunc(cones, func(c *polyhedra.Cone) bool { return c.Contains(point) }) {
				t.Fatalf("%q: that %v is positive is %v", lines, point, positive)
			}
			if outside++; positive {
				inside, outside = inside+1, outside-1
			}
		}
	}
	if inside < 20 || outside < 20 {
		t.Errorf("only %d points were inside and %d outside", inside, outside)
	}
}

// The curves are near squares, so that most of their cells need modifications. Puiseux finds their points over x = a·t^k.
func TestPositivePartsOfCurvesAgreeWithTheirRealBranches(t *testing.T) {
	tk, agreed := task.New(1, 0), map[bool]int{}
	for trial := range trials(12) {
		rng := rand.New(rand.NewPCG(uint64(trial), 23))
		unknowns := []string{"x", "y"}
		curve := fmt.Sprintf("(y + %s)^2 + t*%s", sparsePolynomial(rng, unknowns[:1], 2, 1, 1), sparsePolynomial(rng, unknowns[:1], 2, 2, 3))
		cones := conesOver(tk, varietyWith(t, tropos.VarietyOptions{Positive: true}, "base: t", "unknowns: x, y", curve))
		// No vertex has such a first coordinate, so the signs over it do not depend on a.
		for _, k := range []int64{-17, -6, -1, 1, 4, 9, 13, 23} {
			fibre := strings.NewReplacer("x", fmt.Sprintf("(3*t^(%d))", k), "t", "(t^7)").Replace(curve)
			a, err := tropos.Puiseux(t.Context(), parse(t, "base: t", "unknowns: y", fibre), tropos.PuiseuxOptions{Torus: true, Precision: tropos.Precision{Terms: 1, Digits: 5}})
			if err != nil {
				t.Fatalf("%s: %v", fibre, err)
			}
			want := map[string]bool{}
			for _, b := range a.Branches {
				valuation := b.Series[0].Terms[0].Exponent[0]
				want[valuation] = want[valuation] || slices.ContainsFunc(b.Conjugates, func(c tropos.Conjugate) bool { return c.Real && c.Coefficients[0][0][0][0] != '-' })
			}
			for valuation, positive := range want {
				y, _ := new(big.Rat).SetString(valuation)
				point := lattice.NewVector(7*y.Denom().Int64(), k*y.Denom().Int64(), y.Num().Int64())
				if agreed[positive]++; positive != slices.ContainsFunc(cones, func(c *polyhedra.Cone) bool { return c.Contains(point) }) {
					t.Fatalf("%s: that %v is positive is %v", curve, point, positive)
				}
			}
		}
	}
	if agreed[true] < 10 || agreed[false] < 10 {
		t.Errorf("the points were %v", agreed)
	}
}

func TestPositivePartsOfAnyIdealAreComplexesInTheVariety(t *testing.T) {
	tk, cells := task.New(1, 0), 0
	for trial := range trials(40) {
		lines := drawIdeal(rand.New(rand.NewPCG(uint64(trial), 24)))
		a := varietyWith(t, tropos.VarietyOptions{Positive: true}, lines...)
		cones := conesOver(tk, a)
		if err := checkComplex(tk, cones); err != nil || !covers(tk, conesOver(tk, varietyWith(t, tropos.VarietyOptions{}, lines...)), cones) {
			t.Fatalf("%q leaves the variety, or: %v", lines, err)
		}
		if alone := varietyWith(t, tropos.VarietyOptions{Positive: true, Options: tropos.Options{Threads: 1}}, lines...); !reflect.DeepEqual(a, alone) {
			t.Fatalf("%q: one thread gives %+v, and not %+v", lines, alone, a)
		}
		cells += len(cones)
	}
	if cells < 10 {
		t.Errorf("there were only %d cells", cells)
	}
}
