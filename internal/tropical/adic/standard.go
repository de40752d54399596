package adic

// Standard bases for a p-adic valuation. Division need not end here: x − 2y and y − 2x rewrite x to 4x, 16x and so on.
// But Gaussian elimination within one degree does, and gives the initial ideal if each pivot is the lightest term of its
// row: Chan and Maclagan, "Gröbner bases over fields with valuations".
//
// A row is known up to terms of some weight, and forgets those. So every initial form that is found is a true one, and
// too little precision can only leave some out. The initial ideal has the ideal's Hilbert series, which tells how many
// are missing in which degree, and so also when to stop.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Exact, as a number of digits, makes rows forget nothing.
const Exact = 0

// Precisions lists the digits that are worth trying, in order.
func Precisions() []int64 { return []int64{8, 32, 128, 512, Exact} }

// StandardBasis returns, as StandIn would and modulo p, elements of an ideal whose initial forms generate its initial
// ideal. The weight is positive at the first variable. It keeps each of the numbers of digits in turn until one is
// enough; the last must be Exact. With any other, only the initial forms are right.
func StandardBasis(tk *task.Task, p uint64, generators []poly.Q, weight []*big.Int, precisions []int64) []poly.P {
	homogeneous, leads := homogenized(tk, generators)
	for _, digits := range precisions {
		b := &builder{tk: tk, p: p, weight: append(lattice.VectorFromBig(weight), lattice.Int{}), digits: digits}
		if b.complete(homogeneous, leads) {
			return b.standIns()
		}
		tk.Explain("%d digits are too few for the initial ideal", digits)
	}
	panic("adic: exact elimination has not reached the Hilbert series")
}

// homogenized returns generators of the ideal of the projective closure, and its leading monomials in degrevlex.
func homogenized(tk *task.Task, generators []poly.Q) (homogeneous []poly.Q, leads [][]int32) {
	homogeneous = poly.Each(slices.DeleteFunc(slices.Clone(generators), func(g poly.Q) bool { return g.Len() == 0 }), poly.Q.Homogenize)
	leads = ideal.Leads(domain.Confirmed(tk, "the same leading monomials at two primes", func() ([]poly.P, bool) {
		return groebner.AtRandomPrime(tk, homogeneous, ideal.Degrevlex), true
	}, groebner.SameLeads))
	if slices.ContainsFunc(leads, func(exp []int32) bool { return exp[len(exp)-1] > 0 }) {
		homogeneous = poly.Each(ideal.Basis(tk, generators), poly.Q.Homogenize)
		leads = ideal.Leads(homogeneous)
	}
	return poly.Each(homogeneous, poly.Primitive), leads
}

// element is a homogeneous polynomial of the ideal, its leading term first, but for terms that are heavier than that
// by slack or more.
type element struct {
	poly.Poly[*big.Int]
	slack lattice.Int
}

// builder finds a standard basis at one precision.
type builder struct {
	tk     *task.Task
	p      uint64
	weight lattice.Vector
	digits int64
	basis  []element
}

func (b *builder) leads() (leads [][]int32) {
	for _, g := range b.basis {
		leads = append(leads, g.Exp(0))
	}
	return leads
}

// complete reports whether the basis has reached the Hilbert series of the given leading monomials.
func (b *builder) complete(generators []poly.Q, target [][]int32) bool {
	for {
		degree, missing := ideal.HilbertGap(b.tk, b.leads(), target)
		if missing.Sign() == 0 {
			return true
		}
		if missing.Sign() < 0 {
			task.Leave(task.Unlucky, "two primes gave the same wrong Hilbert series")
		}
		m, wanted := newMatrix(b), len(b.basis)+int(missing.Int64())
		for _, g := range slices.Concat(b.inputs(generators, degree), b.overlaps(degree)) {
			if len(b.basis) == wanted {
				break
			}
			if found, isNew := m.reduce(g); isNew {
				b.basis = append(b.basis, found)
			}
		}
		if len(b.basis) < wanted {
			return false
		}
	}
}

// inputs returns the generators of a degree. Their leading terms need not stand first.
func (b *builder) inputs(generators []poly.Q, degree int64) (rows []element) {
	for _, g := range generators {
		if g.Degree() == degree {
			integers, _ := modular.CommonDenominator(g.Coefs)
			rows = append(rows, element{poly.Poly[*big.Int]{Vars: g.Vars, Exps: g.Exps, Coefs: integers}, b.weight[0].Mul(lattice.NewInt(b.digits))})
		}
	}
	return rows
}

// divisor returns the first element whose leading monomial divides a given one, or −1.
func (b *builder) divisor(exp []int32) int {
	b.tk.Spend(10 * int64(len(b.basis)))
	return slices.IndexFunc(b.basis, func(g element) bool { return poly.Divides(g.Exp(0), exp) })
}

// multiple returns that of element i which has the given leading monomial.
func (b *builder) multiple(i int, lead []int32) element {
	g, by := b.basis[i], slices.Clone(lead)
	for v, k := range g.Exp(0) {
		by[v] -= k
	}
	return element{g.Shift(by), g.slack}
}

// overlaps returns the halves of the S-polynomials of a degree, but for those that will be their own divisors.
func (b *builder) overlaps(degree int64) (rows []element) {
	type half struct {
		of   int
		lead string
	}
	seen := map[half]bool{}
	for j, g := range b.basis {
		b.tk.Spend(50 * int64(j))
		for i, f := range b.basis[:j] {
			lcm := slices.Clone(f.Exp(0))
			for v, k := range g.Exp(0) {
				lcm[v] = max(lcm[v], k)
			}
			if poly.Total(lcm) != degree || degree == poly.Total(f.Exp(0))+poly.Total(g.Exp(0)) {
				continue
			}
			for _, k := range []int{i, j} {
				if h := (half{k, string(poly.Key(nil, lcm))}); !seen[h] && k != b.divisor(lcm) {
					seen[h], rows = true, append(rows, b.multiple(k, lcm))
				}
			}
		}
	}
	return rows
}

func (b *builder) standIns() (out []poly.P) {
	f := modular.NewField(b.tk, b.p)
	for _, g := range b.basis {
		p := poly.P{Vars: g.Vars - 1}
		for k, c := range g.Coefs {
			order, unit := Order(b.p, c)
			p.Append(g.Exp(k)[:p.Vars], uint32(f.Int(unit)))
			p.Exp(k)[0] = poly.Exponent(order)
		}
		out = append(out, p)
	}
	return out
}
