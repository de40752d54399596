// Package write prints answers.
package write

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"math/big"
	"reflect"
	"slices"
	"strings"

	"github.com/tropos/tropos"
)

// JSON writes an answer as one line.
func JSON(w io.Writer, answer any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(answer)
}

// Unread returns the answer of a command that was stopped while it read its input.
func Unread(cause error) *tropos.Answer {
	return &tropos.Answer{Version: tropos.AnswerVersion, Roles: tropos.Roles{Unknowns: []string{}}, Reason: cause.Error()}
}

// writers holds, for each type of answer, its formats other than JSON.
var writers = map[reflect.Type]map[string]func(*printer, any){}

// register makes write the writer of answers of type A in a format.
func register[A any](format string, write func(*printer, *A)) {
	kind := reflect.TypeFor[*A]()
	if writers[kind] == nil {
		writers[kind] = map[string]func(*printer, any){}
	}
	writers[kind][format] = func(p *printer, answer any) { write(p, answer.(*A)) }
}

// Formats returns the formats in which answers of type A can be written.
func Formats[A any]() []string {
	formats := append(slices.Collect(maps.Keys(writers[reflect.TypeFor[*A]()])), "json")
	slices.Sort(formats)
	return formats
}

// Answer writes an answer in one of its Formats. As text, it is a summary line and then the details.
func Answer(w io.Writer, format string, answer any) error {
	if format == "json" {
		return JSON(w, answer)
	}
	p := &printer{bufio.NewWriterSize(w, 64<<10)}
	if unread, ok := answer.(*tropos.Answer); ok {
		p.text(map[string]string{"latex": "% ", string(singular): "// ", string(macaulay2): "-- "}[format])
		p.incomplete(*unread)
		p.line("the input was not read")
	} else if write := writers[reflect.TypeOf(answer)][format]; write != nil {
		if write(p, answer); format == "text" {
			p.field(shared(answer).Field)
		}
	} else {
		return fmt.Errorf("%T cannot be written as %s", answer, format)
	}
	return p.out.Flush()
}

// shared returns the part that all answers have, or an empty one.
func shared(answer any) tropos.Answer {
	if part := reflect.ValueOf(answer).Elem().FieldByName("Answer"); part.IsValid() {
		return part.Interface().(tropos.Answer)
	}
	return tropos.Answer{Complete: true}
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

// printer ignores errors, since its buffer keeps the first one for Flush.
type printer struct{ out *bufio.Writer }

func (p *printer) text(parts ...string) {
	for _, part := range parts {
		_, _ = p.out.WriteString(part)
	}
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

// incomplete starts the summary line of an answer that is, and reports whether it is.
func (p *printer) incomplete(a tropos.Answer) bool {
	if !a.Complete {
		p.text("INCOMPLETE (", a.Reason, "): ")
	}
	return !a.Complete
}
