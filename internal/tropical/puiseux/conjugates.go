package puiseux

import (
	"math"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/run/task"
)

// maxConjugates bounds the solutions of a branch that are written in decimals; they are compared in pairs.
const maxConjugates = 4096

// Conjugate is one solution of a branch.
type Conjugate struct {
	Coefficients [][]bigcomplex.Complex // of each term of each series
	// Real says that the solution is real for a positive base variable. Left says so for a negative one, whose roots
	// are the principal ones.
	Real, Left bool
}

// conjugates returns the branch's solutions, the real ones first, and the bits to which they are right, which are at
// least those asked for.
//
// The number of distinct solutions is known exactly. So once the approximations fall into that many classes, no two
// solutions share a class, and one that agrees with its complex conjugate is real.
func (b Branch) conjugates(tk *task.Task, accuracy uint, theta Embedding) ([]Conjugate, uint) {
	solutions := b.Solutions / int64(b.groundDegree())
	if solutions > maxConjugates {
		task.GiveUp("a branch's %d solutions pass the limit of %d for decimals", solutions, maxConjugates)
	}
	for ; ; accuracy *= 2 {
		tk.Reserve(float64(solutions) * float64(b.terms()) * float64(accuracy/2+200))
		conjugates := b.approximate(tk, accuracy, theta)
		if int64(len(conjugates)) != solutions {
			continue
		}
		for i, c := range conjugates {
			conjugates[i].Real, conjugates[i].Left = c.isReal(accuracy), b.leftwards(c).isReal(accuracy)
		}
		slices.SortStableFunc(conjugates, func(c, d Conjugate) int { return c.compare(d, accuracy) })
		return conjugates, accuracy
	}
}

// leftwards returns the coefficients of the powers of −t. Those are solutions too, of a real system if c's is.
func (b Branch) leftwards(c Conjugate) Conjugate {
	var unit *bigcomplex.Complex
	turn := 2 * b.Denominators[0]
	return c.each(func(j, i int, z bigcomplex.Complex) bigcomplex.Complex {
		if unit == nil {
			unit = new(bigcomplex.UnitRoot(turn, z.Precision()+64))
		}
		return z.Mul(unit.Power((b.vector(b.Series[j].Terms[i].Exponent)[0]%turn + turn) % turn))
	})
}

func (b Branch) terms() (count int) {
	for _, s := range b.Series {
		count += len(s.Terms)
	}
	return count
}

// approximate returns one conjugate of each class, or nil if the coefficients cancel too much for this accuracy.
func (b Branch) approximate(tk *task.Task, accuracy uint, theta Embedding) []Conjugate {
	precision := 2 * accuracy
	roots := []bigcomplex.Complex{bigcomplex.Rat(big.NewRat(1, 1), precision)}
	if b.Minimal != nil {
		minimal := b.Minimal.Rats(big.NewInt(1))
		roots = bigcomplex.RootsOf(tk, func(bits uint) []bigcomplex.Complex { return theta.values(minimal, b.groundDegree(), bits) }, precision)
	}
	unit := bigcomplex.UnitRoot(b.Ramification, precision)
	var found []Conjugate
	for _, root := range roots {
		c, ok := b.at(tk, theta, root, accuracy)
		if !ok {
			return nil
		}
		// The orbit under turning the root of each base variable. Its errors add up to less than the spare precision.
		for pending := []Conjugate{c}; len(pending) > 0; pending = pending[1:] {
			tk.Poll()
			if slices.ContainsFunc(found, func(d Conjugate) bool { return pending[0].agrees(d, accuracy) }) {
				continue
			}
			found = append(found, pending[0])
			for base := range b.Denominators {
				pending = append(pending, pending[0].each(func(j, i int, z bigcomplex.Complex) bigcomplex.Complex {
					k := b.vector(b.Series[j].Terms[i].Exponent)[base] % b.Ramification
					return z.Mul(unit.Power((k + b.Ramification) % b.Ramification))
				}))
			}
		}
	}
	return found
}

// at returns the branch at one root of its field's polynomial, if every coefficient there has the accuracy.
func (b Branch) at(tk *task.Task, theta Embedding, root bigcomplex.Complex, accuracy uint) (Conjugate, bool) {
	c := Conjugate{Coefficients: make([][]bigcomplex.Complex, len(b.Series))}
	for j, s := range b.Series {
		for _, t := range s.Terms {
			tk.Poll()
			value, noise := bigcomplex.Evaluate(theta.values(t.Coefficient, b.groundDegree(), root.Precision()), root)
			if noise > value.Magnitude()-float64(accuracy) {
				return c, false
			}
			c.Coefficients[j] = append(c.Coefficients[j], value)
		}
	}
	return c, true
}

func (c Conjugate) each(change func(series, term int, z bigcomplex.Complex) bigcomplex.Complex) Conjugate {
	out := Conjugate{Coefficients: make([][]bigcomplex.Complex, len(c.Coefficients))}
	for j, series := range c.Coefficients {
		for i, z := range series {
			out.Coefficients[j] = append(out.Coefficients[j], change(j, i, z))
		}
	}
	return out
}

// difference returns the first difference of coefficients that is more than error, if there is one.
func (c Conjugate) difference(d Conjugate, accuracy uint) (bigcomplex.Complex, bool) {
	for j, series := range c.Coefficients {
		for i, z := range series {
			if difference := z.Sub(d.Coefficients[j][i]); difference.Magnitude() > z.Magnitude()-float64(accuracy)+8 {
				return difference, true
			}
		}
	}
	return bigcomplex.Complex{}, false
}

func (c Conjugate) agrees(d Conjugate, accuracy uint) bool {
	_, differ := c.difference(d, accuracy)
	return !differ
}

func (c Conjugate) isReal(accuracy uint) bool {
	return c.agrees(c.each(func(_, _ int, z bigcomplex.Complex) bigcomplex.Complex { return z.Conjugate() }), accuracy)
}

// compare puts real solutions first, then greater real parts, then greater imaginary ones.
func (c Conjugate) compare(d Conjugate, accuracy uint) int {
	difference, differ := c.difference(d, accuracy)
	switch {
	case c.Real && !d.Real:
		return -1
	case d.Real && !c.Real:
		return 1
	case !differ:
		return 0
	}
	realPart := bigcomplex.New(difference.Re(), new(big.Float), 64)
	if realPart.Magnitude() > difference.Magnitude()-math.Sqrt(float64(accuracy)) {
		return -difference.Re().Sign()
	}
	return -difference.Im().Sign()
}
