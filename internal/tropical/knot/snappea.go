package knot

// SnapPea's triangulation files: Weeks, "SnapPea Triangulation File Format", in SnapPy's documentation. The shapes,
// volume and solution type are for human readers. Here the cusps and the orientation are worked out from the gluings.

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/tropos/tropos/internal/tropical/manifold"
)

type tetrahedron struct {
	manifold.Tetrahedron
	orientation int64
	start       int // in the text
}

type triangulation struct {
	name       string
	tetrahedra []tetrahedron
	cuspLine   int
}

func (s *scanner) decimal(what string) float64 {
	word, start := s.word()
	x, err := strconv.ParseFloat(word, 64)
	if err != nil {
		s.unexpected(start, what)
	}
	return x
}

var solutionTypes = []string{"not_attempted", "geometric_solution", "nongeometric_solution", "flat_solution",
	"degenerate_solution", "other_solution", "no_solution", "externally_computed"}

func (s *scanner) keyword(choices ...string) (word string, start int) {
	if word, start = s.word(); !slices.ContainsFunc(choices, func(c string) bool { return strings.EqualFold(c, word) }) {
		s.unexpected(start, "one of "+strings.Join(choices, ", "))
	}
	return word, start
}

// header reads from the name to the cusps.
func (s *scanner) header(t *triangulation) {
	s.skip()
	line, _, _ := strings.Cut(s.text[s.at:], "\n")
	if first, _, _ := strings.Cut(strings.ToLower(line), " "); !slices.Contains(solutionTypes, first) {
		name, _, _ := strings.Cut(line, "//")
		t.name = strings.Map(func(r rune) rune {
			if unicode.IsPrint(r) {
				return r
			}
			return -1
		}, strings.TrimSpace(name))
		s.at += len(line)
	}
	s.keyword(solutionTypes...)
	s.decimal("the volume")
	if word, start := s.keyword("oriented_manifold", "nonorientable_manifold", "unknown_orientability"); word == "nonorientable_manifold" {
		s.fail(start, "the manifold is non-orientable, so it is no knot's complement")
	}
	if word, _ := s.keyword("CS_known", "CS_unknown"); word == "cs_known" {
		s.decimal("the Chern–Simons invariant")
	}
	s.skip()
	t.cuspLine = s.at
	tori, bottles := s.integer("the number of torus cusps", 0, 1<<30), s.integer("the number of Klein bottle cusps", 0, 1<<30)
	if bottles > 0 {
		s.fail(t.cuspLine, "the manifold has a Klein bottle cusp, so it is non-orientable")
	}
	if tori > 1 {
		s.fail(t.cuspLine, "the triangulation has several cusps, %d, and a knot's complement has one", tori)
	}
	if tori == 1 {
		_, start := s.keyword("torus")
		if m, l := s.decimal("the Dehn filling"), s.decimal("the Dehn filling"); m != 0 || l != 0 {
			s.fail(start, "the cusp is Dehn filled along (%v, %v); write 0 0 there for the manifold without the filling", m, l)
		}
	}
}

func (s *scanner) triangulation() *triangulation {
	t := new(triangulation)
	s.header(t)
	s.skip()
	start := s.at
	n := s.integer("the number of tetrahedra", 1, 1<<62)
	if n > MaxTetrahedra {
		s.fail(start, "the number of tetrahedra passes the limit of %d", MaxTetrahedra)
	}
	for range n {
		t.tetrahedra = append(t.tetrahedra, s.tetrahedron(n))
	}
	if next := s.find(triangulationStart()); next >= 0 {
		s.fail(next, "another triangulation follows the first; give one knot at a time")
	}
	if word, start := s.word(); word != "" && strings.Trim(word, "+-.0123456789") == "" {
		s.fail(start, "the input is damaged: numbers follow the last of its %d tetrahedra", n)
	}
	return t
}

func (s *scanner) tetrahedron(count int64) (t tetrahedron) {
	s.skip()
	t.start = s.at
	for f := range 4 {
		t.Neighbours[f] = int(s.integer("a neighbouring tetrahedron", 0, count-1))
	}
	for f := range 4 {
		word, start := s.word()
		if len(word) != 4 || strings.Trim("0123", word) != "" {
			s.unexpected(start, "a gluing, which is a permutation such as 0132")
		}
		for v := range 4 {
			t.Gluings[f][v] = int(word[v] - '0')
		}
	}
	for range 4 {
		s.integer("the cusp of a vertex", -4*count, 4*count)
	}
	// Each curve has a row for each sheet of the cusp's double cover, which in an orientable manifold may be added.
	for row := range 4 {
		for k := range 16 {
			t.Curves[row/2][k/4][k%4] += s.integer("an entry of a peripheral curve", -MaxExponent, MaxExponent)
		}
	}
	s.decimal("the shape of a tetrahedron")
	s.decimal("the shape of a tetrahedron")
	return t
}
