package read

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tropos/tropos/internal/run/task"
)

// naturalOrder puts x2 before x10 before y.
func naturalOrder(a, b string) int {
	chunk := func(s string) (head, rest string) {
		n := 1
		for isDigit(s[0]) && n < len(s) && isDigit(s[n]) {
			n++
		}
		return s[:n], s[n:]
	}
	for x, y := a, b; x != "" && y != ""; {
		var p, q string
		p, x = chunk(x)
		q, y = chunk(y)
		if isDigit(p[0]) && isDigit(q[0]) {
			p, q = strings.TrimLeft(p, "0"), strings.TrimLeft(q, "0")
			if len(p) != len(q) {
				return cmp.Compare(len(p), len(q))
			}
		}
		if p != q {
			return strings.Compare(p, q)
		}
		if (x == "") != (y == "") {
			return cmp.Compare(len(x), len(y))
		}
	}
	return strings.Compare(a, b)
}

// vocabulary is the variables.
type vocabulary struct {
	variables []string       // as the ring lists them, or else in natural order
	places    map[string]int // of the variables, and of the names that are numbers
	first     []int          // where each first stands; nowhere if it is only declared
}

// letters is a power of a variable inside a name.
type letters struct {
	index    int
	exponent int64
}

// The indices of the names that are numbers.
const (
	imaginaryUnit     = -1
	declaredGenerator = -2
)

// spellWords finds the variables, and writes each word as a product of them.
func (o *outline) spellWords(tk *task.Task) {
	atoms := map[string]int{} // where each variable or number first stands
	for _, variable := range slices.Concat(o.declared, o.ring.variables, o.ring.coefficients) {
		atoms[variable] = nowhere
	}
	maps.Copy(atoms, o.constructed)
	numbers := o.numberNames(atoms)
	spellings := map[string][]power{}
	for _, text := range slices.SortedFunc(maps.Keys(o.words.all), func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }) {
		w := o.words.all[text]
		tk.Poll()
		if w.at == nowhere {
			continue
		}
		spellings[text] = o.spelling(text, w, atoms, numbers)
		for _, p := range spellings[text] {
			if at, known := atoms[p.name]; !known || at == nowhere || w.at < at {
				atoms[p.name] = w.at
			}
		}
		if len(atoms) > MaxVariables {
			o.failLimit(w.at, "the names pass the limit of %d variables", MaxVariables)
		}
	}
	o.checkProse(spellings)
	o.checkCalls(spellings)
	o.checkExponents(atoms)
	o.checkPi(atoms)

	o.variables = slices.Concat(o.ring.variables, o.ring.coefficients)
	for _, variable := range slices.SortedFunc(maps.Keys(atoms), naturalOrder) {
		if _, isNumber := numbers[variable]; !isNumber && !slices.Contains(o.variables, variable) {
			o.variables = append(o.variables, variable)
			if o.ring.open {
				o.ring.coefficients = append(slices.Clip(o.ring.coefficients), variable)
			}
		}
	}
	places := numbers
	o.places = places
	for i, variable := range o.variables {
		o.first, places[variable] = append(o.first, atoms[variable]), i
	}
	for text, spelling := range spellings {
		for _, p := range spelling {
			w := o.words.all[text]
			w.factors = append(w.factors, letters{places[p.name], p.exponent})
		}
	}
}

// numberNames returns the indices of the names that are numbers, and adds the ring's generator to the atoms.
func (o *outline) numberNames(atoms map[string]int) map[string]int {
	numbers := map[string]int{}
	for _, unit := range o.language.imaginaryUnits() {
		if _, declared := atoms[unit]; !declared && o.bindings[unit] == nil {
			numbers[unit] = imaginaryUnit
		}
	}
	if generator := o.ring.generator; generator != "" {
		if _, declared := atoms[generator]; declared {
			o.fail(o.ring.at, "%s is declared both as a variable and as a number", generator)
		}
		atoms[generator], numbers[generator] = nowhere, declaredGenerator
		if o.ring.minimal == nil {
			numbers[generator] = imaginaryUnit
		}
	}
	return numbers
}

// power is a factor of a word.
type power struct {
	name     string
	exponent int64
}

// spelling reads an undeclared name as a product if the language has those without *.
func (o *outline) spelling(text string, w *word, atoms, numbers map[string]int) []power {
	o.checkBindings(text, w)
	if o.guessed && utf8.RuneCountInString(text) < len(text) {
		o.fail(w.at, "the file is in a code page, and what this name's letters are depends on which: save it as UTF-8")
	}
	_, known := atoms[text]
	_, isNumber := numbers[text]
	switch {
	case known || isNumber:
	case slices.Contains(o.language.transcendentals(), text) && w.bindings == nil:
		o.fail(w.at, "%s is no algebraic number, and coefficients must be", text)
	case o.language == gfan && !o.ring.closed(): // without a ring, every letter is a variable
		letters := map[string]int{}
		for _, r := range text {
			if unicode.IsLetter(r) {
				letters[string(r)] = nowhere
			}
		}
		if spelling := o.shortMonomial(text, w.at, letters); spelling != nil {
			return spelling
		}
		o.fail(w.at, "%s needs a ring above the list, such as Q[x,y]", text)
	case o.ring.closed():
		if spelling := o.shortMonomial(text, w.at, atoms); spelling != nil {
			return spelling
		}
		o.fail(w.at, "%s is no variable of the ring, and no polynomial that is written out above", text)
	case len(w.bindings) > 0: // it has been declared or cleared
	case o.language.isScript():
		if spelling := o.shortMonomial(text, w.at, atoms); spelling != nil && len(o.declared) > 0 {
			return spelling
		}
		o.checkLostProduct(text, w.at, atoms)
	case o.language == native:
		spelling, ways := spell(text, atoms)
		if ways > 1 {
			o.fail(w.at, "%s is a product in more than one way: write * between its factors", text)
		}
		if ways == 1 {
			return spelling
		}
		if o.braces && len(text) > 1 && isLetter(text[0]) && isLetter(text[1]) {
			o.fail(w.at, "%s may be one name or, as Gfan reads it, a product: declare the variables, as in Q[x,y] or unknowns: x, y", text)
		}
	}
	return []power{{text, 1}}
}

// checkBindings refuses a name that would be taken for a variable though a script gives its stem a value.
func (o *outline) checkBindings(text string, w *word) {
	if o.ring.holdsName(text) {
		return
	}
	if stem, index, _ := strings.Cut(text, "_"); index != "" && (o.language == macaulay2 || o.source[w.at+min(len(stem), len(o.source)-w.at-1)] != '_') {
		if b := lastBefore(o.bindings[stem], w.at); b != nil && !b.variable {
			o.fail(w.at, "an entry of %s cannot be followed: write the polynomial out", stem)
		}
	}
}

// shortMonomial reads x2y3, as Singular and Gfan do. It returns nil if the word is no such thing.
func (o *outline) shortMonomial(text string, at int, atoms map[string]int) (spelling []power) {
	if o.language != singular && o.language != gfan && o.language != macaulay2 {
		return nil
	}
	for text != "" {
		n := len(text)
		for ; n > 0; n-- {
			if _, known := atoms[text[:n]]; known && (o.language == gfan || utf8.RuneCountInString(text[:n]) == 1) {
				break
			}
		}
		if n == 0 {
			return nil
		}
		p, rest := power{text[:n], 1}, strings.TrimLeft(text[n:], "0123456789")
		if digits := text[n : len(text)-len(rest)]; digits != "" {
			if p.exponent, _ = strconv.ParseInt(digits, 10, 64); p.exponent > MaxExponent {
				o.failLimit(at, "an exponent passes the limit of %d", MaxExponent)
			}
		}
		spelling, text = append(spelling, p), rest
	}
	return spelling
}

// spell returns one way to write word as a sequence of atoms, and the number of ways, counted up to 2.
func spell(word string, atoms map[string]int) (spelling []power, ways int) {
	count, next := make([]int, len(word)+1), make([]int, len(word))
	count[len(word)] = 1
	for i := len(word) - 1; i >= 0; i-- {
		for j := i + 1; j <= len(word); j++ {
			if count[j] == 0 {
				continue
			}
			if _, known := atoms[word[i:j]]; known {
				count[i], next[i] = min(2, count[i]+count[j]), j
			}
		}
	}
	for i := 0; count[0] > 0 && i < len(word); i = next[i] {
		spelling = append(spelling, power{word[i:next[i]], 1})
	}
	return spelling, count[0]
}
