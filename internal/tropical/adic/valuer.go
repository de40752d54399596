package adic

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// Valuer returns that of the fibres over a base that starts with the first variable, or nil if they are empty.
// The characteristic polynomials are found over the rationals, so that no precision can be lost.
func Valuer(tk *task.Task, p uint64, generators []poly.Q, base []int) *torus.Valuer {
	rest := ideal.Complement(generators[0].Vars, base)
	order := slices.Concat(base[1:], base[:1], rest)
	pencil := family.NewRationalPencil(tk, len(base)-1, len(base), poly.Each(generators, func(g poly.Q) poly.Q { return g.Pick(order) }))
	if pencil.Dimension > 0 {
		torus.Unlucky("a projection is not finite")
	}
	if pencil.Dimension < 0 {
		return nil
	}
	return torus.NewValuer(len(rest), int(pencil.Degree.Int64()), func(exp []int32) poly.P {
		f := StandIn(p, []poly.Q{pencil.Characteristic(exp).Spread(len(base)+1, poly.Variables(1, len(base)+1))})[0]
		return poly.P{Vars: f.Vars, Exps: f.Exps, Coefs: slices.Repeat([]uint32{1}, f.Len())}
	})
}
