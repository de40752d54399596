package classes

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxDivided is the largest class whose coordinates are polynomials. Dividing by the denominator of a rational
// univariate representation makes its numbers about as many times as long as there are points.
const maxDivided = 64

// overRationals takes a number field's generator for a last unknown. A class over Q is then all conjugates of one over
// that field.
func overRationals(tk *task.Task, q Question) *Answer {
	whole := q.OverRationals()
	census := ideal.TakeCensus(tk, whole.Unknowns, whole.Generators, q.Torus)
	found := census.Classes(tk, 0)
	a := &Answer{Classes: make([]Class, len(found)), Dimension: census.Dimension, counted: census.Isolated()}
	tk.Parallel(len(found), func(i int) {
		if c := found[i]; c.Minimal.Degree() > maxDivided && q.Minimal == nil {
			a.Classes[i] = undivided(tk, c)
		} else {
			a.Classes[i] = divided(tk, q, c)
		}
	})
	return a
}

// undivided writes the coordinates over the minimal polynomial's derivative, which gives the shortest numbers.
func undivided(tk *task.Task, c ideal.Class) Class {
	n, one, derivative := c.Minimal.Degree(), big.NewInt(1), c.Minimal.Derivative()
	lists := modular.MustReconstruct(modular.FourierPrimes(tk), func(f *modular.Field) (lists [][]uint64) {
		minimal := c.Minimal.Residue(f)
		inverse, ok := f.InvMod(c.Denominator.Residue(f), minimal)
		if !ok || len(minimal) != n+1 {
			return nil
		}
		scale := f.Rem(f.Product(inverse, derivative.Residue(f)), minimal)
		for _, g := range c.Numerators {
			lists = append(lists, modular.Padded(f.Rem(f.Product(g.Residue(f), scale), minimal), n))
		}
		return lists
	})
	integers, scale := modular.LongCommonDenominator(tk, slices.Concat(lists...))
	class := Class{Minimal: poly.Univariate(c.Minimal.Rats(one)), Denominator: poly.Univariate(derivative.Scale(scale).Rats(one)), Multiplicity: c.Multiplicity}
	for g := range slices.Chunk(integers, n) {
		class.Point = append(class.Point, poly.Univariate(intpoly.Poly(g).Rats(one)))
	}
	return class
}

// divided writes the coordinates as polynomials in the first of them that generates their field, if any does.
func divided(tk *task.Task, q Question, c ideal.Class) Class {
	image := func(f *modular.Field, generator int) [][]uint64 {
		minimal := c.Minimal.Residue(f)
		if len(minimal) != len(c.Minimal) {
			return nil
		}
		e := f.NewExtension(minimal)
		inverse, ok := e.Inverse(e.Element(c.Denominator.Residue(f)))
		if !ok {
			return nil
		}
		var point [][]uint64
		for _, g := range c.Numerators {
			point = append(point, e.Times(e.Element(g.Residue(f)), inverse))
		}
		candidates := append(slices.Clip(point[:q.Unknowns]), e.Element([]uint64{0, 1}))
		return rewritten(e, candidates[generator], point[len(point)-1], q.Degree(), point[:q.Unknowns])
	}
	// A coordinate that generates the field modulo one prime does so over Q.
	generator := domain.Lucky(tk, "a generator of a point's field", func() (int, bool) {
		f := modular.NarrowPrimes(tk).Next()
		v := slices.IndexFunc(poly.Variables(0, q.Unknowns+1), func(v int) bool { return image(f, v) != nil })
		return v, v >= 0
	})
	lists := modular.MustReconstruct(modular.FourierPrimes(tk), func(f *modular.Field) [][]uint64 { return image(f, generator) })
	return newClass(lists, q.Degree(), c.Multiplicity)
}
