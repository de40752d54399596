package tropos

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/cycle"
	"github.com/tropos/tropos/internal/tropical/prevariety"
)

// IntersectOptions are the options of [Intersect].
type IntersectOptions struct {
	VarietyOptions
	// With has the texts of more inputs, each polynomials or a complex. They are read with the roles that [Parse] got.
	With []string
}

// Intersect returns the stable intersection of the polynomials' tropical hypersurfaces. With more inputs, it is that of
// their tropical varieties and the first one's, each of which must have one dimension.
func Intersect(ctx context.Context, s *System, options IntersectOptions) (*VarietyAnswer, error) {
	if err := s.check(options.Options); err != nil {
		return nil, err
	}
	if options.Checkpoint != "" {
		return nil, &InputError{Cause: "a stable intersection keeps no checkpoint"}
	}
	if len(options.With) == 0 && !s.isComplex() {
		return askComplex(ctx, s, options.VarietyOptions, "intersect", read.AsWritten, prevariety.Stable)
	}
	inputs, err := options.inputs(ctx, s)
	if err != nil {
		return nil, err
	}
	var space *read.Input
	var operands []cycle.Operand
	if err := task.Catch(func() { space, operands = inOneSpace(inputs) }); err != nil {
		return nil, classify(err)
	}
	return askComplex(ctx, &System{space}, options.VarietyOptions, "intersect", read.Polyhedral, cycle.Intersect(operands))
}

// operandInput is one of the inputs of a stable intersection.
type operandInput struct {
	read.System
	name    string
	complex *read.Complex
	engine  cells.Engine
}

func (o IntersectOptions) inputs(ctx context.Context, first *System) ([]operandInput, error) {
	inputs, flags := make([]operandInput, 1+len(o.With)), first.input.Flags()
	for i := range inputs {
		in, s := &inputs[i], first
		var err error
		if in.name = "the input"; i > 0 {
			in.name = fmt.Sprintf("file %d of --with", i)
			s, err = Parse(ctx, strings.NewReader(o.With[i-1]), Roles{flags.Unknowns, flags.Base, flags.Params})
		}
		if err == nil {
			in.complex, in.engine = s.input.Complex, s.varietyEngine()
			_, in.System, err = s.prepare(ctx, o.Options, read.BaseIfT|read.Algebraic|read.Conventional|read.Modular|read.Adic|read.Polyhedral, func(system *read.System) {
				useField(system, o.Prime, o.Valuation)
			})
		}
		if bad, ok := errors.AsType[*InputError](err); ok && i > 0 {
			bad.Cause = "in " + in.name + ": " + bad.Cause
		}
		if err != nil {
			return nil, err
		}
	}
	return inputs, nil
}

func (in operandInput) isNamed() bool { return in.complex == nil || in.complex.IsNamed() }

func (in operandInput) isValued() bool { return len(in.Base) > 0 || in.Valuation != 0 }

// inOneSpace takes the unknowns from the first input that names them, and the valuation from the first that has one.
func inOneSpace(inputs []operandInput) (*read.Input, []cycle.Operand) {
	named := inputs[max(0, slices.IndexFunc(inputs, operandInput.isNamed))]
	valued := inputs[max(0, slices.IndexFunc(inputs, operandInput.isValued))]
	operands := make([]cycle.Operand, len(inputs))
	for i, in := range inputs {
		// Constant coefficients have the t-adic valuation 0, but not the p-adic one.
		if in.isValued() && !slices.Equal(in.Base, valued.Base) || in.Valuation != valued.Valuation && (in.isValued() || in.complex == nil) || len(in.Base) > 1 {
			refuse("%s and %s must have one valuation, with at most one base variable", valued.name, in.name)
		}
		if in.Prime != named.Prime && in.complex == nil && named.complex == nil {
			refuse("%s and %s have different characteristics", named.name, in.name)
		}
		operands[i] = cycle.Operand{Name: in.name, Ideal: in.Ideal(), Engine: in.engine, Order: in.placesOf(named)}
	}
	settings := read.Settings{Prime: named.Prime, Valuation: valued.Valuation, Max: inputs[0].Max}
	return read.Space(read.Roles{Unknowns: named.Unknowns, Base: valued.Base}, settings), operands
}

// placesOf returns the places of another input's unknowns among this one's, which must be the same in some order.
func (in operandInput) placesOf(named operandInput) []int {
	places := poly.Variables(0, len(named.Unknowns))
	for i := 0; i < len(places) && in.isNamed(); i++ {
		places[i] = slices.Index(in.Unknowns, named.Unknowns[i])
	}
	switch names := strings.Join(named.Unknowns, ", "); {
	case !in.isNamed() && len(in.Unknowns) != len(places):
		refuse("the files have different unknowns: %s has %s, and %s has %d coordinates", named.name, names, in.name, len(in.Unknowns))
	case len(in.Unknowns) != len(places) || slices.Contains(places, -1):
		refuse("the files have different unknowns: %s has %s, and %s has %s; --unknowns names those of all", named.name, names, in.name, strings.Join(in.Unknowns, ", "))
	}
	return places
}
