package knot

// The complete hyperbolic structure, by Newton's method from regular tetrahedra. Shapes in the upper half plane whose
// angles add up to 2π round each edge, and whose holonomies have modulus 1, are that structure: Thurston, "The
// geometry and topology of three-manifolds", Chapter 4. Not every triangulation has such shapes.

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/tropos/tropos/internal/run/task"
)

const (
	newtonSteps = 60
	tolerance   = 1e-11
	// leastHeight keeps the shapes away from flat ones by far more than their error.
	leastHeight = 1e-4
	// leastStep is the part of a step below which the shapes are taken to be going flat.
	leastStep = 1e-5
)

// logarithm returns the product's logarithm without its sign, and the derivatives of that in each log z.
func (p Product) logarithm(shapes []complex128) (value complex128, gradient []complex128) {
	for i, z := range shapes {
		a, b := complex(float64(p.Exponents[i]), 0), complex(float64(p.Exponents[len(shapes)+i]), 0)
		value, gradient = value+a*cmplx.Log(z)+b*cmplx.Log(1-z), append(gradient, a-b*z/(1-z))
	}
	return value, gradient
}

// halfTurns returns the least number of parameters (z − 1)/z that an edge with this product has. Each adds π to the
// angle of z and 1 − z. The angles of all edges come to 2π each only if no edge has more.
func (p Product) halfTurns() int64 {
	n, turns := len(p.Exponents)/2, int64(0)
	for i := range n {
		turns += max(0, -p.Exponents[i], p.Exponents[n+i])
	}
	if turns%2 == 0 != (p.Sign > 0) {
		turns++
	}
	return turns
}

// appendRealPart appends the derivatives of the real part of a multiple of a function. That of c·(u + iv) is
// Re c·u − Im c·v, and the imaginary part is the real part for −i·c.
func appendRealPart(row []float64, gradient []complex128, factor complex128) []float64 {
	for _, c := range gradient {
		row = append(row, real(factor*c), -imag(factor*c))
	}
	return row
}

// atCompleteStructure returns the real part of a product there, if the shapes are found.
func (g *Gluing) atCompleteStructure(tk *task.Task, p Product) (float64, bool) {
	shapes, ok := g.completeShapes(tk)
	if !ok {
		return 0, false
	}
	value, _ := p.logarithm(shapes)
	return float64(p.Sign) * real(cmplx.Exp(value)), true
}

func (g *Gluing) completeShapes(tk *task.Task) ([]complex128, bool) {
	n := g.Tetrahedra()
	shapes := slices.Repeat([]complex128{cmplx.Rect(1, math.Pi/3)}, n)
	for range newtonSteps {
		tk.Poll()
		var jacobian, residuals []float64
		realPart := func(value complex128, gradient []complex128, factor complex128) {
			jacobian, residuals = appendRealPart(jacobian, gradient, factor), append(residuals, real(factor*value))
		}
		for _, edge := range g.Edges {
			value, gradient := edge.logarithm(shapes)
			value += complex(0, math.Pi*float64(edge.halfTurns()-2))
			realPart(value, gradient, 1)
			realPart(value, gradient, -1i)
		}
		for _, cusp := range []Product{g.Meridian, g.Longitude} {
			value, gradient := cusp.logarithm(shapes)
			realPart(value, gradient, 1)
		}
		errors := mat.NewVecDense(len(residuals), residuals)
		if mat.Norm(errors, 2) < tolerance {
			return shapes, !slices.ContainsFunc(shapes, func(z complex128) bool { return imag(z) < leastHeight })
		}
		var step mat.VecDense
		if step.SolveVec(mat.NewDense(len(residuals), 2*n, jacobian), errors) != nil {
			break
		}
		// The step stops short of flattening a tetrahedron.
		length := min(1, 0.5/mat.Norm(&step, math.Inf(1)))
		for i, z := range shapes {
			if turn := step.AtVec(2*i + 1); turn > 0 {
				length = min(length, 0.7*cmplx.Phase(z)/turn)
			} else if turn < 0 {
				length = min(length, 0.7*(cmplx.Phase(z)-math.Pi)/turn)
			}
		}
		if length < leastStep {
			break
		}
		for i := range shapes {
			shapes[i] *= cmplx.Exp(complex(-length*step.AtVec(2*i), -length*step.AtVec(2*i+1)))
		}
	}
	return nil, false
}
