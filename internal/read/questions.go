package read

// The calls that ask about the system, and the arguments that say which question is meant.

import (
	"slices"
	"strings"
)

// question marks a call's first argument as the system.
func (s *script) question(c *call) meaning {
	list := &generators{ring: s.current, ideal: true, consumed: true}
	var unknowns []string
	for _, a := range c.arguments {
		switch a.meaning {
		case "system", "more":
			s.include(list, a)
		case "unknowns":
			unknowns = append(unknowns, s.variableList(a.phrase)...)
		case "parameters":
			s.headers.Params = s.variableList(a.phrase)
		case "eliminated":
			a.fail("%s eliminates these, which cannot be followed: use --eliminate", c.name)
		case "prime":
			s.setPrime(list, a.phrase)
		case "anything":
			s.inspect(a.phrase)
		default:
			s.setting(c, a)
		}
	}
	if s.language == oscar && strings.HasPrefix(c.name.key(), "tropical") && !c.has("valuation") {
		s.valuation.set("valuation", trivialValuation, c.phrase)
	}
	if unknowns != nil && (s.language != sage || !list.ring.closed()) {
		r := *list.ring
		r.variables, r.open, r.fractions = unknowns, true, s.language == maple || c.does == asks
		if r.prime == 0 {
			r.at = c.all("unknowns")[0].from
		}
		list.ring = &r
	}
	if c.does == rewrites {
		return meaning{anIdeal, list}
	}
	s.events = append(s.events, event{list: list, at: c.from})
	return report
}

func (s *script) include(list *generators, a argument) {
	switch m := s.meaning(a.phrase); {
	case a.meaning == "more" && m.shape == aReport && s.isHilbertSeries(a.phrase):
	case m.shape == aMatrix && s.language != mathematica:
		a.fail("%s is a matrix, and no ideal: write the ideal of its entries or of its minors", a.quoted())
	default:
		list.add(a.phrase, m)
		if m.list != nil && a.meaning == "system" {
			list.ring = m.list.ring
		}
	}
}

// isHilbertSeries reports whether the second argument of Singular's std only speeds it up.
func (s *script) isHilbertSeries(p phrase) bool {
	function, _, _ := s.applied(s.resolved(p))
	return function == "hilb"
}

func (s *script) setPrime(list *generators, p phrase) {
	r := *list.ring
	r.at, r.asked = p.from, true
	r.setPrime(s.digits(p))
	list.ring = &r
}

// setting takes the arguments that --valuation, --convention, --center and --order override.
func (s *script) setting(c *call, a argument) {
	switch a.meaning {
	case "uniformizer":
		s.setUniformizer(a.phrase)
	case "convention":
		s.convention.set("convention", a.key(), a.phrase)
	case "valuation":
		s.meaning(a.phrase)
		if function, _, _ := s.applied(s.resolved(a.phrase)); function != "tropical_semiring_map" {
			a.fail("%s is no valuation that can be followed", a.quoted())
		}
	case "center":
		base, point, _ := a.cut("=")
		s.headers.Base = []string{base.mustName()}
		s.center.set("centre", s.centerOf(point), a.phrase)
	case "branch":
		s.headers.Unknowns = []string{a.name()}
	case "order":
		if order := s.digits(a.phrase); c.has("center") && order != "0" {
			s.order.set("order", order, a.phrase)
		}
	}
}

// centerOf returns a centre as --center takes it.
func (s *script) centerOf(p phrase) string {
	if p.empty() {
		return "0"
	}
	if n, whole := s.wholeNumber(p); whole {
		return n.String()
	}
	for word := range p.words() {
		if !isOneOf(word.String(), "infinity I sqrt") || s.lookup(word) != nil {
			p.fail("the centre %s cannot be followed: write the number out", p.quoted())
		}
	}
	return p.compact()
}

// valuate reads OSCAR's tropical_semiring_map.
func (s *script) valuate(c *call) {
	if !c.has("uniformizer") {
		s.valuation.set("valuation", trivialValuation, c.phrase)
	}
	if !c.has("convention") {
		s.convention.set("convention", "min", c.phrase)
	}
	for _, a := range c.arguments {
		s.setting(c, a)
	}
}

func (s *script) setUniformizer(p phrase) {
	if b := s.lookup(p); b != nil && b.variable {
		s.valuation.set("valuation", p.name(), p)
		return
	}
	p = s.resolved(p)
	if function, first, rest := s.applied(p); isOneOf(function, "number zz qq") && rest.empty() {
		p = first
	}
	s.setValuation(s.digits(p), p)
}

// variableList reads x, {x, y}, a name for such a list, and tdeg(x, y).
func (s *script) variableList(p phrase) (names []string) {
	if function, _, _ := s.applied(p); isOneOf(function, "plex tdeg grlex") {
		_, _, p = p.lastGroup()
	}
	parts := []span{p.span}
	if list := s.meaning(p).list; list != nil {
		parts = list.flatten(map[*generators]bool{}, nil)
	}
	for _, part := range parts {
		inside, _ := s.phrase(part).enclosed("[")
		for entry := range inside.split(",;") {
			if found, ok := s.arrays[entry.name()]; ok {
				names = append(names, found.names...)
			} else if s.isVariable(entry) {
				names = append(names, entry.name())
			} else {
				entry.fail("%s is no unknown that can be followed: list the names", entry.quoted())
			}
			if len(names) > MaxVariables {
				s.failLimit(entry.from, "the names pass the limit of %d variables", MaxVariables)
			}
		}
	}
	return slices.Clip(names)
}
