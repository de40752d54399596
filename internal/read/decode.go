package read

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// Decode reads a file as people save it, and returns its text with lines that end in \n.
func Decode(r io.Reader) string {
	text, _ := decode(slurp(r))
	return string(view(text))
}

// Plain turns every kind of space and minus sign into the ASCII one. Lines and columns stay as they are.
func Plain(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r != '\n' && isSpace(r):
			return ' '
		case r >= utf8.RuneSelf && strings.ContainsRune(minusSigns, r):
			return '-'
		}
		return r
	}, text)
}

// view returns text without a copy, which at the limit would cost a third of the memory allowed for a refusal.
// No part of the result may be kept across a change of text.
func view(text []byte) source { return source(unsafe.String(unsafe.SliceData(text), len(text))) }

func failTooLong() { source("").fail(nowhere, "the input passes the limit of %d MB", MaxBytes>>20) }

// slurp leaps to the largest buffer once the input is long: pages that are never written cost nothing, and copies do.
func slurp(r io.Reader) []byte {
	var text []byte
	for _, size := range []int{4 << 10, 64 << 10, 1 << 20, MaxBytes + 1} {
		text = append(make([]byte, 0, size), text...)
		n, err := io.ReadFull(r, text[len(text):size])
		text = text[:len(text)+n]
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return text
		}
		if err != nil {
			source("").fail(nowhere, "cannot read the input: %v", err)
		}
	}
	failTooLong()
	return nil
}

// decode reads UTF-8, UTF-16 and UTF-32, and takes anything else for Windows-1252, which is a guess. It may overwrite raw.
func decode(raw []byte) (text []byte, guessed bool) {
	from := encodingOf(raw)
	if from != nil {
		text = make([]byte, min(3*len(raw)+utf8.UTFMax, MaxBytes))
		n, _, err := from.NewDecoder().Transform(text, raw, true)
		if errors.Is(err, transform.ErrShortDst) {
			failTooLong()
		} else if err != nil {
			source("").fail(nowhere, "cannot decode the input: %v", err)
		}
		raw = text[:n]
	}
	for bytes.HasPrefix(raw, []byte("\ufeff")) {
		raw = raw[len("\ufeff"):]
	}
	return unifySpace(raw), from == charmap.Windows1252
}

// encodingOf returns nil for UTF-8.
func encodingOf(raw []byte) encoding.Encoding {
	shape := []byte("....")
	for i, c := range raw[:min(len(raw), 4)] {
		if c == 0 || c >= 0xfe {
			shape[i] = c
		}
	}
	switch s := string(shape); {
	case s == "\xff\xfe\x00\x00" || s == ".\x00\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case s == "\x00\x00\xfe\xff" || s == "\x00\x00\x00.":
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case s[:2] == "\xfe\xff" || s[:2] == "\x00." || s == "..\x00.":
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case s[:2] == "\xff\xfe" || s[:2] == ".\x00" || s == "...\x00":
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case !utf8.Valid(raw):
		return charmap.Windows1252
	}
	return nil
}

// unifySpace makes every line end \n and every no-break space a plain one, in place.
func unifySpace(text []byte) []byte {
	if bytes.IndexByte(text, '\r') < 0 && bytes.IndexByte(text, 0xc2) < 0 && bytes.IndexByte(text, 0xe2) < 0 {
		return text
	}
	n := 0
	for i := 0; i < len(text); i, n = i+1, n+1 {
		c := text[i]
		switch c {
		case '\r':
			c = '\n'
			if bytes.HasPrefix(text[i:], []byte("\r\r\n")) {
				i++
			}
			if i+1 < len(text) && text[i+1] == '\n' {
				i++
			}
		case 0xc2, 0xe2:
			switch r, size := utf8.DecodeRune(text[i:]); r {
			case '\u0085', '\u2028', '\u2029':
				c, i = '\n', i+size-1
			case '\u00a0', '\u2007', '\u2009', '\u202f':
				c, i = ' ', i+size-1
			}
		}
		text[n] = c
	}
	return text[:n]
}

// CheckText refuses a binary file, which has control characters near its start.
func CheckText(text []byte) {
	head, controls := text[:min(len(text), 4<<10)], 0
	for _, r := range string(head) {
		if r < ' ' && !isSpace(r) && r != 0x1b || r == utf8.RuneError {
			controls++
		}
	}
	if controls > 3 && 100*controls > len(head) || bytes.HasPrefix(head, []byte("%PDF-")) {
		source("").fail(nowhere, "the input is a binary file, and not text")
	}
}
