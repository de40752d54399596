package family

// Valuations need only the least and the greatest power of the first base variable in each coefficient of a
// characteristic polynomial. Where those are high, they are found without the terms between.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/interpolate"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// shortLine is the number of fibres along the first variable up to which whole polynomials are interpolated.
	shortLine = 100
	// maxLongLine bounds those along a long line.
	maxLongLine = 1 << 18
	// minLongPrime keeps the random tests on a long line from failing often.
	minLongPrime = 1 << 29
)

// longLine is what a pencil keeps for high powers of its first variable.
type longLine struct {
	fibres      int          // that the last polynomial has needed
	denominator []uint32     // and its denominator
	variables   [][][]uint32 // over one base variable: each fibre's characteristic polynomials of the other variables
}

// IsLong reports whether Extremes has met high powers of the first variable.
func (p *Pencil) IsLong() bool { return p.long.fibres > 0 }

// Extremes returns a polynomial whose Newton polygons, for each weight of the base, have the slopes of Characteristic's.
// Its coefficients mean nothing.
func (p *Pencil) Extremes(exp []int32) poly.P {
	g := p.newGrid(exp)
	prime, isPrime := p.field.(primeValues)
	if !isPrime || prime.P < minLongPrime || p.Moving < p.base {
		return g.polynomial()
	}
	if !p.IsLong() {
		if _, _, ended := g.lineWithin(0, make([]int32, p.base), shortLine); ended {
			return g.polynomial()
		}
	}
	return g.extremes(prime.Field)
}

func (g *grid) extremes(f *modular.Field) poly.P {
	g.first, g.lengths[0] = 1, 1
	var places []int
	var values [][]uint32
	for done, n := 0, max(shortLine, g.long.fibres); n <= maxLongLine; done, n = n, n+n/4 {
		for i, list := range g.slices(done, n) {
			if list != nil && g.node(0, int32(done+i)) != 0 {
				places, values = append(places, done+i), append(values, list)
			}
		}
		if len(places) < n-n/8 {
			notGeneric()
		}
		nodes := interpolate.NewProgression(f, g.origin[0], g.steps[0], places)
		if denominator := nodes.Denominator(values, g.long.denominator); denominator != nil {
			g.long.fibres, g.long.denominator = n, denominator
			return g.withOrders(nodes.Orders(values, denominator))
		}
	}
	task.GiveUp("a projection passes the limit of %d fibres along one variable", maxLongLine)
	return poly.P{}
}

// slices returns the coefficients at some places of the first variable, or nil where the fibre is not generic.
func (g *grid) slices(from, to int) [][]uint32 {
	values, variable := make([][]uint32, to-from), -1
	if g.base == 1 && poly.Total(g.exp) == 1 {
		variable = slices.Index(g.exp, 1)
		g.long.variables = append(g.long.variables, make([][][]uint32, max(0, to-len(g.long.variables)))...)
	}
	at := func(i int) {
		switch place := moved(make([]int32, g.base), 0, from+i); {
		case g.base > 1:
			values[i] = g.coefficients(g.base-1, place, 1)
		case variable >= 0:
			values[i] = g.ofVariables(place)[variable]
		default:
			values[i] = g.characteristic(g.fibre(place), g.exp)
		}
	}
	if g.base == 1 {
		g.tk.Spend(int64(to-from) * g.Work)
	}
	at(0)
	if from == 0 && values[0] == nil {
		notGeneric()
	}
	g.tk.Reserve(4 * float64(len(values)) * float64(len(values[0])))
	g.tk.Parallel(len(values)-1, func(i int) { at(1 + i) })
	return values
}

// ofVariables takes all variables from a fibre at once, since the fibre may not be kept.
func (p *Pencil) ofVariables(place []int32) [][]uint32 {
	known := &p.long.variables[place[0]]
	if *known == nil {
		b, others := p.fibre(place), p.generators[0].Vars-1
		for v := range others {
			exp := make([]int32, others)
			exp[v] = 1
			*known = append(*known, p.characteristic(b, exp))
		}
	}
	return *known
}

// characteristic returns nil for a fibre that is not generic.
func (p *Pencil) characteristic(b ring, exp []int32) []uint32 {
	if b == nil {
		return nil
	}
	if characteristic := b.Characteristic(exp); characteristic != nil {
		return modular.Narrow(characteristic)
	}
	return nil
}

// withOrders returns the extreme terms, which are moved so that they do not depend on the denominator's multiple.
func (g *grid) withOrders(low, high []int) poly.P {
	least, narrowest := maxLongLine, maxLongLine
	for i := range low {
		if low[i] >= 0 {
			least, narrowest = min(least, low[i]), min(narrowest, high[i]-low[i])
		}
	}
	out := poly.P{Vars: g.base + 1}
	for i := range low {
		if low[i] < 0 {
			continue
		}
		term := g.term(i)
		for _, power := range slices.Compact([]int{low[i], high[i] - narrowest}) {
			term[0] = int32(power - least)
			out.Append(term, 1)
		}
	}
	return out
}
