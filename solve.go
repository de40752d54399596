package tropos

import (
	"cmp"
	"context"
	"encoding/json"
	"math"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/numeric/atpoint"
	"github.com/tropos/tropos/internal/numeric/isolated"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/task"
)

const defaultSolveDigits = 15

// SolveOptions are the options of [Solve].
type SolveOptions struct {
	Options
	// Torus leaves out the solutions that have a zero coordinate.
	Torus bool
	// Digits is the number of significant digits of each coordinate. The default is 15.
	Digits int
	// SkipCount leaves out the exact count that otherwise confirms an answer below the root bound. That saves a Gröbner
	// basis modulo a prime, but the answer then rests on the paths' endgames alone, and may miss a component.
	SkipCount bool
	// Checkpoint, if set, is a file in which the work is saved at intervals and on stopping, and from which it goes on.
	Checkpoint string
}

// SolveAnswer is every isolated complex solution of a system.
type SolveAnswer struct {
	Answer
	Solutions []Solution `json:"solutions"`
	// PositiveDimensional says that there are also curves or larger components, whose points are not listed.
	PositiveDimensional bool `json:"positive_dimensional"`
	// Evidence says why a complete answer is: "root bound", "modular count" or "endgames".
	Evidence string `json:"evidence,omitempty"`
	// Paths is the number of paths of the homotopy, and LostPaths how many of them have no known end.
	Paths     int64 `json:"paths"`
	LostPaths int64 `json:"lost_paths"`
}

// Solution is an isolated solution.
type Solution struct {
	// Point holds the real and imaginary part of each coordinate.
	Point        [][2]json.Number `json:"point"`
	Multiplicity int64            `json:"multiplicity"`
	// Certified says that exactly one solution of the whole system is proved to lie there, and that it is simple.
	Certified bool `json:"certified"`
	// Real is proved where the solution is certified.
	Real bool `json:"real"`
}

// Solve returns all isolated complex solutions, the real ones first.
func Solve(ctx context.Context, s *System, options SolveOptions) (*SolveAnswer, error) {
	tk, system, err := s.prepare(ctx, options.Options, read.NoBase|read.Algebraic, func(system *read.System) {
		system.Torus = system.Torus || options.Torus
		if others := slices.Concat(system.Base, system.Params); len(others) > 0 {
			refuse("solve needs numbers as coefficients, but %s is no unknown; puiseux solves in series", others[0])
		}
		if options.Digits < 0 || options.Digits > maxDigits {
			refuse("--digits must lie between 1 and the limit of %d", maxDigits)
		}
	})
	if err != nil {
		return nil, err
	}
	digits := cmp.Or(options.Digits, defaultSolveDigits)
	ctx, stop, err := options.resume(ctx, options.Checkpoint, "solve", system, settings{"digits": digits, "skip-count": options.SkipCount})
	if err != nil {
		return nil, err
	}
	defer stop()
	solver := isolated.New(tk, isolatedProblem(tk, &system, digits, options.SkipCount))
	results := make(chan isolated.Result, 1)
	err = tk.Run(ctx, func() {
		result := solver.Solve()
		if results <- result; result.Evidence == "" {
			task.GiveUp("%s", result.Doubt)
		}
	})
	answer := &SolveAnswer{Solutions: writeSolutions(options.newTask(0), &system, solver.Points(), digits)}
	select {
	case result := <-results:
		answer.PositiveDimensional, answer.Paths, answer.LostPaths = result.Components, int64(result.Paths), int64(result.Lost)
		if err == nil {
			answer.Evidence = string(result.Evidence)
		}
	default:
	}
	if answer.Answer, err = newAnswer(tk, system, err); !hasAnswer(err) {
		return nil, err
	}
	return answer, err
}

// isolatedProblem takes the generator of the coefficients' field as one more unknown.
func isolatedProblem(tk *task.Task, system *read.System, digits int, skipCount bool) isolated.Problem {
	bits := int(float64(max(digits, defaultSolveDigits))*math.Log2(10)) + 10
	p := isolated.Problem{Unknowns: len(system.Unknowns), Equations: system.Polynomials, Torus: system.Torus, Accuracy: bits, SingularAccuracy: bits}
	if system.Field != nil {
		p.Unknowns++
		p.Equations = append(slices.Clip(p.Equations), system.Field.Equation(p.Unknowns))
	}
	p.Hidden, p.SkipCount = atpoint.Height(p.Equations), skipCount
	p.Count = func() isolated.Count { return isolated.Count(ideal.TakeCensus(tk, p.Unknowns, p.Equations, p.Torus)) }
	return p
}

func writeSolutions(tk *task.Task, system *read.System, points []isolated.Point, digits int) []Solution {
	n := len(system.Unknowns)
	if system.Field != nil && len(points) > 0 {
		root := system.Field.Root(tk, uint(points[0].Accuracy+64))
		points = slices.DeleteFunc(points, func(p isolated.Point) bool {
			return root.Sub(p.X[n]).Magnitude() > root.Magnitude()-float64(min(p.Accuracy, points[0].Accuracy)-4)
		})
	}
	type keyed struct {
		Solution
		key []float64
	}
	list := make([]keyed, len(points))
	tk.Parallel(len(points), func(i int) {
		p := points[i]
		s := keyed{Solution{Multiplicity: int64(p.Multiplicity), Certified: p.Certified, Real: p.Real}, []float64{0}}
		looksReal := true
		for _, z := range p.X[:n] {
			if p.Real {
				z = bigcomplex.Complex{Re: z.Re, Im: new(big.Float)}
			}
			parts := significant(z, digits)
			s.Point, looksReal = append(s.Point, [2]json.Number{json.Number(parts[0]), json.Number(parts[1])}), looksReal && parts[1] == "0"
			for _, part := range parts {
				value, _ := json.Number(part).Float64() // out of range it is still in order
				s.key = append(s.key, value)
			}
		}
		// Beside a generator that is not real, the proof says nothing about the unknowns alone.
		if system.Field != nil && p.X[n].Sub(p.X[n].Conjugate()).Magnitude() > p.X[n].Magnitude()-float64(p.Accuracy-4) {
			s.Real = looksReal
		}
		if !s.Real {
			s.key[0] = 1
		}
		list[i] = s
	})
	slices.SortStableFunc(list, func(a, b keyed) int { return slices.Compare(a.key, b.key) })
	solutions := make([]Solution, len(list))
	for i, s := range list {
		solutions[i] = s.Solution
	}
	return solutions
}

// significant writes both parts of z down to the same decimal place, that of the last digit of the larger.
func significant(z bigcomplex.Complex, digits int) (parts [2]string) {
	values, places := [2]*big.Float{z.Re, z.Im}, [2]float64{}
	for i, x := range values {
		// The nudge keeps a power of ten from depending on its rounding error.
		places[i] = math.Floor(bigcomplex.Complex{Re: x, Im: new(big.Float)}.Magnitude()*math.Log10(2) + 1e-9)
	}
	for i, x := range values {
		if own := float64(digits) - max(0, places[1-i]-places[i]); own >= 1 && x.Sign() != 0 {
			parts[i] = x.Text('g', int(own))
		} else {
			parts[i] = "0"
		}
	}
	return parts
}
