package groebner

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/ring/poly"
)

// NormalForms returns the remainders of polynomials modulo a reduced basis for the order, their terms descending.
// It is not recorded on a tape.
func (s *Session) NormalForms(order Order, basis, polys []poly.P) (forms []poly.P) {
	s.withMatrix(order, basis, polys, func(r *run, m *matrix) {
		b := &r.builder
		e, rows := &echelon{Session: s, matrix: m, coefficients: r.coefficients, arena: &b.arena}, make([]reduced, len(polys))
		e.withBlocks(batches(len(rows)), func(batch int, w *workspace) {
			for lane := range e.reduceBatch(w.block, batch) {
				rows[batch*kernel.Lanes+lane] = e.result(e.gather(w, lane, 0))
			}
			e.clear(w.block)
		})
		forms = r.unpackRows(&b.table, rows)
	})
	return forms
}

// Echelon returns the reduced echelon basis of the linear span of some polynomials, by ascending leading monomial in
// degrevlex. It is not recorded on a tape.
func (s *Session) Echelon(polys []poly.P) (basis []poly.P) {
	polys = slices.DeleteFunc(slices.Clone(polys), func(p poly.P) bool { return p.Len() == 0 })
	s.withMatrix(Order{}, nil, polys, func(r *run, m *matrix) {
		basis = r.unpackRows(&r.builder.table, s.newRows(&r.builder.arena, m, r.coefficients, false))
	})
	slices.Reverse(basis)
	return basis
}

// withMatrix hands work the matrix that reduces the polynomials by a basis, unless there are none.
func (s *Session) withMatrix(order Order, basis, polys []poly.P, work func(*run, *matrix)) {
	if len(polys) == 0 {
		return
	}
	input := slices.Concat(basis, polys)
	s.widening(order, input, func(r *run) bool {
		r.load(input)
		for g := range basis {
			r.basis, r.leads = append(r.basis, int32(g)), append(r.leads, r.lead(int32(g))...)
		}
		b := r.builder.start()
		for i := range polys {
			b.addTarget(int32(len(basis) + i))
		}
		m, fits := b.finish()
		if fits {
			work(r, m)
		}
		return fits
	})
}
