//go:build unix

package main

import (
	"regexp"
	"strings"
	"testing"
)

// Each comparison must accept the right answer in the peer's form, and refuse it with one number changed.
func TestComparisonsTellAnswersApart(t *testing.T) {
	const branch = `{"branches":[{"series":[{"terms":[{"coefficient":"1","exponent":["0"]},{"coefficient":"1","exponent":["1"]},{"coefficient":"7","exponent":["7/2"]}]}]}]}`
	series, modular := system{names: []string{"t", "y"}}, system{question: question{command: "groebner --prime 11"}, names: []string{"x", "y"}}
	for _, c := range []struct {
		agree        func(system, string, string) error
		s            system
		ours, theirs string
	}{
		{sameExponents, series, branch, "0\nseries 2 -1 8 3 1 27\nseries 2 0 0 2 7\n"},
		{sameSeries, series, branch, "1 + t + 7*t^2 + O(t^3)\nt^-1\n"},
		{sameBasis, modular, `{"basis":["x - 2","y^2 + 1"]}`, "#Reduced Groebner basis\n[1*y^2+1,\n2*x^1+7]:\n"},
		{sameSolutions, modular, `{"solutions":[{"point":[[1,0],[0,-0.7]]}]}`, " y :  0.0E+00  -7.0E-01\n x :  1.0E+00   0.0E+00\n"},
		{sameMixedVolume, series, `{"mixed_volume":70}`, "70\n"},
		{sameFaceCounts, series, `{"f_vector":[1,17]}`, "F_VECTOR\n1 17\n\nCONES"},
	} {
		if err := c.agree(c.s, c.ours, c.theirs); err != nil {
			t.Errorf("%q: %v", c.theirs, err)
		}
		for _, wrong := range []string{strings.ReplaceAll(c.theirs, "7", "9"), ""} {
			if c.agree(c.s, c.ours, wrong) == nil {
				t.Errorf("%q passes for %s", wrong, c.ours)
			}
		}
	}
}

func TestEveryRaceHasAScript(t *testing.T) {
	for _, r := range races {
		s, err := newSystem(r.question)
		// A peer may need other names.
		unnamed := func(text string) string { return regexp.MustCompile(`[a-zA-Z]\w*`).ReplaceAllString(text, "x") }
		if _, input := r.peer.script(s); err != nil || !strings.Contains(unnamed(input), unnamed(s.polynomials[0])) {
			t.Errorf("%s for %s: %v", r.name, r.peer.name, err)
		}
	}
}
