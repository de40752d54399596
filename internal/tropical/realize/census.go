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
	size := uint64(32)
	rays := domain.Lucky(family.tk, "a fibre with the generic tropical curve", func() (rays []curve.Ray, ok bool) {
		boundaries, size = nil, 2*size
		proposed, _ := curve.Rays(family.tk, family.unknowns, family.sample(f, size))
		for _, ray := range proposed {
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

// sample returns the union of the conjugate fibres over a random point of the prime's free parameters.
func (family *Family) sample(f *fibre, size uint64) []poly.Q {
	free := ideal.Independent(family.tk, family.params, f.over.Basis)
	values := make([]*big.Rat, len(free))
	for i := range free {
		free[i] += family.unknowns
		values[i] = big.NewRat(1+int64(family.tk.Random()%size), 1)
	}
	kept := ideal.Complement(family.unknowns+family.params, free)
	generators := poly.Each(f.basis, func(p poly.Q) poly.Q { return poly.Evaluate(p, free, values).Pick(kept) })
	return groebner.OverRationals(family.tk, generators, ideal.Eliminate(len(kept), poly.Variables(family.unknowns, len(kept))))
}
