package read

import (
	"hash"
	"slices"
	"unicode"

	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Roles lists the variables of each kind. A nil list has not been given.
type Roles struct{ Base, Params, Unknowns []string }

var roleNames = [3]string{"base", "params", "unknowns"}

func (r *Roles) list(role string) *[]string {
	switch role {
	case "base":
		return &r.Base
	case "params", "parameters":
		return &r.Params
	case "unknowns":
		return &r.Unknowns
	}
	return nil
}

func (r *Roles) all() []string { return slices.Concat(r.Base, r.Unknowns, r.Params) }

func (r *Roles) has(variable string) bool { return slices.Contains(r.all(), variable) }

// Name returns the usual spelling of a name that an option gives: x_1 for x[1].
func Name(option, text string) string {
	variable := canonicalName(text, native)
	if variable == "" {
		source("").fail(nowhere, "%s: %q is no name", option, text)
	}
	return variable
}

// canonicalName returns "" if the text is no name.
func canonicalName(text string, in language) string {
	l := lexerOf(text)
	if r, _ := l.runeAt(0); len(l.source) <= maxNameLength && unicode.IsLetter(r) {
		l.language = in
		if task.Catch(l.scanName) == nil && l.kind == name && l.next == len(l.source) {
			return l.text
		}
	}
	return ""
}

func (r *Roles) canonical() (out Roles) {
	for _, role := range roleNames {
		if *r.list(role) != nil {
			*out.list(role) = []string{}
		}
		if len(*r.list(role)) > MaxVariables {
			source("").fail(nowhere, "--%s passes the limit of %d variables", role, MaxVariables)
		}
		for _, text := range *r.list(role) {
			variable := Name("--"+role, text)
			if out.has(variable) {
				source("").fail(nowhere, "--%s: %s is declared twice", role, variable)
			}
			*out.list(role) = append(*out.list(role), variable)
		}
	}
	return out
}

// Need is what a question does when no base is named, together with what it can take.
type Need int

// The needs. One of the first three is combined with any of the others.
const (
	NoBase     Need = iota // every variable is an unknown
	BaseIfT                // t is the base if it occurs
	AlwaysBase             // otherwise the first name is

	Algebraic Need = 1 << iota // the question takes a Field
	Modular                    // it takes a Prime
	Family                     // the variables of a ring's coefficients are parameters, even if there is only one
)

func (n Need) base() Need { return n & (BaseIfT | AlwaysBase) }

// System is an Input with roles. Its variables are the base, then the unknowns, then the parameters, and last the
// generator of Field, if there is one.
type System struct {
	Roles
	Polynomials []poly.Q // without negative powers; none is 0
	Roots       []int64  // each base variable's exponents count in units of 1/root
	Torus       bool     // some unknown had a negative power
	Field       *Field   // nil over the rationals
	Prime       uint64   // the characteristic that the input declares
}

// Names returns the names of the polynomials' variables.
func (s System) Names() []string {
	if s.Field == nil {
		return s.all()
	}
	return append(s.all(), s.Field.Name)
}

// Domain returns the ring that the polynomials lie in.
func (s System) Domain() domain.Domain {
	d := domain.Domain{Prime: s.Prime, Roots: s.Roots, Unknowns: len(s.Unknowns), Params: len(s.Params)}
	if s.Field != nil {
		d.Minimal = s.Field.Minimal
	}
	return d
}

// Assign gives every variable its role.
func (in *Input) Assign(need Need) System {
	switch {
	case need&Algebraic == 0 && in.field.Degree() > 1:
		in.fail(nowhere, "this question takes only rational coefficients, and the input has %s", in.field.numbers[0].name(""))
	case need&Modular == 0 && in.ring.prime != 0:
		in.fail(in.ring.at, "this question is answered in characteristic 0 only, and the ring has characteristic %d", in.ring.prime)
	}
	roles := in.declared(in.ringRoles(need))
	need = need.base()
	free := slices.DeleteFunc(slices.Clone(in.variables), roles.has)
	if roles.Base == nil && need != NoBase && len(free) > 0 {
		// Beside a header of unknowns, a stray name is more likely a slip than the base.
		first := need == AlwaysBase && (roles.Unknowns == nil && len(free) > 1 || in.flags.Unknowns != nil)
		if i := slices.Index(free, "t"); i >= 0 || first {
			i = max(i, 0)
			roles.Base = []string{free[i]}
			free = slices.Delete(free, i, i+1)
		}
	}
	listed := roles.Unknowns != nil
	for _, variable := range free {
		at := in.first[slices.Index(in.variables, variable)]
		switch displaced := in.headers.has(variable) && in.flags.Unknowns == nil; {
		case at == nowhere && (listed || !slices.Contains(in.ring.variables, variable)):
		case listed && !displaced:
			in.fail(at, "%s is not declared as an unknown, a base variable or a parameter", variable)
		default:
			roles.Unknowns = append(roles.Unknowns, variable)
		}
	}
	if need == NoBase {
		roles = Roles{Unknowns: slices.Concat(roles.Unknowns, roles.Base, roles.Params)}
	}
	return in.arrange(roles)
}

// ringRoles returns the headers, or the roles of the variables in a ring's coefficients.
func (in *Input) ringRoles(need Need) Roles {
	names := slices.DeleteFunc(slices.Clone(in.ring.coefficients), in.flags.has)
	switch {
	case len(names) == 0:
		return in.headers
	case need.base() == NoBase && need&Family == 0 && in.ring.fractions:
		in.fail(in.ring.at, "the ring has %s in its field of coefficients, and this question takes every variable for an unknown: "+
			"list them all in --unknowns if that is meant", names[0])
	case in.flags.Base != nil || need.base() == NoBase:
	case need.base() == AlwaysBase || len(names) == 1 && need&Family == 0 && !slices.Contains(in.ring.variables, "t"):
		return Roles{Base: names}
	case slices.Contains(names, "t"):
		return Roles{Base: []string{"t"}, Params: slices.DeleteFunc(names, func(name string) bool { return name == "t" })}
	}
	return Roles{Params: names}
}

// declared merges headers and flags. A flag replaces its header, and takes its names out of the other headers.
func (in *Input) declared(headers Roles) (roles Roles) {
	for _, role := range roleNames {
		list := slices.Clone(*in.flags.list(role))
		if list == nil {
			list = slices.DeleteFunc(slices.Clone(*headers.list(role)), in.flags.has)
		}
		if len(list) > 0 || *in.flags.list(role) != nil || len(*headers.list(role)) == 0 {
			*roles.list(role) = list
		}
	}
	return roles
}

func (in *Input) arrange(roles Roles) System {
	s := System{Roles: roles, Torus: in.ring.torus, Prime: in.ring.prime, Field: in.field.export(roles.all())}
	var order []int
	for i, variable := range roles.all() {
		v := slices.Index(in.variables, variable)
		order = append(order, v)
		switch u := in.uses[v]; {
		case in.ring.truncates(in.language, variable, i < len(roles.Base)) && max(u.negative, u.dividing) != nowhere:
			in.fail(max(u.negative, u.dividing), "%s is divided by, and has no inverse in this %s ring", variable, in.language)
		case i < len(roles.Base):
			s.Roots = append(s.Roots, in.roots[v])
		case u.fractional != nowhere:
			in.fail(u.fractional, "%s has a fractional power, which only a base variable may have", variable)
		case u.dividing != nowhere:
			in.fail(u.dividing, "%s is in a sum that is divided by, where only base variables may stand", variable)
		case u.negative != nowhere && slices.Contains(roles.Params, variable):
			in.fail(u.negative, "%s is a parameter and may not be divided by", variable)
		case u.negative != nowhere:
			s.Torus = true
		}
	}
	if s.Field != nil {
		order = append(order, len(in.variables))
	}
	s.Polynomials = poly.Each(in.polynomials, func(p poly.Q) poly.Q {
		p = p.Pick(order)
		return p.Strip(slices.DeleteFunc(poly.Variables(0, p.Vars), func(v int) bool {
			low, _ := p.Range(v)
			return low >= 0
		})...)
	})
	return s
}

// Fingerprint feeds the polynomials, but not the way that they were written, to a hash.
func (s System) Fingerprint(h hash.Hash) {
	var buffer []byte
	polys := s.Polynomials
	if s.Field != nil {
		polys = append(slices.Clip(polys), s.Field.Equation(1))
	}
	for _, p := range polys {
		for i, c := range p.Coefs {
			buffer = append(poly.Key(buffer, p.Exp(i)), byte(c.Sign()))
			h.Write(slices.Concat(buffer, c.Num().Bytes(), c.Denom().Bytes()))
		}
	}
}
