package ideal

import (
	"math/big"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Family is an ideal over Q(t), studied through its fibres at values of t modulo primes.
// Variable 0 of its generators is t.
type Family struct {
	tk         *task.Task
	unknowns   int
	generators []poly.Q
	fibres     []poly.P // the monomials in the unknowns, without coefficients
	places     [][]int  // for each term of a generator, its monomial there
}

// NewFamily prepares the generators, which have 1 + unknowns variables and no negative exponent.
func NewFamily(tk *task.Task, unknowns int, generators []poly.Q) *Family {
	family := &Family{tk: tk, unknowns: unknowns, generators: poly.Each(generators, poly.Primitive)}
	for _, g := range family.generators {
		fibre, places, seen := poly.P{Vars: unknowns}, make([]int, g.Len()), map[string]int{}
		for k := range places {
			key := string(poly.Key(nil, g.Exp(k)[1:]))
			if _, ok := seen[key]; !ok {
				seen[key] = fibre.Len()
				fibre.Append(g.Exp(k)[1:], 0)
			}
			places[k] = seen[key]
		}
		family.fibres, family.places = append(family.fibres, fibre), append(family.places, places)
	}
	return family
}

// over returns the map from a value of t to the fibre's generators.
func (family *Family) over(f *modular.Field) func(t uint64) []poly.P {
	residues, _ := poly.Residues(f, family.generators)
	return func(t uint64) []poly.P {
		fibre := make([]poly.P, len(residues))
		for i, g := range residues {
			fibre[i] = family.fibres[i]
			sums := make([]uint32, fibre[i].Len())
			for k, place := range family.places[i] {
				sums[place] = uint32(f.Add(uint64(sums[place]), f.Mul(uint64(g.Coefs[k]), f.Pow(t, uint64(g.Exp(k)[0])))))
			}
			fibre[i].Coefs = sums
		}
		return fibre
	}
}

func (family *Family) sample(f *modular.Field) []poly.P { return family.over(f)(f.Random()) }

// GenericBasis returns the degrevlex basis of a random fibre. A second fibre has confirmed its leading monomials,
// which are then those over Q(t) with high probability.
func (family *Family) GenericBasis() []poly.P {
	for {
		var bases [2][]poly.P
		for i := range bases {
			f := modular.NarrowPrimes(family.tk).Next()
			bases[i] = Degrevlex(groebner.NewSession(family.tk, f), family.sample(f))
		}
		if groebner.SameLeads(bases[0], bases[1]) {
			return bases[0]
		}
	}
}

// Size returns the dimension and degree over Q(t).
func (family *Family) Size() (dimension int, degree *big.Int) {
	return Size(family.tk, family.unknowns, family.GenericBasis())
}

// Sheets is a rational univariate representation over Q(t). Its polynomials are in t and U, and have all been
// multiplied by one polynomial in t.
type Sheets struct {
	Minimal     poly.Q   // F
	Denominator poly.Q   // G_1
	Numerators  []poly.Q // G_x
	Distinct    int      // the number of solutions
	Degree      int      // and with multiplicity
}

// Sheets represents the first coordinates of a family of dimension 0; they must determine the other unknowns.
// Every coordinate occurs in U, so that U's branches part as soon as the solutions do.
func (family *Family) Sheets(coordinates int) *Sheets {
	for {
		set, _ := learn(family.tk, family.sample, family.unknowns, denseForms(family.tk, coordinates))
		if set == nil {
			panic("the family is not finite")
		}
		in := &interpolation{Family: family, set: set}
		if !in.findDegrees(modular.NarrowPrimes(family.tk).Next()) {
			continue
		}
		lists, ok := modular.Reconstruct(modular.NarrowPrimes(family.tk), in.image)
		if !ok {
			continue
		}
		polys := make([]poly.Q, len(lists))
		for i, list := range lists {
			polys[i].Vars = 2
			for k, c := range list {
				if c.Sign() != 0 {
					polys[i].Append([]int32{int32(k % in.length), int32(k / in.length)}, c)
				}
			}
		}
		return &Sheets{polys[0], polys[1], polys[2:], set.distinct, set.degree()}
	}
}
