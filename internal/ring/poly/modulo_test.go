package poly_test

import (
	"fmt"
	"testing"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

func TestArithmeticModuloASmallPrime(t *testing.T) {
	f := modular.NewField(task.New(1, 0), 3)
	q := polytest.Parse("t, x", "2*t*x^3 + t^2*x^3 + 2*t*x + x^2 + t")
	p, _ := poly.Residues(f, q)
	show := func(p poly.P) string {
		return poly.FormatModular(poly.CollectModulo(f, p), f.P, []string{"t", "x"}[2-p.Vars:])
	}
	at := func(t uint64) poly.P { return poly.NewFibration(p, 0, 1).At(f, p, []uint64{t})[0] }
	for i, c := range [][2]string{
		{show(at(1)), "x^2 - x + 1"},
		{show(poly.Monic(f, poly.CollectModulo(f, at(2)))), "x^3 - x^2 - x + 1"},
		{show(poly.Euler(f, p[0], 1)), "-t*x - x^2"},
		{fmt.Sprint(poly.Restrict(f, q[0], 1)([]uint64{1})), "[1 2 1 0]"},
	} {
		if c[0] != c[1] {
			t.Errorf("%d: %s, not %s", i, c[0], c[1])
		}
	}
}
