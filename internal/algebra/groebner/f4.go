// Package groebner computes reduced Gröbner bases modulo primes below 2^31, and from there over the rationals.
//
// The algorithm is Faugère's, "A new efficient algorithm for computing Gröbner bases (F4)". Pairs are taken by
// degree, which suits graded orders and homogeneous ideals; package ideal brings the other cases to those.
package groebner

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// run is one computation with one width of exponents.
type run struct {
	*Session
	order Order
	pk    *packing
	trace *trace // nil unless it is recorded

	// The store: the input, then every row found.
	terms        [][]uint64
	coefficients [][]uint32

	basis []int32 // the stored polynomials whose leading monomials are minimal
	leads []uint64
	pairs []pair
	taken []pair

	builder builder
}

// runPool spares the many small bases of a walk most of their allocation, which the cores would queue for.
var runPool = sync.Pool{New: func() any { return new(run) }}

// maxPooled bounds the rows, the slots and the entries of a run that is kept.
const maxPooled = 1 << 16

func (s *Session) newRun(order Order, pk *packing) *run {
	r := runPool.Get().(*run)
	r.Session, r.order, r.pk, r.builder.run = s, order, pk, r
	return r
}

// release gives up the run and its last matrix.
func (r *run) release() {
	if b := &r.builder; max(cap(b.rows), cap(b.table.slots), b.arena.size) <= maxPooled {
		clear(r.terms)
		clear(r.coefficients)
		r.Session, r.trace = nil, nil
		r.terms, r.coefficients, r.basis, r.leads, r.pairs = r.terms[:0], r.coefficients[:0], r.basis[:0], r.leads[:0], r.pairs[:0]
		runPool.Put(r)
	}
}

func (r *run) lead(g int32) []uint64 { return r.terms[g][:r.pk.words] }

// widening starts work with narrow exponents, and starts it again with wider ones whenever they overflow.
func (s *Session) widening(order Order, input []poly.P, work func(r *run) (fits bool)) {
	var largest int32
	for _, p := range input {
		if len(p.Exps) > 0 {
			largest = max(largest, slices.Max(p.Exps))
		}
	}
	for width := uint(max(7, bits.Len32(uint32(largest))+2)); ; {
		pk := newPacking(input[0].Vars, min(width, maxFieldBits))
		r := s.newRun(order, pk)
		fits := work(r)
		r.release()
		if fits {
			return
		}
		if pk.bits == maxFieldBits {
			task.GiveUp("an exponent passes the limit of %d", poly.MaxExponent)
		}
		width = 2 * pk.bits
	}
}

func (s *Session) compute(order Order, input []poly.P, isBasis bool) (basis []poly.P) {
	s.widening(order, input, func(r *run) (fits bool) {
		if s.recording {
			r.trace = &trace{input: input}
		}
		if basis, fits = r.complete(input, isBasis); fits && s.recording {
			r.trace.output = basis
			s.tape.traces = append(s.tape.traces, r.trace)
		}
		return fits
	})
	return basis
}

// load puts the input in the store.
func (r *run) load(input []poly.P) {
	total := 0
	for _, p := range input {
		total += p.Len()
	}
	room := make([]uint64, 0, total*r.pk.words)
	for _, p := range input {
		for k := range p.Len() {
			room = r.pk.appendPacked(room, p.Exp(k))
		}
		r.terms, r.coefficients, room = append(r.terms, room), append(r.coefficients, p.Coefs), room[len(room):]
	}
}

// minReportedEntries keeps the small bases of a longer computation from hiding its own progress.
const minReportedEntries = 1 << 20

func (r *run) complete(input []poly.P, isBasis bool) ([]poly.P, bool) {
	r.load(input)
	for i, p := range input {
		g := int32(i)
		if !isBasis {
			r.pairs = append(r.pairs, pair{i: g, j: -1, degree: p.Degree()})
		} else if r.divisor(r.lead(g)) < 0 {
			r.enter(g)
		}
	}
	for done := 0; len(r.pairs) > 0; {
		b, taken := r.builder.start(), r.takeLowest()
		b.addPairs(taken)
		m, ok := b.finish()
		if !ok {
			return nil, false
		}
		if b.entries >= minReportedEntries {
			r.tk.Report("critical pairs", done, done+len(taken)+len(r.pairs))
		}
		done += len(taken)
		rows := r.newRows(&b.arena, m, r.coefficients, r.trace == nil)
		r.trace.record(m, rows)
		r.store(&b.table, rows)
	}
	return r.interreduce()
}

// store adds new rows to the store and to the basis.
func (r *run) store(table *columnTable, rows []reduced) {
	if len(rows) == 0 {
		return
	}
	first, words := len(r.terms), r.pk.words
	for _, found := range rows {
		r.terms, r.coefficients = append(r.terms, nil), append(r.coefficients, found.coefficients)
	}
	r.tk.Spread(len(rows), entries(rows), func(from, to int) {
		room := task.Make[uint64](r.tk, entries(rows[from:to])*words)[:0]
		for i := from; i < to; i++ {
			for _, column := range rows[i].columns {
				//nolint:staticcheck // copying a slice would call memmove for one word
				for _, word := range r.pk.at(table.monomials, int(column)) {
					room = append(room, word)
				}
			}
			r.terms[first+i], room = room, room[len(room):]
		}
	})
	r.admit(int32(first))
	if r.pk.degree(r.lead(int32(len(r.terms)-1))) == 0 {
		r.pairs = nil
	}
}

func entries(rows []reduced) (n int) {
	for _, r := range rows {
		n += len(r.columns)
	}
	return n
}

// interreduce returns the reduced basis, from the least leading monomial.
func (r *run) interreduce() ([]poly.P, bool) {
	b := r.builder.start()
	for _, k := range slices.Backward(b.descending(r.tk, r.order, r.pk, r.leads)) {
		b.addTarget(r.basis[k.index])
	}
	m, ok := b.finish()
	if !ok {
		return nil, false
	}
	rows := r.reducedRows(&b.arena, m, r.coefficients)
	r.trace.recordLast(m, rows)
	return r.unpackRows(&b.table, rows), true
}

func (r *run) unpackRows(table *columnTable, rows []reduced) []poly.P {
	vars, polys := r.pk.vars, make([]poly.P, len(rows))
	r.tk.Spread(len(rows), entries(rows)*vars, func(from, to int) {
		room := task.Make[int32](r.tk, entries(rows[from:to])*vars)
		for i := from; i < to; i++ {
			n := len(rows[i].columns) * vars
			polys[i], room = poly.P{Vars: vars, Exps: room[:n:n], Coefs: rows[i].coefficients}, room[n:]
			for k, column := range rows[i].columns {
				r.pk.unpack(polys[i].Exp(k), r.pk.at(table.monomials, int(column)))
			}
		}
	})
	return polys
}
