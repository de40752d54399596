package read

// The first pass: names, brackets, and what separates the polynomials.

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/tropos/tropos/internal/run/task"
)

// word is a name as it stands in the text.
type word struct {
	at               int  // where it first stands for variables; nowhere if it never does
	repeated         bool // it does so again
	alone            bool // somewhere no bracket follows it, so it is no function
	equated          bool // it starts a line, before an equals sign
	plain, bracketed bool // it is written as x_1, and as x[1]
	bindings         []*binding
	factors          []letters
}

// definition returns the assignment that gives the word its value at an offset, if one does.
func (w *word) definition(at int) *binding {
	if len(w.bindings) == 0 {
		return nil
	}
	if b := lastBefore(w.bindings, at); b != nil && !b.variable {
		return b
	}
	return nil
}

// dictionary finds most names without hashing them.
type dictionary struct {
	all    map[string]*word
	recent [256]struct {
		text string
		word *word
	}
}

func (d *dictionary) find(text string) *word {
	slot := &d.recent[text[0]+text[len(text)-1]*4+text[max(0, len(text)-2)]*40]
	if slot.text != text || slot.word == nil {
		slot.text, slot.word = text, d.all[text]
	}
	return slot.word
}

type outline struct {
	*listing
	vocabulary
	roles      Roles    // of headers and flags
	declared   []string // by headers and flags
	words      dictionary
	needed     []*binding // the definitions that the system uses, in order
	separated  bool       // line ends do not part the polynomials
	exponent   bool       // there is a number such as 2e-3
	calls      []token
	neighbours [][2]token // names side by side that may be prose
	seen       map[*binding]bool
	commas     decimalCommas

	applied     map[int]*call  // by where they start
	constructed map[string]int // the variables that calls bring in, and where
	numbers     map[string]*algebraicNumber
	angles      bool // π stands in some call
	nesting     int
	built       int
}

func newOutline(tk *task.Task, l *listing, flags Roles) *outline {
	o := &outline{listing: l, declared: slices.Concat(l.headers.all(), flags.all()), separated: l.language != native || l.enclosing > 0}
	o.roles = (&Input{flags: flags}).declared(l.headers)
	o.seen, o.applied, o.constructed, o.numbers = map[*binding]bool{}, map[int]*call{}, map[string]int{}, map[string]*algebraicNumber{}
	o.words.all = map[string]*word{}
	for _, part := range l.parts {
		o.scan(tk, part, 0)
	}
	for i := 0; i < len(o.needed); i++ { //nolint:intrange // the list grows
		o.scan(tk, o.needed[i].value, o.needed[i].asOf)
	}
	slices.SortFunc(o.needed, func(a, b *binding) int { return cmp.Or(a.from-b.from, a.rank-b.rank, a.value.from-b.value.from) })
	o.commas.check(l.source)
	o.checkIndexedWords()
	o.spellWords(tk)
	return o
}

func (o *outline) scan(tk *task.Task, part span, asOf int) {
	var open []token
	var previous token
	for l := o.lexAsOf(part, asOf); l.kind != end; l.advance() {
		switch l.kind {
		case name:
			tk.Poll()
			if c := o.callAt(&l); c != nil {
				o.enter(tk, c, &l)
				previous.kind = ')'
				continue
			}
			o.noteWord(&l)
			if previous.kind == name && !l.newline && len(o.neighbours) < maxNames && len(l.text)+len(previous.text) > 4 {
				o.neighbours = append(o.neighbours, [2]token{previous, l.token})
			}
			previous = l.token
			continue
		case number:
			o.exponent = o.exponent || len(l.text) > 2 && (strings.IndexByte(l.text, 'e') >= 0 || strings.IndexByte(l.text, 'E') >= 0)
		case '(', '[', '{':
			// A bracket remembers the function that it follows.
			opener := token{kind: l.kind, at: l.at}
			if previous.kind == name && l.before == l.at && len(previous.text) > 1 {
				opener.text = previous.text
			}
			if open = append(open, opener); len(open) > MaxDepth {
				o.failLimit(l.at, "brackets nest deeper than the limit of %d", MaxDepth)
			}
		case ')', ']', '}':
			if len(open) == 0 || closerOf(open[len(open)-1].kind) != l.kind {
				o.fail(l.at, "%s closes no bracket", l.describe())
			}
			open = open[:len(open)-1]
		case ',', ';':
			if o.language == native && len(open) > 0 && open[len(open)-1].kind == '[' {
				break
			}
			if o.language == native && len(open) > 0 && open[len(open)-1].text != "" {
				function := open[len(open)-1].text
				o.fail(max(0, open[len(open)-1].at-len(function)), "%s(…) is no function that can be read", function)
			}
			o.separated = true
			if o.language == native || o.language == latex || o.language == phcpack {
				o.commas.separator(&l, len(open))
			}
		}
		previous.kind = l.kind
	}
	if len(open) > 0 {
		o.fail(open[len(open)-1].at, "this bracket is never closed")
	}
}

func (o *outline) noteWord(l *lexer) {
	w := o.words.find(l.text)
	if w == nil {
		if len(o.words.all) == maxNames+len(o.bindings) {
			o.failLimit(l.at, "the names pass the limit of %d variables", MaxVariables)
		}
		w = &word{at: nowhere, bindings: o.bindings[l.text]}
		o.words.all[l.text] = w
	}
	if b := w.definition(l.when()); b != nil {
		o.need(b, l)
		return
	}
	o.checkFree(w, l)
	if w.repeated = w.at != nowhere; !w.repeated {
		w.at = l.at
	}
	if w.alone && o.language == native {
		return
	}
	switch {
	case !l.atCall():
		w.alone = true
	case o.language.isScript():
		o.failCall(l.token)
	case !w.repeated:
		o.calls = append(o.calls, l.token)
	}
}

// checkFree looks at a name where it has no value.
func (o *outline) checkFree(w *word, l *lexer) {
	if l.text[0] == 'S' && strings.HasPrefix(l.body[l.at:], "S(") && l.byteAt(l.next) == '/' && !w.alone && !o.ring.closed() &&
		!slices.Contains(o.declared, l.text) && (o.language == sage || strings.Contains(string(o.source[:min(len(o.source), headLength)]), "**")) {
		o.fail(l.at, "this may be the name %s, or SymPy's number: write the fraction without S, or declare the name", l.text)
	}
	if o.language == native {
		next, _ := l.skipSpace(l.next)
		w.equated = w.equated || l.newline && o.nesting == 0 && l.byteAt(next) == '=' && !slices.Contains(o.declared, l.text)
		return
	}
	if len(w.bindings) > 0 && !o.ring.closed() {
		// Mathematica and Maple would put the later value into the polynomial.
		later := sort.Search(len(w.bindings), func(i int) bool { return w.bindings[i].from > l.when() })
		if slices.ContainsFunc(w.bindings[later:min(later+2, len(w.bindings))], func(b *binding) bool { return !b.variable }) {
			o.fail(l.at, "%s gets a value only after it is used here: move that assignment up", l.text)
		}
	}
	if o.language == maple || o.language == sage || o.language.isJulia() || o.language == msolve {
		written := l.body[l.at:l.next]
		if w.plain, w.bracketed = w.plain || written == l.text, w.bracketed || strings.HasSuffix(written, "]"); w.plain && w.bracketed {
			o.fail(l.at, "in %s, %s with brackets and with an underscore are two names, and here they would be one: rename one", o.language, l.text)
		}
	}
}

// atCall reports whether the current name stands like a function before its argument.
func (l *lexer) atCall() bool {
	next, _ := l.skipSpace(l.next)
	switch c := l.byteAt(next); {
	case l.language == mathematica:
		return c == '['
	case l.language == macaulay2 && next > l.next && isLetter(c):
		return true
	case c == '(' || c == '[':
		return next == l.next || isFunction(l.text) || l.language == maple
	}
	return false
}

func (o *outline) failCall(call token) {
	if o.language.isScript() {
		o.fail(call.at, "%s(…) cannot be followed: only polynomials that are written out can be read", call.text)
	}
	advice := "; for a product write " + call.text + "*(…)"
	if isFunction(call.text) {
		advice = ""
	}
	o.fail(call.at, "%s(…) is a function, and only polynomials can be read%s", call.text, advice)
}

// need notes that the system uses a definition.
func (o *outline) need(b *binding, l *lexer) {
	switch {
	case b.ring != nil || b.shape == aReport || b.value == (span{}) && b.size == nil:
		o.fail(l.at, "%s is no polynomial, and what is done with it here cannot be followed", l.text)
	case o.enclosing == 0 && !o.seen[b] && !o.ring.holds(b.home):
		o.fail(l.at, "%s lies in the ring of line %d, which is not the system's", l.text, o.line(b.home.at))
	case l.atCall() && o.language != native:
		o.failCall(l.token)
	case o.seen[b]:
		return
	}
	o.seen[b], o.needed = true, append(o.needed, b)
}
