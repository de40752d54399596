package ptolemy

// Nearly all unknowns of a cocycle follow from the others. With no degenerate edge, what is left is Ptolemy's relation
// for each tetrahedron.

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// product multiplies rationals that are never changed, and are mostly ±1.
func product(a, b *big.Rat) *big.Rat {
	switch {
	case a == one:
		return b
	case b == one:
		return a
	case a == minusOne && b == minusOne:
		return one
	}
	return new(big.Rat).Mul(a, b)
}

// plusProduct returns sum + a·b, not collected. It may write after the end of sum.
func plusProduct(sum, a, b poly.Q) poly.Q {
	for i, x := range a.Coefs {
		for j, y := range b.Coefs {
			sum.Append(a.Exp(i), product(x, y))
			exp := sum.Exp(sum.Len() - 1)
			for v, e := range b.Exp(j) {
				exp[v] += e
			}
		}
	}
	return sum
}

// stratum is the equations of the representations with one set of degenerate edges.
type stratum struct {
	unknowns  int
	units     int // the unknowns before this are not 0
	equations []poly.Q
}

// elimination holds the values of the unknowns that have been solved for. They may have others that were solved for later.
type elimination struct {
	units  int
	values []*poly.Q
}

// substituted returns f in the unknowns that are left.
func (e elimination) substituted(f poly.Q) poly.Q {
	out := poly.Q{Vars: f.Vars}
	var add func(exp []int32, c *big.Rat)
	add = func(exp []int32, c *big.Rat) {
		for v, k := range exp {
			if k == 0 || e.values[v] == nil {
				continue
			}
			value, power := e.values[v], k
			if v >= e.units {
				power = 1
			}
			for j, a := range value.Coefs {
				next := slices.Clone(exp)
				next[v] -= power
				for u, x := range value.Exp(j) {
					next[u] += power * x
				}
				if a != one && power != 1 {
					a = poly.RatPower(a, int64(power))
				}
				add(next, product(c, a))
			}
			return
		}
		out.Append(exp, c)
	}
	for k, c := range f.Coefs {
		add(f.Exp(k), c)
	}
	return poly.Collect(out)
}

// hasShort reports whether a monomial has an unknown that may be 0.
func (e elimination) hasShort(exp []int32) bool {
	return slices.ContainsFunc(exp[e.units:], func(k int32) bool { return k != 0 })
}

// pivot returns an unknown that f gives at all its zeros, with the term that has it: a short edge that stands in one
// term, to the first power and beside no other, or a long edge of a binomial in units.
func (e elimination) pivot(f poly.Q) (unknown, term int, ok bool) {
	for k := range f.Len() {
		short := f.Exp(k)[e.units:]
		if poly.Total(short) != 1 {
			continue
		}
		v, uses := e.units+slices.Index(short, 1), 0
		for j := range f.Len() {
			uses += int(f.Exp(j)[v])
		}
		if uses == 1 {
			return v, k, true
		}
	}
	if f.Len() == 2 && !e.hasShort(f.Exp(0)) && !e.hasShort(f.Exp(1)) {
		for k := range 2 * (e.units - firstEdge) {
			if v := firstEdge + k/2; f.Exp(k % 2)[v]-f.Exp(1 - k%2)[v] == 1 {
				return v, k % 2, true
			}
		}
	}
	return 0, 0, false
}

func (e elimination) solve(f poly.Q) bool {
	v, term, ok := e.pivot(f)
	if !ok {
		return false
	}
	value := poly.Q{Vars: f.Vars}
	for k, c := range f.Coefs {
		if k == term {
			continue
		}
		exp, ratio := slices.Clone(f.Exp(k)), new(big.Rat).Quo(c, f.Coefs[term])
		for u, x := range f.Exp(term) {
			exp[u] -= x
		}
		exp[v] = 0
		if ratio.Neg(ratio).Cmp(one) == 0 {
			ratio = one
		}
		value.Append(exp, ratio)
	}
	e.values[v] = &value
	return true
}

// stratum returns nil if there is plainly no such representation.
func (c *cells) stratum(tk *task.Task, degenerate []bool) *stratum {
	e, equations := elimination{firstEdge + len(degenerate), make([]*poly.Q, c.unknowns)}, c.equations(degenerate)
	for solved := true; solved; {
		var left []poly.Q
		solved = false
		for _, f := range equations {
			tk.Spend(int64(10 * len(f.Exps)))
			switch f = e.substituted(f); {
			case f.Len() == 0:
			case f.Len() == 1 && !e.hasShort(f.Exp(0)):
				return nil
			case e.solve(f):
				solved = true
			default:
				left = append(left, f)
			}
		}
		equations = left
	}
	s, kept := &stratum{units: firstEdge}, []int{meridian, longitude}
	for v := firstEdge; v < c.unknowns; v++ {
		if slices.ContainsFunc(equations, func(f poly.Q) bool { low, high := f.Range(v); return high > low || v >= e.units && high > 0 }) {
			if kept = append(kept, v); v < e.units {
				s.units++
			}
		}
	}
	for _, f := range equations {
		f = poly.Normal(f.Pick(kept).Strip(poly.Variables(0, s.units)...))
		if !slices.ContainsFunc(s.equations, func(g poly.Q) bool { return poly.Equal(f, g) }) {
			s.equations = append(s.equations, f)
		}
	}
	s.unknowns = len(kept)
	return s
}

// rescaled replaces each unknown by itself times a power of one of them.
func (s stratum) rescaled(by int, powers []int32) stratum {
	s.equations = poly.Each(s.equations, func(f poly.Q) poly.Q {
		return f.Map(f.Vars, func(image, exp []int32) {
			copy(image, exp)
			for v, k := range powers {
				image[by] += k * exp[v]
			}
		}).Strip(by)
	})
	return s
}

// inSquare returns the equations in m = M², if they can be: twisting a knot's representation by signs changes that of
// M and not of L.
func (s stratum) inSquare(tk *task.Task) (stratum, bool) {
	f := modular.NewField(tk, 2)
	parities := func(v int) (column []uint64) {
		for _, g := range s.equations {
			for k := range g.Len() {
				column = append(column, f.Int64(int64(g.Exp(k)[v]-g.Exp(0)[v])))
			}
		}
		return column
	}
	span, basis, powers := f.NewSpan(), []int{}, make([]int32, s.unknowns)
	for v := firstEdge; v < s.unknowns; v++ {
		if _, independent := span.Add(parities(v)); independent {
			basis = append(basis, v)
		}
	}
	used, ok := span.Coordinates(parities(meridian))
	if !ok {
		return s, false
	}
	for i, k := range used {
		powers[basis[i]] = int32(k)
	}
	s = s.rescaled(meridian, powers)
	for _, g := range s.equations {
		for k := range g.Len() {
			g.Exp(k)[meridian] /= 2
		}
	}
	return s, true
}

// shortened rescales the edges by powers of M or L while that lowers the equations' degrees in it.
func (s stratum) shortened(by int) stratum {
	size := func(s stratum) (sum int64) {
		for _, f := range s.equations {
			low, high := f.Range(by)
			sum += int64(high-low) * int64(high-low)
		}
		return sum
	}
	for shorter := true; shorter; {
		shorter = false
		for k := 2 * firstEdge; k < 2*s.unknowns; k++ {
			powers := make([]int32, s.unknowns)
			for powers[k/2] = int32(1 - 2*(k%2)); ; powers[k/2] *= 2 {
				next := s.rescaled(by, powers)
				if size(next) >= size(s) {
					break
				}
				s, shorter = next, true
			}
		}
	}
	return s
}

// onTorus moves each short edge by a random number, so that no component lies where it is 0.
func (s stratum) onTorus(tk *task.Task, choices *rand.Rand) []poly.Q {
	equations := s.equations
	for v := s.units; v < s.unknowns; v++ {
		by := big.NewRat(randomValue(choices), 1)
		equations = poly.Each(equations, func(f poly.Q) poly.Q { return poly.Translate(tk, poly.Collect(f), v, by) })
	}
	return poly.Each(equations, poly.Collect)
}

func randomValue(choices *rand.Rand) int64 { return 2 + choices.Int64N(1<<30) }
