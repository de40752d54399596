package groebner

// Row reduction. Eight rows at a time lie in a dense block, one in each vector lane, so that each entry of a sparse
// reducer updates one cache line and nothing is gathered or scattered.

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/tropos/tropos/internal/arith/kernel"
)

// confidenceBits sets how unlikely it is that random combinations miss a new row.
const confidenceBits = 80

// sampleSize is how many rows a partial combination takes.
const sampleSize = 8 * kernel.Lanes

// reduced is a monic row of the result, leading entry first.
type reduced struct {
	columns, coefficients []uint32
	source                int // the row of the matrix that gave it, when rows are not mixed
}

// echelon reduces the rows of one matrix.
type echelon struct {
	*Session
	*matrix
	coefficients [][]uint32

	mutex  sync.Mutex
	arena  *arena    // holds the pivots, and the columns of the result
	pivots []reduced // each is 0 in the leading columns of those before it
}

// workspace is one core's room for a batch of rows.
type workspace struct {
	block   []kernel.Column // zeros between batches, with one spare column at the end
	entries []uint32
}

var workspacePool = sync.Pool{New: func() any { return new(workspace) }}

// withBlocks calls work for each of n batches with a block of zeros, which work leaves as zeros.
func (e *echelon) withBlocks(n int, work func(batch int, w *workspace)) {
	each := func(batch int) {
		w := workspacePool.Get().(*workspace)
		if cap(w.block) <= e.width {
			e.tk.Reserve(1.5 * 8 * kernel.Lanes * float64(e.width))
			w.block = kernel.NewColumns(e.width + e.width/2 + 1)
		}
		w.block, w.entries = w.block[:e.width+1], slices.Grow(w.entries, 2*len(e.free)+4)
		work(batch, w)
		workspacePool.Put(w)
	}
	if e.width >= 256 {
		e.tk.Parallel(n, each)
		return
	}
	for batch := range n {
		e.tk.Poll()
		each(batch)
	}
}

func batches(rows int) int { return (rows + kernel.Lanes - 1) / kernel.Lanes }

func lanes[T any](rows []T, batch int) []T {
	return rows[batch*kernel.Lanes : min(len(rows), (batch+1)*kernel.Lanes)]
}

func load(block []kernel.Column, lane int, columns, coefficients []uint32) {
	for k, column := range columns {
		block[column][lane] = uint64(coefficients[k])
	}
}

func (e *echelon) applyReducers(block []kernel.Column, reducers []row) {
	for i, r := range reducers {
		if i&1023 == 1023 {
			e.tk.Poll()
		}
		if e.extension != nil {
			e.eliminateInExtension(block, r.columns, e.coefficients[r.poly])
			continue
		}
		e.modulus.Eliminate(block, r.columns[0], r.columns[1:], e.coefficients[r.poly][1:])
	}
}

func (e *echelon) applyPivots(block []kernel.Column, pivots []reduced) {
	for _, r := range pivots {
		if e.extension != nil {
			e.eliminateInExtension(block, r.columns, r.coefficients)
			continue
		}
		e.modulus.Eliminate(block, r.columns[0], r.columns[1:], r.coefficients[1:])
	}
}

// gather returns the entries of a lane that are not 0, after some places that it leaves open. They last until it is
// called again.
func (e *echelon) gather(w *workspace, lane, open int) reduced {
	n, block, modulus := len(e.free)+2, w.block, e.modulus
	columns, coefficients := w.entries[:n], w.entries[n:2*n]
	lane &= kernel.Lanes - 1
	for _, column := range e.free {
		if x := block[column][lane]; x != 0 {
			c := modulus.Reduce(x)
			columns[open], coefficients[open] = column, c
			open += int(min(c, 1))
		}
	}
	return reduced{columns: columns[:open], coefficients: coefficients[:open]}
}

func (e *echelon) clear(block []kernel.Column) {
	for _, column := range e.free {
		block[column] = kernel.Column{}
	}
}

// result copies a row. Its coefficients outlast the matrix, and its columns do not.
func (e *echelon) result(r reduced) reduced {
	e.mutex.Lock()
	columns := e.arena.take(e.tk, len(r.columns))
	e.mutex.Unlock()
	copy(columns, r.columns)
	return reduced{columns, slices.Clone(r.coefficients), r.source}
}

// absorb takes a block that the reducers have been applied to. It reduces the first lanes by the pivots, makes pivots
// of what is left, and returns how many vanished.
func (e *echelon) absorb(w *workspace, count, firstSource int) (vanished int) {
	block := w.block
	e.mutex.Lock()
	for seen := 0; seen < len(e.pivots); {
		news := e.pivots[seen:]
		e.mutex.Unlock()
		e.applyPivots(block, news)
		seen += len(news)
		e.mutex.Lock()
	}
	defer e.mutex.Unlock()
	for lane := range count {
		r := e.gather(w, lane, 0)
		if len(r.columns) == 0 {
			vanished++
			continue
		}
		pivot := reduced{e.arena.take(e.tk, len(r.columns)), e.arena.take(e.tk, len(r.columns)), firstSource + lane}
		copy(pivot.columns, r.columns)
		e.monic(pivot.coefficients, r.coefficients)
		e.pivots = append(e.pivots, pivot)
		if lane+1 < count {
			e.applyPivots(block, e.pivots[len(e.pivots)-1:])
		}
	}
	e.clear(block)
	return vanished
}

// reduceBatch loads a batch of the rows, applies the reducers, and returns how many lanes are in use.
func (e *echelon) reduceBatch(block []kernel.Column, batch int) int {
	rows := lanes(e.rows, batch)
	for lane, r := range rows {
		load(block, lane, r.columns, e.coefficients[r.poly])
	}
	e.applyReducers(block, e.reducers)
	return len(rows)
}

// absorbRows reduces every row by itself.
func (e *echelon) absorbRows() {
	e.withBlocks(batches(len(e.rows)), func(batch int, w *workspace) {
		e.absorb(w, e.reduceBatch(w.block, batch), batch*kernel.Lanes)
	})
}

// absorbCombinations reduces random combinations of the rows until several have vanished. Most rows of a large matrix
// reduce to 0, and this pays only for the others: Monagan and Pearce, "A compact parallel implementation of F4".
func (e *echelon) absorbCombinations() {
	primeBits := bits.Len64(e.Field.P) - 1
	enough := int64((confidenceBits + primeBits - 1) / primeBits)
	var vanished, samples atomic.Int64
	// While a few rows at a time give all new pivots, the others need not be mixed in. Only combinations of all rows
	// tell that no pivot is left.
	strides := int64(len(e.rows) / sampleSize)
	var exhausted atomic.Bool
	e.withBlocks(min(e.tk.Threads(), batches(len(e.rows))), func(_ int, w *workspace) {
		for vanished.Load() < enough {
			partial := strides > 1 && !exhausted.Load()
			if partial {
				e.mix(w.block, int(samples.Add(1)%strides), int(strides))
			} else {
				e.mix(w.block, 0, 1)
			}
			for some := range slices.Chunk(e.reducers, 64) {
				e.tk.Poll()
				if vanished.Load() >= enough { // another core has seen the end
					clear(w.block)
					return
				}
				e.applyReducers(w.block, some)
			}
			lost := e.absorb(w, kernel.Lanes, 0)
			if !partial {
				vanished.Add(int64(lost))
			} else if lost > 0 {
				exhausted.Store(true)
			}
		}
	})
}

// mix adds to each lane a random combination of every stride-th row.
func (e *echelon) mix(block []kernel.Column, first, stride int) {
	random := rand.NewPCG(e.tk.Random(), e.tk.Random())
	for i := first; i < len(e.rows); i += stride {
		r := e.rows[i]
		for lane := 0; lane < kernel.Lanes; lane += 2 {
			word := random.Uint64()
			block[e.width][lane], block[e.width][lane+1] = word>>32, word&(1<<32-1)
		}
		e.modulus.Eliminate(block, uint32(e.width), r.columns, e.coefficients[r.poly])
	}
}

// reduceTails returns the rows with everything after their leading entries reduced by apply.
func (e *echelon) reduceTails(rows []reduced, apply func(block []kernel.Column, first int)) []reduced {
	out := make([]reduced, len(rows))
	e.withBlocks(batches(len(rows)), func(batch int, w *workspace) {
		for lane, r := range lanes(rows, batch) {
			load(w.block, lane, r.columns[1:], r.coefficients[1:])
		}
		apply(w.block, batch*kernel.Lanes)
		for lane, r := range lanes(rows, batch) {
			found := e.gather(w, lane, 1)
			found.columns[0], found.coefficients[0], found.source = r.columns[0], 1, r.source
			out[batch*kernel.Lanes+lane] = e.result(found)
		}
		e.clear(w.block)
	})
	return out
}

// newRows returns the reduced echelon form of the rows modulo the reducers, from the greatest leading monomial.
// It is unique, so it depends neither on the threads nor on the random combinations.
func (s *Session) newRows(a *arena, m *matrix, coefficients [][]uint32, mayMix bool) []reduced {
	e := &echelon{Session: s, matrix: m, coefficients: coefficients, arena: a}
	if !s.replays() {
		s.Spend(m.work())
	}
	if mayMix && !s.certain && len(m.rows) > 4*kernel.Lanes && s.Field.P > 1<<10 {
		e.absorbCombinations()
	} else {
		e.absorbRows()
	}
	switch len(e.pivots) {
	case 0:
		return nil
	case 1:
		return []reduced{e.result(e.pivots[0])}
	}
	rows := e.reduceTails(e.pivots, func(block []kernel.Column, first int) { e.applyPivots(block, e.pivots[first+1:]) })
	place := make([]int32, m.width)
	for i, column := range m.free {
		place[column] = int32(i)
	}
	slices.SortFunc(rows, func(a, b reduced) int { return int(place[a.columns[0]] - place[b.columns[0]]) })
	return rows
}

// reducedRows returns the matrix's rows, which are monic, with their tails in normal form.
func (s *Session) reducedRows(a *arena, m *matrix, coefficients [][]uint32) []reduced {
	e := &echelon{Session: s, matrix: m, coefficients: coefficients, arena: a}
	rows := make([]reduced, len(m.rows))
	for i, r := range m.rows {
		rows[i] = reduced{r.columns, coefficients[r.poly], i}
	}
	return e.reduceTails(rows, func(block []kernel.Column, _ int) { e.applyReducers(block, e.reducers) })
}
