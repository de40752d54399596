package puiseux

// When is a series finite? A function on a curve has as many zeros as poles. So if an unknown and a polynomial in T
// differ at all, they do so at an exponent no higher than the number of poles that the two have together.

import (
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/series"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// cheapGap is the gap up to which expanding further is quicker than looking for a better bound.
	cheapGap = 512
	// maxCutDegree is the degree of equations past which a hyperplane makes them too dense to be worth it.
	maxCutDegree = 64
)

// poleBounds bounds, for each curve that is isolated among the zeros of some equations, the points in its fibre over t
// and the poles of each unknown. The bounds are floats because Bézout numbers overflow; such ones are never reached.
type poleBounds struct {
	fibre, poles float64
	degree       func() float64 // bounds both; it costs a Gröbner basis
}

// newPoleBounds starts from Bézout's theorem on the product of the t-line and projective space.
func newPoleBounds(tk *task.Task, equations []poly.Q, torus bool) *poleBounds {
	var degrees []float64
	var baseDegree float64
	for _, p := range equations {
		_, high := p.Range(0)
		baseDegree = max(baseDegree, float64(high))
		degrees = append(degrees, max(1, float64(p.Pick(poly.Variables(1, p.Vars)).Degree())))
	}
	slices.Sort(degrees)
	b := &poleBounds{fibre: 1, degree: sync.OnceValue(func() float64 { return curveDegree(tk, equations, torus) })}
	for _, d := range degrees[max(0, len(degrees)-equations[0].Vars+1):] {
		b.fibre, b.poles = b.fibre*d, b.poles*d+b.fibre*baseDegree
	}
	return b
}

// knowRepresentation takes in a representation whose polynomials have degree at most δ in t: each has at most 2·δ·fibre
// poles on the curve, so a quotient of two has at most twice that.
func (b *poleBounds) knowRepresentation(fibre int64, representation []poly.Q) {
	var baseDegree int32
	for _, p := range representation {
		_, high := p.Range(0)
		baseDegree = max(baseDegree, high)
	}
	b.fibre = float64(fibre)
	b.poles = min(b.poles, 4*b.fibre*float64(baseDegree))
}

// curveDegree counts the points on a random hyperplane, where t is not 0; it is infinite if they are not finite.
func curveDegree(tk *task.Task, equations []poly.Q, torus bool) float64 {
	if slices.ContainsFunc(equations, func(p poly.Q) bool { return p.Degree() > maxCutDegree }) {
		return math.Inf(1)
	}
	vars := equations[0].Vars
	random := func() *big.Rat { return big.NewRat(int64(1+tk.Random()>>2), 1) }
	terms := []poly.Q{poly.Constant(vars, random())}
	for v := range vars {
		terms = append(terms, poly.Scale(ideal.Product(vars, []int{v}), random()))
	}
	units := []int{0}
	if torus {
		units = poly.Variables(0, vars)
	}
	cut := ideal.Inverting(append(slices.Clip(equations), poly.Sum(terms...)), ideal.Product(vars, units))
	dimension, degree := ideal.Size(tk, vars+1, groebner.AtRandomPrime(tk, cut, ideal.Degrevlex))
	if dimension != 0 {
		return math.Inf(1)
	}
	count, _ := degree.Float64()
	return count
}

// isFinite reports whether unknown j has no terms but the known ones, whose exponents are given.
// A false answer means only that more terms are needed.
func (x *expansion) isFinite(j int, s series.Laurent, support []int64) bool {
	var span float64
	if len(support) > 0 {
		if x.isMonomial(j) {
			return true
		}
		span = float64(max(0, support[len(support)-1]) + max(0, -support[0]))
	}
	b, e := x.bounds, float64(x.ramification)
	if float64(s.End) > e*b.poles+b.fibre*span {
		return true
	}
	if x.isExact(j, s) {
		return true
	}
	// A long silence that is still far from the bound.
	silent := s.End - slices.Max(append([]int64{s.First}, support...))
	if len(x.weights)+len(x.numerators) > 1 &&
		silent > cheapGap && e*b.poles+b.fibre*span > 8*float64(silent) {
		return float64(s.End) > e*min(b.poles, b.degree())+min(b.fibre, b.degree())*span
	}
	return false
}

// isMonomial reports whether an equation has unknown j alone: as a binomial in it and t, or without t.
func (g *germ) isMonomial(j int) bool {
	equations := g.equations
	if g.numerators != nil {
		equations = g.represented
	}
	return slices.ContainsFunc(equations, func(p poly.Q) bool {
		alone := p.Select(func(exp []int32) bool { return poly.Total(exp[1:]) == int64(exp[1+j]) })
		low, high := p.Range(1 + j)
		return alone.Len() == p.Len() && low < high && (p.Len() == 2 || p.DegreeIn(0) == 0)
	})
}

// isExact reports whether the variables as they stand solve the equations at a random value of T, and give unknown
// j its value there. Only the germ's own root starts as they do.
func (x *expansion) isExact(j int, s series.Laurent) bool {
	r := &x.root
	at := r.Random()
	values := r.AtPoint(r.Y, at)
	if x.dependence != nil {
		return x.dependence.fixes(j, func(i int) bool { return modular.IsZero(values[i]) })
	}
	if !series.Vanish(values[:len(x.equations)]) {
		return false
	}
	if x.numerators == nil {
		return true
	}
	scaled := func(value []uint64, exponent int64) []uint64 {
		return r.Scaled(value, signedPower(r.Field, at, exponent))
	}
	last := len(values) - 1
	product := r.Times(scaled(r.Value(s.Coefficients, at), s.First), scaled(values[last], x.program.Offset(last)))
	return slices.Equal(product, scaled(values[2+j], x.program.Offset(2+j)))
}

func signedPower(f *modular.Field, x uint64, k int64) uint64 {
	if k < 0 {
		return f.Pow(f.Inv(x), uint64(-k))
	}
	return f.Pow(x, uint64(k))
}
