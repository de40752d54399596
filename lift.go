package tropos

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/basechange"
	"github.com/tropos/tropos/internal/tropical/puiseux"
	"github.com/tropos/tropos/internal/tropical/valued"
)

// LiftOptions are the options of [Lift].
type LiftOptions struct {
	Options
	Precision
	// Point may have "inf", or "-inf" in the max convention, for a coordinate that is 0.
	Point
	// Center is the value of the base variable to expand at, as for [Puiseux], but not "all".
	Center string
	// Real asks for solutions that are real to the right of the centre, and Positive for those whose coordinates are
	// positive there too. Each branch lists them in Conjugates, with ten digits unless Digits is set.
	Real, Positive bool
	// Prime is the characteristic, and Valuation the prime of a p-adic valuation. If one is 0, it is the input's own.
	// P-adic solutions are right below the valuation Order, and Terms counts their digits.
	Prime, Valuation uint64
}

// LiftAnswer is solutions over a tropical point.
type LiftAnswer struct {
	Answer
	Point
	// Center and CenterValue are as in a [PuiseuxAnswer], but empty for the centre 0.
	Center      string   `json:"center,omitempty"`
	CenterValue []string `json:"center_value,omitempty"`
	// Kind is "real" or "positive" if only such solutions were asked for.
	Kind string `json:"kind,omitempty"`
	// Dimension is that of the solutions over the point. If it is 0, Branches has them all. Otherwise it has one
	// branch, whose multiplicity is that in the slice used. It is nil if the answer is incomplete.
	Dimension *int     `json:"dimension"`
	Branches  []Branch `json:"branches"`
	// Order is the valuation below which the coordinates of p-adic solutions are right.
	Order string `json:"order,omitempty"`
	// Wild is as in a [PuiseuxAnswer].
	Wild int64 `json:"wild,omitempty"`
}

// Lift returns solutions in Puiseux series that lie over a point of the tropical variety, of any ideal.
func Lift(ctx context.Context, s *System, options LiftOptions) (*LiftAnswer, error) {
	l, answer := lifting{options: options}, &LiftAnswer{Branches: []Branch{}}
	const need = read.BaseIfT | read.Algebraic | read.Conventional | read.Radical | read.Centered | read.Modular | read.Adic | read.Parametric
	tk, system, err := s.prepare(ctx, options.Options, need, func(system *read.System) { l.check(system, answer) })
	if err != nil {
		return nil, err
	}
	if valued.Takes(system.Domain()) {
		return l.overOtherField(ctx, tk, system, answer)
	}
	system = system.WithBase()
	own := system
	place, err := compute(ctx, tk, func() *basechange.Place { return new(basechange.At(tk, own, l.options.Center)) })
	if err == nil {
		system, err = place.System, l.at(ctx, tk, *place, answer)
	}
	if answer.Answer, err = newAnswer(tk, system, err); !hasAnswer(err) {
		return nil, err
	}
	return answer, err
}

// lifting is one call of Lift.
type lifting struct {
	options    LiftOptions
	request    puiseux.Request
	valuations []*big.Rat
	kind       puiseux.Kind
	other      otherField
}

func (l *lifting) check(system *read.System, answer *LiftAnswer) {
	o := &l.options
	if len(system.Base) > 1 {
		refuse("this question takes one base variable, not %d", len(system.Base))
	}
	o.Convention, o.Center = conventionOf(system, o.Convention), cmp.Or(o.Center, system.Center)
	if strings.EqualFold(strings.TrimSpace(o.Center), "all") {
		refuse("--center: a point is lifted at one centre, and only puiseux takes all")
	}
	if o.Terms == 0 {
		o.Order = cmp.Or(o.Order, system.Order)
	}
	switch {
	case o.Positive:
		l.kind = puiseux.Positive
	case o.Real:
		l.kind = puiseux.Real
	}
	if answer.Kind = string(l.kind); l.kind != puiseux.Any {
		o.Digits = cmp.Or(o.Digits, 10)
	}
	l.request = o.request()
	l.valuations, answer.Point = o.valuations(system.Unknowns, func(option, text string) *big.Rat {
		if text = strings.TrimSpace(text); text != "inf" && text != o.Convention.infinity() {
			return read.Exponent(option, text)
		}
		if o.Positive {
			refuse("--positive: a coordinate at %s is 0, which is not positive", text)
		}
		return nil
	})
	l.other.check(system, o.Prime, o.Valuation, rationalOnly{"--" + answer.Kind, l.kind != puiseux.Any}, rationalOnly{"--digits", o.Digits != 0})
	if system.Valuation != 0 && o.Center != "" {
		refuse("--center needs a base variable, and a p-adic valuation has none")
	}
}

func offVariety(p Point) error {
	return &InapplicableError{fmt.Sprintf("the point (%s) is not in the tropical variety, in the %s convention", strings.Join(p.At, ", "), p.Convention)}
}

// at lifts the point at a centre.
func (l *lifting) at(ctx context.Context, tk *task.Task, place basechange.Place, answer *LiftAnswer) error {
	if name := place.Name(tk); name != "0" {
		answer.Center, answer.CenterValue = name, writeCenterValue(place, l.options.Digits)
	}
	where, off := fmt.Sprintf("the point (%s)", strings.Join(answer.At, ", ")), offVariety(answer.Point)
	c := newBranchWriter(tk, place, nil, puiseux.Details{Digits: l.options.Digits, Only: l.kind}).collector()
	dimension, err := compute(ctx, tk, func() *int {
		system, point := puiseux.System{Ideal: place.Local(tk)}, slices.Concat(l.valuations, place.Small)
		dimension, exists := 0, true
		switch {
		case l.kind == puiseux.Any:
			dimension = puiseux.Lift(tk, system, point, l.request, c.From(tk, system))
		case system.Minimal != nil && !c.Generator.IsReal(system.Minimal):
			refuse("--%s needs real coefficients and a real centre", l.kind)
		default:
			dimension, exists = puiseux.LiftReal(tk, system, point, l.request, c.Details, c.From(tk, system))
		}
		if dimension < 0 {
			task.Fail(off)
		}
		if !exists {
			task.Fail(&InapplicableError{fmt.Sprintf("no %s solution lies over %s, though it is in the tropical variety", l.kind, where)})
		}
		return &dimension
	})
	if answer.Branches, _ = c.Sorted(); err == nil {
		answer.Dimension = dimension
	}
	return err
}
