package knot

// The A-polynomial is in the eigenvalues M and L, whose squares are the holonomies. M's sign does not matter for a
// knot, but L's does. A longitude that bounds is, modulo the edge equations, the square of a monomial, so L is that
// monomial up to one sign for the whole curve. At the complete hyperbolic structure L is −1, which settles it:
// Calegari, "Real places and torus bundles".

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
)

// Polynomials are squarefree, primitive and divisible by no variable. The abelian factor L − 1 is not put in.
type Polynomials struct {
	Image poly.Q // in m and l
	A     poly.Q // in M and L
	// Doubt says, if the signs of M and L are not settled, how A may differ from the A-polynomial.
	Doubt string

	parts []poly.Q // whose product is A, if any are known
}

// substitute replaces each variable by its sign times a power of it.
func substitute(p poly.Q, signs [2]int64, powers [2]int32) poly.Q {
	out := poly.Q{Vars: 2}
	for k, c := range p.Coefs {
		exp := slices.Clone(p.Exp(k))
		for v := range exp {
			if signs[v] < 0 && exp[v]%2 != 0 {
				c = new(big.Rat).Neg(c)
			}
			exp[v] *= powers[v]
		}
		out.Append(exp, c)
	}
	return normal(out)
}

// normal sorts the terms by descending powers of the second variable and then the first, and makes the first positive.
func normal(p poly.Q) poly.Q {
	order, out := poly.Variables(0, p.Len()), poly.Q{Vars: 2}
	slices.SortFunc(order, func(i, j int) int {
		return slices.Compare([]int32{p.Exp(j)[1], p.Exp(j)[0]}, []int32{p.Exp(i)[1], p.Exp(i)[0]})
	})
	for _, k := range order {
		out.Append(p.Exp(k), p.Coefs[k])
	}
	out = poly.Primitive(out)
	return poly.Scale(out, big.NewRat(int64(out.Coefs[0].Sign()), 1))
}

var (
	keep, flip    = [2]int64{1, 1}, [2]int64{1, -1}
	same, squares = [2]int32{1, 1}, [2]int32{2, 2}
)

// eigenvalue returns a monomial whose square is l on the curve, if there is just one such function up to sign.
func (g *Gluing) eigenvalue(tk *task.Task) (Product, bool) {
	f := modular.NewField(tk, 2)
	parities := func(p Product) []uint64 {
		out := []uint64{uint64(1-p.Sign) / 2}
		for _, e := range p.Exponents {
			out = append(out, f.Int64(e))
		}
		return out
	}
	span, edges := f.NewSpan(), g.Edges[1:]
	for _, p := range edges {
		if _, independent := span.Add(parities(p)); !independent {
			return Product{}, false
		}
	}
	used, ok := span.Coordinates(parities(g.Longitude))
	root := Product{slices.Clone(g.Longitude.Exponents), 1}
	for v := range root.Exponents {
		for i, c := range used {
			root.Exponents[v] += int64(c) * edges[i].Exponents[v]
		}
		root.Exponents[v] /= 2
	}
	return root, ok
}

// Polynomials returns the equations of the curve's image, given its rays. They come from lifted fibres, and the rays
// from the curve's boundary, so each checks the other: the equation's Newton polygon has the directions of the image's
// edges, and at most their lengths.
func (g *Gluing) Polynomials(tk *task.Task, rays []curve.Ray) Polynomials {
	p := g.polynomials(tk, rays)
	if own, edges := curve.PlaneRays(p.Image), g.Image(rays); len(own) != len(edges) || !curve.Covers(edges, own) {
		task.Leave(task.Contradicted, "the Newton polygon of the image's equation does not have the edges that the rays give")
	}
	return g.withSigns(tk, p)
}

func (g *Gluing) polynomials(tk *task.Task, rays []curve.Ray) Polynomials {
	image := func(second Product) poly.Q {
		p := curve.Image(tk, g.Ideal(), rays, g.Meridian.monomial(), second.monomial())
		return substitute(p, [2]int64{g.Meridian.Sign, second.Sign}, same)
	}
	root, ok := g.eigenvalue(tk)
	if !ok {
		p := image(g.Longitude)
		return Polynomials{Image: p, A: oneOfEachPair(tk, substitute(p, keep, squares)), Doubt: "these gluing equations give only the squares of M and L, " +
			"so each factor A(M, L) may stand for A(M, -L), A(-M, L) or A(-M, -L), or for several of them"}
	}
	p, doubt := image(root), ""
	opposite := substitute(p, flip, same)
	if value, ok := g.atCompleteStructure(tk, root); ok {
		if value > 0 {
			p = opposite
		}
	} else if !parabolic(p) && parabolic(opposite) {
		p = opposite
	} else if parabolic(p) == parabolic(opposite) && !poly.Equal(p, opposite) {
		doubt = "the complete hyperbolic structure was not found on this triangulation, so the A-polynomial may be A(M, -L)"
	}
	return Polynomials{Image: inSquare(tk, p), A: substitute(p, keep, [2]int32{2, 1}), Doubt: doubt}
}

// inSquare turns the reduced equation in m and L into that in m and L².
func inSquare(tk *task.Task, p poly.Q) poly.Q {
	p, opposite := poly.Collect(p), poly.Collect(substitute(p, flip, same))
	if !poly.Equal(poly.Normal(p), poly.Normal(opposite)) {
		rest, _ := poly.Divide(tk, opposite, factor.GCD(tk, p, opposite))
		p = poly.Mul(tk, p, rest)
	}
	return normal(p.Map(2, func(image, exp []int32) { image[0], image[1] = exp[0], exp[1]/2 }))
}

// parabolic reports whether L + 1 divides p(1, L).
func parabolic(p poly.Q) bool {
	return poly.Evaluate(p, []int{0, 1}, []*big.Rat{big.NewRat(1, 1), big.NewRat(-1, 1)}).Len() == 0
}

// oneOfEachPair keeps one of the factors A(M, L) and A(M, −L): the one that is 0 at (1, −1), if only one is.
func oneOfEachPair(tk *task.Task, p poly.Q) poly.Q {
	product, dropped := poly.Constant(2, big.NewRat(1, 1)), []poly.Q{}
	for _, power := range factor.Multivariate(tk, poly.Collect(p)) {
		a, opposite := normal(power.Base), substitute(power.Base, flip, same)
		if slices.ContainsFunc(dropped, func(d poly.Q) bool { return poly.Equal(a, d) }) {
			continue
		}
		dropped = append(dropped, opposite)
		if !parabolic(a) && parabolic(opposite) {
			a = opposite
		}
		product = poly.Mul(tk, product, poly.Collect(a))
	}
	return normal(product)
}
