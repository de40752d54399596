package plot

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	maxDrawnTerms = 60
	samples       = 240
)

func (d *drawing) series(a *tropos.PuiseuxAnswer) {
	switch {
	case a.Centers != nil:
		task.GiveUp("it needs a single centre")
	case a.Prime != 0 || len(a.Params) > 0:
		task.GiveUp("series modulo a prime or with parameters have no real branches to draw")
	case len(a.Branches) == 0:
		task.GiveUp("there are no solutions")
	case len(a.Base) == 2:
		d.exponents(a)
	case len(a.Base) > 2:
		task.GiveUp("series in %d variables have none", len(a.Base))
	case len(a.Change) > 0:
		task.GiveUp("real branches need a base variable of the input's own; name it with --base")
	default:
		d.branches(a)
	}
}

// arc is a solution that is real on one side of the centre, as series in the distance from it.
type arc struct {
	branch int
	side   float64
	series [][]realTerm
}

type realTerm struct{ coefficient, exponent float64 }

func value(series []realTerm, distance float64) (y float64) {
	for _, t := range series {
		y += t.coefficient * math.Pow(distance, t.exponent)
	}
	return y
}

// realArcs finds the conjugates that are real to the right, and those that are so after t has gone half way round.
func realArcs(branches []tropos.Branch) (arcs []arc) {
	for i, b := range branches {
		for _, conjugate := range b.Conjugates {
			for _, side := range []float64{1, -1} {
				a, isReal := arc{branch: i + 1, side: side, series: make([][]realTerm, len(b.Series))}, true
				for j, s := range b.Series {
					for k, t := range s.Terms {
						z, q := conjugate.Coefficients[j][k], number(t.Exponent[0])
						c := complex(number(z[0]), number(z[1])) * cmplx.Rect(1, math.Pi*q*(1-side)/2)
						if size := cmplx.Abs(c); !(size > 1e-300 && size < 1e300) {
							outOfRange()
						}
						isReal = isReal && math.Abs(imag(c)) <= 1e-9*cmplx.Abs(c)
						a.series[j] = append(a.series[j], realTerm{real(c), q})
					}
				}
				if isReal {
					arcs = append(arcs, a)
				}
			}
		}
	}
	return arcs
}

// convergence guesses the radius within which the series hold, from the growth of their coefficients.
func convergence(arcs []arc) float64 {
	radius := math.Inf(1)
	for _, a := range arcs {
		for _, s := range a.series {
			if len(s) > 2 {
				first, last := s[min(1, len(s)-3)], s[len(s)-1]
				radius = min(radius, math.Pow(math.Abs(first.coefficient/last.coefficient), 1/(last.exponent-first.exponent)))
			}
		}
	}
	if radius > 1e-100 && radius < 1e100 {
		return radius
	}
	return 1
}

// branches draws each unknown against the base variable: the real curve, and over it the real series.
func (d *drawing) branches(a *tropos.PuiseuxAnswer) {
	base, center := a.Base[0], 0.0
	if exactCenter, isRational := new(big.Rat).SetString(a.Center); isRational {
		center, _ = exactCenter.Float64()
	} else if a.Center == "inf" {
		base = "1/" + base
	} else {
		task.GiveUp("real branches need a rational centre, or inf")
	}
	terms := 1
	for _, b := range a.Branches {
		for _, s := range b.Series {
			terms = min(maxDrawnTerms, max(terms, len(s.Terms)))
		}
	}
	decimal, err := tropos.Puiseux(d.ctx, d.system, tropos.PuiseuxOptions{
		Options: tropos.Options{Threads: 1}, Precision: tropos.Precision{Terms: terms, Digits: 15}, Center: a.Center, Torus: a.Torus,
	})
	if err != nil {
		task.Fail(err)
	}
	arcs := realArcs(decimal.Branches)
	if len(arcs) == 0 {
		task.GiveUp("no branch is real")
	}
	radius := 0.7 * convergence(arcs)
	for j, name := range a.Unknowns[:d.first(len(a.Unknowns), "unknowns")] {
		p := d.panel(fmt.Sprintf("Real branches at %s = %s", a.Base[0], strings.NewReplacer("inf", "∞", "-", "−").Replace(a.Center)),
			fmt.Sprintf("Dashed: the real series, up to term %d, numbered by branch.", terms), base, name)
		var core []Vec
		for _, arc := range arcs {
			for _, share := range []float64{0, 0.25, 0.5, 0.75, 1} {
				if y := value(arc.series[j], share*radius); math.Abs(y) < 1e100 {
					core = append(core, xy(center-radius, y), xy(center+radius, y))
				}
			}
		}
		if core == nil {
			outOfRange()
		}
		if bounds(core).size().Y == 0 {
			core = append(core, core[0].plus(xy(0, 1)), core[0].minus(xy(0, 1)))
		}
		p.frame(core, 0.2, 0)
		if e, err := d.eliminate(&a.Answer, a.Base[0], name); err != nil {
			d.note("the curve of %s is left out: %v", name, err)
		} else {
			p.Caption += " Grey: the real points of the curve's image in this plane."
			d.realCurve(p, e, a.Center == "inf")
		}
		for _, arc := range arcs {
			var path []Vec
			for i := range samples + 1 {
				share := float64(i) / samples
				distance := share * share * p.box.size().X / 2 // denser where a root is steep
				if y := value(arc.series[j], distance); math.Abs(y) < 1e100 {
					path = append(path, xy(center+arc.side*distance, y))
				}
			}
			p.add(approximation, path...)
			if path = slices.DeleteFunc(slices.Clone(path), func(v Vec) bool { return !p.box.holds(v) }); len(path) > 0 && len(arcs) <= 16 {
				p.label(fmt.Sprint(arc.branch), each([]int{17, 15, 19, 13, 10}, func(k int) Vec { return path[len(path)*k/20] })...)
			}
		}
	}
}

// realCurve joins the real roots over neighbouring values of the base variable, and halves the step where their
// number changes.
func (d *drawing) realCurve(p *Panel, e equations, inverted bool) {
	vanishes := !slices.ContainsFunc(slices.Concat(e...), func(t term) bool { return t.exponents[1] == 0 })
	fibre := func(x float64) (ys []float64) {
		d.tk.Poll()
		log := cmplx.Log(complex(x, 0))
		if inverted {
			log = -log
		}
		for _, w := range e.solve(1, [3]complex128{log}) {
			if math.Abs(math.Sin(imag(w))) < 1e-4 && real(w) < 200 {
				ys = append(ys, real(cmplx.Exp(w)))
			}
		}
		if vanishes {
			ys = append(ys, 0)
		}
		slices.Sort(ys)
		return ys
	}
	var paths [][]Vec
	flush := func() {
		for _, path := range paths {
			p.add(trace, path...)
		}
		paths = nil
	}
	var join func(x0, x1 float64, from, to []float64, depth int)
	join = func(x0, x1 float64, from, to []float64, depth int) {
		smooth := slices.EqualFunc(from, to, func(a, b float64) bool {
			low, high := p.box.low.Y, p.box.high.Y
			return math.Abs(min(high, max(low, a))-min(high, max(low, b))) < (high-low)/40
		})
		switch {
		case smooth:
			if paths == nil {
				paths = each(from, func(y float64) []Vec { return []Vec{xy(x0, y)} })
			}
			for k, y := range to {
				paths[k] = append(paths[k], xy(x1, y))
			}
		case depth == 0:
			flush()
		default:
			x := (x0 + x1) / 2
			between := fibre(x)
			join(x0, x, from, between, depth-1)
			join(x, x1, between, to, depth-1)
		}
	}
	// An irrational shift keeps every sample off the centre.
	step := p.box.size().X / samples
	x := p.box.low.X - step/math.Pi
	from := fibre(x)
	for range samples + 1 {
		to := fibre(x + step)
		join(x, x+step, from, to, 14)
		x, from = x+step, to
	}
	flush()
}
