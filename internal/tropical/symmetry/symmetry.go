// Package symmetry finds, reads and checks the signed permutations of the unknowns that fix an ideal of the torus.
// They are found modulo a prime, and then checked over the ideal's own field.
package symmetry

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/permutation"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// Symmetry sends unknown i to unknown Image[i], or to minus it if Negated[i].
type Symmetry struct {
	Image   []int
	Negated []bool // nil if any signs will do
}

// Permute moves entry i to place image[i]. Entries past the end of image stay.
func Permute[S ~[]T, T any](v S, image []int) S { return permutation.Apply(image, v) }

// After returns the permutation of a list in which so many entries, which stay, come before the unknowns.
func (s Symmetry) After(held int) []int {
	image := poly.Variables(0, held)
	for _, j := range s.Image {
		image = append(image, held+j)
	}
	return image
}

// apply returns the image of a polynomial of the domain.
func apply[C any](s Symmetry, d domain.Domain, p poly.Poly[C], negate func(C) C) poly.Poly[C] {
	image := s.After(d.Bases())
	out := p.Map(p.Vars, func(moved, exp []int32) { copy(moved, Permute(exp, image)) })
	out.Coefs = slices.Clone(p.Coefs)
	for k := range out.Coefs {
		odd := false
		for i, negated := range s.Negated {
			odd = odd != (negated && p.Exp(k)[d.Unknown(i)]&1 != 0)
		}
		if odd {
			out.Coefs[k] = negate(out.Coefs[k])
		}
	}
	return out
}

// Images returns those of polynomials of the domain.
func (s Symmetry) Images(d domain.Domain, polys []poly.Q) []poly.Q {
	return poly.Each(polys, func(p poly.Q) poly.Q {
		return poly.Collect(apply(s, d, p, func(c *big.Rat) *big.Rat { return new(big.Rat).Neg(c) }))
	})
}

func (s Symmetry) applyModulo(session *groebner.Session, d domain.Domain, polys []poly.P) []poly.P {
	negate := func(c uint32) uint32 { return uint32(session.Field.Neg(uint64(c))) }
	return poly.Each(polys, func(p poly.P) poly.P { return apply(s, d, p, negate) })
}

// Find returns generators of a group that fixes an ideal modulo its first prime. With the ideal's saturated basis,
// which may be nil, it finds more.
func Find(d domain.Domain, generators torus.Ideal, basis []poly.P) []Symmetry {
	s, polys := generators.Image(0)
	return fixedSpace(s, d, spanning(polys, basis)).detect()
}

// OfComponent returns symmetries of a component, given by its reduced basis, that hold at all of its primes.
func (o Option) OfComponent(d domain.Domain, basis torus.Ideal) (found []Symmetry) {
	if o.Detect {
		found = Find(d, basis, basis.Polys())
	}
	for _, given := range o.Given {
		if s, ok := fixedIdeal(d, basis).sign(Symmetry{Image: given.Image}); ok {
			found = append(found, s)
		}
	}
	session, polys := basis.Last().Image(0)
	return slices.DeleteFunc(found, func(s Symmetry) bool {
		rests := session.NormalForms(groebner.Order{}, polys, s.applyModulo(session, d, polys))
		return slices.ContainsFunc(rests, func(p poly.P) bool { return p.Len() > 0 })
	})
}

// Signed returns the given symmetries, with signs that fix the ideal modulo its first prime. It refuses one that has
// none at either prime. The saturated basis is asked for only if the generators do not tell.
func (o Option) Signed(d domain.Domain, generators torus.Ideal, saturated func() torus.Ideal) (signed []Symmetry) {
	sign := func(given Symmetry, at func(torus.Ideal) torus.Ideal) (Symmetry, bool) {
		session, polys := at(generators).Image(0)
		if s, ok := fixedSpace(session, d, polys).sign(given); ok {
			return s, true
		}
		return fixedIdeal(d, at(saturated())).sign(given)
	}
	for i, given := range o.Given {
		s, ok := sign(given, torus.Ideal.First)
		if !ok {
			_, ok = sign(given, torus.Ideal.Last)
			torus.Agree(!ok, "a symmetry")
			o.refuse(i)
		}
		signed = append(signed, s)
	}
	return signed
}

// Orbits joins the cells that the symmetries take to one another. Where components were cut, an image may be no cell.
func Orbits(tk *task.Task, f *polyhedra.Fan, symmetries []Symmetry) [][]int {
	classes := polyhedra.NewClasses(len(f.Cells))
	moveCells(tk, f, symmetries, classes.Join)
	return classes.Lists()
}

// Fixes reports whether a symmetry takes each cell to a cell.
func Fixes(tk *task.Task, f *polyhedra.Fan, s Symmetry) bool {
	moved := 0
	moveCells(tk, f, []Symmetry{s}, func(_, _ int) { moved++ })
	return moved == len(f.Cells)
}

// moveCells calls meet with each cell and each of its images that is a cell.
func moveCells(tk *task.Task, f *polyhedra.Fan, symmetries []Symmetry, meet func(cell, image int)) {
	if len(symmetries) == 0 {
		return
	}
	var rays polyhedra.RayTable
	for _, r := range f.Rays {
		rays.Number(r)
	}
	places := make(map[polyhedra.FaceKey]int, len(f.Cells))
	for i, c := range f.Cells {
		places[polyhedra.KeyOf(c.Rays)] = i
	}
	for _, s := range symmetries {
		by, images := s.After(f.Ambient-len(s.Image)), make([]int, len(f.Rays))
		for i, r := range f.Rays {
			images[i] = rays.Number(permutation.Apply(by, r))
		}
		var moved []int
		for i, c := range f.Cells {
			tk.Poll()
			moved = moved[:0]
			for _, r := range c.Rays {
				moved = append(moved, images[r])
			}
			if j, found := places[polyhedra.KeyOf(moved)]; found {
				meet(i, j)
			}
		}
	}
}
