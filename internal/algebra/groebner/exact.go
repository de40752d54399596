package groebner

import (
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Division over the rationals, for proofs. F4's matrices say which multiples are needed, and each row is then reduced
// in integers. No prime and no random number takes part.

// Exact divides within a limit of work.
type Exact struct {
	session *Session // for building matrices, which reads no coefficient
	left    atomic.Int64
}

// NewExact returns a divider that gives up once it has done so much work, in the units of task.Spend.
func NewExact(tk *task.Task, limit int64) *Exact {
	e := &Exact{session: &Session{tk: tk}}
	e.left.Store(limit)
	return e
}

// Contains reports whether all the polynomials reduce to 0 by a basis whose leading terms stand first.
func (e *Exact) Contains(order Order, basis, polys []poly.Q) bool {
	shapes, integers := clearDenominators(slices.Concat(basis, polys))
	zero := true
	e.session.withMatrix(order, shapes[:len(basis)], shapes[len(basis):], func(_ *run, m *matrix) { zero = e.vanish(m, integers) })
	return zero
}

// IsBasis is Buchberger's criterion, for polynomials whose leading terms stand first, none dividing another.
func (e *Exact) IsBasis(order Order, basis []poly.Q) bool {
	if len(basis) < 2 {
		return true
	}
	shapes, integers := clearDenominators(basis)
	zero := true
	e.session.widening(order, shapes, func(r *run) bool {
		r.load(shapes)
		r.admit(0)
		for zero && len(r.pairs) > 0 {
			b := r.builder.start()
			b.addPairs(r.takeLowest())
			m, fits := b.finish()
			if !fits {
				return false
			}
			zero = e.vanish(m, integers)
		}
		return true
	})
	return zero
}

// clearDenominators returns the monomials of the polynomials other than 0, and integer coefficients for them.
func clearDenominators(polys []poly.Q) (shapes []poly.P, integers [][]*big.Int) {
	for _, p := range polys {
		if p.Len() > 0 {
			numerators, _ := modular.CommonDenominator(p.Coefs)
			shapes, integers = append(shapes, poly.P{Vars: p.Vars, Exps: p.Exps, Coefs: make([]uint32, p.Len())}), append(integers, numerators)
		}
	}
	return shapes, integers
}

// vanish reports whether the reducers leave nothing of the matrix's rows.
func (e *Exact) vanish(m *matrix, integers [][]*big.Int) bool {
	var survived atomic.Bool
	e.session.tk.Spread(len(m.rows), len(m.rows)*m.width*64, func(from, to int) {
		dense := make([]big.Int, m.width)
		for _, r := range m.rows[from:to] {
			for k, column := range r.columns {
				dense[column].Set(integers[r.poly][k])
			}
			for _, reducer := range m.reducers {
				e.cancel(dense, reducer.columns, integers[reducer.poly])
			}
			if slices.ContainsFunc(m.free, func(column uint32) bool { return dense[column].Sign() != 0 }) {
				survived.Store(true)
				return
			}
		}
	})
	return !survived.Load()
}

// cancel clears a reducer's leading column in a dense row, which it scales as little as it can.
func (e *Exact) cancel(dense []big.Int, columns []uint32, coefficients []*big.Int) {
	entry := &dense[columns[0]]
	if entry.Sign() == 0 {
		return
	}
	var factor, scale, product big.Int
	words, products := len(entry.Bits()), len(columns)
	factor.QuoRem(entry, coefficients[0], &product)
	if product.Sign() != 0 {
		product.GCD(nil, nil, &product, coefficients[0])
		factor.Quo(entry, &product)
		scale.Quo(coefficients[0], &product)
		for i := range dense {
			if dense[i].Sign() != 0 {
				dense[i].Set(product.Mul(&dense[i], &scale))
				products++
			}
		}
	}
	for k, column := range columns {
		dense[column].Sub(&dense[column], product.Mul(&factor, coefficients[k]))
	}
	work := int64(products) * int64(30+words*len(coefficients[0].Bits()))
	if e.left.Add(-work) < 0 {
		task.GiveUp("the division over the rationals passes its limit of work")
	}
	e.session.tk.Spend(work)
}
