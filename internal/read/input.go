package read

import (
	"io"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Input is polynomials whose variables have no roles yet, since those depend on the question.
type Input struct {
	// Complex is set if the input is one. It then has nothing else but its flags.
	Complex *Complex

	*outline
	flags       Roles
	polynomials []poly.Q // they may have negative powers; their last variable is the field's generator
	divisors    []poly.Q // the sums that they were divided by
	field       *tower
	radicals    []radicalOf // their variables stand before the generator
	roots       []int64
	uses        []use
}

// Read reads a system in any language. flags overrides its headers. Like every function here, it fails the task
// with an *Error.
func Read(tk *task.Task, r io.Reader, flags Roles) *Input {
	flags = flags.canonical()
	text, guessed := decode(slurp(r))
	CheckText(text)
	if c := readComplex(string(view(text)), flags); c != nil {
		return &Input{Complex: c, flags: flags}
	}
	l := list(tk, text, flags.all())
	l.guessed = guessed
	return readListing(tk, l, flags)
}

// Flags returns the roles that Read was given.
func (in *Input) Flags() Roles { return in.flags }

func readListing(tk *task.Task, l *listing, flags Roles) *Input {
	in := expand(tk, l, flags, declaredField(tk, l))
	if !in.field.isDeclared() && !slices.ContainsFunc(in.everything(), hasGenerator) {
		in.field = rationals(tk)
	}
	in.checkInitialForms(tk)
	if l.unknowns > 0 && l.unknowns != len(in.variables) {
		l.whole().fail("this line announces %d unknowns, and the polynomials have %d", l.unknowns, len(in.variables))
	}
	if l.ring.prime != 0 && in.field.Degree() > 1 {
		l.fail(l.ring.at, "algebraic coefficients need characteristic 0, and this ring has characteristic %d", l.ring.prime)
	}
	return in
}

// expand makes the three passes over a listing. It extends the field as it needs.
func expand(tk *task.Task, l *listing, flags Roles, field *tower) *Input {
	glance(tk, l, flags)
	in := &Input{outline: newOutline(tk, l, flags), flags: flags, field: field}
	sizes := estimate(tk, in.outline)
	e := &expander{estimator: sizes, tk: tk, field: field, roots: slices.Repeat([]int64{1}, sizes.variables), stale: true, one: big.NewRat(1, 1)}
	for e.stale {
		if e.crowded {
			e.variables, e.spare, e.roots = e.variables+1, e.spare+1, append(e.roots, 1)
		}
		e.stale, e.crowded, e.radicals, e.uses = false, false, nil, slices.Repeat([]use{unused}, e.variables)
		in.polynomials, e.divisors, e.divided = nil, nil, map[string]int{}
		parse(tk, in.outline, e, func(quotient, int) {}, func(x quotient, _ int) {
			if x.numerator.Len() > 0 {
				in.polynomials = append(in.polynomials, x.numerator)
			}
		})
	}
	in.roots, in.uses, in.divisors, in.radicals = e.roots, e.uses, e.divisors, e.radicals
	in.reduceRoots()
	return in
}

func (in *Input) everything() []poly.Q {
	all := slices.Concat(in.polynomials, in.divisors)
	for _, r := range in.radicals {
		all = append(all, r.equation)
	}
	return all
}

// reduceRoots drops the roots that cancelled, as in t^(1/2)·t^(1/2).
func (in *Input) reduceRoots() {
	for v, root := range in.roots {
		if root == 1 {
			continue
		}
		common := big.NewInt(root)
		for _, p := range in.everything() {
			for i := range p.Len() {
				common.GCD(nil, nil, common, big.NewInt(int64(p.Exp(i)[v])))
			}
		}
		in.roots[v] /= common.Int64()
		reduce := func(p poly.Q) poly.Q {
			return p.Map(p.Vars, func(image, exp []int32) {
				copy(image, exp)
				image[v] /= int32(common.Int64())
			})
		}
		in.polynomials, in.divisors = poly.Each(in.polynomials, reduce), poly.Each(in.divisors, reduce)
		for k, r := range in.radicals {
			in.radicals[k].equation = reduce(r.equation)
		}
	}
}

// CheckTranslation refuses polynomials that would pass the limits once their first variable is moved by c.
func CheckTranslation(option string, polys []poly.Q, c *big.Rat) {
	var terms, bits float64
	for _, p := range polys {
		degrees := map[string]int32{}
		for i := range p.Len() {
			key := string(poly.Key(nil, p.Exp(i)[1:]))
			degrees[key] = max(degrees[key], p.Exp(i)[0])
		}
		for _, d := range degrees {
			terms, bits = terms+float64(d)+1, max(bits, float64(d)*(ratBits(c)+2))
		}
	}
	if terms > MaxTerms || bits > maxBits || terms*bits/8 > maxExpanded {
		source("").fail(nowhere, "%s: multiplied out at this point, the equations pass the limit on their size", option)
	}
}
