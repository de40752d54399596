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
	savedProjections = checkpoint.DeclareList("projection", 1, storeProjection, restoreProjection)
	savedComponents  = checkpoint.DeclareList("components", 1, storeComponent, restoreComponent)
)

type storedProjection struct {
	Done      bool                `json:"done"`
	Confirmed bool                `json:"confirmed,omitempty"`
	Cells     []storedCone        `json:"cells,omitempty"`
	Images    []polyhedra.Minimum `json:"images,omitempty"`
}

type storedCone struct {
	Rays         []vector    `json:"rays"`
	Lines        []vector    `json:"lines"`
	Multiplicity lattice.Int `json:"multiplicity"`
}

func storeProjection(b overBase) storedProjection {
	return storedProjection{b.Done, b.Confirmed, checkpoint.Map(b.Cells, func(c generated) storedCone { return storedCone(c) }), b.Images}
}

func restoreProjection(b storedProjection) overBase {
	return overBase{Done: b.Done, Confirmed: b.Confirmed, Cells: checkpoint.Map(b.Cells, func(c storedCone) generated { return generated(c) }), Images: b.Images}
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
