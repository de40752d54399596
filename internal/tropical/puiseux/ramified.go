package puiseux

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// ramified is the ring that a solution is written in before any root is taken: base variable k is λ_k·T^(unit·e_k),
// and the series has exponents in a lattice and coefficients in a field. It stands for index·[field:Q] solutions.
// This carries Duval, "Rational Puiseux expansions", from one base variable over to several.
type ramified struct {
	direction *omega.Direction
	field     *numberfield.Field
	lambda    []numberfield.Element
	unit      int64
	lattice   exponentLattice
	index     int64 // of the base variables' own exponents in the lattice
	step      *Step // the last that led here
}

// monomial is one term of a series in T.
type monomial struct {
	exponent    omega.Vector
	coefficient numberfield.Element
}

// unramified returns the ring in which T is the base variables themselves.
func unramified(tk *task.Task, direction *omega.Direction) ramified {
	n := len(direction.Weights)
	return ramified{direction, numberfield.Rationals(tk), slices.Repeat([]numberfield.Element{numberfield.Integer(1)}, n), 1, cubicLattice(n, 1), 1, nil}
}

func (f *ramified) bases() int { return len(f.lambda) }

func (f *ramified) origin() omega.Vector { return make(omega.Vector, f.bases()) }

func (f *ramified) solutions() int64 { return f.index * int64(f.field.Degree()) }

// height returns the power of T in a monomial of the base variables and of unknowns that are the given powers of T.
func (f *ramified) height(exp []int32, shifts []omega.Vector) omega.Vector {
	height := vector(exp[:f.bases()]).Times(f.unit)
	for j, shift := range shifts {
		height = height.AddTimes(int64(exp[f.bases()+j]), shift)
	}
	return height
}

// lowest returns the least height in a polynomial.
func (f *ramified) lowest(p poly.Q, weights []omega.Vector) (least omega.Vector) {
	for i := range p.Coefs {
		least = f.direction.Min(least, f.height(p.Exp(i), weights))
	}
	return least
}

// initialForm returns the terms of least height.
func (f *ramified) initialForm(p poly.Q, weights []omega.Vector) poly.Q {
	least := f.lowest(p, weights)
	return p.Select(func(exp []int32) bool { return slices.Equal(f.height(exp, weights), least) })
}

// exponentLattice is a basis of full rank in Hermite form.
type exponentLattice []omega.Vector

func cubicLattice(n int, side int64) (l exponentLattice) {
	for k := range n {
		l = append(l, omega.Unit(n, k, side))
	}
	return l
}

// coordinates writes v in the basis, if it lies in the lattice.
func (l exponentLattice) coordinates(v omega.Vector) (omega.Vector, bool) {
	out := make(omega.Vector, len(l))
	for k, row := range l {
		out[k] = v[k] / row[k]
		if v[k]%row[k] != 0 {
			return nil, false
		}
		if k < len(l)-1 {
			v = v.AddTimes(-out[k], row)
		}
	}
	return out, true
}

// indexOf returns the index in l of the cubic lattice with the given side.
func (l exponentLattice) indexOf(side int64) int64 {
	index := omega.Vector{1}
	for k, row := range l {
		index = index.Times(side / row[k])
	}
	return index[0]
}

// with returns the lattice that scale times l spans with more vectors.
func (l exponentLattice) with(scale int64, more ...omega.Vector) exponentLattice {
	var rows []lattice.Vector
	for _, v := range l {
		rows = append(rows, lattice.NewVector(v.Times(scale)...))
	}
	return exponents(lattice.Hermite(len(l), append(rows, wide(more)...)))
}

func wide(vectors []omega.Vector) (out []lattice.Vector) {
	for _, v := range vectors {
		out = append(out, lattice.NewVector(v...))
	}
	return out
}

func exponents(vectors []lattice.Vector) []omega.Vector {
	out := make([]omega.Vector, len(vectors))
	for i, v := range vectors {
		for _, x := range v {
			k, fits := x.Int64()
			if !fits {
				task.GiveUp("an exponent passes the limit of %d", int64(omega.MaxEntry))
			}
			out[i] = append(out[i], k)
		}
	}
	return out
}

// inverseModulo returns a short β with β·m ≡ 1 modulo q, where q and the entries of m have no common factor.
func inverseModulo(m omega.Vector, q int64) omega.Vector {
	beta, reached := make(omega.Vector, len(m)), q // β·m ≡ reached
	for reached > 1 {
		best := 0
		for k, x := range m {
			if lattice.GCD(reached, x) < lattice.GCD(reached, m[best]) {
				best = k
			}
		}
		var x, y big.Int
		reached = new(big.Int).GCD(&x, &y, big.NewInt(reached), big.NewInt(m[best])).Int64()
		for k := range beta {
			beta[k] = beta[k] * (x.Int64() % q) % q
		}
		beta[best] += y.Int64()
	}
	for k, x := range beta {
		beta[k] = x - q*floorQuotient(x+q/2, q)
	}
	return beta
}
