package tropos

// The image and the positive part of a tropical variety.

import (
	"math/big"
	"sync/atomic"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/image"
	"github.com/tropos/tropos/internal/tropical/positive"
	"github.com/tropos/tropos/internal/tropical/symmetry"
	"github.com/tropos/tropos/internal/tropical/variety"
)

// UndecidedCell is a cell of which it is not known whether its inside is positive. It also holds the span of Lines.
type UndecidedCell struct {
	Vertices  [][]string   `json:"vertices"`
	Rays      [][]*big.Int `json:"rays"`
	Lines     [][]*big.Int `json:"lines"`
	Dimension int          `json:"dimension"`
}

func (o VarietyOptions) checkParts(command string, system *read.System) {
	checkProject(o.Project, len(system.Unknowns))
	switch d := system.Domain(); {
	case command != "variety" && (o.Project != nil || o.Positive || o.InitialIdeals):
		refuse("--project, --positive and --initial-ideals belong to variety, not to %s", command)
	case o.Project != nil && o.Positive:
		refuse("--project and --positive do not go together")
	case o.Project != nil && o.InitialIdeals:
		refuse("--initial-ideals needs the ideal of the image, which --project does not compute; eliminate first")
	case o.Positive && (d.Minimal != nil || d.Prime != 0 || d.Adic != 0 || d.Params > 0):
		refuse("--positive takes coefficients in Q or Q(t)")
	case (o.InitialIdeals || o.Project != nil) && d.Params > 0:
		refuse("--initial-ideals and --project take no parameters")
	}
}

// coordinates has a name for each coordinate of the answer. Only symmetries show them, and an image has none.
func (o VarietyOptions) coordinates(system read.System) []string {
	if o.Project == nil {
		return system.Unknowns
	}
	return make([]string, len(o.Project))
}

// wholeVariety returns all the cells. With a base variable the fan is affine, even if no equation needs that.
func wholeVariety(tk *task.Task, exact domain.Ideal, option symmetry.Option, found *cells.Found) *polyhedra.Fan {
	all := new(cells.Found)
	found.Offer(0, all.Changed(func(f *polyhedra.Fan) *polyhedra.Fan { return f }))
	fan := variety.Compute(tk, exact, option, all).Fan
	if exact.Bases() > 0 && !fan.Affine {
		return fan.At(lattice.Unit(1+fan.Ambient, 0))
	}
	return fan
}

// otherVariety is wholeVariety for an ideal that a question needs on its way.
func otherVariety(tk *task.Task, exact domain.Ideal) *polyhedra.Fan {
	return wholeVariety(tk.Part("another variety"), exact, symmetry.Option{Detect: true}, new(cells.Found))
}

// varietyPart computes what its options ask for. After a stop its engine may still be running.
type varietyPart struct {
	VarietyOptions
	newton    atomic.Pointer[[]lattice.Vector]
	undecided atomic.Pointer[cells.Complex]
	ideal     domain.Ideal // set before undecided
}

func (p *varietyPart) engine() cells.Engine {
	switch {
	case p.Project != nil:
		return p.project
	case p.Positive:
		return p.positive
	}
	return variety.Compute
}

func (p *varietyPart) project(tk *task.Task, exact domain.Ideal, option symmetry.Option, found *cells.Found) cells.Complex {
	result := image.OfIdeal(tk, wholeVariety, exact, option, readMatrix(p.Project), found)
	p.newton.Store(&result.Newton)
	return cells.Count(tk, result.Fan, nil)
}

func readMatrix(rows [][]int64) []lattice.Vector {
	matrix := make([]lattice.Vector, len(rows))
	for i, row := range rows {
		matrix[i] = lattice.NewVector(row...)
	}
	return matrix
}

func (p *varietyPart) positive(tk *task.Task, exact domain.Ideal, option symmetry.Option, found *cells.Found) cells.Complex {
	part := positive.Of(tk, exact, wholeVariety(tk, exact, option, new(cells.Found)), otherVariety, found)
	if count := len(part.Undecided.Cells); count > 0 {
		found.OfferFan(0, part.Positive)
		p.ideal = exact
		p.undecided.Store(&cells.Complex{Fan: part.Undecided})
		task.GiveUp("positivity is not decided on %d of the cells", count)
	}
	return cells.Count(tk, part.Positive, nil)
}

func (p *varietyPart) finish(a *VarietyAnswer) {
	a.Project, a.Positive = p.Project, p.Positive
	if newton := p.newton.Load(); newton != nil && a.Complete {
		for _, vertex := range *newton {
			a.NewtonPolytope = append(a.NewtonPolytope, vertex.Big())
		}
	}
	if undecided := p.undecided.Load(); undecided != nil {
		l := undecided.List(p.ideal.Domain, a.Unknowns, a.Convention == Max)
		for _, c := range l.Cells {
			a.Undecided = append(a.Undecided, UndecidedCell{listed(l.Vertices, c.Vertices), listed(l.Rays, c.Rays), l.Lineality, c.Dimension})
		}
	}
}

func listed[T any](list []T, indices []int) []T {
	out := make([]T, len(indices))
	for i, index := range indices {
		out[i] = list[index]
	}
	return out
}
