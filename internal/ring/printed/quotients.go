package printed

// Polynomials whose coefficients are rational functions.

import (
	"math/big"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Quotient is a further factor of a term. A part without terms stands for 1.
type Quotient struct{ Above, Below poly.Q }

// Quotient returns that of term i.
func (f Polynomial) Quotient(i int) Quotient {
	if f.Quotients == nil {
		return Quotient{}
	}
	return f.Quotients[i]
}

// Format writes f with other names for its variables.
func (f Polynomial) Format(names []string) string {
	if f.Quotients == nil {
		return poly.Format(f.Q, names)
	}
	var out strings.Builder
	for i, q := range f.Quotients {
		switch negative := f.Coefs[i].Sign() < 0; {
		case i == 0 && negative:
			out.WriteString("-")
		case negative:
			out.WriteString(" - ")
		case i > 0:
			out.WriteString(" + ")
		}
		term := poly.Format(poly.Term(f.Exp(i), new(big.Rat).Abs(f.Coefs[i])), names)
		if q.Above.Len() > 0 {
			term = strings.TrimSuffix("("+poly.Format(q.Above, names)+")*"+term, "*1")
		}
		out.WriteString(term)
		if below := q.Below; below.Len() > 0 && isPower(below) {
			out.WriteString("/" + poly.Format(below, names))
		} else if below.Len() > 0 {
			out.WriteString("/(" + poly.Format(below, names) + ")")
		}
	}
	return out.String()
}

// isPower reports whether p is one of a single variable.
func isPower(p poly.Q) bool {
	return p.Len() == 1 && p.Coefs[0].Cmp(big.NewRat(1, 1)) == 0 && int64(slices.Max(p.Exp(0))) == p.Degree()
}

// add appends a monomial times above/below, where below is 1 if it is constant.
func (f *Polynomial) add(monomial []int32, above, below poly.Q) {
	if below.Degree() == 0 {
		below = poly.Q{}
	}
	if above.Len() == 1 || below.Len() == 0 && poly.Total(monomial) == 0 {
		above = above.Shift(monomial)
		for i, c := range above.Coefs {
			f.Append(above.Exp(i), c)
			f.Quotients = append(f.Quotients, Quotient{Below: below})
		}
	} else if above.Len() > 1 {
		sign := big.NewRat(int64(above.Coefs[0].Sign()), 1)
		f.Append(monomial, sign)
		f.Quotients = append(f.Quotients, Quotient{poly.Scale(above, sign), below})
	}
}

func (f Polynomial) print(tk *task.Task) string {
	if !slices.ContainsFunc(f.Quotients, func(q Quotient) bool { return q.Above.Len()+q.Below.Len() > 0 }) {
		f.Quotients = nil
	}
	return By(tk).book.add(f.Format(f.Names), func() Polynomial { return f })
}

// FormatOver is Format for a polynomial over the rational functions of some parameters.
func FormatOver(tk *task.Task, r *field.Fractions, p poly.Poly[field.Fraction], names, params []string) string {
	f := Polynomial{Q: poly.Q{Vars: len(params) + len(names)}, Names: slices.Concat(params, names)}
	own := poly.Variables(1, 1+len(params))
	for i, c := range p.Coefs {
		above, below := r.Quotient([]field.Fraction{c})
		f.add(append(make([]int32, len(params)), p.Exp(i)...), above.Pick(own).Resize(f.Vars), below.Pick(own).Resize(f.Vars))
	}
	return f.print(tk)
}

// FormatQuotient is Format for above/below, where below is 1 if it is constant.
func FormatQuotient(tk *task.Task, above, below poly.Q, names []string) string {
	f := Polynomial{Q: poly.Q{Vars: len(names)}, Names: names}
	f.add(make([]int32, len(names)), above, below)
	return f.print(tk)
}
