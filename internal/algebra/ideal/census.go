package ideal

import (
	"math/big"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Census is the size of a set of solutions, found modulo a random prime. Its isolated points are only counted when
// they are asked for, which gives up if they are too many.
type Census struct {
	Dimension int
	Degree    *big.Int

	tk         *task.Task
	vars       int
	generators []poly.Q
	recipe     groebner.Recipe
	basis      []poly.P
	isolated   func() isolation
}

// TakeCensus counts the zeros of the generators, or only those in the torus.
func TakeCensus(tk *task.Task, vars int, generators []poly.Q, torus bool) *Census {
	c := &Census{tk: tk, vars: vars, generators: poly.Each(generators, poly.Primitive), recipe: Degrevlex}
	if torus {
		c.recipe = Saturate(poly.Variables(0, vars))
	}
	reduction, images := domain.Ideal{Domain: domain.Rationals(vars), Generators: c.generators}.Reduce(tk)
	c.basis = c.recipe(groebner.NewSession(tk, reduction.Field), images)
	c.Dimension, c.Degree = Size(tk, vars, c.basis)
	c.isolated = sync.OnceValue(func() isolation { return isolating.Answer(tk.Part("isolated points"), isolationOf{c, reduction.Field}) })
	return c
}

// Isolated counts the isolated points with their multiplicities.
func (c *Census) Isolated() *big.Int { return c.isolated().total() }

// Distinct counts the isolated points that the first variables tell apart.
func (c *Census) Distinct(variables int) int { return c.isolated().distinct(variables) }

// Zeros counts the distinct isolated points at which some variables are all 0.
func (c *Census) Zeros(variables ...int) int {
	all, session := c.isolated(), groebner.NewSession(c.tk, c.isolated().field)
	generators := slices.Clip(all.basis)
	for _, v := range variables {
		generators = append(generators, poly.P{Vars: c.vars, Exps: poly.Variable(c.vars, v).Exps, Coefs: []uint32{1}})
	}
	return newPointSet(session, Degrevlex(session, generators), all.marker).distinct(c.vars)
}

// pointSet is the points of a finite ideal modulo a prime at which a marker, if there is one, is not 0.
type pointSet struct {
	tk     *task.Task
	field  *modular.Field
	basis  []poly.P
	marker []poly.P // one polynomial in normal form, or none
	degree *big.Int // of the ideal

	quotient func() *Quotient
	total    func() *big.Int // the points, with their multiplicities
}

func newPointSet(s *groebner.Session, basis, marker []poly.P) *pointSet {
	p := &pointSet{tk: s.Task(), field: s.Field, basis: basis, marker: s.NormalForms(groebner.Order{}, basis, marker)}
	if marker != nil && p.marker[0].Len() == 0 {
		return noPoints(s, basis[0].Vars)
	}
	_, p.degree = Size(p.tk, basis[0].Vars, basis)
	p.quotient = sync.OnceValue(func() *Quotient {
		p.checkLimit()
		return NewQuotient(p.tk, p.field, basis)
	})
	p.total = sync.OnceValue(func() *big.Int {
		if marker == nil {
			return p.degree
		}
		return new(big.Int).SetUint64(weight(p.represent(RandomForm(p.field, basis[0].Vars))))
	})
	return p
}

// noPoints is the empty set.
func noPoints(s *groebner.Session, vars int) *pointSet {
	return newPointSet(s, []poly.P{{Vars: vars, Exps: make([]int32, vars), Coefs: []uint32{1}}}, nil)
}

// isOrigin reports whether the ideal is homogeneous. It then has no point but 0, and needs no matrices.
func (p *pointSet) isOrigin() bool {
	return p.marker == nil && !slices.ContainsFunc(p.basis, func(g poly.P) bool { return poly.Total(g.Exp(g.Len()-1)) < g.Degree() })
}

func (p *pointSet) checkLimit() {
	if p.degree.Cmp(big.NewInt(MaxPoints)) > 0 {
		task.GiveUp("%v solutions are too many to tell apart exactly: the limit is %d", p.degree, MaxPoints)
	}
}

// represent is Quotient.Represent for the marked points.
func (p *pointSet) represent(form []int64) [][]uint64 {
	f := p.field
	switch {
	case p.degree.Sign() == 0:
		return make([][]uint64, 2+len(form))
	case p.isOrigin():
		return slices.Insert(slices.Repeat([][]uint64{{0}}, 1+len(form)), 1, []uint64{f.Int(p.degree)})
	case p.marker == nil:
		return p.quotient().Represent(form)
	}
	// G/F has a simple pole for each point. The marker's G vanishes at those to leave out, and the rest is a partial fraction.
	lists := p.quotient().Represent(form, p.quotient().element(p.marker[0]))
	all, last := append(slices.Clip(lists[0]), 1), len(lists)-1
	unmarked := f.Monic(f.GCD(all, modular.Trim(lists[last])))
	marked := f.Quo(all, unmarked)
	out := make([][]uint64, last)
	if n := len(marked) - 1; n > 0 {
		inverse, _ := f.InvMod(f.Rem(unmarked, marked), marked)
		out[0] = marked[:n]
		for i := 1; i < last; i++ {
			out[i] = modular.Padded(f.Rem(f.Product(modular.Trim(lists[i]), inverse), marked), n)
		}
	}
	return out
}

// weight is the sum of a representation's multiplicities: the leading coefficient of G_1.
func weight(lists [][]uint64) uint64 {
	if len(lists[1]) == 0 {
		return 0
	}
	return lists[1][len(lists[1])-1]
}

// distinct is Quotient.Distinct for the marked points.
func (p *pointSet) distinct(variables int) (count int) {
	for trial := 0; trial < 3 && p.total().Cmp(big.NewInt(int64(count))) > 0; trial++ {
		count = max(count, len(p.represent(RandomForm(p.field, variables))[0]))
	}
	return count
}
