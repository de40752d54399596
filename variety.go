package tropos

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/share"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/symmetry"
)

// VarietyOptions are the options of [Variety].
type VarietyOptions struct {
	Options
	Convention Convention
	// Prime is the characteristic, and Valuation the prime of a p-adic valuation, each below 2^31. If they are 0, they
	// are the input's own.
	Prime, Valuation uint64
	// Symmetry is "auto", which is the default, "none", or permutations of the unknowns with semicolons between
	// them: cycles such as "(x y)(z w)", or lists of images such as "y,x,-z" or "1,0,2".
	Symmetry string
	// Cells says which maximal cells the answer lists. The default is [AllCells].
	Cells Listed
	// Checkpoint, if set, is a file in which the work is saved at intervals and on stopping, and from which it goes on.
	Checkpoint string
	// Project, if set, asks for the image under a monomial map. Each row has the exponents of one monomial.
	Project [][]int64
	// Positive asks for the valuations of the solutions whose coordinates are positive real series.
	Positive bool
	// InitialIdeals asks for the initial ideal inside each listed cell.
	InitialIdeals bool
}

// Listed says which maximal cells of a complex are listed.
type Listed string

// The choices. Only with AllCells do time and memory follow the number of cells, and not that of their orbits.
const (
	AllCells   Listed = "all"
	OrbitCells Listed = "orbits" // one of each orbit
	NoCells    Listed = "none"
)

func (l Listed) checked() Listed {
	if l != "" && l != AllCells && l != OrbitCells && l != NoCells {
		refuse("--cells must be all, orbits or none, not %q", l)
	}
	return cmp.Or(l, AllCells)
}

// VarietyAnswer is a tropical variety, as a polyhedral complex with multiplicities.
// If it is incomplete it has the cells found, which may overlap, and no FVector or Orbits.
type VarietyAnswer struct {
	Answer
	Convention Convention `json:"convention"`
	// Dimension is the greatest of a cell, and −1 if there is none.
	Dimension int `json:"dimension"`
	// Lineality is a basis of the linear space that every cell holds. Vertices and rays are orthogonal to it.
	Lineality [][]*big.Int `json:"lineality"`
	// Vertices have rational coordinates. A fan has the one vertex 0.
	Vertices [][]string   `json:"vertices"`
	Rays     [][]*big.Int `json:"rays"`
	// Cells are the maximal cells, the greatest dimension first.
	Cells []Cell `json:"cells"`
	// FVector counts the cells of each dimension, from that of the lineality space up.
	FVector []*big.Int `json:"f_vector"`
	// Symmetries generate a group that fixes the ideal. Each lists the images of the unknowns, such as "y" or "-x".
	Symmetries [][]string `json:"symmetries"`
	// Orbits lists the cells of each orbit by their indices.
	Orbits [][]int `json:"orbits"`
	// A complex of dimension 1 has Genus, its first Betti number, and Skeleton: the edges that remain when trees are
	// pruned and vertices of valence 2 are smoothed.
	Genus    *int           `json:"genus,omitempty"`
	Skeleton []SkeletonEdge `json:"skeleton,omitzero"`
	// With Project the complex is the image, whose multiplicities count the degree of the map too. If it is a
	// hypersurface, NewtonPolytope has the vertices of that, moved to touch each coordinate hyperplane.
	Project        [][]int64    `json:"project,omitempty"`
	NewtonPolytope [][]*big.Int `json:"newton_polytope,omitempty"`
	// With Positive the complex is the positive part. It is incomplete if there are Undecided cells.
	Positive  bool            `json:"positive,omitempty"`
	Undecided []UndecidedCell `json:"undecided,omitempty"`
	// UniversalBasis is the union of the reduced bases, in a complete answer of [Fan].
	UniversalBasis []string `json:"universal_basis,omitzero"`

	// Listed and the counts are set unless all cells are listed. Vertices and Rays are then only those that the
	// listed cells use.
	Listed Listed `json:"listed,omitempty"`
	// GroupOrder is the number of permutations that the symmetries generate, without their signs.
	GroupOrder *big.Int `json:"group_order,omitempty"`
	// CellCount and OrbitCount are the numbers of the maximal cells and of their orbits.
	CellCount  *big.Int `json:"cell_count,omitempty"`
	OrbitCount int      `json:"orbit_count,omitempty"`
}

// Cell is the convex hull of some vertices, plus the cone of some rays and the lineality space.
type Cell struct {
	Vertices  []int `json:"vertices"`
	Rays      []int `json:"rays"`
	Dimension int   `json:"dimension"`
	// Multiplicity is nil in a complex that has none, such as a prevariety.
	Multiplicity *big.Int `json:"multiplicity,omitempty"`
	// OrbitSize is the number of cells that this one stands for, if only one of each orbit is listed.
	OrbitSize *big.Int `json:"orbit_size,omitempty"`
	// With InitialIdeals, Initial is the reduced degrevlex basis at Point. Prime is meant over the algebraic closure, and
	// may be nil in a positive part.
	Point    []string `json:"point,omitempty"`
	Initial  []string `json:"initial,omitzero"`
	Binomial *bool    `json:"binomial,omitempty"`
	Prime    *bool    `json:"prime,omitempty"`
}

// Variety returns the tropical variety of any ideal, for the t-adic valuation if it has a base variable t. With
// parameters it is that for all values at which nothing that the answer assumes is 0. If the input is a complex, the
// answer is that complex, once it is checked.
func Variety(ctx context.Context, s *System, options VarietyOptions) (*VarietyAnswer, error) {
	part := &varietyPart{VarietyOptions: options}
	if s.isComplex() {
		return part.ofComplex(ctx, s)
	}
	answer, err := askComplex(ctx, s, options, "variety", read.Parametric, part.engine())
	if answer != nil {
		part.finish(answer)
	}
	return answer, err
}

// askComplex puts a question whose answer is a polyhedral complex. The command names its checkpoints.
func askComplex(ctx context.Context, s *System, options VarietyOptions, command string, need read.Need, engine cells.Engine) (*VarietyAnswer, error) {
	return askComplexOver(ctx, s, options, command, need|read.BaseIfT|read.Algebraic|read.Adic, func(read.System) cells.Engine { return engine })
}

// askComplexOver is askComplex with no need of its own, and for an engine that depends on the system.
func askComplexOver(ctx context.Context, s *System, options VarietyOptions, command string, need read.Need, engine func(read.System) cells.Engine) (*VarietyAnswer, error) {
	var symmetries symmetry.Option
	var written read.System
	tk, system, err := s.prepare(ctx, options.Options, need|read.Conventional|read.Modular, func(system *read.System) {
		useField(system, options.Prime, options.Valuation)
		useParameters(system, &written)
		if len(system.Base) > 1 {
			refuse("this question takes one base variable, not %d", len(system.Base))
		}
		options.Convention = conventionOf(system, options.Convention).checked()
		options.Cells = options.Cells.checked()
		options.checkParts(command, system)
		symmetries = symmetry.ReadOption(options.Symmetry, system.Unknowns)
	})
	if err != nil {
		return nil, err
	}
	ctx, stop, err := options.resume(ctx, options.Checkpoint, command, system, settings{"symmetry": options.Symmetry})
	if err != nil {
		return nil, err
	}
	defer stop()
	if share.Probed(ctx) {
		return nil, share.ErrDone
	}
	list := func(c cells.Complex) *VarietyAnswer {
		a := newVarietyAnswer(c.List(system.Domain(), options.coordinates(system), options.Convention == Max), options.Convention)
		a.abridge(options.Cells, c.Order)
		return a
	}
	found := cells.Found{ByOrbits: options.Cells != AllCells}
	answer, err := compute(ctx, tk, func() *VarietyAnswer {
		exact, assumed := generalMember(tk, &system, written.Denominators)
		c := engine(system)(tk, exact, symmetries, &found)
		if found.ByOrbits {
			c = c.ByOrbits(tk)
		}
		a := list(c).describe(tk, system, options)
		a.Assumes = assumed()
		return a
	})
	if err != nil {
		part, unlisted := found.Complex(tk.Threads())
		if unlisted != nil {
			err = fmt.Errorf("%w; the cells found were not all listed: %w", err, unlisted)
		}
		answer = list(part)
	}
	assumes := answer.Assumes
	if answer.Answer, err = newAnswer(tk, system, err); !hasAnswer(err) {
		return nil, err
	}
	answer.Assumes = assumes
	return answer, err
}

func newVarietyAnswer(l cells.Listing, convention Convention) *VarietyAnswer {
	a := &VarietyAnswer{
		Convention: convention, Dimension: l.Dimension, Lineality: l.Lineality, Vertices: l.Vertices, Rays: l.Rays,
		Cells: make([]Cell, len(l.Cells)), FVector: l.FVector, Symmetries: l.Symmetries, Orbits: l.Orbits,
	}
	for i, c := range l.Cells {
		a.Cells[i] = Cell{Vertices: c.Vertices, Rays: c.Rays, Dimension: c.Dimension, Multiplicity: c.Multiplicity, OrbitSize: c.OrbitSize}
	}
	return a
}

// abridge counts the cells of an answer that has one of each orbit, and drops them if none are wanted.
func (a *VarietyAnswer) abridge(listed Listed, groupOrder *big.Int) {
	if listed == AllCells {
		return
	}
	a.Listed, a.GroupOrder, a.CellCount, a.OrbitCount = listed, groupOrder, new(big.Int), len(a.Cells)
	for _, c := range a.Cells {
		a.CellCount.Add(a.CellCount, c.OrbitSize)
	}
	if listed != NoCells {
		return
	}
	a.Cells, a.Orbits, a.Rays = []Cell{}, [][]int{}, [][]*big.Int{}
	// A fan keeps its vertex, by which it is known.
	if slices.ContainsFunc(slices.Concat(a.Vertices...), func(x string) bool { return x != "0" }) {
		a.Vertices = [][]string{}
	}
}
