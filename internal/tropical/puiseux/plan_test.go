package puiseux

import (
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/run/task"
)

func asking(s System) expander {
	return expander{tk: task.New(1, 1), system: s, request: Request{Terms: 5}}
}

func TestThePlanNamesItsRouteAndChecks(t *testing.T) {
	const counted, all = "degree, residuals at a fresh prime", "degree, residuals at a fresh prime, valuations"
	for _, c := range []struct {
		system        System
		route, checks string
	}{
		{newSystem("t,y", 1, "y^2*(y^2 - t - t^2)"), byPolygons, all},
		{newSystem("t,y", 1, "y^2 - t - t^100001"), bySparsePolygons, all},
		{newSystem("t,x,y", 1, "x - t", "x - 1"), "generic fibre", "second prime"},
		{newSystem("t,x,y", 1, "x^2 - 1 - t*y", "y^2 - 2 - t*x"), "simple roots at the centre", counted},
		{newSystem("t,x,y", 1, "x^3 - t*y - t^2", "y^3 - t*x - t"), "mixed cells", counted},
		{newSystem("t,x,y", 1, "(x - 1)^2 - t", "y^2 - t*x"), byElimination, all},
		{newSystem("t,x,y", 1, "x^2*(x - 1)", "(y^2 - t*x)^2 - t^2*x^2 + y*x"), "mixed cells", counted},
		{newSystem("t,x,y", 1, "x - y + 1 + t", "y - 1 + t*x"), "simple zeros at the centre", counted},
		{newSystem("u,v,x,y", 2, "x^3 - u*y - v", "y^3 - v*x - u"), "sparse mixed cells", counted},
		{newSystem("u,v,x,y", 2, "x^2 - u*y - v", "y - v*x - u"), bySparseElimination, all},
		{newSystem("t,x,y", 1, "x^2 - 1 - t^1000000*y", "y^2 - 1 - t"), "sparse mixed cells", counted},
		// Mixed cells apply, but y has a million terms before x has two.
		{newSystem("t,x,y", 1, "x - y^2 + t - t^1000000", "y^2 - 1 - t"), bySparseElimination, all},
	} {
		e := asking(c.system)
		Solve(e.tk, e.system, e.request, func(Branch) {})
		if route, checks := e.tk.Route(), strings.Join(e.tk.Checks(), ", "); route != c.route || checks != c.checks {
			t.Errorf("wanted %s with %s, got %s with %s", c.route, c.checks, route, checks)
		}
	}
}

func TestTheLiftPlanNamesItsRoute(t *testing.T) {
	for route, system := range map[string]System{
		"simple initial roots": newSystem("t,x,y", 1, "x^2 - 2 - t", "y - x"),
		byAllSolutions:         newSystem("t,x,y", 1, "(x - 1)^2 - t", "y - x"),
		"standard basis":       newSystem("t,x,y", 1, "(x - 1)*(x - t*y)", "(y - 1)*(x - t*y)", "(x - y)*(x - t*y)"),
		"slice":                newSystem("t,x,y", 1, "x + y + 1 + t"),
		"isolated solutions":   newSystem("t,x,y", 1, "((x - 1)^2 - t)*(x - t*y)", "(y - 1)*(x - t*y)"),
	} {
		e := asking(system)
		Lift(e.tk, system, []*big.Rat{new(big.Rat), new(big.Rat)}, e.request, func(Branch) {})
		if e.tk.Route() != route || !slices.Contains(e.tk.Checks(), "size of the initial ideal") {
			t.Errorf("wanted %s, got %s with %v", route, e.tk.Route(), e.tk.Checks())
		}
	}
}

func TestEachCheckRefusesASpoiltAnswer(t *testing.T) {
	for _, system := range []System{
		newSystem("t,y", 1, "(y^2 - t - t^2)*(y - 1 - t*y^2)"),
		newSystem("t,x,y", 1, "((x - 1)^2 - t)*(x - t)", "y*(1 - t) - x"),
		newSystem("u,v,y", 2, "y^3 + u*y + v"),
	} {
		e := asking(system)
		q, branches := newQuestion(e), branchesOf(e)
		germs := expansionPlan.Answer(e.tk, q)
		spoilt := func(spoil func(first *pending)) separated {
			s := germs
			s.wanted = slices.Clone(s.wanted)
			spoil(&s.wanted[0])
			s.solutions = s.count()
			return s
		}
		doubled := spoilt(func(p *pending) { p.Multiplicity++ })
		moved := spoilt(func(p *pending) {
			p.valuations = slices.Repeat([]Exponent{slices.Repeat(Exponent{big.NewRat(7, 1)}, system.Bases())}, system.Unknowns)
		})
		wrongTerm := spoilt(func(p *pending) {
			complete := p.complete
			p.complete = func(b *Branch) {
				complete(b)
				terms := b.Series[len(b.Series)-1].Terms
				terms[len(terms)-1].Coefficient[0] = big.NewRat(1234, 1)
			}
		})
		for name, check := range map[string]func(){
			"degree":       func() { confirmDegree(e.tk, q, byElimination, doubled) },
			"multiplicity": func() { confirmValuations(e.tk, q, byElimination, doubled) },
			"valuation":    func() { confirmValuations(e.tk, q, byElimination, moved) },
			"first term":   func() { moved.expand(e.tk, system, func(Branch) {}) },
			"last term":    func() { wrongTerm.expand(e.tk, system, func(Branch) {}) },
		} {
			if gaveUp := e.tk.Try(check); gaveUp == nil || gaveUp.Outcome != task.Contradicted {
				t.Errorf("a wrong %s of one of %d branches gave %v", name, len(branches), gaveUp)
			}
		}
	}
}

func TestRootsThatAgreeInManyTermsTakeLinearMemory(t *testing.T) {
	allocated := func(terms int) uint64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		branches := branchesOf(asking(newSystem("t,y", 1, fmt.Sprintf("((1 - t)*y - 1)^2 - (1 - t)^2*t^%d", 2*terms+1))))
		runtime.ReadMemStats(&after)
		got, last := branches[0].Series[0].Terms, big.NewRat(2*int64(terms)+1, 2)
		if len(branches) != 1 || len(got) != terms+2 || got[terms+1].Exponent[0].Cmp(last) != 0 {
			t.Errorf("got %d branches, the first with %d terms", len(branches), len(got))
		}
		return after.TotalAlloc - before.TotalAlloc
	}
	if few, many := allocated(1000), allocated(3000); many > 4*few {
		t.Errorf("three times the terms took %d bytes against %d", many, few)
	}
}

func benchmarkRoutes(b *testing.B, name string, s System, routes ...string) {
	for _, route := range routes {
		b.Run(name+"/"+route, func(b *testing.B) {
			for b.Loop() {
				branchesOf(asking(s), route)
			}
		})
	}
}

// BenchmarkDenseAgainstSparse has five terms, so lacunaryDegree parts the routes at the degree 1000.
func BenchmarkDenseAgainstSparse(b *testing.B) {
	for _, degree := range []int{10, 100, 1000, 10000} {
		for name, equation := range map[string]string{"gaps": "y^3 + t*y^2 - t - 1 + t^%d", "no gaps": "y^3 + t*y - t - 2 + t^%d"} {
			benchmarkRoutes(b, fmt.Sprint(name, "/", degree), newSystem("t,y", 1, fmt.Sprintf(equation, degree)), byPolygons, bySparsePolygons)
		}
	}
}

// BenchmarkCellsAgainstElimination names each system by its number of solutions.
func BenchmarkCellsAgainstElimination(b *testing.B) {
	for _, d := range [][2]int{{2, 1}, {2, 2}, {3, 2}, {3, 3}, {4, 3}, {4, 4}} {
		f, g := fmt.Sprintf("x^%d - u*y - v*(1 + x)", d[0]), fmt.Sprintf("y^%d - v*x - u", d[1])
		benchmarkRoutes(b, fmt.Sprint("two bases/", d[0]*d[1]), newSystem("u,v,x,y", 2, f, g), "sparse mixed cells", bySparseElimination)
		line := strings.NewReplacer("v", "u^3")
		benchmarkRoutes(b, fmt.Sprint("one base/", d[0]*d[1]), newSystem("u,x,y", 1, line.Replace(f), line.Replace(g)), "mixed cells", byElimination)
	}
}
