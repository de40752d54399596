package family

// A rational univariate representation over the rational functions of several variables, by sparse interpolation.
// The common denominator is found first: on the line from a fixed anchor to a point it is a denominator in one
// variable, which gives the quotient of its values at the two ends. What is left is polynomials.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/interpolate"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxSequence bounds the values of one sparse interpolation, which are twice its terms.
const maxSequence = 1 << 15

// covering is a finite cover while it is being interpolated.
type covering struct {
	*Cover
	set     *ideal.Finite
	lengths []int // of F, G_1, each G_x and each coordinate's own polynomial

	lineLength  int       // the values that determine the functions on a line
	denominator [][]int32 // its monomials; nil if it is one
	support     [][]int32
}

// Sheets represents the first coordinates of a cover of dimension 0, as Family.Sheets does. It also returns, for each
// coordinate, the squarefree polynomial in the base and that coordinate alone, times a polynomial in the base.
func (c *Cover) Sheets(coordinates int) (sheets *Sheets, projections []poly.Q) {
	var in *covering
	polys := domain.Lucky(c.tk, "the solutions over the base", func() ([]poly.Q, bool) {
		in = &covering{Cover: c, set: c.learn(coordinates)}
		f := modular.NarrowPrimes(c.tk).Next()
		for _, list := range in.represent(f, c.RandomFibre(f)) {
			in.lengths = append(in.lengths, len(list))
		}
		if in.lengths == nil || in.lengths[0] != in.set.Distinct+1 || !in.findSupport() {
			return nil, false
		}
		lists, ok := modular.Reconstruct(modular.NarrowPrimes(c.tk), in.image)
		if !ok {
			return nil, false
		}
		return in.assemble(lists[0]), true
	})
	return newSheets(in.set, polys[:2+coordinates]), polys[2+coordinates:]
}

// represent returns the polynomials of one fibre, or nil if its basis is unlike the one learnt.
func (in *covering) represent(f *modular.Field, generators []poly.P) [][]uint64 {
	a := in.set.Quotient(f, generators)
	if a == nil {
		return nil
	}
	lists := a.Represent(in.set.Form)
	lists[0] = append(slices.Clip(lists[0]), 1)
	for v := range in.set.Form {
		form := make([]int64, v+1)
		form[v] = 1
		lists = append(lists, a.Eliminant(form))
	}
	return lists
}

// entries returns the coefficients of all the polynomials, as rational functions.
func (in *covering) entries(f *modular.Field) interpolate.Box {
	fibre := in.over(f)
	return interpolate.Box{Field: f, Vars: in.bases, At: func(point []uint64) []uint64 {
		lists := in.represent(f, fibre(point))
		if !slices.EqualFunc(lists, in.lengths, func(list []uint64, n int) bool { return len(list) == n }) {
			return nil
		}
		return slices.Concat(lists...)
	}}
}

// denominatorOf returns a constant multiple of the common denominator.
func (in *covering) denominatorOf(b interpolate.Box) interpolate.Box {
	f, anchor := b.Field, b.Field.RandomVector(b.Vars)
	return interpolate.Box{Field: f, Vars: b.Vars, At: func(point []uint64) []uint64 {
		_, denominator, ok := b.OnLine(anchor, point, in.lineLength)
		if !ok || denominator[0] == 0 {
			return nil
		}
		return []uint64{f.Mul(f.Eval(denominator, 1), f.Inv(denominator[0]))}
	}}
}

// numerators returns the entries times the denominator whose first coefficient is 1.
func (in *covering) numerators(f *modular.Field) (interpolate.Box, bool) {
	b := in.entries(f)
	if in.denominator == nil {
		return b, true
	}
	lists := in.denominatorOf(b).Coefficients(in.denominator)
	if lists == nil || lists[0][0] == 0 {
		return b, false
	}
	coefficients := f.Scaled(lists[0], f.Inv(lists[0][0]))
	return interpolate.Box{Field: f, Vars: b.Vars, At: func(point []uint64) []uint64 {
		var scale uint64
		for i, exp := range in.denominator {
			scale = f.Add(scale, f.Mul(coefficients[i], modular.Monomial(f, point, exp)))
		}
		if values := b.At(point); values != nil {
			return f.Scaled(values, scale)
		}
		return nil
	}}, true
}

// findSupport finds the monomials of the denominator and of the numerators. A denominator that is one monomial need
// not be known, and may have any degree; so the search for it runs beside one that does without.
func (in *covering) findSupport() bool {
	primes := modular.NarrowPrimes(in.tk)
	for n := 16; in.lineLength == 0; n *= 2 {
		if n > maxSequence {
			task.GiveUp("eliminating the unknowns passes the limit of %d values of the base variables", maxSequence)
		}
		in.tk.Spend(2 * int64(n) * in.set.Work)
		b := in.entries(primes.Next())
		if b.At(b.Field.RandomVector(b.Vars)) == nil {
			return false
		}
		if in.support = b.Support(n); in.support != nil {
			return true
		}
		if numerator, denominator, ok := b.OnLine(b.Field.RandomVector(b.Vars), b.Field.RandomVector(b.Vars), n); ok {
			in.lineLength = len(numerator) + len(denominator) + interpolate.Spare
		}
	}
	in.denominator = in.growingSupport(in.lineLength, func() (interpolate.Box, bool) { return in.denominatorOf(in.entries(primes.Next())), true })
	if len(in.denominator) == 1 {
		in.denominator = nil
	}
	in.support = in.growingSupport(1, func() (interpolate.Box, bool) { return in.numerators(primes.Next()) })
	return true
}

// growingSupport takes ever more values, each time at a new prime, until they show a support. A value takes so many
// fibres.
func (in *covering) growingSupport(fibres int, box func() (interpolate.Box, bool)) [][]int32 {
	for n := 8; n <= maxSequence; n *= 2 {
		in.tk.Spend(int64(n*fibres) * in.set.Work)
		if b, ok := box(); ok {
			if support := b.Support(n); support != nil {
				return support
			}
		}
	}
	task.GiveUp("eliminating the unknowns passes the limit of %d terms", maxSequence/2)
	return nil
}

func (in *covering) image(f *modular.Field) [][]uint64 {
	if b, ok := in.numerators(f); ok {
		if lists := b.Coefficients(in.support); lists != nil {
			return [][]uint64{slices.Concat(lists...)}
		}
	}
	return nil
}

// assemble makes the polynomials of their coefficients, and clears them all of negative exponents.
func (in *covering) assemble(coefficients []*big.Rat) []poly.Q {
	lowest := slices.Clone(in.support[0])
	for _, exp := range in.support {
		for v, k := range exp {
			lowest[v] = min(lowest[v], k)
		}
	}
	polys := make([]poly.Q, len(in.lengths))
	for i, length := range in.lengths {
		polys[i].Vars = in.bases + 1
		for power := range length {
			for _, exp := range in.support {
				if coefficients[0].Sign() != 0 {
					polys[i].Append(append(slices.Clip(exp), int32(power)), coefficients[0])
					for v, k := range lowest {
						polys[i].Exp(polys[i].Len() - 1)[v] -= k
					}
				}
				coefficients = coefficients[1:]
			}
		}
	}
	return polys
}
