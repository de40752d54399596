package write

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/arith/modular"
)

// Variety, Prevariety, Intersect and Fan write the answers of the functions of those names.
var (
	Variety    = complexWriters("tropical variety")
	Prevariety = complexWriters("tropical prevariety")
	Intersect  = complexWriters("stable intersection")
	Fan        = complexWriters("Gröbner fan")
)

// complexWriters returns those of a polyhedral complex with a name.
func complexWriters(name string) Writers[tropos.VarietyAnswer] {
	return Writers[tropos.VarietyAnswer]{
		summary:  func(a *tropos.VarietyAnswer) string { return varietySummary(a, partName(a, name)) },
		warnings: func(a *tropos.VarietyAnswer) []string { return append(unlisted(a), undecidedWarnings(a)...) },
		latex:    func(t *tex, a *tropos.VarietyAnswer) { t.variety(a, partName(a, name)) },
		text:     (*printer).variety, script: (*script).variety, gfan: varietyFan, valued: true,
	}
}

// isWeighted reports whether the cells have multiplicities.
func isWeighted(a *tropos.VarietyAnswer) bool {
	return len(a.Cells) == 0 || a.Cells[0].Multiplicity != nil
}

// isFan reports whether every cell has the one vertex 0.
func isFan(a *tropos.VarietyAnswer) bool {
	if a.Listed == tropos.NoCells && len(a.Vertices) == 0 {
		return false
	}
	return !slices.ContainsFunc(slices.Concat(a.Vertices...), func(x string) bool { return x != "0" })
}

func parenthesized[T any](entries []T) string {
	return "(" + strings.Join(texts(entries), ", ") + ")"
}

// maximal counts a variety's maximal cells or cones.
func maximal(a *tropos.VarietyAnswer, n int) string {
	name := pick(isFan(a), "maximal cone", "maximal cell")
	return count(int64(n), name, name+"s")
}

// isEmpty reports whether there is no cell, listed or not.
func isEmpty(a *tropos.VarietyAnswer) bool { return len(a.Cells)+a.OrbitCount == 0 }

// allMaximal counts all the maximal cells, and their orbits if they are not all listed.
func allMaximal(a *tropos.VarietyAnswer) string {
	switch {
	case a.Listed == "":
		return maximal(a, len(a.Cells))
	case a.CellCount.Cmp(big.NewInt(1)) == 0:
		return maximal(a, 1)
	}
	return fmt.Sprintf("%v maximal %s in %s", a.CellCount, pick(isFan(a), "cones", "cells"), count(int64(a.OrbitCount), "orbit", "orbits"))
}

func unlisted(a *tropos.VarietyAnswer) []string {
	cell := pick(isFan(a), "cone", "cell")
	return warn(a.Listed != "" && !isEmpty(a), pick(a.Listed == tropos.NoCells, "no "+cell, "only one "+cell+" of each orbit")+" is listed")
}

func varietySummary(a *tropos.VarietyAnswer, name string) string {
	switch {
	case !a.Complete:
		return fmt.Sprintf("%s found (%s convention)", allMaximal(a), a.Convention)
	case isEmpty(a):
		return "the " + name + " is empty"
	}
	kind := pick(isFan(a), "fan", "polyhedral complex")
	return fmt.Sprintf("%sa %s of dimension %d with %s (%s convention)", pick(a.Positive || a.Project != nil, "the "+name+" is ", ""), kind, a.Dimension, allMaximal(a), a.Convention)
}

func (p *printer) variety(a *tropos.VarietyAnswer) {
	if isEmpty(a) {
		return
	}
	p.line("\ncoordinates: %s", strings.Join(coordinates(a.Unknowns, a.Project), ", "))
	if a.Complete {
		p.line("f-vector from dimension %d: %s", len(a.Lineality), parenthesized(a.FVector))
	}
	if a.Listed != "" {
		p.line("order of the group: %v", a.GroupOrder)
		listVectors(p, "generators, by the images of the coordinates", "", a.Symmetries)
	} else if len(a.Symmetries) > 0 {
		p.line("up to symmetry: %s", maximal(a, len(a.Orbits)))
	}
	listVectors(p, "lineality space", "", a.Lineality)
	if a.Listed == tropos.NoCells {
		p.varietyMore(a)
		return
	}
	fan := isFan(a)
	if !fan {
		listVectors(p, "vertices", "v", a.Vertices)
	}
	listVectors(p, "rays", "r", a.Rays)
	p.line("\nmaximal %s:", pick(fan, "cones", "cells"))
	for _, c := range a.Cells {
		var names []string
		for _, v := range c.Vertices {
			if !fan {
				names = append(names, fmt.Sprint("v", v))
			}
		}
		for _, r := range c.Rays {
			names = append(names, fmt.Sprint("r", r))
		}
		p.text("  {", strings.Join(names, " "), "}")
		var notes []string
		if isWeighted(a) {
			notes = append(notes, "multiplicity "+c.Multiplicity.String())
		}
		if c.Dimension < a.Dimension {
			notes = append(notes, fmt.Sprint("dimension ", c.Dimension))
		}
		if c.OrbitSize != nil {
			notes = append(notes, "orbit of "+c.OrbitSize.String())
		}
		if notes != nil {
			p.text("  ", strings.Join(notes, ", "))
		}
		p.text("\n")
		p.initialIdeal(c)
	}
	p.varietyMore(a)
}

// listVectors writes vectors under a heading, numbered after a prefix unless that is empty.
func listVectors[T any](p *printer, heading, prefix string, vectors [][]T) {
	for i, v := range vectors {
		if i == 0 {
			p.line("\n%s:", heading)
		}
		p.text("  ")
		if prefix != "" {
			p.text(fmt.Sprint(prefix, i, " = "))
		}
		p.text(parenthesized(v), "\n")
	}
}

// varietyFan returns the variety, or with a valuation the cone over it, in which the uniformiser comes first.
func varietyFan(a *tropos.VarietyAnswer) weightedFan {
	var zeros []*big.Int
	if len(a.Base) > 0 || a.Valuation != 0 {
		zeros = []*big.Int{new(big.Int)}
	}
	f := weightedFan{ambient: len(zeros) + len(coordinates(a.Unknowns, a.Project)), convention: a.Convention}
	f.isCone, f.space = zeros != nil, spaceOf(a.Answer, a.Project != nil)
	for _, line := range a.Lineality {
		f.lineality = append(f.lineality, slices.Concat(zeros, line))
	}
	if zeros != nil {
		for _, vertex := range a.Vertices {
			point := []*big.Rat{big.NewRat(1, 1)}
			if a.Convention == tropos.Max {
				point[0].Neg(point[0])
			}
			for _, text := range vertex {
				x, _ := new(big.Rat).SetString(text)
				point = append(point, x)
			}
			ray, _ := modular.CommonDenominator(point)
			f.rays = append(f.rays, ray)
		}
	}
	if a.Listed != "" {
		f.abridged = abridge(a, len(zeros))
	}
	vertices := len(f.rays)
	for _, ray := range a.Rays {
		f.rays = append(f.rays, slices.Concat(zeros, ray))
	}
	for _, c := range a.Cells {
		var cone []int
		if vertices > 0 {
			cone = slices.Clone(c.Vertices)
		}
		for _, r := range c.Rays {
			cone = append(cone, vertices+r)
		}
		if f.cones, f.sizes = append(f.cones, cone), append(f.sizes, c.OrbitSize); isWeighted(a) {
			f.multiplicities = append(f.multiplicities, c.Multiplicity)
		}
	}
	return f
}
