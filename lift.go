package tropos

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/puiseux"
)

// LiftOptions are the options of [Lift].
type LiftOptions struct {
	Options
	Precision
	Point
}

// LiftAnswer is solutions over a tropical point.
type LiftAnswer struct {
	Answer
	Point
	// Dimension is that of the solutions over the point. If it is 0, Branches has them all. Otherwise it has one
	// branch, whose multiplicity is that in the slice used. It is nil if the answer is incomplete.
	Dimension *int     `json:"dimension"`
	Branches  []Branch `json:"branches"`
}

// Lift returns solutions in Puiseux series that lie over a point of the tropical variety, of any ideal.
func Lift(ctx context.Context, s *System, options LiftOptions) (*LiftAnswer, error) {
	var (
		request    puiseux.Request
		valuations []*big.Rat
		answer     = new(LiftAnswer)
	)
	tk, system, err := s.prepare(ctx, options.Options, read.BaseIfT|read.Algebraic|read.Conventional|read.Radical, func(system *read.System) {
		options.Convention = conventionOf(system, options.Convention)
		if len(system.Base) > 1 {
			refuse("this question takes one base variable, not %d", len(system.Base))
		}
		request = options.request()
		valuations, answer.Point = options.valuations(system.Unknowns, read.Exponent)
	})
	if err != nil {
		return nil, err
	}
	var small []*big.Rat
	own := system.WithBase()
	if err := tk.Run(ctx, func() { own, small = own.Principal(tk) }); err != nil {
		answer.Branches = []Branch{}
		if answer.Answer, err = newAnswer(tk, system, err); !hasAnswer(err) {
			return nil, err
		}
		return answer, err
	}
	system, valuations = own, append(valuations, small...)
	off := fmt.Sprintf("the point (%s) is not in the tropical variety, in the %s convention", strings.Join(answer.At, ", "), answer.Convention)
	var dimension int
	c, equations := newCollector(tk, system, nil, puiseux.Details{Digits: options.Digits}), puiseux.System{Ideal: system.Ideal()}
	err = tk.Run(ctx, func() {
		if dimension = puiseux.Lift(tk, equations, valuations, request, c.From(tk, equations)); dimension < 0 {
			task.Fail(&InapplicableError{off})
		}
	})
	answer.Branches, _ = c.Sorted()
	if err == nil {
		answer.Dimension = &dimension
	}
	if answer.Answer, err = newAnswer(tk, system, err); !hasAnswer(err) {
		return nil, err
	}
	return answer, err
}
