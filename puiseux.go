package tropos

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/basechange"
	"github.com/tropos/tropos/internal/tropical/puiseux"
	"github.com/tropos/tropos/internal/tropical/valued"
)

// PuiseuxOptions are the options of [Puiseux].
type PuiseuxOptions struct {
	Options
	Precision
	// Center is the value of the base variable t to expand at: a number C such as "1/2" or "1 + I", for series in
	// t − C; "inf", for series in 1/t; or "all", for every point over which solutions meet or have a pole. Several
	// base variables take a list with commas. The default is 0.
	Center string
	// Torus leaves out the solutions that have a zero coordinate.
	Torus bool
	// Omega has a weight, such as "-1/2*sqrt(3)", for each base variable. They must be independent over the rationals,
	// and order the exponents. The default is 1, sqrt(2), sqrt(3), sqrt(5), ….
	Omega []string
	// Normalize adds base variables, by Noether normalisation, until the solutions are finitely many.
	Normalize bool
	// Steps asks for each branch's starting sets and initial ideals.
	Steps bool
	// Prime is the characteristic, a prime below 2^31. If it is 0, that is the input's own.
	Prime uint64
}

// BaseChoice is a base variable that Noether normalisation chose: one of the input's unknowns, or a new name for a
// linear form in them.
type BaseChoice struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// PuiseuxAnswer is every solution of a system.
type PuiseuxAnswer struct {
	Answer
	Center string `json:"center"`
	// CenterValue is the real and imaginary part of an irrational centre of one base variable, in decimals.
	CenterValue []string `json:"center_value,omitempty"`
	// Vertical lists the base variables that keep their centre's value on a whole component, which has no series.
	Vertical []string `json:"vertical,omitempty"`
	// Centers has, if Center is "all", one answer for each set of conjugate points, and Branches is then empty. With
	// Digits it has one for each point, the nearest to 0 first.
	Centers []PuiseuxAnswer `json:"centers,omitzero"`
	// Points is the size of that set in such an answer.
	Points int `json:"points,omitempty"`
	// Change lists the base variables that Normalize chose.
	Change []BaseChoice `json:"change,omitzero"`
	// Omega is the weights that order the exponents, unless there is one base variable of weight 1.
	Omega []string `json:"omega,omitempty"`
	// OmegaDefault says that the options gave none.
	OmegaDefault bool `json:"omega_default,omitempty"`
	// Directions describes an open cone round Omega: all weights whose product with each of these vectors is positive
	// have the same solutions, with the same first terms. It is nil for one base variable, or an incomplete answer.
	Directions [][]int64 `json:"directions,omitzero"`
	Branches   []Branch  `json:"branches"`
	// Wild counts, with multiplicity, the solutions in characteristic p that are no Puiseux series. They make the answer
	// incomplete.
	Wild int64 `json:"wild,omitempty"`
}

// Puiseux returns all solutions in Puiseux series of a system that has finitely many.
func Puiseux(ctx context.Context, s *System, options PuiseuxOptions) (*PuiseuxAnswer, error) {
	e, need := expansion{options: options}, read.AlwaysBase
	if options.Normalize {
		need = read.BaseIfT
	}
	var err error
	e.tk, e.system, err = s.prepare(ctx, options.Options, need|read.Algebraic|read.Centered|read.Radical|read.Modular|read.Parametric, func(system *read.System) {
		if e.options.Center = cmp.Or(options.Center, system.Center); options.Terms == 0 {
			options.Order = cmp.Or(options.Order, system.Order)
		}
		e.other.check(system, options.Prime, 0, rationalOnly{"--normalize", options.Normalize}, rationalOnly{"--steps", options.Steps},
			rationalOnly{"--omega", options.Omega != nil}, rationalOnly{"--digits", options.Digits != 0},
			rationalOnly{"--center all", strings.EqualFold(strings.TrimSpace(e.options.Center), "all")})
		if system.Radicals != nil && (options.Normalize || options.Steps || options.Omega != nil || strings.EqualFold(strings.TrimSpace(e.options.Center), "all")) {
			refuse("--normalize, --steps, --omega and --center all take no root of a sum: give it a name and an equation")
		}
		system.Torus, e.request = system.Torus || options.Torus, options.request()
	})
	if err != nil {
		return nil, err
	}
	answer := &PuiseuxAnswer{Center: "0", Branches: []Branch{}}
	if valued.Takes(e.system.Domain()) {
		return e.overOtherField(ctx, answer)
	}
	err = e.run(ctx, answer)
	if answer.Answer, err = newAnswer(e.tk, e.system, err); !hasAnswer(err) {
		return nil, err
	}
	return answer, err
}

// expansion is one call of Puiseux.
type expansion struct {
	tk      *task.Task
	options PuiseuxOptions
	system  read.System
	request puiseux.Request
	named   bool // the base variables are the input's, or were chosen
	weights []omega.Number
	// overField says that branches need not be known over Q, as steps, roots of sums and a field that the input names do.
	overField bool
	other     otherField
}

// run reads the options that depend on the base, and fills in the answer. A step that is stopped may go on for a
// moment, so each works on values of its own.
func (e *expansion) run(ctx context.Context, answer *PuiseuxAnswer) (err error) {
	if e.options.Normalize {
		err = e.normalize(ctx, answer)
	}
	e.overField = !e.options.Steps && e.system.Radicals == nil && (e.options.Digits == 0 || e.system.Field == nil)
	e.named, e.system = len(e.system.Base) > 0, e.system.WithBase()
	if err != nil {
		return err
	}
	if err := task.Catch(func() { e.weights = readOmega("--omega", e.options.Omega, e.system.Base) }); err != nil {
		return err
	}
	if strings.EqualFold(strings.TrimSpace(e.options.Center), "all") {
		return e.everywhere(ctx, answer)
	}
	place, err := compute(ctx, e.tk, func() *basechange.Place { return new(basechange.At(e.tk, e.system, e.options.Center)) })
	if err != nil {
		return err
	}
	e.system = place.System
	answer.Omega, answer.OmegaDefault = writeWeights(e.weights), e.weights != nil && e.options.Omega == nil
	exact, err := e.at(ctx, e.tk, *place, e.options.Digits, answer)
	if err != nil || len(e.system.Base) == 1 {
		return err
	}
	directions, err := compute(ctx, e.tk, func() *[][]int64 { return new(writeVectors(puiseux.Directions(e.tk, len(e.system.Base), exact))) })
	answer.Directions = *directions
	return err
}

func (e *expansion) normalize(ctx context.Context, answer *PuiseuxAnswer) error {
	system := e.system
	var change []basechange.Choice
	if err := e.tk.Run(ctx, func() { system, change = basechange.Normalize(e.tk, system) }); err != nil {
		return err
	}
	e.system, answer.Change = system, []BaseChoice{}
	for _, choice := range change {
		answer.Change = append(answer.Change, BaseChoice(choice))
	}
	return nil
}

// at finds the branches at one centre.
func (e *expansion) at(ctx context.Context, tk *task.Task, place basechange.Place, digits int, answer *PuiseuxAnswer) (exact []puiseux.Branch, err error) {
	c := newBranchWriter(tk, place, e.weights, puiseux.Details{Steps: e.options.Steps, Digits: digits}).collector()
	var vertical []string
	err = tk.Run(ctx, func() {
		system := puiseux.System{Ideal: place.Local(tk), Omega: e.weights, Torus: place.System.Torus, OverField: e.overField}
		e.refuseInfinite(puiseux.Solve(tk, system, e.request, c.From(tk, system)))
		vertical = place.Vertical(tk, system.Ideal)
	})
	if err == nil {
		answer.Vertical = vertical
	}
	if many, ok := errors.AsType[*puiseux.TooManyTermsError](err); ok {
		return nil, &InputError{Cause: "--order: " + many.Error()}
	}
	answer.Center, answer.CenterValue = place.Name(e.tk), writeCenterValue(place, e.options.Digits)
	answer.Branches, exact = c.Sorted()
	return exact, err
}

// refuseInfinite ends the call if the solutions have a positive dimension.
func (e *expansion) refuseInfinite(dimension int) {
	if dimension <= 0 {
		return
	}
	cause := fmt.Sprintf("there are infinitely many solutions, a set of dimension %d; --normalize chooses enough base variables", dimension)
	if e.system.Radicals != nil {
		cause = "for some value of the roots, " + cause
	}
	if e.named {
		cause += fmt.Sprintf(", or name %d with --base", dimension+len(e.system.Base))
	} else {
		cause += "; --base names the variable of the series"
	}
	if len(e.system.Base) == 1 {
		cause += "; lift finds one solution with a given valuation"
	}
	if !e.system.Torus {
		cause += "; --torus drops those with a zero coordinate"
	}
	task.Fail(&InapplicableError{cause})
}

func refuseParameters(system *read.System) {
	if len(system.Params) > 0 {
		refuse("this question takes no parameters, but %s is one", system.Params[0])
	}
}
