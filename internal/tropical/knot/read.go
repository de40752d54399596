package knot

import (
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/lazy"
)

var (
	triangulationStart = lazy.Regexp(`(?im)^ *% *triangulation\b.*$`)
	projectionStart    = lazy.Regexp(`(?im)^ *% *(link projection|generators)\b`)
	rectStart          = lazy.Regexp(`[(\[][\s(\[]*\[\s*[-+]?\d`)
	logForm            = lazy.Regexp(`(?m)^[ \[]*\[ *-?\d+( +-?\d+){2,} *\]`)
)

// Read reads a SnapPea triangulation file, or what SnapPy prints for gluing_equations('rect'). It fails the task with
// a *read.Error.
func Read(r io.Reader) *Gluing { return (&scanner{text: read.Plain(read.Decode(r))}).gluing() }

func (s *scanner) gluing() *Gluing {
	if header := triangulationStart().FindStringIndex(s.text); header != nil {
		s.at = header[1]
		return s.triangulation().gluing(s)
	}
	if header := projectionStart().FindStringIndex(s.text); header != nil {
		s.fail(header[0], "this SnapPea file is no triangulation; open it in SnapPy, and save the manifold")
	}
	if start := s.find(rectStart()); start >= 0 {
		s.at = start
		return s.rect()
	}
	if start := s.find(logForm()); start >= 0 {
		s.fail(start, "these gluing equations are in SnapPy's log form; give those of gluing_equations('rect')")
	}
	s.skip()
	if s.at == len(s.text) {
		s.fail(-1, "the input is empty")
	}
	s.fail(s.at, `expected a SnapPea file, which starts with "%% Triangulation", the list that SnapPy prints for gluing_equations('rect'), `+
		"or one name, signature or code, such as 10_98, T(3,5), DT:[4,6,2], PD:[[1,5,2,4],…] or braid:[1,1,1]")
	return nil
}

type scanner struct {
	text string
	at   int
}

func (s *scanner) fail(at int, format string, args ...any) { read.Fail(s.text, at, format, args...) }

// find returns where the pattern next matches outside a comment, or −1.
func (s *scanner) find(pattern *regexp.Regexp) int {
	for from := s.at; ; {
		match := pattern.FindStringIndex(s.text[from:])
		if match == nil {
			return -1
		}
		start := from + match[0]
		if before := s.text[strings.LastIndexByte(s.text[:start], '\n')+1 : start]; !strings.Contains(before, "#") {
			return start
		}
		line, _, _ := strings.Cut(s.text[start:], "\n")
		from = start + len(line)
	}
}

// skip passes spaces and comments.
func (s *scanner) skip() {
	for {
		rest := strings.TrimLeftFunc(s.text[s.at:], func(r rune) bool { return unicode.IsSpace(r) || r == '\x1a' || r == '\ufeff' })
		s.at = len(s.text) - len(rest)
		if !strings.HasPrefix(rest, "#") && !strings.HasPrefix(rest, "//") {
			return
		}
		line, _, _ := strings.Cut(rest, "\n")
		s.at += len(line)
	}
}

// take passes the next character if it is one of those given.
func (s *scanner) take(characters string) bool {
	s.skip()
	if s.at < len(s.text) && strings.IndexByte(characters, s.text[s.at]) >= 0 {
		s.at++
		return true
	}
	return false
}

// unexpected fails where something else should stand.
func (s *scanner) unexpected(at int, wanted string) {
	if at == len(s.text) {
		s.fail(len(strings.TrimRightFunc(s.text, unicode.IsSpace)), "the input is damaged: it ends before %s", wanted)
	}
	s.fail(at, "the input is damaged: expected %s", wanted)
}

// word returns the text up to the next space, comma or bracket, in lower case, and where it starts.
func (s *scanner) word() (word string, start int) {
	s.skip()
	rest := s.text[s.at:]
	if end := strings.IndexFunc(rest, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;()[]{}#/", r) }); end >= 0 {
		rest = rest[:end]
	}
	s.at += len(rest)
	return strings.ToLower(rest), s.at - len(rest)
}

// integer reads a number within bounds. Python 2 puts an L after some.
func (s *scanner) integer(what string, low, high int64) int64 {
	word, start := s.word()
	n, err := strconv.ParseInt(strings.TrimSuffix(word, "l"), 10, 64)
	switch {
	case high == MaxExponent && (n < -high || n > high):
		s.fail(start, "%s passes the limit of %d", what, high)
	case err != nil:
		s.unexpected(start, what)
	case n < low || n > high:
		s.fail(start, "the input is damaged: %s must lie between %d and %d", what, low, high)
	}
	return n
}

// rect reads tuples (a, b, c), which may be written as lists, with or without the list round them.
func (s *scanner) rect() *Gluing {
	first := s.at
	opening, _, _ := strings.Cut(rectStart().FindString(s.text[first:]), "]")
	enclosed := strings.Count(opening, "[")+strings.Count(opening, "(") > 2 && s.take("[(")
	var (
		products []Product
		starts   []int
	)
	for s.take("([") {
		starts = append(starts, s.at-1)
		products = append(products, s.product())
		if n, k := len(products[0].Exponents), len(products[len(products)-1].Exponents); k != n {
			s.fail(starts[len(starts)-1], "the input is damaged: this equation is for %d tetrahedra, and the first for %d", k/2, n/2)
		}
		if len(products) > 3*MaxTetrahedra {
			s.fail(s.at, "the number of equations passes the limit of %d", 3*MaxTetrahedra)
		}
		s.take(",")
	}
	if enclosed && !s.take("])") {
		s.unexpected(s.at, "the next equation, or the ] that closes the list")
	}
	if next := s.find(rectStart()); next >= 0 {
		s.fail(next, "more gluing equations follow the first list; give one knot at a time")
	}
	n := len(products[0].Exponents) / 2
	switch extra := len(products) - n; {
	case extra > 2:
		s.fail(starts[n+2], "the triangulation has several cusps: %d equations follow those of its %d edges, where one cusp gives 2", extra, n)
	case extra == 1:
		s.fail(starts[n], "one equation follows those of the %d edges, so the cusp is Dehn filled or the input is damaged: the meridian and the longitude are needed", n)
	case extra < 2:
		s.fail(first, "the input is damaged: %d tetrahedra need %d equations, for the edges, the meridian and the longitude, and there are %d", n, n+2, len(products))
	}
	g := &Gluing{Edges: products[:n], Meridian: products[n], Longitude: products[n+1]}
	if fault, culprit := g.damage(); fault != "" {
		s.fail(starts[max(0, culprit)], "the triangulation is damaged or non-orientable, or has several cusps: %s", fault)
	}
	return g
}

// product reads a tuple after its opening bracket.
func (s *scanner) product() (p Product) {
	for side := range 2 {
		if !s.take("[(") {
			s.unexpected(s.at, "a list of exponents")
		}
		start, before := s.at-1, len(p.Exponents)
		for len(p.Exponents) == before || !s.take("])") {
			if p.Exponents = append(p.Exponents, s.integer("an exponent", -MaxExponent, MaxExponent)); len(p.Exponents)-before > MaxTetrahedra {
				s.fail(start, "the number of tetrahedra passes the limit of %d", MaxTetrahedra)
			}
			s.take(",")
		}
		if side == 1 && len(p.Exponents) != 2*before {
			s.fail(start, "the input is damaged: this list has %d exponents, and the one before it %d", len(p.Exponents)-before, before)
		}
		s.take(",")
	}
	s.skip()
	start := s.at
	if p.Sign = s.integer("the sign of an equation", -1, 1); p.Sign == 0 {
		s.fail(start, "the input is damaged: the sign of an equation must be 1 or -1")
	}
	s.take(",")
	if !s.take(")]") {
		s.unexpected(s.at, "the ) that closes an equation")
	}
	return p
}
