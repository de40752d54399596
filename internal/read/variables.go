package read

// How Macaulay2, Sage and OSCAR list a ring's variables.

import (
	"slices"
	"strconv"
	"strings"
)

// indexed returns the stem with every tuple of indices in the ranges, the last index running fastest.
func indexed(p phrase, stem, separator string, ranges [][2]int) []string {
	names := []string{stem}
	for i, r := range ranges {
		if len(names)*(1+max(r[1]-r[0], r[0]-r[1])) > MaxVariables {
			p.fail("the names pass the limit of %d variables", MaxVariables)
		}
		var longer []string
		for _, name := range names {
			if i > 0 {
				name += separator
			}
			for k := r[0]; ; k += min(1, max(-1, r[1]-k)) {
				longer = append(longer, name+strconv.Itoa(k))
				if k == r[1] {
					break
				}
			}
		}
		names = longer
	}
	return names
}

// flattenNames reads the names in x, (y, z).
func flattenNames(entries []phrase) (names []string) {
	for _, entry := range entries {
		inside, _ := entry.enclosed("(")
		names = append(names, inside.names()...)
	}
	return names
}

// quotedNames reads 'x, y', :x and lists of those. It returns nil for anything else.
func (s *script) quotedNames(p phrase) (names []string) {
	if word, rest := p.word(); isOneOf(word.key(), "names name") && strings.HasPrefix(rest.String(), "=") {
		p = rest.after(rest.from + 1)
	}
	p, _ = p.enclosed("([")
	for _, entry := range p.entries() {
		text, symbol := strings.CutPrefix(Plain(entry.String()), ":")
		if _, quoted := entry.enclosed(`"'`); quoted {
			text = text[1 : len(text)-1]
		} else if !symbol {
			return nil
		}
		words := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' })
		if canonicalName(text, native) != "" {
			words = []string{text}
		}
		for _, word := range words {
			if names = append(names, canonicalName(word, native)); names[len(names)-1] == "" {
				entry.fail("%s is no list of names", entry.quoted())
			}
		}
	}
	return names
}

func (s *script) polynomialRing(p phrase, base *ring, arguments phrase, given []phrase) *ring {
	r := base.with(p, nil)
	switch s.language {
	case oscar:
		r.variables = s.oscarVariables(p, arguments, given)
	case sage:
		r.variables = s.sageVariables(arguments, given)
	case magma:
		r.variables = s.magmaVariables(arguments, given)
	default:
		s.macaulay2Variables(r, arguments)
	}
	if len(r.variables) == 0 {
		p.fail("this ring's variables cannot be followed: list them")
	}
	return r
}

// magmaVariables reads the count, and the names in <x, y> or <[x]>. Without names they are x_1 to x_n.
func (s *script) magmaVariables(arguments phrase, given []phrase) []string {
	count, stem := 1, "x"
	if first, _, _ := arguments.cut(","); !first.empty() {
		if weights, listed := first.enclosed("["); listed {
			count = len(weights.entries())
		} else {
			count = s.integer(first)
		}
	}
	if len(given) > 0 {
		inside, sequence := given[0].enclosed("[")
		if !sequence && len(given) != count {
			given[0].fail("the ring has %d variables, and these are %d names", count, len(given))
		} else if !sequence {
			return flattenNames(given)
		}
		stem = inside.mustName()
	}
	if count == 0 {
		return nil
	}
	return indexed(arguments, stem+"_", "_", [][2]int{{1, count}})
}

func (s *script) sageVariables(arguments phrase, given []phrase) (names []string) {
	if len(given) > 0 {
		return flattenNames(given)
	}
	count := 0
	for _, argument := range arguments.entries() {
		word, rest := argument.word()
		switch listed := s.quotedNames(argument); {
		case listed != nil && (len(names) == 0 || s.source[arguments.to] == ']' || count == 0 && !isOneOf(strings.Join(listed, ""), "lex deglex degrevlex")):
			names = append(names, listed...)
		case isWhole(s.digits(argument)):
			count = s.integer(argument)
		case word.key() == "n" && strings.HasPrefix(rest.String(), "="):
			count = s.integer(rest.after(rest.from + 1))
		case argument.name() != "":
			names = append(names, argument.name())
		case word.key() == "var_array":
			return nil
		}
	}
	switch {
	case len(names) != 1 || count < 2:
		return names
	case len(names[0]) == count && !strings.ContainsAny(names[0], "0123456789_"): // 'xyz'
		return strings.Split(names[0], "")
	}
	return indexed(arguments, names[0], "", [][2]int{{0, count - 1}})
}

// oscarVariables returns the names that polynomials are written in: those on the left, where there are any.
func (s *script) oscarVariables(p, arguments phrase, given []phrase) []string {
	type group struct {
		names  []string
		single bool     // a bare symbol
		ranges [][2]int // of :x => 1:3
	}
	var groups []group
	arguments, _, _ = arguments.cut(";")
	macro := strings.HasPrefix(p.String(), "@")
	for _, argument := range arguments.entries() {
		symbol, axes, pair := argument.cut("=")
		switch last := len(groups) - 1; {
		case pair && strings.HasPrefix(axes.String(), ">"):
			g := group{ranges: s.juliaRanges(axes.after(axes.from + 1).unwrapped())}
			stem := strings.Trim(symbol.String(), `:"'`)
			g.names = columnMajor(argument, stem+"_", "_", g.ranges)
			if macro || strings.HasSuffix(stem, "#") {
				g.names = columnMajor(argument, strings.TrimSuffix(stem, "#"), "", g.ranges)
			}
			groups = append(groups, g)
		case pair:
		case isWhole(s.digits(argument)):
			ranges := [][2]int{{1, s.integer(argument)}}
			groups = append(groups, group{names: indexed(argument, "x", "", ranges), ranges: ranges})
		case last == 0 && groups[0].ranges != nil && len(s.quotedNames(argument)) == 1 && s.source[argument.from] != '[':
			groups[0].names = indexed(argument, s.quotedNames(argument)[0], "", groups[0].ranges)
		case s.quotedNames(argument) == nil:
			return nil
		default:
			groups = append(groups, group{names: s.quotedNames(argument), single: s.source[argument.from] != '['})
		}
	}
	var names []string
	for _, g := range groups {
		names = append(names, g.names...)
	}
	if len(given) == 0 || slices.ContainsFunc(given, func(p phrase) bool { return p.String() == "_" }) {
		return names
	}
	if len(given) != len(groups) { // R, (x, y) = QQ[:x, :y]
		groups = []group{{names: names}}
	}
	if len(given) != len(groups) {
		return flattenNames(given)
	}
	names = nil
	for i, g := range groups {
		switch inside, tuple := given[i].enclosed("("); {
		case tuple && len(inside.entries()) != len(g.names):
			given[i].fail("the ring has %d variables here, and these are %d names", len(g.names), len(inside.entries()))
		case tuple || g.single:
			names = append(names, inside.names()...)
		case g.ranges != nil:
			names = append(names, s.declareArray(given[i], g.ranges)...)
		default:
			names = append(names, s.declareArray(given[i], [][2]int{{1, len(g.names)}})...)
		}
	}
	return names
}

// columnMajor is indexed with the first index running fastest.
func columnMajor(p phrase, stem, separator string, ranges [][2]int) []string {
	ranges = slices.Clone(ranges)
	slices.Reverse(ranges)
	names := indexed(p, "", " ", ranges)
	for i, name := range names {
		indices := strings.Fields(name)
		slices.Reverse(indices)
		names[i] = stem + strings.Join(indices, separator)
	}
	return names
}

func (s *script) macaulay2Variables(r *ring, arguments phrase) {
	arguments, _ = arguments.enclosed("{(")
	for _, argument := range arguments.entries() {
		if word, rest := argument.word(); word.key() == "symbol" && !rest.empty() {
			argument = rest
		}
		if option, value, found := argument.cut("="); found {
			if option.key() == "inverses" {
				r.torus = value.key() == ">true"
			} else if !isOneOf(option.key(), "monomialorder monomialsize degrees degreerank weights heft join global") {
				r.at, r.unfit = option.from, "the option "+option.quoted()+" cannot be followed"
			}
		} else if low, high, found := argument.cut("."); found {
			r.variables = append(r.variables, s.macaulay2Range(argument, low, high.after(high.from+1))...)
		} else {
			r.variables = append(r.variables, argument.mustName())
		}
		if len(r.variables) > MaxVariables {
			argument.fail("the names pass the limit of %d variables", MaxVariables)
		}
	}
}

// macaulay2Range reads a..d, x1..x3, x_1..x_n and x_(1,1)..x_(2,3).
func (s *script) macaulay2Range(p, low, high phrase) (names []string) {
	a, b := low.String(), high.String()
	if len(a) == 1 && len(b) == 1 && isLetter(a[0]) && isLetter(b[0]) && a[0]&0x20 == b[0]&0x20 {
		for c := a[0]; c <= b[0]; c++ {
			names = append(names, string(rune(c)))
		}
		return names
	}
	stem, _, subscripted := strings.Cut(a, "_")
	stem += "_"
	if !subscripted {
		stem = strings.TrimRight(a, "0123456789")
	}
	if !strings.HasPrefix(b, stem) || canonicalName(stem, native) == "" {
		p.fail("the range %s cannot be followed", p.quoted())
	}
	lows, _ := low.after(low.from + len(stem)).enclosed("({")
	highs, _ := high.after(high.from + len(stem)).enclosed("({")
	from, to := lows.entries(), highs.entries()
	if len(from) != len(to) || len(from) == 0 {
		p.fail("the range %s cannot be followed", p.quoted())
	}
	ranges := make([][2]int, len(from))
	for i := range from {
		if ranges[i] = [2]int{s.integer(from[i]), s.integer(to[i])}; ranges[i][0] > ranges[i][1] {
			return nil
		}
	}
	return indexed(p, stem, "_", ranges)
}
