package decomposition_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

func describe(names string, components []decomposition.Component) string {
	var texts []string
	for _, c := range components {
		texts = append(texts, fmt.Sprintf("%d(%s)", c.Multiplicity, polytest.Format(names, c.Basis)))
	}
	return strings.Join(texts, " ")
}

func TestKnownComponents(t *testing.T) {
	const names = "x, y, z"
	for _, c := range [][2]string{
		{"0", "1()"},
		{"x; x - 1", ""},
		{"x^2; x*y", "1(x)"},
		{"x^2*y^3", "3(y) 2(x)"},
		{"x^2*z; y^3*z^2", "1(z) 6(y, x)"},
		{"x^2 - 2; y^2 - 2; z", "1(z, x - y, y^2 - 2) 1(z, x + y, y^2 - 2)"},
		{"x^2 - 2; y^2 - 3", "1(y^2 - 3, x^2 - 2)"},
		{"x^2 - z; y^2 - 4*z", "1(x - 1/2*y, y^2 - 4*z) 1(x + 1/2*y, y^2 - 4*z)"},
		{"x^2 - z; y^2 - 2*x*y + z", "2(x - y, y^2 - z)"},
		{"x*z - y^2; x^2 - y", "1(y, x) 1(y^2 - x*z, x*y - z, x^2 - y)"},
	} {
		if got := describe(names, decomposition.Components(task.New(1, 0), 3, polytest.Parse(names, c[0]))); got != c[1] {
			t.Errorf("%s has the components %s, not %s", c[0], got, c[1])
		}
	}
}

func TestTorusComponentsAndRadical(t *testing.T) {
	const names = "x, y"
	tk, generators := task.New(1, 0), polytest.Parse(names, "x^2*(x - y)^3*(x - 1)", "x^2*(x - y)^3*(y - 2)^2")
	if got := describe(names, decomposition.TorusComponents(tk, 2, generators, []int{0, 1})); got != "3(x - y) 2(y - 2, x - 1)" {
		t.Errorf("on the torus: %s", got)
	}
	want := ideal.Basis(tk, polytest.Parse(names, "x*(x - y)*(x - 1)", "x*(x - y)*(y - 2)"))
	if got := polytest.Format(names, decomposition.Radical(tk, 2, generators)); got != polytest.Format(names, want) {
		t.Errorf("the radical is %s", got)
	}
}

// minors returns the 2-minors of a generic matrix, or only those of adjacent rows and columns.
func minors(rows, columns int, adjacent bool) (polys []poly.Q) {
	var names []string
	for v := range rows * columns {
		names = append(names, fmt.Sprint("x", v))
	}
	for a := range rows * columns {
		for b := range rows * columns {
			if down, right := b/columns-a/columns, b%columns-a%columns; down > 0 && right > 0 && (!adjacent || down+right == 2) {
				polys = append(polys, polytest.Parse(strings.Join(names, ","), fmt.Sprintf("x%d*x%d - x%d*x%d", a, b, a+right, b-right))...)
			}
		}
	}
	return polys
}

// The counts for adjacent minors are Fibonacci numbers: Diaconis, Eisenbud and Sturmfels, "Lattice walks and primary
// decomposition". Cyclic 4-roots are two conics.
var classical = []struct {
	name       string
	generators []poly.Q
	primes     int
}{
	{"rank one 4x5", minors(4, 5, false), 1},
	{"adjacent 2x7", minors(2, 7, true), 13},
	{"cyclic 4", polytest.Cyclic(4), 2},
}

func TestClassicalIdeals(t *testing.T) {
	for _, c := range classical {
		if got := len(decomposition.MinimalPrimes(task.New(1, 0), c.generators[0].Vars, c.generators)); got != c.primes {
			t.Errorf("%s has %d minimal primes, not %d", c.name, got, c.primes)
		}
	}
}

func TestSectionsModuloOnePrime(t *testing.T) {
	const names = "x, y, z, w"
	for _, c := range []struct {
		generators string
		prime      bool
	}{
		{"x*z - y^2; y*w - z^2; x*w - y*z", true},
		{"x^3 + y^3 + z^3 + 1; w^2 - x*y - 2", true},
		{"x*z - y^2; y*w - z^2", false},       // the twisted cubic and a line
		{"x^2 - z; y^2 - 2*x*y + z", false},   // double
		{"x*y; x*z", false},                   // of mixed dimension
		{"x^2; x*y", false},                   // with an embedded component
		{"x^2 - 2*y^2; z^2 - w^3 - 1", false}, // 2 is a square modulo this prime
		{"x^2 + y^2; z^2 - w^3 - 1", true},    // and −1 is not
	} {
		for threads := 1; threads <= 4; threads++ {
			tk := task.New(threads, 1)
			f := modular.NewField(tk, 1<<31-1)
			basis, _ := groebner.AtPrime(groebner.NewSession(tk, f), polytest.Parse(names, c.generators), ideal.Degrevlex)
			got := false
			for range 4 { // one try may be unlucky with a prime ideal
				got = got || decomposition.IsPrimeModulo(tk, f, 4, basis)
			}
			if got != c.prime {
				t.Errorf("%s is prime on %d threads: %v", c.generators, threads, got)
			}
		}
	}
}

func BenchmarkMinimalPrimes(b *testing.B) {
	for _, c := range classical {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				decomposition.MinimalPrimes(task.New(1, 0), c.generators[0].Vars, c.generators)
			}
		})
	}
}
