package write

// Answers as scripts for Singular and Macaulay2. Every kind of answer has one writer for both.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tropos/tropos"
)

// target is a format whose answers are scripts.
type target string

const (
	singular  target = "singular"
	macaulay2 target = "m2"
)

type script struct {
	*printer
	*namer
	field *tropos.Field
	prime uint64
	// params are the transcendental coefficients, in the target's spelling.
	params []string
}

func (s *script) choose(inSingular, inMacaulay2 string) string {
	return pick(s.target == singular, inSingular, inMacaulay2)
}

func (s *script) comment(text string) { s.text(s.choose("// ", "-- "), oneLine(text), "\n") }

// begin settles the names: the answer's variables, its field's generator, and any more.
func (s *script) begin(a tropos.Answer, more ...string) {
	names := slices.Concat(a.Unknowns, a.Base, a.Params, more)
	s.field, s.prime = a.Field, a.Prime
	if a.Field != nil {
		names = append(names, a.Field.Generator)
	}
	s.namer = newNamer(s.target, names)
	s.params = s.list(a.Params)
	if s.renamed != nil {
		s.comment("These names are reserved or not allowed here, or may be: " + strings.Join(s.renamed, ", "))
	}
	for _, stem := range s.stems {
		s.line("%s = symbol %[1]s;", stem)
	}
	if a.Field != nil {
		s.comment(describeField(a.Field))
	}
}

func (s *script) polynomial(text string) string {
	f := s.book.Get(text)
	names := s.list(f.Names)
	if slices.Equal(names, f.Names) {
		return text
	}
	return f.Format(names)
}

// identifier joins words as the target's own names do. No variable has such a name, since it is long.
func (s *script) identifier(words string) string {
	if !strings.Contains(words, " ") {
		return words
	}
	parts := strings.Fields(words)
	for i := 1; i < len(parts) && s.target == macaulay2; i++ {
		parts[i] = strings.ToUpper(parts[i][:1]) + parts[i][1:]
	}
	return strings.Join(parts, s.choose("_", ""))
}

// ring is a polynomial ring, with names and polynomials in the target's spelling.
type ring struct {
	name               string
	prime              uint64
	generator, minimal string
	variables          []string
	ordering           string   // as --ordering has it; "" for degrevlex
	relations          []string // of a quotient ring
	exponent           int64    // the greatest that will occur
}

// ringOf returns the ring of some of the answer's variables over its field, with room for the given polynomials.
func (s *script) ringOf(variables []string, polynomials ...string) ring {
	r := ring{name: s.fresh("R"), prime: s.prime, variables: s.list(variables)}
	if s.field != nil {
		r.generator, r.minimal = s.names[s.field.Generator], s.polynomial(s.field.MinimalPolynomial)
	}
	for _, text := range polynomials {
		if text != "" {
			for _, e := range s.book.Get(text).Exps {
				r.exponent = max(r.exponent, int64(e))
			}
		}
	}
	return r
}

func (s *script) declare(r ring) {
	variables := strings.Join(r.variables, ", ")
	params := strings.Join(slices.DeleteFunc(slices.Clone(s.params), func(name string) bool { return slices.Contains(r.variables, name) }), ", ")
	if s.target == macaulay2 {
		field := "QQ"
		if r.prime != 0 {
			field = fmt.Sprint("ZZ/", r.prime)
		}
		if params != "" {
			field = "(frac(" + field + "[" + params + "]))"
		}
		if r.generator != "" {
			field = fmt.Sprintf("(toField(%s[%s]/(%s)))", field, r.generator, r.minimal)
		}
		s.text(r.name, " = ", field, "[", variables, s.ordering(r), "]")
		if r.relations != nil {
			s.text("/(", strings.Join(r.relations, ", "), ")")
		}
		s.text(";\n")
		return
	}
	field, name := fmt.Sprint(r.prime), r.name
	if r.generator != "" {
		field = "(" + field + ", " + r.generator + ")"
	} else if params != "" {
		field = "(" + field + ", " + params + ")"
	}
	if r.relations != nil {
		name += "_free"
	}
	s.line("ring %s = %s, (%s), %s;", name, field, variables, s.ordering(r))
	if r.generator != "" {
		s.line("minpoly = %s;", r.minimal)
	}
	if r.relations != nil {
		s.line("qring %s = std(ideal(%s));", r.name, strings.Join(r.relations, ", "))
	}
}

// smallExponent is what Singular's rings hold unless they are asked for more, with room for a few products.
const smallExponent = 1 << 12

func (s *script) ordering(r ring) string {
	kind, list, _ := strings.Cut(r.ordering, ":")
	var blocks []string
	switch kind {
	case "lex":
		blocks = []string{s.choose("lp", "Lex")}
	case "deglex", "grlex":
		blocks = []string{s.choose("Dp", "GLex")}
	case "block":
		for size := range strings.SplitSeq(strings.ReplaceAll(list, " ", ""), ",") {
			blocks = append(blocks, fmt.Sprintf(s.choose("dp(%s)", "GRevLex => %s"), size))
		}
	case "weights":
		if weights, small := wholeWeights(list); small {
			blocks = []string{fmt.Sprintf(s.choose("a(%s)", "Weights => {%s}"), weights), s.choose("dp", "GRevLex")}
		}
	}
	if s.target == macaulay2 {
		if blocks == nil {
			return ""
		}
		if len(blocks) == 1 && kind != "block" {
			return ", MonomialOrder => " + blocks[0]
		}
		return ", MonomialOrder => {" + strings.Join(blocks, ", ") + "}"
	}
	if blocks == nil {
		blocks = []string{"dp"}
	}
	if r.exponent > smallExponent {
		blocks = append(blocks, "L(2147483647)")
	}
	return tuple(blocks)
}

// assign writes a value, each of whose entries stands on a line of its own if there are several.
func (s *script) assign(kind, name, open string, entries []string, closing string) {
	s.text(s.choose(kind+" ", ""), name, pick(open == "" && len(entries) > 1, " =", " = "), open)
	for i, entry := range entries {
		if i > 0 {
			s.text(",")
		}
		if len(entries) > 1 {
			s.text("\n  ")
		}
		s.text(entry)
	}
	s.text(closing, ";\n")
}

// idealOf returns an ideal of the ring as one expression.
func (s *script) idealOf(r ring, generators []string) string {
	return "ideal(" + strings.Join(s.elements(r, generators), ", ") + ")"
}

// elements returns at least one polynomial. Macaulay2 needs to be told the ring of a number.
func (s *script) elements(r ring, polynomials []string) []string {
	polynomials = orZero(polynomials)
	out := make([]string, len(polynomials))
	for i, f := range polynomials {
		out[i] = s.polynomial(f)
		if s.target == macaulay2 && !slices.ContainsFunc(s.book.Get(f).Exps, func(e int32) bool { return e != 0 }) {
			out[i] = "promote(" + out[i] + ", " + r.name + ")"
		}
	}
	return out
}

func (s *script) ideal(name string, r ring, generators []string) {
	s.assign("ideal", s.identifier(name), s.choose("", "ideal("), s.elements(r, generators), s.choose("", ")"))
}

func (s *script) integer(name string, value any) {
	s.assign("bigint", s.identifier(name), "", []string{fmt.Sprint(value)}, "")
}

func (s *script) listOf(entries []string) string {
	return s.choose("list(", "{") + strings.Join(entries, ", ") + s.choose(")", "}")
}

func (s *script) assignList(name string, entries []string) {
	s.assign("list", s.identifier(name), s.choose("list(", "{"), entries, s.choose(")", "}"))
}

func texts[T any](values []T) []string {
	out := make([]string, len(values))
	for i, value := range values {
		out[i] = fmt.Sprint(value)
	}
	return out
}

// vectors writes a list of lists of numbers. Singular needs a ring if there are fractions among them.
func vectors[T any](s *script, name string, rows [][]T) {
	entries := make([]string, len(rows))
	for i, row := range rows {
		entries[i] = s.listOf(texts(row))
	}
	s.assignList(name, entries)
}
