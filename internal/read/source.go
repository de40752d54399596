// Package read turns a system as people write it into polynomials.
//
// A front end for each language finds the declarations and the stretches of text that hold polynomials. Three passes
// then go over those without building a tree: for the names, for an estimate of the size, and to multiply out. So
// input past a limit is refused before it costs anything.
package read

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tropos/tropos/internal/run/task"
)

// The limits on input.
const (
	MaxBytes     = 64 << 20
	MaxDepth     = 1000
	MaxExponent  = 1_000_000
	MaxDigits    = 1_000_000
	MaxTerms     = 10_000_000
	MaxVariables = 1000

	MaxFieldDegree = 128

	maxNameLength = 100
	maxNames      = 100_000 // before products such as xy are split
	maxExpanded   = 1 << 30 // bytes of digits and exponents after multiplying out
)

// Error is bad input. Line is 0 if it has no one place.
type Error struct {
	Line, Column int
	Cause        string
	Excerpt      string // the line, or the part of it round the place
	Caret        int    // the characters of Excerpt before the place
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Cause
	}
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Cause)
}

// nowhere is the offset of a fault that has no place in the text.
const nowhere = -1

// source is the decoded text, whose lines end in \n.
type source string

// fail unwinds with an Error at a byte offset.
func (s source) fail(at int, format string, args ...any) { task.Fail(s.errorAt(at, format, args...)) }

// limitError is an Error that no other text could mend.
type limitError struct{ cause *Error }

func (e limitError) Error() string { return e.cause.Error() }
func (e limitError) Unwrap() error { return e.cause }

func (s source) failLimit(at int, format string, args ...any) {
	task.Fail(limitError{s.errorAt(at, format, args...)})
}

// refusal returns the error if work refuses its input. Anything else that ends it goes on unwinding.
func refusal(work func()) error {
	err := task.Refusal(work)
	if err != nil && !errors.As(err, new(*Error)) {
		task.Fail(err)
	}
	return err
}

func (s source) errorAt(at int, format string, args ...any) *Error {
	e := &Error{Cause: fmt.Sprintf(format, args...)}
	if at != nowhere {
		start := strings.LastIndexByte(string(s[:at]), '\n') + 1
		rest, _, _ := strings.Cut(string(s[at:]), "\n")
		e.Line, e.Column = s.line(at), 1+utf8.RuneCountInString(string(s[start:at]))
		const context = 60
		before, after := printable(string(s[max(start, at-context):at])), printable(rest[:min(len(rest), context)])
		if at-start > context {
			before = "…" + before
		}
		if len(rest) > context {
			after += "…"
		}
		e.Excerpt, e.Caret = before+after, utf8.RuneCountInString(before)
	}
	return e
}

func (s source) line(at int) int { return 1 + strings.Count(string(s[:at]), "\n") }

// Fail unwinds with an Error at a byte offset of a text that Decode gave, or with no place if that is negative.
func Fail(text string, at int, format string, args ...any) {
	source(text).fail(max(at, nowhere), format, args...)
}

// printable keeps control characters, and halves of a character, off the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, strings.ToValidUTF8(text, ""))
}
