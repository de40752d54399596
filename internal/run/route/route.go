// Package route chooses among the ways to answer a question, and has the answer confirmed by other ways.
//
// Each question has one Plan: a table of routes and of checks. A route ends with its answer or in a named
// [task.Outcome], and only then is another tried. A fault ends the whole task.
package route

import "github.com/tropos/tropos/internal/run/task"

// Plan is the ways to answer questions of type Q.
type Plan[Q, A any] struct {
	// Name is the question's, for explanations.
	Name   string
	Routes []Route[Q, A]
	Checks []Check[Q, A]
}

// Route is one way to an answer. Routes must give the same canonical answer, whichever of them wins.
type Route[Q, A any] struct {
	// Name is shown to users.
	Name string
	// When says whether and when to run the route. It is asked only if no earlier route has answered, and may give up.
	// If it is nil, the route runs Now.
	When func(tk *task.Task, q Q) Choice
	// Run finds the answer, or leaves by task.Leave or task.GiveUp. It must not change what other routes read.
	Run func(tk *task.Task, q Q) A
}

// Check confirms answers by a way that shares nothing with their routes.
type Check[Q, A any] struct {
	// Name is shown to users.
	Name string
	// Confirm returns if the answer of the named route has passed. It leaves as task.NotApplicable if it has nothing
	// to say, and the answer then stands without it. Any other outcome rejects the answer.
	Confirm func(tk *task.Task, q Q, route string, answer A)
}

// Choice is when a route is run, and why.
type Choice struct {
	stage stage
	why   string
	work  int64
}

type stage int

const (
	never stage = iota
	now
	inTurns
	last
)

// Skip is for a route that does not apply.
func Skip(why string) Choice { return Choice{stage: never, why: why} }

// Now is for a route that is known to be cheap or the best. It runs to its end before the next row is looked at.
func Now(why string) Choice { return Choice{stage: now, why: why} }

// InTurns is for routes that estimates do not decide between. They take turns under doubling budgets, so that no
// input costs more than a few times its best route. A route joins once the budget reaches the least work that it can
// need, in the units of task.Spend.
func InTurns(leastWork int64, why string) Choice { return Choice{inTurns, why, leastWork} }

// Last is for a route that is run only if all others have left.
func Last(why string) Choice { return Choice{stage: last, why: why} }
