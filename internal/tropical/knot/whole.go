package knot

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
	"github.com/tropos/tropos/internal/tropical/ptolemy"
)

// Whole is the curve of all irreducible representations.
type Whole struct{ curve ptolemy.Curve }

// Whole tells found of the rays so far, whenever they grow.
func (c *Complement) Whole(tk *task.Task, found func([]curve.Ray)) Whole {
	return Whole{ptolemy.Find(tk, ptolemy.Question{Triangulation: c.Triangulation, Found: found})}
}

// Edges returns the curve's rays in (m, l). Those that the gluing equations cover more often keep their multiplicity,
// and one that they have alone contradicts the curve, unless it is that of L − 1.
func (w Whole) Edges(covered []curve.Ray) []curve.Ray {
	edges := w.curve.Rays()
	for _, r := range covered {
		if i := slices.IndexFunc(edges, func(e curve.Ray) bool { return slices.Equal(e.Direction, r.Direction) }); i >= 0 {
			edges[i].Multiplicity = max(edges[i].Multiplicity, r.Multiplicity)
		} else if r.Direction[1] == 0 {
			edges = append(edges, r)
		} else {
			task.Leave(task.Contradicted, "the gluing equations have a slope that the whole curve has not")
		}
	}
	return curve.Merge(edges)
}

// Polynomials returns the curve's equations.
func (w Whole) Polynomials(tk *task.Task) Polynomials {
	p := Polynomials{A: poly.Constant(2, big.NewRat(1, 1)), parts: w.curve.Factors(tk)}
	for _, f := range p.parts {
		p.A = poly.Mul(tk, p.A, f)
	}
	swapped := func(f poly.Q) poly.Q { return f.Pick([]int{1, 0}) }
	p.A, p.Image = normal(p.A), inSquare(tk, swapped(inSquare(tk, swapped(p.A))))
	return p
}

// withSigns replaces an A-polynomial whose signs are in doubt by that of the triangulation's cocycles, which lie in
// SL(2, C) itself.
func (g *Gluing) withSigns(tk *task.Task, p Polynomials) Polynomials {
	if p.Doubt == "" || g.Triangulation == nil {
		return p
	}
	if gaveUp := tk.Try(func() {
		part := tk.Part("signs")
		signed := Whole{ptolemy.Find(part, ptolemy.Question{Triangulation: g.Triangulation, Nondegenerate: true})}.Polynomials(part)
		p.A, p.parts, p.Doubt = signed.A, signed.parts, ""
	}); gaveUp != nil {
		p.Doubt += "; nor did the cocycles settle it: " + gaveUp.Error()
	}
	return p
}

// Factor is an irreducible factor over Q of the A-polynomial.
type Factor struct {
	Polynomial poly.Q
	Slopes     []string
	// Geometric says that the factor has the complete hyperbolic structure's eigenvalues and cusp shape.
	Geometric bool
}

// Factors returns those of the A-polynomial, the geometric ones first and then by their size.
func (c *Complement) Factors(tk *task.Task, p Polynomials) (factors []Factor) {
	if p.parts == nil {
		p.parts = []poly.Q{p.A}
	}
	for _, part := range p.parts {
		for _, power := range factor.Multivariate(tk, poly.Collect(part)) {
			factors = append(factors, Factor{Polynomial: normal(power.Base), Slopes: Slopes(curve.PlaneRays(power.Base))})
		}
	}
	slices.SortFunc(factors, func(a, b Factor) int {
		if a.Polynomial.Len() != b.Polynomial.Len() {
			return b.Polynomial.Len() - a.Polynomial.Len()
		}
		return poly.Compare(poly.Collect(a.Polynomial), poly.Collect(b.Polynomial))
	})
	// A longitude that bounds has the eigenvalue −1 there, and only another can have 1.
	var geometric, others []Factor
	for _, l := range []int64{-1, 1} {
		if c.Structure == nil {
			return factors
		}
		others = nil
		for _, f := range factors {
			if f.Geometric = c.Structure.tangentTo(f.Polynomial, [2]int64{1, l}) || c.Structure.tangentTo(f.Polynomial, [2]int64{-1, l}); f.Geometric {
				geometric = append(geometric, f)
			} else {
				others = append(others, f)
			}
		}
		if geometric != nil {
			break
		}
	}
	return append(geometric, others...)
}
