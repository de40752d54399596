package bigcomplex

// All roots at once by the Ehrlich–Aberth iteration, started on the circles that the Newton polygon gives:
// Bini, "Numerical computation of polynomial zeros by means of Aberth's method".

import (
	"math"
	"math/big"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/polygon"
	"github.com/tropos/tropos/internal/run/task"
)

// Roots returns the roots of a squarefree polynomial that has no root 0, each right to the given bits.
// A disc of radius n·|p/p′| holds a root, so it works until those discs are small and disjoint.
func Roots(tk *task.Task, p intpoly.Poly, precision uint) []Complex {
	return RootsOf(tk, func(bits uint) []Complex { return Coefficients(p, bits) }, precision)
}

// RootsOf is Roots for complex coefficients, which p gives right to any number of bits.
func RootsOf(tk *task.Task, p func(bits uint) []Complex, precision uint) []Complex {
	roots := startingPoints(p(64))
	for working := uint(64); ; working *= 2 {
		coefficients := p(working)
		a := aberth{tk, coefficients, derivative(coefficients), roots}
		for i, z := range roots {
			roots[i] = z.WithPrecision(working)
		}
		if a.iterate(); working > precision && a.isolated(precision) {
			break
		}
	}
	for i, z := range roots {
		roots[i] = z.WithPrecision(precision)
	}
	return roots
}

func derivative(p []Complex) []Complex {
	out := make([]Complex, len(p)-1)
	for i, c := range p[1:] {
		out[i] = c.Mul(Rat(big.NewRat(int64(i+1), 1), 64))
	}
	return out
}

// Refine returns a root of p right to the given bits, by Newton's iteration from a value that is far nearer to it than
// to any other.
func Refine(tk *task.Task, p intpoly.Poly, z Complex, precision uint) Complex {
	for working := precision + 64; ; {
		tk.Poll()
		coefficients := Coefficients(p, working)
		z = z.WithPrecision(working)
		value, noise := Evaluate(coefficients, z)
		slope, slopeNoise := Evaluate(derivative(coefficients), z)
		allowed := z.Magnitude() + slope.Magnitude() - float64(precision) - 2
		switch {
		case noise > allowed || slopeNoise > slope.Magnitude()-16:
			working *= 2
		case value.Magnitude() <= allowed:
			return z.WithPrecision(precision)
		default:
			z = z.Sub(value.Quo(slope))
		}
	}
}

// Coefficients rounds those of p.
func Coefficients(p intpoly.Poly, precision uint) []Complex {
	out := make([]Complex, len(p))
	for i, c := range p {
		out[i] = New(new(big.Float).SetInt(c), new(big.Float), precision)
	}
	return out
}

func startingPoints(p []Complex) []Complex {
	var points []Complex
	var sizes [][2]float64
	for i, c := range p {
		if !c.IsZero() {
			sizes = append(sizes, [2]float64{float64(i), -c.Magnitude()})
		}
	}
	vertices := polygon.Lower(sizes, polygon.TurnsLeft)
	for i := 1; i < len(vertices); i++ {
		from, to := vertices[i-1], vertices[i]
		width := to[0] - from[0]
		for k := range int(width) {
			// The offsets keep the points off every symmetry of the polynomial.
			points = append(points, polar((to[1]-from[1])/width, 2*math.Pi*float64(k)/width+0.7+from[0]))
		}
	}
	return points
}

type aberth struct {
	tk            *task.Task
	p, derivative []Complex
	roots         []Complex
}

// iterate moves each root until the polynomial's value there is lost in rounding.
func (a aberth) iterate() {
	const rounds = 200
	words := int64(a.p[0].Precision() / 64)
	cost := int64(len(a.p)) * (2000 + 2*words*words)
	settled := make([]bool, len(a.roots))
	for round, moving := 0, true; moving && round < rounds; round++ {
		moving = false
		for i, z := range a.roots {
			if settled[i] {
				continue
			}
			a.tk.Spend(cost)
			value, noise := Evaluate(a.p, z)
			if settled[i] = value.Magnitude() <= noise; settled[i] {
				continue
			}
			repulsion := withBits(64)
			for _, w := range a.roots {
				if difference := z.Sub(w); !difference.IsZero() {
					repulsion = repulsion.Add(difference.WithPrecision(64).Inverse())
				}
			}
			slope, _ := Evaluate(a.derivative, z)
			if slope = slope.Sub(value.Mul(repulsion)); !slope.IsZero() {
				a.roots[i], moving = z.Sub(value.Quo(slope)), true
			}
		}
	}
}

func (a aberth) isolated(precision uint) bool {
	radii := make([]float64, len(a.roots))
	for i, z := range a.roots {
		value, noise := Evaluate(a.p, z)
		slope, slopeNoise := Evaluate(a.derivative, z)
		radii[i] = math.Log2(float64(len(a.roots))) + max(value.Magnitude(), noise) - slope.Magnitude() + 2
		if slope.Magnitude() < slopeNoise+1 || radii[i] > z.Magnitude()-float64(precision) {
			return false
		}
		for j, w := range a.roots[:i] {
			if z.Sub(w).Magnitude() < max(radii[i], radii[j])+2 {
				return false
			}
		}
	}
	return true
}

// UnitRoot returns e^(2πi/n) to the given bits, by Newton's iteration.
func UnitRoot(n int64, precision uint) Complex {
	z := polar(0, 2*math.Pi/float64(n))
	for known := uint(48); known < precision+64; known = 2*known - 24 {
		z = z.WithPrecision(2 * known)
		power := z.Power(n)
		z = z.Sub(z.Mul(power.Sub(Rat(big.NewRat(1, 1), 64))).Quo(power.Mul(Rat(big.NewRat(n, 1), 64))))
	}
	return z.WithPrecision(precision)
}
