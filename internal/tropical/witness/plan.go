package witness

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
)

func plan() *route.Plan[*completion, Basis] {
	return &route.Plan[*completion, Basis]{
		Name: "tropical basis",
		Routes: []route.Route[*completion, Basis]{
			{Name: "Kapranov's theorem", When: whenPrincipal, Run: func(*task.Task, *completion) Basis { return Basis{} }},
			{Name: "witnesses", Run: byWitnesses},
		},
		Checks: []route.Check[*completion, Basis]{
			{Name: "membership", Confirm: lieInIdeal},
			{Name: "hypersurfaces hold the variety", Confirm: holdVariety},
		},
	}
}

func whenPrincipal(_ *task.Task, c *completion) route.Choice {
	if len(c.Generators) <= 1 {
		return route.Now("there is at most one polynomial")
	}
	return route.Skip("there are several polynomials")
}

// lieInIdeal divides the added polynomials by a degrevlex basis, at a fresh prime and a random value of the base variable.
// In characteristic p, which may have no general value, that stays a variable.
func lieInIdeal(tk *task.Task, c *completion, _ string, b Basis) {
	if len(b.Added) == 0 {
		task.Leave(task.NotApplicable, "nothing is added")
	}
	for range 2 {
		r, images := domain.Ideal{Domain: c.Domain, Generators: slices.Concat(c.Generators, b.Added)}.Reduce(tk)
		if c.Bases() > 0 && c.Prime == 0 {
			images = poly.NewFibration(images, 0, 1).At(r.Field, images, []uint64{r.Random()})
		}
		s := groebner.NewSession(tk, r.Field)
		images = poly.Each(images, poly.WithoutZeros)
		rests := s.NormalForms(groebner.Order{}, ideal.Degrevlex(s, images[:len(c.Generators)]), images[len(c.Generators):])
		if !slices.ContainsFunc(rests, func(p poly.P) bool { return p.Len() > 0 }) {
			return
		}
	}
	task.Leave(task.Contradicted, "an added polynomial is not in the ideal")
}

// holdVariety checks that a random point of each of the variety's cells lies on every hypersurface.
func holdVariety(tk *task.Task, c *completion, _ string, b Basis) {
	if len(c.covers) == 0 {
		task.Leave(task.NotApplicable, "there is no cell")
	}
	var minima []polyhedra.Minimum
	for _, g := range slices.Concat(c.Generators, b.Added) {
		minima = append(minima, tropical(c.Domain, g))
	}
	tk.Parallel(len(c.covers), func(i int) {
		point := c.covers[i].Somewhere(func() int64 { return 1 + int64(tk.Random()>>48) })
		if slices.ContainsFunc(minima, func(m polyhedra.Minimum) bool { return !isOn(m, point) }) {
			task.Leave(task.Contradicted, "a polynomial of the ideal cuts a point of the variety off")
		}
	})
}
