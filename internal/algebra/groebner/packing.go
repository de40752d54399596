package groebner

// packing lays a monomial's exponents side by side in words, so that a product is an addition and a test of
// divisibility a subtraction. The top bit of each field is a guard that is 0 in every valid monomial.
// The last variable comes first, which makes the words compare as revlex does.
type packing struct {
	vars, words, perWord int
	bits                 uint
	guard                uint64
}

// maxFieldBits keeps the exponents within poly.MaxExponent.
const maxFieldBits = 31

// newPacking takes the fewest words that give each exponent at least the given bits, and the widest fields in them.
func newPacking(vars int, bits uint) *packing {
	fields, fit := max(vars, 1), 64/int(bits)
	pk := &packing{vars: vars, words: (fields + fit - 1) / fit}
	pk.perWord = (fields + pk.words - 1) / pk.words
	pk.bits = uint(min(64/pk.perWord, maxFieldBits))
	for range pk.perWord {
		pk.guard = pk.guard<<pk.bits | 1<<(pk.bits-1)
	}
	return pk
}

func (pk *packing) at(monomials []uint64, i int) []uint64 {
	return monomials[i*pk.words : (i+1)*pk.words]
}

func (pk *packing) appendPacked(dst []uint64, exp []int32) []uint64 {
	v := pk.vars
	for range pk.words {
		var word uint64
		for range pk.perWord {
			word <<= pk.bits
			if v--; v >= 0 {
				word |= uint64(exp[v])
			}
		}
		dst = append(dst, word)
	}
	return dst
}

func (pk *packing) unpack(exp []int32, m []uint64) {
	mask := uint64(1)<<pk.bits - 1
	for w, word := range m {
		for v := pk.vars - (w+1)*pk.perWord; word != 0 || v < pk.vars-w*pk.perWord; v++ {
			if v >= 0 {
				exp[v] = int32(word & mask)
			}
			word >>= pk.bits & 63
		}
	}
}

// field numbers the fields word by word, each word's from its low end, and returns that of variable v.
func (pk *packing) field(v int) int {
	fromEnd := pk.vars - 1 - v
	return fromEnd/pk.perWord*pk.perWord + pk.perWord - 1 - fromEnd%pk.perWord
}

// weigh returns the value of a form that has an entry for each field.
func (pk *packing) weigh(form []int64, m []uint64) (total int64) {
	mask := uint64(1)<<pk.bits - 1
	for w, word := range m {
		for _, weight := range form[w*pk.perWord:][:pk.perWord] {
			total += weight * int64(word&mask)
			word >>= pk.bits & 63
		}
	}
	return total
}

func (pk *packing) degree(m []uint64) int64 {
	mask := uint64(1)<<pk.bits - 1
	var d uint64
	for _, word := range m {
		for ; word != 0; word >>= pk.bits & 63 {
			d += word & mask
		}
	}
	return int64(d)
}

func (pk *packing) divides(a, b []uint64) bool {
	for w, x := range a {
		if (b[w]-x)&pk.guard != 0 {
			return false
		}
	}
	return true
}

// lcm returns the fieldwise maximum of two words.
func (pk *packing) lcm(a, b uint64) uint64 {
	greater := ((a | pk.guard) - b) & pk.guard
	mask := greater - greater>>((pk.bits-1)&63)
	return a&mask | b&^mask
}

func (pk *packing) isLCM(m, a, b []uint64) bool {
	for w, x := range m {
		if pk.lcm(a[w], b[w]) != x {
			return false
		}
	}
	return true
}
