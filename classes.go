package tropos

import (
	"cmp"
	"context"

	"github.com/tropos/tropos/internal/algebra/classes"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
)

// Class is a set of conjugate solutions, one for each root of its minimal polynomial.
type Class struct {
	// MinimalPolynomial is irreducible over the input's field, and in the name Generator. Both are nil for a point
	// over that field itself.
	MinimalPolynomial *string `json:"minpoly"`
	Generator         *string `json:"generator"`
	// Point has a polynomial in the generator for each unknown. In a class of more than 64 solutions over Q, where those
	// would be far longer, it has quotients of two polynomials.
	Point        []string `json:"point"`
	Solutions    int64    `json:"solutions"`
	Multiplicity int64    `json:"multiplicity"`
}

// generatorName returns the name of a class's or a branch's generator, which is no variable's.
func generatorName(system read.System) string { return system.UnusedName("a", "b", "c") }

// solveExactly is Solve for an answer in classes.
func solveExactly(ctx context.Context, tk *task.Task, system read.System) (*SolveAnswer, error) {
	answer, err := compute(ctx, tk, func() *SolveAnswer {
		found := classes.Find(tk, classes.Question{Ideal: domain.Ideal{Domain: system.Domain(), Generators: system.Polynomials}, Torus: system.Torus})
		a := &SolveAnswer{Classes: make([]Class, len(found.Classes)), PositiveDimensional: found.Dimension > 0}
		names := append([]string{generatorName(system)}, system.Names()[len(system.Unknowns):]...)
		for i, c := range found.Classes {
			a.Classes[i] = writeClass(tk, c, names)
		}
		return a
	})
	if answer.Classes == nil {
		answer.Classes = []Class{}
	}
	if answer.Answer, err = newAnswer(tk, system, err); !hasAnswer(err) {
		return nil, err
	}
	return answer, cmp.Or(err, answer.addSizes(ctx, tk, system))
}

func writeClass(tk *task.Task, c classes.Class, names []string) Class {
	class := Class{Point: make([]string, len(c.Point)), Solutions: int64(c.Solutions()), Multiplicity: c.Multiplicity}
	if class.Solutions > 1 {
		class.MinimalPolynomial, class.Generator = new(printed.Format(tk, c.Minimal, names)), new(names[0])
	}
	tk.Parallel(len(c.Point), func(v int) { class.Point[v] = printed.FormatQuotient(tk, c.Point[v], c.Denominator, names) })
	return class
}
