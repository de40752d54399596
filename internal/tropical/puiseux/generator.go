package puiseux

// The coefficients that a branch shows generate its field, and one of them, or a short sum, makes a generator with
// small numbers.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/run/task"
)

// maxCandidates bounds the coefficients that compete to be the generator.
const maxCandidates = 6

// reduction is a branch's coefficients modulo one prime.
type reduction struct {
	*modular.Tower
	coefficients func(unknown, from, to int) [][]uint64
}

// shown is the coefficients that a branch shows, known through their residues.
type shown struct {
	tk     *task.Task
	counts []int // of each unknown's terms
	first  *reduction
	// at returns a reduction that has at least the given counts, or nil if the prime is unlucky.
	at func(f *modular.Field, counts []int) *reduction
	// fixed is the degree of the ground field. If it is not 1, the last unknown is that field's generator θ, and a
	// polynomial over it lists the coefficients of 1, θ, θ², … for each power in turn.
	fixed int
}

// exact returns the minimal polynomial of a generator over the ground field, nil if there is need of none, and for
// each term of each unknown its coefficient as a polynomial in that generator.
func (s shown) exact() (minimal intpoly.Poly, coefficients [][][]*big.Rat) {
	degree, g := s.first.Size, generator{minimal: intpoly.New(append(make([]int64, s.fixed), 1)...)}
	if degree > s.fixed {
		if g = s.chooseGenerator(); g.minimal.Degree() != degree {
			panic("the terms shown do not generate their field")
		}
		minimal = g.minimal
	}
	for _, count := range s.counts {
		s.tk.Reserve(termBytes * float64(count) * float64(degree))
	}
	lists := s.reconstruct(s.counts, func(v *reduction) [][]uint64 {
		residue, basis := s.powers(v, g.summands...)
		if f := v.Base.Field; !slices.Equal(residue, f.Monic(g.minimal.Residue(f))) {
			return nil
		}
		lists := make([][]uint64, len(s.counts))
		for j, count := range s.counts {
			lists[j] = make([]uint64, 0, count*degree)
			for _, coefficient := range v.coefficients(j, 0, count) {
				if degree > 1 {
					coefficient, _ = basis.Coordinates(coefficient)
				}
				lists[j] = append(lists[j], coefficient...)
			}
		}
		return lists
	})
	for _, list := range lists {
		coefficients = append(coefficients, slices.Collect(slices.Chunk(list, degree)))
	}
	return minimal, coefficients
}

func (s shown) reconstruct(counts []int, read func(*reduction) [][]uint64) [][]*big.Rat {
	return modular.MustReconstruct(modular.FourierPrimes(s.tk), func(f *modular.Field) [][]uint64 {
		if v := s.at(f, counts); v != nil {
			return read(v)
		}
		return nil
	})
}

// summand is scale·c + shift, where c is the coefficient of one term of one unknown.
type summand struct {
	unknown, term int
	scale, shift  *big.Rat
}

func (s summand) times(scale *big.Rat) summand {
	return summand{s.unknown, s.term, new(big.Rat).Mul(s.scale, scale), new(big.Rat).Mul(s.shift, scale)}
}

// generator is a sum of coefficients, with its minimal polynomial.
type generator struct {
	summands []summand
	minimal  intpoly.Poly
}

func (v *reduction) sum(summands []summand) []uint64 {
	f, sum := v.Base.Field, v.Embed(nil)
	for _, s := range summands {
		scale, _ := f.Rat(s.scale)
		shift, _ := f.Rat(s.shift)
		f.AddScaled(sum, v.coefficients(s.unknown, s.term, s.term+1)[0], scale)
		sum[0] = f.Add(sum[0], shift)
	}
	return sum
}

// powers returns the minimal polynomial of a sum over the ground field, and the span of its powers over that.
func (s shown) powers(v *reduction, summands ...summand) (minimal []uint64, span *modular.Span) {
	if s.fixed == 1 {
		return v.Powers(v.sum(summands))
	}
	f, x, theta := v.Base.Field, v.sum(summands), v.coefficients(len(s.counts)-1, 0, 1)[0]
	span = f.NewSpan()
	for power := v.Embed([]uint64{1}); ; power = v.Times(power, x) {
		for i, element := 0, power; i < s.fixed; i, element = i+1, v.Times(element, theta) {
			if relation, independent := span.Add(element); !independent {
				return append(f.Scaled(relation, f.P-1), 1), span
			}
		}
	}
}

func (s shown) field(summands ...summand) *modular.Span {
	_, span := s.powers(s.first, summands...)
	return span
}

func (s shown) holds(span *modular.Span, summands ...summand) bool {
	_, held := span.Coordinates(s.first.sum(summands))
	return held
}

func (s shown) chooseGenerator() generator {
	terms := s.terms()
	var singles [][]summand
	for _, t := range terms[:min(len(terms), len(s.counts))] {
		if len(singles) < maxCandidates && s.field(t).Rank() == s.first.Size {
			singles = append(singles, []summand{t})
		}
	}
	if singles != nil {
		return slices.MinFunc(s.tidy(singles), func(a, b generator) int { return numberfield.Cost(a.minimal) - numberfield.Cost(b.minimal) })
	}
	// The coefficients are made small one by one before they are added.
	var parts []summand
	for _, g := range s.tidy(slices.Collect(slices.Chunk(s.generate(terms), 1))) {
		parts = append(parts, g.summands...)
	}
	return s.tidy([][]summand{s.generate(parts)})[0]
}

// terms returns each series' first term, then each one's second, and so on.
func (s shown) terms() (terms []summand) {
	one, zero := big.NewRat(1, 1), new(big.Rat)
	for row := range slices.Max(s.counts) {
		for j, count := range s.counts {
			if row < count {
				terms = append(terms, summand{j, row, one, zero})
			}
		}
	}
	return terms
}

// generate returns small multiples of the first terms that are needed for their sum to generate all.
func (s shown) generate(terms []summand) []summand {
	var sum []summand
	span := s.field()
	for _, t := range terms {
		if s.holds(span, t) {
			continue
		}
		alone := s.field(t)
		if kept := slices.DeleteFunc(slices.Clone(sum), func(u summand) bool { return s.holds(alone, u) }); len(kept) < len(sum) {
			sum = s.generate(kept)
		}
		for i := 1; ; i++ {
			longer := append(slices.Clip(sum), t.times(big.NewRat(numberfield.SmallInteger(i), 1)))
			span = s.field(longer...)
			if !slices.ContainsFunc(longer, func(u summand) bool { return !s.holds(span, u) }) {
				sum = longer
				break
			}
		}
		if span.Rank() == s.first.Size {
			break
		}
	}
	return sum
}

// tidy finds the minimal polynomial of each sum, and scales and shifts the sum to make that small.
func (s shown) tidy(sums [][]summand) []generator {
	early, degrees := make([]int, len(s.counts)), make([]int, len(sums))
	early[len(early)-1] = min(1, s.fixed-1)
	for i, summands := range sums {
		for _, t := range summands {
			early[t.unknown] = max(early[t.unknown], t.term+1)
		}
		degrees[i] = s.field(summands...).Rank()
	}
	minimals := s.reconstruct(early, func(v *reduction) (lists [][]uint64) {
		for i, summands := range sums {
			minimal, span := s.powers(v, summands...)
			if span.Rank() != degrees[i] {
				return nil
			}
			lists = append(lists, minimal)
		}
		return lists
	})
	generators := make([]generator, len(sums))
	for i, summands := range sums {
		tidied := numberfield.TidyOver(intpoly.FromRats(minimals[i]), s.fixed)
		generators[i].minimal = tidied.Minimal
		for _, t := range summands {
			generators[i].summands = append(generators[i].summands, t.times(tidied.Scale))
		}
		generators[i].summands[0].shift.Add(generators[i].summands[0].shift, tidied.Shift)
	}
	return generators
}
