package read

// The input's algebraic numbers are adjoined one at a time, and each time the field gets one primitive element again.
// A radical means its principal value, so the field carries its generator's value to choose between factors.

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// tower is a number field that grows.
type tower struct {
	*numberfield.Field
	tk       *task.Task
	root     bigcomplex.Complex  // the generator's value, precise enough to tell it from its conjugates
	numbers  []adjoined          // what made it grow
	declared numberfield.Element // the header's generator
	original numberfield.Element // the generator when the tower was copied
	radicals map[string]numberfield.Element
	known    map[*algebraicNumber]numberfield.Element
}

// adjoined is a declared generator, a radical, or another algebraic number.
type adjoined struct {
	declared        string
	radicand, value numberfield.Element
	index           int64
	number          *algebraicNumber
}

// guardBits is the precision that decides whether a number is real, and which of two roots lies further right.
const guardBits = 256

func rationals(tk *task.Task) *tower {
	return &tower{
		Field: numberfield.Rationals(tk), tk: tk, root: bigcomplex.Rat(new(big.Rat), guardBits),
		radicals: map[string]numberfield.Element{}, known: map[*algebraicNumber]numberfield.Element{},
	}
}

// declare returns the field of the root with the greatest real part, and of those the greatest imaginary part.
// That is √2 for a² − 2, and e^(2πi/n) for a cyclotomic polynomial.
func declare(tk *task.Task, name string, minimal intpoly.Poly) *tower {
	t := rationals(tk)
	t.Field = numberfield.New(tk, minimal)
	t.root = slices.MaxFunc(distinctRoots(tk, minimal, guardBits), func(a, b bigcomplex.Complex) int {
		if d := a.Sub(b); negligible(d.Re(), d) {
			return a.Im().Cmp(b.Im())
		}
		return a.Re().Cmp(b.Re())
	})
	t.declared = t.Generator()
	t.numbers = []adjoined{{declared: name, value: t.declared}}
	return t
}

func (t *tower) isDeclared() bool { return len(t.numbers) > 0 && t.numbers[0].declared != "" }

func (t tower) copy(tk *task.Task) *tower {
	t.Field, t.tk, t.numbers, t.radicals = numberfield.New(tk, t.Minimal), tk, slices.Clone(t.numbers), maps.Clone(t.radicals)
	t.original, t.known = t.Generator(), maps.Clone(t.known)
	return &t
}

// negligible reports whether a part of z is rounding.
func negligible(part *big.Float, z bigcomplex.Complex) bool {
	return part.Sign() == 0 || float64(part.MantExp(nil)) < z.Magnitude()-guardBits/2
}

// distinctRoots returns roots whose differences are right to the given bits.
func distinctRoots(tk *task.Task, minimal intpoly.Poly, bits uint) []bigcomplex.Complex {
	if c := minimal.Rats(big.NewInt(1)); len(c) == 2 { // Roots leaves out 0
		return []bigcomplex.Complex{bigcomplex.Rat(new(big.Rat).Quo(c[0], new(big.Rat).Neg(c[1])), bits+64)}
	}
	for precision := bits + 64; ; precision *= 2 {
		roots, apart := bigcomplex.Roots(tk, minimal, precision), true
		for i, z := range roots {
			for _, w := range roots[:i] {
				apart = apart && z.Sub(w).Magnitude() > z.Magnitude()-float64(precision-bits)
			}
		}
		if apart {
			return roots
		}
	}
}

func nearest(roots []bigcomplex.Complex, z bigcomplex.Complex) (best int) {
	for i, w := range roots {
		if w.Sub(z).Magnitude() < roots[best].Sub(z).Magnitude() {
			best = i
		}
	}
	return best
}

// evaluate returns the value of x, which is not 0, at a root of the minimal polynomial, and whether it has the bits asked for.
func evaluate(x numberfield.Element, root bigcomplex.Complex, bits uint) (bigcomplex.Complex, bool) {
	var coefficients []bigcomplex.Complex
	for _, c := range x.Rats() {
		coefficients = append(coefficients, bigcomplex.Rat(c, root.Precision()))
	}
	value, noise := bigcomplex.Evaluate(coefficients, root)
	return value, value.Magnitude() > noise+float64(bits)
}

// value returns that of x, which is not 0, right to the given bits.
func (t *tower) value(x numberfield.Element, bits uint) bigcomplex.Complex {
	if q, rational := x.Rat(); rational {
		return bigcomplex.Rat(q, max(guardBits, 2*bits))
	}
	value, enough := evaluate(x, t.root, bits)
	for !enough {
		roots := bigcomplex.Roots(t.tk, t.Minimal, 2*t.root.Precision())
		t.root = roots[nearest(roots, t.root)]
		value, enough = evaluate(x, t.root, bits)
	}
	return value
}

// argument returns that of x, in (−π, π].
func (t *tower) argument(x numberfield.Element) float64 {
	value := t.value(x, guardBits/2+16)
	part := func(x *big.Float) float64 {
		if negligible(x, value) {
			return 0
		}
		f, _ := new(big.Float).SetMantExp(x, -int(value.Magnitude())).Float64()
		return f
	}
	return math.Atan2(part(value.Im()), part(value.Re()))
}

// radical returns the principal n-th root of x, which is not 0, unless the field would pass its limit.
func (t *tower) radical(x numberfield.Element, n int64) (root numberfield.Element, within bool) {
	key := fmt.Sprint(n, x.Rats())
	if root, known := t.radicals[key]; known {
		return root, true
	}
	if q, rational := x.Rat(); rational && q.Cmp(big.NewRat(1, 1)) == 0 {
		return x, true
	}
	if root, known := t.multipleOfRadical(x, n); known {
		return root, true
	}
	if n*int64(t.Degree()) > maxNormDegree {
		return root, false
	}
	angle := t.argument(x) / float64(n)
	binomial := make(numberfield.Poly, n+1)
	binomial[0], binomial[n] = x.Neg(), numberfield.Integer(1)
	// The roots' arguments are 2π/n apart.
	larger, root := t.withRootOf(binomial, func(larger *tower, root numberfield.Element) bool {
		return math.Abs(larger.argument(root)-angle) <= 1/float64(n)
	})
	switch {
	case larger == nil:
		return root, false
	case larger.Degree() > t.Degree():
		larger.numbers[len(larger.numbers)-1] = adjoined{radicand: larger.Power(root, n), value: root, index: n}
		*t = *larger
	default:
		t.radicals[key] = root
	}
	return root, true
}

// maxNormDegree bounds the polynomials over Q that are factored to find a number in the field.
const maxNormDegree = 4 * MaxFieldDegree

// multipleOfRadical finds the roots that need no factoring: that of a radicand, and for a positive rational one, those
// of its powers times an n-th power.
func (t *tower) multipleOfRadical(x numberfield.Element, n int64) (numberfield.Element, bool) {
	q, rational := x.Rat()
	for _, known := range t.numbers {
		if known.index == n && known.radicand.Sub(x).IsZero() {
			return known.value, true
		}
		r, ok := known.radicand.Rat()
		if !ok || !rational || known.index == 0 || known.index%n != 0 || r.Sign() <= 0 || q.Sign() <= 0 {
			continue
		}
		for k := range n {
			if factor, rest := numberfield.SplitPower(new(big.Rat).Quo(q, poly.RatPower(r, k)), n); rest.Cmp(big.NewRat(1, 1)) == 0 {
				return t.Mul(numberfield.Rational(factor), t.Power(known.value, k*known.index/n)), true
			}
		}
	}
	return x, false
}

// withRootOf returns the smallest extension, which may be the field itself, with a root of p that is the wanted one.
// It returns nil if that passes the limit.
func (t *tower) withRootOf(p numberfield.Poly, wanted func(larger *tower, root numberfield.Element) bool) (*tower, numberfield.Element) {
	factors := t.Factors(p)
	slices.SortStableFunc(factors, func(a, b numberfield.Factor) int { return cmp.Compare(len(a.Poly), len(b.Poly)) })
	for _, f := range factors {
		if f.Poly.Degree()*t.Degree() > MaxFieldDegree {
			break
		}
		for larger, root := range t.extensions(f.Poly) {
			if wanted(larger, root) {
				return larger, root
			}
		}
	}
	return nil, numberfield.Element{}
}

// extensions yields the field with each complex root of an irreducible polynomial adjoined, and that root.
func (t *tower) extensions(p numberfield.Poly) func(yield func(*tower, numberfield.Element) bool) {
	return func(yield func(*tower, numberfield.Element) bool) {
		e := t.Extend(p)
		if p.Degree() == 1 {
			yield(t, e.Root)
			return
		}
		if t.Degree() == 1 && p.Degree() == 2 { // √8 is 2√2
			tidy := numberfield.Tidy(e.Minimal)
			e.Field = numberfield.New(t.tk, tidy.Minimal)
			e.Root = e.Quo(e.Generator().Sub(numberfield.Rational(tidy.Shift)), numberfield.Rational(tidy.Scale))
		}
		larger := rationals(t.tk)
		larger.Field, larger.declared, larger.original = e.Field, e.Embed(t.declared), e.Embed(t.original)
		for _, n := range t.numbers {
			larger.numbers = append(larger.numbers, adjoined{n.declared, e.Embed(n.radicand), e.Embed(n.value), n.index, n.number})
		}
		larger.numbers = append(larger.numbers, adjoined{})
		for _, root := range t.rootsAbove(e) {
			larger.root = root
			if !yield(larger, e.Root) {
				return
			}
		}
	}
}

// rootsAbove returns the values of the extension's generator that give this field's generator its own.
func (t *tower) rootsAbove(e numberfield.Extension) []bigcomplex.Complex {
	if t.Degree() == 1 {
		return distinctRoots(t.tk, e.Minimal, guardBits)
	}
	below := distinctRoots(t.tk, t.Minimal, guardBits)
	own, generator := nearest(below, t.root), e.Embed(t.Generator())
	for bits := uint(guardBits); ; bits *= 2 {
		var above []bigcomplex.Complex
		settled := true
		for _, root := range distinctRoots(t.tk, e.Minimal, bits) {
			value, enough := evaluate(generator, root, below[0].Precision()-guardBits/2)
			settled = settled && enough
			if nearest(below, value) == own {
				above = append(above, root)
			}
		}
		if settled {
			return above
		}
	}
}

func hasGenerator(p poly.Q) bool {
	_, high := p.Range(p.Vars - 1)
	return high > 0
}

// join returns a number times a monomial, whose last exponent is ignored.
func join(exp []int32, x numberfield.Element) poly.Q {
	return poly.Univariate(x.Rats()).Map(len(exp), func(image, power []int32) {
		copy(image, exp)
		image[len(exp)-1] = power[0]
	})
}

// split undoes join, if p, which is not 0, has that form.
func (t *tower) split(p poly.Q) (exp []int32, x numberfield.Element, ok bool) {
	last, coefficients := p.Vars-1, slices.Repeat([]*big.Rat{new(big.Rat)}, t.Degree())
	for i, c := range p.Coefs {
		if !slices.Equal(p.Exp(i)[:last], p.Exps[:last]) {
			return nil, x, false
		}
		coefficients[p.Exp(i)[last]] = c
	}
	if t.Degree() == 1 {
		return append(slices.Clone(p.Exps[:last]), 0), numberfield.Rational(coefficients[0]), true
	}
	return append(slices.Clone(p.Exps[:last]), 0), t.FromRats(coefficients), true
}

// reduce brings the generator's powers below the degree.
func (t *tower) reduce(p poly.Q) poly.Q {
	if t.Degree() == 1 {
		return p
	}
	if _, high := p.Range(p.Vars - 1); int(high) < t.Degree() {
		return p
	}
	return t.substitute(p, t.Generator())
}

// substitute puts x for the last variable.
func (t *tower) substitute(p poly.Q, x numberfield.Element) poly.Q {
	var sum poly.Accumulator
	powers := []numberfield.Element{numberfield.Integer(1)}
	for i, c := range p.Coefs {
		t.tk.Poll()
		k := int(p.Exp(i)[p.Vars-1])
		for len(powers) <= k {
			powers = append(powers, t.Mul(powers[len(powers)-1], x))
		}
		sum.Add(poly.Scale(join(p.Exp(i), powers[k]), c))
	}
	return sum.Total()
}
