package read

// The input files of PHCpack and msolve, which hold one system and no statements.

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/run/lazy"
)

// listPHCpack reads the number of polynomials, perhaps that of unknowns, and so many polynomials that end in ";".
// What follows is a title, notes and solutions.
func (l *listing) listPHCpack() {
	first, rest, _ := l.whole().cut("\n")
	counts := append(strings.Fields(Plain(first.String())), "")
	want, err := strconv.Atoi(counts[0])
	if err != nil || want == 0 {
		first.fail("%s is no number of polynomials%s", first.quoted(), l.language.suffix())
	}
	to := rest.from
	for found := range want {
		n := strings.IndexByte(string(l.source[to:]), ';')
		if n < 0 || l.phrase(span{to, to + n}).empty() {
			first.fail("this line announces %d polynomials, and only %d end in a semicolon%s", want, found, l.language.suffix())
		}
		to += n + 1
	}
	l.parts = []span{{rest.from, to}}
	// A title and solutions are usual here. Anything else may be a polynomial that the first line does not count.
	if below := l.whole().after(to); !phcTrailer().MatchString(string(l.source[below.from:min(below.to, below.from+maxKey)])) {
		l.noteRest(below, fmt.Sprintf("the text below the %d polynomials that the first line announces", want))
	}
	l.keepNamesApart()
	l.unknowns, _ = strconv.Atoi(counts[1])
}

var phcTrailer = lazy.Regexp(`^(?i:title|the (generating )?solutions|references|root counts|note)\b`)

// keepNamesApart renames x[1] if there is also an x_1.
func (l *listing) keepNamesApart() {
	if text := l.phrase(l.parts[0]).String(); !strings.Contains(text, "_") || !strings.ContainsAny(text, "[(") {
		return
	}
	plain, bracketed, apart := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for x := l.lex(l.parts[0]); x.kind != end && len(plain)+len(bracketed) < maxNames; x.advance() {
		if x.kind != name {
			continue
		}
		if x.body[x.at:x.next] == x.text {
			plain[x.text] = true
		} else {
			bracketed[x.text] = true
		}
		if plain[x.text] && bracketed[x.text] && !apart[x.text] && len(apart) < MaxVariables {
			apart[x.text] = true
			l.note(x.at, "%s is also written with brackets, which PHCpack takes for another name: that one is called %[1]sb", x.text)
		}
	}
	for variable := range plain {
		if apart[strings.TrimSuffix(variable, "b")] && !apart[variable] {
			l.fail(l.parts[0].from, "one name is written in two ways, and its other name is taken: rename one")
		}
	}
	l.apart = apart
}

// listMsolve reads a line of variables, a line with the characteristic, and polynomials with commas between them.
func (l *listing) listMsolve() {
	names, rest, _ := l.whole().cut("\n")
	characteristic, rest, _ := rest.cut("\n")
	r := &ring{at: characteristic.from, variables: names.names()}
	r.setPrime(characteristic.key())
	l.adopt(r)
	l.parts = []span{rest.span}
}
