package read

// The statements that change what names mean without giving them a polynomial.

import (
	"strings"
)

// command reads a statement that starts with a keyword of the table, and reports whether it is one.
func (s *script) command(p phrase) bool {
	word, rest := p.keyword()
	rows := s.language.signatures(word.String())
	if rows == nil || !rows[0].does.isStatement() || s.lookup(word) != nil || strings.IndexAny(rest.String(), "=:") == 0 {
		return false
	}
	arguments, _ := rest.enclosed("([")
	switch rows[0].does {
	case clears:
		s.clearAll(arguments, p.to)
	case restarts:
		s.restart(p.to)
	case usesRing:
		s.use(p, arguments)
	case declares:
		s.declareSymbols(p, arguments)
	default:
		s.checkHarmless(arguments)
	}
	return true
}

// checkHarmless finds the two options of such statements that bear on the question.
func (s *script) checkHarmless(arguments phrase) {
	switch text := arguments.key(); {
	case strings.Contains(text, `"tropicalmax"=>true`):
		s.convention.set("convention", "max", arguments)
	case strings.Contains(text, "imaginaryunit"):
		arguments.fail("another name for the imaginary unit cannot be followed")
	}
}

func (s *script) use(p, name phrase) {
	if function, first, _ := s.applied(name); function == "ring" && s.lookup(first) != nil && s.lookup(first).list != nil {
		s.enter(s.lookup(first).list.ring, p.to)
	} else if b := s.lookup(name); b != nil && b.ring != nil {
		s.enter(b.ring, p.to)
		s.current = b.ring
	} else {
		s.current = unfit(p)
	}
}

func (s *script) clear(name string, from int) {
	if old := s.bindings[name]; old == nil || !old[len(old)-1].variable {
		s.bind(name, &binding{from: from, variable: true, cleared: true})
	}
}

func (s *script) clearAll(names phrase, from int) {
	if text := names.key(); names.empty() || text == "\"global`*\"" || text == "\"`*\"" {
		s.restart(from)
		return
	}
	for _, entry := range names.entries() {
		entry, _ = entry.enclosed(`"'`)
		name := strings.Trim(entry.String(), "'")
		if canonicalName(name, s.language) == "" {
			entry.fail("expected a name, not %s%s", entry.quoted(), s.language.suffix())
		}
		s.clear(canonicalName(name, s.language), from)
		// Mathematica and Maple keep x[1] with x.
		if s.reread += len(s.live); s.language >= mathematica && s.reread < MaxBytes {
			for _, indexed := range s.live {
				if strings.HasPrefix(indexed, name+"_") {
					s.clear(indexed, from)
				}
			}
		}
		s.checkReread(entry)
	}
}

func (s *script) checkReread(p phrase) {
	if s.reread >= MaxBytes {
		s.failLimit(p.from, "following this script passes the limit of %d steps", MaxBytes)
	}
}

func (s *script) restart(from int) {
	for _, name := range s.live {
		s.clear(name, from)
	}
	s.live = nil
	if s.language == maple { // it also forgets aliases
		s.current = new(ring)
	}
}

// variableArray is Julia's x for x[1] to x[n], or for a matrix with so many rows.
type variableArray struct {
	names []string
	rows  int
}

// declareSymbols reads Sage's var('x y'), and Julia's @var x y[1:3].
func (s *script) declareSymbols(p, names phrase) {
	if s.language == sage {
		s.enter(&ring{coefficients: s.quotedNames(names), unfit: "symbols"}, p.to)
		return
	}
	var symbols []string
	for entry := range names.split(", \t") {
		stem, opener, axes := entry.lastGroup()
		if opener == '[' {
			symbols = append(symbols, s.declareArray(stem, s.juliaRanges(axes))...)
		} else {
			symbols = append(symbols, entry.mustName())
		}
		if len(symbols) > MaxVariables {
			s.failLimit(entry.from, "the names pass the limit of %d variables", MaxVariables)
		}
	}
	s.enter(&ring{coefficients: symbols, unfit: "symbols"}, p.to)
}

// juliaRanges reads 1:2, 0:n.
func (s *script) juliaRanges(axes phrase) (ranges [][2]int) {
	for _, axis := range axes.entries() {
		low, high, _ := axis.cut(":")
		ranges = append(ranges, [2]int{s.integer(low), s.integer(high)})
	}
	return ranges
}

// declareArray returns the names of an array's entries. Julia counts them from 1, whatever the ranges are.
func (s *script) declareArray(stem phrase, ranges [][2]int) []string {
	counted := make([][2]int, len(ranges))
	for k, r := range ranges {
		counted[k] = [2]int{1, r[1] - r[0] + 1}
		if r[1] < r[0] {
			stem.fail("the array %s is empty", stem)
		}
	}
	found := variableArray{names: columnMajor(stem, stem.mustName()+"_", "_", counted)}
	if len(ranges) == 2 {
		found.rows = counted[0][1]
	}
	s.arrays[stem.name()] = found
	return found.names
}

// delay reads Mathematica's f := x + a, whose names have the values that they have where f is used.
func (s *script) delay(target, value phrase) {
	s.assign(target, value)
	if bindings := s.bindings[target.name()]; bindings != nil {
		s.delayed, bindings[len(bindings)-1].delayed = true, true
	}
}

// refresh binds the delayed names in a statement anew, if a name in their value has changed. It returns the offset of
// the last change to any name in the phrase.
func (s *script) refresh(p phrase, now, depth int) (changed int) {
	if !s.delayed {
		return 0
	}
	s.reread += p.to - p.from
	if depth > maxNesting {
		s.failLimit(p.from, "delayed values nest deeper than the limit of %d", maxNesting)
	}
	s.checkReread(p)
	for l := s.looseLexer(p); l.nextName(); {
		b := lastBefore(s.bindings[l.text], now)
		if b == nil {
			continue
		}
		if b.delayed && s.refresh(s.phrase(b.value), now, depth+1) > max(b.asOf, b.value.from) {
			if b.shape != aPolynomial {
				s.fail(now, "a name in the delayed value of %s has changed, which cannot be followed: give the value with =", l.text)
			}
			fresh := *b
			fresh.from, fresh.asOf, fresh.whole, fresh.rank = now, now, nil, len(s.live)
			s.bind(l.text, &fresh)
			b = &fresh
		}
		changed = max(changed, b.from)
	}
	return changed
}

// nameScanner finds the names in a phrase, with their indices, and passes over everything else.
type nameScanner struct{ lexer }

func (l *listing) looseLexer(p phrase) *nameScanner {
	return &nameScanner{lexer{source: l.source, language: l.language, scope: l, body: string(l.source[:p.to]), next: p.from}}
}

func (n *nameScanner) nextName() bool {
	for word := range (phrase{n.scope, span{n.next, len(n.body)}}).words() {
		n.at = word.from
		n.scanName()
		n.next = max(n.next, word.to)
		return true
	}
	return false
}
