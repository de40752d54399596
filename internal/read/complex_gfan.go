package read

// A complex as Gfan's fan file: sections under names in capitals, and comments after #. Its convention is max.

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
)

// fanLine is a line without its comment.
type fanLine struct {
	text string
	at   int
}

type fanFile struct {
	source
	sections map[string][]fanLine
	// headers are the comments that Tropos adds, such as "# unknowns: x, y".
	headers map[string]fanLine
}

func isFanFile(text string) bool {
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			return strings.HasPrefix(line, "_application ") || line == "AMBIENT_DIM"
		}
	}
	return false
}

func splitFanFile(s source) fanFile {
	f, section, at := fanFile{s, map[string][]fanLine{}, map[string]fanLine{}}, "", 0
	for line := range strings.Lines(string(s)) {
		text, comment, _ := strings.Cut(line, "#")
		text, comment = strings.TrimSpace(text), strings.TrimSpace(comment)
		switch name, value, _ := strings.Cut(comment, ":"); {
		case text == "" && strings.HasPrefix(comment, "INCOMPLETE"):
			s.fail(at, "the answer in this file is incomplete, so cones may be missing")
		case text == "":
			f.headers[name] = fanLine{strings.TrimSpace(value), at}
		case text[0] >= 'A' && text[0] <= 'Z':
			if section = text; f.sections[section] != nil {
				s.fail(at, "the fan has a second section %s", section)
			}
			f.sections[section] = []fanLine{}
		case section != "":
			f.sections[section] = append(f.sections[section], fanLine{text, at})
		}
		at += len(line)
	}
	return f
}

// integers reads a line of whole numbers below an end, which may stand in braces.
func (f fanFile) integers(line fanLine, what string, end int) []int {
	list := []int{}
	for word := range strings.FieldsSeq(strings.TrimSuffix(strings.TrimPrefix(line.text, "{"), "}")) {
		i, err := strconv.Atoi(word)
		if err != nil || i < 0 || i >= end {
			f.fail(line.at, "this line needs %s, whole numbers from 0 and below the limit of %d", what, end)
		}
		list = append(list, i)
	}
	return list
}

// matrix reads a section whose rows have n entries, and clears their denominators.
func (f fanFile) matrix(section string, n int) (rows []lattice.Vector) {
	for _, line := range f.sections[section] {
		var row []*big.Rat
		for word := range strings.FieldsSeq(line.text) {
			x, ok := parseEntry(word)
			if !ok || section != "RAYS" && section != "LINEALITY_SPACE" && !x.IsInt() {
				f.fail(line.at, "this line of %s has something other than numbers of its kind", section)
			}
			row = append(row, x)
		}
		if len(row) != n {
			f.fail(line.at, "this line of %s has %d entries, and needs %d", section, len(row), n)
		}
		whole, _ := modular.CommonDenominator(row)
		rows = append(rows, lattice.VectorFromBig(whole))
	}
	return rows
}

func (f fanFile) names(header string) []string {
	if line, ok := f.headers[header]; ok {
		return strings.FieldsFunc(line.text, func(r rune) bool { return r == ',' || r == ' ' })
	}
	return nil
}

func (f fanFile) prime(header string) uint64 {
	line, ok := f.headers[header]
	p, err := strconv.ParseUint(line.text, 10, 64)
	if ok && err != nil {
		f.fail(line.at, "the %s must be a prime", header)
	}
	checkPrime("the "+header, p)
	return p
}

// readFanFile takes the first coordinate for that of a base variable if the file or a flag names one.
func readFanFile(s source, flags Roles) *Complex {
	f := splitFanFile(s)
	c := &Complex{roles: Roles{Base: f.names("base"), Unknowns: f.names("unknowns")}, settings: Settings{Prime: f.prime("prime"), Valuation: f.prime("valuation")}}
	lines := f.sections["AMBIENT_DIM"]
	if len(lines) != 1 || len(f.integers(lines[0], "a dimension", MaxVariables+2)) != 1 {
		refuseComplex("the fan needs one number under AMBIENT_DIM")
	}
	c.Ambient = f.integers(lines[0], "a dimension", MaxVariables+2)[0]
	if c.roles.Unknowns == nil && c.roles.Base == nil && c.settings.Valuation == 0 && len(flags.Unknowns) != c.Ambient {
		c.roles.Base = flags.Base
	}
	c.Affine = len(c.roles.Base) > 0 || c.settings.Valuation != 0
	c.Lineality, c.Rays = f.matrix("LINEALITY_SPACE", c.Ambient), lattice.Each(f.matrix("RAYS", c.Ambient), lattice.Vector.Neg)
	cones, weights := f.coneSections()
	for _, line := range f.sections[cones] {
		c.Cells = append(c.Cells, f.integers(line, "the numbers of rays", len(c.Rays)))
	}
	if f.sections[weights] != nil {
		c.Multiplicities = append(lattice.Vector{}, slices.Concat(f.matrix(weights, 1)...)...)
	}
	if cones == "MAXIMAL_CONES_ORBITS" {
		for _, line := range f.sections["SYMMETRY_GENERATORS"] {
			c.Symmetries = append(c.Symmetries, f.integers(line, "a permutation", c.Ambient))
		}
	}
	return c
}

// coneSections returns the names of those that have the maximal cones and their multiplicities.
func (f fanFile) coneSections() (cones, weights string) {
	switch {
	case f.sections["MAXIMAL_CONES"] != nil:
		return "MAXIMAL_CONES", "MULTIPLICITIES"
	case f.sections["MAXIMAL_CONES_OF_CLOSURE"] != nil:
		return "MAXIMAL_CONES_OF_CLOSURE", "MULTIPLICITIES"
	case f.sections["MAXIMAL_CONES_ORBITS"] == nil || f.sections["SYMMETRY_GENERATORS"] == nil:
		refuseComplex("the fan has neither MAXIMAL_CONES, nor MAXIMAL_CONES_ORBITS with SYMMETRY_GENERATORS")
	}
	return "MAXIMAL_CONES_ORBITS", "MULTIPLICITIES_ORBITS"
}
