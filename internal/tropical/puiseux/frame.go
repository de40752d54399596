package puiseux

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/run/task"
)

// frame is the ring that a solution is written in before any root is taken: base variable k is λ_k·T^(unit·e_k),
// and the series has exponents in a lattice and coefficients in a field. It stands for index·[field:Q] solutions.
// This carries Duval, "Rational Puiseux expansions", from one base variable over to several.
type frame struct {
	direction *omega.Direction
	field     *numberfield.Field
	lambda    []numberfield.Element
	unit      int64
	lattice   exponentLattice
	index     int64 // of the base variables' own exponents in the lattice
}

// monomial is one term of a series in T.
type monomial struct {
	exponent    omega.Vector
	coefficient numberfield.Element
}

// baseFrame returns the frame in which T is the base variables themselves.
func baseFrame(tk *task.Task, direction *omega.Direction) frame {
	n := len(direction.Weights)
	return frame{direction, numberfield.Rationals(tk), slices.Repeat([]numberfield.Element{numberfield.Integer(1)}, n), 1, cubicLattice(n, 1), 1}
}

func (f *frame) bases() int { return len(f.lambda) }

func (f *frame) origin() omega.Vector { return make(omega.Vector, f.bases()) }

func (f *frame) solutions() int64 { return f.index * int64(f.field.Degree()) }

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
		if out[k] = v[k] / row[k]; v[k]%row[k] != 0 {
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
