// Package write prints answers. Each type of answer has one [Writers].
package write

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"reflect"
	"strings"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
)

// Writers are the formats of answers of type A. JSON needs no writer, and all but summary and text may be nil.
type Writers[A any] struct {
	// summary is one line, which need not say that the answer is incomplete.
	summary func(*A) string
	// warnings are what nobody who uses the answer may miss, each on one line.
	warnings func(*A) []string

	// These write the details. The Head comes before them, and the route and the checks after.
	text   func(*printer, *A)
	latex  func(*tex, *A)
	script func(*script, *A) // it must call begin before it writes a name
	gfan   func(*A) weightedFan

	// valued says that the answer is tropical, so its summary ends with the field and its valuation.
	valued bool
	// isInput says that the text is a file that can be read again, so its head is a comment.
	isInput bool
}

// Head is what every format says of an answer.
type Head struct {
	Summary  string   `json:"summary"`
	Warnings []string `json:"warnings,omitempty"`
	// Origin names the route and the checks.
	Origin string `json:"origin,omitempty"`
}

// Formats returns the names that Write takes, in order.
func (w *Writers[A]) Formats() (formats []string) {
	add := func(has bool, names ...string) {
		if has {
			formats = append(formats, names...)
		}
	}
	add(w.gfan != nil, "gfan")
	add(true, "json")
	add(w.latex != nil, "latex")
	add(w.script != nil, string(macaulay2), string(singular))
	return append(formats, "text")
}

// Unread returns the answer of a command that was stopped while it read its input.
func Unread(cause error) *tropos.Answer {
	return &tropos.Answer{Version: tropos.AnswerVersion, Roles: tropos.Roles{Unknowns: []string{}}, Reason: cause.Error()}
}

// Head takes an *A, or an answer of Unread.
func (w *Writers[A]) Head(answer any) Head {
	part := shared(answer)
	a, read := answer.(*A)
	if !read {
		return Head{Summary: marked(part, "the input was not read")}
	}
	head := Head{Summary: marked(part, w.summary(a)), Origin: origin(part)}
	if w.valued {
		head.Summary += ", over " + valuedField(part)
	}
	if w.warnings != nil {
		head.Warnings = w.warnings(a)
	}
	head.Warnings = append(head.Warnings, assumptions(part)...)
	return head
}

// marked puts the reason before the summary of an incomplete answer.
func marked(a tropos.Answer, summary string) string {
	if a.Complete {
		return summary
	}
	return "INCOMPLETE (" + oneLine(a.Reason) + "): " + summary
}

func origin(a tropos.Answer) string {
	var parts []string
	if a.Route != "" {
		parts = append(parts, "route: "+a.Route)
	}
	if len(a.Checks) > 0 {
		parts = append(parts, "checks: "+strings.Join(a.Checks, ", "))
	}
	return strings.Join(parts, "; ")
}

// shared returns the part that the answers to questions have, or an empty one.
func shared(answer any) tropos.Answer {
	if part, ok := answer.(*tropos.Answer); ok {
		return *part
	}
	if part := reflect.ValueOf(answer).Elem().FieldByName("Answer"); part.IsValid() {
		return part.Interface().(tropos.Answer)
	}
	return tropos.Answer{Complete: true}
}

// Write writes an *A, or an answer of Unread, in one of the Formats. When ctx ends it returns at once, even if out
// is blocked; the caller must then turn away what is still written.
func (w *Writers[A]) Write(ctx context.Context, out io.Writer, format string, answer any) error {
	p := &printer{tk: task.New(0, 0), out: bufio.NewWriterSize(out, 16<<10)}
	return p.tk.Run(ctx, func() {
		w.write(p, format, answer)
		if err := p.out.Flush(); err != nil {
			task.Fail(err)
		}
	})
}

var commentMarks = map[string]string{"latex": "% ", "gfan": "# ", string(singular): "// ", string(macaulay2): "-- "}

func (w *Writers[A]) write(p *printer, format string, answer any) {
	head, part, mark := w.Head(answer), shared(answer), commentMarks[format]
	p.book = printed.Of(&part)
	a, read := answer.(*A)
	switch {
	case format == "json":
		p.json(answer, head.Warnings)
		return
	case !read:
		p.head(mark, head)
	case format == "text" && w.isInput:
		p.head("# ", head)
		w.text(p, a)
	case format == "text":
		p.head(mark, head)
		w.text(p, a)
		p.field(part.Field)
	case format == "latex":
		t := newTeX(p, head, part)
		w.latex(t, a)
		t.field(part.Field)
	case format == "gfan":
		p.gfan(head, part.Complete, w.gfan(a))
		return
	default:
		p.head(mark, head)
		s := &script{printer: p, namer: newNamer(target(format), nil)}
		w.script(s, a)
		if w.gfan != nil && part.Complete {
			s.fan(w.gfan(a))
		}
		if !part.Complete {
			s.integer("answer complete", 0)
		}
	}
	if head.Origin != "" {
		p.text(pick(format == "text", "\n", mark), oneLine(head.Origin), "\n")
	}
}

// Cut returns what follows the part of an answer that was written before a stop.
func Cut(format string, cause error) string {
	return fmt.Sprintf("\n%sINCOMPLETE (%s): the rest of the answer was not written\n", commentMarks[format], oneLine(cause.Error()))
}

// JSON writes a value as one line.
func JSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// json adds the field "warnings" to an answer that has some.
func (p *printer) json(answer any, warnings []string) {
	var err error
	if len(warnings) == 0 {
		err = JSON(p.out, answer)
	} else {
		var object bytes.Buffer
		err = JSON(&object, answer)
		p.text(strings.TrimSuffix(object.String(), "}\n"), `,"warnings":`)
		list, _ := json.Marshal(warnings) // strings always marshal
		p.text(string(list), "}\n")
	}
	if err != nil {
		task.Fail(err)
	}
}
