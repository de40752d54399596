// Package basechange rewrites a system in other base variables: the local parameters at a centre, or those of a
// Noether normalisation.
package basechange

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/puiseux"
)

const infinity = "inf"

// center is the value of one base variable to expand at.
type center struct {
	infinite bool
	value    []*big.Rat // a polynomial in the generator of the system's field, constant first
}

// Place is a centre, with the system over a field that holds it.
type Place struct {
	System     read.System
	Conjugates int // the points that it stands for
	// Small has the valuations of the unknowns that choose principal roots.
	Small   []*big.Rat
	centers []center
	others  func() []*read.Field // of the conjugate points
	local   bool                 // the system is already in the local parameters
}

func refuse(format string, args ...any) { task.Fail(&read.Error{Cause: fmt.Sprintf(format, args...)}) }

// At reads a centre that has one value for each base variable. A single 0 or inf stands for all of them.
func At(tk *task.Task, system read.System, text string) Place {
	centers, texts := make([]center, len(system.Base)), read.Entries(text)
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
				centers[k].value = readNumber(tk, entry, &system).Rats()
			}
		}
	}
	for k, c := range centers {
		c.check(system, k)
	}
	return Place{System: system, Conjugates: 1, centers: centers}.withPrincipalRoots(tk)
}

// readNumber takes a rational of any size, or else an expression.
func readNumber(tk *task.Task, text string, system *read.System) (x numberfield.Element) {
	if task.Refusal(func() { x = numberfield.Rational(read.Rational("--center", text)) }) != nil {
		x = system.Number(tk, "--center", text)
	}
	return x
}

func isInfinity(text string) bool {
	return slices.Contains([]string{infinity, "infinity", "∞"}, strings.ToLower(strings.TrimSpace(text)))
}

// check refuses a centre that base variable k cannot be moved to.
func (c center) check(system read.System, k int) {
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

// Name writes the centre as answers do.
func (p Place) Name(tk *task.Task) string {
	texts := make([]string, len(p.centers))
	for k, c := range p.centers {
		texts[k] = infinity
		if !c.infinite {
			texts[k] = printed.Format(tk, poly.Univariate(c.value), []string{p.System.FieldName()})
		}
	}
	if !slices.ContainsFunc(texts, func(text string) bool { return text != "0" }) {
		return "0"
	}
	return strings.Join(texts, ", ")
}

// Local returns the ideal in the local parameters at the centre.
func (p Place) Local(tk *task.Task) domain.Ideal { return p.localSystem(tk).Ideal() }

// withPrincipalRoots chooses the values that the roots of sums have at the centre.
func (p Place) withPrincipalRoots(tk *task.Task) Place {
	if p.System.Radicals == nil {
		return p
	}
	degree := p.System.Domain().Degree()
	p.System, p.Small = p.localSystem(tk).Principal(tk)
	if p.System.Domain().Degree() > degree && len(p.centers[0].value) > 1 {
		refuse("--center: at this point a root of a sum lies in a larger field than the centre; name that field in a header")
	}
	p.local = true
	return p
}

func (p Place) localSystem(tk *task.Task) read.System {
	system := p.System
	if p.local {
		return system
	}
	for k, c := range p.centers {
		system.Rewrite(func(p poly.Q) poly.Q {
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

// Critical returns one of each set of conjugate points over which solutions meet or have a pole. There are none
// unless the solutions' dimension is 0.
func Critical(tk *task.Task, system read.System) (places []Place, dimension int) {
	critical := puiseux.CriticalPoints(tk, puiseux.System{Ideal: system.Ideal(), Torus: system.Torus})
	for _, p := range critical.Finite {
		own, name := system, system.UnusedName("c", "z")
		value := own.Adjoin(tk, p, name).Rats()
		others := func() []*read.Field { return system.Conjugates(tk, p, name) }
		places = append(places, Place{System: own, Conjugates: p.Degree(), centers: []center{{value: value}}, others: others})
	}
	if critical.Infinity {
		places = append(places, Place{System: system, Conjugates: 1, centers: []center{{infinite: true}}})
	}
	return places, critical.Dimension
}

// ConfirmCritical takes the branches at every critical place. By the Riemann–Hurwitz formula their ramification adds
// up to an even number, so it leaves if a simple branch point is missing.
func ConfirmCritical(tk *task.Task, places []Place, branches [][]puiseux.Branch) {
	var sum int64
	for i, p := range places {
		sum += int64(p.Conjugates) * puiseux.Ramification(branches[i], p.System.Domain().Degree())
	}
	if sum%2 != 0 {
		task.Leave(task.Contradicted, "the check by the Riemann–Hurwitz formula failed: the ramification adds up to %d", sum)
	}
	tk.ConfirmedBy("parity of the ramification")
}
