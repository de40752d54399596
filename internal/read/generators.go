package read

// The ideals and lists of a script, and the calls that make them.

// generators is a list of polynomials. It refers to the lists that it takes in, so building on one costs nothing.
type generators struct {
	items    []item
	ring     *ring
	shapes   uint8 // the set of its entries' shapes
	ideal    bool
	consumed bool // a command such as Solve was asked about it
	trivial  bool // it is no ideal, and holds only names of variables and numbers
	indexed  int  // Singular: one more than the entries that were given by index, if all were
}

// item is some values with commas between them, or a list.
type item struct {
	span
	list *generators
}

// event is a statement that names a list or asks about one.
type event struct {
	list  *generators
	name  string
	at    int
	aside bool // it only serves another call
	asked bool // something such as its degree was
}

func (g *generators) add(p phrase, m meaning) {
	g.shapes |= 1 << m.shape
	if m.list != nil {
		g.items = append(g.items, item{list: m.list})
	} else {
		g.items = append(g.items, item{span: p.span})
	}
}

// collect adds the entries of p to a list.
func (s *script) collect(list *generators, p phrase) *generators {
	list.trivial = list.trivial || len(list.items) == 0 && !list.ideal
	separators, joinable := ",", false
	if s.language == mathematica {
		separators += "&"
	}
	for entry := range p.split(separators) {
		if key, prime := entry.option(); s.language == maple && key == "characteristic" {
			s.setPrime(list, prime)
			joinable = false
			continue
		}
		s.tk.Poll()
		if s.language == macaulay2 { // ideal"x2-y", in the short notation of its package Classic
			if inside, ok := entry.enclosed(`"`); ok && list.ideal {
				list.items, joinable = append(list.items, item{span: inside.span}), false
				continue
			}
		}
		m := s.meaning(entry)
		list.trivial = list.trivial && (m.list != nil && m.list.trivial || m.shape == aPolynomial && (s.isVariable(entry) || s.isConstant(entry)))
		if joinable && m.shape == aPolynomial {
			list.items[len(list.items)-1].to = entry.to
		} else {
			list.add(entry, m)
		}
		joinable = m.shape == aPolynomial
	}
	return list
}

func (s *script) isVariable(p phrase) bool {
	stem, _ := p.word()
	own, stems := s.lookup(p), s.lookup(stem)
	return p.name() != "" && (own == nil || own.variable) && (stems == nil || stems.variable)
}

// results are the shapes of what the parser computes, where those are fixed and no polynomial.
var results = [...]shape{
	minors: anIdeal, pfaffians: anIdeal, gradient: anIdeal, maximalIdeal: anIdeal, cyclic: anIdeal, katsura: anIdeal,
	grassmannian: anIdeal, projectiveGrassmannian: anIdeal, ringVariables: aList,
	minorsInRows: aMatrix, jacobian: aMatrix, jacobianByColumns: aMatrix, matrixOf: aMatrix, generic: aMatrix, genericByColumns: aMatrix,
	symmetric: aMatrix, skew: aMatrix, identity: aMatrix, transpose: aMatrix,
}

func (s *script) called(c *call) meaning {
	switch c.does {
	case idealOf, listOf:
		return s.collected(c)
	case rewrites, asks:
		return s.question(c)
	case keeps:
		return s.kept(c)
	case valuates:
		s.valuate(c)
		return report
	case reports, computes:
		return s.reported(c)
	}
	var first meaning
	for i, argument := range c.all("value") {
		if m := s.meaning(argument); i == 0 {
			first = m
		}
	}
	return s.built(c, first)
}

// built returns the meaning of a call that the parser computes, from that of its first value.
func (s *script) built(c *call, first meaning) meaning {
	result := results[c.does]
	switch c.does {
	case same:
		if first.shape == aMatrix || first.shape == aReport || first.list != nil {
			return first
		}
	case jacob, derivative:
		switch byMany := c.does == jacob || c.l.source[c.all("value")[1].from] == '{'; {
		case !byMany:
			result = first.shape
		case first.shape == aPolynomial:
			result = anIdeal
		default:
			result = aMatrix
		}
	case projectiveGrassmannian, grassmannian:
		s.enterGrassmannian(c)
	}
	m := s.computed(c.phrase, result)
	if m.list != nil {
		m.list.trivial = c.does == ringVariables
		m.list.ideal = m.list.ideal && c.name.key() != "gradient"
		for _, given := range c.all("ring") {
			if b := s.lookup(given); b != nil {
				m.list.ring = b.ring
			}
		}
	}
	return m
}

// enterGrassmannian makes the ring of the Plücker coordinates, unless the call names one.
func (s *script) enterGrassmannian(c *call) {
	if c.has("ring") {
		return
	}
	if c.variableCount(0) > MaxVariables {
		s.failLimit(c.from, "the names of %s(…) pass the limit of %d variables", c.name, MaxVariables)
	}
	field := &ring{at: c.from}
	for _, given := range c.all("field") {
		if field = s.ringOf(given, nil); field == nil {
			field = unfit(given)
		}
	}
	if c.does == projectiveGrassmannian && !c.has("field") {
		s.note(c.from, "this Grassmannian is defined over the integers, and is read over the rationals")
	}
	s.enter(field.with(c.phrase, c.newNames(0)), c.from)
}

func (s *script) collected(c *call) meaning {
	list := &generators{ring: s.current, ideal: c.does == idealOf}
	for _, given := range c.all("ring") {
		if b := s.lookup(given); b != nil {
			list.ring = b.ring
		} else {
			given.fail("%s is no polynomial ring", given.quoted())
		}
	}
	if first := c.arguments; c.does == idealOf && len(first) > 0 && first[0].from == c.from && first[0].meaning != "ring" {
		first[0].fail("%s is no ring that can be followed", first[0].quoted())
	}
	for _, a := range c.arguments {
		if a.meaning != "ring" {
			s.collect(list, a.phrase)
		}
	}
	// The generators of an ideal stand for it.
	if len(list.items) == 1 && list.items[0].list != nil && c.does == listOf {
		return meaning{aList, list.items[0].list}
	}
	if list.ideal {
		return meaning{anIdeal, list}
	}
	return meaning{aList, list}
}

func (s *script) kept(c *call) meaning {
	m := s.meaning(c.arguments[0].phrase)
	if m.shape == aMatrix {
		return report
	}
	return m
}
