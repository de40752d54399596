package ideal

// A variety modulo a prime, as finitely many points over the field of rational functions in some of its coordinates.
// The characteristic polynomial of a monomial on these points is interpolated from fibres. Its Newton polytope gives
// the monomial's valuations with their multiplicities, and needs neither Puiseux series nor a radical ideal.

import (
	"math/big"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxPencilBytes bounds the multiplication tables that a Pencil keeps; past it they are computed again.
const maxPencilBytes = 1 << 26

// Pencil is the fibres, inside the torus, of a variety over the values of its first variables, the base.
type Pencil struct {
	Dimension int      // of a fibre
	Degree    *big.Int // of a fibre, if it is finite

	tk            *task.Task
	field         *modular.Field
	base          int
	generators    []poly.P
	shapes        []poly.P // the generators' monomials in the other variables
	places        [][]int  // for each term of a generator, its monomial there
	origin, steps []uint64 // of the grid of fibres
	recipe        groebner.Recipe
	tape          *groebner.Tape
	stairs        *staircase

	mutex sync.Mutex
	kept  map[string]*fibre
}

type fibre struct {
	*algebra
	trace []uint32
}

// NewPencil studies one random fibre over the first base variables, of which there is at least one.
func NewPencil(tk *task.Task, f *modular.Field, vars, base int, generators []poly.P) *Pencil {
	p := &Pencil{tk: tk, field: f, base: base, generators: generators, kept: map[string]*fibre{}}
	for range base {
		p.origin, p.steps = append(p.origin, f.Random()), append(p.steps, f.Random())
	}
	for _, g := range generators {
		shape, places := splitBase(g, base)
		p.shapes, p.places = append(p.shapes, shape), append(p.places, places)
	}
	for _, p.recipe = range []groebner.Recipe{Degrevlex, Saturate(poly.Variables(0, vars-base))} {
		p.tape = new(groebner.Tape)
		basis := p.recipe(p.tape.Record(tk, f), p.over(make([]int32, base)))
		if p.Dimension, p.Degree = Size(tk, vars-base, basis); p.Dimension < 0 {
			break
		}
		if p.stairs = nil; p.Dimension == 0 && p.Degree.Cmp(big.NewInt(MaxPoints)) <= 0 {
			p.stairs = newStaircase(tk, basis)
			a := p.stairs.algebra(f, basis)
			if (&fibre{a, a.trace()}).characteristic(slices.Repeat([]int32{1}, a.vars))[0] != 0 {
				break
			}
		}
	}
	if p.Dimension == 0 && p.stairs == nil {
		task.GiveUp("the number of points in a fibre passes the limit of %d", MaxPoints)
	}
	return p
}

// splitBase returns the monomials of g without its first variables, and the place of each term among them.
func splitBase[C any](g poly.Poly[C], base int) (shape poly.P, places []int) {
	shape, places = poly.P{Vars: g.Vars - base}, make([]int, g.Len())
	seen := map[string]int{}
	for k := range places {
		key := string(poly.Key(nil, g.Exp(k)[base:]))
		if _, ok := seen[key]; !ok {
			seen[key] = shape.Len()
			shape.Append(g.Exp(k)[base:], 0)
		}
		places[k] = seen[key]
	}
	return shape, places
}

// node returns the value of a base variable at place i of the grid.
func (p *Pencil) node(v int, i int32) uint64 {
	return p.field.Add(p.origin[v], p.field.Mul(p.steps[v], uint64(i)))
}

// over returns the generators of the fibre at a place of the grid.
func (p *Pencil) over(place []int32) []poly.P {
	f, out, values := p.field, slices.Clone(p.shapes), make([]uint64, p.base)
	for v, i := range place {
		values[v] = p.node(v, i)
	}
	for i, g := range p.generators {
		sums := make([]uint32, out[i].Len())
		for k, at := range p.places[i] {
			c := uint64(g.Coefs[k])
			for v, e := range g.Exp(k)[:p.base] {
				if e != 0 {
					c = f.Mul(c, f.Pow(values[v], uint64(e)))
				}
			}
			sums[at] = uint32(f.Add(uint64(sums[at]), c))
		}
		out[i].Coefs = sums
	}
	return out
}

// fibre returns the fibre at a place of the grid, or nil if it is unlike the first.
func (p *Pencil) fibre(place []int32) *fibre {
	key := string(poly.Key(nil, place))
	p.mutex.Lock()
	b := p.kept[key]
	p.mutex.Unlock()
	if b != nil {
		return b
	}
	session := p.tape.Replay(p.tk, p.field)
	basis := p.recipe(session, p.over(place))
	if session.Failed() {
		return nil
	}
	a := p.stairs.algebra(p.field, basis)
	b = &fibre{a, a.trace()}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if len(p.kept)*len(a.forms)*(4*a.degree()+64) < maxPencilBytes {
		p.kept[key] = b
	}
	return b
}

// characteristic returns the characteristic polynomial of a monomial, from its constant term.
func (b *fibre) characteristic(exp []int32) []uint64 {
	power, sums := make([]uint32, b.degree()), append(make([]uint64, 0, b.degree()+1), uint64(b.degree()))
	power[0] = 1
	for range b.degree() {
		for v, e := range exp {
			for range e {
				power = b.multiply(v, power)
			}
		}
		sums = append(sums, uint64(b.modulus.Dot(power, b.trace)))
	}
	return b.field.FromPowerSums(sums)
}
