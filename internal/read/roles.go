package read

import (
	"slices"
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
	l.language = in
	return l.wholeName()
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

// roles gives every variable one. A p-adic valuation leaves none for the base.
func (in *Input) roles(need Need, adic bool) Roles {
	roles := in.declared(in.ringRoles(need))
	need = need.base()
	free := slices.DeleteFunc(slices.Clone(in.variables), roles.has)
	unvalued := adic || need == BaseIfT && in.valuation.value == trivialValuation
	if roles.Base == nil && need != NoBase && len(free) > 0 && !unvalued {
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
		roles = Roles{Unknowns: slices.Concat(roles.Unknowns, roles.Base), Params: roles.Params}
	}
	return roles
}

// ringRoles returns the headers, or the roles of the variables in a ring's coefficients.
func (in *Input) ringRoles(need Need) Roles {
	names := slices.DeleteFunc(slices.Clone(in.ring.coefficients), in.flags.has)
	switch valuation := in.valuation.value; {
	case len(names) == 0 || in.headers.Base != nil || in.headers.Params != nil:
		return in.headers
	case need.base() == NoBase && !in.ring.fractions:
		return Roles{}
	case need.base() == NoBase && need&(Family|Parametric) == 0:
		in.fail(in.ring.at, "the ring has %s in its field of coefficients, and this question takes every variable for an unknown: "+
			"list them all in --unknowns if that is meant", names[0])
	case in.flags.Base != nil || need.base() == NoBase:
	case need.base() == BaseIfT && (valuation == trivialValuation || isWhole(valuation)):
		if need&(Family|Parametric) == 0 {
			in.fail(in.valuation.at, "this valuation makes %s a parameter, and this question takes none: give --base %[1]s for its own valuation", names[0])
		}
	case slices.Contains(names, valuation):
		return Roles{Base: []string{valuation}, Params: slices.DeleteFunc(names, func(name string) bool { return name == valuation })}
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
