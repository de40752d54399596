package groebner

// The critical pairs, thinned by the criteria of Gebauer and Möller, "On an installation of Buchberger's algorithm".

import "slices"

// pair names two polynomials of the store, or one generator that waits for its degree.
type pair struct {
	i, j   int32 // j is −1 for a generator
	degree int64
	lcm    []uint64
}

// admit adds the stored polynomials from first on to the basis, with the pairs that they need. The result is that of
// adding one after the other, but each one's pairs follow from the leading monomials alone, so the cores share them.
func (r *run) admit(first int32) {
	pk, old := r.pk, len(r.basis)
	for h := first; int(h) < len(r.terms); h++ {
		r.basis, r.leads = append(r.basis, h), append(r.leads, r.lead(h)...)
	}
	size, news := len(r.basis), len(r.basis)-old
	// An element leaves the basis when the first later one comes whose leading monomial divides its own.
	leaves := make([]int32, size)
	r.tk.Spread(size, size*news, func(from, to int) {
		for k := from; k < to; k++ {
			leaves[k] = int32(r.nextDivisor(pk.at(r.leads, k), max(old, k+1)))
		}
	})
	waiting := r.pairs
	r.tk.Spread(len(waiting), len(waiting)*news, func(from, to int) {
		for k := from; k < to; k++ {
			if p := &waiting[k]; p.j >= 0 && r.isChained(*p, old) {
				p.i = -1
			}
		}
	})
	r.pairs = slices.DeleteFunc(r.pairs, func(p pair) bool { return p.i < 0 })
	found := make([][]pair, news)
	r.tk.Spread(news, 16*size*news, func(from, to int) {
		var minimal minimalLCMs
		for k := from; k < to; k++ {
			r.tk.Poll()
			found[k] = r.newPairs(old+k, leaves, &minimal)
		}
	})
	for _, pairs := range found {
		r.pairs = append(r.pairs, pairs...)
	}
	r.keep(func(k int) bool { return int(leaves[k]) == size })
}

// enter puts h in the basis in place of the elements whose leading monomials it divides, and makes no pairs.
func (r *run) enter(h int32) {
	r.basis, r.leads = append(r.basis, h), append(r.leads, r.lead(h)...)
	r.keep(func(k int) bool { return r.basis[k] == h || !r.pk.divides(r.lead(h), r.pk.at(r.leads, k)) })
}

// keep drops the other places of the basis.
func (r *run) keep(stays func(place int) bool) {
	kept := 0
	for k, g := range r.basis {
		if stays(k) {
			if kept < k {
				r.basis[kept] = g
				copy(r.pk.at(r.leads, kept), r.pk.at(r.leads, k))
			}
			kept++
		}
	}
	r.basis, r.leads = r.basis[:kept], r.leads[:kept*r.pk.words]
}

// nextDivisor returns the first place in the basis, from the given one on, whose leading monomial divides m, or else
// the basis's size.
func (r *run) nextDivisor(m []uint64, from int) int {
	words, guard, first, leads := r.pk.words, r.pk.guard, m[0], r.leads
	for k := from * words; k < len(leads); k += words {
		if (first-leads[k])&guard == 0 && r.pk.divides(leads[k:k+words], m) {
			return k / words
		}
	}
	return len(r.basis)
}

// isChained reports whether an element of the basis, from a place on, makes the pair needless by the chain criterion.
func (r *run) isChained(p pair, from int) bool {
	for k := r.nextDivisor(p.lcm, from); k < len(r.basis); k = r.nextDivisor(p.lcm, k+1) {
		if lead := r.pk.at(r.leads, k); !r.pk.isLCM(p.lcm, lead, r.lead(p.i)) && !r.pk.isLCM(p.lcm, lead, r.lead(p.j)) {
			return true
		}
	}
	return false
}

// newPairs returns the pairs of the element at a place with those that are in the basis when it comes.
func (r *run) newPairs(place int, leaves []int32, minimal *minimalLCMs) (pairs []pair) {
	minimal.find(r.pk, r.leads[:place*r.pk.words], leaves, r.pk.at(r.leads, place))
	lcms := slices.Clone(minimal.lcms)
	for i, c := range minimal.partners {
		lcm := r.pk.at(lcms, i)
		if p := (pair{r.basis[c.place], r.basis[place], r.pk.degree(lcm), lcm}); !c.coprime && !r.isChained(p, place+1) {
			pairs = append(pairs, p)
		}
	}
	return pairs
}

// minimalLCMs holds one partner of a monomial for each of its lcms that no other one divides.
type minimalLCMs struct {
	lcms     []uint64
	partners []partner
}

type partner struct {
	place   int32
	coprime bool // it is, or another with the same lcm
}

// find takes the partners of lead among the earlier leading monomials that have not left.
func (m *minimalLCMs) find(pk *packing, earlier []uint64, leaves []int32, lead []uint64) {
	words, guard, count := pk.words, pk.guard, len(earlier)/pk.words
	lcms, partners := m.lcms[:0], m.partners[:0]
next:
	for k, leaving := range leaves[:count] {
		if int(leaving) < count {
			continue
		}
		end, coprime := len(lcms), true
		lcms = slices.Grow(lcms, words)
		lcm := lcms[end : end+words]
		for w, x := range pk.at(earlier, k) {
			lcm[w] = pk.lcm(x, lead[w])
			coprime = coprime && lcm[w] == x+lead[w]
		}
		for i, first := 0, lcm[0]; i < end; i += words {
			if (first-lcms[i])&guard == 0 && pk.divides(lcms[i:i+words], lcm) {
				if coprime && slices.Equal(lcms[i:i+words], lcm) {
					partners[i/words].coprime = true
				}
				continue next
			}
		}
		kept := 0
		for i, c := range partners {
			if other := pk.at(lcms, i); !pk.divides(lcm, other) {
				if kept < i {
					partners[kept] = c
					copy(pk.at(lcms, kept), other)
				}
				kept++
			}
		}
		lcms, partners = append(lcms[:kept*words], lcm...), append(partners[:kept], partner{int32(k), coprime})
	}
	m.lcms, m.partners = lcms, partners
}

// regrade gives the pairs their degrees in the order's grading.
func (r *run) regrade() {
	form := make([]int64, r.pk.words*r.pk.perWord)
	for v, w := range r.order.grading {
		form[r.pk.field(v)] = w
	}
	for i := range r.pairs {
		if p := &r.pairs[i]; p.j >= 0 {
			p.degree = r.pk.weigh(form, p.lcm)
		}
	}
}

// takeLowest removes and returns the pairs of least degree.
func (r *run) takeLowest() []pair {
	if r.order.grading != nil {
		r.regrade()
	}
	least := r.pairs[0].degree
	for _, p := range r.pairs {
		least = min(least, p.degree)
	}
	r.taken = r.taken[:0]
	r.pairs = slices.DeleteFunc(r.pairs, func(p pair) bool {
		if p.degree == least {
			r.taken = append(r.taken, p)
		}
		return p.degree == least
	})
	return r.taken
}
