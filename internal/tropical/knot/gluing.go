// Package knot reads a knot, or any manifold with one cusp, and finds its boundary slopes and its A-polynomial: those
// of the curve of its gluing equations, or the whole ones.
package knot

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/tropical/curve"
	"github.com/tropos/tropos/internal/tropical/manifold"
)

// The limits on a triangulation.
const (
	MaxTetrahedra = manifold.MaxTetrahedra
	MaxExponent   = 100_000
)

// Product is Sign·∏ z^a·(1 − z)^b over the shapes z of the tetrahedra.
type Product struct {
	Exponents []int64 // all the a, then all the b
	Sign      int64
}

// Gluing is the products that are 1 round the edges of an ideal triangulation, and those that are the holonomies m
// and l of its cusp. Neumann and Zagier, "Volumes of hyperbolic three-manifolds".
type Gluing struct {
	Name                string
	Edges               []Product
	Meridian, Longitude Product
	// Triangulation is nil if only the equations are known.
	Triangulation manifold.Triangulation
}

// Tetrahedra returns their number, which is also that of the edges.
func (g *Gluing) Tetrahedra() int { return len(g.Edges) }

func (p Product) monomial() []int32 {
	exp := make([]int32, len(p.Exponents))
	for v, e := range p.Exponents {
		exp[v] = poly.Exponent(e)
	}
	return exp
}

// String writes the equations as SnapPy prints them.
func (g *Gluing) String() string {
	var tuples []string
	list := func(entries []int64) string { return strings.ReplaceAll(fmt.Sprint(entries), " ", ", ") }
	for _, p := range append(slices.Clip(g.Edges), g.Meridian, g.Longitude) {
		tuples = append(tuples, fmt.Sprintf("(%s, %s, %d)", list(p.Exponents[:len(g.Edges)]), list(p.Exponents[len(g.Edges):]), p.Sign))
	}
	return "[" + strings.Join(tuples, ", ") + "]"
}

// Unknowns returns the names of the shapes z and of w = 1 − z.
func (g *Gluing) Unknowns() (names []string) {
	for _, letter := range []string{"z", "w"} {
		for i := range g.Edges {
			names = append(names, fmt.Sprint(letter, i+1))
		}
	}
	return names
}

// Equations returns the curve's equations in the unknowns.
func (g *Gluing) Equations() (equations []poly.Q) {
	n, one := g.Tetrahedra(), big.NewRat(1, 1)
	for i := range n {
		z, w := make([]int32, 2*n), make([]int32, 2*n)
		z[i], w[n+i] = 1, 1
		equations = append(equations, poly.Sum(poly.Term(z, one), poly.Term(w, one), poly.Constant(2*n, big.NewRat(-1, 1))))
	}
	for _, p := range g.Edges {
		equations = append(equations, poly.Binomial(p.monomial(), big.NewRat(p.Sign, 1)))
	}
	return equations
}

// Ideal returns the equations with their ring.
func (g *Gluing) Ideal() domain.Ideal {
	return domain.Ideal{Domain: domain.Rationals(2 * g.Tetrahedra()), Generators: g.Equations()}
}

// Mirror returns the equations of the mirror image: the longitude runs the other way.
func (g *Gluing) Mirror() *Gluing {
	mirror := *g
	mirror.Triangulation = g.Triangulation.Mirror()
	mirror.Longitude.Exponents = make([]int64, len(g.Longitude.Exponents))
	for v, e := range g.Longitude.Exponents {
		mirror.Longitude.Exponents[v] = -e
	}
	return &mirror
}

// Image returns the tropical curve of (m, l).
func (g *Gluing) Image(rays []curve.Ray) []curve.Ray {
	return curve.Project(rays, [][]int64{g.Meridian.Exponents, g.Longitude.Exponents})
}

// Slopes returns the distinct −l/m over the image's rays, ascending, and then "inf" if m vanishes on one.
func Slopes(image []curve.Ray) []string {
	var finite []*big.Rat
	for _, r := range image {
		if r.Direction[0] != 0 {
			finite = append(finite, big.NewRat(-r.Direction[1], r.Direction[0]))
		}
	}
	slices.SortFunc(finite, (*big.Rat).Cmp)
	slopes := []string{}
	for _, s := range finite {
		slopes = append(slopes, s.RatString())
	}
	if len(finite) < len(image) {
		slopes = append(slopes, "inf")
	}
	return slices.Compact(slopes)
}

// pairing is Neumann and Zagier's symplectic form.
func pairing(p, q Product) (sum int64) {
	n := len(p.Exponents) / 2
	for i := range n {
		sum += p.Exponents[i]*q.Exponents[n+i] - p.Exponents[n+i]*q.Exponents[i]
	}
	return sum
}

// damage says what shows that the products are not those of an orientable triangulation, or returns "". With it comes
// the place in the list of the product most to blame, or −1.
func (g *Gluing) damage() (fault string, culprit int) {
	all, n := append(slices.Clip(g.Edges), g.Meridian, g.Longitude), g.Tetrahedra()
	clashes := make([]int, len(all))
	for i, p := range g.Edges {
		for j, q := range all[i+1:] {
			if pairing(p, q) != 0 {
				clashes[i]++
				clashes[i+1+j]++
			}
		}
	}
	if most := slices.Max(clashes); most > 0 {
		return "its equations break the Neumann–Zagier relations", slices.Index(clashes, most)
	}
	sum, sign := make([]int64, 2*n), int64(1)
	for _, p := range g.Edges {
		for v, e := range p.Exponents {
			sum[v] += e
		}
		sign *= p.Sign
	}
	if sign != 1 || slices.ContainsFunc(sum, func(e int64) bool { return e != 0 }) {
		return "the product of its edge equations is not 1 = 1", -1
	}
	if k := pairing(g.Meridian, g.Longitude); k != 2 && k != -2 {
		return "its meridian and longitude do not cross exactly once", n
	}
	return "", -1
}
