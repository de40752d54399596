package write

import "strings"

// sum is a coefficient as it is printed, and whether it needs brackets as a factor.
type sum struct {
	text    string
	several bool
}

// sumOf takes a polynomial of the answer.
func (p *printer) sumOf(text string) sum { return sum{text, p.book.Get(text).Len() > 1} }

// term writes coefficient·monomial as the first or a later term of a sum. The monomial 1 is "".
func term(first bool, coefficient sum, monomial string) string {
	if coefficient.several && (!first || monomial != "") {
		coefficient.text = "(" + coefficient.text + ")"
	}
	size, negative := strings.CutPrefix(coefficient.text, "-")
	switch {
	case monomial == "":
		return sign(first, negative) + size
	case size == "1":
		return sign(first, negative) + monomial
	}
	return sign(first, negative) + size + "*" + monomial
}

func sign(first, negative bool) string {
	return pick(first, pick(negative, "-", ""), pick(negative, " - ", " + "))
}

// complexSum takes a real and an imaginary part in decimals.
func complexSum(z [2]string) sum {
	re, im := z[0], sum{text: z[1]}
	switch {
	case im.text == "0":
		return sum{text: re}
	case re == "0":
		return sum{text: term(true, im, "I")}
	}
	return sum{re + term(false, im, "I"), true}
}

func complexNumber(z [2]string) string { return complexSum(z).text }
