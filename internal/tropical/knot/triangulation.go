package knot

// From gluings to equations, in SnapPea's conventions: the edges 01 and 23 have the shape z, the edges 02 and 13 have
// 1/(1 − z), and the edges 03 and 12 have (z − 1)/z.

import (
	"slices"

	"github.com/tropos/tropos/internal/tropical/manifold"
)

// orient checks that the faces are glued in pairs into one piece, and gives each tetrahedron its orientation.
func (t *triangulation) orient(s *scanner) {
	for i, a := range t.tetrahedra {
		for f, gluing := range a.Gluings {
			b, back := t.tetrahedra[a.Neighbours[f]], gluing[f]
			for v, image := range gluing {
				if b.Neighbours[back] != i || b.Gluings[back][image] != v || a.Neighbours[f] == i && back == f {
					s.fail(a.start, "the triangulation is damaged: tetrahedron %d does not glue back to face %d of tetrahedron %d", a.Neighbours[f], f, i)
				}
			}
		}
	}
	t.tetrahedra[0].orientation = 1
	for waiting := []int{0}; len(waiting) > 0; waiting = waiting[1:] {
		a := t.tetrahedra[waiting[0]]
		for f, gluing := range a.Gluings {
			switch b, wanted := &t.tetrahedra[a.Neighbours[f]], -manifold.Parity(gluing)*a.orientation; b.orientation {
			case 0:
				b.orientation, waiting = wanted, append(waiting, a.Neighbours[f])
			case -wanted:
				s.fail(a.start, "the gluings make the manifold non-orientable, so it is no knot's complement")
			}
		}
	}
	if i := slices.IndexFunc(t.tetrahedra, func(a tetrahedron) bool { return a.orientation == 0 }); i >= 0 {
		s.fail(t.tetrahedra[i].start, "the triangulation is damaged: tetrahedron %d is not connected to the first", i)
	}
}

// corner is a vertex of a tetrahedron if both its ends are the same, and otherwise an edge.
type corner struct{ tetrahedron, low, high int }

// classes returns the corners that the gluings make into one vertex, or one edge, of the manifold.
func (t *triangulation) classes(edges bool) (classes [][]corner) {
	seen := map[corner]bool{}
	for k := range 16 * len(t.tetrahedra) {
		first := corner{k / 16, k / 4 % 4, k % 4}
		if first.low > first.high || first.low < first.high != edges || seen[first] {
			continue
		}
		class := []corner{first}
		seen[first] = true
		for i := 0; i < len(class); i++ {
			c, a := class[i], t.tetrahedra[class[i].tetrahedron]
			for f, gluing := range a.Gluings {
				next := corner{a.Neighbours[f], min(gluing[c.low], gluing[c.high]), max(gluing[c.low], gluing[c.high])}
				if f != c.low && f != c.high && !seen[next] {
					seen[next], class = true, append(class, next)
				}
			}
		}
		classes = append(classes, class)
	}
	return classes
}

// multiply multiplies p by a power of the parameter of an edge. In a tetrahedron that is numbered against the
// orientation, the second and third parameters change places.
func (t *triangulation) multiply(p *Product, edge corner, power int64) {
	z, w, kind := edge.tetrahedron, len(t.tetrahedra)+edge.tetrahedron, edge.low^edge.high
	if kind > 1 && t.tetrahedra[z].orientation < 0 {
		kind = 5 - kind
	}
	switch kind {
	case 1:
		p.Exponents[z] += power
	case 2:
		p.Exponents[w] -= power
	case 3:
		p.Exponents[z] -= power
		p.Exponents[w] += power
		if power%2 != 0 {
			p.Sign = -p.Sign
		}
	}
}

func (t *triangulation) one() Product { return Product{make([]int64, 2*len(t.tetrahedra)), 1} }

// holonomy multiplies the parameters of the corners that a peripheral curve cuts off, to the power ±1 by the side
// on which it passes them.
func (t *triangulation) holonomy(s *scanner, c int) Product {
	p, name, absent := t.one(), [...]string{"meridian", "longitude"}[c], true
	for i, a := range t.tetrahedra {
		for v, enters := range a.Curves[c] {
			closed := enters[v] == 0 && enters[0]+enters[1]+enters[2]+enters[3] == 0
			for f, gluing := range a.Gluings {
				closed = closed && (f == v || enters[f] == -t.tetrahedra[a.Neighbours[f]].Curves[c][gluing[v]][gluing[f]])
				for exit := range 4 {
					if strands := min(enters[f], -enters[exit]); closed && strands > 0 && exit != v {
						other := 6 - v - f - exit
						t.multiply(&p, corner{i, v, other}, strands*a.orientation*manifold.Parity([4]int{v, f, other, exit}))
						absent = false
					}
				}
			}
			if !closed {
				s.fail(a.start, "the triangulation is damaged: its %s breaks off at vertex %d of tetrahedron %d", name, v, i)
			}
		}
	}
	if absent {
		s.fail(t.tetrahedra[0].start, "the triangulation has no %s, and slopes are measured by it; SnapPy's save writes one", name)
	}
	return p
}

func (t *triangulation) gluing(s *scanner) *Gluing {
	t.orient(s)
	n, vertices, edges := len(t.tetrahedra), len(t.classes(false)), t.classes(true)
	// The Euler characteristics of the vertices' links add up to twice the edges less twice the tetrahedra.
	switch {
	case vertices > 1 && len(edges) == n:
		s.fail(t.cuspLine, "the triangulation has several cusps, %d, and a knot's complement has one", vertices)
	case len(edges) > n:
		s.fail(t.cuspLine, "the triangulation has finite vertices, and only an ideal one has gluing equations; SnapPy's simplify removes them")
	case len(edges) < n:
		s.fail(t.cuspLine, "the triangulation is damaged: the link of a vertex is no torus")
	}
	g := &Gluing{Name: t.name, Meridian: t.holonomy(s, 0), Longitude: t.holonomy(s, 1)}
	for _, class := range edges {
		p := t.one()
		for _, edge := range class {
			t.multiply(&p, edge, 1)
		}
		g.Edges = append(g.Edges, p)
	}
	if fault, _ := g.damage(); fault != "" {
		s.fail(t.tetrahedra[0].start, "the triangulation is damaged: %s", fault)
	}
	g.Triangulation = t.oriented()
	return g
}

func (t *triangulation) oriented() (m manifold.Triangulation) {
	for _, a := range t.tetrahedra {
		m = append(m, a.Tetrahedron)
	}
	return m.MustOrient()
}
