// Package torus computes with ideals of Laurent polynomials, of which the tropical variety needs only the monomials of
// some bases. Those are read off modulo a prime. No one prime is trusted: every step is taken modulo two, and if their
// monomials ever differ, the work starts again with two others.
package torus

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// vector is a weight, in the min convention, or a linear form on weights.
type vector = lattice.Vector

// Ideal is a list of polynomials by its images modulo some primes, which have the same monomials. It does not change,
// and any number of goroutines may use it.
type Ideal struct {
	Vars int

	primes []prime
	images [][]poly.P
}

type prime struct {
	*groebner.Session
	reduction domain.Reduction
}

// Task returns the task that the ideal's methods work for.
func (t Ideal) Task() *task.Task { return t.primes[0].Task() }

// On returns the ideal for the work of another task.
func (t Ideal) On(tk *task.Task) Ideal {
	t.primes = slices.Clone(t.primes)
	for k, p := range t.primes {
		p.reduction.Field = modular.NewField(tk, p.reduction.P)
		t.primes[k] = prime{groebner.NewSession(tk, p.reduction.Field), p.reduction}
	}
	return t
}

// Primes returns the number of images.
func (t Ideal) Primes() int { return len(t.primes) }

// Image returns the polynomials modulo prime k, with a session for it.
func (t Ideal) Image(k int) (*groebner.Session, []poly.P) { return t.primes[k].Session, t.images[k] }

// Polys returns the first image, for its monomials.
func (t Ideal) Polys() []poly.P { return t.images[0] }

// First keeps the first prime alone, for a search whose result is confirmed later.
func (t Ideal) First() Ideal { return Ideal{t.Vars, t.primes[:1], t.images[:1]} }

// Last keeps the last prime alone, to confirm what was found without it.
func (t Ideal) Last() Ideal {
	k := len(t.primes) - 1
	return Ideal{t.Vars, t.primes[k:], t.images[k:]}
}

// with returns the ideal of other images, once their monomials agree.
func (t Ideal) with(images [][]poly.P) Ideal {
	for _, image := range images[1:] {
		Agree(groebner.SameMonomials(images[0], image), "the monomials of a basis")
	}
	return Ideal{t.Vars, t.primes, images}
}

// With returns the ideal of other images modulo the same primes, once their monomials agree.
func (t Ideal) With(images [][]poly.P) Ideal { return t.with(images) }

// Apply follows a recipe at each prime.
func (t Ideal) Apply(recipe groebner.Recipe) Ideal {
	images := make([][]poly.P, len(t.primes))
	t.Task().Parallel(len(images), func(k int) { images[k] = recipe(t.Image(k)) })
	return t.with(images)
}

// Replay computes a Gröbner basis at the first prime, and repeats at the others only the rows that mattered. That is a
// full check if the ideal's Hilbert series is known to be the same at all of them: elements with the first basis's
// leading monomials are then a basis too. Traverso, "Gröbner trace algorithms".
func (t Ideal) Replay(basis func(k int, s *groebner.Session) []poly.P) Ideal {
	if len(t.primes) == 1 {
		return t.with([][]poly.P{basis(0, t.primes[0].Session)})
	}
	var tape groebner.Tape
	images := [][]poly.P{basis(0, tape.Record(t.Task(), t.primes[0].Field))}
	for k := 1; k < len(t.primes); k++ {
		s := tape.Replay(t.Task(), t.primes[k].Field)
		images = append(images, basis(k, s))
		lostTerm := slices.ContainsFunc(images[k], func(p poly.P) bool { return slices.Contains(p.Coefs, 0) })
		Agree(!s.Failed() && !lostTerm, "the steps to a basis")
	}
	return t.with(images)
}

// Rewrite changes the monomials into ones of vars variables. The change must keep each term in its place.
func (t Ideal) Rewrite(vars int, change func(poly.P) poly.P) Ideal {
	out := Ideal{vars, t.primes, [][]poly.P{poly.Each(t.Polys(), change)}}
	for _, image := range t.images[1:] {
		polys := slices.Clone(out.Polys())
		for i := range polys {
			polys[i].Coefs = image[i].Coefs
		}
		out.images = append(out.images, polys)
	}
	return out
}

// Pick keeps the listed variables, in that order, and sets the others to 1, which must bring no two terms together.
func (t Ideal) Pick(variables []int) Ideal {
	return t.Rewrite(len(variables), func(p poly.P) poly.P { return p.Pick(variables) })
}

// Terms keeps the terms that pass a test, which sees those of each polynomial in order, with their places.
func (t Ideal) Terms(keep func(place int, exp []int32) bool) Ideal {
	out := Ideal{t.Vars, t.primes, make([][]poly.P, len(t.images))}
	for k := range out.images {
		out.images[k] = make([]poly.P, len(t.Polys()))
	}
	var places []int
	for i, p := range t.Polys() {
		places = places[:0]
		for place := range p.Len() {
			if keep(place, p.Exp(place)) {
				places = append(places, place)
			}
		}
		exps := gather(p.Exps, places, p.Vars)
		for k, image := range t.images {
			out.images[k][i] = poly.P{Vars: p.Vars, Exps: exps, Coefs: gather(image[i].Coefs, places, 1)}
		}
	}
	return out
}

// gather returns the blocks of a list at some ascending places. It shares them if they are the first ones.
func gather[T any](list []T, places []int, block int) []T {
	n := len(places)
	if n == 0 || places[n-1] == n-1 {
		return list[: n*block : n*block]
	}
	out := make([]T, 0, n*block)
	for _, place := range places {
		out = append(out, list[place*block:][:block]...)
	}
	return out
}

// Size returns the dimension and the degree, given a reduced degrevlex basis.
func (t Ideal) Size() (dimension int, degree lattice.Int) {
	dimension, points := ideal.Size(t.Task(), t.Vars, t.Polys())
	return dimension, lattice.FromBig(points)
}

// IsLinear reports whether no polynomial has a degree above 1.
func (t Ideal) IsLinear() bool { return allLinear(t.Polys()) }

// HasMonomial reports whether one of the polynomials is a monomial, so that there is no zero in the torus.
func (t Ideal) HasMonomial() bool { return slices.ContainsFunc(t.Polys(), isMonomial) }

// Occurring returns the variables that occur.
func (t Ideal) Occurring() []int { return Occurring(t.Vars, t.Polys()) }

// Homogeneity returns a basis of the whole weights for which each polynomial is homogeneous.
func (t Ideal) Homogeneity() []vector {
	space := lattice.Identity(t.Vars)
	for _, p := range t.Polys() {
		for k := 1; k < p.Len() && len(space) > 0; k++ {
			t.Task().Poll()
			space = lattice.KernelIn(space, []vector{lattice.Difference(p.Exp(k), p.Exp(0))})
		}
	}
	return lattice.Hermite(t.Vars, space)
}

// Saturated returns the reduced degrevlex basis of the polynomials that lie in the ideal of the torus.
func (t Ideal) Saturated() Ideal {
	if len(t.Polys()) != 1 && !t.IsLinear() {
		return t.Apply(ideal.Saturate(t.Occurring()))
	}
	return t.Apply(func(s *groebner.Session, polys []poly.P) []poly.P {
		if basis := ideal.Degrevlex(s, tidyAll(s, polys)); !slices.ContainsFunc(basis, isMonomial) {
			return basis
		}
		return []poly.P{{Vars: t.Vars, Exps: make([]int32, t.Vars), Coefs: []uint32{1}}}
	})
}

func isMonomial(p poly.P) bool { return p.Len() == 1 }

func allLinear(polys []poly.P) bool {
	return !slices.ContainsFunc(polys, func(p poly.P) bool { return p.Degree() > 1 })
}

// Occurring returns those of the first vars variables that occur.
func Occurring[C any](vars int, polys []poly.Poly[C]) []int {
	return slices.DeleteFunc(poly.Variables(0, vars), func(v int) bool {
		return !slices.ContainsFunc(polys, func(p poly.Poly[C]) bool { return p.DegreeIn(v) > 0 })
	})
}
