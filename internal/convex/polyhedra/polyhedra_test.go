package polyhedra

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

var tk = task.New(1, 0)

// randomVectors draws small entries, so that degeneracy is common, and in some trials scales columns past a word.
func randomVectors(rng *rand.Rand, size, n int) []lattice.Vector {
	scales, wide := make(lattice.Vector, n), rng.IntN(4) == 0
	for j := range scales {
		if scales[j] = lattice.One; wide {
			scales[j] = lattice.FromBig(new(big.Int).Lsh(big.NewInt(1+rng.Int64N(9)), rng.UintN(70)))
		}
	}
	vectors := make([]lattice.Vector, size)
	for i := range vectors {
		for _, scale := range scales {
			vectors[i] = append(vectors[i], scale.Mul(lattice.NewInt(rng.Int64N(5)-2)))
		}
	}
	return vectors
}

func TestArithmeticAgreesWithBigIntegers(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	draw := func() *big.Int {
		x := new(big.Int).Lsh(big.NewInt(rng.Int64N(7)-3), []uint{0, 29, 30, 31, 32, 60, 61, 62, 63, 90}[rng.IntN(10)])
		return x.Add(x, big.NewInt(rng.Int64N(3)-1))
	}
	for range trialtest.Count(20000) {
		a, b, c, d := draw(), draw(), draw(), draw()
		x, y, z, w := lattice.FromBig(a), lattice.FromBig(b), lattice.FromBig(c), lattice.FromBig(d)
		check := func(name string, got lattice.Int, want *big.Int) {
			if got.Big().Cmp(want) != 0 || got.Cmp(lattice.FromBig(want)) != 0 || got.Sign() != want.Sign() {
				t.Fatalf("%s of %v, %v, %v, %v is %v, not %v", name, a, b, c, d, want, got)
			}
		}
		check("sum", x.Add(y), new(big.Int).Add(a, b))
		check("gcd", x.GCD(y), new(big.Int).GCD(nil, nil, a, b))
		if b.Sign() != 0 {
			check("quotient", x.Div(y), new(big.Int).Div(a, b))
		}
		dot := new(big.Int).Add(new(big.Int).Mul(a, c), new(big.Int).Mul(b, d))
		check("product", lattice.Vector{x, y}.Dot(lattice.Vector{z, w}), dot)
		check("combination", lattice.Combine(x, lattice.Vector{z}, y, lattice.Vector{w})[0], dot)
		exp := []int32{int32(rng.Uint32()) >> rng.UintN(32), int32(rng.Uint32())}
		check("weight", lattice.Vector{x, y}.Weigh(exp), new(big.Int).Add(new(big.Int).Mul(a, big.NewInt(int64(exp[0]))), new(big.Int).Mul(b, big.NewInt(int64(exp[1])))))
	}
}

func product(n int, a, b []lattice.Vector) []lattice.Vector {
	columns := lattice.Transpose(n, b)
	return lattice.Each(a, func(row lattice.Vector) lattice.Vector { return lattice.Apply(columns, row) })
}

func TestNormalForms(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range trialtest.Count(500) {
		m, n := rng.IntN(6), 1+rng.IntN(5)
		rows := lattice.Each(randomVectors(rng, m, n), func(v lattice.Vector) lattice.Vector { return v.Scale(lattice.NewInt(1 + rng.Int64N(6))) })
		form, transform := lattice.HermiteTransform(n, rows)
		if !slices.EqualFunc(product(n, transform, rows)[:len(form)], form, lattice.Vector.Equal) || !lattice.Index(m, transform).IsOne() ||
			!slices.EqualFunc(lattice.Hermite(n, slices.Concat(form, rows)), form, lattice.Vector.Equal) {
			t.Fatalf("%v is not the lattice.Hermite form of %v", form, rows)
		}
		factors, left, right := lattice.Smith(n, rows)
		for i, row := range product(n, product(n, left, rows), right) {
			want := make(lattice.Vector, n)
			if i < len(factors) {
				want[i] = factors[i]
			}
			if !row.Equal(want) || i > 0 && i < len(factors) && factors[i].GCD(factors[i-1]).Cmp(factors[i-1]) != 0 {
				t.Fatalf("%v is not the lattice.Smith form of %v", factors, rows)
			}
		}
		kernel := lattice.Kernel(n, rows)
		units, _, _ := lattice.Smith(n, kernel)
		if !lattice.Index(m, left).IsOne() || !lattice.Index(n, right).IsOne() || len(kernel)+len(form) != n ||
			slices.ContainsFunc(units, func(x lattice.Int) bool { return !x.IsOne() }) ||
			slices.ContainsFunc(kernel, func(v lattice.Vector) bool { return !lattice.Apply(rows, v).IsZero() }) {
			t.Fatalf("wrong transforms or kernel of %v", rows)
		}
	}
}

func TestSpansAgreeWithLattices(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for range trialtest.Count(1000) {
		m, n := 1+rng.IntN(4), 1+rng.IntN(5)
		rows, coefficients := randomVectors(rng, m, n), randomVectors(rng, 1, m)
		before, span := fmt.Sprint(rows), lattice.NewSpan(rows...)
		sum := lattice.Combination(rows, coefficients[0])
		if want := product(n, coefficients, rows)[0].Primitive(); !sum.Equal(want) || !span.Reduce(sum).IsZero() {
			t.Fatalf("%v times %v is along %v, not %v", coefficients, rows, want, sum)
		}
		projected := lattice.Each(lattice.Saturation(n, rows), func(v lattice.Vector) lattice.Vector { return v.Pick(span.Pivots()) })
		if got, want := span.SliceIndex(), lattice.Index(span.Rank(), projected); got.Cmp(want) != 0 {
			t.Fatalf("the slice index of %v is %v, not %v", rows, want, got)
		}
		if after := fmt.Sprint(rows); after != before {
			t.Fatalf("%s became %s", before, after)
		}
	}
}

// plainRays tries every subset of the inequalities.
func plainRays(n int, inequalities, equations []lattice.Vector) []lattice.Vector {
	lines := lattice.Kernel(n, slices.Concat(inequalities, equations))
	var table RayTable
	for mask := range uint64(1) << len(inequalities) {
		kernel := lattice.Kernel(n, slices.Concat(pick(inequalities, set{mask}.members()), equations, lines))
		if len(kernel) != 1 {
			continue
		}
		for _, r := range []lattice.Vector{kernel[0], kernel[0].Neg()} {
			if !slices.ContainsFunc(lattice.Apply(inequalities, r), func(x lattice.Int) bool { return x.Sign() < 0 }) {
				table.Number(r)
			}
		}
	}
	slices.SortFunc(table.Rays, lattice.Vector.Compare)
	return table.Rays
}

func TestConesAgreeWithEnumeration(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range trialtest.Count(400) {
		n, m := 1+rng.IntN(5), rng.IntN(8)
		forms := randomVectors(rng, m+rng.IntN(2), n)
		inequalities, equations := forms[:m], forms[m:]
		for _, c := range []*Cone{
			FromInequalities(tk, n, inequalities, equations),
			FromInequalities(tk, n, inequalities[:m/2], nil).Cut(tk, inequalities[m/2:], equations),
		} {
			canonical := func(rays, lines []lattice.Vector) string {
				return fmt.Sprint(slices.SortedFunc(slices.Values(lattice.Each(rays, lattice.NewProjector(lines).Project)), lattice.Vector.Compare))
			}
			if canonical(c.Rays, c.Lines) != fmt.Sprint(plainRays(n, inequalities, equations)) ||
				canonical(c.Facets, c.Equations) != fmt.Sprint(plainRays(n, c.Rays, c.Lines)) ||
				c.Dimension() != lattice.NewSpan(slices.Concat(c.Rays, c.Lines)...).Rank() {
				t.Fatalf("%v ≥ 0 and %v = 0 give %+v", inequalities, equations, c)
			}
			faces, edges := append(c.Faces(tk), nil, nil, nil), c.Edges(tk)
			above := 0
			for _, e := range edges {
				above += len(e.Above)
			}
			for _, polygon := range faces[3] {
				above -= len(polygon)
			}
			if len(edges) != len(faces[2]) || above != 0 {
				t.Fatalf("%+v has the edges %v and the faces %v", c, edges, faces)
			}
		}
	}
}

func TestMaximizeAgreesWithVertices(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	seen := map[Outcome]int{}
	for range trialtest.Count(2000) {
		n := 1 + rng.IntN(4)
		forms := randomVectors(rng, 1+rng.IntN(9), 1+n)
		objective, p := Homogenize(0, forms[0][1:]), Solutions(tk, n, forms[1:], nil)
		point, outcome := Maximize(tk, objective[1:], forms[1:])
		seen[outcome]++
		want := Optimal
		if len(p.Vertices()) == 0 {
			want = Infeasible
		} else if !lattice.Apply(p.Lines, objective).IsZero() ||
			slices.ContainsFunc(p.Rays, func(r lattice.Vector) bool { return r[0].Sign() == 0 && objective.Dot(r).Sign() > 0 }) {
			want = Unbounded
		}
		better := func(v lattice.Vector) bool {
			return objective.Dot(v).Mul(point[0]).Cmp(objective.Dot(point).Mul(v[0])) > 0
		}
		if outcome != want || outcome != Infeasible && (!p.Contains(point) || point[0].Sign() <= 0) ||
			outcome == Optimal && slices.ContainsFunc(p.Vertices(), better) {
			t.Fatalf("maximising %v on %v gives %v, %v; want %v", objective, forms[1:], point, outcome, want)
		}
	}
	if len(seen) != 3 {
		t.Errorf("not every outcome was drawn: %v", seen)
	}
}

func TestSubdivision(t *testing.T) {
	square := []lattice.Vector{lattice.NewVector(0, 0), lattice.NewVector(2, 0), lattice.NewVector(0, 2), lattice.NewVector(2, 2), lattice.NewVector(1, 1)}
	for want, heights := range map[string]lattice.Vector{
		"[[0 1 2 3 4]]":                     lattice.NewVector(0, 0, 0, 0, 0),
		"[[0 1 2] [1 2 3]]":                 lattice.NewVector(1, 0, 0, 0, 1),
		"[[0 1 4] [0 2 4] [1 3 4] [2 3 4]]": lattice.NewVector(0, 0, 0, 0, -1),
	} {
		if got := fmt.Sprint(Subdivision(tk, 2, square, heights)); got != want {
			t.Errorf("heights %v give %s, want %s", heights, got, want)
		}
	}
}

func TestFVectorCountsTheFaces(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for trial := range trialtest.Count(300) {
		n := 2 + rng.IntN(4)
		hull := Hull(tk, n, randomVectors(rng, 3+rng.IntN(7), n), randomVectors(rng, rng.IntN(3), n))
		f := &Fan{Ambient: 1 + n, Affine: trial%2 == 0, Lineality: hull.Lines, Rays: hull.Rays}
		for _, facet := range hull.FacetRays() {
			if c := FromGenerators(tk, 1+n, f.Generators(facet), hull.Lines); f.counts(facet) {
				f.Cells = append(f.Cells, Cell{Rays: facet, Facets: c.FacetRays(), Dimension: c.Dimension()})
			}
		}
		var want []int
		for k, faces := range f.Faces(tk) {
			if k > 0 || !f.Affine {
				want = append(want, len(faces))
			}
		}
		if got := f.FVector(tk); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%+v has the f-vector %v, not %v", f, want, got)
		}
	}
}
