package read

import (
	"hash"
	"slices"
	"strconv"

	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
)

// System is an Input with roles. Its variables are the base, then the unknowns, then the parameters, then one for
// each of Radicals, and last the generator of Field, if there is one.
type System struct {
	Roles
	Settings
	Polynomials []poly.Q // without negative powers; none is 0
	Roots       []int64  // each base variable's exponents count in units of 1/root
	Torus       bool     // some unknown had a negative power
	Poles       bool     // the input divides by a base variable, or by a sum that holds one
	Field       *Field   // nil over the rationals
	// Denominators are the sums with unknowns that the input divides by: their zeros are no solutions.
	// Assumed are the divisors that have parameters and no unknown.
	Denominators, Assumed []poly.Q
	// Radicals has the equation d·s^n − p of each root s of a sum. They are also among the Polynomials.
	Radicals []poly.Q

	complexValuation uint64 // that of a complex, which no flag can change
	ringPrime        uint64 // Prime, if a ring declares it
}

// Names returns the names of the polynomials' variables.
func (s System) Names() []string {
	names := s.all()
	for k := range s.Radicals {
		names = append(names, "√"+strconv.Itoa(k+1))
	}
	if s.Field != nil {
		names = append(names, s.Field.Name)
	}
	return names
}

// Rewrite applies a map to all the polynomials that the system holds.
func (s *System) Rewrite(f func(poly.Q) poly.Q) {
	for _, list := range []*[]poly.Q{&s.Polynomials, &s.Denominators, &s.Assumed, &s.Radicals} {
		if *list != nil {
			*list = poly.Each(*list, f)
		}
	}
}

// Domain returns the ring that the polynomials lie in. The variables of Radicals count as its last unknowns.
func (s System) Domain() domain.Domain {
	d := domain.Domain{Prime: s.Prime, Adic: s.Valuation, Roots: s.Roots, Unknowns: len(s.Unknowns) + len(s.Radicals), Params: len(s.Params)}
	if s.Field != nil {
		d.Minimal = s.Field.Minimal
	}
	return d
}

// Assign gives every variable its role.
func (in *Input) Assign(need Need) System {
	if in.Complex != nil {
		return in.Complex.assign(need)
	}
	s := System{Settings: in.settings(need), Torus: in.ring.torus}
	s.Roles = in.roles(need, s.Valuation != 0)
	if !in.ring.asked {
		s.ringPrime = s.Prime
	}
	if len(s.Params) > 0 && need&(Parametric|Family) == 0 {
		in.fail(in.first[slices.Index(in.variables, s.Params[0])], "this question takes no parameters, but %s is one: list it in --unknowns if it is an unknown", s.Params[0])
	}
	s.Field = in.field.export(s.all())
	if in.radicals != nil && need&Radical == 0 {
		in.fail(in.radicals[0].at, "only puiseux and lift take a root of a sum: give it a name and an equation")
	}
	s.Radicals = make([]poly.Q, len(in.radicals))
	order := in.arrange(&s, need)
	s.Poles = slices.ContainsFunc(s.Base, func(name string) bool {
		v := slices.Index(in.variables, name)
		return v >= 0 && (in.uses[v].negative != nowhere || in.uses[v].dividing != nowhere)
	})
	s.Polynomials = poly.Each(in.polynomials, func(p poly.Q) poly.Q { return withoutNegativePowers(p.Pick(order)) })
	s.Radicals = nil
	for _, r := range in.radicals {
		s.Radicals = append(s.Radicals, withoutNegativePowers(r.equation.Pick(order)))
	}
	s.Polynomials = append(s.Polynomials, s.Radicals...)
	in.sortDivisors(&s, order)
	return s
}

// arrange checks that each variable does only what its role may, and returns the input's variables in the system's order.
func (in *Input) arrange(s *System, need Need) (order []int) {
	for i, variable := range s.all() {
		v := slices.Index(in.variables, variable)
		order = append(order, v)
		u, parameter := in.uses[v], i >= len(s.Base)+len(s.Unknowns)
		switch divided := max(u.negative, u.dividing); {
		case divided != nowhere && in.ring.truncates(in.language, variable, i < len(s.Base)):
			in.fail(divided, "%s is divided by, and has no inverse in this %s ring", variable, in.language)
		case i < len(s.Base):
			s.Roots = append(s.Roots, in.roots[v])
		case u.fractional != nowhere:
			in.fail(u.fractional, "%s has a fractional power, which only a base variable may have", variable)
		case parameter && divided != nowhere && need&Family != 0:
			in.fail(divided, "%s is a parameter and may not be divided by", variable)
		case !parameter && u.dividing != nowhere && need&(Family|AsWritten) != 0:
			in.fail(u.dividing, "%s is in a sum that is divided by, and this question takes no quotients: multiply them out", variable)
		case parameter && u.negative != nowhere:
			s.Assumed = append(s.Assumed, poly.Variable(len(s.Names()), i))
		case u.negative != nowhere:
			s.Torus = true
		}
	}
	order = append(order, poly.Variables(len(in.variables), len(in.variables)+len(in.radicals))...)
	if s.Field != nil {
		order = append(order, len(in.variables)+len(in.radicals))
	}
	return order
}

// sortDivisors keeps the sums that may vanish. One in the base alone is a unit.
func (in *Input) sortDivisors(s *System, order []int) {
	has := func(p poly.Q, from, count int) bool {
		return slices.ContainsFunc(poly.Variables(from, from+count), func(v int) bool { return p.DegreeIn(v) > 0 })
	}
	for _, divisor := range in.divisors {
		switch p := withoutNegativePowers(divisor.Pick(order)); {
		case has(p, len(s.Base), len(s.Unknowns)), has(p, len(s.all()), len(s.Radicals)):
			s.Denominators = append(s.Denominators, p)
		case has(p, len(s.Base)+len(s.Unknowns), len(s.Params)):
			s.Assumed = append(s.Assumed, p)
		}
	}
}

func withoutNegativePowers(p poly.Q) poly.Q {
	return p.Strip(slices.DeleteFunc(poly.Variables(0, p.Vars), func(v int) bool {
		low, _ := p.Range(v)
		return low >= 0
	})...)
}

// Fingerprint feeds the polynomials, but not the way that they were written, to a hash.
func (s System) Fingerprint(h hash.Hash) {
	var buffer []byte
	polys := slices.Concat(s.Polynomials, s.Denominators)
	if s.Field != nil {
		polys = append(polys, s.Field.Equation(1))
	}
	for _, p := range polys {
		for i, c := range p.Coefs {
			buffer = append(poly.Key(buffer, p.Exp(i)), byte(c.Sign()))
			h.Write(slices.Concat(buffer, c.Num().Bytes(), c.Denom().Bytes()))
		}
	}
}
