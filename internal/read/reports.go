package read

// The calls that only report on a value. What they are asked about may still be the system.

import "strings"

const (
	// idealQuestions are about an ideal's solutions, and polynomialQuestions about a polynomial's.
	idealQuestions      = "dim dimension codim degree vdim mult vector_space_dimension quotientdimension"
	polynomialQuestions = "factor factorize factors factorization factorisation factorlist roots milnor tjurina genus hnexpansion newtonpoly singularities"
	// leadingWords give another ideal than their argument.
	leadingWords = "lead leadterm leading_ideal reduce nf jet subst subs substitute"
)

func (s *script) reported(c *call) meaning {
	for i, a := range c.arguments {
		before := len(s.events)
		m := s.inspect(a.phrase)
		for k := before; k < len(s.events); k++ {
			s.events[k].aside = i > 0 || c.does == computes
		}
		switch function := c.name.key(); {
		case i > 0 || m.list != nil:
		case isOneOf(function, idealQuestions) && s.isUnfollowed(a.phrase):
			a.fail("%s cannot be followed, and may be the ideal that is meant: write its generators out", a.quoted())
		case isOneOf(function, polynomialQuestions) && m.shape == aPolynomial && s.lookup(a.phrase) == nil && !s.isConstant(a.phrase):
			s.loose = append(s.loose, a.span)
		}
	}
	if c.does == computes {
		return meaning{}
	}
	return report
}

// resolved returns the value of a name, if that is short, and otherwise the phrase itself.
func (s *script) resolved(p phrase) phrase {
	if b := s.lookup(p); b != nil && b.value != (span{}) && b.value.to-b.value.from < maxKey {
		return s.phrase(b.value)
	}
	return p
}

// isUnfollowed reports whether a value is an entry of an answer, or what is left of an ideal.
func (s *script) isUnfollowed(p phrase) bool {
	p = s.resolved(p)
	function, _, _ := s.applied(p)
	stem, _ := p.word()
	if cut := strings.IndexByte(stem.String(), '_'); cut > 0 && s.language == macaulay2 {
		stem = stem.before(stem.from + cut)
	}
	if b := s.lookup(stem); b != nil && b.shape == aReport && b.ring == nil && stem.to < p.to {
		return true
	}
	head, opener, _ := p.lastGroup()
	return isOneOf(function, leadingWords) || p.seek("#") < p.to || opener == '[' && strings.HasSuffix(head.String(), ")")
}

// inspect follows an argument of a call that reports on it. An ideal without a name has a claim to be the system.
func (s *script) inspect(p phrase) meaning {
	if key, value := p.option(); key != "" && s.language != maple {
		p = value
	}
	m := s.meaning(p)
	if m.list != nil && m.list.ideal && s.lookup(p) == nil && !s.isAlias(p) {
		s.events = append(s.events, event{list: m.list, at: p.from, asked: true})
	}
	return m
}

// isAlias reports whether a phrase is gens I or the like, for an ideal that has a name.
func (s *script) isAlias(p phrase) bool {
	function, first, rest := s.applied(p)
	return isOneOf(function, "gens generators") && rest.empty() && s.lookup(first) != nil
}
