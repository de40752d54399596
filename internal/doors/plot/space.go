package plot

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// space draws a complex of dimension at most 2 that has three coordinates or more.
func (d *drawing) space(c *complexOfCells, remark string) {
	p := d.panel(c.title(), "")
	s := &sketch{complexOfCells: c, Panel: p, rows: c.span()}
	vertices := each(c.vertices, exact.floats)
	length := 0.0
	for _, v := range vertices {
		length = max(length, floats.Distance(v, vertices[0], 2))
	}
	length = cmp.Or(0.6*length, 3)
	s.spacing = length / 5
	s.reach = func(_, direction exact) float64 { return length / floats.Norm(direction.floats(), 2) }
	// What must stay apart in the picture: the vertices, and the tips of the rays.
	landmarks := slices.Clone(vertices)
	for _, cell := range c.cells {
		for _, direction := range c.directions(cell) {
			tip := floats.AddScaledTo(make([]float64, len(direction)), vertices[cell.Vertices[0]], s.reach(nil, direction), direction.floats())
			if len(landmarks) < 80 && !slices.ContainsFunc(landmarks, func(v []float64) bool { return slices.Equal(v, tip) }) {
				landmarks = append(landmarks, tip)
			}
		}
	}
	landmarks = landmarks[:min(80, len(landmarks))]
	switch n := len(c.names); {
	case n == 3:
		p.Axes, s.rows = c.names, [][]float64{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
	case len(s.rows) > 3:
		remark += fmt.Sprintf("Projected from %d dimensions, so cells that cross here need not meet. ", len(s.rows))
		s.rows = d.projection(s.rows, landmarks)
	default:
		remark += fmt.Sprintf("Drawn inside its span, of dimension %d in %d coordinates. ", len(s.rows), n)
	}
	p.Caption = remark + c.multiplicities()
	s.draw(d.tk)
	if !c.isFan() && len(c.lines) == 0 && len(c.vertices) <= 4 && len(c.names) <= 4 { // there are no ticks to read them from
		for _, v := range c.vertices {
			p.label(tuple(v.texts()), s.place(v))
			p.Labels[len(p.Labels)-1].Optional = true
		}
	}

	var points []Vec
	for _, shape := range p.Shapes {
		points = append(points, shape.Points...)
	}
	if len(s.rows) < 3 {
		p.square = true
		p.frame(points, 0.15, length/10)
		return
	}
	center, radius := bounds(points).center(), length/10
	for _, point := range points {
		radius = max(radius, point.minus(center).norm())
	}
	*p = *p.mapped(func(v Vec) Vec { return v.minus(center).times(1 / radius) })
	if p.View = d.View; p.View == nil {
		p.View = bestView(each(landmarks, func(v []float64) Vec { return coordinates(s.rows, v) }), p)
	}
}

// mapped returns a panel with every place moved by f.
func (p *Panel) mapped(f func(Vec) Vec) *Panel {
	q := *p
	q.Shapes = each(p.Shapes, func(s Shape) Shape { s.Points = each(s.Points, f); return s })
	q.Labels = each(p.Labels, func(l Label) Label { l.At = each(l.At, f); return l })
	q.Spots = each(p.Spots, func(s Spot) Spot { s.At = f(s.At); return s })
	return &q
}

// clearance is the greater the better points stay apart.
func clearance(points []Vec) float64 {
	crowding := 0.0
	for i, p := range points {
		for _, q := range points[:i] {
			crowding += 1 / (1e-12 + p.minus(q).dot(p.minus(q)))
		}
	}
	return -crowding
}

// projection returns the best of some random orthogonal projections of a span to three dimensions.
func (d *drawing) projection(span, landmarks [][]float64) (best [][]float64) {
	random, record := d.tk.Choices("projection"), math.Inf(-1)
	for range 300 {
		d.tk.Poll()
		rows := make([][]float64, 3)
		for i := range rows {
			rows[i] = make([]float64, len(span[0]))
			for _, b := range span {
				floats.AddScaled(rows[i], random.NormFloat64(), b)
			}
		}
		rows = orthonormal(rows)
		if score := clearance(each(landmarks, func(v []float64) Vec { return coordinates(rows, v) })); score > record {
			best, record = rows, score
		}
	}
	return best
}

// camera returns the map to right, up and towards the eye. The page's script has the same one.
func camera(view []float64) func(Vec) Vec {
	sinA, cosA := math.Sincos(view[0] * math.Pi / 180)
	sinE, cosE := math.Sincos(view[1] * math.Pi / 180)
	return func(v Vec) Vec {
		forward := v.X*cosA + v.Y*sinA
		return Vec{v.Y*cosA - v.X*sinA, v.Z*cosE - forward*sinE, forward*cosE + v.Z*sinE}
	}
}

// bestView looks from above for a view that keeps the landmarks apart, and shows no face edge-on.
func bestView(landmarks []Vec, p *Panel) (best []float64) {
	record := math.Inf(-1)
	for azimuth := 10.0; azimuth < 360; azimuth += 5 {
		if slant := math.Mod(azimuth, 90); p.Axes != nil && (slant < 25 || slant > 65) { // one axis would hide another
			continue
		}
		for _, elevation := range []float64{20, 30, 40} {
			see := camera([]float64{azimuth, elevation})
			thinnest := 1.0
			for _, shape := range p.Shapes[:min(len(p.Shapes), 300)] {
				if shape.Style == face && len(shape.Points) > 2 {
					a, b := see(shape.Points[1].minus(shape.Points[0])), see(shape.Points[2].minus(shape.Points[0]))
					thinnest = min(thinnest, math.Abs(a.turn(b))/math.Sqrt(max(1e-300, a.dot(a)*b.dot(b)-a.dot(b)*a.dot(b))))
				}
			}
			score := clearance(each(landmarks, func(v Vec) Vec { v = see(v); return xy(v.X, v.Y) })) / (thinnest + 0.05)
			if best == nil || score > record {
				best, record = []float64{azimuth, elevation}, score
			}
		}
	}
	return best
}

// flat returns a panel as it is seen.
func (p *Panel) flat() *Panel {
	if p.View == nil {
		return p
	}
	see := camera(p.View)
	q := p.mapped(see)
	// Faces are of one hue and let the rest show through, so they need no order but to come first.
	behind := func(s Shape) int { return -slices.Index([]Style{vertex, edge, crease, face}, s.Style) }
	slices.SortStableFunc(q.Shapes, func(a, b Shape) int { return cmp.Compare(behind(a), behind(b)) })
	q = q.mapped(func(v Vec) Vec { return xy(v.X, v.Y) })
	var points []Vec
	for _, shape := range q.Shapes {
		points = append(points, shape.Points...)
	}
	q.View, q.Axes, q.square = nil, nil, true
	q.frame(points, 0.17, 0.05)
	size := q.box.size().X
	origin := q.box.low.plus(xy(0.13*size, 0.11*size))
	for i, name := range p.Axes {
		v := see([]Vec{{X: 1}, {Y: 1}, {Z: 1}}[i])
		v = xy(v.X, v.Y)
		q.add(guide, origin, origin.plus(v.times(0.07*size)))
		beyond := func(gap float64) Vec { return origin.plus(v.times((0.07 + gap/max(v.norm(), 1e-9)) * size)) }
		q.Labels = append(q.Labels, Label{Text: name, At: each([]float64{0.025, 0.045, 0.07}, beyond), centered: true})
	}
	return q
}
