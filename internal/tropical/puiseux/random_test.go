package puiseux

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

// branchesOf solves by the one route named, whatever the plan would choose, or else by the plan.
func branchesOf(e expander, only ...string) []Branch {
	plan, q := expansionPlan, newQuestion(e)
	if only != nil {
		r := plan.Routes[slices.IndexFunc(plan.Routes, func(r route.Route[*question, separated]) bool { return r.Name == only[0] })]
		plan.Routes = []route.Route[*question, separated]{{Name: r.Name, Run: r.Run}}
	}
	return expanded(e, plan.Answer(e.tk, q))
}

func expanded(e expander, s separated) (branches []Branch) {
	var mutex sync.Mutex
	s.expand(e.tk, e.system, func(b Branch) {
		mutex.Lock()
		defer mutex.Unlock()
		branches = append(branches, b)
	})
	slices.SortFunc(branches, e.system.compare)
	return branches
}

// eitherWay names mixed cells for every other seed if they apply, since the plan seldom takes them for small systems.
func (e expander) eitherWay(seed int) []string {
	cells := "mixed cells"
	if e.system.Omega != nil {
		cells = "sparse mixed cells"
	}
	if seed%2 == 0 && e.tk.Try(func() { e.system.startingSets(e.tk, e.system.genericFibre(e.tk)) }) == nil {
		return []string{cells}
	}
	return nil
}

// newSystem reads equations in variables of which the first are the base.
func newSystem(names string, bases int, equations ...string) (s System) {
	s.Generators, s.Roots = polytest.Parse(names, equations...), slices.Repeat([]int64{1}, bases)
	s.Unknowns = s.Generators[0].Vars - bases
	if bases > 1 {
		s.Omega = omega.Default(bases)
	}
	return s
}

// randomSystem returns one or two equations in up to three base variables. Some start with a square, or with the
// same initial forms, so that their solutions part late.
func randomSystem(tk *task.Task, rng *rand.Rand, dense bool) (s System, text string) {
	bases, n := 1, 1+rng.IntN(2)
	if !dense {
		bases = 2 + rng.IntN(4)/3
		s.Omega = omega.Default(bases)
	}
	s.Unknowns, s.Roots = n, slices.Repeat([]int64{1}, bases)
	for k := range s.Omega {
		s.Omega[k] = s.Omega[k].Scale(big.NewRat([]int64{1, 1, 2, 3, -1}[rng.IntN(5)], 1))
	}
	for j := range n {
		p := poly.Sum(polytest.Random(rng, bases+n, 4, 4-n), poly.Power(tk, poly.Variable(bases+n, bases+j), int64(1+rng.IntN(4-n))))
		switch small := polytest.Random(rng, bases, 2, 2).Resize(bases + n); rng.IntN(4) {
		case 0:
			root := poly.Sum(poly.Variable(bases+n, bases+j), polytest.Random(rng, bases, 2, 1).Resize(bases+n))
			p = poly.Sum(poly.Mul(tk, root, root), poly.Mul(tk, small, poly.Variable(bases+n, 0)))
		case 1:
			if j > 0 {
				p = poly.Sum(s.Generators[0], poly.Mul(tk, poly.Variable(bases+n, bases-1), poly.Sum(poly.Variable(bases+n, bases+j), small)))
			}
		}
		s.Generators = append(s.Generators, p)
	}
	names := []string{"u", "u,v", "u,v,w"}[bases-1] + []string{",x", ",x,y"}[n-1]
	return s, fmt.Sprint(polytest.Format(names, s.Generators), " for ", s.Omega)
}

// eachRandomSystem runs check on random systems with finitely many solutions.
func eachRandomSystem(t *testing.T, dense bool, count int, check func(e expander, degree int64, only []string, fail func(format string, args ...any))) {
	finite := 0
	for seed := range count {
		tk := task.New(1, uint64(seed))
		system, text := randomSystem(tk, rand.New(rand.NewPCG(uint64(seed), 5)), dense)
		if slices.ContainsFunc(system.Generators, func(p poly.Q) bool { return p.Len() == 0 }) {
			continue
		}
		if fibre := system.genericFibre(tk); fibre.dimension == 0 {
			finite++
			if err := task.Catch(func() {
				e := expander{tk: tk, system: system}
				check(e, fibre.degree.Int64(), e.eitherWay(seed), func(format string, args ...any) {
					t.Errorf("seed %d, %s: %s", seed, text, fmt.Sprintf(format, args...))
				})
			}); err != nil {
				t.Errorf("seed %d, %s: %v", seed, text, err)
			}
		}
	}
	if finite < count/2 {
		t.Errorf("only %d of %d systems were finite", finite, count)
	}
}

func TestBranchesAgreeWithTheTermByTermMethod(t *testing.T) {
	t.Run("dense", func(t *testing.T) { compareWithTheOracle(t, true) })
	t.Run("sparse", func(t *testing.T) { compareWithTheOracle(t, false) })
}

func compareWithTheOracle(t *testing.T, dense bool) {
	eachRandomSystem(t, dense, trialtest.Count(50), func(e expander, degree int64, only []string, fail func(string, ...any)) {
		e.request.Terms = 8 - 3*e.system.Unknowns
		branches := branchesOf(e, only...)
		for _, b := range branches {
			degree -= b.Solutions * b.Multiplicity
			o, first := newOracle(e.tk, e.system, b)
			if got, want := sequenceOf(e.tk, b, e.request.Terms), o.sequences(first, e.request.Terms); !slices.Contains(want, got) {
				fail("%s is none of %s", got, want)
			}
		}
		if degree != 0 {
			fail("%d solutions are missing", degree)
		}
	})
}

func TestThreeTimesTheTermsStayInTheCone(t *testing.T) {
	eachRandomSystem(t, false, trialtest.Count(150), func(e expander, _ int64, only []string, fail func(string, ...any)) {
		e.request.Terms = 10
		short := branchesOf(e, only...)
		e.request.Terms *= 3
		long := branchesOf(e, only...)
		for i, b := range short {
			for j, s := range b.Series {
				cone := polyhedra.FromGenerators(e.tk, len(e.system.Roots), wide(s.Cone), nil)
				if slices.ContainsFunc(s.Cone, func(ray omega.Vector) bool { return e.system.direction().Weight(ray) <= 0 }) {
					fail("the cone %v is not positive", s.Cone)
				}
				for _, term := range long[i].Series[j].Terms {
					v := b.vector(term.Exponent)
					inside := cone.Contains(lattice.NewVector(v.Sub(b.vector(s.Terms[0].Exponent))...))
					whole := !slices.ContainsFunc(term.Exponent, func(q *big.Rat) bool { return s.Denominator%q.Denom().Int64() != 0 })
					if !inside || !whole || s.Orthant != nil && *s.Orthant && !v.InOrthant() {
						fail("%v is outside %+v", term.Exponent, s.Shape)
					}
				}
			}
		}
	})
}

// signature describes branches in a way that does not depend on the conjugates chosen.
func signature(branches []Branch) (out []string) {
	for _, b := range branches {
		var exponents []Exponent
		for _, s := range b.Series {
			for _, t := range s.Terms {
				exponents = append(exponents, t.Exponent)
			}
			exponents = append(exponents, nil)
		}
		out = append(out, fmt.Sprint(b.Solutions, b.Multiplicity, exponents))
	}
	slices.Sort(out)
	return out
}

func TestOtherDirectionsOfTheConeHaveTheSameSolutions(t *testing.T) {
	eachRandomSystem(t, false, trialtest.Count(100), func(e expander, _ int64, only []string, fail func(string, ...any)) {
		e.request.Terms = 1
		own := branchesOf(e, only...)
		n := len(e.system.Roots)
		dual := polyhedra.FromGenerators(e.tk, n, wide(Directions(e.tk, n, own)), nil).Dual()
		// Far out along one ray of the cone, with ω itself to keep the weights independent and inside.
		far := slices.Concat(dual.Rays, dual.Lines)[0].Big()
		e.system.Omega = slices.Clone(e.system.Omega)
		for k, x := range far {
			e.system.Omega[k] = e.system.Omega[k].Add(omega.Sqrt(big.NewRat(1009, 1)).Scale(new(big.Rat).SetInt(x)))
		}
		other := branchesOf(e, only...)
		for _, b := range slices.Concat(own, other) {
			for j, s := range b.Series {
				b.Series[j].Terms = s.Terms[:min(1, len(s.Terms))]
			}
		}
		if got, want := signature(other), signature(own); !slices.Equal(got, want) {
			fail("at %v the branches start as %v, not %v", e.system.Omega, got, want)
		}
	})
}

func TestMixedCellsAndEliminationFindTheSameBranches(t *testing.T) {
	for elimination, dense := range map[string]bool{byElimination: true, bySparseElimination: false} {
		regular := 0
		eachRandomSystem(t, dense, trialtest.Count(120), func(e expander, _ int64, cells []string, fail func(string, ...any)) {
			if cells == nil || e.system.Unknowns == 1 {
				return
			}
			regular++
			e.request.Terms = 12
			if quick, sure := signature(branchesOf(e, cells...)), signature(branchesOf(e, elimination)); !slices.Equal(quick, sure) {
				fail("%v and %v differ", quick, sure)
			}
		})
		if regular < 5 {
			t.Errorf("only %d systems were regular", regular)
		}
	}
}

func generalCubic(terms int) expander {
	system := newSystem("u,v,y", 2, "y^3 + u*y + v")
	return expander{tk: task.New(1, 0), system: system, request: Request{Terms: terms}}
}

func BenchmarkGeneralCubic(b *testing.B) {
	for _, terms := range []int{200, 2000} {
		b.Run(fmt.Sprint("Newton/", terms), func(b *testing.B) {
			for b.Loop() {
				branchesOf(generalCubic(terms))
			}
		})
	}
	b.Run("TermByTerm/200", func(b *testing.B) {
		e := generalCubic(200)
		branches := branchesOf(e)
		for b.Loop() {
			o, first := newOracle(e.tk, e.system, branches[0])
			if found := o.sequences(first, 200); !slices.Equal(found, []string{sequenceOf(e.tk, branches[0], 200)}) {
				b.Fatal("the two methods differ")
			}
		}
	})
}

// BenchmarkThickSeries has exponents that fill a cone of dimension 2.
func BenchmarkThickSeries(b *testing.B) {
	for _, terms := range []int{200, 2000, 20000} {
		b.Run(fmt.Sprint(terms), func(b *testing.B) {
			e := generalCubic(terms)
			e.system.Generators = polytest.Parse("u,v,y", "y^3 + y + u + v*y^2 + v")
			for b.Loop() {
				branchesOf(e)
			}
		})
	}
}
