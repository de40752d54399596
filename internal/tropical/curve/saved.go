package curve

// What a checkpoint keeps, in the forms of docs/reference/checkpoints.md.

import (
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/checkpoint"
	"github.com/tropos/tropos/internal/run/task"
)

var (
	savedCuts   = checkpoint.DeclareForm[storedCut]("cut", 1)
	savedImages = checkpoint.DeclareForm[[][]uint64]("image", 1)
	savedRays   = checkpoint.DeclareForm[storedRays]("rays", 1)
)

type storedCut struct {
	Parts []storedWitness `json:"parts"`
	OK    bool            `json:"ok"`
}

type storedWitness struct {
	Minimal      []uint64   `json:"minimal"`
	Coordinates  [][]uint64 `json:"coordinates"`
	Multiplicity int        `json:"multiplicity"`
}

type storedRays struct {
	Rays      []storedRay `json:"rays"`
	Dimension int         `json:"dimension"`
}

type storedRay struct {
	Direction    []int64 `json:"direction"`
	Multiplicity int64   `json:"multiplicity"`
}

// SavedRays is Rays, unless an earlier run has found them. A task may ask it of one system only.
func SavedRays(tk *task.Task, unknowns int, equations []poly.Q) (rays []Ray, dimension int) {
	saved := savedRays.Once(tk, "", func() storedRays {
		rays, dimension := Rays(tk, unknowns, equations)
		return storedRays{checkpoint.Map(rays, func(r Ray) storedRay { return storedRay{r.Direction, r.Multiplicity} }), dimension}
	})
	return checkpoint.Map(saved.Rays, func(r storedRay) Ray { return Ray{Direction: r.Direction, Multiplicity: r.Multiplicity} }), saved.Dimension
}
