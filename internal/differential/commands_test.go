package differential

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/corpus"
)

// weights holds multiplicities by their rays or points.
type weights map[string]int64

func ofRays(rays []tropos.Ray) weights {
	out := weights{}
	for _, r := range rays {
		out[fmt.Sprint(r.Direction)] += r.Multiplicity
	}
	return out
}

// ofFan returns the rays of a fan of dimension 1.
func ofFan(a *tropos.VarietyAnswer) weights {
	out := weights{}
	for _, cell := range a.Cells {
		for _, r := range cell.Rays {
			out[fmt.Sprint(a.Rays[r])] += cell.Multiplicity.Int64()
		}
		for _, line := range a.Lineality {
			opposite := make([]int64, len(line))
			for j, x := range line {
				opposite[j] = -x.Int64()
			}
			out[fmt.Sprint(line)] += cell.Multiplicity.Int64()
			out[fmt.Sprint(opposite)] += cell.Multiplicity.Int64()
		}
	}
	return out
}

func TestEachMethodOfCurveGivesTheVariety(t *testing.T) {
	compare(t, 27, func(n int) corpus.System { return corpus.Draw(n, 1, false, 0) }, func(c *trial) {
		variety := ask(c, tropos.Variety, tropos.VarietyOptions{})
		for _, method := range []tropos.Method{tropos.Auto, tropos.Exact, tropos.Numeric} {
			curve := ask(c, tropos.Curve, tropos.CurveOptions{Method: method})
			c.same(string(method)+": being a curve", curve != nil, variety.Dimension == 1)
			if curve != nil {
				c.same(string(method)+": rays", ofRays(curve.Rays), ofFan(variety))
			}
		}
	})
}

func TestPuiseuxHasTheVarietysValuations(t *testing.T) {
	compare(t, 27, func(n int) corpus.System { return corpus.Draw(n, 0, true, 0) }, func(c *trial) {
		variety := ask(c, tropos.Variety, tropos.VarietyOptions{})
		series := ask(c, tropos.Puiseux, tropos.PuiseuxOptions{Torus: true, Precision: tropos.Precision{Terms: 1}})
		c.same("being finite", series != nil, variety.Dimension <= 0)
		if series == nil {
			return
		}
		got, want := weights{}, weights{}
		for _, b := range series.Branches {
			got[fmt.Sprint(valuations(b))] += b.Solutions * b.Multiplicity
		}
		for _, cell := range variety.Cells {
			want[fmt.Sprint(variety.Vertices[cell.Vertices[0]])] += cell.Multiplicity.Int64()
		}
		c.same("valuations", got, want)
	})
}

func valuations(b tropos.Branch) (point []string) {
	for _, s := range b.Series {
		point = append(point, s.Terms[0].Exponent[0])
	}
	return point
}

// inside draws a point of a cell's relative interior.
func (c *trial) inside(a *tropos.VarietyAnswer, cell tropos.Cell, choices int64) tropos.Point {
	sum, total := make([]big.Rat, len(a.Unknowns)), new(big.Rat)
	add := func(vector any) (weight *big.Rat) {
		weight = big.NewRat(1+c.rng.Int64N(choices), 1)
		for j, text := range strings.Fields(strings.Trim(fmt.Sprint(vector), "[]")) {
			x, _ := new(big.Rat).SetString(text)
			sum[j].Add(&sum[j], x.Mul(x, weight))
		}
		return weight
	}
	for _, v := range cell.Vertices {
		total.Add(total, add(a.Vertices[v]))
	}
	for _, r := range cell.Rays {
		add(a.Rays[r])
	}
	for _, line := range a.Lineality {
		add(line)
	}
	var p tropos.Point
	for j := range sum {
		p.At = append(p.At, sum[j].Quo(&sum[j], total).RatString())
	}
	return p
}

func TestInitialAndLiftAgreeWithTheVarietysCells(t *testing.T) {
	compare(t, 36, func(n int) corpus.System { return corpus.Draw(n, 1+n%4/3, n%2 == 0, 0) }, func(c *trial) {
		variety := ask(c, tropos.Variety, tropos.VarietyOptions{})
		for k, i := range c.rng.Perm(len(variety.Cells))[:min(3, len(variety.Cells))] {
			point := c.inside(variety, variety.Cells[i], 50)
			c.same(fmt.Sprint("multiplicity at ", point.At), ask(c, tropos.Initial, tropos.InitialOptions{Point: point}).Multiplicity, variety.Cells[i].Multiplicity)
			if k > 0 {
				continue
			}
			point = c.inside(variety, variety.Cells[i], 1)
			lift := ask(c, tropos.Lift, tropos.LiftOptions{Point: point, Precision: tropos.Precision{Terms: 1}})
			if lift == nil {
				c.Fatalf("%v is in the variety, and does not lift", point.At)
			}
			c.same("valuations of the lift", valuations(lift.Branches[0]), point.At)
		}
	})
}

func TestAGeneralFibreHasTheCurveThatRealizeGivesMostOfThem(t *testing.T) {
	compare(t, 9, func(n int) corpus.System { return corpus.Draw(n, 1, false, 1) }, func(c *trial) {
		answer := ask(c, tropos.Realize, tropos.RealizeOptions{})
		kinds := slices.Concat(answer.Curves, answer.NoCurve)
		general := slices.IndexFunc(kinds, func(k tropos.FibreKind) bool { return len(k.Closure) == 0 })
		if general < 0 {
			c.Fatal("no kind of fibre is dense")
		}
		fibre := c.System
		fibre.Params, fibre.Equations = 0, strings.Split(strings.ReplaceAll(strings.Join(c.Equations, ","), "a", "(1234577/1013)"), ",")
		c.system = c.parse(fibre.String())
		variety := ask(c, tropos.Variety, tropos.VarietyOptions{})
		c.same("dimension", kinds[general].FibreDimension, variety.Dimension)
		if variety.Dimension == 1 {
			c.same("rays", ofRays(kinds[general].Rays), ofFan(variety))
		}
	})
}
