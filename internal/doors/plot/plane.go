package plot

// A plane tropical curve and its dual subdivision. The subdivision is read off the curve, so it needs no equation:
// by balancing, the edges round a vertex, turned by a right angle and times their multiplicities, close up to a
// polygon. See Maclagan and Sturmfels, "Introduction to Tropical Geometry", on tropical hypersurfaces.

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/tropos/tropos"
)

const maxLatticePoints = 1500

func (d *drawing) plane(c *complexOfCells) {
	p := d.panel(c.title(), c.multiplicities(), c.names...)
	s := &sketch{complexOfCells: c, Panel: p, rows: [][]float64{{1, 0}, {0, 1}}}
	if len(c.names) == 1 {
		s.rows = [][]float64{{1}}
	}
	p.square = true
	vertices := each(c.vertices, s.place)
	if extent := bounds(vertices).size().norm(); extent == 0 {
		p.frame(vertices, 0, 3.4)
	} else {
		p.frame(vertices, 0.4, min(1.7, 3*extent))
	}
	s.spacing = p.box.size().X / 16
	s.reach = func(from, direction exact) float64 {
		_, leave := p.box.passage(s.place(from), s.place(direction))
		return leave
	}
	if c.dimension == 2 {
		s.reach = func(_, direction exact) float64 { return p.box.size().X / s.place(direction).norm() }
	}
	curve := len(c.names) == 2 && c.dimension == 1
	if curve && d.Amoeba != 0 && c.source != nil {
		d.amoeba(p, c)
	}
	s.draw(d.tk)
	if curve && c.isWeighted() {
		d.subdivision(dual(c), c.names)
	}
}

// spoke is an edge of a plane curve, seen from one of its vertices.
type spoke struct {
	side Vec // the dual edge, as it runs anticlockwise round the vertex's polygon
	to   int // the vertex at the other end, or −1
}

func spokes(c *complexOfCells) [][]spoke {
	round := make([][]spoke, len(c.vertices))
	for _, cell := range c.cells {
		add := func(from, to int, direction exact) {
			m, _ := cell.Multiplicity.Float64()
			if c.convention != tropos.Max { // the edges are then inner normals
				m = -m
			}
			v := direction.floats()
			round[from] = append(round[from], spoke{xy(-v[1], v[0]).times(m), to})
		}
		for _, direction := range c.directions(cell) {
			add(cell.Vertices[0], -1, direction)
		}
		for i := 0; i < 2 && len(cell.Vertices) == 2; i++ {
			from, to := cell.Vertices[i], cell.Vertices[1-i]
			direction, _ := primitive(c.vertices[to].plus(big.NewRat(-1, 1), c.vertices[from]))
			add(from, to, direction)
		}
	}
	for _, list := range round {
		slices.SortFunc(list, func(a, b spoke) int {
			return cmp.Compare(math.Atan2(a.side.Y, a.side.X), math.Atan2(b.side.Y, b.side.X))
		})
	}
	return round
}

// dual returns the cells of the subdivision, moved to touch both axes.
func dual(c *complexOfCells) (polygons [][]Vec) {
	round := spokes(c)
	if slices.ContainsFunc(round, func(list []spoke) bool { return len(list) > 2 }) {
		polygons = glue(round)
	} else {
		polygons = parallel(c, round)
	}
	low := bounds(slices.Concat(polygons...)).low
	for _, polygon := range polygons {
		for i := range polygon {
			polygon[i] = polygon[i].minus(low)
		}
	}
	return polygons
}

// glue walks along the bounded edges, and lays each polygon against the one before.
func glue(round [][]spoke) (polygons [][]Vec) {
	seen := make([]bool, len(round))
	var lay func(v, first int, corner Vec)
	lay = func(v, first int, corner Vec) {
		seen[v] = true
		var polygon []Vec
		for _, s := range slices.Concat(round[v][first:], round[v][:first]) {
			polygon, corner = append(polygon, corner), corner.plus(s.side)
			if s.to >= 0 && !seen[s.to] {
				lay(s.to, slices.IndexFunc(round[s.to], func(back spoke) bool { return back.to == v }), corner)
			}
		}
		polygons = append(polygons, polygon)
	}
	lay(slices.IndexFunc(round, func(list []spoke) bool { return len(list) > 2 }), 0, Vec{})
	return polygons
}

// parallel returns the segments dual to parallel lines, which may have been cut at needless vertices.
func parallel(c *complexOfCells, round [][]spoke) (segments [][]Vec) {
	type line struct {
		side   Vec
		height *big.Rat
	}
	var lines []line
	for v, list := range round {
		if len(list) == 0 {
			continue
		}
		side := list[0].side
		if len(lines) > 0 && side.dot(lines[0].side) < 0 {
			side = side.times(-1)
		}
		normal, _ := primitive(exact{new(big.Rat).SetFloat64(side.X), new(big.Rat).SetFloat64(side.Y)})
		height := new(big.Rat).Mul(normal[0], c.vertices[v][0])
		height.Add(height, new(big.Rat).Mul(normal[1], c.vertices[v][1]))
		if c.convention != tropos.Max {
			height.Neg(height)
		}
		lines = append(lines, line{side, height})
	}
	slices.SortFunc(lines, func(a, b line) int { return a.height.Cmp(b.height) })
	var corner Vec
	for _, l := range slices.CompactFunc(lines, func(a, b line) bool { return a.height.Cmp(b.height) == 0 }) {
		segments, corner = append(segments, []Vec{corner, corner.plus(l.side)}), corner.plus(l.side)
	}
	return segments
}

func (d *drawing) subdivision(polygons [][]Vec, names []string) {
	p := d.panel("Dual subdivision", "One cell for each vertex of the curve. A side's lattice length is the multiplicity of the edge that it is normal to.")
	p.polygons(polygons, names)
}

// polygons draws lattice polygons over the lattice of the exponents of two names.
func (p *Panel) polygons(polygons [][]Vec, names []string) {
	corners := slices.Concat(polygons...)
	b := bounds(corners)
	size := b.size()
	p.Axes = []string{"exponent of " + names[0], "exponent of " + names[1]}
	p.lattice, p.square = true, max(size.X, size.Y) <= 2*max(2, min(size.X, size.Y))
	p.frame(corners, 0.14, 0.4)
	for _, polygon := range polygons {
		p.add(region, polygon...)
	}
	if (size.X+1)*(size.Y+1) <= maxLatticePoints && max(size.X, size.Y) <= 60 {
		outline := pick(corners, hull(corners))
		for i := range int(size.X) + 1 {
			for j := range int(size.Y) + 1 {
				if at := b.low.plus(xy(float64(i), float64(j))); encloses(outline, at) {
					p.add(grid, at)
				}
			}
		}
	}
	for _, polygon := range polygons {
		p.add(crease, append(slices.Clone(polygon), polygon[0])...)
	}
	p.add(vertex, corners...)
}
