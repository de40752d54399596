package puiseux

// One equation over a number field K of high degree, such as that of a branch point. A primitive element of K and a
// root's own field has huge numbers, and the answer does not need it. So Newton polygons run over K for as long as the
// roots need no extension of it, and the step that parts them adjoins a root z only modulo primes.

import (
	"math"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// relativeGerm is the roots head + T^order·(z + …) of an equation at t = T^unit, where z is a root of a polynomial over K.
type relativeGerm struct {
	field   *numberfield.Field
	points  []point // the equation
	head    []monomial
	unit    int64
	order   int64
	level   int64            // the power of T that divides the equation once the head is taken off
	minimal numberfield.Poly // of z, monic; nil if z lies in K, is yet to be found and may be 0
	count   int64            // of the roots
}

// pointsOver returns the terms of a polynomial in t, one unknown and the field's generator.
func pointsOver(k *numberfield.Field, f poly.Q) (points []point) {
	var coordinates [][]*big.Rat
	places := map[[2]int32]int{}
	for i, c := range f.Coefs {
		exp := f.Exp(i)
		if _, seen := places[[2]int32(exp)]; !seen {
			places[[2]int32(exp)], points = len(points), append(points, point{i: int64(exp[1]), j: omega.Vector{int64(exp[0])}})
			coordinates = append(coordinates, slices.Repeat([]*big.Rat{new(big.Rat)}, f.DegreeIn(2)+1))
		}
		coordinates[places[[2]int32(exp)]][exp[2]] = c
	}
	for i := range points {
		points[i].c = k.FromRats(coordinates[i])
	}
	return slices.DeleteFunc(points, func(p point) bool { return p.c.IsZero() })
}

// relativeGerms parts the roots of a squarefree equation. It leaves if roots meet at a point outside K, or ramify twice.
func relativeGerms(tk *task.Task, k *numberfield.Field, f poly.Q) (germs []*relativeGerm) {
	top := newTop(tk, omega.Line(), pointsOver(k, f))
	top.field, top.staysInField = k, true
	if !isSquarefreeOver(tk, k, top) {
		task.Leave(task.NotApplicable, "the equation has a repeated factor")
	}
	parts, _ := top.split(tk)
	for _, s := range parts {
		g := &relativeGerm{field: k, points: top.points, unit: s.over, order: s.last[0], level: s.slope[0] + s.last[0], count: s.over * int64(s.factor.Degree())}
		if s.factor == nil {
			g.unit, g.count, g.order = 1, 1, floorQuotient(s.last[0], s.over)+1
			g.level = s.slope[0] + g.order
		} else {
			spread := make(numberfield.Poly, g.count+1)
			for i, c := range s.factor {
				spread[int64(i)*g.unit] = c
			}
			if g.minimal = spread; g.unit > 1 {
				g.minimal = slices.MinFunc(k.Factors(spread), func(a, b numberfield.Factor) int { return len(a.Poly) - len(b.Poly) }).Poly
			}
		}
		for _, t := range s.head {
			g.head = append(g.head, monomial{t.exponent.Times(g.unit), t.coefficient})
		}
		germs = append(germs, g)
	}
	return germs
}

// isSquarefreeOver is isSquarefree for a cluster's polynomial.
func isSquarefreeOver(tk *task.Task, k *numberfield.Field, c *cluster) (squarefree bool) {
	atLuckyPrime(tk, func(f *modular.Field) bool {
		e, _ := k.Residues(f)
		if e == nil {
			return false
		}
		t, fibre := f.Random(), make([]uint64, int(c.size+1)*e.Degree)
		for _, p := range c.points {
			residue, ok := p.c.Residue(e)
			if !ok {
				return false
			}
			e.AddScaled(e.At(fibre, int(p.i)), residue, f.Pow(t, uint64(p.j[0])))
		}
		var derivative []uint64
		for i := 1; i <= int(c.size); i++ {
			derivative = append(derivative, f.Scaled(e.At(fibre, i), uint64(i))...)
		}
		inverse, ok := e.Inverse(e.At(fibre, int(c.size)))
		if !ok {
			return false
		}
		divisor, ok := e.PolyGCD(e.Multiple(fibre, inverse), derivative)
		squarefree = len(divisor) == e.Degree
		return ok
	})
	return squarefree
}

// separateRelative picks the wanted roots.
func (e expander) separateRelative(germs []*relativeGerm) (out separated) {
	for _, g := range germs {
		count := g.count * int64(g.field.Degree())
		out.solutions += count
		out.wanted = append(out.wanted, e.newPending(count, 1, g.unit, []omega.Vector{g.valuation(e.tk)}, func(b *Branch) { g.fill(e.tk, e.request, b) }))
	}
	return out
}

// valuation is nil for the series 0.
func (g *relativeGerm) valuation(tk *task.Task) omega.Vector {
	switch {
	case len(g.head) > 0:
		return g.head[0].exponent
	case g.minimal != nil:
		return omega.Vector{g.order}
	}
	if shown := g.cut(tk, Request{}).shown; len(shown) > 0 {
		return shown[:1]
	}
	return nil
}

// cut finds the exponents to show.
func (g *relativeGerm) cut(tk *task.Task, request Request) (c cut) {
	var known []int64
	for _, t := range g.head {
		known = append(known, t.exponent[0])
	}
	least, below := len(known), int64(math.MinInt64)
	if g.minimal != nil {
		least++
	}
	if request.Order != nil {
		below = ceiling(new(big.Rat).Mul(request.Order, big.NewRat(g.unit, 1)))
	}
	atLuckyPrime(tk, func(f *modular.Field) bool {
		for n := 4; ; n *= 2 {
			x := g.expand(tk, f, n)
			if x == nil {
				return false
			}
			support := slices.Clone(known)
			for k := range n {
				if !modular.IsZero(x.coefficient(k)) {
					support = append(support, g.order+int64(k))
				}
			}
			count, _ := slices.BinarySearch(support, below)
			if count = max(count, request.Terms, least, 1); count < len(support) {
				c = cut{shown: support[:count], next: support[count]}
				return true
			}
			if c = (cut{shown: support, whole: true}); x.isWhole() {
				return true
			}
		}
	})
	return c
}

// fill gives a branch its field and series.
func (g *relativeGerm) fill(tk *task.Task, request Request, b *Branch) {
	c, degree := g.cut(tk, request), g.field.Degree()
	padded := func(x numberfield.Element) []*big.Rat {
		rats := x.Rats()
		return append(rats, slices.Repeat([]*big.Rat{new(big.Rat)}, degree-len(rats))...)
	}
	var coefficients [][]*big.Rat
	for _, t := range g.head {
		coefficients = append(coefficients, padded(t.coefficient))
	}
	if tail := c.shown[len(g.head):]; len(tail) > 0 {
		coefficients = append(coefficients, modular.MustReconstruct(modular.FourierPrimes(tk), func(f *modular.Field) (lists [][]uint64) {
			x := g.expand(tk, f, int(tail[len(tail)-1]-g.order)+1)
			for i := 0; x != nil && i < len(tail); i++ {
				lists = append(lists, x.coefficient(int(tail[i]-g.order)))
			}
			return lists
		})...)
	}
	if b.Ground = g.field.Minimal; g.minimal.Degree() > 1 {
		var list []*big.Rat
		for _, x := range g.minimal {
			list = append(list, padded(x)...)
		}
		b.Minimal = intpoly.FromRats(list[:len(list)-degree+1])
	}
	b.Series = make([]Series, 1)
	for i, k := range c.shown {
		b.Series[0].Terms = append(b.Series[0].Terms, Term{coefficients[i], b.exponent(omega.Vector{k})})
	}
	if !c.whole {
		b.Series[0].Error = b.exponent(omega.Vector{c.next})
	}
}

// atRootOfGround returns a prime at which θ is a residue, with the branch there as one over the rationals.
func (b Branch) atRootOfGround(tk *task.Task) (*modular.Field, Branch) {
	// As in isCritical, this is a search and not bad luck.
	for primes := modular.FourierPrimes(tk); ; {
		tk.Poll()
		f := primes.Next()
		theta, ok := f.SomeRoot(b.Ground.Residue(f))
		if !ok {
			continue
		}
		at := func(list []*big.Rat) (values []uint64) {
			reduced, reducible := residues(f, list)
			ok = ok && reducible
			for x := range slices.Chunk(reduced, b.groundDegree()) {
				values = append(values, f.Eval(x, theta))
			}
			return values
		}
		whole := func(values []uint64) []*big.Rat { return intpoly.FromResidues(values).Rats(big.NewInt(1)) }
		image, y := b, Series{Error: b.Series[0].Error}
		if image.Ground = nil; b.Minimal != nil {
			image.Minimal = intpoly.FromResidues(at(b.Minimal.Rats(big.NewInt(1))))
			ok = ok && f.Int(b.Minimal.Lead()) != 0
		}
		for _, t := range b.Series[0].Terms {
			coefficient := append(whole(at(t.Coefficient)), slices.Repeat([]*big.Rat{new(big.Rat)}, len(t.Coefficient))...)
			y.Terms = append(y.Terms, Term{coefficient[:max(1, image.Minimal.Degree())], t.Exponent})
		}
		generator := append(whole([]uint64{theta}), slices.Repeat([]*big.Rat{new(big.Rat)}, max(0, image.Minimal.Degree()-1))...)
		if image.Series = []Series{y, {Terms: []Term{{generator, Exponent{new(big.Rat)}}}}}; ok && theta != 0 {
			return f, image
		}
	}
}
