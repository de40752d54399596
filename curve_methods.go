package tropos

import (
	"cmp"
	"context"
	"fmt"
	"math/cmplx"
	"slices"
	"sync/atomic"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/amoeba"
	"github.com/tropos/tropos/internal/tropical/certify"
	"github.com/tropos/tropos/internal/tropical/curve"
)

// curveQuestion is a curve over the rationals. A number field's generator is one more unknown, which makes a union of
// conjugate curves that all have the same rays.
type curveQuestion struct {
	CurveOptions
	field               *read.Field
	unknowns, variables int
	conjugates          int64
	equations           []poly.Q
	seeds               *task.Task
}

func newCurveQuestion(system read.System, options CurveOptions, seeds *task.Task) *curveQuestion {
	q := &curveQuestion{options, system.Field, len(system.Unknowns), len(system.Unknowns), 1, system.Polynomials, seeds}
	if q.field != nil {
		q.variables, q.conjugates = q.unknowns+1, int64(q.field.Minimal.Degree())
		q.equations = append(slices.Clip(q.equations), q.field.Equation(q.variables))
	}
	return q
}

// run gives work a task of its own, since a task that has given up stays stopped.
func (q *curveQuestion) run(ctx context.Context, purpose string, work func(*task.Task)) error {
	tk := q.newTask(q.seeds.Choices(purpose).Uint64())
	return tk.Run(ctx, func() { work(tk) })
}

// Unless the Newton polytopes settle a curve, the exact method's time grows with the fourth power of the degree, and the
// numerical one's with the number of paths. So the paths win on a large curve whose degree is near their number, which
// many unknowns make unlikely.
const (
	manyPaths   = 300
	fewUnknowns = 12
)

// methods returns those to try, in order.
func (q *curveQuestion) methods(ctx context.Context) []Method {
	if q.Method == Exact || q.Method == Numeric {
		return []Method{q.Method}
	}
	n := q.variables
	if n <= 2 || n > fewUnknowns || len(q.equations) != n-1 || slices.ContainsFunc(q.equations, curve.Lowers) {
		return []Method{Exact, Numeric}
	}
	var pathsWin bool
	if q.run(ctx, "paths", func(tk *task.Task) {
		pathsWin = curve.GenericDegree(tk, q.equations, manyPaths) >= manyPaths && !curve.IsStable(tk, n, q.equations)
	}) == nil && pathsWin {
		return []Method{Numeric, Exact}
	}
	return []Method{Exact, Numeric}
}

// ask returns the answer without its shared part, and the rays in the min convention if all are known.
func (q *curveQuestion) ask(ctx context.Context) (*CurveAnswer, []curve.Ray, error) {
	answer := &CurveAnswer{Convention: q.Convention, Rays: []Ray{}}
	var (
		found []amoeba.Ray
		err   error
	)
	for _, answer.Method = range q.methods(ctx) {
		earlier := err
		if found, err = q.find(ctx, answer.Method); err == nil || ctx.Err() != nil || !hasAnswer(classify(err)) {
			break
		}
		if earlier != nil {
			err = fmt.Errorf("%w; then by the %s method: %w", earlier, answer.Method, err)
		}
	}
	var all, rays []curve.Ray
	for _, r := range found {
		ray := curve.Ray{Direction: r.Direction[:q.unknowns], Multiplicity: r.Multiplicity / q.conjugates}
		all, rays = append(all, curve.Ray{Direction: r.Direction, Multiplicity: r.Multiplicity}), append(rays, ray)
		answer.Rays = append(answer.Rays, newRay(ray, q.Convention, q.limits(r)))
	}
	if sortRays(answer.Rays); err != nil {
		return answer, nil, err
	}
	if answer.Degree = new(curve.Degree(rays)); q.Certify {
		answer.Unproved, err = q.certify(ctx, all)
		answer.Certified = answer.Unproved == ""
	}
	return answer, rays, err
}

// find returns the rays that one method has settled.
func (q *curveQuestion) find(ctx context.Context, method Method) ([]amoeba.Ray, error) {
	var found atomic.Pointer[[]amoeba.Ray]
	found.Store(new([]amoeba.Ray))
	err := q.run(ctx, string(method), func(tk *task.Task) {
		var dimension int
		if method == Numeric {
			dimension, _ = amoeba.Rays(tk, q.variables, curve.Irredundant(tk, q.variables, q.equations), func(rays []amoeba.Ray) {
				rays = slices.Clone(rays)
				found.Store(&rays)
			})
		} else {
			exact := q.exactly(tk)
			dimension = exact.Dimension
			found.Store(&exact.Rays)
		}
		if dimension < 0 {
			task.Fail(&InapplicableError{"the equations have no zeros on the torus (dimension -1), so they are no curve"})
		} else if dimension != 1 {
			task.Fail(&InapplicableError{fmt.Sprintf("the zeros on the torus have dimension %d, so they are no curve", dimension)})
		}
	})
	return *found.Load(), err
}

type exactRays struct {
	Rays      []amoeba.Ray
	Dimension int
}

func (q *curveQuestion) exactly(tk *task.Task) (out exactRays) {
	rays, dimension := curve.SavedRays(tk, q.variables, q.equations)
	for _, r := range rays {
		out.Rays = append(out.Rays, amoeba.Ray{Direction: r.Direction, Multiplicity: r.Multiplicity})
	}
	return exactRays{out.Rays, dimension}
}

// certify returns the step that is only probable, or "". Only the caller's stop makes the answer incomplete.
func (q *curveQuestion) certify(ctx context.Context, rays []curve.Ray) (string, error) {
	var unproved string
	err := q.run(ctx, "certificate", func(tk *task.Task) { unproved = certify.Curve(tk, q.variables, q.equations, rays) })
	switch {
	case err == nil:
		return unproved, nil
	case ctx.Err() != nil:
		return "the proof was stopped: " + err.Error(), err
	}
	return "the proof did not finish: " + err.Error(), nil
}

// limits keeps those of the conjugate that is meant: the ones nearest to it.
func (q *curveQuestion) limits(r amoeba.Ray) (limits []Limit) {
	list := slices.Clone(r.Limits)
	if q.field != nil {
		root := q.field.Root(nil, 64)
		re, _ := root.Re().Float64()
		im, _ := root.Im().Float64()
		distance := func(l amoeba.Limit) float64 { return cmplx.Abs(l.Point[q.unknowns] - complex(re, im)) }
		slices.SortStableFunc(list, func(a, b amoeba.Limit) int { return cmp.Compare(distance(a), distance(b)) })
	}
	left := r.Multiplicity / q.conjugates
	for _, l := range list {
		if left -= l.Multiplicity; left < 0 {
			break
		}
		limit := Limit{Multiplicity: l.Multiplicity}
		for _, z := range l.Point[:q.unknowns] {
			limit.Point = append(limit.Point, [2]float64{real(z), imag(z)})
		}
		limits = append(limits, limit)
	}
	return limits
}
