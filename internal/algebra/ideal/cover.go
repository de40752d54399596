package ideal

// A rational univariate representation over the rational functions of several variables, by sparse interpolation.
// The common denominator is found first: on the line from a fixed anchor to a point it is a denominator in one
// variable, which gives the quotient of its values at the two ends. What is left is polynomials.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxSequence bounds the values of one sparse interpolation, which are twice its terms.
const maxSequence = 1 << 15

// Cover is an ideal over the rational functions of its first variables, the base.
type Cover struct {
	tk         *task.Task
	bases      int
	generators []poly.Q
	*Family    // for the monomials of the fibres
}

// NewCover prepares generators in bases + unknowns variables that have no negative exponent.
func NewCover(tk *task.Task, bases, unknowns int, generators []poly.Q) *Cover {
	generators = poly.Each(generators, poly.Primitive)
	flat := poly.Each(generators, func(p poly.Q) poly.Q {
		return p.Map(1+unknowns, func(image, exp []int32) { copy(image[1:], exp[bases:]) })
	})
	return &Cover{tk, bases, generators, NewFamily(tk, unknowns, flat)}
}

// fibresOver returns the map from a point of the base to the fibre's generators.
func (c *Cover) fibresOver(f *modular.Field) func(point []uint64) []poly.P {
	residues, _ := poly.Residues(f, c.generators)
	return func(point []uint64) []poly.P {
		fibre := slices.Clone(c.fibres)
		for i, g := range residues {
			fibre[i].Coefs = make([]uint32, fibre[i].Len())
			for k, place := range c.places[i] {
				term := uint64(g.Coefs[k])
				for v, x := range point {
					term = f.Mul(term, f.Pow(x, uint64(g.Exp(k)[v])))
				}
				fibre[i].Coefs[place] = uint32(f.Add(uint64(fibre[i].Coefs[place]), term))
			}
		}
		return fibre
	}
}

// RandomFibre returns the generators at a random point of the base.
func (c *Cover) RandomFibre(f *modular.Field) []poly.P {
	return c.fibresOver(f)(blackBox{field: f, vars: c.bases}.randomPoint())
}

// Size returns the dimension and degree over the base's rational functions, on which two random fibres agree.
func (c *Cover) Size() (dimension int, degree *big.Int) {
	basis := func() []poly.P {
		f := modular.NarrowPrimes(c.tk).Next()
		return Degrevlex(groebner.NewSession(c.tk, f), c.RandomFibre(f))
	}
	for {
		if one := basis(); groebner.SameLeads(one, basis()) {
			return Size(c.tk, c.unknowns, one)
		}
	}
}

// covering is a finite cover while it is being interpolated.
type covering struct {
	*Cover
	set     *finiteSet
	lengths []int // of F, G_1, each G_x and each coordinate's own polynomial

	lineLength  int       // the values that determine the functions on a line
	denominator [][]int32 // its monomials; nil if it is one
	support     [][]int32
}

// Sheets represents the first coordinates of a cover of dimension 0, as Family.Sheets does. It also returns, for each
// coordinate, the squarefree polynomial in the base and that coordinate alone, times a polynomial in the base.
func (c *Cover) Sheets(coordinates int) (sheets *Sheets, projections []poly.Q) {
	for {
		set, _ := learn(c.tk, c.RandomFibre, c.unknowns, denseForms(c.tk, coordinates))
		if set == nil {
			panic("the cover is not finite")
		}
		in := &covering{Cover: c, set: set}
		f := modular.NarrowPrimes(c.tk).Next()
		for _, list := range in.represent(f, c.RandomFibre(f)) {
			in.lengths = append(in.lengths, len(list))
		}
		if in.lengths == nil || in.lengths[0] != set.distinct+1 || !in.findSupport() {
			continue
		}
		if lists, ok := modular.Reconstruct(modular.NarrowPrimes(c.tk), in.image); ok {
			polys := in.assemble(lists[0])
			return &Sheets{polys[0], polys[1], polys[2 : 2+coordinates], set.distinct, set.degree()}, polys[2+coordinates:]
		}
	}
}

// represent returns the polynomials of one fibre, or nil if its basis is unlike the one learnt.
func (in *covering) represent(f *modular.Field, generators []poly.P) [][]uint64 {
	session := in.set.tape.Replay(in.tk, f)
	basis := Degrevlex(session, generators)
	if session.Failed() {
		return nil
	}
	a := in.set.algebra(f, basis)
	lists := a.represent(in.set.form)
	lists[0] = append(slices.Clip(lists[0]), 1)
	for v := range in.set.form {
		form := make([]int64, v+1)
		form[v] = 1
		lists = append(lists, append(slices.Clip(a.represent(form)[0]), 1))
	}
	return lists
}

// entries returns the coefficients of all the polynomials, as rational functions.
func (in *covering) entries(f *modular.Field) blackBox {
	fibre := in.fibresOver(f)
	return blackBox{in.tk, f, in.bases, func(point []uint64) []uint64 {
		lists := in.represent(f, fibre(point))
		if !slices.EqualFunc(lists, in.lengths, func(list []uint64, n int) bool { return len(list) == n }) {
			return nil
		}
		return slices.Concat(lists...)
	}}
}

// onLine returns the functions' common denominator in s at from + s·(to − from), if n values determine it.
func onLine(b blackBox, from, to []uint64, n int) (numerator, denominator []uint64, ok bool) {
	f, s, points := b.field, &samples{field: b.field}, make([][]uint64, n)
	for k, first := 0, f.Random(); k < n; k++ {
		s.points, points[k] = append(s.points, f.Add(first, uint64(k))), f.Scaled(from, f.Sub(1, f.Add(first, uint64(k))))
		f.AddScaled(points[k], to, s.points[k])
	}
	for _, values := range b.mixed().valuesAt(points) {
		s.values = append(s.values, narrow(values))
	}
	if s.values == nil {
		return nil, nil, false
	}
	return (&interpolation{Family: &Family{tk: b.tk}}).combination(s)
}

// denominatorOf returns a constant multiple of the common denominator.
func (in *covering) denominatorOf(b blackBox) blackBox {
	f, anchor := b.field, b.randomPoint()
	return blackBox{b.tk, f, b.vars, func(point []uint64) []uint64 {
		_, denominator, ok := onLine(b, anchor, point, in.lineLength)
		if !ok || denominator[0] == 0 {
			return nil
		}
		return []uint64{f.Mul(f.Eval(denominator, 1), f.Inv(denominator[0]))}
	}}
}

// numerators returns the entries times the denominator whose first coefficient is 1.
func (in *covering) numerators(f *modular.Field) (blackBox, bool) {
	b := in.entries(f)
	if in.denominator == nil {
		return b, true
	}
	lists := in.denominatorOf(b).coefficients(in.denominator)
	if lists == nil || lists[0][0] == 0 {
		return b, false
	}
	coefficients := f.Scaled(lists[0], f.Inv(lists[0][0]))
	return blackBox{b.tk, f, b.vars, func(point []uint64) []uint64 {
		var scale uint64
		for i, exp := range in.denominator {
			scale = f.Add(scale, f.Mul(coefficients[i], b.monomial(point, exp)))
		}
		if values := b.at(point); values != nil {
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
		b := in.entries(primes.Next())
		if b.at(b.randomPoint()) == nil {
			return false
		}
		if in.support = b.support(n); in.support != nil {
			return true
		}
		if numerator, denominator, ok := onLine(b, b.randomPoint(), b.randomPoint(), n); ok {
			in.lineLength = len(numerator) + len(denominator) + spareFibres
		}
	}
	in.denominator = growingSupport(func() (blackBox, bool) { return in.denominatorOf(in.entries(primes.Next())), true })
	if len(in.denominator) == 1 {
		in.denominator = nil
	}
	in.support = growingSupport(func() (blackBox, bool) { return in.numerators(primes.Next()) })
	return true
}

// growingSupport takes ever more values, each time at a new prime, until they show a support.
func growingSupport(box func() (blackBox, bool)) [][]int32 {
	for n := 8; n <= maxSequence; n *= 2 {
		if b, ok := box(); ok {
			if support := b.support(n); support != nil {
				return support
			}
		}
	}
	task.GiveUp("eliminating the unknowns passes the limit of %d terms", maxSequence/2)
	return nil
}

func (in *covering) image(f *modular.Field) [][]uint64 {
	if b, ok := in.numerators(f); ok {
		if lists := b.coefficients(in.support); lists != nil {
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
