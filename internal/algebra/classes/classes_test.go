package classes

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func find(t *testing.T, d domain.Domain, generators []poly.Q) (a *Answer) {
	t.Helper()
	tk := task.New(1, 1)
	if err := tk.Run(t.Context(), func() { a = Find(tk, Question{Ideal: domain.Ideal{Domain: d, Generators: generators}}) }); err != nil {
		t.Fatalf("%s modulo %d: %v", polytest.Format("x,y,z", generators), d.Prime, err)
	}
	return a
}

func TestSizesAndMultiplicities(t *testing.T) {
	for _, c := range []struct {
		domain.Domain
		equations []string
		want      string
	}{
		{domain.Domain{Prime: 2, Unknowns: 2}, []string{"x^2 + x", "y^2 + y"}, "[1×1 1×1 1×1 1×1]"},
		{domain.Domain{Prime: 2, Unknowns: 2}, []string{"x^4 + x^2 + 1", "y^4 + y^2 + 1"}, "[2×4 2×4]"},
		{domain.Domain{Prime: 3, Unknowns: 2}, []string{"x^3", "y^9 - 1"}, "[1×27]"},
		{domain.Domain{Prime: 2, Unknowns: 2}, []string{"x*(x + 1)^2", "x*(y^2 + y + 1)"}, "[2×2]"},
		{domain.Domain{Prime: 2, Unknowns: 2}, []string{"x^2", "x*y"}, "[]"},
		{domain.Domain{Prime: 5, Unknowns: 1}, []string{"x", "x - 1"}, "[]"},
		{domain.Domain{Unknowns: 2}, []string{"(x^2 - 2)^2", "y^2 - 2"}, "[2×2 2×2]"},
		{domain.Domain{Unknowns: 2}, []string{"(x^9 - 2*y - 1)", "y^8 - x - 3"}, "[72×1]"},
		{domain.Domain{Unknowns: 1, Minimal: intpoly.New(-2, 0, 1)}, []string{"(x^4 - 2)*(x - y)"}, "[1×1 2×1 2×1]"},
	} {
		var sizes []string
		for _, class := range find(t, c.Domain, polytest.Parse([]string{"x", "x,y"}[c.Vars()-1], c.equations...)).Classes {
			sizes = append(sizes, fmt.Sprint(class.Solutions(), "×", class.Multiplicity))
		}
		if got := fmt.Sprint(sizes); got != c.want {
			t.Errorf("%v modulo %d: %s, not %s", c.equations, c.Prime, got, c.want)
		}
	}
}

// The oracle tries every point over the field of p² elements.
func TestPointsOverSmallFieldsAreThoseOfASearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for trial := range trialtest.Count(60) {
		p := field.Prime{Field: modular.NewField(task.New(1, 1), []uint64{2, 3, 5}[trial%3])}
		var generators []poly.Q
		for v := range 2 {
			power := poly.Power(nil, poly.Variable(2, v), 4)
			generators = append(generators, poly.Sum(power, poly.Primitive(polytest.Random(rng, 2, 3, 3))))
		}
		images, _ := poly.Residues(p.Field, generators)
		e, searched := p.NewExtension(p.Irreducible(2, rng.Uint64)), 0
		for n := range p.P * p.P * p.P * p.P {
			point := [][]uint64{{n % p.P, n / p.P % p.P}, {n / p.P / p.P % p.P, n / p.P / p.P / p.P}}
			if !slices.ContainsFunc(images, func(g poly.P) bool { return !modular.IsZero(valueAt(e, g, point)) }) {
				searched++
			}
		}
		a := find(t, domain.Domain{Prime: p.P, Unknowns: 2}, generators)
		for _, c := range a.Classes {
			if c.Solutions() <= 2 {
				searched -= c.Solutions()
			}
		}
		if a.Dimension == 0 && searched != 0 {
			t.Errorf("%s modulo %d: the search has %d more points", polytest.Format("x,y", generators), p.P, searched)
		}
	}
}
