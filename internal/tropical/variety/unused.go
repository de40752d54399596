package variety

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
)

// product parts the variables into those of the equations and the others, which only add lines.
type product struct{ used, unused []int }

// withoutUnused returns the problem in the variables that occur or that a given symmetry moves, and at least one.
func (p Problem) withoutUnused() (Problem, product) {
	used := slices.DeleteFunc(poly.Variables(0, p.Vars), func(v int) bool {
		return !slices.ContainsFunc(p.Given, func(s Symmetry) bool { return s.Image[v] != v || s.Negated != nil && s.Negated[v] }) &&
			!slices.ContainsFunc(p.Generators, func(g poly.Q) bool {
				_, high := g.Range(v)
				return high > 0
			})
	})
	if len(used) == 0 {
		used = []int{0}
	}
	vars, given := p.Vars, p.Given
	p.Generators = poly.Each(p.Generators, func(g poly.Q) poly.Q { return g.Pick(slices.Concat(used, poly.Variables(vars, g.Vars))) })
	p.Vars, p.Given = len(used), make([]Symmetry, len(given))
	for i, s := range given {
		for _, v := range used {
			if p.Given[i].Image = append(p.Given[i].Image, slices.Index(used, s.Image[v])); s.Negated != nil {
				p.Given[i].Negated = append(p.Given[i].Negated, s.Negated[v])
			}
		}
	}
	return p, product{used, ideal.Complement(vars, used)}
}

// fan returns the product of a sorted fan with the lines.
func (p product) fan(f *polyhedra.Fan) *polyhedra.Fan {
	if len(p.unused) == 0 {
		return f
	}
	n := len(p.used) + len(p.unused)
	embed := func(v vector) vector {
		out := make(vector, n)
		for i, x := range v {
			out[p.used[i]] = x
		}
		return out
	}
	out := &polyhedra.Fan{Ambient: n, Affine: f.Affine, Lineality: lattice.Each(f.Lineality, embed), Rays: lattice.Each(f.Rays, embed)}
	for _, c := range f.Cells {
		c.Dimension += len(p.unused)
		out.Cells = append(out.Cells, c)
	}
	for i := 0; i < len(p.unused) && len(f.Cells) > 0; i++ {
		out.Lineality = append(out.Lineality, lattice.Unit(n, p.unused[i]))
	}
	slices.SortFunc(out.Lineality, func(a, b vector) int { return a.Leading() - b.Leading() })
	return out
}

// symmetries extends symmetries to all the variables and, if asked, adds two that generate those of the unused ones.
func (p product) symmetries(list []Symmetry, all bool) (out []Symmetry) {
	n := len(p.used) + len(p.unused)
	for _, s := range list {
		whole := Symmetry{poly.Variables(0, n), make([]bool, n)}
		for i, v := range p.used {
			whole.Image[v], whole.Negated[v] = p.used[s.Image[i]], s.Negated[i]
		}
		out = append(out, whole)
	}
	for _, length := range slices.Compact([]int{2, len(p.unused)}) {
		if all && len(p.unused) >= 2 {
			cycle := Symmetry{poly.Variables(0, n), make([]bool, n)}
			for i, v := range p.unused[:length] {
				cycle.Image[v] = p.unused[(i+1)%length]
			}
			out = append(out, cycle)
		}
	}
	return out
}
