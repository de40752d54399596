package image

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/initial"
	"github.com/tropos/tropos/internal/tropical/symmetry"
)

// Variety returns all the cells of an ideal's tropical variety, and offers them as it goes.
type Variety func(tk *task.Task, exact domain.Ideal, option symmetry.Option, found *cells.Found) *polyhedra.Fan

// OfIdeal returns the image of an ideal's variety. If the map contracts a component, the formula gives that no
// multiplicity; the answer is then the variety of the eliminated ideal.
func OfIdeal(tk *task.Task, variety Variety, exact domain.Ideal, option symmetry.Option, matrix []vector, found *cells.Found) (image Image) {
	own := new(cells.Found)
	found.Offer(0, func(tk *task.Task, most int) *polyhedra.Fan {
		part := own.Changed(func(f *polyhedra.Fan) *polyhedra.Fan { return f })(tk, most)
		if part == nil {
			return nil
		}
		c, _ := push(tk, part, matrix)
		return polyhedra.Assemble(c.ambient, c.affine, c.pieces)
	})
	source := variety(tk, exact, option, own)
	left := tk.Try(func() { image = Of(tk, source, matrix) })
	if left == nil {
		return image
	}
	if left.Outcome != task.NotApplicable {
		task.Fail(left)
	}
	tk.Explain("the ideal of the image is computed: %v", left)
	found.Clear()
	fan := variety(tk.Part("image"), eliminated(tk, exact, matrix), symmetry.Option{Detect: option.Detect}, found)
	tk.FoundBy("elimination")
	return (&cycle{fan.Ambient, fan.Affine, fan.Pieces(tk)}).merge(tk)
}

// eliminated returns the ideal of the image of the zeros in the torus.
func eliminated(tk *task.Task, exact domain.Ideal, matrix []vector) domain.Ideal {
	// The monomials stand between the unknowns and a number field's generator.
	end, vars := exact.Unknown(exact.Unknowns), exact.Vars()+len(matrix)
	places := slices.Concat(poly.Variables(0, end), poly.Variables(end+len(matrix), vars))
	graph := poly.Each(exact.OverRationals().Generators, func(p poly.Q) poly.Q { return p.Spread(vars, places) })
	for i, row := range matrix {
		exp := make([]int32, vars)
		for j, x := range row {
			exp[exact.Unknown(j)] = poly.Narrow(x)
		}
		exp[end+i] = -1
		graph = append(graph, poly.Binomial(exp, big.NewRat(1, 1)))
	}
	saturate, eliminate := ideal.Saturate(exact.UnknownVariables()), ideal.Eliminate(vars, exact.UnknownVariables())
	basis := groebner.OverPrimeField(tk, exact.Domain, graph, func(s *groebner.Session, polys []poly.P) []poly.P { return eliminate(s, saturate(s, polys)) })
	exact.Unknowns = len(matrix)
	exact.Generators = initial.OverField(tk, basis, exact.Param(0))
	return exact
}
