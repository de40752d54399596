package write

// Neither target has fractional powers, so a branch becomes a parametrisation: polynomials in a parameter s, of which
// the base variable is a power, and in 1/s where there are poles.

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/tropos/tropos"
)

func (s *script) lift(a *tropos.LiftAnswer) {
	if a.Valuation == 0 {
		s.branches(a.Answer, liftCenter(a), a.Branches, "")
		return
	}
	if a.Order != "" {
		s.comment(fmt.Sprintf("The values are right below the %d-adic valuation %s.", a.Valuation, a.Order))
	}
	s.classes(a.Answer, adicClasses(a))
}

func (s *script) puiseux(a *tropos.PuiseuxAnswer) {
	for _, choice := range a.Change {
		if choice.Name != choice.Value {
			s.comment(choice.Name + " stands for " + choice.Value)
		}
	}
	for i, own := range a.Centers {
		s.text("\n")
		s.comment(marked(own.Answer, puiseuxSummary(&own)))
		s.branches(own.Answer, centerList(&own), own.Branches, fmt.Sprint(i+1, "b"))
	}
	if a.Centers == nil {
		s.branches(a.Answer, centerList(a), a.Branches, "")
	}
}

// parameters are the variables of a branch's ring, one for each base variable.
type parameters struct {
	names, inverses []string
	roots           []*big.Int // a base variable is this power of its parameter
	inverted        []bool
	greatest        int64
}

func (p *parameters) monomial(exponent []string) string {
	var factors []string
	for v, text := range exponent {
		k, _ := new(big.Rat).SetString(text)
		n, name := k.Mul(k, new(big.Rat).SetInt(p.roots[v])).Num(), p.names[v]
		if n.Sign() < 0 {
			name, p.inverted[v] = p.inverses[v], true
		}
		p.greatest = max(p.greatest, n.Abs(n).Int64())
		if n.Sign() != 0 {
			factors = append(factors, power(name, n.String()))
		}
	}
	return strings.Join(factors, "*")
}

// branches writes a ring and a list for each branch. Their names end in the suffix and the branch's number.
func (s *script) branches(a tropos.Answer, centers []string, branches []tropos.Branch, suffix string) {
	var generators []string
	for _, b := range branches {
		if b.Generator != nil && !slices.Contains(generators, *b.Generator) {
			generators = append(generators, *b.Generator)
		}
	}
	s.begin(a, generators...)
	var p parameters
	for v := range a.Base {
		index := ""
		if len(a.Base) > 1 {
			index = fmt.Sprint(v + 1)
		}
		p.names, p.inverses = append(p.names, s.fresh("s"+index)), append(p.inverses, s.fresh("u"+index))
	}
	for i, b := range branches {
		s.branch(a, centers, b, p, fmt.Sprint(suffix, i+1))
	}
}

func (s *script) branch(a tropos.Answer, centers []string, b tropos.Branch, p parameters, number string) {
	p.inverted = make([]bool, len(a.Base))
	for v := range a.Base {
		root := big.NewInt(1)
		for _, series := range b.Series {
			for _, t := range series.Terms {
				k, _ := new(big.Rat).SetString(t.Exponent[v])
				root.Mul(root, k.Mul(k, new(big.Rat).SetInt(root)).Denom())
			}
		}
		p.roots = append(p.roots, root)
	}
	var values, known []string
	for v, center := range centers {
		exponent := slices.Repeat([]string{"0"}, len(a.Base))
		exponent[v] = "1"
		if center == "inf" {
			exponent[v] = "-1"
		}
		values = append(values, p.monomial(exponent))
		if center != "inf" && center != "0" {
			values[v] = s.polynomial(center) + " + " + values[v]
		}
	}
	for j, series := range b.Series {
		var value strings.Builder
		for i, t := range series.Terms {
			coefficient := sum{s.polynomial(t.Coefficient), s.sumOf(t.Coefficient).several}
			value.WriteString(term(i == 0, coefficient, p.monomial(t.Exponent)))
		}
		values = append(values, cmp.Or(value.String(), "0"))
		if series.Error != nil {
			known = append(known, a.Unknowns[j]+" stops before the exponent "+tuple(series.Error))
		}
	}

	s.text("\n")
	s.comment(fmt.Sprintf("Branch %s: %s of multiplicity %d. The list has the values of %s.", number,
		count(b.Solutions, "solution", "conjugate solutions"), b.Multiplicity, strings.Join(s.list(slices.Concat(a.Base, a.Unknowns)), ", ")))
	if known != nil {
		s.comment("In powers of " + strings.Join(s.localParameters(a.Base, centers), ", ") + ", " + strings.Join(known, "; ") + ".")
	}
	r := s.branchRing(b, p, number)
	s.declare(r)
	for j, series := range b.Series {
		if s.target == macaulay2 && isConstant(series) {
			values[len(centers)+j] = "promote(" + values[len(centers)+j] + ", " + r.name + ")"
		}
	}
	s.assign("ideal", s.identifier("series branch"+number), s.choose("", "{"), values, s.choose("", "}"))
}

func isConstant(s tropos.Series) bool {
	return !slices.ContainsFunc(s.Terms, func(t tropos.Term) bool {
		return slices.ContainsFunc(t.Exponent, func(e string) bool { return e != "0" })
	})
}

func (p *printer) localParameters(base, centers []string) (names []string) {
	for v, name := range base {
		names = append(names, p.parameter(name, centers[v]))
		p.notePlace(names[v], Place{name, centers[v]})
	}
	return names
}

// branchRing takes the branch's generator for a number, or for a variable if the input has a field of its own.
func (s *script) branchRing(b tropos.Branch, p parameters, number string) ring {
	r := ring{name: s.identifier("series ring" + number), prime: s.prime, variables: slices.Clone(p.names), exponent: p.greatest}
	for v, inverted := range p.inverted {
		if inverted {
			r.variables, r.relations = append(r.variables, p.inverses[v]), append(r.relations, p.names[v]+"*"+p.inverses[v]+" - 1")
		}
	}
	if s.field != nil {
		r.generator, r.minimal = s.names[s.field.Generator], s.polynomial(s.field.MinimalPolynomial)
	}
	s.adjoin(&r, b.Generator, b.MinimalPolynomial)
	return r
}
