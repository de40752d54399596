package factor

// Which local factors belong together is found by lattice reduction, since trying subsets is exponential for fields
// such as Q(√2, √3, √5, √7): van Hoeij, "Factoring polynomials and the knapsack problem". For a true factor g of f,
// f·g′/g has small coefficients and is the sum of the same expression over g's local factors (Belabas, van Hoeij,
// Klüners and Steel, "Factoring polynomials over global fields"). One coefficient at a time is fed to the lattice.

import (
	"math/big"
	"math/bits"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

type recombination struct {
	tk      *task.Task
	target  intpoly.Poly
	modulus *big.Int
	local   []intpoly.Poly
}

// columnBits is how many leading bits of a coefficient go into the lattice.
func columnBits(factors int) int { return 40 + 2*factors }

// search returns the irreducible factors, or nil if the modulus is too small to show them.
func (r *recombination) search() []intpoly.Poly {
	n := len(r.local)
	// The lattice always holds each true factor's vector: n at its local factors, and at most n + 1 in each column.
	basis := make([]lattice.Vector, n)
	derivatives := make([]intpoly.Poly, n)
	for i, g := range r.local {
		r.tk.Poll()
		basis[i] = lattice.Unit(n, i).Scale(lattice.NewInt(int64(n)))
		cofactor, _ := r.target.DivRemMod(r.tk, g, r.modulus)
		derivatives[i] = cofactor.Mul(g.Derivative()).Mod(r.modulus)
	}
	// No coefficient of f·g′/g passes deg f times the sum of f's coefficients.
	cut := uint(max(r.target.Bits()+2*bits.Len(uint(len(r.target))), r.modulus.BitLen()-columnBits(n)))
	top := new(big.Int).Rsh(r.modulus, cut)
	for columns := 1; columns < r.target.Degree(); columns++ {
		// The ends of the polynomial in turn: the middle says least about sparse ones.
		k := columns/2 - 1
		if columns%2 == 1 {
			k = r.target.Degree() - 2 - columns/2
		}
		digits := make(lattice.Vector, n)
		for i, d := range derivatives {
			if k < len(d) {
				digits[i] = lattice.FromBig(new(big.Int).Rsh(d[k], cut))
			}
		}
		for i, v := range basis {
			entry := digits.Dot(v).Div(lattice.NewInt(int64(n))).Big()
			basis[i] = append(v, lattice.FromBig(new(big.Int).Mod(entry, top)))
		}
		basis = append(basis, append(make(lattice.Vector, n+columns-1), lattice.FromBig(top)))
		basis = lattice.Shorten(r.tk, basis, big.NewInt(int64(n*n*n+columns*(n+1)*(n+1))))
		if factors := r.attempt(basis); factors != nil {
			return factors
		}
	}
	return nil
}

// attempt groups the local factors that no basis vector tells apart. No true factor splits such a group, so if each
// gives a factor, those are irreducible.
func (r *recombination) attempt(basis []lattice.Vector) []intpoly.Poly {
	var groups [][]intpoly.Poly
	places := map[string]int{}
	for i, column := range lattice.Transpose(len(r.local), basis) {
		g, key := r.local[i], column.Key()
		if _, seen := places[key]; !seen {
			places[key], groups = len(groups), append(groups, nil)
		}
		groups[places[key]] = append(groups[places[key]], g)
	}
	if len(groups) > len(basis) {
		return nil
	}
	var factors []intpoly.Poly
	rest, half := r.target, new(big.Int).Rsh(r.modulus, 1)
	for _, group := range groups[1:] {
		product := intpoly.Poly{r.target.Lead()}
		for _, g := range group {
			product = product.Mul(g).Mod(r.modulus)
		}
		factor := product.Each(func(z, x, m *big.Int) *big.Int {
			if x.Cmp(half) > 0 {
				return z.Sub(x, m)
			}
			return z.Set(x)
		}, r.modulus).Primitive()
		var divides bool
		if rest, divides = rest.LongDivExact(r.tk, factor); !divides {
			return nil
		}
		factors = append(factors, factor)
	}
	return append(factors, rest)
}
