package realize

// Over a prime, the tropical curve is the generic one wherever the degree does not grow and each generic ray keeps its
// multiplicity, since one more ray would add to the degree of a balanced fan.

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/tropical/curve"
)

// Kind is what some fibres share: the dimension of their torus parts, and if that is 1, their tropical curve.
type Kind struct {
	curve.Curve
	Locus
}

// stratum is a prime with the kind of its generic fibre.
type stratum struct {
	decomposition.Prime
	kind       int
	exceptions []*stratum
	reaches    big.Int // bit k is set if kind k occurs on the prime
}

// Census returns every kind of fibre with its locus, from the largest locus down. It shows found each kind, without
// its locus, when it first meets it. It also returns the union of the loci of curves.
func (family *Family) Census(found func(Kind)) (kinds []Kind, curves Locus) {
	var (
		members [][]decomposition.Prime
		order   []*stratum
		lock    sync.Mutex
	)
	names, strata := map[string]int{}, new(memo[*stratum])
	at := func(p decomposition.Prime) *stratum {
		return strata.get(p.Basis, func() *stratum { return &stratum{Prime: p} })
	}
	family.descend([]visit{{Prime: family.base}}, func(v visit) (bool, []decomposition.Prime) {
		kind, where := family.genericKind(v.Prime)
		s, next, name := at(v.Prime), family.components(v.Prime, where), fmt.Sprint(kind.Dimension, kind.Rays)
		for _, p := range next {
			s.exceptions = append(s.exceptions, at(p))
		}
		lock.Lock()
		defer lock.Unlock()
		if _, known := names[name]; !known {
			names[name], kinds, members = len(kinds), append(kinds, kind), append(members, nil)
			found(kind)
		}
		s.kind, order = names[name], append(order, s)
		members[s.kind] = append(members[s.kind], v.Prime)
		family.tk.Report("generic fibres", len(order), 0)
		return false, next
	})
	for _, s := range slices.Backward(order) {
		s.reaches.SetBit(&s.reaches, s.kind, 1)
		for _, e := range s.exceptions {
			s.reaches.Or(&s.reaches, &e.reaches)
		}
	}
	locusOf := func(wanted *big.Int, primes []decomposition.Prime) Locus {
		isWanted := func(p decomposition.Prime) verdict { return at(p).judge(wanted) }
		return family.locus(decomposition.Maximal(family.tk, primes), []condition{isWanted}, func(Locus) {})
	}
	family.tk.Parallel(len(kinds), func(k int) { kinds[k].Locus = locusOf(new(big.Int).Lsh(big.NewInt(1), uint(k)), members[k]) })
	var ofCurves big.Int
	for k, kind := range kinds {
		if kind.Dimension == 1 {
			ofCurves.SetBit(&ofCurves, k, 1)
			curves.Components = append(curves.Components, kind.Components...)
		}
	}
	curves = locusOf(&ofCurves, curves.Components)
	slices.SortFunc(kinds, func(a, b Kind) int {
		return cmp.Or(slices.CompareFunc(a.Components, b.Components, decomposition.ComparePrimes), a.Dimension-b.Dimension)
	})
	return kinds, curves
}

// judge is the verdict on being of one of a set of kinds. Exceptions that reach none of them need no look.
func (s *stratum) judge(wanted *big.Int) verdict {
	holds := wanted.Bit(s.kind) == 1
	return verdict{holds: holds, exceptions: func() (primes []decomposition.Prime) {
		for _, e := range s.exceptions {
			if holds || new(big.Int).And(&e.reaches, wanted).Sign() != 0 {
				primes = append(primes, e.Prime)
			}
		}
		return primes
	}}
}

// genericKind returns the kind of the generic fibre over a prime, and a set outside which all fibres are of it.
func (family *Family) genericKind(over decomposition.Prime) (Kind, closed) {
	f := family.torusFibre(over)
	if f.dimension != 1 {
		return Kind{Curve: curve.Curve{Dimension: f.dimension}}, f.changes()
	}
	// One fibre proposes the directions. The degree shows that none is missing.
	var boundaries []*fibre
	rays := domain.Lucky(family.tk, "a fibre with the generic tropical curve", func() (rays []curve.Ray, ok bool) {
		boundaries = nil
		for _, ray := range curve.Find(family.tk, family.sample(over)).Rays {
			if b := family.boundary(over, ray); b.dimension == 0 {
				rays, boundaries = append(rays, curve.Ray{Direction: ray.Direction, Multiplicity: b.degree.Int64()}), append(boundaries, b)
			}
		}
		return rays, len(rays) > 0 && curve.Balanced(rays) && big.NewInt(curve.Degree(rays)).Cmp(f.degree) == 0
	})
	where := f.grows(func(dimension int, degree *big.Int) bool { return dimension == 1 && degree.Cmp(f.degree) == 0 })
	for _, b := range boundaries {
		where = append(where, b.changes()...)
	}
	return Kind{Curve: curve.Curve{Dimension: 1, Rays: rays}}, where
}

// sample returns the fibre over a random point of a prime, modulo a prime number at which there is such a point.
func (family *Family) sample(over decomposition.Prime) domain.Ideal {
	for {
		f := modular.NarrowPrimes(family.tk).Next()
		point, found := family.randomPoint(f, over)
		if !found {
			continue
		}
		residues, _ := poly.Residues(f, poly.Each(family.generators, poly.Primitive))
		fibre := domain.Ideal{Domain: domain.Domain{Prime: f.P, Unknowns: family.unknowns}}
		for _, p := range poly.NewFibration(residues, family.unknowns, family.unknowns+family.params).At(f, residues, point) {
			p = poly.WithoutZeros(p)
			lifted := poly.Q{Vars: p.Vars, Exps: p.Exps}
			for _, c := range p.Coefs {
				lifted.Coefs = append(lifted.Coefs, big.NewRat(int64(c), 1))
			}
			fibre.Generators = append(fibre.Generators, poly.Collect(lifted))
		}
		return fibre
	}
}

// randomPoint gives the free parameters random values, and each other one a root. By Chebotarev's theorem it succeeds
// at a share of all prime numbers.
func (family *Family) randomPoint(f *modular.Field, over decomposition.Prime) (point []uint64, found bool) {
	s, free := groebner.NewSession(family.tk, f), ideal.Independent(family.tk, family.params, over.Basis)
	equations, _ := poly.Residues(f, poly.Each(over.Basis, poly.Primitive))
	point = f.RandomVector(family.params)
	for _, v := range slices.Concat(free, ideal.Complement(family.params, free)) {
		if !slices.Contains(free, v) {
			equations = ideal.Degrevlex(s, equations)
			if dimension, _ := ideal.Size(family.tk, family.params, equations); dimension != 0 {
				return nil, false
			}
			values := ideal.NewQuotient(family.tk, f, equations).Characteristic(poly.Variable(family.params, v).Exps)
			if point[v], found = f.SomeRoot(values); !found {
				return nil, false
			}
		}
		equation := poly.P{Vars: family.params, Exps: poly.Variable(family.params, v).Exps, Coefs: []uint32{1}}
		equation.Append(make([]int32, family.params), uint32(f.Neg(point[v])))
		equations = append(equations, equation)
	}
	return point, true
}
