package read

// The rings of Macaulay2, Sage and OSCAR, which build them from one another in much the same words.

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/ring/poly"
)

const (
	// Fields of characteristic 0. Coefficients are read exactly over all of them.
	numberWords     = "qq rr cc qqbar aa rdf cdf rationals rationalfield realfield complexfield algebraic_closure"
	finiteWords     = "gf finitefield finite_field zmod integers integermodring residue_ring fpfield"
	polynomialWords = "polynomialring polynomial_ring @polynomial_ring graded_polynomial_ring laurentpolynomialring laurent_polynomial_ring polynomialalgebra affinespace"
	functionWords   = "functionfield rationalfunctionfield rational_function_field puiseuxseriesring laurentseriesring powerseriesring " +
		"puiseux_series_field puiseux_series_ring laurent_series_field laurent_series_ring power_series_ring"
	fractionWords = "frac fractionfield fraction_field"
	algebraWords  = "numberfield number_field quadraticfield quadratic_field cyclotomicfield cyclotomic_field"
	unfitWords    = "quo quotient_ring quotientring localization localring qp zp padic_field booleanpolynomialring freealgebra exterior_algebra weyl_algebra"
)

// assignRing reads an assignment that declares a ring or names its variables, and reports whether it is one.
func (s *script) assignRing(target, value phrase) bool {
	if s.language >= mathematica || s.language == homotopy || s.language == singular {
		return false
	}
	// Sage writes R.<x, y>, Magma R<x, y>, and OSCAR R, (x, y).
	name, given := target, []phrase(nil)
	if i := strings.Index(target.String(), "<"); i >= 0 && strings.HasSuffix(target.String(), ">") {
		name, given = target.before(target.from+len(strings.TrimSuffix(target.String()[:i], "."))), s.phrase(span{target.from + i + 1, target.to - 1}).entries()
	} else if entries := target.unwrapped().entries(); len(entries) > 1 {
		name, given = entries[0], entries[1:]
	}
	if s.assignVariables(target, value) {
		return true
	}
	r := s.ringOf(value, given)
	if r == nil && s.language != oscar && strings.HasSuffix(target.String(), ">") {
		r = unfit(value)
	}
	if r == nil {
		return false
	}
	if !name.empty() {
		s.bind(name.mustName(), &binding{meaning: report, from: value.to, ring: r})
	}
	s.enter(r, value.to)
	return true
}

// enter makes a ring's names mean its variables from an offset on.
func (s *script) enter(r *ring, from int) {
	if s.declared += len(r.variables) + len(r.coefficients); s.declared > maxNames {
		s.fail(from, "the script's rings together pass the limit of %d variables", maxNames)
	}
	for _, variable := range slices.Concat(r.variables, r.coefficients, []string{r.generator}) {
		if old := s.bindings[variable]; variable != "" && (old == nil || !old[len(old)-1].variable || old[len(old)-1].cleared) {
			s.bind(variable, &binding{from: from, variable: true})
		}
	}
	if len(r.variables) > 0 || r.unfit != "" && s.language != sage && !s.language.isJulia() || len(s.current.variables) == 0 && r.unfit == "" {
		s.current = r
	}
}

// assignVariables reads x, y = R.gens() and x = var('x').
func (s *script) assignVariables(target, value phrase) bool {
	function, first, _ := s.applied(value)
	if inside, ok := target.enclosed("(["); ok {
		target = inside
	}
	if isOneOf(function, "var polygen symbols") {
		s.enter(&ring{coefficients: target.names(), unfit: "symbols"}, value.to)
		return true
	}
	b := s.lookup(first)
	if !isOneOf(function, "gens gen generators") || b == nil || b.ring == nil {
		return false
	}
	entries, r := target.entries(), b.ring
	switch {
	case s.language == macaulay2 && len(entries) == 1:
		return false
	case len(r.variables) == 0 || function == "gen":
		if !slices.Contains(slices.Concat(r.variables, r.coefficients, []string{r.generator}), target.name()) {
			target.fail("a second name for a ring's generator cannot be followed")
		}
	case len(entries) == 1 && !strings.HasSuffix(target.String(), ","):
		start := 1
		if s.language == sage {
			start = 0
		}
		r.variables = indexed(value, target.mustName()+"_", "_", [][2]int{{start, start + len(r.variables) - 1}})
	case len(entries) == len(r.variables):
		r.variables = target.names()
	default:
		target.fail("the ring has %d variables, and these are %d names", len(r.variables), len(entries))
	}
	s.enter(r, value.to)
	return true
}

func unfit(p phrase) *ring { return &ring{at: p.from, unfit: p.quoted() + " cannot be followed"} }

// ringOf returns the ring that a value is, or nil. The names on the assignment's left are given.
func (s *script) ringOf(p phrase, given []phrase) *ring {
	if s.depth++; s.depth > maxNesting {
		p.fail("rings nest deeper than the limit of %d", maxNesting)
	}
	defer func() { s.depth-- }()
	if p = p.unwrapped(); p.to-p.from > MaxVariables*maxKey {
		return nil
	}
	if b := s.lookup(p); b != nil {
		return b.ring
	}
	if stem, _, _ := strings.Cut(p.key(), "_"); p.name() != "" && isOneOf(stem, numberWords) {
		return &ring{at: p.from}
	} else if p.key() == "zz" {
		return s.integers(p)
	}
	// Macaulay2 reads ZZ/7[x] as (ZZ/7)[x].
	if head, opener, inside := p.lastGroup(); opener == '[' && !head.empty() && s.language != magma {
		base := s.ringOf(head, nil)
		if base == nil && (s.language == macaulay2 && s.lookup(head) == nil || inside.empty() || strings.ContainsAny(inside.String(), `'":`)) {
			base = unfit(head)
		}
		if base == nil {
			return nil
		}
		return s.polynomialRing(p, base, inside, given)
	}
	if above, below, found := p.cut("/"); found {
		return s.quotientRing(p, above, below)
	}
	function, first, rest := s.applied(p)
	return s.constructedRing(p, function, first, rest, given)
}

func (s *script) constructedRing(p phrase, function string, first, rest phrase, given []phrase) *ring {
	base := func() *ring {
		if r := s.ringOf(first, nil); r != nil {
			return r
		}
		return unfit(first)
	}
	switch {
	case isOneOf(function, "rationals rationalfield realfield complexfield algebraic_closure"):
		return &ring{at: p.from}
	case isOneOf(function, "integers integerring") && first.empty():
		return s.integers(p)
	case isOneOf(function, finiteWords):
		if r := (&ring{at: p.from}); function == "residue_ring" {
			r.setPrime(s.digits(rest))
			return r
		} else if degree, _, _ := rest.cut(","); !isWhole(degree.key()) || degree.key() == "1" {
			r.setPrime(s.digits(first))
			return r
		}
		return unfit(p)
	case isOneOf(function, polynomialWords):
		r := s.polynomialRing(p, base(), rest, given)
		r.torus = r.torus || strings.HasPrefix(function, "laurent")
		return r
	case isOneOf(function, functionWords):
		var names []string
		for _, argument := range rest.entries() {
			names = append(names, s.quotedNames(argument)...)
		}
		if len(given) > 0 {
			names = flattenNames(given)
		}
		return fractions(base().with(p, names))
	case isOneOf(function, fractionWords):
		return fractions(base())
	case function == "tofield":
		return base()
	case isOneOf(function, algebraWords):
		return s.numberField(p, function, first, rest, given)
	case isOneOf(function, unfitWords), function == "quotient" && s.ringOf(first, nil) != nil:
		r := unfit(p)
		r.variables = flattenNames(given)
		return r
	}
	return nil
}

func (s *script) integers(p phrase) *ring {
	return &ring{at: p.from, integers: true, unfit: "its coefficients are the integers, which are no field: write QQ if that is meant"}
}

// with returns the polynomial ring over r.
func (r ring) with(p phrase, variables []string) *ring {
	if r.prime == 0 && r.unfit == "" && r.minimal == nil {
		r.at = p.from
	}
	r.variables, r.coefficients, r.torus = variables, slices.Concat(r.coefficients, r.variables), false
	return &r
}

func fractions(r *ring) *ring {
	field := *r
	field.variables, field.coefficients, field.fractions = nil, slices.Concat(r.coefficients, r.variables), true
	if field.integers {
		field.unfit, field.integers = "", false
	}
	return &field
}

// quotientRing reads ZZ/7, and QQ[a]/(a^2 + 1) as a number field.
func (s *script) quotientRing(p, above, below phrase) *ring {
	base := s.ringOf(above, nil)
	switch {
	case base == nil:
		return nil
	case above.key() == "zz":
		r := &ring{at: p.from}
		r.setPrime(s.digits(below))
		return r
	case len(base.variables) == 1 && len(base.coefficients) == 0 && base.minimal == nil:
		if function, first, _ := s.applied(below); function == "ideal" {
			below = first
		}
		return &ring{at: p.from, prime: base.prime, unfit: base.unfit, generator: base.variables[0], minimal: s.minimal(below, base.variables)}
	}
	return &ring{at: p.from, variables: base.variables, unfit: "a quotient ring cannot be followed: add its relations to the ideal"}
}

func (s *script) minimal(p phrase, variables []string) *listing {
	return &listing{source: s.source, language: s.language, ring: ring{variables: variables}, parts: []span{p.span}, bindings: s.bindings}
}

func (s *script) numberField(p phrase, function string, first, rest phrase, given []phrase) *ring {
	r, names := &ring{at: p.from}, flattenNames(given)
	if name, _, _ := rest.cut(","); len(names) == 0 {
		names = s.quotedNames(name)
	}
	if len(names) != 1 || strings.Contains(rest.String(), "embedding") {
		return unfit(p)
	}
	r.generator = names[0]
	var text string
	switch n, err := strconv.Atoi(s.digits(first)); {
	case strings.HasPrefix(function, "number"):
		r.minimal = s.minimal(first, nil)
		return r
	case err != nil:
		return unfit(p)
	case strings.HasPrefix(function, "quadratic"):
		text = fmt.Sprintf("x^2 - (%d)", n)
	case n < 3 || n > 10*MaxFieldDegree:
		return unfit(p)
	default:
		text = poly.Format(poly.Univariate(cyclotomic(n).Rats(big.NewInt(1))), []string{"x"})
	}
	r.minimal = &listing{source: source(text), parts: []span{{0, len(text)}}}
	return r
}

// cyclotomic divides x^d − 1 by the polynomials of d's proper divisors, for each divisor d of n in turn.
func cyclotomic(n int) intpoly.Poly {
	known := map[int]intpoly.Poly{}
	for d := 1; d <= n; d++ {
		if n%d != 0 {
			continue
		}
		coefficients := make([]int64, d+1)
		coefficients[0], coefficients[d] = -1, 1
		p := intpoly.New(coefficients...)
		for e, q := range known {
			if d%e == 0 {
				p, _ = p.DivExact(q)
			}
		}
		known[d] = p
	}
	return known[n]
}
