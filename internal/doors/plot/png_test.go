package plot

import (
	"image/color"
	"math"
	"testing"

	"gonum.org/v1/plot/vg"
)

func TestPNGInksTheAreaOfEachShape(t *testing.T) {
	line := func(points ...vg.Point) (path vg.Path) {
		path.Move(points[0])
		for _, p := range points[1:] {
			path.Line(p)
		}
		return path
	}
	disc := line(vg.Point{X: 60, Y: 50})
	disc.Arc(vg.Point{X: 50, Y: 50}, 10, 0, 2*math.Pi)
	left, right := line(vg.Point{X: 10, Y: 10}, vg.Point{X: 40, Y: 10}, vg.Point{X: 40, Y: 40}), line(vg.Point{X: 10, Y: 40}, vg.Point{X: 40, Y: 40}, vg.Point{X: 40, Y: 10})
	for name, c := range map[string]struct {
		draw func(*pngCanvas)
		area float64
	}{
		"a disc":                 {func(c *pngCanvas) { c.Fill(disc) }, 100 * math.Pi},
		"a left turn":            {func(c *pngCanvas) { c.Stroke(left) }, 600 - 25 + 12.5},
		"a right turn":           {func(c *pngCanvas) { c.Stroke(right) }, 600 - 25 + 12.5},
		"dashes":                 {func(c *pngCanvas) { c.SetLineDash([]vg.Length{20, 20}, 0); c.Stroke(left) }, 400},
		"a line beyond the edge": {func(c *pngCanvas) { c.Stroke(line(vg.Point{X: -50, Y: 50}, vg.Point{X: 150, Y: 50})) }, 1000},
	} {
		canvas := newPNG(100, 100)
		canvas.SetColor(color.Black)
		canvas.SetLineWidth(10)
		c.draw(canvas)
		inked := 0.0
		for i := 3; i < len(canvas.pixels.Pix); i += 4 {
			inked += float64(canvas.pixels.Pix[i]) / 0xff / (pixelsPerPoint * pixelsPerPoint)
		}
		if math.Abs(inked/c.area-1) > 0.015 {
			t.Errorf("%s: %.1f square points are inked, not %.1f", name, inked, c.area)
		}
	}
}
