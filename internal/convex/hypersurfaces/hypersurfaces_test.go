package hypersurfaces

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/mixedcell"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

// system is the arguments of New.
type system struct {
	ambient     int
	affine      bool
	polynomials []polyhedra.Minimum
}

func (s system) arrange(tk *task.Task) *Arrangement {
	return New(tk, s.ambient, s.affine, s.polynomials)
}

// randomSystem has small exponents and heights, so that much is degenerate, or such large ones that words overflow.
func randomSystem(rng *rand.Rand, unknowns, polynomials int) system {
	s, first := system{ambient: unknowns, affine: rng.IntN(2) == 0}, 0
	if s.affine {
		s.ambient, first = unknowns+1, 1
	}
	size := []int64{2, 2, 3, 3, 4, 1 << 24}[rng.IntN(6)]
	for range polynomials {
		var terms polyhedra.Minimum
		for range 2 + rng.IntN(5) {
			term := make(vector, s.ambient)
			for i := range term {
				term[i] = lattice.NewInt(rng.Int64N(size))
			}
			if !slices.ContainsFunc(terms, func(other vector) bool { return other[first:].Equal(term[first:]) }) {
				terms = append(terms, term)
			}
		}
		if len(s.polynomials) > 0 && rng.IntN(6) == 0 {
			terms = s.polynomials[0]
		}
		s.polynomials = append(s.polynomials, terms)
	}
	return s
}

func run(tk *task.Task, s *Search) *polyhedra.Fan {
	s.Run(tk)
	return s.Fan(tk, math.MaxInt)
}

// describe lists the lineality space, the cells by their rays, and the f-vector.
func describe(tk *task.Task, f *polyhedra.Fan) string {
	if len(f.Cells) == 0 {
		return "empty"
	}
	text := fmt.Sprint(f.Lineality, f.FVector(tk))
	for _, c := range f.Cells {
		text += fmt.Sprintln(f.Generators(polyhedra.Sorted(c.Rays)), c.Dimension, c.Multiplicity)
	}
	return text
}

func TestPrevarietyAgreesWithThePlainOne(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(1, 2)), task.New(2, 1)
	for range trialtest.Count(200) {
		s := randomSystem(rng, 1+rng.IntN(4), rng.IntN(4))
		if got, want := describe(tk, run(tk, s.arrange(tk).Prevariety(Options{}))), describe(tk, PlainPrevariety(tk, s.ambient, s.affine, s.polynomials)); got != want {
			t.Fatalf("%v gives\n%s, not\n%s", s, got, want)
		}
	}
}

func TestWordsAgreeWithBigIntegers(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(3, 4)), task.New(2, 1)
	for range trialtest.Count(40) {
		s := randomSystem(rng, 3+rng.IntN(3), 2+rng.IntN(3))
		narrow, wide := s.arrange(tk), s.arrange(tk)
		wide.words = nil
		for _, search := range []func(*Arrangement) *Search{(*Arrangement).Stable, func(a *Arrangement) *Search { return a.Prevariety(Options{}) }} {
			if got, want := describe(tk, run(tk, search(narrow))), describe(tk, run(tk, search(wide))); got != want {
				t.Fatalf("%v gives\n%s, not\n%s", s, got, want)
			}
		}
	}
}

func TestSymmetriesChangeNothing(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(5, 6)), task.New(2, 1)
	for range trialtest.Count(60) {
		s := randomSystem(rng, 4, 0)
		first := s.ambient - 4
		var symmetries [][]int
		for range 1 + rng.IntN(2) {
			symmetries = append(symmetries, append(make([]int, first), images(rng.Perm(4), []int{first, first + 1, first + 2, first + 3})...))
		}
		// The images of a few monomials under the group make polynomials that it fixes.
		for range 2 + rng.IntN(2) {
			var terms polyhedra.RayTable
			for range 1 + rng.IntN(3) {
				exp := lattice.NewVector(rng.IntN(3), rng.IntN(2), rng.IntN(2), rng.IntN(2))
				terms.Number(slices.Concat(lattice.Vector{exp.Dot(exp)}[:first], exp))
			}
			for i := 0; i < len(terms.Rays); i++ { //nolint:intrange // the list grows on the way
				for _, g := range symmetries {
					terms.Number(permuted(terms.Rays[i], g))
				}
			}
			s.polynomials = append(s.polynomials, terms.Rays)
		}
		a := s.arrange(tk)
		if got, want := describe(tk, run(tk, a.Prevariety(Options{Symmetries: symmetries}))), describe(tk, run(tk, a.Prevariety(Options{}))); got != want {
			t.Fatalf("%v with %v gives\n%s, not\n%s", s, symmetries, got, want)
		}
	}
}

func TestStableIntersectionsBalanceAndObeyBernstein(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(7, 8)), task.New(2, 1)
	for range trialtest.Count(150) {
		n := 1 + rng.IntN(4)
		s := randomSystem(rng, n, n)
		var supports [][][]int32
		for _, terms := range s.polynomials {
			var support [][]int32
			for _, term := range terms {
				var exp []int32
				for _, x := range term[s.ambient-n:].Big() {
					exp = append(exp, int32(x.Int64()))
				}
				support = append(support, exp)
			}
			supports = append(supports, support)
		}
		var points, volume lattice.Int
		for _, c := range run(tk, s.arrange(tk).Stable()).Cells {
			points = points.Add(c.Multiplicity)
		}
		if tk.Try(func() { volume = mixedcell.Volume(tk, supports) }) == nil && volume.Cmp(points) != 0 {
			t.Fatalf("%v has %v points, and the mixed volume %v", s, points, volume)
		}
		s.polynomials = s.polynomials[:rng.IntN(n)]
		f := run(tk, s.arrange(tk).Stable())
		all := make([]int, len(f.Cells))
		for i, c := range f.Cells {
			if all[i] = i; c.Dimension != s.ambient-len(s.polynomials) {
				t.Fatalf("%v has a cell of dimension %d", s, c.Dimension)
			}
		}
		if !f.Balanced(tk, f.Ridges(tk, all)) {
			t.Fatalf("%v is not balanced", s)
		}
	}
}

// cyclic returns the equations of the cyclic roots but the last, and their symmetries.
func cyclic(n int) (s system, symmetries [][]int) {
	s.ambient, symmetries = n, [][]int{make([]int, n), make([]int, n)}
	for i := range n {
		symmetries[0][i], symmetries[1][i] = (i+1)%n, n-1-i
	}
	term := make(vector, n)
	for k := range n - 1 {
		term = term.Add(lattice.Unit(n, k))
		terms := polyhedra.Minimum{term}
		for len(terms) < n {
			terms = append(terms, permuted(terms[len(terms)-1], symmetries[0]))
		}
		s.polynomials = append(s.polynomials, terms)
	}
	return s, symmetries
}

// dressian returns the three-term Plücker relations of rank 3, and their symmetries.
func dressian(n int) (s system, symmetries [][]int) {
	var triples [][3]int
	for k := range n {
		for j := range k {
			for i := range j {
				triples = append(triples, [3]int{i, j, k})
			}
		}
	}
	index := func(triple ...int) int { return slices.Index(triples, [3]int(polyhedra.Sorted(triple))) }
	s.ambient, symmetries = len(triples), make([][]int, 2)
	for _, t := range triples {
		swap := func(i int) int { return i ^ max(0, 1-i/2) }
		symmetries[0] = append(symmetries[0], index((t[0]+1)%n, (t[1]+1)%n, (t[2]+1)%n))
		symmetries[1] = append(symmetries[1], index(swap(t[0]), swap(t[1]), swap(t[2])))
		for l := t[2] + 1; l < n; l++ {
			for m := range n {
				term := func(a, b, c, d int) vector {
					return lattice.Unit(s.ambient, index(m, a, b)).Add(lattice.Unit(s.ambient, index(m, c, d)))
				}
				if m != l && !slices.Contains(t[:], m) {
					s.polynomials = append(s.polynomials, polyhedra.Minimum{term(t[0], t[1], t[2], l), term(t[0], t[2], t[1], l), term(t[0], l, t[1], t[2])})
				}
			}
		}
	}
	return s, symmetries
}

func TestPublishedFVectors(t *testing.T) {
	check := func(s system, symmetries [][]int, want string) {
		tk := task.New(2, 1)
		for _, options := range []Options{{}, {Symmetries: symmetries}} {
			if got := fmt.Sprint(run(tk, s.arrange(tk).Prevariety(options)).FVector(tk)); got != want {
				t.Errorf("the f-vector is %s, not %s", got, want)
			}
		}
	}
	s, symmetries := cyclic(8)
	check(s, symmetries, "[1 94 108 48]")
	s, symmetries = dressian(6)
	check(s, symmetries, "[1 65 535 1350 1005]")
}

func BenchmarkPrevariety(b *testing.B) {
	for _, c := range []struct {
		name   string
		family func(int) (system, [][]int)
		size   int
	}{{"cyclic10", cyclic, 10}, {"dressian6", dressian, 6}, {"dressian7", dressian, 7}} {
		b.Run(c.name, func(b *testing.B) {
			s, symmetries := c.family(c.size)
			for tk := task.New(1, 1); b.Loop(); {
				search := s.arrange(tk).Prevariety(Options{Symmetries: symmetries})
				run(tk, search).FVector(tk)
				b.ReportMetric(float64(len(search.leaves)), "leaves")
			}
		})
	}
}
