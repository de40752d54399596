package curve

// Points of the curve on a generic hyperplane, without a Gröbner basis. Start with one point on as many hyperplanes
// as there are free unknowns; then trade one hyperplane after another for an equation, by lifting the points to a
// curve and cutting that with the equation. Points off the torus are dropped at once, so the components outside it
// cost nothing. Giusti, Lecerf and Salvy, "A Gröbner free alternative for polynomial system solving".

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// points is a finite set: the values of polynomials at the roots of a monic squarefree one.
type points struct {
	minimal     []uint64
	coordinates [][]uint64
}

func (s points) count() int { return len(s.minimal) - 1 }

// only keeps the roots of a factor.
func (s points) only(f *modular.Field, factor []uint64) points {
	out := points{f.Monic(factor), slices.Clone(s.coordinates)}
	for v, x := range s.coordinates {
		out.coordinates[v] = f.Rem(x, factor)
	}
	return out
}

// witness is the points of some components on as many of the hyperplanes as is their dimension, with as many
// equations as is their codimension.
type witness struct {
	points
	dimension, multiplicity int
	equations               []poly.P
}

// descent is a scheme modulo one prime.
type descent struct {
	prime
	tk          *task.Task
	unknowns    int
	free        []int
	steps       []step[uint32]
	hyperplanes []poly.P
	start       witness
	rest        []poly.P
	saved       bool                      // cuts go into the task's checkpoint
	reduced     bool                      // multiplicities do not matter
	beforeCut   func(w witness, g poly.P) // or nil

	dimension int       // the greatest found
	doubt     int       // the greatest dimension of components that could not be lifted
	curves    []witness // the components of dimension 1
	found     []witness // those of any dimension; some may lie on others
	finite    []func()  // work that can only find points
}

func (p prime) residue(f poly.Q) poly.P {
	out, _ := poly.Residues(p.Field, []poly.Q{f})
	return out[0]
}

func unit(vars int, variables ...int) []int32 {
	exp := make([]int32, vars)
	for _, v := range variables {
		exp[v] = 1
	}
	return exp
}

func (p prime) newDescent(tk *task.Task, unknowns int, equations []poly.P, scheme scheme) *descent {
	d := &descent{prime: p, tk: tk, unknowns: unknowns, free: scheme.free, dimension: -1, doubt: -1}
	d.start = witness{points: points{[]uint64{0, 1}, make([][]uint64, unknowns)}, dimension: len(d.free), multiplicity: 1}
	for _, m := range scheme.moves {
		for k, s := range m.steps {
			d.steps = append(d.steps, step[uint32]{s.unknown, p.residue(s.numerator), p.residue(s.denominator)})
			d.start.equations = append(d.start.equations, equations[m.equations[k]])
		}
	}
	for _, i := range scheme.rest {
		d.rest = append(d.rest, equations[i])
	}
	for _, v := range d.free {
		d.start.coordinates[v] = []uint64{p.Random()}
	}
	for range d.free {
		form, constant := poly.P{Vars: unknowns}, uint64(0)
		for _, v := range d.free {
			c := p.Random()
			form.Append(unit(unknowns, v), uint32(c))
			constant = p.Sub(constant, p.Mul(c, d.start.coordinates[v][0]))
		}
		form.Append(unit(unknowns), uint32(constant))
		d.hyperplanes = append(d.hyperplanes, form)
	}
	d.start.points = d.onTorus(d.start.points)
	return d
}

// onTorus finds the other coordinates from the free ones, and drops the points where one is 0 or has no value.
func (d *descent) onTorus(s points) points {
	avoid := func(x []uint64) {
		if common := d.GCD(s.minimal, x); len(common) > 1 {
			s = s.only(d.Field, d.Quo(s.minimal, common))
		}
	}
	for _, v := range d.free {
		avoid(s.coordinates[v])
	}
	for _, next := range d.steps {
		if s.count() == 0 {
			break
		}
		r := remainders{d.Field, s.minimal}
		numerator, denominator := evaluate(r, next.numerator, s.coordinates), evaluate(r, next.denominator, s.coordinates)
		for _, x := range [][]uint64{numerator, denominator} {
			avoid(x)
		}
		if s.count() > 0 {
			s.coordinates[next.unknown] = remainders{d.Field, s.minimal}.quotient(numerator, denominator)
		}
	}
	return s
}

// run finds the dimension, and the curves if that is 1. It fails if components in doubt could change those.
func (d *descent) run() bool {
	d.descend(d.start, d.rest)
	for i := 0; i < len(d.finite) && d.dimension < 0 && d.doubt < 0; i++ {
		d.finite[i]()
	}
	return d.doubt < d.dimension || d.doubt == d.dimension && d.dimension != 1
}

func (d *descent) descend(w witness, rest []poly.P) {
	switch {
	case w.count() == 0:
		return
	case len(rest) == 0:
		d.dimension, d.found = max(d.dimension, w.dimension), append(d.found, w)
		if w.dimension == 1 {
			d.curves = append(d.curves, w)
		}
		return
	}
	inside := w
	inside.points = w.only(d.Field, d.GCD(w.minimal, evaluate(remainders{d.Field, w.minimal}, rest[0], w.coordinates)))
	d.descend(inside, rest[1:])
	w.points = w.only(d.Field, d.Quo(w.minimal, inside.minimal))
	if w.count() == 0 || w.dimension == 0 {
		return
	}
	lower := func() {
		if d.beforeCut != nil {
			d.beforeCut(w, rest[0])
		}
		next, ok := d.savedCut(w, rest)
		if !ok {
			d.doubt = max(d.doubt, w.dimension)
			return
		}
		d.tk.Report("equations", len(d.rest)-len(rest)+1, len(d.rest))
		for _, part := range next {
			d.descend(part, rest[1:])
		}
	}
	if w.dimension == 1 {
		d.finite = append(d.finite, lower)
	} else {
		lower()
	}
}
