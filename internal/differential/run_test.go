package differential

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/corpus"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

// patience is when an input is left out. Speed is the benchmark's matter, so that is no failure.
var patience = map[bool]time.Duration{false: 5 * time.Second, true: 15 * time.Second}[trialtest.Long()]

// trial is one input under comparison.
type trial struct {
	*testing.T
	corpus.System
	ctx    context.Context
	rng    *rand.Rand
	system *tropos.System
}

// compare runs a comparison on the first systems of the corpus. Each is a subtest that can be run again by its number.
func compare(t *testing.T, usual int, draw func(n int) corpus.System, comparison func(*trial)) {
	ran, unanswered := 0, 0
	for n := range trialtest.Count(usual) {
		t.Run(strconv.Itoa(n), func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), patience)
			defer cancel()
			c := &trial{T: t, System: draw(n), ctx: ctx, rng: rand.New(rand.NewPCG(uint64(n), 0))}
			defer func() {
				ran++
				if t.Skipped() {
					unanswered++
				}
				if t.Skipped() || t.Failed() {
					t.Logf("%s:\n%s", c.Family, c.System)
				}
			}()
			c.system = c.parse(c.String())
			comparison(c)
		})
	}
	t.Logf("%d inputs, of which %d were not answered in time or in full", ran, unanswered)
	if ran >= usual && 2*unanswered > ran {
		t.Errorf("only %d of %d inputs were compared", ran-unanswered, ran)
	}
}

func (c *trial) parse(text string) *tropos.System {
	system, err := tropos.Parse(c.ctx, strings.NewReader(text), tropos.Roles{})
	c.applies(err)
	return system
}

// applies reports whether a question applied. An honest "could not" ends the trial, and any other error fails it.
func (c *trial) applies(err error) bool {
	c.Helper()
	switch {
	case errors.As(err, new(*tropos.InapplicableError)):
		return false
	case errors.As(err, new(*tropos.IncompleteError)) && !errors.As(err, new(*task.FaultError)):
		c.Skip(err)
	case err != nil:
		c.Fatal(err)
	}
	return true
}

// ask returns the answer, or nil if the question does not apply.
func ask[O, A any](c *trial, question func(context.Context, *tropos.System, O) (*A, error), options O) *A {
	c.Helper()
	answer, err := question(c.ctx, c.system, options)
	if !c.applies(err) {
		return nil
	}
	return answer
}

func (c *trial) same(what string, got, want any) {
	c.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		c.Errorf("%s: %v against %v", what, got, want)
	}
}
