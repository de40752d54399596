package curve

// A wrong fan can balance and have the right degree: a path that turns late adds several rays up to one. So each ray's
// multiplicity is counted in its own initial ideal. If all agree and the degree does, what is left of the tropical
// curve is balanced and has degree 0, and so is empty.

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// smallCheck is the work that each check may always take.
	smallCheck = 1e6
	// columnWork is about the least that a Gröbner basis takes for each column of Macaulay's matrix: BenchmarkSection.
	columnWork = 2000
	// endless is more work than will ever be done.
	endless = 1 << 50
)

// contradict leaves unless a check has found what it should.
func contradict(why string) {
	if why != "" {
		task.Leave(task.Contradicted, "%s", why)
	}
}

func onlyIf(applies bool, otherwise string) {
	if !applies {
		task.Leave(task.NotApplicable, "%s", otherwise)
	}
}

// confirmPrevariety needs only the exponents, and so no prime.
func confirmPrevariety(tk *task.Task, q *inquiry, _ string, found Curve) {
	onlyIf(found.Dimension == 1, "there are no rays")
	if len(found.Rays) == 0 || !Balanced(found.Rays) {
		contradict("the rays do not balance")
	}
	for _, r := range found.Rays {
		tk.Poll()
		weight := lattice.NewVector(r.Direction...)
		if slices.ContainsFunc(q.equations, func(f poly.Q) bool { return initialForm(f, weight).Len() == 1 }) {
			contradict("an equation's initial form along " + FormatDirection(r.Direction) + " is a monomial")
		}
	}
}

// confirmNumerical has no budget: a numerical answer is never given unconfirmed.
func confirmNumerical(tk *task.Task, q *inquiry, route string, found Curve) {
	onlyIf(q.winner == Numeric, "the route is an exact one")
	exact := *q
	exact.method, exact.proposal, exact.seeds, exact.show = Exact, &found, tk.Part(route), func(Answer) {}
	switch truth := exact.unchecked(tk); {
	case truth.Dimension != found.Dimension:
		contradict(wrongDimension(truth.Dimension, found.Dimension))
	case !slices.EqualFunc(truth.Rays, found.Rays, Ray.Equal):
		contradict("the rays or their multiplicities are others")
	}
}

func wrongDimension(truth, found int) string {
	return fmt.Sprintf("the zeros have dimension %d, and not %d", truth, found)
}

// byInitialIdeals finds the dimension, and the proposed rays if they are right. Otherwise it gives no rays.
func (q *inquiry) byInitialIdeals(tk *task.Task) Curve {
	s, rays := q.on(tk), q.proposal.Rays
	dimension, degree := s.size()
	if dimension != 1 || degree.Cmp(big.NewInt(Degree(rays))) != 0 || s.wrongMultiplicity(rays) != "" {
		return Curve{Dimension: dimension}
	}
	return Curve{Dimension: 1, Rays: rays}
}

// afford runs a check of an exact answer, unless that would add much to its time.
func (q *inquiry) afford(tk *task.Task, route string, found Curve, check func(system)) {
	budget := int64(smallCheck)
	if route == lifting || route == sections {
		budget = max(budget, q.liftingWork(Degree(found.Rays))/4)
	}
	onlyIf(q.winner == Exact, "the rays have been confirmed modulo a prime")
	onlyIf(q.basisWork() <= budget, "it would take too long")
	tk.Within(budget, func(tk *task.Task) {
		if gaveUp := tk.Try(func() { check(q.on(tk)) }); gaveUp != nil {
			onlyIf(gaveUp.Outcome == task.Contradicted, gaveUp.Reason)
			task.Fail(gaveUp)
		}
	})
}

func confirmSection(tk *task.Task, q *inquiry, route string, found Curve) {
	onlyIf(route != sections, "the answer comes from such sections")
	q.afford(tk, route, found, func(s system) {
		switch dimension, degree := s.size(); {
		case dimension != found.Dimension:
			contradict(wrongDimension(dimension, found.Dimension))
		case dimension == 1 && degree.Cmp(big.NewInt(Degree(found.Rays))) != 0:
			contradict(fmt.Sprintf("the curve has degree %v, and not %d", degree, Degree(found.Rays)))
		}
	})
}

func confirmMultiplicities(tk *task.Task, q *inquiry, route string, found Curve) {
	onlyIf(found.Dimension == 1, "there are no rays")
	q.afford(tk, route, found, func(s system) { contradict(s.wrongMultiplicity(found.Rays)) })
}

// confirmByProof lets the answer stand if the proof passes a limit, and notes that.
func confirmByProof(tk *task.Task, q *inquiry, _ string, found Curve) {
	onlyIf(q.prove != nil && found.Dimension == 1, "none is asked for")
	q.show(Answer{Curve: found, Method: q.winner, Settled: true, Proving: true})
	part := tk.Part("proof")
	if gaveUp := part.Try(func() { q.unproved = q.prove(part, q.ideal(), found.Rays) }); gaveUp != nil {
		if gaveUp.Outcome == task.Contradicted {
			task.Fail(gaveUp)
		}
		q.unproved = "the proof did not finish: " + gaveUp.Reason
	}
	onlyIf(q.unproved == "", q.unproved)
}

// liftingWork is about the least that lifting takes for a curve of some degree, or 0 if the free unknowns may have a
// far lower degree: BenchmarkDegenerateCurve.
func (s system) liftingWork(degree int64) int64 {
	if slices.ContainsFunc(s.equations, lowers) {
		return 0
	}
	d := float64(degree)
	return int64(min(d*d*d*max(50, d/4), endless))
}

// basisWork guesses the work of a hyperplane section's basis, from the monomials up to Macaulay's bound on its degree.
func (s system) basisWork() int64 {
	degrees := make([]int64, len(s.equations))
	for i, f := range s.equations {
		degrees[i] = f.Degree()
	}
	slices.Sort(degrees)
	bound, free := int64(1), s.unknowns-1
	for i, d := range degrees {
		if d == 1 {
			free--
		} else if i >= len(degrees)-free {
			bound += d - 1
		}
	}
	work := float64(columnWork * s.unknowns)
	for k := range max(1, free) {
		work = min(work*float64(bound+int64(k+1))/float64(k+1), endless)
	}
	return int64(work)
}

// size returns the dimension on the torus and, if that is 1, the degree, from Gröbner bases modulo a prime.
func (s system) size() (dimension int, degree *big.Int) {
	p, equations := s.reduction()
	// The hyperplane replaces the first unknown, so that should be one of low degree.
	order, degrees := poly.Variables(0, s.unknowns), make([]int, s.unknowns)
	hyperplane := poly.P{Vars: s.unknowns}
	for v := range degrees {
		for _, f := range equations {
			degrees[v] = max(degrees[v], f.DegreeIn(v))
		}
		hyperplane.Append(unit(s.unknowns, v), uint32(p.Random()))
	}
	hyperplane.Append(unit(s.unknowns), 1)
	slices.SortStableFunc(order, func(u, v int) int { return cmp.Compare(degrees[u], degrees[v]) })
	equations = poly.Each(equations, func(f poly.P) poly.P { return f.Pick(order) })
	session := groebner.NewSession(s.tk, p.Field)
	if dimension, degree = sizeOnTorus(session, s.unknowns, append(equations, hyperplane)); dimension >= 0 {
		return dimension + 1, degree
	}
	return sizeOnTorus(session, s.unknowns, equations)
}

func sizeOnTorus(s *groebner.Session, vars int, equations []poly.P) (dimension int, degree *big.Int) {
	return ideal.Size(s.Task(), vars, ideal.Saturate(poly.Variables(0, vars))(s, equations))
}

// wrongMultiplicity names a ray whose initial ideal modulo a prime gives another multiplicity, or returns "".
func (s system) wrongMultiplicity(rays []Ray) string {
	s = s.irredundant()
	p, equations := s.reduction()
	session := groebner.NewSession(s.tk, p.Field)
	for _, r := range rays {
		// Setting an unknown to 1 meets each orbit of the ray's torus in as many points as its entry says.
		weight, pivot := lattice.NewVector(r.Direction...), shortestEntry(r.Direction)
		count := func(polys []poly.P) (int, *big.Int) {
			rest := ideal.Complement(s.unknowns, []int{pivot})
			return sizeOnTorus(session, len(rest), poly.Each(polys, func(f poly.P) poly.P { return initialForm(f, weight).Pick(rest) }))
		}
		// Initial forms that are a regular sequence generate the initial ideal.
		dimension, points := 1, new(big.Int)
		if len(equations) == s.unknowns-1 {
			dimension, points = count(equations)
		}
		if dimension > 0 {
			order := groebner.Order{}.Then(weight.Neg().Big()).Graded(s.unknowns + 1)
			dimension, points = count(poly.ResizeAll(session.Basis(order, poly.Each(equations, poly.P.Homogenize)), s.unknowns))
		}
		if want := r.Multiplicity * max(r.Direction[pivot], -r.Direction[pivot]); dimension != 0 || points.Cmp(big.NewInt(want)) != 0 {
			return fmt.Sprintf("the ray %s does not have the multiplicity %d", FormatDirection(r.Direction), r.Multiplicity)
		}
	}
	return ""
}

// shortestEntry returns the place of the entry other than 0 that is nearest to it.
func shortestEntry(direction []int64) (place int) {
	for v, x := range direction {
		if least := direction[place]; x != 0 && (least == 0 || max(x, -x) < max(least, -least)) {
			place = v
		}
	}
	return place
}

// initialForm keeps the terms of least weight.
func initialForm[C any](f poly.Poly[C], weight lattice.Vector) poly.Poly[C] {
	least := weight.Weigh(f.Exp(0))
	for k := range f.Len() {
		if w := weight.Weigh(f.Exp(k)); w.Cmp(least) < 0 {
			least = w
		}
	}
	return f.Select(func(exp []int32) bool { return weight.Weigh(exp).Cmp(least) == 0 })
}
