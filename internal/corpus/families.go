package corpus

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

var families = []struct {
	name      string
	equations func(*drawing) []string
}{
	{"sparse", func(d *drawing) []string { return d.system(4, 3) }},
	{"reducible", func(d *drawing) []string { return product(d.system(3, 2), d.system(3, 1)) }},
	{"not reduced", (*drawing).notReduced},
	{"embedded", (*drawing).embedded},
	{"nearly cancelling", (*drawing).nearlyCancelling},
	{"badly scaled", (*drawing).badlyScaled},
	{"high degree", (*drawing).highDegree},
	{"planted beside", (*drawing).plantedBeside},
	{"overdetermined", (*drawing).overdetermined},
}

type drawing struct {
	Shape
	*rand.Rand
}

func (d *drawing) unknown() string { return d.Names()[d.IntN(d.Unknowns)] }

func (d *drawing) coefficient() string {
	c := fmt.Sprintf("%+d", []int{1, 1, 1, -1, -1, 2, -2, 3, -5}[d.IntN(9)])
	if d.Valued && d.IntN(2) == 0 {
		c += fmt.Sprintf("*t^%d", 1+d.IntN(3))
	}
	if d.Params > 0 && d.IntN(3) == 0 {
		c += "*" + d.ParamNames()[d.IntN(d.Params)]
	}
	return c
}

// polynomial has up to so many terms with distinct monomials, one of which holds the unknown of the given index.
func (d *drawing) polynomial(index, terms, degree int) string {
	var monomials []string
	for k := range 2 + d.IntN(terms-1) {
		var factors []string
		if k == 0 {
			factors = append(factors, d.Names()[index%d.Unknowns])
		}
		for size := d.IntN(degree + 1); len(factors) < size; {
			factors = append(factors, d.unknown())
		}
		slices.Sort(factors)
		if monomial := strings.Join(append([]string{""}, factors...), "*"); !slices.Contains(monomials, monomial) {
			monomials = append(monomials, monomial)
		}
	}
	text := "(0"
	for _, monomial := range monomials {
		text += d.coefficient() + monomial
	}
	return text + ")"
}

func (d *drawing) system(terms, degree int) []string {
	equations := make([]string, d.Codimension)
	for i := range equations {
		equations[i] = d.polynomial(i, terms, degree)
	}
	return equations
}

func product(a, b []string) (equations []string) {
	for _, f := range a {
		for _, g := range b {
			equations = append(equations, f+"*"+g)
		}
	}
	return equations
}

// tiny returns a number that is small in the complex numbers, or in the valuation.
func (d *drawing) tiny() string {
	if d.Valued {
		return fmt.Sprintf("t^%d", 5+d.IntN(40))
	}
	return fmt.Sprintf("(1/10^%d)", 3+d.IntN(20))
}

// point returns the equations x − c of a point of the torus.
func (d *drawing) point() (coordinates, equations []string) {
	for _, x := range d.Names() {
		c := fmt.Sprintf("(%d)", []int{1, 2, -1, 3, -2}[d.IntN(5)])
		coordinates, equations = append(coordinates, c), append(equations, "("+x+"-"+c+")")
	}
	return coordinates, equations
}

func (d *drawing) substitute(f string, values []string) string {
	var pairs []string
	for i, x := range d.Names() {
		pairs = append(pairs, x, values[i])
	}
	return strings.NewReplacer(pairs...).Replace(f)
}

// through moves a polynomial's constant term so that it vanishes at a point.
func (d *drawing) through(f string, point []string) string {
	return "(" + f + "-" + d.substitute(f, point) + ")"
}

func (d *drawing) notReduced() []string {
	equations := d.system(3, 2)
	if d.IntN(3) == 0 {
		return product(equations, equations)
	}
	equations[0] = fmt.Sprintf("%s^%d", equations[0], 2+d.IntN(2))
	if last := len(equations) - 1; last > 0 {
		equations[0] += "+" + d.unknown() + "*" + equations[last]
	}
	return equations
}

// embedded multiplies an ideal by that of one of its points.
func (d *drawing) embedded() []string {
	point, maximal := d.point()
	equations := d.system(3, 2)
	for i, f := range equations {
		equations[i] = d.through(f, point)
	}
	return product(equations, maximal)
}

// nearlyCancelling has equations, or factors, that differ by a small number or by a term of high degree.
func (d *drawing) nearlyCancelling() []string {
	equations, difference := d.system(3, 2), d.tiny()+"*"+d.polynomial(1, 2, 2)
	if d.IntN(3) == 0 {
		difference = fmt.Sprintf("%s^%d", d.unknown(), 6+d.IntN(15))
	}
	if last := len(equations) - 1; last > 0 && d.IntN(2) == 0 {
		equations[last] = equations[0] + "+" + difference
	} else {
		equations[0] += "*(" + equations[0] + "+" + difference + ")"
	}
	return equations
}

func (d *drawing) badlyScaled() []string {
	scaled := slices.Clone(d.Names())
	for i, x := range scaled {
		if d.IntN(3) > 0 {
			scaled[i] = "(" + x + "*" + d.tiny() + ")"
		}
	}
	equations := d.system(4, 2)
	for i, f := range equations {
		equations[i] = d.substitute(f, scaled) + "+" + d.polynomial(i+1, 2, 1)
	}
	return equations
}

// highDegree keeps the product of the degrees below about 200.
func (d *drawing) highDegree() []string {
	equations := d.system(3, 2)
	for i := range min(2, len(equations)) {
		equations[i] += fmt.Sprintf("%s*%s^%d", d.coefficient(), d.Names()[i], 5+d.IntN(24/len(equations)))
	}
	return equations
}

// plantedBeside has a point on its own beside a component of positive dimension: near it, or anywhere.
func (d *drawing) plantedBeside() []string {
	point, maximal := d.point()
	larger := d.system(3, 2)[:min(d.Codimension, 1+d.IntN(d.Unknowns-1))]
	if d.IntN(2) == 0 {
		for i, f := range larger {
			larger[i] = "(" + d.through(f, point) + "+" + d.tiny() + ")"
		}
	}
	return product(larger, maximal)
}

// overdetermined has one more equation, which holds at some of the solutions, or nearly so.
func (d *drawing) overdetermined() []string {
	point, _ := d.point()
	equations := append(d.system(3, 2), d.polynomial(d.Codimension, 3, 3))
	for i, f := range equations {
		equations[i] = d.through(f, point)
	}
	switch last := len(equations) - 1; d.IntN(3) {
	case 0:
		equations[last] += "+" + d.tiny()
	case 1:
		equations[last] = d.unknown() + "*" + equations[0] + "+" + equations[last-1]
	}
	return equations
}
