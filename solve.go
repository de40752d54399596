package tropos

import (
	"cmp"
	"context"
	"encoding/json"

	"github.com/tropos/tropos/internal/numeric/isolated"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/domain"
)

const defaultSolveDigits = 15

// SolveOptions are the options of [Solve].
type SolveOptions struct {
	Options
	// Torus leaves out the solutions that have a zero coordinate.
	Torus bool
	// Digits is the number of significant digits of each coordinate. The default is 15. A solution gets more where
	// it would otherwise look like another, or look real.
	Digits int
	// SkipCount leaves out the exact count that otherwise confirms an answer below the root bound. That saves a Gröbner
	// basis modulo a prime, but an answer whose Evidence is "endgames" is then unconfirmed, and may be wrong.
	// It has no effect unless there are as many equations as unknowns.
	SkipCount bool
	// Exact asks for classes of conjugate solutions in place of decimals.
	Exact bool
	// Prime is the characteristic, a prime below 2^31. If it is 0, that is the input's own. Any but 0 implies Exact.
	Prime uint64
	// Checkpoint, if set, is a file in which the work is saved at intervals and on stopping, and from which it goes on.
	Checkpoint string
}

// SolveAnswer is every isolated complex solution of a system.
type SolveAnswer struct {
	Answer
	// Solutions is nil in an exact answer, and Classes in any other.
	Solutions []Solution `json:"solutions,omitzero"`
	Classes   []Class    `json:"classes,omitzero"`
	// PositiveDimensional says that there are also curves or larger components, whose points are not listed.
	PositiveDimensional bool `json:"positive_dimensional"`
	// Components has their sizes, the largest first, unless those were too dear to find.
	Components []Size `json:"components,omitempty"`
	// Evidence says why a complete answer is: "root bound", "modular count" or, only with SkipCount, "endgames".
	Evidence string `json:"evidence,omitempty"`
	// Paths is the number of paths of the homotopy, and LostPaths how many of them have no known end. Both are 0
	// if the exact route answered.
	Paths     int64 `json:"paths"`
	LostPaths int64 `json:"lost_paths"`
}

// Solution is an isolated solution.
type Solution struct {
	// Point holds the real and imaginary part of each coordinate.
	Point        [][2]json.Number `json:"point"`
	Multiplicity int64            `json:"multiplicity"`
	// Certified says that exactly one solution of the whole system is proved to lie there, and that it is simple.
	Certified bool `json:"certified"`
	// Real is proved where the solution is certified and the coefficients are real. Otherwise it rests on the exact count.
	Real bool `json:"real"`
}

// Solve returns all isolated complex solutions, the real ones first, or else their exact classes.
func Solve(ctx context.Context, s *System, options SolveOptions) (*SolveAnswer, error) {
	tk, system, err := s.prepare(ctx, options.Options, read.NoBase|read.Algebraic|read.Modular, func(system *read.System) {
		system.Torus = system.Torus || options.Torus
		if len(system.Base) > 0 {
			refuse("solve needs numbers as coefficients, but %s is no unknown; puiseux solves in series", system.Base[0])
		}
		useField(system, options.Prime, 0)
		if options.Exact = options.Exact || system.Prime != 0; options.Exact && (options.Digits != 0 || options.SkipCount) {
			refuse("--digits and --skip-count belong to the numerical method, which --exact and characteristic p do not use")
		}
		if options.Digits < 0 || options.Digits > maxDigits {
			refuse("--digits must lie between 1 and the limit of %d", maxDigits)
		}
	})
	if err != nil {
		return nil, err
	}
	if options.Exact {
		return solveExactly(ctx, tk, system)
	}
	digits := cmp.Or(options.Digits, defaultSolveDigits)
	ctx, stop, err := options.resume(ctx, options.Checkpoint, "solve", system, settings{"digits": digits, "skip-count": options.SkipCount})
	if err != nil {
		return nil, err
	}
	defer stop()
	found, err := isolated.Find(ctx, tk, isolated.Question{
		Ideal:     domain.Ideal{Domain: system.Domain(), Generators: system.Polynomials},
		Generator: system.Field.Root, Torus: system.Torus, Digits: digits, SkipCount: options.SkipCount,
	})
	answer := &SolveAnswer{
		Solutions: make([]Solution, len(found.Solutions)), PositiveDimensional: found.Components,
		Evidence: string(found.Evidence), Paths: int64(found.Paths), LostPaths: int64(found.Lost),
	}
	for i, s := range found.Solutions {
		answer.Solutions[i] = Solution{Multiplicity: int64(s.Multiplicity), Certified: s.Certified, Real: s.Real}
		for _, z := range s.Coordinates {
			answer.Solutions[i].Point = append(answer.Solutions[i].Point, [2]json.Number{json.Number(z[0]), json.Number(z[1])})
		}
	}
	if answer.Answer, err = newAnswer(tk, system, err); !hasAnswer(err) {
		return nil, err
	}
	return answer, cmp.Or(err, answer.addSizes(ctx, tk, system))
}
