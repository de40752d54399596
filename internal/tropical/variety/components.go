package variety

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// choosePrime finds a prime at which the minimal polynomial has a root and no term of a generator vanishes.
func (c *Computation) choosePrime() {
	for primes := modular.NarrowPrimes(c.tk); ; {
		c.tk.Poll()
		f := primes.Next()
		c.Session = groebner.NewSession(c.tk, f)
		if c.Minimal != nil {
			minimal := make([]uint64, len(c.Minimal))
			for k, x := range c.Minimal {
				minimal[k] = f.Int(x)
			}
			if minimal[len(minimal)-1] == 0 {
				continue
			}
			x := []uint64{0, 1}
			split := f.GCD(minimal, f.Difference(f.PowMod(x, f.P, minimal), x))
			if len(split) < 2 {
				continue
			}
			c.root = f.Neg(factor.Modular(f, f.Monic(split))[0][0])
		}
		var ok bool
		if c.generators, ok = c.reduce(c.Generators); ok {
			return
		}
	}
}

// reduce returns the tidy images modulo the prime, and whether they have kept all their monomials.
func (c *Computation) reduce(polys []poly.Q) (images []poly.P, kept bool) {
	images, _ = poly.Residues(c.Field, poly.Each(polys, poly.Primitive))
	kept = true
	for i, p := range images {
		for k := 0; k < p.Len() && c.Minimal != nil; k++ {
			p.Coefs[k] = uint32(c.Field.Mul(uint64(p.Coefs[k]), c.Field.Pow(c.root, uint64(p.Exp(k)[c.Vars]))))
		}
		p = p.Resize(c.Vars)
		monomials, _ := monomialIndex([]poly.P{p})
		images[i] = c.tidy(p)
		kept = kept && images[i].Len() == len(monomials)
	}
	return c.tidyAll(images), kept
}

// component is a minimal prime modulo the prime number, by its reduced basis.
type component struct {
	basis        []poly.P
	multiplicity int
}

// decompose returns the minimal primes in the torus of vars variables, which the field's generator may follow.
func (c *Computation) decompose(vars int, generators []poly.Q) []decomposition.Component {
	if c.Minimal == nil {
		return decomposition.TorusComponents(c.tk, vars, generators, poly.Variables(0, vars))
	}
	equation := poly.Q{Vars: vars + 1}
	for k, x := range c.Minimal {
		equation.Append(append(make([]int32, vars), int32(k)), new(big.Rat).SetInt(x))
	}
	return decomposition.TorusComponents(c.tk, vars+1, append(slices.Clip(generators), poly.Collect(equation)), poly.Variables(0, vars))
}

// minDegenerating is the number of variables from which a decomposition costs more than a few cones.
const minDegenerating = 12

// degenerate returns the ideal's basis if it finds a prime initial ideal, which makes the ideal prime too.
func (c *Computation) degenerate() []poly.P {
	if c.Vars < minDegenerating || allLinear(c.generators) || c.positiveGrading(c.Vars, c.homogeneity(c.Vars, c.generators)) == nil {
		return nil
	}
	basis := ideal.Degrevlex(c.Session, c.generators)
	// The walk leaves as unlucky if the ideal's top dimension lies outside the torus.
	gaveUp := c.tk.Try(func() { c.isPrime = c.newGraded(c.Vars, basis).hasToricCone() })
	if gaveUp != nil || !c.isPrime {
		return nil
	}
	return basis
}

// components returns the minimal primes that meet the torus and, if there is a t, do not fix its value.
// Conjugate components have one tropical variety, so primes over the field of the coefficients are enough.
func (c *Computation) components() []component {
	if basis := c.saturated(); c.isPrime || allLinear(basis) || !c.fixesT(basis) && decomposition.IsPrimeModulo(c.tk, c.Field, c.Vars, basis) {
		return []component{{basis, 1}}
	}
	var out []component
	for _, found := range savedComponents.Once(c.tk, "", func() []decomposition.Component { return c.decompose(c.Vars, c.Generators) }) {
		images, _ := c.reduce(found.Basis)
		basis := ideal.Degrevlex(c.Session, images)
		if dimension, _ := ideal.Size(c.tk, c.Vars, basis); dimension != found.Dimension {
			unlucky("a component changes its dimension modulo the prime")
		}
		if !c.fixesT(basis) {
			out = append(out, component{basis, found.Multiplicity})
		}
	}
	return out
}

// fixesT reports whether the problem is valued and a basis holds a polynomial in t alone.
func (c *Computation) fixesT(basis []poly.P) bool {
	return c.Valued && slices.ContainsFunc(basis, func(p poly.P) bool { return slices.Equal(occurring(c.Vars, []poly.P{p}), []int{0}) })
}

// byComponents returns the union of the components' varieties.
func (c *Computation) byComponents() *polyhedra.Fan {
	components := c.components()
	bases := make([][]poly.P, len(components))
	for i, p := range components {
		bases[i] = p.basis
	}
	return c.union(bases, func(i int) *polyhedra.Fan {
		return scaled(c.prime(i, components[i], len(components) == 1), components[i].multiplicity)
	})
}

// union computes the varieties of some equidimensional ideals, and merges them.
func (c *Computation) union(ideals [][]poly.P, variety func(i int) *polyhedra.Fan) *polyhedra.Fan {
	fans, defining := make([]*polyhedra.Fan, len(ideals)), make([][]polyhedra.Minimum, len(ideals))
	c.tk.Parallel(len(ideals), func(i int) {
		fans[i] = c.sorted(variety(i))
		c.keep(i, func(*task.Task) *polyhedra.Fan { return fans[i] })
	})
	if len(fans) == 1 {
		return fans[0]
	}
	for i, polys := range ideals {
		for _, p := range polys {
			defining[i] = append(defining[i], exponents(p, c.Valued))
		}
		if images, ok := c.images.Load(i); ok {
			defining[i] = append(defining[i], images.([]polyhedra.Minimum)...)
		}
		slices.SortStableFunc(defining[i], func(a, b polyhedra.Minimum) int { return len(a) - len(b) })
	}
	return polyhedra.Union(c.tk, c.Vars, c.Valued, fans, defining)
}

func scaled(fan *polyhedra.Fan, factor int) *polyhedra.Fan {
	for i := range fan.Cells {
		fan.Cells[i].Multiplicity = fan.Cells[i].Multiplicity.Mul(lattice.NewInt(int64(factor)))
	}
	return fan
}

// prime returns the variety of component i.
func (c *Computation) prime(i int, p component, alone bool) *polyhedra.Fan {
	if len(p.basis) == 1 {
		return c.finish(c.hypersurface(p.basis[0], false), nil, false)
	}
	if fan := c.bySize(p.basis); fan != nil {
		return c.finish(fan, nil, false)
	}
	if c.Valued {
		if projection := c.newProjection(c.Vars, p.basis); projection.quick {
			return c.project(i, projection, p.multiplicity)
		}
	}
	g := c.newGraded(c.Vars, p.basis)
	// A walk's state is the same at every lucky prime.
	key := fmt.Sprint(i)
	saved, _ := savedWalks.Load(c.tk, key)
	w := newWalk(g, c.permutations(p.basis, alone), saved)
	savedWalks.Offer(c.tk, key, w.state)
	c.keep(i, func(tk *task.Task) *polyhedra.Fan {
		f := scaled(w.fan(w.state(), c.Vars), p.multiplicity)
		if c.Valued {
			return f.Section(tk)
		}
		return f
	})
	for w.step() {
	}
	s := w.state()
	// The Gröbner cones are kept where they mean something for the ideal as it was given.
	return c.finish(w.fan(s, c.Vars), s.Walked, c.Valued || g.vars > c.Vars || !alone)
}

// permutations returns symmetries of a component.
func (c *Computation) permutations(basis []poly.P, alone bool) [][]int {
	symmetries := c.symmetries
	if !alone && c.Detect {
		symmetries = c.detectSymmetries(c.Vars, c.held(), basis, basis)
	}
	var images [][]int
	for _, s := range symmetries {
		if !alone && !c.Detect {
			if _, ok := c.fixedIdeal(basis, c.held()).sign(Symmetry{Image: s.Image}); !ok {
				continue
			}
		}
		images = append(images, s.Image)
	}
	return images
}
