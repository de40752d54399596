package groebner

import (
	"slices"
	"sync/atomic"

	"github.com/tropos/tropos/internal/arith/galois"
	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Session computes a sequence of bases modulo one prime. It may record them on a tape, or replay one.
type Session struct {
	Field *modular.Field

	tk        *task.Task
	modulus   *kernel.Modulus
	extension *galois.Field // holds the coefficients, unless it is nil
	tape      *Tape
	recording bool
	position  int
	failed    bool
	certain   bool
	work      atomic.Int64
}

// Tape is the traces of one session. Once it is recorded, any number of sessions may replay it at once.
type Tape struct{ traces []*trace }

// NewSession returns a session that computes in full and records nothing.
func NewSession(tk *task.Task, f *modular.Field) *Session {
	return &Session{Field: f, tk: tk, modulus: kernel.NewModulus(f.P)}
}

// NewCertainSession is NewSession without random combinations of rows. It is slower, and its bases are proved.
func NewCertainSession(tk *task.Task, f *modular.Field) *Session {
	s := NewSession(tk, f)
	s.certain = true
	return s
}

// Record returns a session that writes its traces on the tape.
func (t *Tape) Record(tk *task.Task, f *modular.Field) *Session {
	s := t.Replay(tk, f)
	s.recording = true
	return s
}

// Replay returns a session that must be asked for the recorded bases, in order, with other coefficients.
func (t *Tape) Replay(tk *task.Task, f *modular.Field) *Session {
	s := NewSession(tk, f)
	s.tape = t
	return s
}

// Task returns the task that the session works for.
func (s *Session) Task() *task.Task { return s.tk }

// IsTaped reports whether the session records or replays.
func (s *Session) IsTaped() bool { return s.tape != nil }

func (s *Session) replays() bool { return s.tape != nil && !s.recording }

// Spend is task.Spend, but counts nothing in a replay: how many there are depends on the cores.
func (s *Session) Spend(work int64) {
	if !s.replays() {
		s.work.Add(work)
		s.tk.Spend(work)
	}
}

// Work returns what the session has spent, in the units of task.Spend.
func (s *Session) Work() int64 { return s.work.Load() }

// Failed reports that a replay left its tape: this prime or the recorded one is unlucky. The bases returned since
// then have the recorded monomials and meaningless coefficients.
func (s *Session) Failed() bool { return s.failed }

// Basis returns the reduced Gröbner basis, monic, by ascending leading monomial, each polynomial's terms descending.
func (s *Session) Basis(order Order, generators []poly.P) []poly.P {
	return s.run(order, generators, false)
}

// Interreduce is Basis for polynomials that are a Gröbner basis already, each monic with its leading term first.
func (s *Session) Interreduce(order Order, basis []poly.P) []poly.P { return s.run(order, basis, true) }

func (s *Session) run(order Order, input []poly.P, isBasis bool) []poly.P {
	isZero := func(p poly.P) bool { return p.Len() == 0 }
	if s.recording || slices.ContainsFunc(input, isZero) {
		input = slices.DeleteFunc(slices.Clone(input), isZero)
	}
	switch {
	case len(input) == 0:
		return nil
	case !s.replays():
		return s.compute(order, input, isBasis)
	}
	t := s.tape.traces[s.position]
	s.position++
	if !s.failed {
		if basis, ok := t.replay(s, input); ok {
			return basis
		}
	}
	s.failed = true
	return t.output
}
