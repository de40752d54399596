package cli

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tropos/tropos"
)

// positive is a flag for a count. The library takes 0 for a count that was not given, so it is refused here.
type positive struct{ value *int }

func (p positive) String() string { return strconv.Itoa(*p.value) }

func (p positive) Type() string { return "int" }

func (p positive) Set(text string) error {
	// Out of range, Atoi gives the nearest int, which the library then refuses with its limit.
	n, _ := strconv.Atoi(text)
	if n < 1 {
		return errors.New("it must be a positive whole number")
	}
	*p.value = n
	return nil
}

func precisionFlags(c *cobra.Command, p *tropos.Precision) {
	c.Flags().StringVar(&p.Order, "order", "", "give every term below the exponent `Q`")
	c.Flags().Var(positive{&p.Terms}, "terms", "give `N` terms of each series (default 5, without --order)")
	c.Flags().Var(positive{&p.Digits}, "digits", "also write every conjugate with `N` digits, and say which are real")
}

func pointFlag(c *cobra.Command, p *tropos.Point) {
	c.Flags().Var(list{&p.At}, "at", "the tropical `POINT`, one rational for each unknown, such as -1,3/2")
}

// list is a flag of comma-separated entries. Commas inside brackets, as in x[1,2], do not separate.
type list struct{ entries *[]string }

func (l list) String() string { return strings.Join(*l.entries, ",") }

func (l list) Type() string { return "list" }

func (l list) Set(text string) error {
	if *l.entries == nil {
		*l.entries = []string{}
	}
	text = strings.TrimSpace(text)
	if n := len(text); n >= 2 && (text[0] == '(' && text[n-1] == ')' || text[0] == '[' && text[n-1] == ']') {
		text = text[1 : n-1]
	}
	depth, start := 0, 0
	for i, c := range text {
		switch {
		case strings.ContainsRune("([{", c):
			depth++
		case strings.ContainsRune(")]}", c):
			depth--
		case c == ',' && depth == 0:
			*l.entries, start = append(*l.entries, text[start:i]), i+1
		}
	}
	if text != "" {
		*l.entries = append(*l.entries, text[start:])
	}
	return nil
}
