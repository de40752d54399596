package puiseux

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/numberfield"
)

// unscaling is the field of a solution's coefficients once T is written in roots of the base variables.
type unscaling struct {
	field *numberfield.Field
	basis []numberfield.Element // the powers of the generator of the field before
	roots []numberfield.Element // the factor that each vector of the lattice's basis brings
}

// unscale takes the roots, each of the least degree. The basis is triangular, so they come one at a time.
func (f *ramified) unscale() unscaling {
	n, one := f.bases(), numberfield.Integer(1)
	k, known := f.field, slices.Concat(f.lambda, slices.Repeat([]numberfield.Element{one}, n), []numberfield.Element{f.field.Generator()})
	lambda, roots := known[:n], known[n:2*n]
	for i := n - 1; i >= 0; i-- {
		powers, _ := f.lattice.coordinates(omega.Unit(n, i, f.unit))
		product := lambda[i]
		for j := i + 1; j < n; j++ {
			product = k.Mul(product, k.Power(roots[j], powers[j]))
		}
		radical := k.Radical(k.Quo(one, product), powers[i])
		numberfield.CheckDegree(int64(k.Degree() * radical.Degree()))
		l := k.Extend(radical)
		for j, x := range known {
			known[j] = l.Embed(x)
		}
		k, roots[i] = l.Field, l.Root
	}
	u := unscaling{k, []numberfield.Element{one}, roots}
	for len(u.basis) < f.field.Degree() && k != f.field {
		u.basis = append(u.basis, k.Mul(u.basis[len(u.basis)-1], known[2*n]))
	}
	return u
}

// reduction returns the coefficients of some terms in the roots of the base variables, from their residues in T.
// It is nil if the prime is unlucky.
func (u unscaling) reduction(f *modular.Field, r *ramified, terms [][]omega.Vector, residues [][][]uint64) *reduction {
	e, known := u.field.Residues(f, slices.Concat(u.roots, u.basis)...)
	if e == nil {
		return nil
	}
	n := len(u.roots)
	powers := make([]map[int64][]uint64, n)
	for k := range powers {
		inverse, ok := e.Inverse(e.At(known, k))
		if !ok {
			return nil
		}
		if !slices.Equal(inverse, e.Scalar(1)) {
			powers[k] = map[int64][]uint64{0: e.Scalar(1), 1: e.At(known, k), -1: inverse}
		}
	}
	return &reduction{u.field.Tower(f, numberfield.Poly{{}, numberfield.Integer(1)}), func(j, from, to int) (out [][]uint64) {
		for i := from; i < to; i++ {
			c := residues[j][i]
			if u.field != r.field {
				c = e.Scalar(0)
				for k, x := range residues[j][i] {
					e.AddScaled(c, e.At(known, n+k), x)
				}
			}
			for k, table := range powers {
				if table != nil {
					coordinates, _ := r.lattice.coordinates(terms[j][i])
					c = e.Times(c, tabledPower(e, table, coordinates[k]))
				}
			}
			out = append(out, c)
		}
		return out
	}}
}

// tabledPower returns a power from a table that has those of −1, 0 and 1, and keeps what it computes there.
func tabledPower(e *modular.Extension, table map[int64][]uint64, k int64) []uint64 {
	if table[k] == nil {
		table[k] = e.Times(tabledPower(e, table, k/2), tabledPower(e, table, k-k/2))
	}
	return table[k]
}
