package tropos_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

func TestFactorsAgreeWithSingular(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(4, 4)), task.New(1, 0)
	var scripts []string
	for trial := range trials(100) {
		vars := 1 + trial%5
		names := strings.Join([]string{"v", "w", "x", "y", "z"}[:vars], ", ")
		p := polytest.Random(rng, vars, 4, 3)
		for range rng.IntN(4) {
			p = poly.Mul(tk, p, poly.Power(tk, polytest.Random(rng, vars, 2+rng.IntN(4), 4), 1+rng.Int64N(5)/4))
		}
		product, count := "1", 0
		for _, power := range factor.Multivariate(tk, p) {
			product += fmt.Sprintf("*(%s)^%d", polytest.Format(names, []poly.Q{power.Base}), power.Exponent)
			count++
		}
		scripts = append(scripts, fmt.Sprintf("ring r = 0, (%s), dp; poly p = %s; simplify(p, 1) == simplify(poly(%s), 1) && size(factorize(p)[1]) == %d;",
			names, polytest.Format(names, []poly.Q{p}), product, count+1))
	}
	askSingular(t, scripts)
}

// reducibleIdeal draws an ideal that is sparse, or a product, or one whose components only a change of coordinates shows.
func reducibleIdeal(rng *rand.Rand, tk *task.Task, vars, kind int) []poly.Q {
	draw := func(equations, terms, degree int) (polys []poly.Q) {
		for range equations {
			polys = append(polys, polytest.Random(rng, vars, terms, degree))
		}
		return polys
	}
	switch kind {
	case 0:
		return draw(2+rng.IntN(vars-1), 2+rng.IntN(2), 4)
	case 1:
		return ideal.Intersect(tk, vars, draw(1+rng.IntN(vars), 4, 2), draw(2+rng.IntN(vars-1), 3, 2))
	case 2:
		a, b := draw(2, 4, 2), draw(2, 4, 2)
		return []poly.Q{poly.Sum(poly.Mul(tk, a[0], a[0]), poly.Mul(tk, a[1], b[0])), poly.Mul(tk, a[1], b[1])}
	}
	a := draw(4, 2, 1)
	square := func(p poly.Q) poly.Q { return poly.Mul(tk, p, p) }
	return []poly.Q{poly.Sum(square(a[0]), a[2]), poly.Sum(square(a[1]), poly.Mul(tk, a[2], square(a[3])))}
}

func TestMinimalPrimesAgreeWithSingular(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(5, 5)), task.New(1, 0)
	scripts := []string{`LIB "primdec.lib"; proc same(ideal a, ideal b) { return(size(reduce(a, std(b))) + size(reduce(b, std(a))) == 0); }; 1;`}
	for trial := range trials(60) {
		vars := 3 + trial/4%2
		names := strings.Join([]string{"w", "x", "y", "z"}[:vars], ", ")
		generators := reducibleIdeal(rng, tk, vars, trial%4)
		components := decomposition.Components(tk, vars, generators)
		script := fmt.Sprintf("ring r = 0, (%s), dp; ideal j = %s; list l = minAssGTZ(j); ring s = 1000003, (%[1]s), dp; ideal j = imap(r, j); list l = imap(r, l);"+
			"int k; int n; ideal p; ideal rest; int found = 0;", names, polytest.Format(names, generators))
		for _, c := range components {
			// Saturating by the other primes leaves this one's primary part, and embedded ones, which add no degree.
			script += fmt.Sprintf(`p = %s; rest = j; n = 0;
				for (k = 1; k <= size(l); k++) { if (same(l[k], p)) { n++; } else { if (dim(std(l[k])) >= %d) { rest = sat(rest, l[k])[1]; } } }
				found = found + (n == 1 && mult(std(rest)) == %d*mult(std(p)));`, polytest.Format(names, c.Basis), c.Dimension, c.Multiplicity)
		}
		scripts = append(scripts, script+fmt.Sprintf("found == %d && found == size(l) - (dim(std(j)) < 0);", len(components)))
	}
	askSingular(t, scripts)
}
