package plot

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	maxCells = 5000
	// Beyond this many rays their directions would hide the picture.
	maxNamedRays = 12
)

// complexOfCells is a weighted polyhedral complex.
type complexOfCells struct {
	// name is set for what is neither a tropical variety nor a prevariety.
	name                  string
	names                 []string
	convention            tropos.Convention
	dimension, lineality  int
	vertices, rays, lines []exact
	cells                 []tropos.Cell
	// source is the answer whose unknowns the coordinates are. It is nil for an image under a monomial map.
	source *tropos.Answer
}

func integers(v []*big.Int) exact {
	return each(v, func(x *big.Int) *big.Rat { return new(big.Rat).SetInt(x) })
}

func zero(n int) exact { return slices.Repeat(exact{new(big.Rat)}, n) }

func ofVariety(a *tropos.VarietyAnswer) *complexOfCells {
	if a.Listed != "" {
		task.GiveUp("it needs --cells all")
	}
	name := ""
	if a.Positive {
		name = "Positive part"
	} else if a.UniversalBasis != nil {
		name = "Gröbner fan"
	}
	return &complexOfCells{
		name: name, names: a.Unknowns, convention: a.Convention, dimension: a.Dimension, lineality: len(a.Lineality), cells: a.Cells, source: &a.Answer,
		vertices: each(a.Vertices, func(v []string) exact { return each(v, rational) }),
		rays:     each(a.Rays, integers), lines: each(a.Lineality, integers),
	}
}

func ofCurve(a *tropos.CurveAnswer) *complexOfCells {
	if a.Project != nil {
		return ofRays(each(a.Project, func(row []int64) string { return monomial(a.Unknowns, row) }), a.Convention, a.Rays)
	}
	c := ofRays(a.Unknowns, a.Convention, a.Rays)
	c.source = &a.Answer
	return c
}

func ofRays(names []string, convention tropos.Convention, rays []tropos.Ray) *complexOfCells {
	c := &complexOfCells{names: names, convention: convention, dimension: 1, vertices: []exact{zero(len(names))}}
	for i, ray := range rays {
		c.rays = append(c.rays, integers(each(ray.Direction, big.NewInt)))
		c.cells = append(c.cells, tropos.Cell{Vertices: []int{0}, Rays: []int{i}, Dimension: 1, Multiplicity: big.NewInt(ray.Multiplicity)})
	}
	return c
}

func monomial(names []string, exponents []int64) string {
	var above, below string
	for i, e := range exponents {
		if power := strings.TrimSuffix(fmt.Sprintf("%s^%d", names[i], max(e, -e)), "^1"); e > 0 {
			above += " " + power
		} else if e < 0 {
			below += " / " + power
		}
	}
	return cmp.Or(strings.TrimSpace(above), "1") + below
}

func (c *complexOfCells) isFan() bool {
	return len(c.vertices) == 1 && floats.Norm(c.vertices[0].floats(), 2) == 0
}

func (c *complexOfCells) title() string {
	kind := "variety"
	if !c.isWeighted() {
		kind = "prevariety"
	} else if c.dimension == 1 {
		kind = "curve"
	}
	kind = cmp.Or(c.name, "Tropical "+kind)
	switch a := c.source; {
	case a != nil && a.Valuation != 0:
		kind += fmt.Sprintf(", %d-adic", a.Valuation)
	case a != nil && a.Prime != 0:
		kind += fmt.Sprint(" modulo ", a.Prime)
	}
	return fmt.Sprintf("%s (%s convention)", kind, c.convention)
}

// directions returns the rays of a cell, and each line both ways.
func (c *complexOfCells) directions(cell tropos.Cell) []exact {
	directions := pick(c.rays, cell.Rays)
	for _, line := range c.lines {
		directions = append(directions, line, zero(len(line)).plus(big.NewRat(-1, 1), line))
	}
	return directions
}

func (c *complexOfCells) isWeighted() bool { return c.cells[0].Multiplicity != nil }

func (c *complexOfCells) multiplicities() string {
	if !c.isWeighted() {
		return "The cells have no multiplicities."
	}
	if c.uniform() {
		return fmt.Sprintf("Every multiplicity is %v.", c.cells[0].Multiplicity)
	}
	return "Bold numbers are multiplicities; all others are 1."
}

func (c *complexOfCells) uniform() bool {
	return !c.isWeighted() || !slices.ContainsFunc(c.cells, func(cell tropos.Cell) bool { return cell.Multiplicity.Cmp(c.cells[0].Multiplicity) != 0 })
}

func isMultiple(cell tropos.Cell) bool {
	return cell.Multiplicity != nil && cell.Multiplicity.Cmp(big.NewInt(1)) > 0
}

func (d *drawing) complex(c *complexOfCells) {
	switch {
	case len(c.cells) == 0:
		task.GiveUp("the tropical variety is empty")
	case len(c.cells) > maxCells:
		task.GiveUp("its %d cells pass the limit of %d", len(c.cells), maxCells)
	case len(c.names) <= 2:
		d.plane(c)
	case c.dimension <= 2:
		d.space(c, "")
	default:
		quotient, remark := *c, ""
		quotient.lines = nil
		if len(c.lines) > 0 {
			remark = fmt.Sprintf("Modulo the lineality space, of dimension %d. ", len(c.lines))
		}
		if rest := c.dimension - len(c.lines); rest <= 1 || rest == 2 && (!c.isFan() || len(quotient.span()) <= 3) {
			d.space(&quotient, remark)
		} else {
			d.graph(&quotient, remark)
		}
	}
}

// span returns an orthonormal basis of the directions in which the complex extends.
func (c *complexOfCells) span() [][]float64 {
	differences := each(c.vertices, func(v exact) exact { return v.plus(big.NewRat(-1, 1), c.vertices[0]) })
	return orthonormal(each(slices.Concat(c.lines, c.rays, differences), exact.floats))
}
