// Package tropos solves polynomial systems in Puiseux series, and computes initial ideals and Gröbner bases.
//
// [Parse] reads a [System]. Each question about it is one function that takes a context and options, and returns an
// answer that marshals to the JSON of the tropos command. Numbers and polynomials in answers are exact, and written
// as strings. Calls may run side by side.
//
// Most exact answers rest on random primes and are confirmed at others, which makes a wrong one very unlikely but is
// no proof. An answer names its checks, and says so where it is certified.
//
// A function returns an [*InputError] for bad input or options, and an [*InapplicableError] if its question does not
// apply. With an [*IncompleteError] it also returns what it found, marked as incomplete.
package tropos

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
)

// AnswerVersion is the version of the answers' JSON. Added fields do not change it.
const AnswerVersion = 1

// Roles says which variables are which. A list that is not nil overrides the input's header of that name.
type Roles struct {
	Unknowns []string `json:"unknowns"`         // the coordinates, in order
	Base     []string `json:"base,omitempty"`   // the variables of the series
	Params   []string `json:"params,omitempty"` // a family's parameters
}

// System is a list of polynomials. It does not change, and may be used by several calls at once.
type System struct{ input *read.Input }

// Options are the settings that every question has.
type Options struct {
	// Threads is the number of cores to use; 0 means all. The answer does not depend on it.
	Threads int
	// Seed varies the random choices. The same input and seed give the same answer.
	Seed uint64
	// Progress, if set, hears how far long work has come. Calls come one at a time, and none after the question returns.
	Progress func(Progress)
	// Explain, if set, hears a line for each route and check that is tried or left. It is called as Progress is.
	Explain func(line string)
	// Memory limits the program's memory, in bytes, while the question runs; 0 means most of what the machine allows.
	// Past it the answer is incomplete.
	Memory int64

	carrier
}

// carrier takes the terms of an answer's polynomials to the writers of the tropos command.
type carrier = printed.Carrier

// Progress says how far one stage of a computation has come.
type Progress struct {
	// Stage names what is counted, such as "paths".
	Stage string
	// Done counts up to Total, which is 0 if it is not known, and may grow.
	Done, Total int64
}

// Answer is the part that all answers share.
type Answer struct {
	Version int `json:"version"`
	Roles
	// Field holds the input's coefficients. It is nil if they are rational.
	Field *Field `json:"field,omitempty"`
	// Prime is the field's characteristic, and Valuation the prime of its p-adic valuation, unless they are 0.
	Prime     uint64 `json:"prime,omitempty"`
	Valuation uint64 `json:"valuation,omitempty"`
	// Assumes lists polynomials in the parameters. The answer holds for all values at which none of them is 0.
	Assumes []string `json:"assumes,omitempty"`
	// Torus says that only solutions without a zero coordinate were asked for.
	Torus bool `json:"torus,omitempty"`
	// Complete says that nothing is missing. Otherwise Reason says why something is.
	Complete bool   `json:"complete"`
	Reason   string `json:"reason,omitempty"`
	// Route names the way in which the answer was found, and Checks what confirmed it by other ways.
	Route  string   `json:"route,omitempty"`
	Checks []string `json:"checks,omitempty"`

	carrier
}

// Field is a number field inside the complex numbers. An answer's coefficients are polynomials in its generator.
type Field struct {
	Generator         string `json:"generator"`
	MinimalPolynomial string `json:"minpoly"`
	// Root is the real and imaginary part of the generator, in decimals.
	Root [2]string `json:"root"`
	// Numbers writes the input's own algebraic numbers, such as "sqrt(2)", in the generator.
	Numbers map[string]string `json:"numbers,omitempty"`
}

func newField(tk *task.Task, f *read.Field) *Field {
	if f == nil {
		return nil
	}
	const digits, bits = 17, 128
	field := &Field{Generator: f.Name, MinimalPolynomial: printed.Format(tk, f.Equation(1), []string{f.Name}), Root: f.Root(nil, bits).Decimals(digits)}
	if f.Numbers != nil {
		field.Numbers = map[string]string{}
	}
	for _, number := range f.Numbers {
		field.Numbers[number[0]] = number[1]
	}
	return field
}

// Parse reads a system in any of the manual's input languages, which it tells apart by content.
func Parse(ctx context.Context, r io.Reader, roles Roles) (*System, error) {
	tk, system := task.New(1, 0), new(System)
	err := tk.Run(ctx, func() {
		system.input = read.Read(tk, r, read.Roles{Base: roles.Base, Params: roles.Params, Unknowns: roles.Unknowns})
	})
	if err != nil {
		return nil, classify(err)
	}
	return system, nil
}

// newTask makes the task of a call on an input with the given hash.
func (o Options) newTask(fingerprint uint64) *task.Task {
	tk := task.New(o.Threads, fingerprint^o.Seed*0x9e3779b97f4a7c15)
	tk.LimitMemory(o.Memory)
	tk.ExplainTo(o.Explain)
	printed.Open(tk, o.carrier)
	if o.Progress != nil {
		tk.Listen(func(stage string, done, total int64) { o.Progress(Progress{stage, done, total}) })
	}
	return tk
}

const maxThreads = 1024

// refuse ends the current call with an InputError that has no place in the input.
func refuse(format string, args ...any) { task.Fail(&InputError{Cause: fmt.Sprintf(format, args...)}) }

// newAnswer returns the shared part of the answer of a computation that ended with err, and the error to return.
func newAnswer(tk *task.Task, system read.System, err error) (Answer, error) {
	a := Answer{Version: AnswerVersion, Roles: Roles{system.Unknowns, system.Base, system.Params}, Torus: system.Torus, Complete: err == nil}
	a.Field, a.Route, a.Checks = newField(tk, system.Field), tk.Route(), tk.Checks()
	a.Prime, a.Valuation, a.carrier = system.Prime, system.Valuation, printed.By(tk)
	if err == nil {
		return a, nil
	}
	a.Reason = err.Error()
	return a, classify(err)
}

// hasAnswer reports whether something is returned beside err.
func hasAnswer(err error) bool {
	var incomplete *IncompleteError
	return err == nil || errors.As(err, &incomplete)
}
