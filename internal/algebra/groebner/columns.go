package groebner

import (
	"math/bits"
	"slices"

	"github.com/tropos/tropos/internal/run/task"
)

// absent marks a product that a lookup did not find.
const absent = ^uint32(0)

// columnTable numbers the monomials of one matrix in the order in which they turn up.
type columnTable struct {
	tk        *task.Task
	pk        *packing
	monomials []uint64
	slots     []slot
	spare     []slot // room for the next growth
	shift     uint   // from a hash to its slot
	count     uint32
	overflow  bool // some exponent outgrew its field
}

type slot struct {
	hash uint64
	next uint32 // the column plus one; 0 in an empty slot
}

// reset empties the table, and keeps its memory. It expects about as many columns as it had.
func (t *columnTable) reset(tk *task.Task, pk *packing) {
	size := uint(6)
	if t.pk == pk {
		size = uint(max(6, bits.Len32(2*t.count)))
	}
	*t = columnTable{tk: tk, pk: pk, monomials: t.monomials[:0], slots: emptySlots(tk, t.slots, 1<<size), spare: t.spare, shift: 64 - size}
}

func emptySlots(tk *task.Task, room []slot, n int) []slot {
	if cap(room) < n {
		return task.Make[slot](tk, n)
	}
	clear(room[:n])
	return room[:n]
}

const hashFactor = 0x9e3779b97f4a7c15

// extendHash is one to one in the word, so that on monomials of one word the hash alone settles equality.
func extendHash(h, word uint64) uint64 { return (h ^ h>>29 + word) * hashFactor }

func hashProduct(a, b []uint64) uint64 {
	var h uint64
	for w, x := range a {
		h = extendHash(h, x+b[w])
	}
	return h
}

// find returns the slot that holds a·b, or the empty one where it belongs.
func (t *columnTable) find(hash uint64, a, b []uint64) *slot {
probe:
	for i := hash >> (t.shift & 63); ; i = (i + 1) & uint64(len(t.slots)-1) {
		s := &t.slots[i]
		if s.next == 0 {
			return s
		}
		if s.hash != hash {
			continue
		}
		for w, x := range t.pk.at(t.monomials, int(s.next-1)) {
			if x != a[w]+b[w] {
				continue probe
			}
		}
		return s
	}
}

// lookUp writes the columns of factor times each term, or absent. It changes nothing, so that it can run in parallel.
func (t *columnTable) lookUp(columns []uint32, factor, terms []uint64) {
	if t.pk.words == 2 {
		t.lookUpPairs(columns, factor, terms)
		return
	}
	if t.pk.words > 2 {
		for k := range columns {
			term := t.pk.at(terms, k)
			columns[k] = t.find(hashProduct(factor, term), factor, term).next - 1
		}
		return
	}
	slots, shift, mask, x := t.slots, t.shift&63, uint64(len(t.slots)-1), factor[0]
	for k, term := range terms[:len(columns)] {
		hash := extendHash(0, x+term)
		i := hash >> shift
		for slots[i].hash != hash && slots[i].next != 0 {
			i = (i + 1) & mask
		}
		columns[k] = slots[i].next - 1
	}
}

// lookUpPairs is lookUp on monomials of two words, where the hash and the first word settle equality.
func (t *columnTable) lookUpPairs(columns []uint32, factor, terms []uint64) {
	slots, monomials, shift, mask, x, y := t.slots, t.monomials, t.shift&63, uint64(len(t.slots)-1), factor[0], factor[1]
	for k := range columns {
		first := x + terms[2*k]
		hash := extendHash(extendHash(0, first), y+terms[2*k+1])
		i := hash >> shift
		for slots[i].next != 0 && (slots[i].hash != hash || monomials[2*int(slots[i].next-1)] != first) {
			i = (i + 1) & mask
		}
		columns[k] = slots[i].next - 1
	}
}

// insert returns the column of a·b, which it adds if it is new.
func (t *columnTable) insert(a, b []uint64) uint32 {
	hash := hashProduct(a, b)
	s := t.find(hash, a, b)
	if s.next != 0 {
		return s.next - 1
	}
	for w, x := range a {
		t.monomials = append(t.monomials, x+b[w])
		t.overflow = t.overflow || (x+b[w])&t.pk.guard != 0
	}
	t.count++
	*s = slot{hash, t.count}
	if int(t.count) > len(t.slots)/4 {
		t.grow()
	}
	return t.count - 1
}

func (t *columnTable) grow() {
	old := t.slots
	t.slots, t.spare, t.shift = emptySlots(t.tk, t.spare, 2*len(old)), nil, t.shift-1
	if len(old) <= maxPooled {
		t.spare = old
	}
	for _, s := range slices.DeleteFunc(old, func(s slot) bool { return s.next == 0 }) {
		i := s.hash >> t.shift
		for t.slots[i].next != 0 {
			i = (i + 1) & uint64(len(t.slots)-1)
		}
		t.slots[i] = s
	}
}
