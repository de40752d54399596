package initial

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
)

// Each route returns the reduced degrevlex basis.
func plan() *route.Plan[question, []poly.Q] {
	return &route.Plan[question, []poly.Q]{
		Name: "initial ideal",
		Routes: []route.Route[question, []poly.Q]{
			{Name: regularSequence, When: whenRegular, Run: byForms},
			{Name: "flat limit", When: whenLimit, Run: byFlatLimit},
			{Name: "well-order", When: whenWellOrdered, Run: byWellOrder},
			{Name: "standard basis", When: whenStandard, Run: byStandardBasis},
		},
		Checks: []route.Check[question, []poly.Q]{
			{Name: "initial forms", Confirm: holdsForms},
			{Name: "saturation", Confirm: isSaturatedLimit},
		},
	}
}

const (
	regularSequence = "regular sequence"
	// maxWeightBits bounds the weights that may become exponents, in the limit or the check by saturation.
	maxWeightBits = 8
	// The check by saturation may take about two milliseconds, and is not begun for exponents past maxCheckedPower.
	checkBudget     = 2e6
	maxCheckedPower = 256
	// From manyUnknowns, a well-order has headStart work before the standard basis joins.
	manyUnknowns = 8
	headStart    = 1e9
)

// isRegular reports whether the generators' forms, which have the given basis, are a regular sequence or have no zero.
func isRegular[C any](tk *task.Task, q question, basis []poly.Poly[C]) bool {
	dimension, _ := ideal.Size(tk, q.Unknowns, basis)
	return dimension < 0 || dimension == q.Unknowns-len(q.Generators)
}

func whenRegular(tk *task.Task, q question) route.Choice {
	q = q.cancelled(tk)
	if isRegular(tk, q, groebner.AtRandomPrime(tk, formsOf(q, q.Generators), ideal.Degrevlex)) {
		return route.Now("the generators' initial forms are one")
	}
	return route.Skip("the generators' initial forms are none")
}

// byForms takes the initial forms, which generate the initial ideal since their syzygies lift.
func byForms(tk *task.Task, q question) []poly.Q {
	q = q.cancelled(tk)
	basis := groebner.OverRationals(tk, formsOf(q, q.Generators), ideal.Degrevlex)
	if !isRegular(tk, q, basis) {
		task.Leave(task.Unlucky, "the initial forms are a regular sequence only modulo a prime")
	}
	return basis
}

func (q question) hasSmallWeights() bool {
	return q.isRational() && !slices.ContainsFunc(q.surrogate, func(w *big.Int) bool { return w.BitLen() > maxWeightBits })
}

func (q question) mayHaveLimit() bool {
	return q.Bases() == 1 && q.hasSmallWeights() && slices.ContainsFunc(q.Generators, func(p poly.Q) bool { return p.DegreeIn(q.Base(0)) > 0 })
}

func whenLimit(_ *task.Task, q question) route.Choice {
	if q.mayHaveLimit() {
		return route.InTurns(0, "a low power of the base variable may show it")
	}
	return route.Skip("it needs one base variable and small rational weights")
}

func whenWellOrdered(tk *task.Task, q question) route.Choice {
	if q.wellOrder(tk) == nil {
		return route.Skip("no grading makes the weights those of a well-order, or the generators are homogeneous")
	}
	return route.InTurns(0, "it needs no homogenising")
}

func whenStandard(tk *task.Task, q question) route.Choice {
	wellOrdered := q.wellOrder(tk) != nil
	if wellOrdered && q.Unknowns >= manyUnknowns {
		return route.InTurns(headStart, "homogenising many unknowns seldom pays")
	}
	if wellOrdered || q.mayHaveLimit() {
		return route.InTurns(0, "it may be no larger than the others")
	}
	return route.Now("it always applies")
}

// confirmAtAPrime rejects an answer that fails a test at two random primes, since one may be unlucky.
func (q question) confirmAtAPrime(tk *task.Task, failure string, passes func(s *groebner.Session) bool) {
	for range 2 {
		if passes(q.session(tk)) {
			return
		}
	}
	task.Leave(task.Contradicted, "%s", failure)
}

// holdsForms checks that the generators' initial forms lie in the answer.
func holdsForms(tk *task.Task, q question, name string, basis []poly.Q) {
	if name == regularSequence {
		task.Leave(task.NotApplicable, "they are the answer")
	}
	q.confirmAtAPrime(tk, "a generator's initial form is missing", func(s *groebner.Session) bool {
		residues, ok := poly.Residues(s.Field, basis)
		rests, _ := groebner.AtPrime(s, poly.Each(formsOf(q, q.Generators), poly.Primitive), func(s *groebner.Session, forms []poly.P) []poly.P {
			return s.NormalForms(groebner.Order{}, poly.Each(residues, poly.WithoutZeros), forms)
		})
		return ok && !slices.ContainsFunc(rests, func(p poly.P) bool { return p.Len() > 0 })
	})
}

// isSaturatedLimit computes the ideal by its definition as a degeneration: each variable is scaled by its weight's
// power of a new one, s, the ideal is saturated by s, and s is set to 0. Eisenbud, "Commutative algebra with a view
// toward algebraic geometry", Theorem 15.17.
func isSaturatedLimit(tk *task.Task, q question, _ string, basis []poly.Q) {
	if !q.hasSmallWeights() {
		task.Leave(task.NotApplicable, "the weights are large or irrational")
	}
	// With rational weights there is at most one base variable, whose powers those of s tell apart.
	n := q.Unknowns
	family := poly.Each(q.Generators, func(p poly.Q) poly.Q {
		return poly.Primitive(p).Map(n+1, func(image, exp []int32) {
			copy(image, exp[q.Unknown(0):])
			image[n] = poly.Exponent(poly.Weigh(q.surrogate, exp).Int64())
		}).Strip(n)
	})
	if slices.ContainsFunc(family, func(p poly.Q) bool { return p.Degree() > maxCheckedPower }) {
		task.Leave(task.NotApplicable, "the degrees are high")
	}
	tk.Within(checkBudget, func(tk *task.Task) {
		q.confirmAtAPrime(tk, "the limit is another ideal", func(s *groebner.Session) bool {
			saturated, _ := groebner.AtPrime(s, family, ideal.Saturate([]int{n}))
			limit := poly.Each(saturated, func(p poly.P) poly.P { return p.Select(func(exp []int32) bool { return exp[n] == 0 }).Resize(n) })
			residues, ok := poly.Residues(s.Field, basis)
			return ok && slices.EqualFunc(ideal.Degrevlex(s, limit), residues, poly.EqualModulo)
		})
	})
}
