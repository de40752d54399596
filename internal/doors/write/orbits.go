package write

// What the formats add to a complex whose cells are not all listed.

import (
	"math/big"
	"slices"
	"strings"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/arith/permutation"
	"github.com/tropos/tropos/internal/convex/orbit"
	"github.com/tropos/tropos/internal/convex/polyhedra"
)

// permutations returns the place that each symmetry takes each unknown to, after so many places that stay.
func permutations(a *tropos.VarietyAnswer, held int) (list [][]int) {
	for _, images := range a.Symmetries {
		p := permutation.Identity(held)
		for _, image := range images {
			p = append(p, held+slices.Index(a.Unknowns, strings.TrimPrefix(image, "-")))
		}
		list = append(list, p)
	}
	return list
}

// abridged is what Gfan's file needs in place of the cones that are left out.
type abridged struct {
	generators [][]int
	order      *big.Int
	// If no cone is listed:
	dimension int
	fVector   []*big.Int // unless the fan is the cone over a complex
}

func abridge(a *tropos.VarietyAnswer, held int) *abridged {
	b := &abridged{generators: permutations(a, held), order: a.GroupOrder, dimension: -1}
	if a.Listed == tropos.NoCells && !isEmpty(a) {
		if b.dimension = a.Dimension + held; held == 0 {
			b.fVector = a.FVector
		}
	}
	return b
}

// gfanOrbits writes the sections that Gfan has for orbits. The cells of f must be those of c, in any order.
func (p *printer) gfanOrbits(f *polyhedra.Fan, c *orbit.Complex, w weightedFan, complete bool) {
	listed := len(f.Cells) > 0
	if listed && complete {
		p.gfanShape(f, c.FVector(p.tk))
	} else if len(w.abridged.fVector) > 0 {
		p.line("\nF_VECTOR\n%s", spaced(w.abridged.fVector))
	}
	p.line("\n# The group has the order %v.\nSYMMETRY_GENERATORS", w.abridged.order)
	for _, generator := range w.abridged.generators {
		p.line("%s", spaced(generator))
	}
	if !listed {
		return
	}
	if complete {
		p.line("\nCONES_ORBITS")
		for k, faces := range c.Faces(p.tk) {
			for i, face := range faces {
				p.gfanEntry("{"+spaced(face.Rays)+"}"+newOrbit, len(f.Lineality)+k, i == 0)
			}
		}
	}
	p.gfanMaximal(f, w, "_ORBITS", newOrbit)
}

const newOrbit = "\t# New orbit"

// gfanComplex returns the complex whose representatives are the cells of f, with their numbers of the rays.
func (p *printer) gfanComplex(f *polyhedra.Fan, w weightedFan) *orbit.Complex {
	own := *f
	own.Cells = slices.Clone(f.Cells)
	return &orbit.Complex{Group: permutation.NewGroup(p.tk, f.Ambient, w.abridged.generators), Representatives: &own, Sizes: w.sizes}
}

func (s *script) orbits(a *tropos.VarietyAnswer, places func([]int) string) {
	var generators, sizes []string
	for _, p := range permutations(a, 0) {
		generators = append(generators, places(p))
	}
	for _, c := range a.Cells {
		sizes = append(sizes, c.OrbitSize.String())
	}
	s.comment("Each symmetry lists the places that it takes the coordinates to.")
	s.assignList("variety symmetries", generators)
	s.integer("variety group order", a.GroupOrder)
	s.assignList("variety orbit sizes", sizes)
	s.assignList("variety f vector", texts(a.FVector))
}

func (t *tex) group(a *tropos.VarietyAnswer) {
	if a.Complete {
		t.line("The $f$-vector from dimension %d is $%s$.", len(a.Lineality), parenthesized(a.FVector))
	}
	t.line("The group has the order $%v$.", a.GroupOrder)
	if len(a.Symmetries) == 0 {
		return
	}
	t.line("Its generators take the coordinates to those in the places")
	places := permutations(a, 1)
	for i, p := range places {
		places[i] = p[1:]
	}
	displayVectors(t, `\sigma`, places)
}
