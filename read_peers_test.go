package tropos_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/trialtest"
)

// scribe writes random text in x, y and z.
type scribe struct{ *rand.Rand }

func (s scribe) oneOf(choices ...string) string { return choices[s.IntN(len(choices))] }

func (s scribe) several(most int, separator string, piece func() string) string {
	pieces := make([]string, 1+s.IntN(most))
	for i := range pieces {
		pieces[i] = piece()
	}
	return strings.Join(pieces, separator)
}

// short is a term without operators, such as 3/2x2y.
func (s scribe) short() string {
	return s.oneOf("", "", "2", "3/2", "10") + s.several(2, "", func() string { return s.oneOf("x", "y", "z") + s.oneOf("", "", "2") })
}

// polynomial may use the names f, g and n.
func (s scribe) polynomial(depth int) string {
	if depth == 0 {
		return s.oneOf(s.short(), s.short(), "f", "g", "n", "var(n)", "x^n", "1", "2/3")
	}
	a, b := s.polynomial(depth-1), s.polynomial(s.IntN(depth))
	return s.oneOf(a+"+"+b, a+" - "+b, "-"+s.short()+"^2+"+b, "("+a+")*("+b+")", a+"*"+s.short(), "diff(x*("+a+"), "+s.oneOf("x", "y")+")")
}

// statement keeps the ideal i, the matrix m and the polynomials.
func (s scribe) statement() string {
	p := func() string { return s.polynomial(s.IntN(3)) }
	return s.oneOf(
		"f = "+p(), "g = "+p(), "n = "+s.oneOf("1", "2", "4-1"), "m = "+s.several(4, ", ", p), "m = transpose(m)*m", "m = m - x*unitmat(2)",
		"i = i, "+s.several(2, ",\n", p), "i = i + ("+p()+")*x", "i = i*ideal(x, "+p()+")", "i = i + jacob(f)", "i = i, det(m)", "i = i + ideal(m)*y",
		"i = i + minor(jacob(ideal(f, g)), 2)", "i = i + "+s.oneOf("cyclic(3)", "katsura(2)", "maxideal(3)")+"*f", "/* i = 1; */ option(redSB)",
	) + ";\n"
}

func understood(t *testing.T, text, language string) *tropos.ReadAnswer {
	t.Helper()
	system, err := tropos.Parse(t.Context(), strings.NewReader(text), tropos.Roles{})
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	answer, err := tropos.Read(t.Context(), system, tropos.Options{})
	if err != nil || answer.Language != language {
		t.Fatalf("%s\n%v, %v", text, answer, err)
	}
	return answer
}

func TestSingularHoldsTheIdealThatIsRead(t *testing.T) {
	s := scribe{rand.New(rand.NewPCG(4, 4))}
	var claims []string
	for range trialtest.Count(100) {
		script := "ring r = " + s.oneOf("0", "32003", "2^5-1") + ", (" + s.oneOf("x,y,z", "z,x,y") + "), dp;\n" +
			"int n = 2; poly f = " + s.short() + "+z; poly g = " + s.short() + "-1; matrix m[2][2] = x, f, g; ideal i = f*g*" + s.short() + ";\n" +
			s.several(4, "", s.statement) + s.oneOf("", "i = std(i);", "i = simplify(i, 6);", "i = std(std(i), f*y);")
		answer := understood(t, script, "Singular")
		claims = append(claims, fmt.Sprintf("%s\nideal ours = 0, %s;\nchar(r) == %d && varstr(r) == %q && size(reduce(ours, std(i))) + size(reduce(i, std(ours))) == 0; kill r, n;",
			script, strings.Join(append(answer.Polynomials, "0"), ", "), answer.Prime, strings.Join(answer.Unknowns, ",")))
	}
	claims[0] = "LIB \"polylib.lib\"; LIB \"matrix.lib\";\n" + claims[0]
	askSingular(t, claims)
}

func TestGfanHoldsTheIdealThatIsRead(t *testing.T) {
	s := scribe{rand.New(rand.NewPCG(5, 5))}
	for range trialtest.Count(12) {
		term := func() string { return s.oneOf(s.short(), s.short(), "2*x^2*y", "y*z^2", "z x", "7") }
		// Gfan marks the first term, which must not cancel.
		polynomial := func() string {
			return s.oneOf("", "-") + "x3y2z" + s.oneOf("+", " - ", "\n+") + s.several(2, "-", term)
		}
		ring := s.oneOf("Q", "Z/101Z") + s.oneOf("[x,y,z]", "[z, y, x]")
		file := ring + s.oneOf("\n{", " (") + s.several(2, ",\n", polynomial) + s.oneOf("}", ")") + s.oneOf("", "\n{(1,0,2)}", "\n{{0,1,2}}\nA note.")
		answer := understood(t, file, "Gfan")
		ours := fmt.Sprintf("%s[%s]{%s}", map[uint64]string{0: "Q", 101: "Z/101Z"}[answer.Prime], strings.Join(answer.Unknowns, ","), strings.Join(answer.Polynomials, ","))
		if got, want := runPeer(t, ours, "gfan", "_buchberger"), runPeer(t, file, "gfan", "_buchberger"); got != want || !strings.Contains(want, "x") {
			t.Errorf("%s\nis read as\n%s", file, ours)
		}
	}
}
