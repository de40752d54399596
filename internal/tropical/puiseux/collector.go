package puiseux

import (
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Details says what is wanted of each branch beside its series.
type Details struct {
	Steps  bool
	Digits int // of the conjugates; 0 asks for none
	// Small counts the last unknowns, which only serve to choose principal roots. A branch is kept if they all have
	// positive valuations, and is described without them.
	Small int
	// Generator is that of the system's field, if it has one.
	Generator Embedding
	// Only leaves out the conjugates of other kinds.
	Only Kind
}

// Description is a branch over the system's field, with the details that were asked for.
type Description struct {
	Branch     Branch
	Relative   Relative
	Steps      [][]poly.Q // the initial ideals, in the unknowns, the branch's generator and the field's
	Conjugates []Conjugate
}

// Collector describes and writes branches as they are found, so that a call which is stopped has them ready.
type Collector[T any] struct {
	Details
	Write func(Description) T

	mutex  sync.Mutex
	system System
	found  []collected[T]
}

type collected[T any] struct {
	exact   Branch
	written T
}

// From returns the function that takes the branches of a system, from any goroutine.
func (c *Collector[T]) From(tk *task.Task, system System) func(Branch) {
	return func(b Branch) {
		if slices.ContainsFunc(b.Series[system.Unknowns-c.Small:system.Unknowns], isLarge) {
			return
		}
		written := c.Write(c.describe(tk, system, b))
		c.mutex.Lock()
		defer c.mutex.Unlock()
		c.system, c.found = system, append(c.found, collected[T]{b, written})
		tk.Report("branches", len(c.found), 0)
	}
}

func isLarge(s Series) bool { return len(s.Terms) == 0 || s.Terms[0].Exponent[0].Sign() <= 0 }

// Sorted returns the branches so far.
func (c *Collector[T]) Sorted() (written []T, exact []Branch) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	slices.SortFunc(c.found, func(a, b collected[T]) int { return c.system.compare(a.exact, b.exact) })
	written, exact = make([]T, len(c.found)), make([]Branch, len(c.found))
	for i, b := range c.found {
		written[i], exact[i] = b.written, b.exact
	}
	return written, exact
}

func (d Details) describe(tk *task.Task, system System, b Branch) Description {
	out := Description{Branch: b, Relative: b.over(tk, system.Degree())}
	if d.Steps {
		out.Steps = steps(tk, system.overRationals(), b, out.Relative)
	}
	out.Conjugates = d.Conjugates(tk, system.Domain, b)
	out.Relative.Coefficients = out.Relative.Coefficients[:system.Unknowns-d.Small]
	return out
}

// Conjugates returns the solutions of a branch in decimals, if those were asked for.
func (d Details) Conjugates(tk *task.Task, over domain.Domain, b Branch) []Conjugate {
	if d.Digits == 0 {
		return nil
	}
	kept := over.Unknowns - d.Small
	conjugates := b.decimals(tk, d.Digits, over.Degree(), d.Generator)
	for i, c := range conjugates {
		conjugates[i].Coefficients = c.Coefficients[:kept]
	}
	return slices.DeleteFunc(conjugates, func(c Conjugate) bool { return !d.Only.holds(c, kept) })
}
