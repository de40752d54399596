package read

// Gfan's files. Its parser takes any opening bracket for any other, and stops after what it was asked to read.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// gfanList splits off the inside of the brackets that a phrase starts with.
func gfanList(p phrase) (inside, rest phrase, ok bool) {
	depth := 0
	for i := p.from; i < p.to; i++ {
		switch byteClasses[p.l.source[i]] {
		case openingByte:
			depth++
		case closingByte:
			depth--
		}
		if depth <= 0 {
			return p.l.phrase(span{min(p.from+1, i), i}), p.after(i + 1), i > p.from
		}
	}
	return p, p, false
}

func hasLetter(p phrase) bool { return strings.ContainsFunc(p.String(), unicode.IsLetter) }

// listGfan reads "Q[x,y] {f, g}". Integer vectors may follow: a symmetry group, its signs, or a weight. None of them
// changes the ideal. Of two lists, the first must be the initial forms of the second, as in a file for a cone.
func (l *listing) listGfan() {
	first, rest, ok := gfanList(l.gfanRing(l.whole()))
	if !ok {
		first.fail("expected a list of polynomials in brackets%s", l.language.suffix())
	}
	l.parts = []span{first.span}
	if second, after, ok := gfanList(rest); ok && hasLetter(second) {
		if l.ring.variables == nil && len(first.String()) < MaxVariables*maxKey && isNames(Plain(first.String())) && l.source[l.whole().from] == '(' {
			l.adopt(&ring{at: first.from, variables: first.names()}) // as early versions listed them
		} else {
			l.initialForms = first.span
			l.note(second.from, "this list is the ideal, and the one above it an initial ideal")
		}
		l.parts, rest = []span{second.span}, after
	}
	for {
		inside, after, ok := gfanList(rest)
		if !ok {
			break
		}
		if hasLetter(inside) {
			inside.fail("a further list of polynomials follows the ideal's: keep one")
		}
		rest = after
	}
	l.noteRest(rest, "the text after Gfan's lists")
}

// gfanRing reads the declaration that a text may start with, and returns the rest.
func (l *listing) gfanRing(text phrase) phrase {
	open := strings.IndexByte(text.String(), '[')
	if text.empty() || byteClasses[l.source[text.from]] == openingByte || open < 0 {
		return text
	}
	field := text.before(text.from + open)
	names, rest, ok := gfanList(text.after(text.from + open))
	if !ok {
		names.fail("this bracket is never closed")
	}
	r := &ring{at: text.from, variables: names.names()}
	if head, opener, parameter := field.lastGroup(); opener == '(' {
		field, r.coefficients, r.fractions = head, parameter.names(), true
	}
	if digits, modular := strings.CutPrefix(field.key(), "z/"); modular {
		r.setPrime(strings.TrimSuffix(digits, "z"))
	} else if field.key() != "q" {
		field.fail("Gfan's fields are Q and Z/pZ, not %s", field.quoted())
	}
	l.adopt(r)
	for i, long := range r.variables {
		if k := slices.IndexFunc(r.variables[:i], func(short string) bool { return strings.HasPrefix(long, short) }); k >= 0 {
			l.note(text.from, "%s is read as one name, though Gfan would read %s first", long, r.variables[k])
			break
		}
	}
	return rest
}

// checkInitialForms refuses two lists that are no cone.
func (in *Input) checkInitialForms(tk *task.Task) {
	if in.initialForms == (span{}) {
		return
	}
	forms := expand(tk, &listing{source: in.source, language: gfan, ring: ring{variables: in.variables}, parts: []span{in.initialForms}}, Roles{}, rationals(tk))
	// The lists need not be in one order, so only their terms are compared.
	terms := map[string]bool{}
	for _, p := range in.polynomials {
		for i := range p.Len() {
			terms[string(poly.Key(nil, p.Exp(i)))] = true
		}
	}
	isForeign := func(form poly.Q) bool {
		return form.Select(func(exp []int32) bool { return !terms[string(poly.Key(nil, exp))] }).Len() > 0
	}
	if len(forms.polynomials) != len(in.polynomials) || slices.ContainsFunc(forms.polynomials, isForeign) {
		in.fail(in.parts[0].from, "a second list of polynomials follows the first, which does not hold its initial forms: keep only the ideal's")
	}
}

// isRingless reports whether a list in braces, with no ring, is Gfan's. It refuses one that can be read both ways:
// to Gfan every letter is a variable, and digits after it are its exponent.
func (l *listing) isRingless(declared []string) bool {
	inside, ok := l.whole().enclosed("{")
	if !ok || len(declared) > 0 || strings.ContainsAny(inside.String(), "=()[{_.\f") {
		return false
	}
	words, doubtful := map[string]bool{}, phrase{}
	for word := range inside.words() {
		text := word.String()
		if digits := text[len(strings.TrimRight(text, "0123456789")):]; digits == "1" || strings.HasPrefix(digits, "0") || len(words) > maxNames {
			return false
		}
		words[text] = true
		if len(text) > 1 && isLetter(text[0]) && doubtful.l == nil {
			doubtful = word
		}
	}
	starred := strings.ContainsAny(inside.String(), "*^")
	switch shared, bare := sharedLetters(words); {
	case doubtful.l == nil, starred && !bare:
		return false
	case starred || !shared:
		doubtful.fail("%s may be one name or, as Gfan reads it, a monomial: declare the variables, as in Q[x,y] or unknowns: x, y", doubtful)
	}
	l.note(inside.from, "this list is read as Gfan does, with every letter a variable")
	return true
}

// sharedLetters reports whether some letter stands in two words that are not both of the form x2, and whether one
// stands both alone and with digits.
func sharedLetters(words map[string]bool) (shared, bare bool) {
	plain, all := map[rune]int{}, map[rune]int{}
	for word := range words {
		stem := strings.TrimRight(word, "0123456789")
		if isWord(word) && len(word) > 4 {
			return false, false
		}
		bare = bare || stem != word && words[stem]
		for _, r := range word {
			if !unicode.IsLetter(r) {
				continue
			}
			all[r]++
			if len(stem) > 1 || stem == word {
				plain[r]++
			}
			shared = shared || all[r] > 1 && plain[r] > 0
		}
	}
	return shared, bare
}
