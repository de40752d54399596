package variety

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Symmetry sends variable i to variable Image[i], or to minus it if Negated[i].
type Symmetry struct {
	Image   []int
	Negated []bool // nil if any signs will do
}

// fixed is a space or an ideal by a canonical list of polynomials.
type fixed struct {
	engine
	canonical func([]poly.P) []poly.P
	polys     []poly.P
	held      int // the first variables, which keep their place and sign
}

func (e engine) fixedSpace(polys []poly.P, held int) fixed {
	return fixed{e, e.Echelon, e.Echelon(polys), held}
}

func (e engine) fixedIdeal(basis []poly.P, held int) fixed {
	return fixed{e, func(polys []poly.P) []poly.P { return ideal.Degrevlex(e.Session, polys) }, basis, held}
}

// sign finds signs with which a permutation is a symmetry, or checks those that it has. Signs change no monomial of
// the canonical list, so that each of its terms puts a linear condition modulo 2 on them.
func (f fixed) sign(s Symmetry) (Symmetry, bool) {
	vars := len(s.Image)
	moved := f.canonical(poly.Each(f.polys, func(p poly.P) poly.P {
		return p.Map(vars, func(image, exp []int32) { copy(image, permute(exp, s.Image)) })
	}))
	if !slices.EqualFunc(moved, f.polys, func(p, q poly.P) bool { return slices.Equal(p.Exps, q.Exps) }) {
		return s, false
	}
	// Bit 0 of a condition is its right side, and bit 1 + v stands for the sign of the variable that goes to v.
	conditions := make([]*big.Int, 2+vars)
	require := func(c *big.Int) bool {
		for c.BitLen() > 1 && conditions[c.BitLen()] != nil {
			c.Xor(c, conditions[c.BitLen()])
		}
		conditions[c.BitLen()] = c
		return c.BitLen() != 1
	}
	for v, target := range s.Image {
		if v < f.held || s.Negated != nil {
			require(new(big.Int).SetBit(big.NewInt(bit(v >= f.held && s.Negated[v])), 1+target, 1))
		}
	}
	for i, p := range f.polys {
		f.tk.Poll()
		for k, c := range p.Coefs {
			other := moved[i].Coefs[k]
			condition := big.NewInt(bit(c != other))
			for v, x := range p.Exp(k) {
				if (x^p.Exp(0)[v])&1 != 0 {
					condition.SetBit(condition, 1+v, 1)
				}
			}
			if c != other && uint64(c) != f.Field.Neg(uint64(other)) || !require(condition) {
				return s, false
			}
		}
	}
	odd := make([]bool, vars)
	for v := range odd {
		if c := conditions[2+v]; c != nil {
			odd[v] = c.Bit(0) == 1
			for u := range v {
				odd[v] = odd[v] != (odd[u] && c.Bit(1+u) == 1)
			}
		}
	}
	s.Negated = make([]bool, vars)
	for v, target := range s.Image {
		s.Negated[v] = odd[target]
	}
	return s, true
}

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// orbitsOf joins the cells that the symmetries take to one another. Where components were cut, an image may be no cell.
func (e engine) orbitsOf(f *polyhedra.Fan, symmetries []Symmetry) [][]int {
	var rays polyhedra.RayTable
	for _, r := range f.Rays {
		rays.Number(r)
	}
	places, classes := map[polyhedra.FaceKey]int{}, polyhedra.NewClasses(len(f.Cells))
	for i := 0; i < len(f.Cells) && len(symmetries) > 0; i++ {
		places[polyhedra.KeyOf(f.Cells[i].Rays)] = i
	}
	for _, s := range symmetries {
		images := make([]int, len(f.Rays))
		for i, r := range f.Rays {
			images[i] = rays.Number(permute(r, s.Image))
		}
		var moved []int
		for i, c := range f.Cells {
			e.tk.Poll()
			moved = moved[:0]
			for _, r := range c.Rays {
				moved = append(moved, images[r])
			}
			if j, found := places[polyhedra.KeyOf(moved)]; found {
				classes.Join(i, j)
			}
		}
	}
	return classes.Lists()
}
