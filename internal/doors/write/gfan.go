package write

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/orbit"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
)

// The fan file that Gfan 0.6 writes and reads.

// weightedFan is a fan as an answer holds it.
type weightedFan struct {
	// isCone says that it is the cone over a complex, and space has the comments from which Tropos reads its names.
	isCone          bool
	space           []string
	ambient         int
	convention      tropos.Convention
	lineality, rays [][]*big.Int
	cones           [][]int    // the maximal ones, by their rays
	multiplicities  []*big.Int // or none
	// If the cones are one of each orbit, or none:
	abridged *abridged
	sizes    []*big.Int
}

// spaceOf returns the comments on an answer's coordinates. Those of an image have no names.
func spaceOf(a tropos.Answer, isImage bool) (headers []string) {
	add := func(name, value string, given bool) {
		if given {
			headers = append(headers, name+": "+value)
		}
	}
	add("base", strings.Join(a.Base, ", "), len(a.Base) > 0)
	add("unknowns", strings.Join(a.Unknowns, ", "), !isImage)
	add("valuation", fmt.Sprint(a.Valuation), a.Valuation != 0)
	add("prime", fmt.Sprint(a.Prime), a.Prime != 0)
	return headers
}

// gfan writes a fan in the max convention, whichever it comes in.
func (p *printer) gfan(head Head, complete bool, w weightedFan) {
	f := &polyhedra.Fan{Ambient: w.ambient}
	for _, line := range w.lineality {
		f.Lineality = append(f.Lineality, lattice.VectorFromBig(line))
	}
	for _, ray := range w.rays {
		f.Rays = append(f.Rays, lattice.VectorFromBig(ray))
		if w.convention != tropos.Max {
			f.Rays[len(f.Rays)-1] = f.Rays[len(f.Rays)-1].Neg()
		}
	}
	tk, least, dimension := p.tk, len(f.Lineality), -1
	multiplicities := make(lattice.Vector, len(w.cones))
	copy(multiplicities, lattice.VectorFromBig(w.multiplicities))
	f.AddCells(tk, w.cones, multiplicities)
	for _, c := range f.Cells {
		dimension = max(dimension, c.Dimension)
	}
	var folded *orbit.Complex
	if w.abridged != nil {
		folded, dimension = p.gfanComplex(f, w), max(dimension, w.abridged.dimension)
		f.Rays = folded.AllRays(tk)
	}
	// Gfan lists the cones by ascending dimension.
	slices.SortStableFunc(f.Cells, func(a, b polyhedra.Cell) int { return a.Dimension - b.Dimension })

	p.text("_application fan\n_version 2.2\n_type SymmetricFan\n\n")
	p.head("# ", head)
	if head.Origin != "" {
		p.line("# %s", oneLine(head.Origin))
	}
	for _, header := range w.space {
		p.line("# %s", oneLine(header))
	}
	if w.convention != tropos.Max {
		p.line("# The rays below are negated, since Gfan has the max convention.")
	}
	p.line("\nAMBIENT_DIM\n%d\n\nDIM\n%d\n\nLINEALITY_DIM\n%d\n\nRAYS", w.ambient, dimension, least)
	for i, ray := range f.Rays {
		p.line("%s\t# %d", spaced(ray), i)
	}
	p.line("\nN_RAYS\n%d", len(f.Rays))
	p.gfanMatrix("LINEALITY_SPACE", f.Lineality)
	p.gfanMatrix("ORTH_LINEALITY_SPACE", lattice.Hermite(w.ambient, lattice.Kernel(w.ambient, f.Lineality)))
	if folded != nil {
		p.gfanOrbits(f, folded, w, complete)
		return
	}
	if complete {
		p.gfanFaces(tk, f)
	}
	p.gfanMaximal(f, w, "", "")
}

// gfanMaximal writes the maximal cones and their multiplicities, with a suffix on the sections and a note on each line.
func (p *printer) gfanMaximal(f *polyhedra.Fan, w weightedFan, suffix, note string) {
	p.line("\nMAXIMAL_CONES%s", suffix)
	for i, c := range f.Cells {
		p.gfanEntry("{"+spaced(polyhedra.Sorted(c.Rays))+"}"+note, c.Dimension, i == 0 || f.Cells[i-1].Dimension < c.Dimension)
	}
	if len(w.multiplicities) < len(w.cones) {
		return
	}
	p.line("\nMULTIPLICITIES%s", suffix)
	for i, c := range f.Cells {
		p.gfanEntry(c.Multiplicity.String()+note, c.Dimension, i == 0 || f.Cells[i-1].Dimension < c.Dimension)
	}
}

// maxListedCones bounds the section CONES, which follows from the maximal cones and can be far longer.
const maxListedCones = 1 << 22

func (p *printer) gfanShape(f *polyhedra.Fan, counts []*big.Int) {
	simplicial, pure := 1, 1
	for _, c := range f.Cells {
		if len(c.Rays)+len(f.Lineality) != c.Dimension {
			simplicial = 0
		}
		if c.Dimension != f.Cells[0].Dimension {
			pure = 0
		}
	}
	p.line("\nF_VECTOR\n%s\n\nSIMPLICIAL\n%d\n\nPURE\n%d", spaced(counts), simplicial, pure)
}

func (p *printer) gfanFaces(tk *task.Task, f *polyhedra.Fan) {
	counts, total := f.FVector(tk), new(big.Int)
	for _, k := range counts {
		total.Add(total, k)
	}
	p.gfanShape(f, counts)
	if total.Cmp(big.NewInt(maxListedCones)) > 0 {
		return
	}
	p.line("\nCONES")
	for k, faces := range f.Faces(tk) {
		for i, rays := range faces {
			p.gfanEntry("{"+spaced(rays)+"}", len(f.Lineality)+k, i == 0)
		}
	}
}

func (p *printer) gfanMatrix(name string, rows []lattice.Vector) {
	p.line("\n%s", name)
	for _, row := range rows {
		p.line("%s", spaced(row))
	}
}

func (p *printer) gfanEntry(text string, dimension int, first bool) {
	p.text(text)
	if first {
		p.text(fmt.Sprintf("\t# Dimension %d", dimension))
	}
	p.text("\n")
}

// spaced writes numbers with spaces between them.
func spaced[T any](numbers []T) string { return strings.Trim(fmt.Sprint(numbers), "[]") }
