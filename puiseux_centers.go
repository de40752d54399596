package tropos

import (
	"context"
	"slices"

	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/basechange"
	"github.com/tropos/tropos/internal/tropical/puiseux"
)

// everywhere finds the branches at every critical point.
func (e *expansion) everywhere(ctx context.Context, answer *PuiseuxAnswer) error {
	if len(e.system.Base) > 1 || e.system.Roots[0] > 1 || e.weights != nil {
		return &InputError{Cause: "--center all takes one base variable, without fractional powers or --omega"}
	}
	answer.Center, answer.Centers = "all", []PuiseuxAnswer{}
	places, err := compute(ctx, e.tk, func() *[]basechange.Place {
		places, dimension := basechange.Critical(e.tk, e.system)
		e.refuseInfinite(dimension)
		return &places
	})
	if err != nil {
		return err
	}
	e.tk.FoundBy("discriminant")
	exact := make([][]puiseux.Branch, len(*places))
	for i, place := range *places {
		part, own := e.tk.Part("centre"), PuiseuxAnswer{Points: place.Conjugates}
		exact[i], err = e.at(ctx, part, place, 0, &own)
		own.Answer, _ = newAnswer(part, place.System, err) // the whole answer returns the error
		answer.Centers = append(answer.Centers, own)
		if err != nil {
			return err
		}
		e.tk.ConfirmedBy(own.Checks...)
	}
	if err := task.Catch(func() { basechange.ConfirmCritical(e.tk, *places, exact) }); err != nil || e.options.Digits == 0 {
		return err
	}
	sets := answer.Centers
	points, err := compute(ctx, e.tk, func() *[]PuiseuxAnswer { return new(e.eachPoint(*places, exact, sets)) })
	if err == nil {
		answer.Centers = *points
	}
	return err
}

// eachPoint turns the answers for sets of conjugate points into one for each point, with its solutions in decimals.
func (e *expansion) eachPoint(places []basechange.Place, exact [][]puiseux.Branch, sets []PuiseuxAnswer) []PuiseuxAnswer {
	points := basechange.EachPoint(places)
	answers := make([]PuiseuxAnswer, len(points))
	e.tk.Parallel(len(points), func(i int) {
		p, own := points[i], sets[points[i].Set]
		own.Points, own.Field, own.CenterValue = 1, newField(e.tk, p.System.Field), writeCenterValue(p.Place, e.options.Digits)
		own.Branches = slices.Clone(own.Branches)
		w := newBranchWriter(e.tk, p.Place, nil, puiseux.Details{Digits: e.options.Digits})
		for k, b := range exact[p.Set] {
			own.Branches[k].Conjugates = w.writeConjugates(w.details.Conjugates(e.tk, p.System.Domain(), b))
		}
		answers[i] = own
	})
	return answers
}
