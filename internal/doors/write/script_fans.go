package write

// A complex as the targets' own objects: a fan of Singular's gfanlib, and a TropicalCycle of Macaulay2's package
// Tropical. They come last, so that the lists are defined even where those are not installed.

import (
	"fmt"
	"math/big"
	"strings"
)

// maxScriptCones bounds a fan that a script builds, since both targets compare all pairs of its cones.
const maxScriptCones = 2000

// fan builds a fan in the answer's convention, or the cone over a complex.
func (s *script) fan(w weightedFan) {
	switch {
	case len(w.cones) == 0 || w.abridged != nil:
		return
	case len(w.cones) > maxScriptCones:
		s.comment(fmt.Sprintf("No fan is built, since it would have more than %d maximal cones.", maxScriptCones))
		return
	case w.isCone:
		s.comment("The fan is the cone over the complex. Its first coordinate is that of the valuation.")
	}
	if s.target == singular {
		s.singularFan(w)
	} else {
		s.macaulay2Fan(w)
	}
}

func (s *script) singularFan(w weightedFan) {
	s.line(`LIB "gfanlib.so";`)
	s.line("fan tropical_fan = emptyFan(%d);", w.ambient)
	s.line("cone tropical_cone;")
	// A matrix needs a row, and a row of zeros generates nothing.
	matrix := func(name string, rows [][]*big.Int) {
		entries := []string{"0"}
		for i, row := range rows {
			entries = append(entries[:i], strings.Join(texts(row), ", "))
		}
		s.line("bigintmat %s[%d][%d] = %s;", name, len(entries), w.ambient, strings.Join(entries, ",  "))
	}
	matrix("tropical_lines", w.lineality)
	for i, cone := range w.cones {
		rays := make([][]*big.Int, len(cone))
		for k, r := range cone {
			rays[k] = w.rays[r]
		}
		matrix("tropical_rays", rays)
		s.text("tropical_cone = coneViaPoints(tropical_rays, tropical_lines); kill tropical_rays; ")
		if w.multiplicities != nil {
			s.text(fmt.Sprintf("setMultiplicity(tropical_cone, %v); ", w.multiplicities[i]))
		}
		s.line("insertCone(tropical_fan, tropical_cone, 0);")
	}
	s.line("kill tropical_cone, tropical_lines;")
}

func (s *script) macaulay2Fan(w weightedFan) {
	columns := func(rows [][]*big.Int) string {
		if len(rows) == 0 {
			return fmt.Sprintf("map(ZZ^%d, ZZ^0, 0)", w.ambient)
		}
		entries := make([]string, len(rows))
		for i, row := range rows {
			entries[i] = s.listOf(texts(row))
		}
		return "transpose matrix " + s.listOf(entries)
	}
	cones := make([]string, len(w.cones))
	for i, cone := range w.cones {
		cones[i] = s.listOf(texts(cone))
	}
	s.line(`needsPackage "Tropical";`)
	s.assign("", "tropicalFan", "fan(", []string{columns(w.rays), columns(w.lineality), s.listOf(cones)}, ")")
	if w.multiplicities != nil {
		// The fan may renumber the rays, and keeps the order of the cones.
		s.line("weightedFan = tropicalCycle(tropicalFan, %s);", s.listOf(texts(w.multiplicities)))
	}
}
