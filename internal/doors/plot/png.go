package plot

import (
	"bytes"
	"image"
	"image/png"
	"io"
	"math"
	"slices"

	"golang.org/x/image/vector"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

const (
	pixelsPerPoint = dotsPerInch / 72.0
	// chords is how many stand for an arc or a curve. The largest is a dot of 15 pixels across.
	chords = 24
)

// pngCanvas turns everything into polygons.
type pngCanvas struct {
	sheet
	pixels *image.RGBA
	raster vector.Rasterizer
}

func newPNG(width, height vg.Length) *pngCanvas {
	size := func(l vg.Length) int { return int(math.Round(float64(l) * pixelsPerPoint)) }
	return &pngCanvas{sheet: newSheet(width, height), pixels: image.NewRGBA(image.Rect(0, 0, size(width), size(height)))}
}

// flatten returns a path's pieces as lines of points on the page.
func (c *pngCanvas) flatten(path vg.Path) (lines [][]Vec) {
	var pen vg.Point
	to := func(p vg.Point) { pen, lines[len(lines)-1] = p, append(lines[len(lines)-1], c.onPage(p)) }
	for _, step := range path {
		switch from := pen; step.Type {
		case vg.MoveComp:
			lines = append(lines, nil)
			to(step.Pos)
		case vg.LineComp:
			to(step.Pos)
		case vg.ArcComp:
			for k := range chords {
				to(onArc(step, float64(k+1)/chords))
			}
		case vg.CurveComp:
			for k := range chords {
				to(onCubic(from, step, vg.Length(k+1)/chords))
			}
		case vg.CloseComp:
			last := &lines[len(lines)-1]
			*last = append(*last, (*last)[0])
		}
	}
	return lines
}

func onCubic(from vg.Point, curve vg.PathComp, t vg.Length) vg.Point {
	s := 1 - t
	return from.Scale(s * s * s).Add(curve.Control[0].Scale(3 * s * s * t)).Add(curve.Control[1].Scale(3 * s * t * t)).Add(curve.Pos.Scale(t * t * t))
}

// cover paints what the polygons wind round, once where they overlap.
func (c *pngCanvas) cover(polygons [][]Vec) {
	var bounds image.Rectangle
	for _, p := range slices.Concat(polygons...) {
		x, y := int(math.Floor(p.X*pixelsPerPoint)), int(math.Floor(p.Y*pixelsPerPoint))
		bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
	}
	bounds = bounds.Intersect(c.pixels.Rect)
	if bounds.Empty() {
		return
	}
	inside := func(p Vec) (x, y float32) {
		return float32(p.X*pixelsPerPoint - float64(bounds.Min.X)), float32(p.Y*pixelsPerPoint - float64(bounds.Min.Y))
	}
	c.raster.Reset(bounds.Dx(), bounds.Dy())
	for _, corners := range polygons {
		c.raster.MoveTo(inside(corners[0]))
		for _, p := range corners[1:] {
			c.raster.LineTo(inside(p))
		}
		c.raster.ClosePath()
	}
	c.raster.Draw(c.pixels, bounds, image.NewUniform(c.color), image.Point{})
}

func (c *pngCanvas) Fill(path vg.Path) { c.cover(c.flatten(path)) }

func (c *pngCanvas) FillString(face font.Face, origin vg.Point, text string) {
	c.Fill(slices.Concat(letters(face, origin, text)...))
}

func (c *pngCanvas) Stroke(path vg.Path) {
	var outlines [][]Vec
	for _, line := range c.flatten(path) {
		for _, dash := range dashed(line, c.dashes) {
			outlines = append(outlines, widened(dash, c.lineWidth/2)...)
		}
	}
	c.cover(outlines)
}

func span(from, to Vec) float64 { return math.Hypot(to.X-from.X, to.Y-from.Y) }

// dashed cuts a line by the lengths of dashes and gaps, in turn.
func dashed(line []Vec, pattern []vg.Length) (dashes [][]Vec) {
	if len(pattern) == 0 {
		return [][]Vec{line}
	}
	piece, count, left := []Vec{line[0]}, 0, float64(pattern[0])
	finish := func() {
		if count%2 == 0 {
			dashes = append(dashes, piece)
		}
	}
	for _, to := range line[1:] {
		from := piece[len(piece)-1]
		for span(from, to) > left {
			from = from.plus(to.minus(from).times(left / span(from, to)))
			piece = append(piece, from)
			finish()
			count++
			piece, left = []Vec{from}, float64(pattern[count%len(pattern)])
		}
		piece, left = append(piece, to), left-span(from, to)
	}
	finish()
	return dashes
}

// widened returns a rectangle round each segment of a line, and a wedge to fill each bend. All wind the same way.
func widened(line []Vec, radius float64) (polygons [][]Vec) {
	var before Vec
	for i := 1; i < len(line); i++ {
		from, to := line[i-1], line[i]
		if span(from, to) == 0 {
			continue
		}
		side := xy(from.Y-to.Y, to.X-from.X).times(radius / span(from, to))
		if len(polygons) > 0 {
			wedge := []Vec{from, from.plus(before), from.plus(side)}
			if before.X*side.Y > before.Y*side.X {
				wedge = []Vec{from, from.minus(side), from.minus(before)}
			}
			polygons = append(polygons, wedge)
		}
		polygons, before = append(polygons, []Vec{from.plus(side), to.plus(side), to.minus(side), from.minus(side)}), side
	}
	return polygons
}

func (c *pngCanvas) WriteTo(w io.Writer) (int64, error) {
	var file bytes.Buffer
	if err := png.Encode(&file, c.pixels); err != nil {
		return 0, err
	}
	return file.WriteTo(w)
}
