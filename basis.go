package tropos

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/witness"
)

// BasisOptions are the options of [Basis].
type BasisOptions struct {
	Options
	Convention Convention
	// Prime is the characteristic, a prime below 2^31. If it is 0, that is the input's own.
	Prime uint64
}

// BasisAnswer says whether polynomials are a tropical basis, and gives one. If it is incomplete, Basis has the
// polynomials found, which may be no basis yet, and IsBasis is nil unless a witness was found.
type BasisAnswer struct {
	Answer
	Convention Convention `json:"convention"`
	// IsBasis says whether the input's tropical hypersurfaces meet in its ideal's tropical variety and nothing more.
	IsBasis *bool `json:"is_basis"`
	// Witness is a point on all of those hypersurfaces and off the variety, or nil.
	Witness []string `json:"witness"`
	// Basis is the input, and then as many polynomials of its ideal as Added says.
	Basis []string `json:"basis"`
	Added int      `json:"added"`
}

// Basis tests whether the system is a tropical basis of its ideal, and completes it to one.
func Basis(ctx context.Context, s *System, options BasisOptions) (*BasisAnswer, error) {
	var known atomic.Pointer[BasisAnswer]
	return ask(ctx, s, options.Options, steps[BasisAnswer]{
		need: read.BaseIfT | read.Algebraic | read.Conventional | read.AsWritten | read.Modular,
		check: func(system *read.System) {
			useField(system, options.Prime, 0)
			if len(system.Base) > 1 {
				refuse("this question takes one base variable, not %d", len(system.Base))
			}
			if len(system.Base) == 1 && system.Roots[0] > 1 {
				refuse("basis takes whole powers of %[1]s: put %[1]s^%[2]d for %[1]s", system.Base[0], system.Roots[0])
			}
			options.Convention = conventionOf(system, options.Convention).checked()
		},
		work: func(tk *task.Task, system *read.System) *BasisAnswer {
			hear := func(b witness.Basis) { known.Store(newBasisAnswer(tk, system, b, options.Convention)) }
			hear(witness.Basis{})
			b := witness.Complete(tk, witness.Question{Ideal: system.Ideal(), Hear: hear, Variety: otherVariety})
			a := newBasisAnswer(tk, system, b, options.Convention)
			a.IsBasis = new(b.Point == nil)
			return a
		},
		finish: func(a *BasisAnswer) {
			if part := known.Load(); part != nil && !a.Complete {
				a.IsBasis, a.Witness, a.Basis, a.Added = part.IsBasis, part.Witness, part.Basis, part.Added
			}
			a.Convention = options.Convention
		},
	})
}

func newBasisAnswer(tk *task.Task, system *read.System, b witness.Basis, convention Convention) *BasisAnswer {
	a := &BasisAnswer{Basis: writePolys(tk, slices.Concat(system.Polynomials, b.Added), system.Names()), Added: len(b.Added)}
	if b.Point != nil {
		a.IsBasis, a.Witness = new(false), writePoint(witness.Coordinates(system.Domain(), b.Point), convention)
	}
	return a
}
