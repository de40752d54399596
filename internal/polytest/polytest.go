// Package polytest makes polynomials for tests.
package polytest

import (
	"math/big"
	"math/rand/v2"
	"strings"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Parse reads polynomials in the comma-separated names.
func Parse(names string, polynomials ...string) []poly.Q {
	text := "unknowns: " + names + "\n" + strings.Join(polynomials, ";\n")
	return read.Read(task.New(1, 0), strings.NewReader(text), read.Roles{}).Assign(read.NoBase).Polynomials
}

// Format writes polynomials in the comma-separated names, with commas between them.
func Format(names string, polys []poly.Q) string {
	texts := make([]string, len(polys))
	for i, p := range polys {
		texts[i] = poly.Format(p, strings.Split(strings.ReplaceAll(names, " ", ""), ","))
	}
	return strings.Join(texts, ", ")
}

// Random returns a polynomial other than 0 with small coefficients, and at most the given terms and degree.
func Random(rng *rand.Rand, vars, terms, degree int) poly.Q {
	for {
		p := poly.Q{Vars: vars}
		for range terms {
			exp := make([]int32, vars)
			for range rng.IntN(degree + 1) {
				exp[rng.IntN(vars)]++
			}
			p.Append(exp, big.NewRat(rng.Int64N(19)-9, 1))
		}
		if p = poly.Collect(p); p.Len() > 0 {
			return p
		}
	}
}

// Cyclic returns the system of cyclic n-roots.
func Cyclic(n int) []poly.Q {
	system := make([]poly.Q, n)
	for k := 1; k < n; k++ {
		system[k-1].Vars = n
		for start := range n {
			exp := make([]int32, n)
			for i := range k {
				exp[(start+i)%n] = 1
			}
			system[k-1].Append(exp, big.NewRat(1, 1))
		}
	}
	all := make([]int32, n)
	for v := range all {
		all[v] = 1
	}
	system[n-1] = poly.Binomial(all, big.NewRat(1, 1))
	return system
}

// RandomFamily returns polynomials in unknowns and then parameters. Their coefficients are constants, or so simple in
// the parameters that small integer points often make them vanish.
func RandomFamily(rng *rand.Rand, unknowns, params, equations, terms, degree int) (family []poly.Q) {
	vars := unknowns + params
	for len(family) < equations {
		p := poly.Q{Vars: vars}
		for range terms {
			exp := make([]int32, vars)
			for range rng.IntN(degree + 1) {
				exp[rng.IntN(unknowns)]++
			}
			if rng.IntN(3) > 0 {
				p.Append(exp, big.NewRat(1-2*rng.Int64N(2), 1))
			}
			if rng.IntN(2) > 0 {
				exp[unknowns+rng.IntN(params)]++
				p.Append(exp, big.NewRat(1, 1))
			}
		}
		if p = poly.Collect(p); len(p.Coefficients(poly.Variables(0, unknowns)...)) > 1 {
			family = append(family, p)
		}
	}
	return family
}
