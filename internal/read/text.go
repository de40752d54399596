package read

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Everything is the need of a question that takes any input.
const Everything = BaseIfT | Algebraic | Modular | Adic | Parametric | Conventional | Centered | Radical

// Written returns the polynomials, and what they are divided by, in Tropos's own language.
func (s System) Written(tk *task.Task) (polynomials, divisors []string) {
	names := s.Names()
	for k, root := range s.Roots {
		if root > 1 {
			names[k] = fmt.Sprintf("(%s^(1/%d))", names[k], root)
		}
	}
	for k := range s.Radicals {
		numerator, denominator, index := s.radicand(k)
		radicand := poly.Format(numerator, names)
		if below := poly.Format(denominator, names); below != "1" {
			radicand = "(" + radicand + ")/(" + below + ")"
		}
		names[len(s.all())+k] = fmt.Sprintf("((%s)^(1/%d))", radicand, index)
	}
	write := func(polys []poly.Q) []string {
		texts := make([]string, len(polys))
		tk.Parallel(len(polys), func(i int) { texts[i] = poly.Format(poly.Collect(polys[i]), names) })
		return texts
	}
	return write(s.Polynomials[:len(s.Polynomials)-len(s.Radicals)]), write(slices.Concat(s.Denominators, s.Assumed))
}

// radicand takes apart the equation of one of the Radicals.
func (s System) radicand(k int) (numerator, denominator poly.Q, index int) {
	v, equation := len(s.all())+k, s.Radicals[k]
	denominator = equation.Select(func(exp []int32) bool { return exp[v] > 0 }).Strip(v)
	return poly.Scale(equation.Select(func(exp []int32) bool { return exp[v] == 0 }), minusOne()), denominator, equation.DegreeIn(v)
}

// Text returns a file that is read as the same system, from what Written returns.
func (s System) Text(polynomials, divisors []string) string {
	var text strings.Builder
	header := func(name, value string, given bool) {
		if given {
			text.WriteString(strings.TrimSpace(name+": "+value) + "\n")
		}
	}
	header("base", strings.Join(s.Base, ", "), len(s.Base) > 0)
	header("unknowns", strings.Join(s.Unknowns, ", "), true)
	header("params", strings.Join(s.Params, ", "), len(s.Params) > 0)
	if f := s.Field; f != nil {
		const digits = 40
		root := f.tower.root.Decimals(digits)
		near := strings.Replace(strings.TrimSuffix(root[0]+" + "+root[1]+"*I", " + 0*I"), "+ -", "- ", 1)
		header("field", poly.Format(f.Equation(1), []string{f.Name})+", "+near, true)
	}
	header("prime", fmt.Sprint(s.Prime), s.Prime != 0)
	header("valuation", fmt.Sprint(s.Valuation), s.Valuation != 0)
	header("convention", "max", s.Max)
	header("center", s.Center, s.Center != "")
	header("torus", "yes", s.Torus)
	if len(polynomials) == 0 {
		polynomials = []string{"0"}
	}
	for i, p := range polynomials {
		if i == 0 && len(divisors) > 0 {
			p = "(" + p + ")/(" + strings.Join(divisors, ")/(") + ")"
		}
		text.WriteString(p + "\n")
	}
	return text.String()
}
