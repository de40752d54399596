package torus

import (
	"errors"
	"fmt"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// SecondPrime names, in an answer, the check that work on an Ideal makes.
const SecondPrime = "second prime"

// disagreement is no outcome of a route: the next one would have the same primes. So it passes every plan.
type disagreement struct{ on string }

func (d *disagreement) Error() string { return "the primes disagree on " + d.on }

// Agree unwinds to Modulo unless the primes have given the same, or what is known without them.
func Agree(same bool, on string) {
	if !same {
		task.Fail(&disagreement{on})
	}
}

// Unlucky leaves after a self-check that fails only by an unlucky random choice, an unfit ideal or a fault.
func Unlucky(what string) { task.Leave(task.Unlucky, "a self-check failed: %s", what) }

// Modulo runs work on the tidy generators modulo two primes, in the base variables and the unknowns. It runs it again
// with other primes if they disagree or a choice was unlucky. Work has a part of the task, whose record tk adopts.
func Modulo[T any](tk *task.Task, exact domain.Ideal, work func(*task.Task, Ideal) T) T {
	return atTwoPrimes(tk, exact, tidyAll, work)
}

// AsWritten is Modulo for an ideal of polynomials, whose generators keep their monomial factors.
func AsWritten[T any](tk *task.Task, exact domain.Ideal, work func(*task.Task, Ideal) T) T {
	return atTwoPrimes(tk, exact, func(_ *groebner.Session, polys []poly.P) []poly.P { return polys }, work)
}

func atTwoPrimes[T any](tk *task.Task, exact domain.Ideal, prepare groebner.Recipe, work func(*task.Task, Ideal) T) T {
	draws := 0
	return domain.Lucky(tk, "the same at two primes", func() (result T, lucky bool) {
		draws++
		part := tk.Part(fmt.Sprint("primes ", draws))
		err := task.Catch(func() { result = work(part, reduce(part, exact, prepare)) })
		if err == nil {
			tk.Adopt(part)
			return result, true
		}
		if !errors.As(err, new(*disagreement)) && tk.Excuse(err).Outcome != task.Unlucky {
			task.Fail(err)
		}
		tk.Explain("two other primes are drawn: %v", err)
		return result, false
	})
}

func reduce(tk *task.Task, exact domain.Ideal, prepare groebner.Recipe) Ideal {
	t := Ideal{Vars: exact.Param(0)}
	for len(t.primes) < 2 {
		r, image := exact.Reduce(tk)
		if len(t.primes) == 0 || r.P != t.primes[0].Field.P || exact.Prime != 0 {
			s := groebner.NewSession(tk, r.Field)
			t.primes, t.images = append(t.primes, prime{s, r}), append(t.images, prepare(s, image))
		}
	}
	return t.with(t.images)
}

// Of returns other polynomials of the domain, tidy, modulo the same primes.
func (t Ideal) Of(polys []poly.Q) Ideal {
	images := make([][]poly.P, len(t.primes))
	for k, p := range t.primes {
		image, _ := p.reduction.Images(poly.Each(polys, poly.Primitive))
		images[k] = tidyAll(p.Session, image)
	}
	return t.with(images)
}
