package tropos

import (
	"math/big"
	"strings"
)

// Convention says how a tropical point stands to the valuations.
type Convention string

const (
	// Min takes a point for the valuations themselves; an initial form keeps the terms of lowest weight.
	// It is the default.
	Min Convention = "min"
	// Max takes a point for minus the valuations; an initial form keeps the terms of highest weight.
	Max Convention = "max"
)

// checked refuses an unknown convention, and names the default one.
func (c Convention) checked() Convention {
	if c == "" {
		return Min
	}
	if c != Min && c != Max {
		refuse("--convention must be min or max, not %q", c)
	}
	return c
}

// infinity is the tropical value of 0.
func (c Convention) infinity() string {
	if c == Max {
		return "-inf"
	}
	return "inf"
}

// Point is a point of tropical space.
type Point struct {
	// At has one rational, such as "-3/2", for each unknown.
	At         []string   `json:"at"`
	Convention Convention `json:"convention"`
}

// checked refuses a point of the wrong length or convention, and names the default one.
func (p Point) checked(unknowns []string) Point {
	p.Convention = p.Convention.checked()
	if len(p.At) != len(unknowns) {
		refuse("--at needs one number for each of the unknowns %s, and has %d", strings.Join(unknowns, ", "), len(p.At))
	}
	return p
}

// valuations reads the point with the given reader of numbers. It returns the valuations, and the point as an answer
// echoes it. The reader may return nil for the valuation of 0.
func (p Point) valuations(unknowns []string, number func(option, text string) *big.Rat) ([]*big.Rat, Point) {
	p = p.checked(unknowns)
	values := make([]*big.Rat, len(p.At))
	echo := make([]string, len(p.At))
	for j, text := range p.At {
		if values[j], echo[j] = number("--at", text), p.Convention.infinity(); values[j] == nil {
			continue
		}
		if echo[j] = values[j].RatString(); p.Convention == Max {
			values[j].Neg(values[j])
		}
	}
	p.At = echo
	return values, p
}
