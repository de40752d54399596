package tropos

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/puiseux"
)

const (
	infinity   = "inf"
	everywhere = "all"
)

// center is the value of one base variable to expand at.
type center struct {
	infinite bool
	value    []*big.Rat // a polynomial in the generator of the system's field, constant first
}

// readCenters returns one centre for each base variable. A single 0 or inf stands for all of them.
func readCenters(tk *task.Task, text string, system *read.System) []center {
	centers, texts := make([]center, len(system.Base)), strings.Split(text, ",")
	if len(texts) == 1 && (isInfinity(text) || text == "" || text == "0") {
		texts = slices.Repeat(texts, len(centers))
	}
	if len(texts) != len(centers) {
		refuse("--center needs one value for each of the base variables %s, and has %d", strings.Join(system.Base, ", "), len(texts))
	}
	// A number may enlarge the field, so all are read again once it holds them.
	for range min(2, len(texts)) {
		for k, entry := range texts {
			if centers[k].infinite = isInfinity(entry); !centers[k].infinite && text != "" {
				centers[k].value = readNumber(tk, entry, system).Rats()
			}
		}
	}
	for k, c := range centers {
		c.check(system, k)
	}
	return centers
}

func readNumber(tk *task.Task, text string, system *read.System) (x numberfield.Element) {
	if task.Catch(func() { x = numberfield.Rational(read.Rational("--center", text)) }) != nil {
		x = system.Number(tk, "--center", text)
	}
	return x
}

func isInfinity(text string) bool {
	return slices.Contains([]string{infinity, "infinity", "∞"}, strings.ToLower(strings.TrimSpace(text)))
}

// check refuses a centre that base variable k cannot be moved to.
func (c center) check(system *read.System, k int) {
	if len(c.value) == 0 {
		return
	}
	if system.Roots[k] > 1 {
		refuse("--center must be 0 or inf where the base variable has fractional powers")
	}
	first := poly.Each(system.Polynomials, func(p poly.Q) poly.Q {
		return p.Pick(slices.Concat([]int{k}, poly.Variables(0, k), poly.Variables(k+1, p.Vars)))
	})
	for _, q := range c.value {
		read.CheckTranslation("--center", first, q)
	}
}

func writeCenters(tk *task.Task, system *read.System, centers []center) string {
	texts := make([]string, len(centers))
	for k, c := range centers {
		if texts[k] = infinity; !c.infinite {
			texts[k] = printed.Format(tk, poly.Univariate(c.value), []string{groundName(system)})
		}
	}
	if !slices.ContainsFunc(texts, func(text string) bool { return text != "0" }) {
		return "0"
	}
	return strings.Join(texts, ", ")
}

// recenter rewrites the system in the local parameters at the centres.
func recenter(tk *task.Task, system read.System, centers []center) read.System {
	for k, c := range centers {
		system.Polynomials = poly.Each(system.Polynomials, func(p poly.Q) poly.Q {
			switch {
			case c.infinite:
				return puiseux.Invert(p, k)
			case len(c.value) == 0:
				return p
			}
			p = puiseux.Translate(tk, p, k, poly.Univariate(c.value).Map(p.Vars, func(image, exp []int32) { image[p.Vars-1] = exp[0] }))
			if system.Field != nil {
				p = poly.Remainder(tk, p, []poly.Q{system.Field.Equation(p.Vars)})
			}
			return p
		})
	}
	return system
}

// place is a centre, with the system over a field that holds it.
type place struct {
	system     read.System
	center     center
	conjugates int
}

// criticalPlaces returns one of each set of conjugate points over which solutions meet or have a pole.
func (e *expansion) criticalPlaces() *[]place {
	ground := numberfield.Rationals(e.tk)
	if e.system.Field != nil {
		ground = numberfield.New(e.tk, e.system.Field.Minimal)
	}
	critical := puiseux.CriticalPoints(e.tk, asEquations(&e.system), ground)
	if critical.Dimension > 0 {
		task.Fail(e.infinitelyMany(critical.Dimension))
	}
	var places []place
	for _, p := range critical.Finite {
		at := place{system: e.system, conjugates: p.Degree()}
		at.center.value = at.system.Adjoin(e.tk, p, unusedName(&e.system, "c", "z")).Rats()
		places = append(places, at)
	}
	if critical.Infinity {
		places = append(places, place{e.system, center{infinite: true}, 1})
	}
	return &places
}

// everywhere finds the branches at every critical point.
func (e *expansion) everywhere(ctx context.Context, answer *PuiseuxAnswer) error {
	if len(e.system.Base) > 1 || e.system.Roots[0] > 1 || e.weights != nil {
		return &InputError{Cause: "--center all takes one base variable, without fractional powers or --omega"}
	}
	answer.Center, answer.Centers = everywhere, []PuiseuxAnswer{}
	places, err := compute(ctx, e.tk, e.criticalPlaces)
	for i := 0; err == nil && i < len(*places); i++ {
		at := (*places)[i]
		own := PuiseuxAnswer{Points: at.conjugates}
		err = e.at(ctx, at.system, []center{at.center}, &own)
		own.Answer, _ = newAnswer(e.tk, at.system, err)
		answer.Centers = append(answer.Centers, own)
	}
	return err
}
