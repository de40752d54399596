package plot

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tropos/tropos/internal/run/task"
)

// sketch puts a complex of dimension at most 2 on a panel.
type sketch struct {
	*complexOfCells
	*Panel
	rows [][]float64 // the linear map into the picture
	// reach returns how many times a direction is drawn from a vertex on.
	reach func(from, direction exact) float64
	// spacing is about the distance between spots.
	spacing float64
	spotted map[string]bool
}

func (s *sketch) place(v exact) Vec { return coordinates(s.rows, v.floats()) }

func (s *sketch) spot(v exact) { s.mark(v, false) }

func (s *sketch) mark(v exact, inner bool) {
	if point := v.texts(); s.source != nil && !s.spotted[tuple(point)] {
		s.spotted[tuple(point)] = true
		s.Spots = append(s.Spots, Spot{Point: point, At: s.place(v), Inner: inner})
	}
}

func (s *sketch) draw(tk *task.Task) {
	uniform := s.uniform()
	s.spotted = map[string]bool{}
	for _, cell := range s.cells {
		tk.Poll()
		marked := isMultiple(cell) && !uniform
		vertices, directions := pick(s.vertices, cell.Vertices), s.directions(cell)
		var at []Vec
		switch cell.Dimension - s.hidden() {
		case 0:
			at = []Vec{s.place(vertices[0])}
		case 1:
			at = s.edge(vertices, directions, marked)
		default:
			at = s.face(vertices, pick(s.rays, cell.Rays), directions, marked)
		}
		if marked {
			s.Labels = slices.Insert(s.Labels, 0, Label{Text: cell.Multiplicity.String(), At: at, Weight: true})
		}
	}
	for _, v := range s.vertices {
		s.spot(v)
		if len(s.lines) == 0 {
			s.add(vertex, s.place(v))
		}
	}
	if s.isFan() && len(s.rays) <= maxNamedRays {
		for i, ray := range s.rays {
			name := tuple(ray.texts())
			if len(s.names) > 4 {
				name = fmt.Sprint("r", i)
			}
			origin, tip := s.place(s.vertices[0]), s.place(ray).times(s.reach(s.vertices[0], ray))
			if s.dimension == 2 && len(s.names) == 2 { // its cones run on far past the frame
				tip = tip.times(0.48)
			}
			s.label(name, along(origin, tip, 1, 0.85, 0.75, 0.65)...)
		}
		if len(s.names) > 4 && len(s.rays) > 0 {
			s.Caption += " The rays are numbered from 0 in the answer's order."
		}
	}
}

// hidden is the dimension of a lineality space that has been divided out.
func (s *sketch) hidden() int { return s.lineality - len(s.lines) }

// edge draws a segment, a ray or a line, and returns places for its label.
func (s *sketch) edge(vertices, directions []exact, heavy bool) []Vec {
	from := vertices[0]
	ends := each(vertices, s.place)
	for _, direction := range directions {
		reach := s.reach(from, direction)
		ends = append(ends, s.place(from).plus(s.place(direction).times(reach)))
		s.spots(from, direction, reach)
	}
	if len(vertices) == 2 {
		s.segment(from, vertices[1])
	}
	ends = ends[len(ends)-2:]
	s.Shapes = append(s.Shapes, Shape{Style: edge, Points: ends, Heavy: heavy})
	if len(directions) == 1 { // rays are furthest apart at their tips
		return along(ends[0], ends[1], 0.62, 0.5, 0.75, 0.38, 0.25)
	}
	return middle(ends[0], ends[1])
}

// primitive returns the shortest integer vector along v, and how many times v holds it.
func primitive(v exact) (exact, float64) {
	numerator, denominator := new(big.Int), big.NewInt(1)
	for _, x := range v {
		numerator.GCD(nil, nil, numerator, x.Num())
		denominator.Mul(denominator, new(big.Int).Div(x.Denom(), new(big.Int).GCD(nil, nil, denominator, x.Denom())))
	}
	length, _ := new(big.Rat).SetFrac(numerator, denominator).Float64()
	return zero(len(v)).plus(new(big.Rat).SetFrac(denominator, numerator), v), length
}

// spots marks points from + k·step·direction short of the reach, and counts them. The step is a power of 2, which
// keeps the points simple and so their series short.
func (s *sketch) spots(from, direction exact, reach float64) (count int) {
	step := math.Exp2(math.Ceil(math.Log2(s.spacing / floats.Norm(direction.floats(), 2))))
	for k := step; k < reach-step/4; k += step {
		// Points on one ray of a fan lift alike, but in many unknowns a larger numerator makes that far slower.
		if mantissa, _ := math.Frexp(k); mantissa != 0.5 && len(s.names) > 3 && s.isFan() {
			continue
		}
		s.spot(from.plus(new(big.Rat).SetFloat64(k), direction))
		count++
	}
	return count
}

// face draws a cell of dimension 2, cut off where it is unbounded, and returns places for its label.
func (s *sketch) face(vertices, rays, directions []exact, heavy bool) []Vec {
	shift := func(points [][]float64, directions []exact) [][]float64 {
		for _, p := range points {
			for _, direction := range directions {
				q := slices.Clone(p)
				floats.AddScaled(q, s.reach(vertices[0], direction), direction.floats())
				points = append(points, q)
			}
		}
		return points
	}
	points := shift(each(vertices, exact.floats), rays)
	if len(rays) == 2 { // a wide cone would be cut off to a sliver
		sum := zero(len(rays[0]))
		for _, ray := range rays {
			sum = sum.plus(new(big.Rat).SetFloat64(1/floats.Norm(ray.floats(), 2)), ray)
		}
		if floats.Norm(sum.floats(), 2) < 1 {
			points = append(points, shift(each(vertices, exact.floats), []exact{sum})...)
		}
	}
	for lines := directions[len(rays):]; len(lines) > 0; lines = lines[2:] {
		points = shift(points, lines[:2])
	}
	plane := orthonormal(each(points, func(p []float64) []float64 { return floats.SubTo(make([]float64, len(p)), p, points[0]) }))
	plane = plane[:min(2, len(plane))]
	flat := each(points, func(p []float64) Vec { return coordinates(plane, p) })
	corners := hull(flat)
	outline := each(pick(points, corners), func(p []float64) Vec { return coordinates(s.rows, p) })
	s.Shapes = append(s.Shapes, Shape{Style: face, Points: outline, Heavy: heavy})
	for i, corner := range corners {
		next := (i + 1) % len(corners)
		side := flat[corners[next]].minus(flat[corner])
		leaves := func(direction exact) bool {
			v := coordinates(plane, direction.floats())
			return side.turn(v) < -1e-9*side.norm()*v.norm()
		}
		if !slices.ContainsFunc(directions, leaves) { // otherwise it is only where the picture ends
			s.add(crease, outline[i], outline[next])
		}
	}
	inside := zero(len(vertices[0]))
	for _, v := range vertices {
		inside = inside.plus(big.NewRat(1, int64(len(vertices))), v)
	}
	for _, ray := range rays {
		inside = inside.plus(new(big.Rat).SetFloat64(math.Exp2(math.Floor(math.Log2(0.45*s.reach(inside, ray))))), ray)
	}
	s.spot(inside)
	if drawn := (patch{plane, pick(flat, corners)}); s.source != nil && len(plane) == 2 {
		s.sides(drawn, vertices, directions)
		s.interior(drawn, vertices, directions)
	}
	return []Vec{centroid(outline)}
}
