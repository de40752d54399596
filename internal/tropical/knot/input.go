package knot

// The notations of a knot that are no list of gluings: a name, a code of a diagram, and an isomorphism signature.

import (
	"io"
	"strings"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/lazy"
	"github.com/tropos/tropos/internal/tropical/diagram"
	"github.com/tropos/tropos/internal/tropical/manifold"
)

// Input is a knot as it was given. It has a diagram or gluing equations, and a few names have both.
type Input struct {
	Name    string
	Diagram diagram.Diagram
	Gluing  *Gluing
	// Whole says that the notation stands for the knot, and not for one of its triangulations.
	Whole bool
	// NoCurves says that the meridian and the longitude were not given, but chosen.
	NoCurves bool
}

var (
	codeStart      = lazy.Regexp(`(?i)^(dt|dtcode|pd|braid|t) *(:|[(\[{])`)
	nameShape      = lazy.Regexp(`(?i)^k?\d+[_.an][\w{}]*$`)
	signatureShape = lazy.Regexp(`^[a-zA-Z0-9+-]+(_[a-zA-Z0-9+-]*)?$`)
	filledShape    = lazy.Regexp(`^[a-zA-Z0-9_+-]+\(-?\d+, *-?\d+\)`)
)

// Parse reads a knot in any notation. It fails the task with a *read.Error.
func Parse(r io.Reader) *Input {
	s := &scanner{text: read.Plain(read.Decode(r))}
	if triangulationStart().MatchString(s.text) {
		return s.gluingInput()
	}
	s.take(`'"`)
	start, rest := s.at, s.text[s.at:]
	if match := codeStart().FindStringSubmatch(rest); match != nil {
		s.at += len(match[1])
		s.take(":")
		in := s.code(strings.ToLower(match[1]), start)
		if !s.ends() {
			s.fail(s.at, "more follows the code; give one knot at a time")
		}
		return in
	}
	if filledShape().MatchString(rest) {
		s.fail(start, "the cusp is Dehn filled; leave out the filling for the manifold without it")
	}
	word := rest[:strings.IndexAny(rest+" ", " \t\r\n#'\"")]
	if s.at += len(word); word == "" || !s.ends() {
		return s.gluingInput()
	}
	switch in := Lookup(word); {
	case in != nil:
		return in
	case nameShape().MatchString(word):
		s.fail(start, "no knot has the name %s; the nearest are %s, and tropos knot --list has all", word, strings.Join(nearest(word), ", "))
	case !signatureShape().MatchString(word):
		return s.gluingInput()
	}
	t, err := manifold.FromSignature(word)
	if err != nil {
		s.fail(start, "%v", err)
	}
	return &Input{Gluing: gluingOf(t), Whole: true, NoCurves: !strings.Contains(word, "_")}
}

func (s *scanner) gluingInput() *Input {
	s.at = 0
	g := s.gluing()
	return &Input{Name: g.Name, Gluing: g}
}

// ends reports whether no more than a closing quote is left.
func (s *scanner) ends() bool {
	s.take(`'".;`)
	s.skip()
	return s.at == len(s.text)
}

// code reads what follows the name of a notation.
func (s *scanner) code(kind string, start int) *Input {
	var (
		in     = &Input{Whole: true}
		groups = s.groups(0)
		err    error
	)
	switch {
	case kind == "pd":
		in.Diagram, err = diagram.FromPD(s.crossings(groups))
	case len(groups) > 1 && kind != "braid" && kind != "t":
		s.fail(groups[1].start, "a second list in a DT code is a link's next component, or SnapPy's flips; a knot's code is one list")
	case len(groups) > 1:
		s.fail(groups[1].start, "expected one list of integers")
	case kind == "braid":
		in.Diagram, err = diagram.FromBraid(groups[0].entries)
	case kind != "t":
		in.Diagram, err = diagram.FromDT(groups[0].entries)
	case len(groups[0].entries) != 2:
		s.fail(start, "a torus knot has two integers, as in T(3,5)")
	default:
		in.Name = strings.Join(strings.Fields(strings.ToUpper(s.text[start:s.at])), "")
		in.Diagram, err = diagram.Torus(groups[0].entries[0], groups[0].entries[1])
	}
	if err != nil {
		s.fail(start, "%v", err)
	}
	return in
}

func (s *scanner) crossings(groups []group) (code [][4]int) {
	for _, g := range groups {
		if len(g.entries) == 4 {
			code = append(code, [4]int(g.entries))
		} else if len(groups) > 1 || len(g.entries) > 0 {
			s.fail(g.start, "a crossing of a PD code has 4 arcs, and this one has %d", len(g.entries))
		}
	}
	return code
}

// group is an innermost list.
type group struct {
	start   int
	entries []int
}

// groups reads a list of integers, or of lists, in any brackets. Mathematica's X may stand before a list.
func (s *scanner) groups(depth int) (groups []group) {
	s.take("Xx")
	if depth > 3 || !s.take("([{") {
		s.unexpected(s.at, "a list of integers in brackets")
	}
	own := group{start: s.at - 1}
	for closing := string(")]}"[strings.IndexByte("([{", s.text[own.start])]); !s.take(closing); s.take(",;") {
		if rest := s.text[s.at:]; own.entries == nil && rest != "" && strings.IndexByte("([{Xx", rest[0]) >= 0 {
			groups = append(groups, s.groups(depth+1)...)
		} else if groups == nil {
			own.entries = append(own.entries, int(s.integer("an integer, or the "+closing+" that closes the list", -1<<30, 1<<30)))
		} else {
			s.unexpected(s.at, "a list, or the "+closing+" that closes the code")
		}
		if len(groups)+len(own.entries) > diagram.MaxCrossings {
			s.fail(own.start, "the number of crossings passes the limit of %d", diagram.MaxCrossings)
		}
	}
	if groups == nil {
		return []group{own}
	}
	return groups
}
