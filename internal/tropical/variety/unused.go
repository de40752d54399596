package variety

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/tropical/symmetry"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// product parts the unknowns into those of the equations and the others, which only add lines.
type product struct{ used, unused []int }

// withoutBase sets the base variables to 1, which must bring no two terms together.
func withoutBase(exact domain.Ideal) domain.Ideal {
	rest := poly.Variables(exact.Unknown(0), exact.Vars())
	exact.Generators, exact.Roots = poly.Each(exact.Generators, func(g poly.Q) poly.Q { return g.Pick(rest) }), nil
	return exact
}

// withoutUnused leaves out a base variable that only multiplies whole polynomials. It keeps the unknowns that occur or
// that a given symmetry moves, and at least one variable.
func withoutUnused(exact domain.Ideal, option symmetry.Option) (domain.Ideal, symmetry.Option, product) {
	if exact.Bases() > 0 && !slices.ContainsFunc(exact.Generators, func(g poly.Q) bool {
		low, high := g.Range(exact.Base(0))
		return low < high
	}) {
		exact = withoutBase(exact)
	}
	occurring := torus.Occurring(exact.Param(0), exact.Generators)
	used := slices.DeleteFunc(poly.Variables(0, exact.Unknowns), func(i int) bool {
		return !slices.Contains(occurring, exact.Unknown(i)) && !slices.ContainsFunc(option.Given, func(s symmetry.Symmetry) bool { return s.Image[i] != i || s.Negated != nil && s.Negated[i] })
	})
	if len(used) == 0 {
		used = []int{0}
	}
	lines, given := product{used, ideal.Complement(exact.Unknowns, used)}, option.Given
	kept := slices.Concat(lines.after(exact.Bases()), poly.Variables(exact.Param(0), exact.Vars()))
	exact.Generators, exact.Unknowns = poly.Each(exact.Generators, func(g poly.Q) poly.Q { return g.Pick(kept) }), len(used)
	option.Given = make([]symmetry.Symmetry, len(given))
	for k, s := range given {
		for _, i := range used {
			option.Given[k].Image = append(option.Given[k].Image, slices.Index(used, s.Image[i]))
			if s.Negated != nil {
				option.Given[k].Negated = append(option.Given[k].Negated, s.Negated[i])
			}
		}
	}
	return exact, option, lines
}

// after returns the places of so many first entries, and of the used unknowns that follow them.
func (p product) after(first int) []int { return symmetry.Symmetry{Image: p.used}.After(first) }

// fan returns the product of a sorted fan with the lines.
func (p product) fan(f *polyhedra.Fan) *polyhedra.Fan {
	if len(p.unused) == 0 {
		return f
	}
	n, first := f.Ambient+len(p.unused), f.Ambient-len(p.used)
	embed := func(v vector) vector { return torus.Spread(v, n, p.after(first)) }
	out := &polyhedra.Fan{Ambient: n, Affine: f.Affine, Lineality: lattice.Each(f.Lineality, embed), Rays: lattice.Each(f.Rays, embed)}
	for _, c := range f.Cells {
		c.Dimension += len(p.unused)
		out.Cells = append(out.Cells, c)
	}
	for i := 0; i < len(p.unused) && len(f.Cells) > 0; i++ {
		out.Lineality = append(out.Lineality, lattice.Unit(n, first+p.unused[i]))
	}
	slices.SortFunc(out.Lineality, func(a, b vector) int { return a.Leading() - b.Leading() })
	return out
}

// symmetries extends symmetries to all the unknowns and, if asked, adds two that generate those of the unused ones.
func (p product) symmetries(list []symmetry.Symmetry, all bool) (out []symmetry.Symmetry) {
	n := len(p.used) + len(p.unused)
	for _, s := range list {
		whole := symmetry.Symmetry{Image: poly.Variables(0, n), Negated: make([]bool, n)}
		for i, v := range p.used {
			whole.Image[v], whole.Negated[v] = p.used[s.Image[i]], s.Negated[i]
		}
		out = append(out, whole)
	}
	for _, length := range slices.Compact([]int{2, len(p.unused)}) {
		if all && len(p.unused) >= 2 {
			cycle := symmetry.Symmetry{Image: poly.Variables(0, n), Negated: make([]bool, n)}
			for i, v := range p.unused[:length] {
				cycle.Image[v] = p.unused[(i+1)%length]
			}
			out = append(out, cycle)
		}
	}
	return out
}
