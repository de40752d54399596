package tropos

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"sync/atomic"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
	"github.com/tropos/tropos/internal/tropical/knot"
)

// knotQuestion is a call of Knot on its way.
type knotQuestion struct {
	KnotOptions
	curve      CurveOptions
	input      *knot.Input
	complement *knot.Complement
	system     read.System
	answer     *KnotAnswer
}

func (q *knotQuestion) check(t *Triangulation) {
	switch {
	case t == nil || t.input == nil:
		refuse("the triangulation has not been parsed")
	case q.Threads < 0 || q.Threads > maxThreads:
		refuse("--threads must lie between 0 and the limit of %d", maxThreads)
	case q.Whole && q.Partial:
		refuse("give --whole or --partial, not both")
	case q.Whole && t.input.Diagram == nil && t.input.Gluing.Triangulation == nil:
		refuse("--whole needs the triangulation itself, which its gluing equations do not give; use a SnapPea file, a signature or a diagram")
	}
	q.input, q.Whole = t.input, q.Whole || t.input.Whole && !q.Partial
	q.curve = CurveOptions{Options: q.Options, Convention: q.Convention, Method: q.Method, Certify: q.Certify}
	q.curve.check(0)
}

func (q *knotQuestion) triangulate(tk *task.Task) {
	c := q.input.Complement(tk, q.Mirror)
	q.complement, q.system = c, read.System{Roles: read.Roles{Unknowns: c.Gluing.Unknowns()}, Polynomials: c.Gluing.Equations(), Torus: true}
	q.answer.Tetrahedra, q.answer.PD, q.answer.Notes = c.Gluing.Tetrahedra(), c.Diagram, c.Notes
	if c.Structure != nil {
		q.answer.Volume = &c.Structure.Volume
	}
}

// ask finds the curve of the gluing equations, the whole one, or both.
func (q *knotQuestion) ask(ctx context.Context, tk *task.Task) (err error) {
	var rays, edges []curve.Ray
	stored := q.input.Diagram != nil && q.input.Gluing != nil
	if !q.Whole || stored || q.Certify || q.Method == Exact || q.Method == Numeric {
		q.answer.Curve, rays, err = askCurve(ctx, tk, q.system, q.curve)
		q.answer.Curve.Answer, _ = newAnswer(tk, q.system, err)
		if errors.As(err, new(*InapplicableError)) && q.complement.Triangulation != nil && !q.Partial {
			q.answer.Notes = append(q.answer.Notes, "the answer is the whole knot's, since the gluing equations do not serve: "+err.Error())
			q.answer.Curve, q.Whole, err = nil, true, nil
		}
	}
	if rays != nil {
		err = cmp.Or(err, task.Catch(func() {
			edges = q.complement.Gluing.Image(rays)
			q.setEdges(edges)
		}))
	}
	switch {
	case err == nil && q.Whole:
		return q.askWhole(ctx, tk, edges)
	case err != nil || !q.Polynomial:
		return err
	}
	return tk.Run(ctx, func() {
		// A seed of its own lets a resumed run draw the same primes.
		q.setPolynomials(tk, q.complement.Gluing.Polynomials(tk.Seeded(tk.Choices("polynomial").Uint64()), rays))
		tk.ConfirmedBy("Newton polygon of the equation")
	})
}

func (q *knotQuestion) askWhole(ctx context.Context, tk *task.Task, covered []curve.Ray) error {
	var found atomic.Pointer[[]curve.Ray]
	err := tk.Run(ctx, func() {
		whole := q.complement.Whole(tk, func(rays []curve.Ray) { found.Store(&rays) })
		q.setEdges(whole.Edges(covered))
		q.answer.Whole = true
		if covered != nil {
			tk.ConfirmedBy("curve of the gluing equations")
		}
		if q.Polynomial {
			q.setPolynomials(tk, whole.Polynomials(tk))
		}
	})
	if rays := found.Load(); rays != nil && !q.answer.Whole {
		q.answer.Notes = append(q.answer.Notes, "some factors may be missing; those found have the slopes "+strings.Join(knot.Slopes(*rays), ", "))
	}
	if q.Certify && q.answer.Whole {
		q.answer.Notes = append(q.answer.Notes, "--certify covers only the curve of the gluing equations; that no slope is missing holds with high probability")
	}
	return err
}

func (q *knotQuestion) setEdges(edges []curve.Ray) {
	q.answer.Edges, q.answer.Polygon, q.answer.Slopes = newRays(edges, q.curve.Convention), curve.Polygon(edges), knot.Slopes(edges)
}

func (q *knotQuestion) setPolynomials(tk *task.Task, p knot.Polynomials) {
	a, eigenvalues, factors := q.answer, []string{"M", "L"}, q.complement.Factors(tk, p)
	a.Polynomial, a.APolynomial, a.UnsettledSign = printed.Format(tk, p.Image, []string{"m", "l"}), printed.Format(tk, p.A, eigenvalues), p.Doubt
	for _, f := range factors {
		a.Factors = append(a.Factors, KnotFactor{printed.Format(tk, f.Polynomial, eigenvalues), f.Slopes, f.Geometric})
	}
}
