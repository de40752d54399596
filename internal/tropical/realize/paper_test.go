package realize

// The paper's own algorithms, as the oracle and the baseline. The printed text is mended where it is wrong: 3.5 starts
// its intersection from (1), 3.6 intersects its ideals, 3.7 goes on while dim C′ + 1 < dim I′, and 3.10 multiplies up
// to degree r. Three liberties only make it quicker: minimal primes stand for primary components, of which it uses
// nothing else; 3.5 makes one pass, which is all that 3.7 needs; and r is the degree of a Gröbner basis, not the
// regularity, but at least m − 1, where the Hilbert function of m points reaches m.

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
)

// paper works in one ring: the n unknowns, the homogenising x0, and the parameters.
type paper struct {
	tk      *task.Task
	n, vars int
	budget  int // the products that the minors may still take
}

// paperClosure is Algorithm 5.1. It gives up when the minors take more products than the budget.
func paperClosure(family *Family, rays []curve.Ray, budget int) []poly.Q {
	n := family.unknowns
	a := &paper{family.tk, n, n + 1 + family.params, budget}
	var c []poly.Q
	for changed := true; changed; {
		before := c
		for _, ray := range rays {
			rows := append([]lattice.Vector{directionOf(ray)}, transversal(a.tk, directionOf(ray))...)
			moved := poly.Each(family.generators, func(p poly.Q) poly.Q {
				return poly.Collect(p.Map(a.vars, func(image, exp []int32) {
					for v, row := range rows {
						image[v] = poly.Narrow(row.Weigh(exp[:n]))
					}
					copy(image[n+1:], exp[n:])
				}).Strip(poly.Variables(0, n)...))
			})
			c = a.weighted(slices.Concat(moved, c), int(ray.Multiplicity))
		}
		changed = len(rays) > 1 && !slices.EqualFunc(before, c, poly.Equal)
	}
	return poly.Each(c, func(p poly.Q) poly.Q { return p.Pick(poly.Variables(n+1, a.vars)) })
}

func (a *paper) saturate(j []poly.Q, from, to int) []poly.Q {
	return groebner.OverRationals(a.tk, j, ideal.Saturate(poly.Variables(from, to)))
}

// image returns the part of an ideal in the parameters.
func (a *paper) image(j []poly.Q) []poly.Q {
	return poly.Each(groebner.OverRationals(a.tk, j, ideal.Eliminate(a.vars, poly.Variables(0, a.n+1))), func(p poly.Q) poly.Q {
		return p.Spread(a.vars, poly.Variables(a.n+1, a.vars))
	})
}

// local is Algorithm 2.3.
func (a *paper) local(i []poly.Q) (c, j []poly.Q) {
	for {
		old := j
		j = a.saturate(append(a.saturate(slices.Concat(i, c), 0, 1), poly.Variable(a.vars, 0)), 1, a.n)
		c = decomposition.Radical(a.tk, a.vars, a.image(j))
		if slices.EqualFunc(old, j, poly.Equal) {
			return c, j
		}
	}
}

// weighted is Algorithm 3.13.
func (a *paper) weighted(i []poly.Q, m int) []poly.Q {
	var c, d, j []poly.Q
	for {
		for {
			c, j = a.local(slices.Concat(i, c, d))
			curves := decomposition.IdealOf(a.tk, a.vars, a.lowDimensional(slices.Concat(i, c)))
			if slices.EqualFunc(c, curves, poly.Equal) {
				break
			}
			c = curves
		}
		if d = a.hilbertCondition(j, c, m); poly.InIdeal(a.tk, c, d...) {
			return c
		}
	}
}

// lowDimensional is Algorithm 3.7.
func (a *paper) lowDimensional(i []poly.Q) (primes []decomposition.Prime) {
	i = a.saturate(i, 0, a.n)
	for _, base := range decomposition.MinimalPrimes(a.tk, a.vars, a.image(i)) {
		over := a.saturate(slices.Concat(i, base.Basis), 0, a.n)
		// In this ring the base's dimension counts the unknowns too.
		limit := base.Dimension - a.n + 1
		if dimension, _ := ideal.Size(a.tk, a.vars, over); dimension > limit {
			size := len(over)
			for _, q := range decomposition.MinimalPrimes(a.tk, a.vars, over) {
				if q.Dimension > limit && poly.InIdeal(a.tk, base.Basis, a.image(q.Basis)...) {
					over = append(over, a.unsaturated(a.homogenize(q.Basis), base.Basis)...)
				}
			}
			if len(over) > size {
				primes = append(primes, a.lowDimensional(over)...)
				continue
			}
		}
		primes = append(primes, base)
	}
	return decomposition.Maximal(a.tk, primes)
}

func (a *paper) degree(p poly.Q) int64 { return p.Resize(a.n + 1).Degree() }

// homogenize returns generators of the homogenisation in the unknowns.
func (a *paper) homogenize(j []poly.Q) []poly.Q {
	return poly.Each(groebner.OverRationals(a.tk, j, ideal.Ordered(groebner.Blocks(poly.Variables(0, a.n)))), func(p poly.Q) poly.Q {
		degree := a.degree(p)
		return p.Map(a.vars, func(image, exp []int32) {
			copy(image, exp)
			image[a.n] = int32(degree - poly.Total(exp[:a.n]))
		})
	})
}

// unsaturated is Algorithms 3.6 and 3.5.
func (a *paper) unsaturated(j, c []poly.Q) []poly.Q {
	var loci [][]poly.Q
	for v := range a.n + 1 {
		block := append(slices.Delete(poly.Variables(0, a.n+1), v, v+1), v)
		for _, f := range a.comprehensive(j, nil, block) {
			for ; f.DegreeIn(v) > 0; f = f.Strip(v) {
				free := f.Select(func(exp []int32) bool { return exp[v] == 0 })
				if !poly.InIdeal(a.tk, ideal.Basis(a.tk, j), free) {
					loci = append(loci, slices.Concat(c, free.Coefficients(block...)))
					break
				}
				f = f.Select(func(exp []int32) bool { return exp[v] > 0 })
			}
		}
	}
	return ideal.Intersect(a.tk, a.vars, loci...)
}

// comprehensive returns elements of j that are a Gröbner basis at every zero of s: Suzuki and Sato, "A simple
// algorithm to compute comprehensive Gröbner bases using Gröbner bases".
func (a *paper) comprehensive(j, s []poly.Q, block []int) (basis []poly.Q) {
	if ideal.IsUnit(ideal.Basis(a.tk, slices.Concat(j, s))) {
		return nil
	}
	u := poly.Variable(a.vars+1, a.vars)
	times := func(polys []poly.Q, g poly.Q) []poly.Q {
		return poly.Each(polys, func(p poly.Q) poly.Q { return poly.Mul(a.tk, p.Resize(a.vars+1), g) })
	}
	generators := slices.Concat(times(j, u), times(s, poly.Binomial(u.Exps, big.NewRat(1, 1))))
	var heads []poly.Q
	for _, g := range groebner.OverRationals(a.tk, generators, ideal.Ordered(groebner.Blocks([]int{a.vars}, block))) {
		if g.DegreeIn(a.vars) != 1 {
			continue
		}
		basis = append(basis, poly.Collect(g.Resize(a.vars)))
		head := g.Pick(block)
		if head.Degree() == 0 || slices.ContainsFunc(heads, func(h poly.Q) bool { return poly.Divides(h.Exp(0), head.Exp(0)) }) {
			continue
		}
		if lead := g.Coefficients(append(slices.Clip(block), a.vars)...)[0].Resize(a.vars); !poly.InIdeal(a.tk, ideal.Basis(a.tk, s), lead) {
			heads, basis = append(heads, head), append(basis, a.comprehensive(j, append(slices.Clip(s), lead), block)...)
		}
	}
	return basis
}

// monomials returns those of one degree in the variables from the given one up to x0.
func (a *paper) monomials(from int, degree int64) (out [][]int32) {
	if from == a.n {
		exp := make([]int32, a.vars)
		exp[a.n] = int32(degree)
		return [][]int32{exp}
	}
	for e := range degree + 1 {
		for _, exp := range a.monomials(from+1, degree-e) {
			exp[from] = int32(e)
			out = append(out, exp)
		}
	}
	return out
}

// hilbertCondition is Algorithm 3.10, with the matrix's entries reduced modulo c.
func (a *paper) hilbertCondition(j, c []poly.Q, m int) []poly.Q {
	generators, r := a.homogenize(j), int64(m-1)
	for _, f := range generators {
		r = max(r, a.degree(f))
	}
	columns := a.monomials(0, r)
	if len(columns) > 64 {
		task.GiveUp("the matrix is too wide")
	}
	var rows [][]poly.Q
	for _, f := range generators {
		for _, by := range a.monomials(0, r-a.degree(f)) {
			multiple, row := poly.Remainder(a.tk, f, c).Shift(by), make([]poly.Q, len(columns))
			for k, column := range columns {
				row[k] = multiple.Select(func(exp []int32) bool { return slices.Equal(exp[:a.n+1], column[:a.n+1]) }).Strip(poly.Variables(0, a.n+1)...)
			}
			rows = append(rows, row)
		}
	}
	return a.minors(rows, c, len(columns)-m+1, map[uint64]poly.Q{0: poly.Constant(a.vars, big.NewRat(1, 1))})
}

// minors extends the minors of the rows chosen so far, by their sets of columns, by size more rows in every way.
func (a *paper) minors(rows [][]poly.Q, c []poly.Q, size int, partial map[uint64]poly.Q) (out []poly.Q) {
	if size == 0 {
		for _, p := range partial {
			out = append(out, poly.Normal(p))
		}
		return out
	}
	for i := 0; i+size <= len(rows) && len(partial) > 0; i++ {
		next := map[uint64]poly.Q{}
		for set, minor := range partial {
			for k, entry := range rows[i] {
				if set>>k&1 == 1 || entry.Len() == 0 {
					continue
				}
				if a.budget--; a.budget < 0 {
					task.GiveUp("the minors are too many")
				}
				term := poly.Scale(poly.Mul(a.tk, minor, entry), big.NewRat(int64(1-2*(bits.OnesCount64(set>>k)&1)), 1))
				if next[set|1<<k] = poly.Remainder(a.tk, poly.Sum(next[set|1<<k], term), c); next[set|1<<k].Len() == 0 {
					delete(next, set|1<<k)
				}
			}
		}
		out = append(out, a.minors(rows[i+1:], c, size-1, next)...)
	}
	slices.SortFunc(out, poly.Compare)
	return slices.CompactFunc(out, poly.Equal)
}
