package isolated

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/numeric/atpoint"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
)

// Question asks for the isolated solutions of an ideal over the rationals or a number field.
type Question struct {
	domain.Ideal
	// Generator returns the complex value of the number field's generator.
	Generator func(tk *task.Task, bits uint) bigcomplex.Complex
	Torus     bool
	// Digits is the least number of significant digits.
	Digits int
	// SkipCount lets the endgames alone vouch for the solutions of a square system.
	SkipCount bool
}

// Answer is the isolated solutions, the real ones first.
type Answer struct {
	Result
	Solutions []Solution
	// Classes, from the exact route only, are the solutions of Ideal.OverRationals.
	Classes []ideal.Class

	points []Point // of Ideal.OverRationals
}

const (
	byHomotopy = "polyhedral homotopy"
	byExact    = "exact points"
)

var plan = route.Plan[*search, Answer]{
	Name: "solve",
	Routes: []route.Route[*search, Answer]{{
		Name: byHomotopy,
		When: func(_ *task.Task, s *search) route.Choice {
			if len(s.Equations) < s.Unknowns {
				return route.Skip("there are fewer equations than unknowns")
			}
			return route.InTurns(0, "it suits many simple solutions")
		},
		Run: followPaths,
	}, {
		Name: byExact,
		When: func(_ *task.Task, s *search) route.Choice {
			if s.SkipCount {
				return route.Skip("the count is to be skipped")
			}
			return route.InTurns(0, "it suits few solutions, however singular")
		},
		Run: solveExactly,
	}},
	Checks: []route.Check[*search, Answer]{
		{Name: "modular count", Confirm: confirmCount},
		{Name: "complex conjugates", Confirm: confirmConjugates},
		{Name: "residuals", Confirm: confirmResiduals},
	},
}

// search is what the routes of one question share. Its problem has a number field's generator as a last unknown.
type search struct {
	*Solver
	question  Question
	census    *pacedCensus
	generator *Point // nil over the rationals
	failure   atomic.Pointer[Result]
}

// Find runs tk on a question. With an error, it returns the solutions that were certified until then.
func Find(ctx context.Context, tk *task.Task, q Question) (Answer, error) {
	var begun atomic.Pointer[search]
	var answer Answer
	err := tk.Run(ctx, func() {
		s := newSearch(tk, q)
		defer s.census.turns.Abandon()
		begun.Store(s)
		answer = plan.Answer(tk, s)
	})
	if err == nil {
		return answer, nil
	}
	if s := begun.Load(); s != nil {
		return s.soFar(ctx.Err() != nil), err
	}
	return Answer{}, err
}

func newSearch(tk *task.Task, q Question) *search {
	const doubleDigits = 15
	s, whole := &search{question: q, generator: findGenerator(tk, q)}, q.OverRationals()
	bits := bitsFor(max(q.Digits, doubleDigits))
	if s.generator != nil {
		bits = max(bits, s.generator.Accuracy+slack)
	}
	s.Solver = New(tk, Problem{
		Unknowns: whole.Unknowns, Equations: whole.Generators, Torus: q.Torus,
		Accuracy: bits, SingularAccuracy: bits, Hidden: atpoint.Height(whole.Generators),
	})
	// A small residual is no solution, so only a square system may go uncounted.
	s.census, s.SkipCount = newPacedCensus(tk, s.Problem), q.SkipCount && s.isSquare()
	s.Count = s.census.finish
	return s
}

// soFar writes the certified points. After a stop it writes growing portions, while patience lasts.
func (s *search) soFar(stopped bool) (answer Answer) {
	const patience, firstPortion = 400 * time.Millisecond, 64
	if result := s.failure.Load(); result != nil {
		answer.Result = *result
	}
	s.mutex.Lock()
	points := slices.DeleteFunc(slices.Clone(s.simple), func(p Point) bool { return !p.Certified })
	s.mutex.Unlock()
	tk, start := task.New(s.home.Threads(), 0), time.Now()
	portion := len(points)
	if stopped {
		portion = firstPortion
	}
	for ; ; portion *= 2 {
		answer.Solutions, _ = write(tk, s.own(distinct(points[:min(portion, len(points))], s.scales)), s.question.Digits)
		// The next portion takes as long as all so far.
		if portion >= len(points) || stopped && time.Since(start) > patience/2 {
			return answer
		}
	}
}
