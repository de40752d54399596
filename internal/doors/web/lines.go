package web

// The lines of the text answer, cut into words and formulas. A formula is found by its whole text, and never parsed.

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/doors/write"
)

// More paragraphs, or more lines of one, would stall the page.
const maxParagraphs, maxLines = 100, 200

// pageSetting is what the page shows of an answer.
type pageSetting struct {
	setting
	Paragraphs []paragraph `json:"paragraphs"`
	// Verbatim says that the lines are those of a file, and are not to be set.
	Verbatim bool `json:"verbatim"`
	// Unwritten says why the answer has not come in one of its formats.
	Unwritten map[string]string `json:"unwritten"`
}

// paragraph is what the text has between blank lines.
type paragraph struct {
	Lines []textLine `json:"lines"`
	// These count the lines and the paragraphs that are left out after it.
	MoreLines      int `json:"moreLines,omitempty"`
	MoreParagraphs int `json:"moreParagraphs,omitempty"`
}

type textLine struct {
	Indent int     `json:"indent"`
	Pieces []piece `json:"pieces"`
}

// piece has one of its fields. Polynomial is a key of the setting's.
type piece struct {
	Words      string             `json:"words,omitempty"`
	Polynomial string             `json:"polynomial,omitempty"`
	Series     *write.ShownSeries `json:"series,omitempty"`
}

func newPageSetting(s setting, details *write.Details, unwritten map[string]string) pageSetting {
	for text, z := range details.Decimals {
		parts := []term{{Coefficient: z[0]}, {Coefficient: z[1], Powers: [][2]any{{"i", 1}}}}
		s.Polynomials[text] = slices.DeleteFunc(parts, func(t term) bool { return t.Coefficient == "0" })
	}
	c := cutter{series: details.Series, polynomials: map[byte][]string{}}
	for _, text := range slices.SortedFunc(maps.Keys(s.Polynomials), func(a, b string) int { return cmp.Compare(len(b), len(a)) }) {
		c.polynomials[text[0]] = append(c.polynomials[text[0]], text)
	}
	page, start := pageSetting{s, []paragraph{}, details.IsInput, unwritten}, 0
	texts := strings.SplitAfter(details.Text, "\n\n")
	for i, text := range texts {
		// The last one is kept, since it may say what the field is.
		if i < maxParagraphs || i == len(texts)-1 {
			page.Paragraphs = append(page.Paragraphs, c.paragraph(text, start))
		} else {
			page.Paragraphs[maxParagraphs-1].MoreParagraphs++
		}
		start += len(text)
	}
	return page
}

type cutter struct {
	series      map[int]write.ShownSeries
	polynomials map[byte][]string // by their first byte, the longest first
}

// paragraph and line take a part of the text, and its offset there.
func (c cutter) paragraph(text string, start int) paragraph {
	p := paragraph{Lines: []textLine{}}
	for line := range strings.Lines(text) {
		switch {
		case line == "\n":
		case len(p.Lines) == maxLines:
			p.MoreLines++
		default:
			p.Lines = append(p.Lines, c.line(strings.TrimSuffix(line, "\n"), start))
		}
		start += len(line)
	}
	return p
}

func (c cutter) line(text string, start int) textLine {
	l := textLine{Indent: len(text) - len(strings.TrimLeft(text, " ")), Pieces: []piece{}}
	done := l.Indent
	add := func(at int, p piece, length int) {
		if at > done {
			l.Pieces = append(l.Pieces, piece{Words: text[done:at]})
		}
		if done = at + length; length > 0 {
			l.Pieces = append(l.Pieces, p)
		}
	}
	for at := done; at < len(text); at = max(at+1, done) {
		if s, found := c.series[start+at]; found {
			s.Terms = s.Terms[:min(len(s.Terms), maxSet)]
			add(at, piece{Series: &s}, len(text)-at)
		} else if f := c.polynomialAt(text[l.Indent:at], text[at:]); f != "" {
			add(at, piece{Polynomial: f}, len(f))
		}
	}
	add(len(text), piece{}, 0)
	return l
}

// polynomialAt returns the longest that starts the rest of a line, or "". One without a sign of its own, such as a or
// 2, may as well be a word, unless it fills its line or one side of an equation.
func (c cutter) polynomialAt(before, rest string) string {
	if before != "" && !strings.ContainsAny(before[len(before)-1:], " (<") {
		return ""
	}
	for _, f := range c.polynomials[rest[0]] {
		after, starts := strings.CutPrefix(rest, f)
		if !starts || after != "" && !strings.ContainsAny(after[:1], " ,;)>") {
			continue
		}
		isSide := strings.HasSuffix(before, " = ") || strings.HasPrefix(after, " = ") || strings.HasPrefix(after, " ≠ ")
		if isSide || strings.ContainsAny(f, " *^") || before == "" && after == "" {
			return f
		}
	}
	return ""
}
