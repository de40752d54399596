package amoeba

// What a checkpoint keeps, in the forms of docs/reference/checkpoints.md.

import "github.com/tropos/tropos/internal/run/checkpoint"

// slideResult is the rays on which one coordinate vanishes, or why they were not found.
type slideResult struct {
	Rays  []Ray
	Doubt string
}

var savedSlides = checkpoint.Declare("tentacles", 1,
	func(s slideResult) storedSlide { return storedSlide{checkpoint.Map(s.Rays, storeRay), s.Doubt} },
	func(s storedSlide) slideResult { return slideResult{checkpoint.Map(s.Rays, restoreRay), s.Doubt} })

type storedSlide struct {
	Rays  []storedRay `json:"rays"`
	Doubt string      `json:"doubt,omitempty"`
}

type storedRay struct {
	Direction    []int64       `json:"direction"`
	Multiplicity int64         `json:"multiplicity"`
	Limits       []storedLimit `json:"limits"`
}

type storedLimit struct {
	Point        []checkpoint.Complex `json:"point"`
	Multiplicity int64                `json:"multiplicity"`
}

func storeRay(r Ray) storedRay {
	return storedRay{r.Direction, r.Multiplicity, checkpoint.Map(r.Limits, func(l Limit) storedLimit {
		return storedLimit{checkpoint.Map(l.Point, func(z complex128) checkpoint.Complex { return checkpoint.Complex(z) }), l.Multiplicity}
	})}
}

func restoreRay(r storedRay) Ray {
	return Ray{Direction: r.Direction, Multiplicity: r.Multiplicity, Limits: checkpoint.Map(r.Limits, func(l storedLimit) Limit {
		return Limit{Point: checkpoint.Map(l.Point, func(z checkpoint.Complex) complex128 { return complex128(z) }), Multiplicity: l.Multiplicity}
	})}
}
