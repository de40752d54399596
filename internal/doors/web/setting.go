package web

import (
	"bytes"
	"encoding/json"

	"github.com/tropos/tropos/internal/doors/write"
	"github.com/tropos/tropos/internal/ring/printed"
)

// maxSet is one more than the terms of a formula that the page sets, so that it knows of a longer one.
const maxSet = 401

// setting is what the page needs beside an answer.
type setting struct {
	write.Head
	// Polynomials has the first terms of each of the answer's polynomials, under its text.
	Polynomials map[string][]term `json:"polynomials"`
}

type term struct {
	Coefficient string `json:"c"`
	// Powers has pairs of a name and an exponent.
	Powers [][2]any `json:"powers,omitempty"`
	// The term is multiplied by Above and divided by Below, where those are given.
	Above []term `json:"above,omitempty"`
	Below []term `json:"below,omitempty"`
}

// newSetting takes the answer also as JSON, whose strings are all that the page may want to set.
func newSetting(head write.Head, answer any, body []byte, maxTerms int) setting {
	s := setting{head, map[string][]term{}}
	var book *printed.Book
	if holder, ok := answer.(printed.Holder); ok {
		book = printed.Of(holder)
	}
	decoder := json.NewDecoder(bytes.NewReader(body))
	decoder.UseNumber()
	for token, err := decoder.Token(); err == nil; token, err = decoder.Token() { // until the end of the text
		text, _ := token.(string)
		if f, found := book.Find(text); found && s.Polynomials[text] == nil {
			s.Polynomials[text] = firstTerms(f, maxTerms)
		}
	}
	return s
}

func firstTerms(f printed.Polynomial, most int) []term {
	terms := make([]term, min(f.Len(), most))
	for i := range terms {
		terms[i].Coefficient = f.Coefs[i].RatString()
		terms[i].Above = firstTerms(printed.Polynomial{Q: f.Quotient(i).Above, Names: f.Names}, most)
		terms[i].Below = firstTerms(printed.Polynomial{Q: f.Quotient(i).Below, Names: f.Names}, most)
		for v, e := range f.Exp(i) {
			if e != 0 {
				terms[i].Powers = append(terms[i].Powers, [2]any{f.Names[v], e})
			}
		}
	}
	return terms
}
