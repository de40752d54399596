package plot

import (
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/run/task"
)

const maxDots = 20000

// exponents draws those of each series in two variables, inside its cone.
func (d *drawing) exponents(a *tropos.PuiseuxAnswer) {
	var titles []string
	var all []tropos.Series
	for i, b := range a.Branches {
		for j, s := range b.Series {
			if len(s.Terms) > 0 {
				titles, all = append(titles, fmt.Sprintf("Exponents of %s on branch %d", a.Unknowns[j], i+1)), append(all, s)
			}
		}
	}
	if all == nil {
		task.GiveUp("every series is 0")
	}
	for i, s := range all[:d.first(len(all), "series")] {
		if len(s.Terms) > maxDots {
			task.GiveUp("its %d terms pass the limit of %d", len(s.Terms), maxDots)
		}
		caption := "The series is finite."
		if s.Error != nil {
			caption = "The shaded cone holds every exponent of the whole series."
			if len(s.Cone) == 1 {
				caption = "The ray holds every exponent of the whole series."
			}
		}
		omega := strings.NewReplacer("sqrt(", "√", ")", "", "-", "−", "*", "").Replace(strings.Join(a.Omega, ", "))
		p := d.panel(titles[i], fmt.Sprintf("%s Numbers give the order of the first terms for ω = (%s).", caption, omega), "exponent of "+a.Base[0], "exponent of "+a.Base[1])
		points := each(s.Terms, func(t tropos.Term) Vec { return xy(number(t.Exponent[0]), number(t.Exponent[1])) })
		p.square, p.lattice = true, true
		p.frame(points, 0.15, 1)
		if s.Error != nil {
			far := 2 * p.box.size().X
			tips := each(s.Cone, func(ray []int64) Vec {
				v := xy(float64(ray[0]), float64(ray[1]))
				return v.times(far / v.norm())
			})
			if len(tips) == 2 {
				bisector := tips[0].plus(tips[1])
				p.add(region, each([]Vec{{}, tips[0], bisector.times(far / bisector.norm()), tips[1]}, points[0].plus)...)
			}
			for _, tip := range tips {
				p.add(crease, points[0], points[0].plus(tip))
			}
		}
		p.add(dot, points...)
		for k, point := range points[:min(len(points), 8)] {
			p.label(fmt.Sprint(k+1), point)
		}
	}
}

// solutions draws each coordinate in the complex plane.
func (d *drawing) solutions(a *tropos.SolveAnswer) {
	switch {
	case a.Classes != nil:
		task.GiveUp("exact classes are not drawn, only solutions in decimals")
	case len(a.Solutions) == 0:
		task.GiveUp("there are no isolated solutions")
	case len(a.Solutions) > maxDots:
		task.GiveUp("its %d solutions pass the limit of %d", len(a.Solutions), maxDots)
	}
	for j, name := range a.Unknowns[:d.first(len(a.Unknowns), "unknowns")] {
		p := d.panel("Solutions: the coordinate "+name, "Filled: real solutions. Open: the others.", "Re "+name, "Im "+name)
		points := each(a.Solutions, func(s tropos.Solution) Vec { return xy(number(s.Point[j][0].String()), number(s.Point[j][1].String())) })
		p.square = true
		if size := bounds(points).size().norm(); size > 1e-9*points[0].norm() {
			p.frame(points, 0.12, 0)
		} else {
			p.frame(points, 0, max(1, points[0].norm()))
		}
		p.add(guide, xy(p.box.low.X, 0), xy(p.box.high.X, 0))
		p.add(guide, xy(0, p.box.low.Y), xy(0, p.box.high.Y))
		// Solutions may share a coordinate, and would then hide each other.
		counts, cell := map[Vec]int64{}, p.box.size().X*1e-9
		key := func(v Vec) Vec { return xy(math.Round(v.X/cell), math.Round(v.Y/cell)) }
		for _, style := range []Style{ring, dot} {
			for i, s := range a.Solutions {
				if s.Real == (style == dot) {
					p.Shapes = append(p.Shapes, Shape{Style: style, Points: points[i : i+1], small: len(points) > 60})
					counts[key(points[i])] += s.Multiplicity
				}
			}
		}
		for _, point := range points {
			if n := counts[key(point)]; n > 1 {
				p.Labels, counts[key(point)] = append(p.Labels, Label{Text: fmt.Sprint(n), At: []Vec{point}, Weight: true}), 0
			}
		}
		if p.Labels != nil {
			p.Caption += " Bold numbers count the solutions on one mark, with multiplicity."
		}
	}
}

// knot draws the Newton polygon with each side's slope.
func (d *drawing) knot(a *tropos.KnotAnswer) {
	if len(a.Edges) == 0 {
		task.GiveUp("the curve maps to points, so the polygon has no sides")
	}
	title := "Newton polygon"
	if a.Name != "" {
		title += " of " + a.Name
	}
	if a.Mirror {
		title += ", mirrored"
	}
	if !a.Whole {
		title += ", from one triangulation"
	}
	p := d.panel(title, "Each side is marked with its boundary slope.")
	corners := each(a.Polygon, func(v [2]int64) Vec { return xy(float64(v[0]), float64(v[1])) })
	p.polygons([][]Vec{corners}, []string{"m", "l"})
	for i, from := range a.Polygon {
		next := (i + 1) % len(corners)
		slope := "∞"
		if to := a.Polygon[next]; to[1] != from[1] {
			slope = big.NewRat(to[0]-from[0], to[1]-from[1]).RatString()
		}
		p.label(slope, middle(corners[i], corners[next])...)
		p.Labels[i].Weight = true
	}
}
