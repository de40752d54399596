package tropos

import (
	"context"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/tropical/variety"
)

// VarietyOptions are the options of [Variety].
type VarietyOptions struct {
	Options
	Convention Convention
	// Symmetry is "auto", which is the default, "none", or permutations of the unknowns with semicolons between
	// them: cycles such as "(x y)(z w)", or lists of images such as "y,x,-z" or "1,0,2".
	Symmetry string
	// Checkpoint, if set, is a file in which the work is saved at intervals and on stopping, and from which it goes on.
	Checkpoint string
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
}

// Cell is the convex hull of some vertices, plus the cone of some rays and the lineality space.
type Cell struct {
	Vertices     []int    `json:"vertices"`
	Rays         []int    `json:"rays"`
	Dimension    int      `json:"dimension"`
	Multiplicity *big.Int `json:"multiplicity"`
}

// Variety returns the tropical variety of any ideal, for the t-adic valuation if it has a base variable t.
func Variety(ctx context.Context, s *System, options VarietyOptions) (*VarietyAnswer, error) {
	var problem variety.Problem
	answer := new(VarietyAnswer)
	tk, system, err := s.prepare(ctx, options.Options, read.BaseIfT|read.Algebraic|read.Conventional, func(system *read.System) {
		options.Convention = conventionOf(system, options.Convention)
		_, origin := Point{At: slices.Repeat([]string{"0"}, len(system.Unknowns)), Convention: options.Convention}.valuations(system.Unknowns, read.Rational)
		answer.Convention, problem = origin.Convention, varietyProblem(system)
		readSymmetries(&problem, options.Symmetry, system.Unknowns)
	})
	if err != nil {
		return nil, err
	}
	ctx, stop, err := options.resume(ctx, options.Checkpoint, "variety", system, settings{"symmetry": options.Symmetry})
	if err != nil {
		return nil, err
	}
	defer stop()
	computation := variety.New(tk, problem)
	result, err := compute(ctx, tk, func() *variety.Result {
		result := computation.Run()
		return &result
	})
	if answer.Answer, err = newAnswer(tk, system, err); !hasAnswer(err) {
		return nil, err
	}
	if err != nil {
		result.Fan = computation.Found()
	}
	answer.fill(*result, system.Roots)
	return answer, err
}

// varietyProblem leaves t out if it only multiplies whole polynomials.
func varietyProblem(system *read.System) variety.Problem {
	refuseParameters(system)
	if len(system.Base) > 1 {
		refuse("this question takes one base variable, not %d", len(system.Base))
	}
	p := variety.Problem{Vars: len(system.Unknowns), Generators: system.Polynomials}
	if system.Field != nil {
		p.Minimal = system.Field.Minimal
	}
	p.Valued = len(system.Base) == 1 && slices.ContainsFunc(p.Generators, func(g poly.Q) bool {
		low, high := g.Range(0)
		return low < high
	})
	if p.Valued {
		p.Vars++
	} else {
		p.Generators = poly.Each(p.Generators, func(g poly.Q) poly.Q { return g.Pick(poly.Variables(len(system.Base), g.Vars)) })
	}
	return p
}

// fill writes a result whose valuations are in units of the given root of t, if there is a t.
func (a *VarietyAnswer) fill(result variety.Result, roots []int64) {
	fan, n := result.Fan, len(a.Unknowns)
	first := fan.Ambient - n
	signed := func(v lattice.Vector) []*big.Int {
		if a.Convention == Max {
			v = v.Neg()
		}
		return v[first:].Big()
	}
	a.Dimension, a.Lineality, a.Vertices, a.Rays, a.Cells = -1, [][]*big.Int{}, [][]string{}, [][]*big.Int{}, make([]Cell, len(fan.Cells))
	for _, line := range fan.Lineality {
		a.Lineality = append(a.Lineality, line[first:].Big())
	}
	if !fan.Affine && len(fan.Cells) > 0 {
		a.Vertices = append(a.Vertices, slices.Repeat([]string{"0"}, n))
	}
	// The rays descend, so those that stand for vertices come first.
	vertices := 0
	for _, r := range fan.Rays {
		if !fan.Affine || r[0].Sign() == 0 {
			a.Rays = append(a.Rays, signed(r))
			continue
		}
		vertex, denominator := make([]string, n), r[0].Mul(lattice.NewInt(roots[0])).Big()
		for j, x := range signed(r) {
			vertex[j] = new(big.Rat).SetFrac(x, denominator).RatString()
		}
		a.Vertices, vertices = append(a.Vertices, vertex), vertices+1
	}
	for i, c := range fan.Cells {
		rays := polyhedra.Sorted(c.Rays)
		k, _ := slices.BinarySearch(rays, vertices)
		cell := Cell{rays[:k:k], rays[k:], c.Dimension - first, new(big.Int).Set(c.Multiplicity.Big())}
		for j := range cell.Rays {
			cell.Rays[j] -= vertices
		}
		if !fan.Affine {
			cell.Vertices = []int{0}
		}
		a.Cells[i], a.Dimension = cell, max(a.Dimension, cell.Dimension)
	}
	a.FVector, a.Orbits, a.Symmetries = append([]*big.Int{}, result.FVector...), append([][]int{}, result.Orbits...), [][]string{}
	for _, s := range result.Symmetries {
		a.Symmetries = append(a.Symmetries, writeSymmetry(s, a.Unknowns))
	}
}
