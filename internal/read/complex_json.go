package read

// A complex as the JSON of an answer of variety, prevariety, intersect or curve.

import (
	"encoding/json"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
)

// maxAnswerVersion is the latest version of the answers' JSON that is read.
const maxAnswerVersion = 1

type jsonComplex struct {
	Version                   int
	Unknowns, Base            []string
	Prime, Valuation          uint64
	Complete                  *bool
	Convention, Listed        string
	Project                   []json.RawMessage
	Degree                    json.RawMessage
	Lineality, Vertices, Rays []json.RawMessage
	Cells                     []jsonCell
	Symmetries                [][]string
}

type jsonCell struct {
	Vertices, Rays []int
	Multiplicity   json.RawMessage
	OrbitSize      json.RawMessage `json:"orbit_size"`
}

func isJSON(text string) bool {
	rest, opens := strings.CutPrefix(strings.TrimSpace(text), "{")
	return opens && strings.HasPrefix(strings.TrimSpace(rest), `"`)
}

func decodeJSON(s source) (j jsonComplex) {
	err := json.Unmarshal([]byte(s), &j)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		s.fail(max(0, int(syntax.Offset)-1), "this is no JSON: %v", syntax)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		s.fail(max(0, int(mismatch.Offset)-1), "the field %s of a complex may not hold this %s", strings.ToLower(mismatch.Field), mismatch.Value)
	}
	switch {
	case err != nil:
		refuseComplex("this is no JSON: %v", err)
	case j.Version > maxAnswerVersion:
		refuseComplex("the JSON has version %d, and this release reads up to %d", j.Version, maxAnswerVersion)
	case j.Complete != nil && !*j.Complete:
		refuseComplex("the answer in this JSON is incomplete, so cells may be missing")
	case j.Listed == "none":
		refuseComplex("the answer in this JSON lists no cells: ask for it with --cells all or orbits")
	case j.Convention != "" && j.Convention != "min" && j.Convention != "max":
		refuseComplex("the convention of a complex is min or max, not %q", j.Convention)
	case j.Cells == nil && (j.Degree == nil || j.Rays == nil):
		refuseComplex("this JSON is no complex: it has no cells")
	case j.Cells == nil:
		j.fromCurve()
	}
	return j
}

// fromCurve makes a cell of each ray of an answer of curve.
func (j *jsonComplex) fromCurve() {
	for i, text := range j.Rays {
		var ray struct{ Direction, Multiplicity json.RawMessage }
		if json.Unmarshal(text, &ray) != nil {
			refuseComplex("ray %d of the curve has no direction and multiplicity", i)
		}
		j.Rays[i], j.Cells = ray.Direction, append(j.Cells, jsonCell{Rays: []int{i}, Multiplicity: ray.Multiplicity})
	}
}

func jsonEntry(text json.RawMessage) (*big.Rat, bool) {
	return parseEntry(strings.Trim(string(text), `"`))
}

// rows reads vectors, each after a first entry and with its denominators cleared. If n is 0, the first one sets it.
func rows(what string, texts []json.RawMessage, first int64, n *int) (vectors []lattice.Vector) {
	for i, text := range texts {
		var entries []json.RawMessage
		if json.Unmarshal(text, &entries) != nil {
			refuseComplex("%s %d is no list of numbers", what, i)
		}
		if *n == 0 {
			*n = len(entries)
		}
		if len(entries) != *n {
			refuseComplex("%s %d has %d entries, and the complex %d coordinates", what, i, len(entries), *n)
		}
		row := []*big.Rat{big.NewRat(first, 1)}
		for k, entry := range entries {
			x, ok := jsonEntry(entry)
			if !ok {
				refuseComplex("entry %d of %s %d is no rational number within the limit of %d characters", k, what, i, maxEntryLength)
			}
			row = append(row, x)
		}
		whole, _ := modular.CommonDenominator(row)
		vectors = append(vectors, lattice.VectorFromBig(whole))
	}
	return vectors
}

func readJSON(s source) *Complex {
	j := decodeJSON(s)
	checkPrime("the prime", j.Prime)
	checkPrime("the valuation", j.Valuation)
	n := len(j.Unknowns)
	if j.Project != nil {
		j.Unknowns, n = nil, len(j.Project)
	}
	vertices, rays, lines := rows("vertex", j.Vertices, 1, &n), rows("ray", j.Rays, 0, &n), rows("line", j.Lineality, 0, &n)
	moved := len(vertices) > 1 || len(vertices) == 1 && !vertices[0][1:].IsZero()
	if moved && len(j.Base) == 0 && j.Valuation == 0 {
		j.Base = []string{System{Roles: Roles{Unknowns: j.Unknowns}}.UnusedName("t")}
	}
	if len(j.Base) > 0 && j.Valuation != 0 {
		refuseComplex("the complex has both a base variable and a p-adic valuation")
	}
	c := &Complex{
		Affine: len(j.Base) > 0 || j.Valuation != 0, roles: Roles{Base: j.Base, Unknowns: j.Unknowns},
		settings: Settings{Prime: j.Prime, Valuation: j.Valuation, Max: j.Convention == "max"},
	}
	c.Ambient = c.first() + n
	place := func(v lattice.Vector) lattice.Vector {
		if c.settings.Max {
			v = slices.Concat(v[:1], v[1:].Neg())
		}
		return v[1-c.first():]
	}
	c.Lineality, c.Rays = lattice.Each(lines, place), lattice.Each(slices.Concat(rays, vertices[:c.first()*len(vertices)]), place)
	for i, cell := range j.Cells {
		c.addCell(i, cell, len(rays), len(vertices))
	}
	if slices.ContainsFunc(j.Cells, func(cell jsonCell) bool { return cell.OrbitSize != nil }) {
		for _, images := range j.Symmetries {
			permutation := make([]int, c.first())
			for _, image := range images {
				permutation = append(permutation, c.first()+slices.Index(j.Unknowns, strings.TrimPrefix(image, "-")))
			}
			c.Symmetries = append(c.Symmetries, permutation)
		}
	}
	return c
}

// addCell numbers the vertices after the rays.
func (c *Complex) addCell(i int, cell jsonCell, rays, vertices int) {
	check := func(what string, indices []int, end int) {
		if k := slices.IndexFunc(indices, func(index int) bool { return index < 0 || index >= end }); k >= 0 {
			refuseComplex("cell %d has the %s %d, which is not listed", i, what, indices[k])
		}
	}
	check("ray", cell.Rays, rays)
	check("vertex", cell.Vertices, vertices)
	if c.Affine && len(cell.Vertices) == 0 {
		refuseComplex("cell %d has no vertex", i)
	}
	for _, v := range cell.Vertices[:c.first()*len(cell.Vertices)] {
		cell.Rays = append(cell.Rays, rays+v)
	}
	if c.Cells = append(c.Cells, cell.Rays); cell.Multiplicity != nil && string(cell.Multiplicity) != "null" {
		m, ok := jsonEntry(cell.Multiplicity)
		if !ok || !m.IsInt() {
			refuseComplex("the multiplicity of cell %d is no whole number", i)
		}
		c.Multiplicities = append(c.Multiplicities, lattice.FromBig(m.Num()))
	}
}
