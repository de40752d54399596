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
	"github.com/tropos/tropos/internal/tropical/puiseux"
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
}

// PuiseuxAnswer is every solution of a system.
type PuiseuxAnswer struct {
	Answer
	Center string `json:"center"`
	// Centers has, if Center is "all", one answer for each set of conjugate points, and Branches is then empty.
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
}

// Puiseux returns all solutions in Puiseux series of a system that has finitely many.
func Puiseux(ctx context.Context, s *System, options PuiseuxOptions) (*PuiseuxAnswer, error) {
	e, need := expansion{options: options}, read.AlwaysBase
	if options.Normalize {
		need = read.BaseIfT
	}
	var err error
	e.tk, e.system, err = s.prepare(ctx, options.Options, need|read.Algebraic|read.Centered, func(system *read.System) {
		if e.options.Center = cmp.Or(options.Center, system.Center); options.Terms == 0 {
			options.Order = cmp.Or(options.Order, system.Order)
		}
		refuseParameters(system)
		system.Torus, e.request = system.Torus || options.Torus, options.request()
	})
	if err != nil {
		return nil, err
	}
	answer := &PuiseuxAnswer{Center: "0", Branches: []Branch{}}
	if options.Normalize {
		var chosen *normalized
		if chosen, err = compute(ctx, e.tk, func() *normalized { return normalize(e.tk, e.system) }); err == nil {
			e.system, answer.Change = chosen.system, chosen.change
		}
	}
	if e.named = len(e.system.Base) > 0; !e.named {
		addBase(&e.system)
	}
	if err == nil {
		err = e.run(ctx, answer)
	}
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
}

// run reads the options that depend on the base, and fills in the answer.
func (e *expansion) run(ctx context.Context, answer *PuiseuxAnswer) error {
	if err := task.Catch(func() { e.weights = readOmega("--omega", e.options.Omega, e.system.Base) }); err != nil {
		return err
	}
	if strings.EqualFold(strings.TrimSpace(e.options.Center), everywhere) {
		return e.everywhere(ctx, answer)
	}
	var centers []center
	system := e.system // its field may grow, and that may take long
	if err := e.tk.Run(ctx, func() { centers = readCenters(e.tk, e.options.Center, &system) }); err != nil {
		return err
	}
	e.system = system
	answer.Omega, answer.OmegaDefault = writeWeights(e.weights), e.weights != nil && e.options.Omega == nil
	return e.at(ctx, e.system, centers, answer)
}

// at finds the branches at one centre.
func (e *expansion) at(ctx context.Context, system read.System, centers []center, answer *PuiseuxAnswer) error {
	answer.Center = writeCenters(e.tk, &system, centers)
	c := newCollector(e.tk, system, e.options.Digits)
	err := e.tk.Run(ctx, func() {
		equations := asEquations(new(recenter(e.tk, system, centers)))
		equations.Omega = e.weights
		if dimension := puiseux.Solve(e.tk, equations, e.request, c.from(equations, e.options.Steps)); dimension > 0 {
			task.Fail(e.infinitelyMany(dimension))
		}
	})
	if many, ok := errors.AsType[*puiseux.TooManyTermsError](err); ok {
		return &InputError{Cause: "--order: " + many.Error()}
	}
	var exact []puiseux.Branch
	if answer.Branches, exact = c.sorted(e.weights); err != nil || len(system.Base) == 1 {
		return err
	}
	directions, err := compute(ctx, e.tk, func() *[][]int64 { return new(writeVectors(puiseux.Directions(e.tk, len(system.Base), exact))) })
	answer.Directions = *directions
	return err
}

func (e *expansion) infinitelyMany(dimension int) error {
	cause := fmt.Sprintf("there are infinitely many solutions, a set of dimension %d; --normalize chooses enough base variables", dimension)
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
	return &InapplicableError{cause}
}
