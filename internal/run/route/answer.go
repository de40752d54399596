package route

import (
	"math"
	"slices"
	"strings"
	"time"

	"github.com/tropos/tropos/internal/run/task"
)

// firstBudget is about 20 ms of work. Most small questions end within it, and pay for one route only.
const firstBudget = 20e6

// Answer follows the plan, and notes on tk the route that answered and the checks that confirmed it.
// If every route leaves, so does Answer, with their reasons.
func (p *Plan[Q, A]) Answer(tk *task.Task, q Q) A {
	s := &search[Q, A]{plan: p, tk: tk, question: q}
	var waiting []*attempt[Q, A]
	for _, r := range p.Routes {
		a := s.consider(r)
		if a.stage == now && s.runToEnd(a) {
			return a.answer
		}
		waiting = append(waiting, a)
	}
	if a := s.takeTurns(ofStage(waiting, inTurns)); a != nil {
		return a.answer
	}
	for _, a := range ofStage(waiting, last) {
		if s.runToEnd(a) {
			return a.answer
		}
	}
	task.Fail(s.failure())
	panic("unreachable")
}

// search is one question's way through a plan.
type search[Q, A any] struct {
	plan     *Plan[Q, A]
	tk       *task.Task
	question Q
	left     []*attempt[Q, A]
}

// attempt is one route's part in a search.
type attempt[Q, A any] struct {
	Route[Q, A]
	Choice
	turns   *task.Turns
	elapsed time.Duration
	answer  A
	gaveUp  *task.GaveUpError
}

func ofStage[Q, A any](attempts []*attempt[Q, A], wanted stage) []*attempt[Q, A] {
	return slices.DeleteFunc(slices.Clone(attempts), func(a *attempt[Q, A]) bool { return a.stage != wanted })
}

func (s *search[Q, A]) explain(name, what string, elapsed time.Duration) {
	s.tk.Explain("%s: %s: %s (%v)", s.plan.Name, name, what, elapsed.Round(10*time.Microsecond))
}

// onPart runs work on a part of the task, and returns why it gave up, if it did.
func (s *search[Q, A]) onPart(purpose string, work func(*task.Task)) *task.GaveUpError {
	return s.tk.Excuse(s.tk.Part(purpose).Do(work))
}

func (s *search[Q, A]) consider(r Route[Q, A]) *attempt[Q, A] {
	a, start := &attempt[Q, A]{Route: r, Choice: Now("it is next in the plan")}, time.Now()
	if r.When != nil {
		if gaveUp := s.onPart("when "+r.Name, func(tk *task.Task) { a.Choice = r.When(tk, s.question) }); gaveUp != nil {
			a.Choice = Skip(gaveUp.Reason)
		}
	}
	words := [...]string{never: "not applicable", now: "chosen", inTurns: "takes turns", last: "kept for last"}
	s.explain(r.Name, words[a.stage]+": "+a.why, time.Since(start))
	return a
}

func (s *search[Q, A]) runToEnd(a *attempt[Q, A]) (accepted bool) {
	part, start := s.tk.Part(a.Name), time.Now()
	err := part.Do(func(tk *task.Task) { a.answer = a.Run(tk, s.question) })
	a.elapsed = time.Since(start)
	return s.judge(a, part, err)
}

// takeTurns returns the first attempt whose answer is accepted, or nil.
func (s *search[Q, A]) takeTurns(attempts []*attempt[Q, A]) (winner *attempt[Q, A]) {
	for _, a := range attempts {
		a.turns = s.tk.InTurns(a.Name, func(tk *task.Task) { a.answer = a.Run(tk, s.question) })
		defer a.turns.Abandon()
	}
	for budget := int64(firstBudget); len(attempts) > 0; budget += min(budget, math.MaxInt64-budget) {
		for _, a := range slices.Clone(attempts) {
			if a.work > budget {
				continue
			}
			start := time.Now()
			ended, err := a.turns.Take(budget)
			a.elapsed += time.Since(start)
			if !ended {
				continue
			}
			attempts = slices.DeleteFunc(attempts, func(other *attempt[Q, A]) bool { return other == a })
			if s.judge(a, a.turns.Task, err) {
				for _, other := range attempts {
					s.explain(other.Name, string(task.OverBudget), other.elapsed)
				}
				return a
			}
		}
	}
	return nil
}

// judge takes an attempt that has ended on the given part, and reports whether its answer passes every check.
func (s *search[Q, A]) judge(a *attempt[Q, A], part *task.Task, err error) bool {
	if a.gaveUp = s.tk.Excuse(err); a.gaveUp != nil {
		s.explain(a.Name, string(a.gaveUp.Outcome)+": "+a.gaveUp.Reason, a.elapsed)
		s.left = append(s.left, a)
		return false
	}
	s.explain(a.Name, "answered", a.elapsed)
	passed := part.Checks()
	for _, c := range s.plan.Checks {
		start := time.Now()
		gaveUp := s.onPart("check "+c.Name, func(tk *task.Task) { c.Confirm(tk, s.question, a.Name, a.answer) })
		if gaveUp == nil {
			s.explain("check "+c.Name, "passed", time.Since(start))
			passed = append(passed, c.Name)
			continue
		}
		s.explain("check "+c.Name, string(gaveUp.Outcome)+": "+gaveUp.Reason, time.Since(start))
		if gaveUp.Outcome != task.NotApplicable {
			a.gaveUp = &task.GaveUpError{Outcome: gaveUp.Outcome, Reason: "the check by " + c.Name + " failed: " + gaveUp.Reason}
			s.left = append(s.left, a)
			return false
		}
	}
	s.tk.FoundBy(a.Name)
	s.tk.ConfirmedBy(passed...)
	return true
}

// failure tells why each route left. Those that did not apply are told only if none did.
func (s *search[Q, A]) failure() *task.GaveUpError {
	told := slices.DeleteFunc(slices.Clone(s.left), func(a *attempt[Q, A]) bool { return a.gaveUp.Outcome == task.NotApplicable })
	if len(told) == 0 {
		told = s.left
	}
	switch len(told) {
	case 0:
		return &task.GaveUpError{Outcome: task.NotApplicable, Reason: "no route of " + s.plan.Name + " applies"}
	case 1:
		return told[0].gaveUp
	}
	reasons := make([]string, len(told))
	for i, a := range told {
		reasons[i] = "by " + a.Name + ": " + a.gaveUp.Reason
	}
	return &task.GaveUpError{Outcome: told[len(told)-1].gaveUp.Outcome, Reason: strings.Join(reasons, "; ")}
}
