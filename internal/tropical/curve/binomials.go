package curve

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxConstantBits bounds the products of constants that are worked out to test a relation.
const maxConstantBits = 1 << 20

// relations returns a basis of the products of powers of the binomials x^a = c that are 1 = 1, each by its exponents
// for all the equations. It returns none unless all products that are 1 on the left are so on the right.
func (s system) relations() []lattice.Vector {
	var basis []lattice.Vector
	for i, f := range s.equations {
		if f.Len() == 2 {
			basis = append(basis, lattice.Unit(len(s.equations), i))
		}
	}
	for v := 0; v < s.unknowns && len(basis) > 0; v++ {
		s.tk.Poll()
		exponents := make(lattice.Vector, len(s.equations))
		for i, f := range s.equations {
			exponents[i] = lattice.NewInt(int64(f.Exp(0)[v] - f.Exp(f.Len() - 1)[v]))
		}
		basis, _ = lattice.Split(basis, exponents)
	}
	for _, relation := range basis {
		product := big.NewRat(1, 1)
		for i, k := range relation.Big() {
			if k.Sign() == 0 {
				continue
			}
			c := new(big.Rat).Quo(s.equations[i].Coefs[1], s.equations[i].Coefs[0])
			if k.CmpAbs(big.NewInt(maxConstantBits/int64(c.Num().BitLen()+c.Denom().BitLen()))) > 0 {
				return nil
			}
			product.Mul(product, poly.RatPower(c.Neg(c), k.Int64()))
		}
		if product.Cmp(big.NewRat(1, 1)) != 0 {
			return nil
		}
	}
	return basis
}

// withoutImplied drops, from the end of a list of equations, those that are products of powers of the others.
// The ideal on the torus stays the same.
func withoutImplied(list []int, relations []lattice.Vector) []int {
	list = slices.Clone(list)
	for k := len(list) - 1; k >= 0 && len(relations) > 0; k-- {
		others, pivot := lattice.Split(relations, lattice.Unit(len(relations[0]), list[k]))
		if pivot != nil && pivot[list[k]].IsOne() {
			list, relations = slices.Delete(list, k, k+1), others
		}
	}
	return list
}

// byLattice takes binomials whose exponents are independent. Their zeros are translates of one subtorus, as many as
// the index of the exponents' lattice in its saturation.
func (q *inquiry) byLattice(tk *task.Task) Curve {
	s := q.on(tk).irredundant()
	var exponents []lattice.Vector
	for _, f := range s.equations {
		exponents = append(exponents, lattice.Difference(f.Exp(0), f.Exp(1)))
	}
	line := lattice.Kernel(s.unknowns, exponents)
	onlyIf(len(line) == s.unknowns-len(exponents), "the binomials' exponents are dependent")
	if len(line) != 1 {
		return Curve{Dimension: len(line)}
	}
	multiplicity := lattice.Index(s.unknowns, append(exponents, line[0])).Div(line[0].Dot(line[0]))
	ray, fits := weightedRay(line[0], multiplicity)
	if !fits {
		task.GiveUp("an entry of a ray passes the limit of %d", int64(MaxEntry))
	}
	return Curve{Dimension: 1, Rays: Merge([]Ray{ray, ray.opposite()})}
}

// Irredundant returns equations with the same ideal on the torus, without the binomials that follow from the others.
// Those of highest degree go first.
func Irredundant(tk *task.Task, unknowns int, equations []poly.Q) []poly.Q {
	return newSystem(tk, unknowns, equations).irredundant().equations
}

func (s system) irredundant() system {
	order := poly.Variables(0, len(s.equations))
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(s.equations[i].Degree(), s.equations[j].Degree()) })
	var kept []poly.Q
	for _, i := range slices.Sorted(slices.Values(withoutImplied(order, s.relations()))) {
		kept = append(kept, s.equations[i])
	}
	s.equations = kept
	return s
}
