package polyhedra

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/trialtest"
)

func fanOf(n int, affine bool, multiplicities lattice.Vector, cones ...[]lattice.Vector) *Fan {
	pieces := make([]Piece, len(cones))
	for i, rays := range cones {
		pieces[i] = Piece{FromGenerators(tk, n, rays, nil), multiplicities[i]}
	}
	return Assemble(n, affine, pieces)
}

func TestBalancing(t *testing.T) {
	vertex := lattice.NewVector(2, 1, 0)
	for weights, want := range map[[3]int]bool{{1, 2, 1}: true, {2, 4, 2}: true, {1, 1, 1}: false} {
		rays := []lattice.Vector{lattice.NewVector(0, 1, 0), lattice.NewVector(0, 0, 1), lattice.NewVector(0, -1, -2)}
		for _, f := range []*Fan{
			fanOf(3, false, lattice.NewVector(weights[:]...), rays[:1], rays[1:2], rays[2:]),
			fanOf(3, true, lattice.NewVector(weights[:]...), []lattice.Vector{vertex, rays[0]}, []lattice.Vector{vertex, lattice.NewVector(3, 0, -3).Scale(lattice.NewInt(2)).Add(lattice.NewVector(0, 3, 7))}, []lattice.Vector{vertex, rays[2]}),
		} {
			ridges := slices.DeleteFunc(f.Ridges(tk, count(3)), func(r Ridge) bool { return len(r.Cells) < 3 })
			if len(ridges) != 1 || f.Balanced(tk, ridges) != want {
				t.Errorf("%+v: balanced should be %v", f, want)
			}
		}
	}
}

func TestCoarsenJoinsOnlyConvexRegions(t *testing.T) {
	ones := lattice.NewVector(1, 1, 1, 1)
	x, y, xy := lattice.NewVector(1, 0), lattice.NewVector(0, 1), lattice.NewVector(1, 1)
	for want, f := range map[string]*Fan{
		"[1 2 1]": fanOf(2, false, ones, []lattice.Vector{x, xy}, []lattice.Vector{xy, y}),
		"[1]":     fanOf(2, false, ones, []lattice.Vector{x, y}, []lattice.Vector{y, xy.Neg()}, []lattice.Vector{xy.Neg(), x}),
		"[1 3 2]": fanOf(2, false, ones, []lattice.Vector{x, y}, []lattice.Vector{y, xy.Neg()}),
	} {
		if got := fmt.Sprint(f.Coarsen(tk).FVector(tk)); got != want {
			t.Errorf("%+v: got %s, want %s", f, got, want)
		}
	}
}

// TestUnion draws cones that overlap in every way, and checks the faces and the weights at points.
func TestUnion(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for range trialtest.Count(150) {
		n, fans, pieces := 2+rng.IntN(2), make([]*Fan, 2+rng.IntN(2)), []Piece(nil)
		defining := make([][]Minimum, len(fans))
		for i := range fans {
			lines := rng.IntN(2)
			generators := randomVectors(rng, 1+rng.IntN(3), n)
			pieces = append(pieces, Piece{FromGenerators(tk, n, generators[lines:], generators[:lines]), lattice.NewInt(1 << i)})
			fans[i], defining[i] = Assemble(n, false, pieces[i:]), []Minimum{randomVectors(rng, 3, n)}
		}
		cells := Union(tk, n, false, fans, defining).Pieces(tk)
		for i, c := range cells {
			point, want := make(lattice.Vector, n), lattice.Int{}
			for _, r := range slices.Concat(c.Rays, c.Lines) {
				point = point.Add(r.Scale(lattice.NewInt(1 + rng.Int64N(1<<30))))
			}
			for _, p := range pieces {
				if p.Contains(point) {
					want = want.Add(p.Multiplicity)
				}
			}
			for j, other := range cells {
				face := c.faceAt(c.Intersect(tk, other.Cone).Interior())
				if i != j && (len(face) == len(c.Rays) || slices.ContainsFunc(face, func(r lattice.Vector) bool { return !other.Contains(r) })) {
					t.Fatalf("%+v and %+v do not meet in a proper face", c.Cone, other.Cone)
				}
			}
			covering := slices.ContainsFunc(pieces, func(p Piece) bool { return p.Contains(point) && p.Dimension() != c.Dimension() })
			if covering || c.Multiplicity.Cmp(want) != 0 {
				t.Fatalf("%+v has the multiplicity %v, not %v", c.Cone, c.Multiplicity, want)
			}
		}
		for _, p := range pieces {
			if !slices.ContainsFunc(cells, func(c Piece) bool { return c.Contains(p.Interior()) }) {
				t.Fatalf("%+v is lost", p.Cone)
			}
		}
	}
}
