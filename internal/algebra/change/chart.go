// Package change makes an ideal simpler before any route sees it: it solves binomial and linear equations, chooses
// monomial coordinates, and finds gradings, independent blocks and factors. Each change has its way back. All are
// exact, and cost about as much as reading the input.
package change

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

type vector = lattice.Vector

// Chart is an ideal of the torus in other coordinates. The original's zeros lie on the coset of a subtorus that its
// solved binomials cut out, and are there the preimage of the chart's zeros under a monomial map.
type Chart struct {
	domain.Ideal
	// Monomials has the exponents of each new base variable and unknown, in the original ones.
	Monomials []vector
	// Solved has those of the binomials that are solved.
	Solved []vector

	original domain.Domain
}

// OnTorus solves binomials, and then takes short monomials as coordinates, as few as will do. Gradings are thus gone,
// and so is a base variable that scaling the unknowns takes away. The chart may have no unknowns, or no generators.
func OnTorus(tk *task.Task, ideal domain.Ideal) Chart {
	c := Chart{Ideal: ideal, Monomials: lattice.Identity(ideal.Param(0)), original: ideal.Domain}
	c.tidy()
	for c.solveBinomial(tk) {
		c.tidy()
	}
	c.takeLattice(tk)
	c.shorten(tk)
	c.tidy()
	return c
}

// tidy collects each generator and divides it by the greatest monomial it can, and drops zeros.
func (c *Chart) tidy() {
	variables := poly.Variables(0, c.Param(0))
	collected := slices.DeleteFunc(poly.Each(c.Generators, func(g poly.Q) poly.Q { return collect(c.Domain, g) }), func(g poly.Q) bool { return g.Len() == 0 })
	c.Generators = poly.Each(collected, func(g poly.Q) poly.Q { return g.Strip(variables...) })
}

// collect is poly.Collect that also drops the terms that vanish in the domain's characteristic.
func collect(d domain.Domain, g poly.Q) poly.Q {
	g = poly.Collect(g)
	if d.Prime == 0 {
		return g
	}
	out := poly.Q{Vars: g.Vars}
	for k, c := range g.Coefs {
		if isUnit(d, c) {
			out.Append(g.Exp(k), c)
		}
	}
	return out
}

// Bezout returns the product of the generators' degrees in the unknowns, once monomial factors are gone.
func Bezout(ideal domain.Ideal) *big.Int {
	product, unknowns := big.NewInt(1), ideal.UnknownVariables()
	for _, g := range ideal.Generators {
		product.Mul(product, big.NewInt(max(1, g.Strip(unknowns...).Pick(unknowns).Degree())))
	}
	return product
}

// Height returns the greatest span of the powers of a base variable in a generator.
func Height(ideal domain.Ideal) (height int64) {
	for _, g := range ideal.Generators {
		for k := range ideal.Bases() {
			low, high := g.Range(ideal.Base(k))
			height = max(height, int64(high)-int64(low))
		}
	}
	return height
}

// Gradings returns a basis of the weights of the base variables and unknowns for which each generator is homogeneous.
func Gradings(tk *task.Task, ideal domain.Ideal) []vector {
	n := ideal.Param(0)
	space := lattice.Identity(n)
	for _, g := range ideal.Generators {
		for k := 1; k < g.Len() && len(space) > 0; k++ {
			tk.Poll()
			space = lattice.KernelIn(space, []vector{lattice.Difference(g.Exp(k)[:n], g.Exp(0)[:n])})
		}
	}
	return lattice.Hermite(n, space)
}

// Fan is the way back for a tropical variety, with at most one base variable. It is affine if the original is valued.
// A cell's multiplicity is multiplied by the index of the lattice that its own and the map's image generate, since the
// map is flat: Allermann and Rau, "First steps in tropical intersection theory", on pulling back.
func (c Chart) Fan(tk *task.Task, f *polyhedra.Fan) *polyhedra.Fan {
	n, forms, solved := c.original.Param(0), c.Monomials, c.Solved
	first := 0
	if c.original.Valuation() != domain.Trivial {
		first = 1
		if !f.Affine {
			f = f.At(lattice.Unit(1+f.Ambient, 0))
		}
	}
	if first > c.Bases() {
		widen := func(v vector) vector { return polyhedra.Homogenize(0, v) }
		n, forms, solved = n+1, append([]vector{lattice.Unit(n+1, 0)}, lattice.Each(forms, widen)...), lattice.Each(solved, widen)
	}
	out := &polyhedra.Fan{Ambient: n, Affine: f.Affine}
	if len(f.Cells) == 0 {
		return out
	}
	raise, lines := preimages(n, forms, solved)
	out.Lineality = lattice.Saturation(n, append(lattice.Each(f.Lineality, raise), lines...))
	out.Rays = lattice.Each(lattice.Each(f.Rays, raise), lattice.NewProjector(out.Lineality).Project)
	level := lattice.Identity(n)[:first]
	image := lattice.Each(lattice.Kernel(n, slices.Concat(level, solved)), func(w vector) vector { return lattice.Apply(forms[first:], w) })
	onto := lattice.Index(c.Unknowns, image).IsOne()
	for _, cell := range f.Cells {
		tk.Poll()
		if !onto {
			own := lattice.Saturation(f.Ambient, slices.Concat(f.Lineality, f.Generators(cell.Rays)))
			own = lattice.Each(lattice.KernelIn(own, lattice.Identity(f.Ambient)[:first]), func(v vector) vector { return v[first:] })
			cell.Multiplicity = cell.Multiplicity.Mul(lattice.Index(c.Unknowns, append(own, image...)))
		}
		cell.Dimension += len(lines)
		out.Cells = append(out.Cells, cell)
	}
	out.Sort()
	return out
}

// preimages returns the map to a primitive weight at which the solved forms vanish and the others are a positive
// multiple of given values, and the weights at which all vanish.
func preimages(n int, forms, solved []vector) (raise func(vector) vector, lines []vector) {
	lines = lattice.Kernel(n, slices.Concat(forms, solved))
	duals, scale := make([]vector, len(forms)), lattice.One
	for i, form := range forms {
		_, duals[i] = lattice.Split(lattice.Kernel(n, slices.Concat(forms[:i], forms[i+1:], solved)), form)
		value := form.Dot(duals[i])
		scale = scale.Mul(value.Div(scale.GCD(value)))
	}
	for i, form := range forms {
		duals[i] = duals[i].Scale(scale.Div(form.Dot(duals[i])))
	}
	return func(w vector) vector { return lattice.Combination(duals, w) }, lines
}
