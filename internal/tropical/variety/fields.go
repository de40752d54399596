package variety

// The plans for the fields over which nothing may be decided at a random prime. They share most of their routes with
// ofIdeal and ofPiece; a route that is not listed here is not trusted with these fields.

import (
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
)

// ofField returns the plan for any generators.
func (c *computation) ofField() *plan {
	switch {
	case c.exact.Prime != 0:
		return &plan{Name: "variety", Routes: []row{
			{Name: "binomials", When: whenBinomial, Run: byLattice},
			{Name: "hypersurface", When: whenPrincipal, Run: byNewtonPolytope},
			{Name: "translation", When: valued(whenScalable), Run: byTranslation},
			{Name: "blocks", When: whenProduct, Run: byBlocks},
			{Name: "monomial coordinates", When: whenSimpler, Run: byChart},
			{Name: "polytopes", When: whenCompleteIntersection, Run: byPolytopes},
			{Name: "finite set", When: valued(whenFinite), Run: byPoints},
			{Name: "projections", When: valued(whenUnmixed), Run: byProjections},
			{Name: "unmixed parts", Run: byUnmixedParts},
		}}
	case c.exact.Adic != 0:
		return &plan{Name: "variety", Routes: []row{
			withUniformiser(row{Name: "binomials", When: whenBinomial, Run: byLattice}),
			withUniformiser(row{Name: "hypersurface", When: whenPrincipal, Run: byNewtonPolytope}),
			{Name: "blocks", When: whenProduct, Run: byBlocks},
			{Name: "monomial coordinates", When: whenSimpler, Run: byChart},
			{Name: "polytopes", When: whenCompleteIntersection, Run: byPolytopes},
			withUniformiser(row{Name: "finite set", When: whenFinite, Run: byAdicPoints}),
			withUniformiser(row{Name: "projections", When: whenUnmixed, Run: byProjections}),
			withUniformiser(row{Name: "components", When: always, Run: byAdicComponents}),
		}}
	}
	return ofIdeal()
}

// ofPart returns the plan for an ideal whose variety is known to be pure.
func (c *computation) ofPart() *plan {
	p := ofPiece()
	switch {
	case c.exact.Adic != 0:
		p.Routes = []row{
			{Name: "binomials", When: whenBinomial, Run: byLattice},
			{Name: "hypersurface", When: whenPrincipal, Run: byNewtonPolytope},
			{Name: "finite set", When: whenFinite, Run: byAdicPoints},
			{Name: "good reduction", When: whenIntegral, Run: byGoodReduction},
			{Name: "projections", Run: byProjections},
		}
	case c.exact.Prime != 0 && !c.isValued():
		p.Routes = append(p.Routes, row{Name: "projections", Run: byConstantProjections})
	}
	return p
}

// minReducing is the number of fibres from which two walks cost less than projections.
const minReducing = 1000

func always(*task.Task, *piece) route.Choice { return route.Now("it always applies") }

// whenUnmixed is whenEquidimensional without a decomposition.
func whenUnmixed(tk *task.Task, p *piece) route.Choice {
	over := p.overBase(tk)
	if p.fibresNeeded(tk) > fewFibres {
		return route.Skip("they may need too many fibres")
	}
	isComplete := over.linear || len(p.ideal.Polys()) == over.slice.Vars-1-over.fibres.Dimension
	return nowIf(isComplete || over.fibres.Dimension == 0, "the ideal is a complete intersection, or finitely many orbits", "the ideal may have several dimensions")
}

func whenIntegral(tk *task.Task, p *piece) route.Choice {
	if p.fibresNeeded(tk) < minReducing {
		return route.Skip("projections are quick")
	}
	return nowIf(p.isIntegral(tk), "the prime divides no denominator of the basis", "the prime divides a denominator of the basis")
}
