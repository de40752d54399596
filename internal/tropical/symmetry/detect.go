package symmetry

// Finding the signed permutations that fix a space of polynomials. The orthogonal projection on the space, in the
// basis of monomials, commutes with them, so the squares of its entries colour a graph on the monomials whatever
// basis the space came in. That graph's automorphisms are found by individualising and refining, as in McKay and
// Piperno, "Practical graph isomorphism, II", and each is then verified on the space itself.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/galois"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// maxJoined bounds the monomials of a block whose pairs are coloured.
	maxJoined = 160
	// maxSearch bounds the steps of a search, which then returns the subgroup that it has.
	maxSearch = 1 << 27
)

// block is monomials that the space links: the space is the direct sum of its parts in the blocks.
type block struct {
	monomials [][]power
	diagonal  []uint64
	pairs     [][]uint64 // nil for a large block
}

type power struct {
	variable int
	exponent uint64
}

type search struct {
	fixed
	tk     *task.Task
	holds  func(Symmetry) (Symmetry, bool)
	vars   int
	blocks []block
	steps  int
	// path has the colours after each choice of the first descent, and base the variables chosen.
	path [][]uint64
	base []int
}

func mix(a, b uint64) uint64 { return polyhedra.Scramble(polyhedra.Scramble(b+1) ^ a) }

// detect returns generators of the group of a space's symmetries.
func (f fixed) detect() []Symmetry {
	s := &search{fixed: f, tk: f.Task(), holds: f.sign, vars: f.ring.Param(0)}
	s.colourBlocks()
	return s.generators()
}

// generators returns those of the automorphisms of the blocks that hold.
func (s *search) generators() []Symmetry {
	vars, held := s.vars, s.ring.Bases()
	colours := make([]uint64, vars)
	for v := range held {
		colours[v] = uint64(1 + v)
	}
	for s.path = [][]uint64{s.refine(colours)}; ; {
		last := s.path[len(s.path)-1]
		v := slices.IndexFunc(last, func(c uint64) bool { return len(coloured(last, c)) > 1 })
		if v < 0 {
			break
		}
		if s.steps > maxSearch {
			return nil
		}
		s.base, s.path = append(s.base, v), append(s.path, s.single(last, v))
	}
	var found []Symmetry
	orbits := polyhedra.NewClasses(vars)
	for level, v := range slices.Backward(s.base) {
		for _, u := range coloured(s.path[level], s.path[level][v]) {
			if orbits.Find(u) == orbits.Find(v) {
				continue
			}
			if g, ok := s.match(level+1, s.single(s.path[level], u)); ok {
				found = append(found, g)
				for i, j := range g.Image {
					orbits.Join(held+i, held+j)
				}
			}
		}
	}
	return found
}

func coloured(colours []uint64, c uint64) (variables []int) {
	for v, x := range colours {
		if x == c {
			variables = append(variables, v)
		}
	}
	return variables
}

// single gives a variable a colour of its own.
func (s *search) single(colours []uint64, v int) []uint64 {
	colours = slices.Clone(colours)
	colours[v] = mix(colours[v], 1)
	return s.refine(colours)
}

// match looks for a symmetry that takes the first descent's colours at a level to the given ones.
func (s *search) match(level int, colours []uint64) (Symmetry, bool) {
	want := s.path[level]
	if s.steps > maxSearch || !slices.Equal(slices.Sorted(slices.Values(colours)), slices.Sorted(slices.Values(want))) {
		return Symmetry{}, false
	}
	if level == len(s.base) {
		image := make([]int, s.ring.Unknowns)
		for i := range image {
			image[i] = slices.Index(colours, want[s.ring.Unknown(i)]) - s.ring.Unknown(0)
		}
		for _, p := range s.polys {
			s.steps += 100 * p.Len()
		}
		return s.holds(Symmetry{Image: image})
	}
	// A variable that can stay is tried first, which gives generators that move few.
	v, choices := s.base[level], coloured(colours, want[s.base[level]])
	if i := slices.Index(choices, v); i > 0 {
		choices[0], choices[i] = v, choices[0]
	}
	for _, u := range choices {
		if g, ok := s.match(level+1, s.single(colours, u)); ok {
			return g, true
		}
	}
	return Symmetry{}, false
}

// refine passes colours from the variables to the monomials and back, until no more variables are told apart.
func (s *search) refine(colours []uint64) []uint64 {
	var own []uint64
	for classes := 0; s.steps <= maxSearch; {
		s.tk.Poll()
		next := make([]uint64, s.vars)
		for v, c := range colours {
			next[v] = mix(c, 0)
		}
		for _, b := range s.blocks {
			own = own[:0]
			var total uint64
			for i, monomial := range b.monomials {
				var c uint64
				for _, p := range monomial {
					c += mix(colours[p.variable], p.exponent)
				}
				own = append(own, mix(c, b.diagonal[i]))
				total += own[i]
			}
			for i, monomial := range b.monomials {
				c := mix(total, own[i])
				for j := range b.pairs {
					c += b.pairs[i][j] * own[j]
				}
				for _, p := range monomial {
					next[p.variable] += mix(c, p.exponent)
				}
				s.steps += 4*len(monomial) + len(b.pairs)/4
			}
		}
		s.steps += 8 * s.vars
		before := classes
		colours, classes = next, len(slices.Compact(slices.Sorted(slices.Values(next))))
		if classes <= before || classes == s.vars {
			break
		}
	}
	return colours
}

func (s *search) colourBlocks() {
	monomials, columns := monomialIndex(s.polys)
	classes, rows := polyhedra.NewClasses(len(monomials)), map[int][]int{}
	for _, row := range columns {
		for _, column := range row {
			classes.Join(row[0], column)
		}
	}
	for i, row := range columns {
		rows[classes.Find(row[0])] = append(rows[classes.Find(row[0])], i)
	}
	for _, members := range classes.Lists() {
		var dense [][]uint64
		for _, i := range rows[members[0]] {
			row := make([]uint64, len(members))
			for k, column := range columns[i] {
				place, _ := slices.BinarySearch(members, column)
				row[place] = uint64(s.polys[i].Coefs[k])
			}
			dense = append(dense, row)
		}
		b := s.project(dense)
		for _, column := range members {
			b.monomials = append(b.monomials, powers(monomials[column]))
		}
		s.blocks = append(s.blocks, b)
	}
}

func powers(exp []int32) (monomial []power) {
	for v, x := range exp {
		if x != 0 {
			monomial = append(monomial, power{v, uint64(x)})
		}
	}
	return monomial
}

// project colours a block by the projection on its rows.
func (s *search) project(rows [][]uint64) block {
	f, width := s.Field, len(rows[0])
	b := block{diagonal: make([]uint64, width)}
	if width <= maxJoined {
		b.pairs = make([][]uint64, width)
		for j := range b.pairs {
			b.pairs[j] = make([]uint64, width)
		}
	}
	duals := s.duals(rows)
	for i, row := range rows[:len(duals)] {
		s.tk.Poll()
		for j, x := range duals[i] {
			b.diagonal[j] = f.Add(b.diagonal[j], f.Mul(x, row[j]))
			if b.pairs != nil {
				f.AddScaled(b.pairs[j], row, x)
			}
		}
	}
	for _, line := range b.pairs {
		for j, x := range line {
			line[j] = mix(f.Mul(x, x), 0) | 1
		}
	}
	return b
}

// duals returns the basis of the rows' span whose inner products with them are 1 and 0, and may change the rows to
// another basis. Modulo a small prime there may be no such basis, nor a projection.
func (s *search) duals(rows [][]uint64) (duals [][]uint64) {
	f := s.Field
	if f.P > galois.MaxPrime {
		for i, row := range rows {
			s.tk.Poll()
			duals = append(duals, f.Scaled(row, f.Inv(f.Dot(row, row))))
			for _, later := range rows[i+1:] {
				f.AddScaled(later, row, f.Neg(f.Dot(duals[i], later)))
			}
		}
		return duals
	}
	gram := f.NewSpan()
	for _, row := range rows {
		s.tk.Poll()
		products := make([]uint64, len(rows))
		for k, other := range rows {
			products[k] = f.Dot(row, other)
		}
		if _, independent := gram.Add(products); !independent {
			return nil
		}
	}
	for i := range rows {
		s.tk.Poll()
		unit, dual := make([]uint64, len(rows)), make([]uint64, len(rows[0]))
		unit[i] = 1
		coordinates, _ := gram.Coordinates(unit)
		for k, c := range coordinates {
			f.AddScaled(dual, rows[k], c)
		}
		duals = append(duals, dual)
	}
	return duals
}
