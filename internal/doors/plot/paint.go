package plot

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Style says what a shape stands for. Styles that meet differ in lightness, width or dashes, so that none depends
// on colour.
type Style string

const (
	shade         Style = "shade"  // an amoeba
	region        Style = "region" // a flat polygon
	face          Style = "face"   // a polygon that others show through
	edge          Style = "edge"
	crease        Style = "crease" // the side of a polygon
	guide         Style = "guide"
	trace         Style = "trace" // a real curve
	approximation Style = "approximation"
	vertex        Style = "vertex"
	dot           Style = "dot"
	ring          Style = "ring"
	grid          Style = "grid"
)

var (
	navy = color.RGBA{0x14, 0x38, 0x66, 0xff}
	rust = color.RGBA{0x8f, 0x26, 0x0c, 0xff}
	sand = color.RGBA{0xf2, 0xd9, 0xa8, 0xff}
)

// pen draws dots if it has a radius, else a polygon if it has a fill, and else a path.
type pen struct {
	fill, stroke  color.Color
	width, radius vg.Length
	dashes        []vg.Length
}

func (s Shape) pen() pen {
	p := map[Style]pen{
		shade:         {fill: sand, stroke: sand, width: 0.5},
		region:        {fill: color.RGBA{0xe2, 0xeb, 0xf5, 0xff}},
		face:          {fill: color.NRGBA{0x5b, 0x8d, 0xc9, 0x40}, stroke: color.NRGBA{0x5b, 0x8d, 0xc9, 0x90}, width: 0.3},
		edge:          {stroke: navy, width: 1.3},
		crease:        {stroke: navy, width: 0.8},
		guide:         {stroke: color.Gray{0x90}, width: 0.4},
		trace:         {stroke: color.Gray{0xc4}, width: 3.5},
		approximation: {stroke: rust, width: 1.1, dashes: []vg.Length{4, 2}},
		vertex:        {fill: navy, radius: 2},
		dot:           {fill: rust, radius: 2.2},
		ring:          {fill: color.White, stroke: navy, width: 0.9, radius: 2.6},
		grid:          {fill: color.Gray{0x60}, radius: 0.9},
	}[s.Style]
	if s.small {
		p.radius, p.width = p.radius/2, p.width/2
	}
	if s.Heavy {
		p.width *= 1.9
		if s.Style == face {
			p.fill = color.NRGBA{0x4b, 0x7d, 0xb9, 0x68}
		}
	}
	return p
}

// painter draws the inside of a flat panel.
type painter struct {
	*Panel
	// place maps the panel to the canvas.
	place func(Vec) Vec
	// Labels must keep off what is taken, and had better keep off what is crossed or filled.
	taken   []box
	crossed [][2]Vec
	filled  [][]Vec
	omitted int
}

func point(v Vec) vg.Point { return vg.Point{X: vg.Length(v.X), Y: vg.Length(v.Y)} }

func place(p vg.Point) Vec { return xy(float64(p.X), float64(p.Y)) }

func around(center, half Vec) box { return box{center.minus(half), center.plus(half)} }

// maxLabels is more than a panel has room for.
const maxLabels = 300

// fill draws the shapes and then the labels, cut off at the canvas's edge.
func (p *painter) fill(c draw.Canvas) {
	for _, shape := range p.Shapes {
		p.shape(c, shape)
	}
	p.omitted = max(0, len(p.Labels)-maxLabels)
	for _, label := range p.Labels[:len(p.Labels)-p.omitted] {
		p.write(c, label)
	}
}

func (p *painter) shape(c draw.Canvas, shape Shape) {
	pen, points := shape.pen(), each(each(shape.Points, p.place), point)
	line := draw.LineStyle{Color: pen.stroke, Width: pen.width, Dashes: pen.dashes}
	switch {
	case pen.radius > 0:
		for _, center := range points {
			var circle vg.Path
			circle.Move(center.Add(vg.Point{X: pen.radius}))
			circle.Arc(center, pen.radius, 0, 2*math.Pi)
			circle.Close()
			c.SetColor(pen.fill)
			c.Fill(circle)
			if pen.stroke != nil {
				c.SetLineStyle(line)
				c.Stroke(circle)
			}
			if shape.Style != grid {
				p.taken = append(p.taken, around(place(center), xy(1, 1).times(float64(pen.radius))))
			}
		}
	case len(points) < 2:
	case pen.fill != nil:
		if corners := each(points, place); shape.Style != shade {
			p.filled = append(p.filled, pick(corners, hull(corners)))
		}
		c.FillPolygon(pen.fill, c.ClipPolygonXY(points))
		if pen.stroke != nil {
			c.StrokeLines(line, c.ClipLinesXY(append(points, points[0]))...)
		}
	default:
		for _, part := range c.ClipLinesXY(points) {
			c.StrokeLines(line, part)
			for i := 1; i < len(part); i++ {
				p.crossed = append(p.crossed, [2]Vec{place(part[i-1]), place(part[i])})
			}
		}
	}
}

// write puts a label where it touches no other, and the fewest lines. If there is no such place it is counted.
func (p *painter) write(c draw.Canvas, label Label) {
	style := lettering(8.5, label.Weight)
	style.XAlign, style.YAlign = text.XCenter, text.YCenter
	if label.Weight {
		style.Color = rust
	}
	half := xy(float64(style.Width(label.Text))/2+2, 5.6)
	canvas := box{place(c.Min), place(c.Max)}
	var best Vec
	least := math.Inf(1)
	for rank, anchor := range each(label.At, p.place) {
		near := slices.DeleteFunc(slices.Clone(p.crossed), func(s [2]Vec) bool { return distance(anchor, s[0], s[1]) > 2*half.X+35 })
		for k := range 64 {
			sin, cos := math.Sincos(math.Pi/4 + float64(k)*math.Pi/8)
			gap := []float64{1, 3.5, 7, 11}[k/16]
			center := anchor.plus(xy(max(-1, min(1, 1.42*cos))*(half.X+gap), max(-1, min(1, 1.42*sin))*(half.Y+gap)))
			if label.centered {
				center = anchor
			}
			b := around(center, half)
			if !canvas.holds(b.low) || !canvas.holds(b.high) || slices.ContainsFunc(p.taken, b.meets) {
				continue
			}
			cost := 2*float64(rank) + gap
			for _, s := range near {
				if enter, leave := b.passage(s[0], s[1].minus(s[0])); max(enter, 0) <= min(leave, 1) {
					cost += 100
				}
			}
			if slices.ContainsFunc(p.filled, func(corners []Vec) bool { return encloses(corners, center) }) {
				cost += 6
			}
			if cost < least {
				best, least = center, cost
			}
		}
	}
	if label.Optional && least >= 100 {
		return
	} else if math.IsInf(least, 1) {
		p.omitted++
		return
	}
	b := around(best, half)
	p.taken = append(p.taken, b)
	if least >= 100 {
		c.SetColor(color.NRGBA{0xff, 0xff, 0xff, 0xd8})
		c.Fill(vg.Rectangle{Min: point(b.low), Max: point(b.high)}.Path())
	}
	c.FillText(style, point(best), label.Text)
}
