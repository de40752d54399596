package variety

// Every choice of a route is made here. plan_test.go races the two sides of each threshold.

import (
	"math"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/change"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
	"github.com/tropos/tropos/internal/tropical/walk"
)

type (
	plan = route.Plan[*piece, *polyhedra.Fan]
	row  = route.Route[*piece, *polyhedra.Fan]
)

// ofIdeal is the plan for any generators. A route returns the sorted variety, mostly through finish. Its checks are
// made on the way, step by step, so that what a stopped run prints or saves has passed them too.
func ofIdeal() *plan {
	return &plan{Name: "variety", Routes: []row{
		{Name: "binomials", When: whenBinomial, Run: byLattice},
		{Name: "hypersurface", When: whenPrincipal, Run: byNewtonPolytope},
		{Name: "translation", When: valued(whenScalable), Run: byTranslation},
		{Name: "blocks", When: whenProduct, Run: byBlocks},
		{Name: "monomial coordinates", When: whenSimpler, Run: byChart},
		{Name: "polytopes", When: whenCompleteIntersection, Run: byPolytopes},
		{Name: "finite set", When: valued(whenFinite), Run: byPoints},
		{Name: "projections", When: valued(whenEquidimensional), Run: byProjections},
		{Name: "factors", When: valued(whenHardToSaturate), Run: byFactors},
		{Name: "sparse curve", When: whenSparseCurve, Run: byCurveEngine},
		{Name: "components", Run: byComponents},
	}}
}

// ofPiece is the plan for an ideal whose variety is known to be pure.
func ofPiece() *plan {
	return &plan{Name: "component", Routes: []row{
		{Name: "binomials", When: whenBinomial, Run: byLattice},
		{Name: "hypersurface", When: whenPrincipal, Run: byNewtonPolytope},
		{Name: "orbits", When: whenBeyondLineality(0), Run: byOrbits},
		{Name: "curve", When: whenBeyondLineality(1), Run: byRays},
		{Name: "finite set", When: valued(whenFinite), Run: byPoints},
		{Name: "projections", When: valued(whenProjecting), Run: byProjections},
		{Name: "walk", When: whenWalking, Run: byWalk},
	}}
}

const (
	// minSparseCurve is the number of variables from which saturating a curve's ideal is slower than the curve engine.
	minSparseCurve = 6
	// minDegenerating is the number of variables from which a saturation and a test of primality cost more than the
	// few cones that may show the ideal prime.
	minDegenerating = 12
	// Projections go first up to fewFibres for each power of t, and last from manyFibres. Between, they take turns
	// with the walk.
	fewFibres  = 1 << 23
	manyFibres = 1 << 29
	// The Gröbner cones of a positively graded ideal are given up for other coordinates only from this degree, and if
	// those lower Bézout's number by the factor gradedGain.
	minGradedDegree = 6
	gradedGain      = 8
	// minPolytopes is the Bézout bound, times the greatest power of t, below which the other routes are quick too.
	minPolytopes = 16
	// minSparsePoints is the degree from which counting a finite set by polytopes beats counting it by a basis.
	minSparsePoints = 8
)

type condition = func(*task.Task, *piece) route.Choice

func nowIf(holds bool, why, whyNot string) route.Choice {
	if holds {
		return route.Now(why)
	}
	return route.Skip(whyNot)
}

func valued(when condition) condition {
	return func(tk *task.Task, p *piece) route.Choice {
		if !p.isValued() {
			return route.Skip("the valuation is trivial")
		}
		return when(tk, p)
	}
}

func (p *piece) isBinomial() bool {
	return p.ideal.HasMonomial() || !slices.ContainsFunc(p.ideal.Polys(), func(g poly.P) bool { return g.Len() > 2 })
}

func whenBinomial(_ *task.Task, p *piece) route.Choice {
	return nowIf(p.isBinomial(), "there is a monomial, or only binomials", "a polynomial has three terms")
}

func whenPrincipal(_ *task.Task, p *piece) route.Choice {
	return nowIf(len(p.ideal.Polys()) == 1, "there is one polynomial", "there are several polynomials")
}

func whenScalable(tk *task.Task, p *piece) route.Choice {
	return nowIf(p.scaling(tk) != nil, "scaling the unknowns takes the base variable away", "no scaling takes the base variable away")
}

func whenProduct(_ *task.Task, p *piece) route.Choice {
	return nowIf(len(change.Blocks(p.exact)) > 1, "the equations part the unknowns", "the equations connect all unknowns")
}

func whenSimpler(tk *task.Task, p *piece) route.Choice {
	graded := p.exact.Bases() == 0 && walk.PositiveGrading(tk, p.ideal.Vars, p.ideal.On(tk).Homogeneity()) != nil
	if graded && !slices.ContainsFunc(p.ideal.Polys(), func(g poly.P) bool { return g.Degree() >= minGradedDegree }) {
		return route.Skip("the cells are to be Gröbner cones")
	}
	p.chart = change.OnTorus(tk, p.exact)
	lowers := func(factor int64) bool {
		bezout := change.Bezout(p.chart.Ideal)
		return bezout.Mul(bezout, big.NewInt(factor)).Cmp(change.Bezout(p.exact)) <= 0
	}
	if graded {
		return nowIf(lowers(gradedGain), "they lower the degrees by much", "the cells are to be Gröbner cones")
	}
	shorter := len(p.chart.Solved) > 0 || 2*change.Height(p.chart.Ideal) < change.Height(p.exact)
	return nowIf(lowers(2) || shorter && lowers(1), "they lower the degrees, the unknowns or the powers of the base variable", "they are no simpler")
}

// degrees returns the product of the generators' degrees in the unknowns, and the greatest of them.
func (p *piece) degrees() (bezout float64, greatest int64) {
	bezout = 1
	for _, g := range p.ideal.Polys() {
		degree := g.Pick(p.exact.UnknownVariables()).Degree()
		bezout, greatest = bezout*float64(degree), max(greatest, degree)
	}
	return bezout, greatest
}

// polytopesBudget is a fraction of what the other routes would need, if the zeros had Bézout's degree.
func (p *piece) polytopesBudget() int64 {
	bezout, _ := p.degrees()
	return int64(min(50e6+1e4*bezout*bezout*float64(1+p.height()), 30e9))
}

func whenCompleteIntersection(tk *task.Task, p *piece) route.Choice {
	bezout, degree := p.degrees()
	homogeneity := p.ideal.On(tk).Homogeneity()
	beyond := p.exact.Unknowns - len(homogeneity) - len(p.ideal.Polys())
	switch {
	case beyond < 0:
		return route.Skip("the generators are too many for a complete intersection")
	case degree <= 1 || bezout*float64(max(1, p.height())) < minPolytopes || !p.isValued() && beyond == 0 && degree < minSparsePoints:
		return route.Skip("the degrees and the powers of the base variable are low")
	case !p.isValued() && beyond > 1 && walk.PositiveGrading(tk, p.ideal.Vars, homogeneity) != nil:
		return route.Skip("a graded ideal gets its Gröbner cones")
	}
	return route.Now("the generators may be a complete intersection")
}

func whenFinite(tk *task.Task, p *piece) route.Choice {
	over := p.overBase(tk)
	return nowIf(over.fibres.Dimension < 0 || over.fibres.Dimension+over.lineality.Rank() == 0, "the zeros are finitely many", "the zeros are infinitely many")
}

// beyondLineality returns by how much a saturated ideal's dimension passes that of its homogeneity space. That space
// lies in every cone, so that up to 1 smaller components add nothing.
func (p *piece) beyondLineality(tk *task.Task) int {
	basis := p.ideal.On(tk)
	dimension, _ := basis.Size()
	return dimension - len(basis.Homogeneity())
}

func whenBeyondLineality(dimension int) condition {
	return func(tk *task.Task, p *piece) route.Choice {
		return nowIf(p.kind != generators && p.beyondLineality(tk) == dimension, "the dimension modulo the lineality space fits", "the dimension is another")
	}
}

// needsNoPrimes reports whether ofPiece answers for a saturated ideal that need not be prime.
func (p *piece) needsNoPrimes(tk *task.Task) bool {
	return p.isBinomial() || len(p.ideal.Polys()) == 1 || p.beyondLineality(tk) <= 1
}

// fibresNeeded roughly bounds the fibres that projections need for each power of t. The walk's cost grows far faster
// with those powers. Minors need no fibres, and for a curve the walk never wins.
func (p *piece) fibresNeeded(tk *task.Task) float64 {
	over := p.overBase(tk)
	dimension := over.fibres.Dimension
	if over.linear || dimension <= 1 {
		return 0
	}
	bases, _ := new(big.Int).Binomial(int64(over.slice.Vars-1), int64(dimension)).Float64()
	degree, _ := over.fibres.Degree.Float64()
	return bases * math.Pow(degree+1, float64(dimension+1)) / float64(max(1, p.height()))
}

// height returns the greatest power of the base variable.
func (p *piece) height() (power int) {
	if p.exact.Bases() == 0 {
		return 0
	}
	for _, g := range p.ideal.Polys() {
		power = max(power, g.DegreeIn(p.exact.Base(0)))
	}
	return power
}

func whenEquidimensional(tk *task.Task, p *piece) route.Choice {
	switch over := p.overBase(tk); {
	case p.fibresNeeded(tk) > fewFibres:
		return route.Skip("they may need too many fibres")
	case over.linear || len(p.ideal.Polys()) == over.slice.Vars-1-over.fibres.Dimension:
		return route.Now("the ideal is a complete intersection")
	}
	return nowIf(p.fibre(tk, 0).isEquidimensional() && p.fibre(tk, 1).isEquidimensional(), "two fibres are equidimensional", "a fibre has several dimensions")
}

func whenHardToSaturate(tk *task.Task, p *piece) route.Choice {
	return nowIf(p.fibresNeeded(tk) <= fewFibres || p.height() > 1, "factors may spare a basis with the base variable", "the base variable has only its first power")
}

func whenSparseCurve(tk *task.Task, p *piece) route.Choice {
	variables, equations := p.sliced(tk)
	if spare := len(p.ideal.Polys()) + 1 - len(variables); p.exact.Minimal != nil || spare < 0 || spare > 1 {
		return route.Skip("the equations are not rational and about as many as a curve needs")
	}
	return nowIf(len(variables) >= minSparseCurve || curve.IsStable(tk, len(variables), equations), "saturating would be slow", "saturating is quick")
}

// mayDegenerate says whether to look for a prime initial ideal before saturating.
func (c *computation) mayDegenerate() bool {
	return c.whole.ideal.Vars >= minDegenerating && !c.whole.ideal.IsLinear()
}

// takesTurns reports whether the estimate does not decide between projections and the walk.
func (p *piece) takesTurns(tk *task.Task) bool {
	return p.isValued() && p.kind != generators && p.overBaseIsKnown(tk) && p.fibresNeeded(tk) > fewFibres && p.fibresNeeded(tk) < manyFibres
}

func whenProjecting(tk *task.Task, p *piece) route.Choice {
	switch {
	case p.kind == generators || p.fibresNeeded(tk) <= fewFibres:
		return route.Now("they need few fibres, or there is no basis to walk with")
	case p.takesTurns(tk):
		return route.InTurns(0, "they may need many fibres")
	}
	return route.Last("they need many fibres")
}

func whenWalking(tk *task.Task, p *piece) route.Choice {
	if p.takesTurns(tk) {
		return route.InTurns(0, "high powers of the base variable may make the cones many")
	}
	return nowIf(p.kind != generators, "the ideal is prime", "the ideal is not known to be prime")
}
