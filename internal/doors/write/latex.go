package write

// Answers as LaTeX to paste into a paper. It needs amsmath alone.

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/printed"
)

type tex struct {
	*printer
	names map[string]string
	used  map[string]bool
}

// newTeX starts an answer. The summary is a comment, but what is missing or doubtful is set for the reader.
func newTeX(p *printer, head Head, a tropos.Answer) *tex {
	t := &tex{printer: p}
	t.head("% ", Head{Summary: head.Summary})
	if !a.Complete {
		t.line(`\textbf{Incomplete:} %s.`+"\n", escape(a.Reason))
	}
	for _, warning := range head.Warnings {
		t.line(`\emph{%s}`+"\n", escape(warning))
	}
	t.begin(a)
	return t
}

// begin settles the names of an answer's variables.
func (t *tex) begin(a tropos.Answer) {
	t.names, t.used = map[string]string{}, map[string]bool{}
	if a.Field != nil && a.Field.MinimalPolynomial == "I^2 + 1" {
		t.names["I"] = `\mathrm{i}`
	}
	for _, name := range slices.Concat(a.Unknowns, a.Base, a.Params) {
		t.name(name)
	}
}

func (t *tex) field(f *tropos.Field) {
	if f == nil || t.names[f.Generator] == `\mathrm{i}` {
		return
	}
	t.line(`Here $%s \approx %s$ is a root of $%s$.`, t.name(f.Generator), strings.Join(t.complex(rounded(f.Root)), " "), t.polynomial(f.MinimalPolynomial))
}

// escape keeps text from being taken for commands.
func escape(text string) string {
	var out strings.Builder
	for _, r := range oneLine(text) {
		switch {
		case strings.ContainsRune(`#$%&_{}`, r):
			out.WriteString(`\` + string(r))
		case strings.ContainsRune(`\^~<>|"`, r):
			fmt.Fprintf(&out, `\texttt{\char%d}`, r)
		default:
			out.WriteString(inASCII(string(r)))
		}
	}
	return out.String()
}

// name sets x1 and x_1 with a subscript, unless that would make two names look alike.
func (t *tex) name(name string) string {
	if known := t.names[name]; known != "" {
		return known
	}
	stem, index, _ := strings.Cut(name, "_")
	if index == "" {
		stem = strings.TrimRight(name, "0123456789")
		index = name[len(stem):]
	}
	set := `\mathit{` + escape(stem) + `}`
	r, size := utf8.DecodeRuneInString(stem)
	switch greek := inASCII(stem); {
	case size == len(stem) && r < utf8.RuneSelf:
		set = stem
	case (isGreek(stem) || size == len(stem) && read.GreekName(r) != "") && !strings.Contains(withoutMacros, " "+greek+" "):
		set = `\` + greek
	}
	if index != "" {
		set += "_{" + strings.ReplaceAll(inASCII(index), "_", ",") + "}"
	}
	if t.used[set] {
		set = `\mathit{` + escape(name) + `}`
	}
	for t.used[set] {
		set = `\tilde{` + set + `}`
	}
	t.names[name], t.used[set] = set, true
	return set
}

// withoutMacros are the Greek letters that look like Latin ones.
const withoutMacros = " Alpha Beta Epsilon Zeta Eta Iota Kappa Mu Nu Omicron Rho Tau Chi omicron "

func fraction(text string) string {
	text, negative := strings.CutPrefix(text, "-")
	if above, below, found := strings.Cut(text, "/"); found {
		text = `\frac{` + above + "}{" + below + "}"
	}
	if negative {
		return "-" + text
	}
	return text
}

// terms returns a polynomial's terms, each after the first with its sign.
func (t *tex) terms(polynomial string) []string {
	return t.termsOf(t.book.Get(polynomial))
}

func (t *tex) termsOf(f printed.Polynomial) []string {
	part := func(p poly.Q) string { return strings.Join(t.termsOf(printed.Polynomial{Q: p, Names: f.Names}), " ") }
	terms := make([]string, f.Len())
	for i, c := range f.Coefs {
		t.tk.Poll()
		size, monomial := fraction(strings.TrimPrefix(c.RatString(), "-")), powerProduct(t, f.Names, f.Exp(i))
		switch q := f.Quotient(i); {
		case q.Above.Len() > 0 && q.Below.Len() > 0:
			size = `\frac{` + part(q.Above) + "}{" + part(q.Below) + "}"
		case q.Above.Len() > 0:
			size = `\left(` + part(q.Above) + `\right)`
		case q.Below.Len() > 0:
			size, monomial = `\frac{`+part(poly.Term(f.Exp(i), new(big.Rat).Abs(c)))+"}{"+part(q.Below)+"}", ""
		case size == "1" && monomial != "":
			size = ""
		}
		terms[i] = signed(i == 0, c.Sign() < 0, strings.TrimSpace(size+" "+monomial))
	}
	return orZero(terms)
}

func signed(first, negative bool, size string) string {
	return strings.TrimPrefix(sign(first, negative), " ") + size
}

// powerProduct returns "" for 1.
func powerProduct[E int32 | int64](t *tex, names []string, exponents []E) string {
	var factors []string
	for v, e := range exponents {
		if e != 0 {
			factors = append(factors, t.name(names[v])+pick(e == 1, "", fmt.Sprintf("^{%d}", e)))
		}
	}
	return strings.Join(factors, " ")
}

func (t *tex) polynomial(text string) string { return strings.Join(t.terms(text), " ") }

func (t *tex) vector(entries []string) string {
	set := make([]string, len(entries))
	for i, entry := range entries {
		set[i] = fraction(entry)
		if sign, infinite := strings.CutSuffix(entry, "inf"); infinite {
			set[i] = sign + `\infty`
		}
	}
	return `\left(` + strings.Join(set, ", ") + `\right)`
}

// complex returns the one or two terms of a number in decimals.
func (t *tex) complex(z [2]string) (terms []string) {
	if z[0] != "0" || z[1] == "0" {
		terms = append(terms, scientific(z[0]))
	}
	if size, negative := strings.CutPrefix(z[1], "-"); size != "0" {
		terms = append(terms, signed(terms == nil, negative, pick(size == "1", "", scientific(size)+`\,`)+`\mathrm{i}`))
	}
	return terms
}

func scientific(decimal string) string {
	mantissa, exponent, scaled := strings.Cut(decimal, "e")
	if !scaled {
		return decimal
	}
	exponent, negative := strings.CutPrefix(strings.TrimPrefix(exponent, "+"), "-")
	return mantissa + `\cdot10^{` + pick(negative, "-", "") + cmp.Or(strings.TrimLeft(exponent, "0"), "0") + "}"
}

// row is one line of a display, which is broken between its pieces where it is too wide.
type row struct {
	left   string
	pieces []string
}

const (
	// lineWidth counts the characters of a line of a display that fits an article's page.
	lineWidth = 56
	// TeX holds a whole display in memory and sets it on one page, so a long one is cut.
	displayLines = 25
)

// width guesses how many characters wide a formula is set.
func width(text string) (n int) {
	for i := 0; i < len(text); i++ {
		if strings.HasPrefix(text[i:], `\frac{`) {
			above, rest, _ := strings.Cut(text[i+len(`\frac{`):], "}{")
			below, rest, _ := strings.Cut(rest, "}")
			n, i = n+1+max(len(above), len(below)), len(text)-len(rest)-1
			continue
		}
		switch text[i] {
		case '\\':
			for n++; i+1 < len(text) && text[i+1]|0x20 >= 'a' && text[i+1]|0x20 <= 'z'; {
				i++
			}
		case '+', '-':
			n += 2
		case ' ', '{', '}', '^', '_':
		default:
			n++
		}
	}
	return n
}

func (t *tex) display(rows []row) {
	lines := 0
	breakLine := func() {
		switch {
		case lines == 0:
			t.text(`\begin{align*}`, "\n")
		case lines%displayLines == 0:
			t.text("\n", `\end{align*}`, "\n", `\begin{align*}`, "\n")
		default:
			t.text(` \\`, "\n")
		}
		lines++
	}
	for _, r := range rows {
		breakLine()
		t.text(strings.TrimSpace(r.left + " &"))
		filled := 0
		for _, piece := range r.pieces {
			if filled += width(piece); filled > lineWidth && filled > width(piece) {
				breakLine()
				t.text(`&\quad`)
				filled = width(piece)
			}
			t.text(" ", piece)
		}
	}
	if lines > 0 {
		t.text("\n", `\end{align*}`, "\n")
	}
}

// polynomials displays a list with commas, and a full stop after it.
func (t *tex) polynomials(list []string) {
	list = orZero(list)
	rows := make([]row, len(list))
	for i, f := range list {
		rows[i].pieces = t.terms(f)
		rows[i].pieces[len(rows[i].pieces)-1] += pick(i == len(list)-1, ".", ",")
	}
	t.display(rows)
}

// displayVectors numbers vectors after a letter, from 0.
func displayVectors[T any](t *tex, letter string, list [][]T) {
	rows := make([]row, len(list))
	for i, v := range list {
		rows[i] = row{fmt.Sprintf("%s_{%d}", letter, i), []string{"= " + t.vector(texts(v))}}
	}
	t.display(rows)
}
