package read

// LaTeX: which stretches of a page are mathematics.

import (
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/run/task"
)

// row is a stretch of mathematics between two breaks.
type row struct {
	span
	inline    bool // it stands in $…$
	continued bool // only a \\ parts it from the row before
	listed    bool // it stands in ⟨…⟩
	oneLine   bool // its environment sets a single equation on several rows
}

// page walks a text and cuts it into rows.
type page struct {
	lexer
	rows    []row
	current row
	math    int // the depth of environments and delimiters of mathematics
	opened  int // where the last of them began
	prose   []span
	ideals  int // how many ⟨ there are
}

var (
	displays = strings.Fields("equation align alignat flalign gather multline eqnarray displaymath math dmath aligned alignedat gathered split cases dcases array")
	rowEnds  = []string{"langle", "rangle", "lbrace", "rbrace"}
)

func (l *listing) listLaTeX(tk *task.Task) {
	text := string(l.source)
	p := &page{lexer: lexer{source: l.source, language: latex, body: text}}
	const begin = `\begin{document}`
	start := 0
	if i := strings.Index(text, begin); i >= 0 {
		start = i + len(begin)
	}
	for _, macro := range []string{`\newcommand`, `\renewcommand`, `\def\`} {
		if i := strings.Index(text[start:], macro); i >= 0 {
			l.fail(start+i, "%s cannot be followed: write the macros out", strings.TrimSuffix(macro, `\`))
		}
	}
	// A fragment without delimiters is all mathematics, and its line ends part the rows unless something else does.
	bare := !strings.Contains(text, `\begin`) && !strings.Contains(text, "$") && !strings.Contains(strings.ReplaceAll(text, `\\`, ""), `\[`) && !strings.Contains(text, `\(`)
	if bare {
		p.math = 1
	}
	p.current.from = start
	p.walk(tk, start, bare && !strings.Contains(text, `\\`))
	if p.math > 1 || p.math == 1 && !bare {
		l.fail(p.opened, "this formula never ends")
	}
	l.addRows(p.rows, p.prose)
}

// cut ends the current row at to, and starts the next at from.
func (p *page) cut(to, from int, continued bool) {
	p.current.to = to
	if x := p.within(p.current.span); p.math == 0 {
		p.prose = append(p.prose, p.current.span)
	} else if x.skipLayout(p.current.from) < to {
		p.rows = append(p.rows, p.current)
	} else {
		continued = continued && p.current.continued
	}
	if len(p.rows)+len(p.prose) > maxStatements {
		p.fail(to, "the input passes the limit of %d rows", maxStatements)
	}
	p.current.from, p.current.continued = from, continued
}

func (p *page) within(s span) *lexer {
	return &lexer{source: p.source, language: latex, body: p.body[:s.to]}
}

func (p *page) walk(tk *task.Task, i int, lines bool) {
	for dollars := false; i < len(p.body); i++ {
		switch c := p.body[i]; {
		case lines && (c == '\n' || c == '\f'):
			p.cut(i, i+1, c == '\n')
		case c == '$':
			width := 1
			if p.byteAt(i+1) == '$' && (!dollars || !p.current.inline) {
				width = 2
			}
			dollars = !dollars
			p.delimit(i, i+width, dollars, width == 1)
			i += width - 1
		case c == '\\':
			tk.Poll()
			i = p.control(i) - 1
		}
	}
	p.cut(len(p.body), len(p.body), false)
}

func (p *page) delimit(to, from int, opens, inline bool) {
	p.cut(to, from, false)
	switch {
	case opens:
		p.current.inline = p.math == 0 && inline || p.math > 0 && p.current.inline
		p.math, p.opened = p.math+1, to
	case p.math == 0:
		p.fail(to, "this ends a formula that never began")
	default:
		p.math--
	}
}

// control acts on the control sequence at i, and returns the offset after it.
func (p *page) control(i int) int {
	name, next := p.command(i)
	name = strings.ToLower(name)
	switch {
	case name == "[" || name == "(" || name == "]" || name == ")":
		p.delimit(i, next, name == "[" || name == "(", name == "(")
	case name == "begin" || name == "end":
		environment, after := p.braced(next)
		if environment = strings.ToLower(strings.TrimSuffix(environment, "*")); !slices.Contains(displays, environment) {
			if p.math == 0 {
				p.cut(i, after, false)
			}
			return after
		}
		if name == "begin" && (environment == "array" || strings.HasSuffix(environment, "at")) {
			_, after = p.braced(after)
		}
		p.delimit(i, after, name == "begin", false)
		p.current.oneLine = name == "begin" && (environment == "multline" || environment == "split")
		return after
	case p.math == 0:
	case name == `\`:
		next = p.skipRowSpacing(next)
		p.cut(i, next, true)
	case slices.Contains(rowEnds, name):
		p.cut(i, next, false)
		if p.ideals += strings.Count(name, "langle"); p.ideals > 1 {
			p.fail(i, "this is a second ideal, and it is unclear which is the system: keep one")
		}
		p.current.listed = name == "langle" || name == "lbrace"
	case name == "text" || name == "mbox" || name == "textrm":
		words, after := p.braced(next)
		if words = strings.Trim(Plain(words), " ,.;"); words != "and" && words != "" {
			p.fail(i, "text inside a formula cannot be followed, unless it is \"and\"")
		}
		p.cut(i, after, false)
		return after
	}
	return next
}
