package ptolemy

// The image of the strata in the plane of the eigenvalues is at most a curve, whatever their dimension: Cooper, Culler,
// Gillet, Long and Shalen, "Plane curves associated to character varieties of 3-manifolds". Its coordinates here are x,
// which is M or M², and y = L. A slice at one x has all factors that have y, and the others are cyclotomic. They are found by
// slices at roots of unity, or by a slice at one y.

import (
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
)

// part is the factors that a stratum has and no earlier one.
type part struct {
	stratum  stratum
	slicer   *curve.Slicer // in x
	shear    int32         // the equation is in x and y/x^shear
	equation [][]uint64
}

// image is the curve modulo one prime.
type image struct {
	f        *modular.Field
	squared  bool // x is M²
	abelian  bool // y − 1 is left out
	parts    []*part
	vertical []uint64 // the factor without y
}

// known returns the polynomial of the values of y that are left out from the start.
func (im *image) known(f *modular.Field) []uint64 {
	if im.abelian {
		return []uint64{f.P - 1, 1}
	}
	return []uint64{1}
}

func (p *part) exponents() []int32 {
	exp := make([]int32, p.stratum.unknowns)
	exp[meridian], exp[longitude] = -p.shear, 1
	return exp
}

// add takes the strata in turn. If watching, it also finds their factors without y.
func (im *image) add(tk *task.Task, strata []stratum, watching bool, grown func()) {
	choices, f := tk.Choices("slices"), im.f
	x, seen := randomValue(choices), im.known(f)
	for i, s := range strata {
		tk.Report("strata", i, len(strata))
		s = s.shortened(longitude).shortened(meridian)
		slicer := curve.NewSlicer(tk, s.unknowns, s.onTorus(tk, choices), meridian, x)
		var slice *curve.Slice
		if watching {
			slice = slicer.Watching(f)
			im.addVertical(slice.Verticals(longitude))
		} else {
			slice = slicer.At(f)
		}
		slice.Avoid(longitude, seen)
		if values := slice.Values(longitude); len(values) > 1 {
			p := &part{stratum: s, slicer: slicer, shear: slice.Slope(longitude)}
			p.equation = slice.Equation(p.exponents())
			im.parts, seen = append(im.parts, p), f.Product(seen, values)
			tk.Explain("stratum %d of %d has factors of the degree %d in L", i+1, len(strata), len(values)-1)
			grown()
		}
	}
}

func (im *image) addVertical(lines []uint64) {
	im.vertical = im.f.Monic(im.f.SquarefreePart(im.f.Product(im.vertical, lines)))
}

// addBySlicesInY takes the values of x that a stratum has at one y, and that no part accounts for. They must be roots of
// unity, so a factor that the slices in x had lost would show.
func (im *image) addBySlicesInY(tk *task.Task, strata []stratum) {
	choices, f, shear := tk.Choices("slices in L"), im.f, int32(0)
	if len(im.parts) > 0 {
		shear = im.parts[0].shear
	}
	for _, s := range strata {
		y := randomValue(choices)
		s = s.rescaled(meridian, []int32{longitude: shear}).shortened(meridian)
		rest := curve.NewSlicer(tk, s.unknowns, s.onTorus(tk, choices), longitude, y).At(f).Values(meridian)
		for _, p := range append(slices.Clip(im.parts), im.abelianPart()) {
			rest = f.Quo(rest, f.GCD(rest, p.on(f, shear, f.Int64(y))))
		}
		for _, lines := range curve.Cyclotomic(f, rest) {
			im.addVertical(lines)
			rest = f.Quo(rest, lines)
		}
		if len(rest) > 1 {
			task.Leave(task.Contradicted, "a slice in L has points on no factor")
		}
	}
}

// abelianPart returns what is left out.
func (im *image) abelianPart() *part {
	p := new(part)
	for _, c := range im.known(im.f) {
		p.equation = append(p.equation, []uint64{c})
	}
	return p
}

// on returns the part's equation where y/x^shear has a value, times a power of x.
func (p *part) on(f *modular.Field, shear int32, value uint64) (sum []uint64) {
	step, power := int(shear-p.shear), uint64(1)
	for j, coefficients := range p.equation {
		shifted := append(make([]uint64, step*j+max(0, -step)*len(p.equation)), coefficients...)
		sum, power = f.Difference(sum, f.Scaled(shifted, power)), f.Mul(power, value)
	}
	return sum
}

// at returns the part's equation at a value of x, as a polynomial in y.
func (p *part) at(f *modular.Field, x uint64) (row []uint64) {
	for j, coefficients := range p.equation {
		row = append(row, f.Mul(f.Eval(coefficients, x), modular.Monomial(f, []uint64{x}, []int32{-p.shear * int32(j)})))
	}
	return row
}

// polynomial returns the part's equation in x and y, given its coefficients in the order of the first prime's.
func (p *part) polynomial(coefficients []*big.Rat) poly.Q {
	out := poly.Q{Vars: 2}
	for j, row := range p.equation {
		for i, c := range coefficients[:len(row)] {
			if c.Sign() != 0 {
				out.Append([]int32{int32(i) - p.shear*int32(j), int32(j)}, c)
			}
		}
		coefficients = coefficients[len(row):]
	}
	return poly.Collect(out.Strip(meridian))
}

// balanced returns the residues nearest to 0.
func (im *image) balanced(residues []uint64) []*big.Rat {
	out := make([]*big.Rat, len(residues))
	for i, c := range residues {
		out[i] = big.NewRat(int64((c+im.f.P/2)%im.f.P)-int64(im.f.P/2), 1)
	}
	return out
}

// inEigenvalues returns the factors in M and L that have these coefficients, with the one without L.
func (im *image) inEigenvalues(coefficients [][]*big.Rat) (factors []poly.Q) {
	for i, p := range im.parts {
		factors = append(factors, p.polynomial(coefficients[i]))
	}
	if len(im.vertical) > 1 {
		factors = append(factors, (&part{equation: [][]uint64{im.vertical}}).polynomial(im.balanced(im.vertical)))
	}
	if !im.squared {
		return factors
	}
	return poly.Each(factors, func(f poly.Q) poly.Q {
		return poly.Collect(f.Map(2, func(image, exp []int32) { image[0], image[1] = 2*exp[0], exp[1] }))
	})
}

// residues returns polynomials with the factors' monomials.
func (im *image) residues() []poly.Q {
	var coefficients [][]*big.Rat
	for _, p := range im.parts {
		coefficients = append(coefficients, im.balanced(slices.Concat(p.equation...)))
	}
	return im.inEigenvalues(coefficients)
}

// overRationals takes further primes, at which only the slices in x of the strata with a part are needed.
func (im *image) overRationals(tk *task.Task) []poly.Q {
	if len(im.parts) == 0 {
		return im.inEigenvalues(nil)
	}
	var primes atomic.Int64
	coefficients, ok := modular.Reconstruct(modular.NarrowPrimes(tk), func(f *modular.Field) (lists [][]uint64) {
		tk.Report("primes", int(primes.Add(1)), 0)
		if tk.Try(func() { lists = im.again(f) }) != nil {
			return nil
		}
		return lists
	})
	if !ok {
		task.Leave(task.Unlucky, "other primes do not give the first one's monomials")
	}
	return poly.Each(im.inEigenvalues(coefficients), poly.Normal)
}

func (im *image) again(f *modular.Field) (lists [][]uint64) {
	seen := im.known(f)
	for _, p := range im.parts {
		slice := p.slicer.At(f)
		slice.Avoid(longitude, seen)
		seen = f.Product(seen, slice.Values(longitude))
		equation := slice.Equation(p.exponents())
		if !slices.EqualFunc(equation, p.equation, func(a, b []uint64) bool { return len(a) == len(b) }) {
			return nil
		}
		lists = append(lists, slices.Concat(equation...))
	}
	return lists
}
