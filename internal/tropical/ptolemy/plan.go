package ptolemy

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
	"github.com/tropos/tropos/internal/tropical/manifold"
)

// Question asks for the curve of the eigenvalues M and L, without the factor L − 1 if the longitude bounds.
type Question struct {
	Triangulation manifold.Triangulation
	// Nondegenerate asks only for the representations that the triangulation's gluing equations see.
	Nondegenerate bool
	// Found, if set, is told of the rays so far whenever they grow.
	Found func([]curve.Ray)
}

// Curve is known modulo one prime, which gives its Newton polygon.
type Curve struct{ *image }

// Find returns the curve. The whole one does not depend on the triangulation, so another is tried where one has a
// component that is too singular.
func Find(tk *task.Task, q Question) Curve {
	plan := route.Plan[Question, Curve]{
		Name: "eigenvalues",
		Routes: []route.Route[Question, Curve]{
			{Name: "Ptolemy varieties", Run: func(tk *task.Task, q Question) Curve { return byStrata(tk, q, true) }},
			{Name: "Ptolemy varieties, sliced in L", Run: func(tk *task.Task, q Question) Curve { return byStrata(tk, q, false) }},
			{Name: "Ptolemy varieties of another triangulation", Run: byOthers},
		},
		Checks: []route.Check[Question, Curve]{{Name: "second slice", Confirm: confirmSlice}, {Name: "reciprocity", Confirm: confirmReciprocal}},
	}
	return plan.Answer(tk, q)
}

func byStrata(tk *task.Task, q Question, watching bool) Curve {
	c := newCells(q.Triangulation)
	sets := [][]bool{make([]bool, len(c.valences))}
	if !q.Nondegenerate {
		sets = c.degenerateSets(tk)
	}
	all := make([]*stratum, len(sets))
	tk.Parallel(len(sets), func(i int) { all[i] = c.stratum(tk, sets[i]) })
	p, _ := q.Triangulation.Bounding()
	im := &image{f: modular.NarrowPrimes(tk).Next(), squared: true, abelian: p == 0, vertical: []uint64{1}}
	var strata, squared []stratum
	for _, s := range all {
		if s != nil {
			halved, ok := s.inSquare(tk)
			strata, squared, im.squared = append(strata, *s), append(squared, halved), im.squared && ok
		}
	}
	if im.squared {
		strata = squared
	}
	tk.Explain("%d tetrahedra have %d sets of degenerate edges, of which %d are not plainly empty", len(q.Triangulation), len(sets), len(strata))
	im.add(tk, strata, watching, func() {
		if q.Found != nil {
			q.Found(Curve{im}.Rays())
		}
	})
	if !watching {
		im.addBySlicesInY(tk, strata)
	}
	return Curve{im}
}

// others is how many more triangulations are tried.
const others = 4

func byOthers(tk *task.Task, q Question) (found Curve) {
	choices := tk.Choices("triangulations")
	for attempt := 1; ; attempt++ {
		if !q.Nondegenerate {
			q.Triangulation = q.Triangulation.Shaken(choices).Shaken(choices).Shaken(choices)
		}
		gaveUp := tk.Try(func() { found = byStrata(tk.Seeded(choices.Uint64()), q, attempt%2 == 1) })
		if gaveUp == nil {
			return found
		}
		if attempt == others || gaveUp.Outcome == task.PastLimit {
			task.Fail(gaveUp)
		}
	}
}

// confirmSlice compares the equations, which come from series at one M, with the points found afresh at another.
func confirmSlice(tk *task.Task, _ Question, _ string, c Curve) {
	choices, f := tk.Choices("second slice"), c.f
	x, seen := randomValue(choices), c.known(f)
	for _, p := range c.parts {
		slice := curve.NewSlicer(tk, p.stratum.unknowns, p.stratum.onTorus(tk, choices), meridian, x).At(f)
		slice.Avoid(longitude, seen)
		values := slice.Values(longitude)
		if !slices.Equal(values, f.Monic(p.at(f, f.Int64(x)))) {
			task.Leave(task.Contradicted, "a second slice does not have the equation's points")
		}
		seen = f.Product(seen, values)
	}
}

// confirmReciprocal tests that A(1/M, 1/L) is A(M, L) up to a monomial. The two eigenvectors of one representation
// often lie in different strata.
func confirmReciprocal(_ *task.Task, q Question, _ string, c Curve) {
	if q.Nondegenerate {
		task.Leave(task.NotApplicable, "one stratum need not have both eigenvectors")
	}
	f, point := c.f, c.f.RandomVector(2)
	factors, _ := poly.Residues(f, c.residues())
	value, reciprocal := uint64(1), uint64(1)
	for _, p := range factors {
		var a, b uint64
		for k, coefficient := range p.Coefs {
			exp := p.Exp(k)
			a = f.Add(a, f.Mul(uint64(coefficient), modular.Monomial(f, point, exp)))
			b = f.Add(b, f.Mul(uint64(coefficient), modular.Monomial(f, point, []int32{int32(p.DegreeIn(0)) - exp[0], int32(p.DegreeIn(1)) - exp[1]})))
		}
		value, reciprocal = f.Mul(value, a), f.Mul(reciprocal, b)
	}
	if value != reciprocal && value != f.Neg(reciprocal) {
		task.Leave(task.Contradicted, "the A-polynomial is not reciprocal")
	}
}

// Rays returns the tropical curve of (m, l) = (M², L²): the inner normals of the Newton polygon of its reduced equation.
func (c Curve) Rays() []curve.Ray {
	factors, sheets := c.residues(), int64(1)
	var rays []curve.Ray
	for _, f := range factors {
		rays = append(rays, curve.PlaneRays(f)...)
	}
	// Squaring covers the image once for each change of signs that keeps the curve.
	if c.squared {
		sheets = 2
	}
	rays = slices.Clone(curve.Merge(rays))
	for i, r := range rays {
		rays[i].Multiplicity = 2 * r.Multiplicity / sheets
	}
	return rays
}

// Factors returns coprime squarefree polynomials in M and L whose product is the curve's equation.
func (c Curve) Factors(tk *task.Task) []poly.Q { return c.overRationals(tk) }
