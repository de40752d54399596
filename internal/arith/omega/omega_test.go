package omega

import (
	"fmt"
	"math/big"
	"strings"
	"testing"
)

func parse(t *testing.T, list string) (numbers []Number) {
	t.Helper()
	for text := range strings.SplitSeq(list, ",") {
		x, err := Parse(text)
		if err != nil {
			t.Fatalf("%s %v", text, err)
		}
		numbers = append(numbers, x)
	}
	return numbers
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"-1/2*sqrt(3)": "-1/2*sqrt(3)", "sqrt(8) - √2": "sqrt(2)", "(1 + Sqrt[5])/2": "1/2 + 1/2*sqrt(5)", "1/sqrt(2)": "1/2*sqrt(2)",
		"2sqrt(1/4)": "1", "sqrt(2)*sqrt(6) − 1.5": "-3/2 + 2*sqrt(3)", "-sqrt(2)": "-sqrt(2)", "sqrt(0)": "0", "010": "10",
		"sqrt(2*10007*10007) - 10007*sqrt(2)": "0",
	} {
		if got := parse(t, text)[0].String(); got != want {
			t.Errorf("%s is read as %s, not %s", text, got, want)
		}
	}
	for _, text := range []string{"", "pi", "sqrt(-2)", "sqrt(sqrt(2))", "1/0", "1/(1 + sqrt(2))", "sqrt(2", "1 2", "1e999", strings.Repeat("(", 999)} {
		if x, err := Parse(text); err == nil {
			t.Errorf("%q is read as %v", text, x)
		}
	}
}

func TestRelation(t *testing.T) {
	for list, want := range map[string]string{
		"1,sqrt(2),sqrt(3),sqrt(6)": "[]", "sqrt(2),sqrt(8)": "[2 -1]", "1,0": "[0 1]", "1 + sqrt(2),sqrt(2)/3,5": "[5 -15 -1]",
		"sqrt(3),sqrt(3*10007*10007)": "[10007 -1]",
	} {
		if got := fmt.Sprint(Relation(parse(t, list))); got != want {
			t.Errorf("%s: got %s, want %s", list, got, want)
		}
	}
}

// TestSignsAreExact follows the convergents of √2, which lie on its two sides in turn, far beyond floating point.
func TestSignsAreExact(t *testing.T) {
	d := NewDirection(Default(2))
	for p, q, sign := int64(1), int64(1), -1; p < MaxEntry; p, q, sign = p+2*q, p+q, -sign {
		if d.Compare(Vector{p, 0}, Vector{0, q}) != sign || d.Below(Vector{0, q}, big.NewRat(p, 1)) != (sign > 0) {
			t.Errorf("%d and %d·√2 are in the wrong order", p, q)
		}
	}
}
