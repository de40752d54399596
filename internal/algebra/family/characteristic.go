package family

// A fibre gives only the monic characteristic polynomial. The leading coefficient that clears its denominators is
// found up to a factor along each line of a grid, and lines through the grid's origin carry one scale to all others.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/interpolate"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// grid is the interpolation of one characteristic polynomial.
type grid struct {
	*Pencil
	exp   []int32
	first int // the base variables before this one stay at their place
	// For each base variable, what the first line along it has shown: how many coefficients there are, and how many
	// fibres settle them.
	lengths, needs []int
}

// Characteristic returns the characteristic polynomial of a monomial in the other variables on the finite fibres,
// cleared of denominators. Its variables are the moving ones, and then the monomial. Calls must not overlap.
func (p *Pencil) Characteristic(exp []int32) poly.P { return p.newGrid(exp).polynomial() }

func (p *Pencil) newGrid(exp []int32) *grid {
	return &grid{Pencil: p, exp: exp, lengths: make([]int, p.base), needs: make([]int, p.base)}
}

func (g *grid) polynomial() poly.P {
	out, dense := poly.P{Vars: g.Moving + 1}, g.coefficients(g.Moving-1, make([]int32, g.base), 1)
	if dense == nil {
		notGeneric()
	}
	for i, c := range dense {
		if c != 0 {
			out.Append(g.term(i), c)
		}
	}
	return out
}

// term returns the monomial of coefficient i.
func (g *grid) term(i int) []int32 {
	term := make([]int32, g.Moving+1)
	for v := g.Moving - 1; v >= 0; v-- {
		term[v], i = int32(i%g.lengths[v]), i/g.lengths[v]
	}
	term[g.Moving] = int32(i)
	return term
}

// coefficients interpolates in the base variables up to v, at a place that is 0 in those and where the leading
// coefficient is scale. The power of variable v varies fastest. It returns nil if the place is special.
func (g *grid) coefficients(v int, place []int32, scale uint64) []uint32 {
	f := g.field
	if v < 0 {
		return g.characteristic(g.fibre(place), g.exp)
	}
	s, leading := g.line(v, place)
	if s == nil || scale == 0 {
		return nil
	}
	leading = f.Scaled(leading, f.Mul(scale, f.Inv(f.Eval(leading, g.origin[v]))))
	s.points, s.values = s.points[:g.lengths[v]], s.values[:g.lengths[v]]
	if v > g.first {
		// In a field of a few thousand elements some of many places are special, and give way to further ones.
		across := func(i int) {
			s.values[i] = nil
			for k := i; k < maxDetours*len(s.points) && s.values[i] == nil; k += len(s.points) {
				s.points[i] = g.node(v, int32(k))
				s.values[i] = g.coefficients(v-1, moved(place, v, k), f.Eval(leading, s.points[i]))
			}
			if s.values[i] == nil {
				notGeneric()
			}
		}
		across(0)
		g.tk.Parallel(len(s.points)-1, func(i int) { across(1 + i) })
		leading = []uint64{1}
	}
	return modular.Narrow(slices.Concat(f.through(s, leading)...))
}

// maxDetours bounds the places that are tried for one node.
const maxDetours = 3

func moved(place []int32, v, i int) []int32 {
	place = slices.Clone(place)
	place[v] = int32(i)
	return place
}

// line samples along variable v until the common denominator shows, and returns that too. A special line gives nil.
func (g *grid) line(v int, place []int32) (*samples, []uint64) {
	s, denominator, ended := g.lineWithin(v, place, maxFibres)
	if !ended {
		task.GiveUp("a projection passes the limit of %d fibres along one variable", maxFibres)
	}
	return s, denominator
}

// lineWithin is line, unless that takes more than so many fibres.
func (g *grid) lineWithin(v int, place []int32, most int) (_ *samples, _ []uint64, ended bool) {
	s := new(samples)
	for done, n := 0, max(2*interpolate.Spare, g.needs[v]); n <= most; done, n = n, n+n/2 {
		g.tk.Spend(int64(n-done) * g.Work)
		values := make([][]uint32, n-done)
		evaluate := func(i int) { values[i] = g.characteristic(g.fibre(moved(place, v, done+i)), g.exp) }
		if g.Degree.Int64() > 8 {
			g.tk.Parallel(len(values), evaluate)
		} else {
			for i := range values {
				evaluate(i)
			}
		}
		for i, value := range values {
			if value != nil {
				s.points, s.values = append(s.points, g.node(v, int32(done+i))), append(s.values, value)
			}
		}
		if len(s.points) < n/2 {
			return nil, nil, true
		}
		numerator, denominator, ok := g.field.fraction(s)
		if !ok {
			continue
		}
		length := max(len(numerator), len(denominator))
		if g.lengths[v] == 0 {
			g.lengths[v], g.needs[v] = length, len(numerator)+len(denominator)+interpolate.Spare
		}
		if length != g.lengths[v] || g.field.Eval(denominator, g.origin[v]) == 0 {
			return nil, nil, true
		}
		return s, denominator, true
	}
	return nil, nil, false
}

func notGeneric() { task.Leave(task.Unlucky, "a random fibre was not generic; try another --seed") }
