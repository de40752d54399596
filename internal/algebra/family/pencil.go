package family

// A variety modulo a prime, as finitely many points over the field of rational functions in some of its coordinates.
// The characteristic polynomial of a monomial on these points is interpolated from fibres. Its Newton polytope gives
// the monomial's valuations with their multiplicities, and needs neither Puiseux series nor a radical ideal.

import (
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxPencilBytes bounds the multiplication tables that a Pencil keeps; past it they are computed again.
const maxPencilBytes = 1 << 26

// Pencil is the fibres, inside the torus, of a variety over the values of its first variables, the base.
type Pencil struct {
	shape // of a fibre
	// Moving is the number of the first base variables that Characteristic interpolates in. The others keep random values.
	Moving int

	tk            *task.Task
	field         values
	base          int
	generators    []poly.P
	fibration     *poly.Fibration
	origin, steps []uint64 // of the grid of fibres
	long          longLine

	mutex sync.Mutex
	kept  map[string]ring
}

// NewPencil studies one random fibre over the first base variables, of which there is at least one.
func NewPencil(tk *task.Task, f *modular.Field, vars, base int, generators []poly.P) *Pencil {
	p := &Pencil{Moving: base, tk: tk, field: valuesFor(tk, f), base: base, generators: generators, kept: map[string]ring{}}
	p.origin, p.steps, p.fibration = p.field.random(base), p.field.random(base), poly.NewFibration(generators, 0, base)
	for _, recipe := range []groebner.Recipe{ideal.Degrevlex, ideal.Saturate(poly.Variables(0, vars-base))} {
		p.shape = p.field.learn(vars-base, p.over(make([]int32, base)), recipe)
		if p.Dimension < 0 || p.IsSmall() && p.first().Characteristic(slices.Repeat([]int32{1}, vars-base))[0] != 0 {
			break
		}
	}
	if p.Dimension == 0 && !p.IsSmall() {
		task.GiveUp("the number of points in a fibre passes the limit of %d", ideal.MaxPoints)
	}
	return p
}

// node returns the value of a base variable at place i of the grid.
func (p *Pencil) node(v int, i int32) uint64 {
	return p.field.Add(p.origin[v], p.field.Mul(p.steps[v], p.field.element(i)))
}

// over returns the generators of the fibre at a place of the grid.
func (p *Pencil) over(place []int32) []poly.P {
	point := make([]uint64, p.base)
	for v, i := range place {
		point[v] = p.node(v, i)
	}
	return p.field.at(p.fibration, p.generators, point)
}

// fibre returns the fibre at a place of the grid, or nil if it is unlike the first.
func (p *Pencil) fibre(place []int32) ring {
	key := string(poly.Key(nil, place))
	p.mutex.Lock()
	b := p.kept[key]
	p.mutex.Unlock()
	if b != nil {
		return b
	}
	if b = p.next(p.over(place)); b == nil {
		return nil
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if len(p.kept)*b.Bytes() < maxPencilBytes {
		p.kept[key] = b
	}
	return b
}

// NormRatios returns, for each variable, the quotient of its norms on two finite fibres.
func (p *Pencil) NormRatios() []uint64 {
	first, second := p.fibre(make([]int32, p.base)), p.fibre(slices.Repeat([]int32{1}, p.base))
	if first == nil || second == nil {
		notGeneric()
	}
	f, others := p.field, p.generators[0].Vars-p.base
	var ratios []uint64
	for v := range p.base {
		ratios = append(ratios, f.Pow(f.Mul(p.node(v, 1), f.Inv(p.node(v, 0))), p.Degree.Uint64()))
	}
	for v := range others {
		exp := poly.Variable(others, v).Exps
		ratios = append(ratios, f.Mul(second.Characteristic(exp)[0], f.Inv(first.Characteristic(exp)[0])))
	}
	return ratios
}
