package plot

// Over a circle |x| = r, the k-th smallest |y| moves continuously, so its range is an interval of the amoeba. As r
// varies these intervals sweep out a band. The bands of both directions cover the amoeba, thin tentacles included.

import (
	"fmt"
	"math"
	"slices"

	"github.com/tropos/tropos"
)

const circles, angles = 130, 32

// amoeba draws Log of the curve, scaled so that it shrinks to the tropical curve as t goes to 0.
func (d *drawing) amoeba(p *Panel, c *complexOfCells) {
	t := d.Amoeba
	d.Amoeba = 0
	if a := c.source; a.Prime != 0 || a.Valuation != 0 || len(a.Params) > 0 {
		d.note("the amoeba is left out: it needs complex coefficients, and no p-adic valuation")
		return
	}
	e, err := d.eliminate(c.source, slices.Concat(c.names, c.source.Base)...)
	if err != nil {
		d.note("the amoeba is left out: %v", err)
		return
	}
	unit, sign := math.Log(t), ""
	if c.convention == tropos.Max {
		unit, sign = -unit, "−"
	}
	base := append(slices.Clone(c.source.Base), "t")[0]
	p.Caption += fmt.Sprintf(" Shaded: the amoeba, %slog |·| / log %s at %s\u00a0=\u00a0%v.", sign, base, base, t)
	low, size := p.box.low, p.box.size()
	for v := range 2 {
		place := func(along, across float64) Vec { return []Vec{xy(along, across), xy(across, along)}[v] }
		var lower, upper [][]Vec
		flush := func() {
			for k := range lower {
				slices.Reverse(upper[k])
				p.add(shade, slices.Concat(lower[k], upper[k])...)
			}
		}
		for i := range circles + 1 {
			d.tk.Poll()
			at := []float64{low.X, low.Y}[v] + size.X*float64(i)/circles
			logs := [3]complex128{2: complex(math.Log(t), 0)}
			logs[v] = complex(at*unit, 0)
			ranges := e.ranges(v, logs)
			if len(ranges) != len(lower) {
				flush()
				lower, upper = make([][]Vec, len(ranges)), make([][]Vec, len(ranges))
			}
			for k, r := range ranges {
				lower[k], upper[k] = append(lower[k], place(at, r[0]/unit)), append(upper[k], place(at, r[1]/unit))
			}
		}
		flush()
	}
}

// ranges returns the least and the greatest of each log |y|, by size, as variable v goes round its circle.
func (e equations) ranges(v int, logs [3]complex128) (ranges [][2]float64) {
	for a := range angles {
		// The small turn keeps off the real points, at which a leading coefficient may vanish.
		logs[v] = complex(real(logs[v]), 2*math.Pi*float64(a)/angles+1e-7)
		sizes := each(e.solve(1-v, logs), func(w complex128) float64 { return real(w) })
		slices.Sort(sizes)
		if a == 0 {
			ranges = each(sizes, func(s float64) [2]float64 { return [2]float64{s, s} })
		}
		for k := 0; k < len(sizes) && len(sizes) == len(ranges); k++ {
			ranges[k] = [2]float64{min(ranges[k][0], sizes[k]), max(ranges[k][1], sizes[k])}
		}
	}
	return ranges
}
