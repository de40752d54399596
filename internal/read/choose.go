package read

// Which of a script's ideals is the system.

import (
	"maps"
	"slices"
)

// choose finds the system among the script's ideals, or else among its lists, or else takes its polynomials.
func (s *script) choose() {
	list := s.chooseList()
	if list == nil {
		s.choosePolynomials()
		s.adopt(s.current)
		s.checkLostField()
		return
	}
	for _, part := range s.loose {
		s.checkIgnored(s.phrase(part))
	}
	seen := map[*generators]bool{}
	s.parts = list.flatten(seen, nil)
	s.adopt(list.ring)
	s.checkLostField()
	foreign := len(s.source)
	for inner := range seen {
		if len(inner.items) > 0 && !s.ring.holds(inner.ring) {
			foreign = min(foreign, inner.ring.at)
		}
	}
	if foreign < len(s.source) {
		s.fail(foreign, "the system takes in polynomials of this ring, which is not its own")
	}
}

// checkIgnored makes sure that a statement beside the system only shows a polynomial.
func (s *script) checkIgnored(p phrase) {
	if s.language >= mathematica && p.seek("=") < p.to {
		p.fail("this equation stands outside the script's list, and it is unclear whether it belongs to the system")
	}
	if s.isPlain(p) && p.seek("#") == p.to {
		for l := s.lex(p.span); l.kind != end; {
			l.advance()
		}
	}
}

// choosePolynomials takes those that no other value is built from.
func (s *script) choosePolynomials() {
	serves := map[*binding]bool{}
	note := func(part span) {
		for l := s.looseLexer(s.phrase(part)); l.nextName(); {
			s.tk.Poll()
			serves[lastBefore(s.bindings[l.text], l.at)] = true
		}
	}
	for name, bindings := range s.bindings {
		for _, b := range bindings {
			if s.named[name] || b.shape == aMatrix {
				note(b.value)
			}
		}
	}
	for _, part := range s.loose {
		note(part)
	}
	s.parts = s.loose
	for _, name := range slices.Sorted(maps.Keys(s.named)) {
		if b := s.last(name); b != nil && !serves[b] && b.shape == aPolynomial && b.value != (span{}) {
			if b.delayed && s.refresh(s.phrase(b.value), len(s.source), 0) > b.value.from {
				s.fail(b.value.from, "a name in this delayed value changes later, so it is unclear what it is: give the value with =")
			}
			s.parts = append(s.parts, b.value)
		}
	}
	slices.SortFunc(s.parts, func(a, b span) int { return a.from - b.from })
	for _, name := range slices.Sorted(maps.Keys(s.named)) {
		if b := s.last(name); b != nil && !serves[b] && !s.current.holds(b.home) {
			s.fail(b.value.from, "this polynomial lies in another ring than the last one, and it is unclear which is meant")
		}
	}
}

// last returns a name's last binding, unless that was cleared to make room for other work.
func (s *script) last(name string) *binding {
	bindings := s.bindings[name]
	b := bindings[len(bindings)-1]
	if !b.cleared || len(bindings) == 1 {
		return b
	}
	if b.from < s.lastWork {
		return nil
	}
	return bindings[len(bindings)-2]
}

// checkLostField refuses a script that speaks of a finite field, if its system has been given no ring.
func (s *script) checkLostField() {
	if s.ring.closed() || s.language >= mathematica {
		return
	}
	for word := range s.whole().words() {
		if word.to-word.from > 1 && isOneOf(word.key(), finiteWords) {
			word.fail("%s cannot be followed here: declare a polynomial ring over it", word.quoted())
		}
	}
}

// flatten appends the polynomials of the lists that have not been seen.
func (g *generators) flatten(seen map[*generators]bool, parts []span) []span {
	if seen[g] {
		return parts
	}
	seen[g] = true
	for _, i := range g.items {
		if i.list != nil {
			parts = i.list.flatten(seen, parts)
		} else {
			parts = append(parts, i.span)
		}
	}
	return parts
}

// candidates returns the events of ideals, or if there are none, of lists. A name that is given again drops its event.
func (s *script) candidates() []event {
	var ideals, lists []event
	for _, e := range s.events {
		switch {
		case e.name != "" && !e.list.consumed && (s.last(e.name) == nil || s.last(e.name).list != e.list):
		case e.list.ideal:
			ideals = append(ideals, e)
		case !e.list.trivial:
			lists = append(lists, e)
		}
	}
	if ideals == nil {
		return lists
	}
	return ideals
}

// chooseList returns the last candidate. It refuses if that leaves out one with as good a claim.
func (s *script) chooseList() *generators {
	events := s.candidates()
	if events == nil {
		return nil
	}
	last, seen := events[len(events)-1], map[*generators]bool{}
	parts := last.list.flatten(seen, nil)
	var sources map[*generators]bool
	for _, e := range events {
		claims := e.list.consumed || e.asked
		if claims && e.list.ring.prime != last.list.ring.prime {
			s.fail(last.at, "line %d asks in another characteristic, and it is unclear which is meant: keep one", s.line(e.at))
		}
		if !claims && last.list.consumed && !last.aside || len(e.list.flatten(seen, nil)) == 0 {
			continue
		}
		if sources == nil {
			sources = s.sourcesOf(parts)
		}
		if claims || !sources[e.list] {
			// If the last one cannot be followed, that is the better message.
			s.parts = parts
			s.adopt(last.list.ring)
			newOutline(s.tk, s.listing, Roles{})
			s.fail(last.at, "the script has another ideal or list on line %d, and it is unclear which is the system: keep one", s.line(e.at))
		}
	}
	return last.list
}

// sourcesOf returns the lists that values are computed from.
func (s *script) sourcesOf(parts []span) map[*generators]bool {
	sources, seen := map[*generators]bool{}, map[*binding]bool{}
	for parts = slices.Clone(parts); len(parts) > 0; parts = parts[1:] {
		for word := range s.phrase(parts[0]).words() {
			if b := lastBefore(s.bindings[word.String()], word.from); b != nil && !seen[b] {
				seen[b], sources[b.list], parts = true, true, append(parts, b.value)
			}
		}
	}
	return sources
}
