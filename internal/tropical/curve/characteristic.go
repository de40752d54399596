package curve

// Curves in characteristic p. Lifting needs traces and derivatives, which an inseparable equation loses, and more
// hyperplanes than a small field has. Characteristic polynomials of the unknowns over each other need neither.

import (
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// planFor returns the plan of an inquiry's field.
func planFor(q *inquiry) *route.Plan[*inquiry, Curve] {
	if q.characteristic == 0 {
		return plan()
	}
	return &route.Plan[*inquiry, Curve]{
		Name: "curve",
		Routes: []route.Route[*inquiry, Curve]{
			exact("Newton polygon", whenOneEquation, (*inquiry).byOneEquation),
			exact("lattice", whenBinomials, (*inquiry).byLattice),
			exact("polytopes", whenPolytopes, (*inquiry).byPolytopes),
			exact("characteristic polynomials", func(*task.Task, *inquiry) route.Choice { return route.Now("they always apply") }, (*inquiry).byValuations),
		},
		Checks: []route.Check[*inquiry, Curve]{check("prevariety", confirmPrevariety)},
	}
}

func (q *inquiry) byValuations(tk *task.Task) Curve {
	return torus.Modulo(tk, q.ideal(), func(tk *task.Task, generators torus.Ideal) Curve {
		dimension, rays := generators.IfCurve()
		found := Curve{Dimension: dimension}
		for _, r := range rays {
			ray, fits := weightedRay(r.Direction, r.Multiplicity)
			if !fits {
				task.GiveUp("an entry of a ray passes the limit of %d", int64(MaxEntry))
			}
			found.Rays = append(found.Rays, ray)
		}
		found.Rays = Merge(found.Rays)
		tk.ConfirmedBy(torus.SecondDraw)
		return found
	})
}
