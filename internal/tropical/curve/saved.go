package curve

// What a checkpoint keeps, in the forms of docs/reference/checkpoints.md.

import (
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

// saving follows a route, unless an earlier run has come to its end.
func (q *inquiry) saving(tk *task.Task, purpose string, route func(system) Curve) Curve {
	s := q.on(q.seeded(tk, purpose))
	if q.seeds == nil {
		return route(s)
	}
	saved := savedRays.Once(s.tk, "", func() storedRays {
		found := route(s)
		return storedRays{checkpoint.Map(found.Rays, func(r Ray) storedRay { return storedRay(r) }), found.Dimension}
	})
	return Curve{Dimension: saved.Dimension, Rays: checkpoint.Map(saved.Rays, func(r storedRay) Ray { return Ray(r) })}
}
