package tropos

// puiseux and lift over the fields of package valued: F_p(t), rational functions of parameters, and p-adic numbers.

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/basechange"
	"github.com/tropos/tropos/internal/tropical/puiseux"
	"github.com/tropos/tropos/internal/tropical/valued"
)

// otherField is a call of Puiseux or Lift over such a field.
type otherField struct {
	written read.System // see useParameters
	center  string
	request puiseux.Request
}

// rationalOnly is an option that only series over Q or a number field have, and whether it was given.
type rationalOnly struct {
	name  string
	given bool
}

// check settles the field, and refuses what it does not have.
func (o *otherField) check(system *read.System, prime, valuation uint64, options ...rationalOnly) {
	useField(system, prime, valuation)
	useParameters(system, &o.written)
	if !valued.Takes(system.Domain()) {
		return
	}
	options = append(options, rationalOnly{"a root of a sum", system.Radicals != nil}, rationalOnly{"a second base variable", len(system.Base) > 1})
	for _, option := range options {
		if option.given {
			refuse("%s is taken only over Q or a number field, without --prime, --valuation and parameters", option.name)
		}
	}
}

// question returns the engine's at the centre, with that centre.
func (o *otherField) question(tk *task.Task, system read.System) (valued.Question, basechange.Place) {
	q := valued.Question{Ideal: system.Ideal(), Order: o.request.Order, Terms: o.request.Terms, Torus: system.Torus}
	if system.Valuation != 0 {
		return q, basechange.Place{}
	}
	place := basechange.At(tk, system, o.center)
	if place.System.Field != nil {
		refuse("--center must be rational or inf beside a prime or parameters")
	}
	if q.Ideal = place.Local(tk); q.Prime != 0 {
		if _, ok := poly.Residues(modular.NewField(tk, q.Prime), q.Generators); !ok {
			refuse("--center: the characteristic %d divides its denominator", q.Prime)
		}
	}
	if q.Params > 0 {
		written := o.written.WithBase()
		written.Polynomials = slices.Concat(written.Polynomials, written.Denominators)
		moved := basechange.At(tk, written, o.center).Local(tk).Generators
		q.Written, q.Denominators = moved[:len(o.written.Polynomials)], moved[len(o.written.Polynomials):]
	}
	return q, place
}

// otherAnswer is what the two commands take from such a call.
type otherAnswer struct {
	valued.Answer
	branches          []Branch
	assumes, vertical []string
	center            string
}

// run calls the engine. Its answer is incomplete if some solutions are no Puiseux series.
func (o *otherField) run(ctx context.Context, tk *task.Task, system read.System, engine func(valued.Question) *valued.Answer) (*otherAnswer, error) {
	a, err := compute(ctx, tk, func() *otherAnswer {
		q, place := o.question(tk, system)
		a := &otherAnswer{Answer: *engine(q), center: place.Name(tk)}
		for _, b := range a.Branches {
			a.branches = append(a.branches, writeOtherBranch(tk, system, a.Field, b))
		}
		a.assumes = writeAssumed(tk, &system, a.Conditions)
		if q.Adic == 0 {
			a.vertical = place.Vertical(tk, q.Ideal)
		}
		return a
	})
	if a.branches == nil {
		a.branches = []Branch{}
	}
	if err == nil && a.Wild > 0 {
		err = task.Catch(func() {
			task.GiveUp("wild ramification: of the solutions, counted with multiplicity, %d are no Puiseux series in characteristic %d", a.Wild, system.Prime)
		})
	}
	return a, err
}

func writeOtherBranch(tk *task.Task, system read.System, constants *field.Fractions, b valued.Branch) Branch {
	names := []string{generatorName(system)}
	write := func(x valued.Element) string {
		p := poly.Poly[field.Fraction]{Vars: 1}
		for power, c := range slices.Backward(x) {
			p.Append([]int32{int32(power)}, c)
		}
		return printed.FormatOver(tk, constants, p, names, system.Params)
	}
	out := Branch{Solutions: b.Solutions, Multiplicity: b.Multiplicity}
	if b.Minimal != nil {
		out.MinimalPolynomial, out.Generator = new(write(b.Minimal)), new(names[0])
	}
	for _, x := range b.Point {
		out.Point = append(out.Point, write(x))
	}
	for _, s := range b.Series {
		series := Series{Terms: make([]Term, len(s.Terms))}
		for i, t := range s.Terms {
			series.Terms[i] = Term{write(t.Coefficient), writeRats([]*big.Rat{t.Exponent})}
		}
		if s.Error != nil {
			series.Error = writeRats([]*big.Rat{s.Error})
		}
		out.Series, out.Ramification, out.Places = append(out.Series, series), b.Ramification, b.Solutions/b.Ramification
	}
	return out
}

// overOtherField is the rest of Puiseux.
func (e *expansion) overOtherField(ctx context.Context, answer *PuiseuxAnswer) (*PuiseuxAnswer, error) {
	e.named, e.system = len(e.system.Base) > 0, e.system.WithBase()
	e.other.center, e.other.request = e.options.Center, e.request
	a, err := e.other.run(ctx, e.tk, e.system, func(q valued.Question) *valued.Answer {
		found := valued.Solve(e.tk, q)
		if found.Dimension > 0 {
			task.Fail(&InapplicableError{fmt.Sprintf("there are infinitely many solutions, a set of dimension %d; lift finds one with a given valuation", found.Dimension)})
		}
		return found
	})
	answer.Center, answer.Branches, answer.Vertical, answer.Wild = cmp.Or(a.center, "0"), a.branches, a.vertical, a.Wild
	if answer.Answer, err = newAnswer(e.tk, e.system, err); !hasAnswer(err) {
		return nil, err
	}
	answer.Assumes = a.assumes
	return answer, err
}

// overOtherField is the rest of Lift.
func (l *lifting) overOtherField(ctx context.Context, tk *task.Task, system read.System, answer *LiftAnswer) (*LiftAnswer, error) {
	if system.Valuation == 0 {
		system = system.WithBase()
	}
	l.other.center, l.other.request = l.options.Center, l.request
	off := offVariety(answer.Point)
	a, err := l.other.run(ctx, tk, system, func(q valued.Question) *valued.Answer {
		found := valued.Lift(tk, q, l.valuations)
		if found.Dimension < 0 {
			task.Fail(off)
		}
		return found
	})
	if answer.Branches, answer.Wild = a.branches, a.Wild; err == nil {
		answer.Dimension = &a.Dimension
	}
	if a.center != "0" {
		answer.Center = a.center
	}
	if a.Order != nil {
		answer.Order = a.Order.RatString()
	}
	if answer.Answer, err = newAnswer(tk, system, err); !hasAnswer(err) {
		return nil, err
	}
	answer.Assumes = a.assumes
	return answer, err
}
