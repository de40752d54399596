package groebner

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/run/task"
)

// maxEntries bounds the entries of one matrix: 8 GB.
const maxEntries = 1 << 31

// row is a multiple of a stored polynomial: its coefficients are the polynomial's own.
type row struct {
	poly    int32
	columns []uint32
}

// matrix is one step's structure, which is the same at every lucky prime.
type matrix struct {
	width    int
	rows     []row    // to be reduced
	reducers []row    // one for each column that has one, by descending leading monomial
	free     []uint32 // the other columns, likewise
}

// work estimates the nanoseconds that building and reducing the matrix take, from its structure alone.
func (m *matrix) work() int64 {
	entries := 0
	for _, rows := range [][]row{m.rows, m.reducers} {
		for _, r := range rows {
			entries += len(r.columns)
		}
	}
	return 5000 + 100*int64(m.width) + int64(entries)*int64(8+len(m.rows)/32)
}

// builder does Faugère's symbolic preprocessing: it finds a reducer for every monomial that has one.
type builder struct {
	*run
	table     columnTable
	rows      []row
	factors   []uint64 // the monomial that multiplies each row
	reducerOf []int32  // for each column, its row plus one, or 0
	targets   []int    // the rows to be reduced
	one       []uint64
	entries   int
	matrix    matrix
	sorter
	arena arena // holds the rows' columns

	// Scratch.
	divisors   []int32
	incomplete []bool
}

// start begins a matrix, in the memory of the one before, which is then no longer valid.
func (b *builder) start() *builder {
	b.rows, b.factors, b.reducerOf, b.targets, b.entries = b.rows[:0], b.factors[:0], b.reducerOf[:0], b.targets[:0], 0
	b.one = resized(b.one, b.pk.words)
	b.table.reset(b.tk, b.pk)
	b.arena.reset()
	return b
}

// addMultiple adds the multiple of g whose first monomial is m, and returns its row.
func (b *builder) addMultiple(g int32, m []uint64) int {
	for w, x := range b.lead(g) {
		b.factors = append(b.factors, m[w]-x)
	}
	b.rows = append(b.rows, row{poly: g})
	return len(b.rows) - 1
}

// addTarget asks for the stored polynomial g to be reduced.
func (b *builder) addTarget(g int32) {
	b.targets = append(b.targets, b.addMultiple(g, b.lead(g)))
}

// addPairs adds both halves of each pair. Of the halves with one lcm, the shortest is that column's reducer.
func (b *builder) addPairs(pairs []pair) {
	var halves [][]int32
	for _, p := range pairs {
		if p.j < 0 {
			b.addTarget(p.i)
			continue
		}
		column := int(b.table.insert(p.lcm, b.one))
		if column == len(halves) {
			halves = append(halves, nil)
		}
		halves[column] = append(halves[column], p.i, p.j)
	}
	for column, polys := range halves {
		slices.Sort(polys)
		polys = slices.Compact(polys)
		slices.SortStableFunc(polys, func(g, h int32) int { return len(b.coefficients[g]) - len(b.coefficients[h]) })
		m := b.pk.at(b.table.monomials, column)
		b.reducerOf = append(b.reducerOf, int32(b.addMultiple(polys[0], m))+1)
		for _, g := range polys[1:] {
			b.targets = append(b.targets, b.addMultiple(g, m))
		}
	}
}

// finish completes the matrix, unless an exponent overflows.
func (b *builder) finish() (*matrix, bool) {
	for done := 0; done < len(b.rows); {
		done = b.expand(done)
		if b.table.overflow {
			return nil, false
		}
		b.findReducers()
	}
	m, width, reducers := &b.matrix, int(b.table.count), len(b.rows)-len(b.targets)
	*m = matrix{width, slices.Grow(m.rows[:0], len(b.targets)), task.Grow(b.tk, m.reducers[:0], reducers), slices.Grow(m.free[:0], width-reducers)}
	for _, i := range b.targets {
		m.rows = append(m.rows, b.rows[i])
	}
	for _, column := range b.descending(b.tk, b.order, b.pk, b.table.monomials) {
		if i := b.reducerOf[column.index]; i != 0 {
			m.reducers = append(m.reducers, b.rows[i-1])
		} else {
			m.free = append(m.free, uint32(column.index))
		}
	}
	return m, true
}

// expand finds the columns of some rows from first on, and returns where it stopped. Most products are in the table
// already, so all cores look them up and one inserts the rest.
func (b *builder) expand(first int) int {
	last, size := first, 0
	for budget := max(b.entries/2, 256); last < len(b.rows) && size < budget; last++ {
		size += len(b.coefficients[b.rows[last].poly])
	}
	if b.entries += size; b.entries > maxEntries {
		task.GiveUp("a matrix of the Gröbner basis passes the limit of %d entries", maxEntries)
	}
	b.tk.Reserve(4 * float64(size))
	rows := b.rows[first:last]
	for i := range rows {
		rows[i].columns = b.arena.take(b.tk, len(b.coefficients[rows[i].poly]))
	}
	b.incomplete = resized(b.incomplete, len(rows))
	incomplete := b.incomplete
	b.tk.Spread(len(rows), size, func(from, to int) {
		for i := from; i < to; i++ {
			if i+1 < to {
				kernel.Own(rows[i+1].columns)
			}
			b.table.lookUp(rows[i].columns, b.pk.at(b.factors, first+i), b.terms[rows[i].poly])
			incomplete[i] = slices.Contains(rows[i].columns, absent)
		}
	})
	for i, r := range rows {
		if !incomplete[i] {
			continue
		}
		for k, column := range r.columns {
			if column == absent {
				r.columns[k] = b.table.insert(b.pk.at(b.factors, first+i), b.pk.at(b.terms[r.poly], k))
			}
		}
	}
	return last
}

// findReducers adds a row for each new column that a leading monomial divides.
func (b *builder) findReducers() {
	first := len(b.reducerOf)
	b.divisors = resized(b.divisors, int(b.table.count)-first)
	divisors := b.divisors
	b.tk.Spread(len(divisors), len(divisors)*len(b.basis)/2, func(from, to int) {
		for i := from; i < to; i++ {
			divisors[i] = b.divisor(b.pk.at(b.table.monomials, first+i))
		}
	})
	b.rows, b.factors = task.Grow(b.tk, b.rows, len(divisors)), task.Grow(b.tk, b.factors, len(divisors)*b.pk.words)
	for i, g := range divisors {
		place := 0
		if g >= 0 {
			place = b.addMultiple(g, b.pk.at(b.table.monomials, first+i)) + 1
		}
		b.reducerOf = append(b.reducerOf, int32(place))
	}
}

// divisor returns a basis element whose leading monomial divides m, or −1.
func (r *run) divisor(m []uint64) int32 {
	if k := r.nextDivisor(m, 0); k < len(r.basis) {
		return r.basis[k]
	}
	return -1
}
