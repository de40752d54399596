package curve

// The choice of free unknowns, and the order of the equations that are left, change the degrees on the way to the
// curve severalfold, and the time by their cube. Schemes are drawn at random and ranked by estimated degrees; where the
// work will be long, the best are ranked again by their true degrees on a line.

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
)

const (
	// maxStepDegree bounds an unknown's degree in the free ones, which keeps valuations below half the prime.
	maxStepDegree = 1e5
	// These bound the schemes that are drawn, without and with several equations to spare; measured; and kept.
	maxDraws, fewDraws = 2000, 8
	maxMeasured        = 200
	maxSchemes         = 3
)

// scheme is a way to the curve: which unknowns are free, how the others follow, and which equations then cut.
type scheme struct {
	free  []int
	moves []*move
	rest  []int   // the equations that no move uses, by ascending degree
	cost  float64 // the product of the degrees of as many as cut out a curve
}

// rank sorts the equations that are left, and sets the cost.
func (p *scheme) rank(degree func(equation int) float64) {
	degrees := map[int]float64{}
	for _, i := range p.rest {
		degrees[i] = degree(i)
	}
	slices.SortStableFunc(p.rest, func(i, j int) int { return cmp.Compare(degrees[i], degrees[j]) })
	p.cost = 1
	for _, i := range p.rest[:min(len(p.rest), max(0, len(p.free)-1))] {
		p.cost *= max(1, degrees[i])
	}
}

type drafter struct {
	system
	ranges  [][]spread
	moves   []*move
	choices *rand.Rand
}

// draw makes one scheme. It takes the cheapest move while there is one; otherwise it frees the next of the given
// unknowns, and after those one that a move is short of.
func (p *drafter) draw(first []int) scheme {
	var out scheme
	degrees, used := slices.Repeat([]float64{math.Inf(1)}, p.unknowns), make([]bool, len(p.ranges))
	known := func(v int) bool { return !math.IsInf(degrees[v], 1) }
	open := slices.Clone(p.moves)
	for found := 0; found < p.unknowns; {
		p.tk.Poll()
		open = slices.DeleteFunc(open, func(m *move) bool { return known(m.steps[0].unknown) || known(m.steps[len(m.steps)-1].unknown) })
		var best *move
		least := float64(maxStepDegree)
		for _, m := range open {
			if degree := degreeOf(m.needs, degrees); degree < least {
				best, least = m, degree
			}
		}
		if best == nil {
			if first = slices.DeleteFunc(first, known); len(first) == 0 {
				first = append(first, p.unknownToFree(open, known))
			}
			degrees[first[0]], out.free, found = 1, append(out.free, first[0]), found+1
			continue
		}
		for k, s := range best.steps {
			degrees[s.unknown], used[best.equations[k]] = least, true
		}
		out.moves, found = append(out.moves, best), found+len(best.steps)
	}
	for i := range used {
		if !used[i] {
			out.rest = append(out.rest, i)
		}
	}
	out.rank(func(i int) float64 { return degreeOf(p.ranges[i], degrees) })
	return out
}

func (p *drafter) unknownToFree(open []*move, known func(v int) bool) (choice int) {
	for known(choice) {
		choice++
	}
	least := math.Inf(1)
	for _, m := range open {
		missing, pick := 0, 0
		for _, s := range m.needs {
			if !known(s.unknown) {
				if missing++; p.choices.IntN(missing) == 0 {
					pick = s.unknown
				}
			}
		}
		// A move that needs one unknown only renames it, and is no reason to choose.
		score := float64(missing) * (0.2 + p.choices.Float64())
		if len(m.needs) == 1 {
			score += float64(2 * p.unknowns)
		}
		if missing > 0 && score < least {
			choice, least = pick, score
		}
	}
	return choice
}

func steep(f poly.Q) bool { return f.Degree() > 100 }

func byCost(a, b scheme) int { return cmp.Compare(a.cost, b.cost) }

// findSchemes returns schemes that leave different equations, the most promising first. The dearer the best one, the
// longer it searches. Every other draw varies one of the best so far.
func (s system) findSchemes(relations []lattice.Vector, draws int) []scheme {
	p := &drafter{system: s, choices: s.tk.Choices("plan")}
	for _, f := range s.equations {
		p.ranges = append(p.ranges, spreads(f))
	}
	p.moves = findMoves(s.tk, s.equations, p.ranges)
	schemes, seen := []scheme{p.draw(nil)}, map[string]bool{}
	for draw := 1; len(p.moves) > 0 && draw < draws && float64(draw) < min(schemes[0].cost, 8+math.Sqrt(schemes[0].cost)/8); draw++ {
		var first []int
		if draw%2 == 0 {
			first = slices.Clone(schemes[p.choices.IntN(min(len(schemes), 20))].free)
			p.choices.Shuffle(len(first), func(i, j int) { first[i], first[j] = first[j], first[i] })
			first = first[:max(0, len(first)-1-p.choices.IntN(2))]
		}
		next, key := p.draw(first), make([]int32, len(s.equations)+1)
		for _, i := range next.rest {
			key[i] = 1
		}
		key[len(s.equations)] = int32(math.Log2(next.cost) * 16)
		if !seen[string(poly.Key(nil, key))] {
			seen[string(poly.Key(nil, key))] = true
			at, _ := slices.BinarySearchFunc(schemes, next, byCost)
			schemes = slices.Insert(schemes, at, next)
		}
	}
	if count := min(len(schemes), int(min(maxMeasured, math.Sqrt(schemes[0].cost)/100))); count > 0 && len(p.moves) > 0 && !slices.ContainsFunc(s.equations, steep) {
		schemes = schemes[:count]
		field, residues := s.reduction()
		s.tk.Parallel(count, func(i int) { field.measure(s.unknowns, &schemes[i], residues) })
		slices.SortStableFunc(schemes, byCost)
	}
	schemes = schemes[:min(len(schemes), maxSchemes)]
	for i := range schemes {
		schemes[i].rest = withoutImplied(schemes[i].rest, relations)
	}
	return schemes
}

// fraction is a rational function of one variable.
type fraction struct{ numerator, denominator []uint64 }

type fractions struct{ *modular.Field }

func (f fractions) constant(c uint64) fraction { return fraction{[]uint64{c}, []uint64{1}} }

func (f fractions) add(a, b fraction) fraction {
	common := f.GCD(a.denominator, b.denominator)
	x, y := f.Quo(a.denominator, common), f.Quo(b.denominator, common)
	return fraction{f.Difference(f.Product(a.numerator, y), f.Scaled(f.Product(b.numerator, x), f.P-1)), f.Product(a.denominator, y)}
}

func (f fractions) mul(a, b fraction) fraction {
	return fraction{f.Product(a.numerator, b.numerator), f.Product(a.denominator, b.denominator)}
}

func (f fractions) quotient(a, b fraction) fraction {
	q := f.mul(a, fraction{b.denominator, b.numerator})
	common := f.GCD(q.numerator, q.denominator)
	return fraction{f.Quo(q.numerator, common), f.Quo(q.denominator, common)}
}

// measure ranks a scheme by the degrees of its equations on a random line.
func (p prime) measure(unknowns int, scheme *scheme, equations []poly.P) {
	f, values := fractions{p.Field}, make([]fraction, unknowns)
	for _, v := range scheme.free {
		values[v] = fraction{[]uint64{p.Random(), p.Random()}, []uint64{1}}
	}
	for _, m := range scheme.moves {
		for _, s := range m.steps {
			numerator, denominator := evaluate(f, p.residue(s.numerator), values), evaluate(f, p.residue(s.denominator), values)
			if len(numerator.numerator) == 0 || len(denominator.numerator) == 0 || len(numerator.numerator) > MaxDegree {
				return
			}
			values[s.unknown] = f.quotient(numerator, denominator)
		}
	}
	scheme.rank(func(i int) float64 {
		g := equations[i]
		lead := poly.P{Vars: g.Vars, Exps: g.Exp(0), Coefs: g.Coefs[:1]}
		return float64(len(f.quotient(evaluate(f, g, values), evaluate(f, lead, values)).numerator) - 1)
	})
}
