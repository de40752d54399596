package valued

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// cover is an ideal over F_p(s), where the base variable is s^stretch.
type cover struct {
	field.Prime
	unknowns   int
	generators []poly.P
	stretch    int
	form       [][]uint64 // the polynomial in s by which each unknown enters u
}

func newCover(tk *task.Task, i domain.Ideal) *cover {
	f := modular.NewField(tk, i.Prime)
	return &cover{Prime: field.Prime{Field: f}, unknowns: i.Unknowns, generators: residues(f, i.Generators), stretch: 1}
}

// basis returns that of the fibre over an irreducible polynomial, in s and the unknowns.
func (c *cover) basis(m []uint64) []poly.P {
	vars, powers := 1+c.unknowns, map[int32][]uint64{}
	add := func(p *poly.P, exp []int32, scale uint64, coefficient []uint64) {
		for j, x := range coefficient {
			p.Append(append([]int32{int32(j)}, exp[1:]...), uint32(c.Mul(scale, x)))
		}
	}
	fibre := make([]poly.P, len(c.generators)+1)
	for k, g := range c.generators {
		fibre[k].Vars = vars
		for i, x := range g.Coefs {
			power := g.Exp(i)[0]
			if powers[power] == nil {
				powers[power] = c.PowMod([]uint64{0, 1}, uint64(power)*uint64(c.stretch), m)
			}
			add(&fibre[k], g.Exp(i), uint64(x), powers[power])
		}
	}
	fibre[len(c.generators)].Vars = vars
	add(&fibre[len(c.generators)], make([]int32, vars), 1, m)
	fibre = poly.Each(fibre, func(p poly.P) poly.P { return poly.WithoutZeros(poly.CollectModulo(c.Field, p)) })
	return ideal.Degrevlex(groebner.NewSession(c.Task(), c.Field), fibre)
}

// fibre is the representation of the points over an irreducible polynomial, whose field holds its coefficients.
type fibre struct {
	modulus        []uint64
	multiplicities []int64
	// lists has a monic polynomial in u for each multiplicity, the derivative of their product, and each unknown times that.
	lists [][][]uint64
}

func (f *fibre) isLike(g *fibre) bool {
	return f != nil && slices.Equal(f.multiplicities, g.multiplicities) &&
		slices.EqualFunc(f.lists, g.lists, func(a, b [][]uint64) bool { return len(a) == len(b) })
}

// fibre returns nil unless there are so many points over m, and u tells them apart.
func (c *cover) fibre(m []uint64, degree int) *fibre {
	k, basis := field.Finite(c.Field, m), c.basis(m)
	if dimension, size := ideal.Size(c.Task(), 1+c.unknowns, basis); smallDegree(dimension, size) != int64(degree*k.Degree()) {
		return nil
	}
	a := ideal.NewAlgebra(c.Task(), c.Field, basis)
	u, span := c.operator(a), a.NewSpan()
	minimal := block(a, k, u, span, ideal.Unit(0))
	characteristic := minimal
	for b := 1; span.Rank < a.Dimension; b++ {
		characteristic = k.Product(characteristic, block(a, k, u, span, ideal.Unit(b)))
	}
	out, distinct := &fibre{modulus: m}, [][]uint64{k.Int(1)}
	for i, part := range k.Squarefree(characteristic) {
		if len(part) > 1 {
			out.multiplicities, out.lists = append(out.multiplicities, int64(i+1)), append(out.lists, part)
			distinct = k.Product(distinct, part)
		}
	}
	if len(minimal) < len(characteristic) {
		a = a.Reduced()
		if span = a.NewSpan(); (len(block(a, k, c.operator(a), span, ideal.Unit(0)))-1)*k.Degree() < a.Dimension {
			return nil
		}
	}
	padded := func(f [][]uint64) [][]uint64 {
		return append(slices.Clip(f), make([][]uint64, len(distinct)-1-len(f))...)
	}
	derivative := k.Derivative(distinct)
	out.lists = append(out.lists, padded(derivative))
	for _, x := range a.Variables[1:] {
		coordinates, _ := span.Add(x(ideal.Unit(0)))
		out.lists = append(out.lists, padded(k.Rem(k.Product(field.TrimPoly(elements(k, coordinates)), derivative), distinct)))
	}
	return out
}

// operator returns the multiplication by u.
func (c *cover) operator(a *ideal.Algebra) ideal.Operator {
	return a.Tabulated(func(element []uint32) (sum []uint32) {
		for v, coefficient := range c.form {
			if len(coefficient) > 0 {
				sum = a.AddScaled(sum, a.Apply(coefficient, a.Variables[0], a.Variables[1+v](element)), 1)
			}
		}
		return sum
	})
}

// block adds to a span over k the products of an element with the powers of u. It returns the monic polynomial of
// least degree that takes the element into the earlier span.
func block(a *ideal.Algebra, k field.Field[uint64], u ideal.Operator, span *ideal.Span, element []uint32) [][]uint64 {
	for earlier := span.Rank; ; element = u(element) {
		if coordinates, independent := span.Add(element); !independent {
			return append(elements(k, k.Neg(coordinates[earlier:])), k.Int(1))
		}
		for j, multiple := 1, element; j < k.Degree(); j++ {
			multiple = a.Variables[0](multiple)
			span.Add(multiple)
		}
	}
}

// elements takes those of k end to end.
func elements(k field.Field[uint64], coordinates []uint64) (out [][]uint64) {
	for c := range slices.Chunk(coordinates, k.Degree()) {
		out = append(out, modular.Trim(c))
	}
	return out
}
