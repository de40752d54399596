package tropos

import (
	"errors"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/tropical/singularity"
)

// InputError is bad input, a bad option, or input past a stated limit.
type InputError struct {
	// Line and Column count from 1, and are 0 if the fault has no one place in the input.
	Line, Column int
	Cause        string
	// Excerpt is the line, or the part of it round the fault, and Caret the number of its characters before the fault.
	Excerpt string
	Caret   int
}

func (e *InputError) Error() string { return (*read.Error)(e).Error() }

// InapplicableError says that the question has no answer of the kind asked for: the point is not in the tropical
// variety, or the solutions are not finitely many.
type InapplicableError struct{ Cause string }

func (e *InapplicableError) Error() string { return e.Cause }

// IncompleteError says that a computation stopped early. Err is the context's cause, a limit that the computation
// met, a self-check that failed, or an internal error, which is a fault of this package and not of the input.
type IncompleteError struct{ Err error }

func (e *IncompleteError) Error() string { return "incomplete: " + e.Err.Error() }

func (e *IncompleteError) Unwrap() error { return e.Err }

func classify(err error) error {
	var (
		place        *read.Error
		input        *InputError
		inapplicable *InapplicableError
	)
	switch {
	case errors.As(err, new(*singularity.UnfitError)):
		return &InapplicableError{err.Error()}
	case errors.As(err, &place):
		return (*InputError)(place)
	case errors.As(err, &input), errors.As(err, &inapplicable):
		return err
	}
	return &IncompleteError{err}
}
