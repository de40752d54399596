package ideal

import (
	"math/big"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Census is the size of a set of solutions, found modulo a random prime.
type Census struct {
	Dimension int
	Degree    *big.Int
	// Distinct counts the points of a finite set without multiplicity, or returns −1 if they are too many to try.
	Distinct func() int
}

// TakeCensus counts the zeros of the generators, or only those in the torus.
func TakeCensus(tk *task.Task, vars int, generators []poly.Q, torus bool) Census {
	recipe := Degrevlex
	if torus {
		recipe = Saturate(poly.Variables(0, vars))
	}
	for {
		f := modular.NarrowPrimes(tk).Next()
		basis, ok := groebner.AtPrime(groebner.NewSession(tk, f), generators, recipe)
		if !ok {
			continue
		}
		dimension, degree := Size(tk, vars, basis)
		return Census{dimension, degree, func() (distinct int) {
			if degree.Cmp(big.NewInt(MaxPoints)) > 0 {
				return -1
			}
			// A random form may take one value at two points, but hardly three forms.
			a := NewQuotient(tk, f, basis)
			for trial := 0; trial < 3 && distinct < a.Degree(); trial++ {
				form := make([]int64, vars)
				for v := range form {
					form[v] = int64(f.Random())
				}
				distinct = max(distinct, len(a.Represent(form)[0]))
			}
			return distinct
		}}
	}
}
