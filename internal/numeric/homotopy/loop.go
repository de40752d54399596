package homotopy

// If a path closes after w turns of t, and x has turned W times, then x/u^W is a function of u = t^(1/w). Its mean over
// the circle is the leading coefficient if it has no singularity inside: Morgan, Sommese and Wampler, "Computing
// singular solutions to nonlinear analytic systems". Then it has no negative Fourier coefficient, which is tested.

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/tropos/tropos/internal/arith/multifloat"
)

// guess is the valuation winding/turns, which a loop holds to for some laps, while y stays within leeway of its line.
type guess struct {
	turns   int64
	winding []int64
	laps    int
	leeway  float64
}

// maxLeeway is below π, so that a path that closes within it has the guessed winding numbers.
const maxLeeway = 1.5

// loop goes round t = 0 in laps of the guessed turns, with samples on each, until the path closes, and comes back to where
// it began. The End has the accuracy that the loop showed, at most a little above goal. It is false if the path is lost.
func (t *Tracker) loop(g guess, samples, goal int) (End, bool) {
	start, step, curvature := t.Point(), t.step, t.curvature
	var end End
	if bits := goal + 24; bits <= multifloat.QuadBits {
		end = (&circle[multifloat.Quad]{t: t, goal: goal}).run(g, samples)
	} else {
		end = (&circle[multifloat.Wide]{t: t, like: multifloat.NewWide(bits), goal: goal}).run(g, samples)
	}
	if end.Last = start; end.Accuracy >= goal {
		copy(t.y, start.Log)
		return end, true
	}
	budget := t.budget
	ok := budget > 0 && t.Start(start, step, FirstAccuracy-6, t.care)
	t.budget, t.curvature = budget, curvature
	return end, ok
}

type circle[T multifloat.Number[T]] struct {
	t    *Tracker
	like T
	goal int
	// x and dy/ds at each sample.
	points, tangents [][]T
}

// sample returns the tracker's x and t, and its tangent.
func (c *circle[T]) sample() (point, tangent []T) {
	switch f := c.t.fine.(type) {
	case nil:
		point, tangent = make([]T, len(c.t.y)), make([]T, len(c.t.tangent))
		for k, y := range c.t.y {
			point[k] = multifloat.Exp(c.like, y)
		}
		for k, slope := range c.t.tangent {
			tangent[k] = c.like.From(slope, 0)
		}
		return point, tangent
	case *fine[T]:
		if f.bits() == c.like.Bits() {
			return slices.Clone(f.x), slices.Clone(f.tangent)
		}
	}
	x, slopes := c.t.fine.export()
	return multifloat.FromBigs(c.like, x), multifloat.FromBigs(c.like, slopes)
}

func (c *circle[T]) run(g guess, samples int) End {
	t, n, accuracy, turns, winding := c.t, c.t.h.n, c.goal+3, g.turns, g.winding
	if !t.polish(accuracy) {
		return End{}
	}
	start := slices.Clone(t.y)
	point, tangent := c.sample()
	parameter, rotation := point[n], multifloat.Power(multifloat.UnitRoot(c.like, int64(samples)), turns)
	landed := func() {
		if t.fine != nil {
			t.fine.setParameter(parameter.Big())
		}
	}
	for lap := 1; lap <= g.laps; lap++ {
		for range samples {
			c.points, c.tangents = append(c.points, point), append(c.tangents, tangent)
			angle := 2 * math.Pi * float64(len(c.points)) / float64(samples)
			parameter = parameter.Mul(rotation)
			if t.budget += 8 + int(40*turns)/samples; !t.moveTo(start[n]+complex(0, angle*float64(turns)), accuracy, landed) {
				return End{}
			}
			for k, w := range winding {
				if cmplx.Abs(t.y[k]-start[k]-complex(0, angle*float64(w))) > g.leeway {
					return End{}
				}
			}
			point, tangent = c.sample()
		}
		if c.closes(point) {
			end := End{Outcome: Series, Turns: turns * int64(lap), samples: len(c.points)}
			for _, w := range winding {
				end.Winding = append(end.Winding, w*int64(lap))
			}
			c.analyse(&end, start[n])
			return end
		}
	}
	return End{}
}

func (c *circle[T]) closes(point []T) bool {
	for k, x := range c.points[0][:c.t.h.n] {
		if multifloat.Size(point[k].Sub(x))-multifloat.Size(x) > -float64(c.goal) {
			return false
		}
	}
	return true
}

// analyse finds the leading coefficients and their accuracy. With N samples the frequencies f and f − N look alike,
// but not in the derivative, so comparing the two transforms measures all that is not among the frequencies 0 to N − 1.
func (c *circle[T]) analyse(end *End, s complex128) {
	count, zero := int64(len(c.points)), c.like.From(0, 0)
	number := func(k int64) T { return c.like.From(complex(float64(k), 0), 0) }
	roots, root := []T{number(1)}, multifloat.UnitRoot(c.like, count)
	for range count - 1 {
		roots = append(roots, roots[len(roots)-1].Mul(root))
	}
	unwind := func(j int, frequency int64) T { return roots[(count-frequency%count)%count*int64(j)%count] }
	// One combination of the coordinates stands for all.
	signals := multifloat.Zeros(c.like, 2, int(count))
	values, derivatives, turns := signals[0], signals[1], number(end.Turns)
	for k, w := range end.Winding {
		sum, weight := zero, c.points[0][k].Inverse().Mul(c.like.From(probe(k), 0))
		for j, point := range c.points {
			z := point[k].Mul(unwind(j, w))
			sum, z = sum.Add(z), z.Mul(weight)
			values[j], derivatives[j] = values[j].Add(z), derivatives[j].Add(z.Mul(c.tangents[j][k].Mul(turns).Sub(number(w))))
		}
		scale := multifloat.Exp(c.like, -s*complex(float64(w)/float64(end.Turns), 0))
		end.Leading = append(end.Leading, sum.Mul(number(count).Inverse()).Mul(scale).Big())
	}
	worst := math.Inf(-1)
	for f := range count {
		// Of many frequencies, only the lowest poles in u and in t are looked for.
		if pole := count - f; f > 0 && pole > 32 && (pole%end.Turns != 0 || pole > 8*end.Turns) {
			continue
		}
		c.t.tk.Spend(2 * count * multifloat.Cost(c.like.Bits()))
		value, derivative := zero, zero
		for j := range values {
			value, derivative = value.Add(values[j].Mul(unwind(j, f))), derivative.Add(derivatives[j].Mul(unwind(j, f)))
		}
		worst = max(worst, multifloat.Size(derivative.Sub(value.Mul(number(f)))))
	}
	end.Accuracy = int(max(0, min(2*math.Log2(float64(count))-worst, float64(c.goal+4))))
}
