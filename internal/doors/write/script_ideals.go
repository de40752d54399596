package write

import (
	"math/big"
	"slices"
	"strings"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/read"
)

// wholeWeights scales the weights of --ordering to integers, and reports whether the targets can hold them.
func wholeWeights(list string) (weights string, small bool) {
	var rationals []*big.Rat
	for text := range strings.SplitSeq(list, ",") {
		rationals = append(rationals, read.Rational("--ordering", text))
	}
	whole, _ := modular.CommonDenominator(rationals)
	return strings.Join(texts(whole), ", "), !slices.ContainsFunc(whole, func(w *big.Int) bool { return w.BitLen() > 15 })
}

func (s *script) groebner(a *tropos.GroebnerAnswer) {
	s.begin(a.Answer)
	if !a.Complete {
		return
	}
	r := s.ringOf(a.Unknowns, a.Basis...)
	r.prime, r.ordering = a.Prime, a.Ordering
	ordered := true
	if list, weighted := strings.CutPrefix(a.Ordering, "weights:"); weighted {
		if _, ordered = wholeWeights(list); !ordered {
			s.comment("The weights are too large for a ring here, so this one has degrevlex.")
		}
	}
	s.declare(r)
	name := s.fresh("G")
	s.ideal(name, r, a.Basis)
	if s.target == singular && ordered {
		s.line(`attrib(%s, "isSB", 1);`, name)
	}
}

func (s *script) initial(a *tropos.InitialAnswer) {
	s.begin(a.Answer)
	if a.Complete {
		r := s.ringOf(a.Unknowns, a.Generators...)
		r.prime = max(a.Prime, a.Valuation) // of the residue field
		s.declare(r)
		s.ideal("initial ideal", r, a.Generators)
	}
}

func (s *script) variety(a *tropos.VarietyAnswer) {
	s.begin(a.Answer)
	r := s.varietyRing(a)
	s.declare(r)
	s.integer("variety dimension", a.Dimension)
	vectors(s, "variety lineality", a.Lineality)
	vectors(s, "variety vertices", a.Vertices)
	vectors(s, "variety rays", a.Rays)
	first := map[target]int{singular: 1, macaulay2: 0}[s.target]
	places := func(indices []int) string {
		shifted := make([]int, len(indices))
		for i, index := range indices {
			shifted[i] = index + first
		}
		return s.listOf(texts(shifted))
	}
	var cells []string
	for _, c := range a.Cells {
		entries := []string{places(c.Vertices), places(c.Rays)}
		if isWeighted(a) {
			entries = append(entries, c.Multiplicity.String())
		}
		cells = append(cells, s.listOf(entries))
	}
	s.comment("Each maximal cell has the places of its vertices" + pick(isWeighted(a), ", those of its rays, and its multiplicity.", " and those of its rays."))
	s.assignList(pick(a.Listed == "", "variety cells", "variety representatives"), cells)
	if a.Listed != "" {
		s.orbits(a, places)
	}
	s.varietyMore(a, r, places)
}
