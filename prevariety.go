package tropos

import (
	"context"
	"math/big"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/prevariety"
)

// Prevariety returns the intersection of the tropical hypersurfaces of the polynomials as they are written. Its cells
// are those of their common refinement, and have no multiplicities. Its symmetries need only permute the hypersurfaces.
func Prevariety(ctx context.Context, s *System, options VarietyOptions) (*VarietyAnswer, error) {
	return askComplex(ctx, s, options, "prevariety", read.AsWritten, prevariety.Compute)
}

// MixedVolumeOptions are the options of [MixedVolume].
type MixedVolumeOptions struct {
	Options
}

// MixedVolumeAnswer is a mixed volume.
type MixedVolumeAnswer struct {
	Answer
	// MixedVolume is nil if the answer is incomplete.
	MixedVolume *big.Int `json:"mixed_volume"`
}

// MixedVolume returns the mixed volume of the Newton polytopes of as many polynomials as there are unknowns. That is
// their number of zeros in the torus for general coefficients, and bounds the isolated ones for any.
func MixedVolume(ctx context.Context, s *System, options MixedVolumeOptions) (*MixedVolumeAnswer, error) {
	return ask(ctx, s, options.Options, steps[MixedVolumeAnswer]{
		need: read.BaseIfT | read.Algebraic | read.Parametric | read.Conventional | read.Modular | read.Adic | read.AsWritten,
		check: func(system *read.System) {
			if polynomials, unknowns := len(system.Polynomials), len(system.Unknowns); polynomials != unknowns {
				refuse("a mixed volume needs a square system, and the polynomials other than 0 are %d and the unknowns %d", polynomials, unknowns)
			}
		},
		work: func(tk *task.Task, system *read.System) *MixedVolumeAnswer {
			return &MixedVolumeAnswer{MixedVolume: new(big.Int).Set(prevariety.MixedVolume(tk, system.Ideal()).Big())}
		},
	})
}
