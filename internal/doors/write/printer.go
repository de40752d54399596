package write

import (
	"bufio"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
	"unicode"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
)

// printer unwinds its task when that is stopped, or when writing fails.
type printer struct {
	tk   *task.Task
	out  *bufio.Writer
	book *printed.Book
	// details is set while the text is written for the page.
	details *Details
}

func (p *printer) text(parts ...string) {
	p.tk.Poll()
	for _, part := range parts {
		if _, err := p.out.WriteString(part); err != nil {
			task.Fail(err)
		}
	}
}

// head writes the summary and the warnings, each after the given mark.
func (p *printer) head(mark string, head Head) {
	for _, line := range append([]string{head.Summary}, head.Warnings...) {
		p.text(mark, oneLine(line), "\n")
	}
}

// oneLine keeps text from ending the comment that holds it.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, text)
}

// warn returns the warning if the condition holds, and otherwise none.
func warn(condition bool, warning string) []string {
	if condition {
		return []string{warning}
	}
	return nil
}

// field says what the generator in the coefficients stands for. I needs no such line.
func (p *printer) field(f *tropos.Field) {
	if f != nil && (f.MinimalPolynomial != "I^2 + 1" || f.Numbers != nil) {
		p.line("\n%s", describeField(f))
	}
}

func describeField(f *tropos.Field) string {
	text := f.Generator + " is the root of " + f.MinimalPolynomial + " near " + complexNumber(rounded(f.Root))
	for _, number := range slices.Sorted(maps.Keys(f.Numbers)) {
		text += "; " + number + " = " + f.Numbers[number]
	}
	return text
}

func rounded(z [2]string) [2]string {
	for i, part := range z {
		if x, _, err := big.ParseFloat(part, 10, 64, big.ToNearestEven); err == nil {
			z[i] = x.Text('g', 6)
		}
	}
	return z
}

func pick(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func (p *printer) line(format string, args ...any) { p.text(fmt.Sprintf(format, args...), "\n") }

func (p *printer) polynomials(list []string) {
	for _, f := range list {
		p.text("  ", f, "\n")
	}
}

func count(n int64, one, several string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, several)
}

func tuple(entries []string) string {
	if len(entries) == 1 {
		return entries[0]
	}
	return "(" + strings.Join(entries, ", ") + ")"
}

func point(p tropos.Point) string {
	return fmt.Sprintf("%s (%s convention)", tuple(p.At), p.Convention)
}
