package plot

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// paint draws the panel, with its title and axes, above and to the right of a corner.
func (p *Panel) paint(c draw.Canvas, corner vg.Point) *painter {
	p = p.flat()
	say := func(words string, size vg.Length, at Vec, align text.XAlignment, rotation float64) {
		style := lettering(size, false)
		style.XAlign, style.YAlign, style.Rotation = align, text.YCenter, rotation
		c.FillText(style, point(at), fitted(words, size))
	}
	low, size := place(corner), p.box.size()
	area := box{low.plus(xy(6, 2)), low.plus(xy(float64(panelWidth)-8, float64(pictureHeight)-22))}
	across, up := ticks(p.box.low.X, p.box.high.X, p.lattice), ticks(p.box.low.Y, p.box.high.Y, p.lattice)
	if len(p.Axes) > 0 {
		area.low.Y += 24
	}
	if len(p.Axes) > 1 {
		area.low.X += 17 + widest(up)
	}
	if room := area.size(); p.square {
		area = around(area.center(), xy(1, 1).times(min(room.X, room.Y)/2))
	}
	painted := &painter{Panel: p, place: func(v Vec) Vec {
		v = v.minus(p.box.low)
		return area.low.plus(xy(v.X/size.X*area.size().X, v.Y/size.Y*area.size().Y))
	}}
	rule := func(from, by Vec) {
		c.StrokeLines(draw.LineStyle{Color: color.Black, Width: 0.5}, []vg.Point{point(from), point(from.plus(by))})
	}
	say(p.Title, 10, low.plus(xy(float64(panelWidth)/2+8, float64(pictureHeight)-11)), text.XCenter, 0)
	if len(p.Axes) > 0 {
		rule(area.low, xy(area.size().X, 0))
		say(p.Axes[0], 9, xy(area.center().X, area.low.Y-19), text.XCenter, 0)
		free := low.X // where the last number ended
		for _, x := range across {
			at, half := painted.place(xy(x, p.box.low.Y)), widest([]float64{x})/2
			rule(at, xy(0, -3))
			if at.X-half > free && at.X+half < low.X+float64(panelWidth) {
				say(decimal(x), 8, at.plus(xy(0, -8)), text.XCenter, 0)
				free = at.X + half + 4
			}
		}
	}
	if len(p.Axes) > 1 {
		rule(area.low, xy(0, area.size().Y))
		say(p.Axes[1], 9, xy(area.low.X-14-widest(up), area.center().Y), text.XCenter, math.Pi/2)
		for _, y := range up {
			at := painted.place(xy(p.box.low.X, y))
			rule(at, xy(-3, 0))
			say(decimal(y), 8, at.plus(xy(-5, 1)), text.XRight, 0)
		}
	}
	c.Rectangle = vg.Rectangle{Min: point(area.low), Max: point(area.high)}
	painted.fill(c)
	return painted
}

// ticks stand at the multiples of 1, 2 or 5 times a power of ten.
func ticks(low, high float64, whole bool) (marks []float64) {
	power := math.Pow(10, math.Floor(math.Log10((high-low)/7)))
	factors := []float64{1, 2, 5, 10}
	step := power * factors[slices.IndexFunc(factors, func(f float64) bool { return f == 10 || f*power*7 >= high-low })]
	if whole {
		step = max(1, step)
	}
	for k := range 8 {
		if x := (math.Ceil(low/step) + float64(k)) * step; x <= high {
			marks = append(marks, x)
		}
	}
	return marks
}

func decimal(x float64) string {
	return strings.ReplaceAll(strconv.FormatFloat(x, 'g', 12, 64), "-", "−")
}

func widest(numbers []float64) (width float64) {
	for _, x := range numbers {
		width = max(width, float64(lettering(8, false).Width(decimal(x))))
	}
	return width
}
