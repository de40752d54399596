package groebner

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/ring/poly"
)

// NormalForms returns the remainders of polynomials modulo a reduced basis for the order, their terms descending.
// It is not recorded on a tape.
func (s *Session) NormalForms(order Order, basis, polys []poly.P) []poly.P {
	input, forms := slices.Concat(basis, polys), make([]poly.P, len(polys))
	if len(polys) == 0 {
		return nil
	}
	s.widening(order, input, func(r *run) bool {
		r.load(input)
		for g := range basis {
			r.basis, r.leads = append(r.basis, int32(g)), append(r.leads, r.lead(int32(g))...)
		}
		b := r.builder.start()
		for i := range polys {
			b.addTarget(int32(len(basis) + i))
		}
		m, ok := b.finish()
		if !ok {
			return false
		}
		e, rows := &echelon{Session: s, matrix: m, coefficients: r.coefficients, arena: &b.arena}, make([]reduced, len(polys))
		e.withBlocks(batches(len(rows)), func(batch int, w *workspace) {
			for lane := range e.reduceBatch(w.block, batch) {
				rows[batch*kernel.Lanes+lane] = e.result(e.gather(w, lane, 0))
			}
			e.clear(w.block)
		})
		forms = r.unpackRows(&b.table, rows)
		return true
	})
	return forms
}
