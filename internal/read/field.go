package read

import (
	"errors"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Field is the number field that holds the input's coefficients, as a subfield of the complex numbers.
type Field struct {
	Name    string       // its generator's, which no variable has
	Minimal intpoly.Poly // irreducible and primitive, of degree 2 or more
	// Numbers are the input's own algebraic numbers that generate the field, each as a polynomial in Name.
	// The generator itself is left out.
	Numbers [][2]string
	tower   tower
}

// Equation returns the minimal polynomial in the last of so many variables.
func (f *Field) Equation(vars int) poly.Q {
	return poly.Univariate(f.Minimal.Rats(big.NewInt(1))).Map(vars, func(image, exp []int32) { image[vars-1] = exp[0] })
}

// Root returns the generator's value, right to the given bits.
func (f *Field) Root(tk *task.Task, bits uint) bigcomplex.Complex {
	if bits > f.tower.root.Precision() {
		return bigcomplex.Refine(tk, f.Minimal, f.tower.root, bits)
	}
	return f.tower.root.WithPrecision(bits)
}

// Embedding returns Root as a function of the bits.
func (f *Field) Embedding(tk *task.Task) func(bits uint) bigcomplex.Complex {
	return func(bits uint) bigcomplex.Complex { return f.Root(tk, bits) }
}

// export names the field's generator apart from the variables. It returns nil for the rationals.
func (t *tower) export(variables []string) *Field {
	if t.Degree() == 1 {
		return nil
	}
	f := &Field{Name: "w", Minimal: t.Minimal, tower: *t}
	if len(t.numbers) == 1 && t.isDeclared() {
		f.Name = t.numbers[0].declared
	} else {
		if intpoly.Compare(t.Minimal, intpoly.New(1, 0, 1)) == 0 {
			f.Name = "I"
		}
		for i := 1; slices.Contains(variables, f.Name) || f.Name == t.numbers[0].declared; i++ {
			f.Name = "w_" + strconv.Itoa(i)
		}
	}
	for _, n := range t.numbers {
		if name, value := n.name(f.Name), format(n.value, f.Name); name != value {
			f.Numbers = append(f.Numbers, [2]string{name, value})
		}
	}
	return f
}

func format(x numberfield.Element, generator string) string {
	return poly.Format(poly.Univariate(x.Rats()), []string{generator})
}

func (n adjoined) name(generator string) string {
	switch radicand := format(n.radicand, generator); {
	case n.declared != "":
		return n.declared
	case n.number != nil:
		return n.number.written
	case n.index == 2 && radicand == "-1":
		return "I"
	case n.index == 2:
		return "sqrt(" + radicand + ")"
	case strings.Trim(radicand, "0123456789") == "":
		return radicand + "^(1/" + strconv.FormatInt(n.index, 10) + ")"
	default:
		return "(" + radicand + ")^(1/" + strconv.FormatInt(n.index, 10) + ")"
	}
}

// declaredField returns the field of the listing's minimal polynomial, or the rationals.
func declaredField(tk *task.Task, l *listing) *tower {
	if l.ring.minimal == nil {
		return rationals(tk)
	}
	l.ring.minimal.enclosing = 1
	in := expand(tk, l.ring.minimal, Roles{}, rationals(tk))
	if len(in.variables) != 1 || len(in.polynomials) != 1 || in.field.Degree() > 1 || in.uses[0] != unused {
		l.fail(l.ring.at, "a field is given by one polynomial in one name with rational coefficients, such as a^2 + a + 1")
	}
	p := in.polynomials[0]
	if p.Degree() < 2 || p.Degree() > MaxFieldDegree {
		l.fail(l.ring.at, "the degree of a field's polynomial must lie between 2 and the limit of %d", MaxFieldDegree)
	}
	coefficients := coefficientsOf(p)
	if factors := numberfield.Rationals(tk).Factors(numberfield.RationalPoly(coefficients)); len(factors) > 1 || factors[0].Multiplicity > 1 {
		l.fail(l.ring.at, "this polynomial is reducible over the rationals, so it gives no field")
	}
	if l.ring.generator == "" {
		l.ring.generator = in.variables[0]
	}
	field := declare(tk, l.ring.generator, intpoly.FromRats(coefficients))
	if l.ring.near != (span{}) {
		roots := distinctRoots(tk, field.Minimal, guardBits)
		field.root = roots[nearest(roots, in.point(tk, l.phrase(l.ring.near)))]
	}
	return field
}

// Number reads an option's value, such as 1 + sqrt(2), as an element of the system's field. If that is too small it
// is extended, and the polynomials are rewritten.
func (s *System) Number(tk *task.Task, option, text string) numberfield.Element {
	field, l := rationals(tk), &listing{source: source(text), parts: []span{{0, len(text)}}}
	if s.Field != nil {
		field = s.Field.tower.copy(tk)
		if field.isDeclared() {
			l.ring.generator, l.ring.minimal = field.numbers[0].declared, l
		}
	}
	degree := field.Degree()
	var in *Input
	if bad, ok := errors.AsType[*Error](refusal(func() { in = expand(tk, l, Roles{}, field) })); ok {
		l.fail(nowhere, "%s: %s", option, bad.Cause)
	}
	if len(in.variables)+len(in.radicals) > 0 || len(in.polynomials) > 1 || l.whole().seek(",;=\n") < l.whole().to {
		l.fail(nowhere, "%s: %q is no number such as -3/2, I or 1 + sqrt(2)", option, text[:min(len(text), 40)])
	}
	var value numberfield.Element
	if len(in.polynomials) > 0 {
		_, value, _ = field.split(in.polynomials[0])
	}
	if q, rational := value.Rat(); rational {
		return numberfield.Rational(q)
	}
	if field.Degree() > degree {
		s.extend(field)
	}
	return value
}

// extend rewrites the system over a field that has grown from its own.
func (s *System) extend(field *tower) {
	vars := len(s.all()) + len(s.Radicals) + 1
	s.Rewrite(func(p poly.Q) poly.Q { return field.substitute(p.Resize(vars), field.original) })
	s.Field = field.export(s.all())
}

// Entries cuts an option's value at the commas outside its brackets.
func Entries(text string) (entries []string) {
	from, depth := 0, 0
	for i := range len(text) {
		if depth += nesting(text[i]); text[i] == ',' && depth == 0 {
			entries, from = append(entries, text[from:i]), i+1
		}
	}
	return append(entries, text[from:])
}
