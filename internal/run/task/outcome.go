package task

import (
	"errors"
	"fmt"
	"runtime/debug"
)

// Outcome names the way in which a computation ended without an answer, through no fault of the program.
type Outcome string

// The outcomes. Each of them may lead to another route; a fault never does.
const (
	PastLimit     Outcome = "past a limit"   // of size, precision or memory
	NotApplicable Outcome = "not applicable" // the input lacks what the method needs
	Unlucky       Outcome = "unlucky"        // every random choice that was tried was a special one
	OverBudget    Outcome = "over budget"    // another route answered first
	Contradicted  Outcome = "contradicted"   // a check found something else
)

// GaveUpError says why a computation could not go on.
type GaveUpError struct {
	Outcome Outcome
	Reason  string
}

func (e *GaveUpError) Error() string { return e.Reason }

// FaultError is a broken invariant or a panic: a fault of the program and not of its input.
type FaultError struct {
	Cause string
	Stack []byte
}

func (e *FaultError) Error() string { return "internal error: " + e.Cause }

type unwinding struct{ err error }

// Fail unwinds to Run, which returns err.
func Fail(err error) { panic(unwinding{err}) }

// Leave unwinds with a GaveUpError.
func Leave(outcome Outcome, format string, args ...any) {
	Fail(&GaveUpError{outcome, fmt.Sprintf(format, args...)})
}

// GiveUp is Leave for a limit that is passed.
func GiveUp(format string, args ...any) { Leave(PastLimit, format, args...) }

func isGivingUp(err error) bool { return errors.As(err, new(*GaveUpError)) }

func isFault(err error) bool { return errors.As(err, new(*FaultError)) }

// Refusal is Catch for a caller that does something else if work fails. A fault unwinds further.
func Refusal(work func()) error {
	err := Catch(work)
	if isFault(err) {
		Fail(err)
	}
	return err
}

// Catch calls work, which must be short, and returns why it did not finish, if it did not. That may be a fault, so it
// must be passed on.
func Catch(work func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case unwinding:
			err = r.err
		default:
			err = &FaultError{Cause: fmt.Sprint(r), Stack: debug.Stack()}
		}
	}()
	work()
	return nil
}

// Try calls work, and returns why it gave up, if it did; the task then goes on. A stop or a fault unwinds further.
func (t *Task) Try(work func()) *GaveUpError {
	t.trying.Add(1)
	err := Catch(work)
	t.trying.Add(-1)
	return t.Excuse(err)
}

// Excuse sorts the way in which some of t's work ended: it returns giving up, and unwinds with any other error.
func (t *Task) Excuse(err error) *GaveUpError {
	gaveUp, ok := errors.AsType[*GaveUpError](err)
	if err != nil && !ok {
		Fail(err)
	}
	t.Poll()
	return gaveUp
}
