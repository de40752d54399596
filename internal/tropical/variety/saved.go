package variety

// What a checkpoint keeps, in the forms of docs/reference/checkpoints.md.

import (
	"math/big"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/checkpoint"
)

var (
	savedWalks       = checkpoint.Declare("walk", 1, storeWalk, restoreWalk)
	savedProjections = checkpoint.DeclareList("projection", 1, storeProjection, restoreProjection)
	savedComponents  = checkpoint.DeclareList("components", 1, storeComponent, restoreComponent)
)

type storedWalk struct {
	Rays     []vector      `json:"rays"`
	Cells    []storedCell  `json:"cells"`
	Walked   []int         `json:"walked"`
	Frontier []storedRidge `json:"frontier"`
}

type storedCell struct {
	Rays         []int       `json:"rays"`
	Facets       [][]int     `json:"facets"`
	Dimension    int         `json:"dimension"`
	Multiplicity lattice.Int `json:"multiplicity"`
}

type storedRidge struct {
	Cell  int `json:"cell"`
	Facet int `json:"facet"`
}

func storeWalk(s state) storedWalk {
	cells := checkpoint.Map(s.Cells, func(c polyhedra.Cell) storedCell { return storedCell{c.Rays, c.Facets, c.Dimension, c.Multiplicity} })
	return storedWalk{s.Rays, cells, s.Walked, checkpoint.Map(s.Frontier, func(c crossing) storedRidge { return storedRidge{c.Cell, c.Facet} })}
}

func restoreWalk(s storedWalk) state {
	cells := checkpoint.Map(s.Cells, func(c storedCell) polyhedra.Cell {
		return polyhedra.Cell{Rays: c.Rays, Facets: c.Facets, Dimension: c.Dimension, Multiplicity: c.Multiplicity}
	})
	frontier := checkpoint.Map(s.Frontier, func(r storedRidge) crossing { return crossing{Cell: r.Cell, Facet: r.Facet} })
	return state{Rays: s.Rays, Cells: cells, Walked: s.Walked, Frontier: frontier}
}

type storedProjection struct {
	Done   bool                `json:"done"`
	Cells  []storedCone        `json:"cells,omitempty"`
	Images []polyhedra.Minimum `json:"images,omitempty"`
}

type storedCone struct {
	Rays         []vector    `json:"rays"`
	Lines        []vector    `json:"lines"`
	Multiplicity lattice.Int `json:"multiplicity"`
}

func storeProjection(b overBase) storedProjection {
	return storedProjection{b.Done, checkpoint.Map(b.Cells, func(c generated) storedCone { return storedCone(c) }), b.Images}
}

func restoreProjection(b storedProjection) overBase {
	return overBase{Done: b.Done, Cells: checkpoint.Map(b.Cells, func(c storedCone) generated { return generated(c) }), Images: b.Images}
}

type storedComponent struct {
	Basis        []storedPolynomial `json:"basis"`
	Dimension    int                `json:"dimension"`
	Multiplicity int                `json:"multiplicity"`
}

type storedPolynomial struct {
	Vars  int        `json:"variables"`
	Exps  []int32    `json:"exponents"`
	Coefs []*big.Rat `json:"coefficients"`
}

func storeComponent(c decomposition.Component) storedComponent {
	return storedComponent{checkpoint.Map(c.Basis, func(p poly.Q) storedPolynomial { return storedPolynomial(p) }), c.Dimension, c.Multiplicity}
}

func restoreComponent(c storedComponent) decomposition.Component {
	basis := checkpoint.Map(c.Basis, func(p storedPolynomial) poly.Q { return poly.Q(p) })
	return decomposition.Component{Prime: decomposition.Prime{Basis: basis, Dimension: c.Dimension}, Multiplicity: c.Multiplicity}
}
