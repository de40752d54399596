package command

// The options that several commands have.

import "github.com/tropos/tropos"

func at(point *[]string) Option {
	return Option{
		Name: "at", Value: list(point), Label: "Tropical point", Hint: "such as 1, 3/2",
		Help: "the tropical `POINT`, one rational for each unknown, such as -1,3/2",
	}
}

func omega(weights *[]string) Option {
	return Option{
		Name: "omega", Value: list(weights), Label: "Weights ω of the base", Hint: "such as 1, sqrt(2)",
		Help: "the `WEIGHTS` of the base variables, independent over Q (default 1,sqrt(2),sqrt(3),sqrt(5),…)",
	}
}

func precision(p *tropos.Precision) []Option {
	return []Option{
		{Name: "terms", Value: Count(&p.Terms), Label: "Terms", Hint: "5", Help: "give `N` terms of each series (default 5, without --order)"},
		{Name: "order", Value: numeral(&p.Order), Label: "Terms below the order", Hint: "such as 7/2", Help: "give every term below the exponent `Q`"},
		{Name: "digits", Value: Count(&p.Digits), Label: "Digits", Help: "also write every conjugate with `N` digits, and say which are real"},
	}
}

func torus(only *bool) Option {
	return Option{Name: "torus", Value: toggle(only), Label: "Only on the torus", Help: "leave out solutions with a zero coordinate"}
}

func prime(p *uint64) Option {
	return Option{Name: "prime", Value: primeNumber(p), Label: "Prime", Help: "compute in characteristic `P`, a prime below 2^31"}
}

func valuation(p *uint64) Option {
	return Option{Name: "valuation", Value: primeNumber(p), Label: "p-adic valuation", Hint: "a prime", Help: "use the `P`-adic valuation, for a prime below 2^31; there is then no base variable"}
}

func symmetry(permutations *string) Option {
	return Option{
		Name: "symmetry", Value: text(permutations), Default: "auto", Suggestions: []string{"auto", "none"}, Label: "Symmetry",
		Help: "auto, none, or `PERMUTATIONS` such as '(x y); y,z,-x'",
	}
}

func cells(listed *tropos.Listed) Option {
	return Option{
		Name: "cells", Value: text(listed), Default: "all", Choices: []string{"all", "orbits", "none"}, Label: "Cells",
		Help: "list `all|orbits|none`: every maximal cell, one of each orbit, or only their numbers",
	}
}

func project(rows *[][]int64) Option {
	return Option{
		Name: "project", Value: matrix(rows), Label: "Project by the rows", Hint: "such as 1,0,0; 0,1,-1",
		Help: "give the image under the monomials whose exponents are the rows of this `MATRIX`, such as '1,0,0;0,1,-1'",
	}
}

func method(m *tropos.Method) Option {
	return Option{
		Name: "method", Value: text(m), Default: "auto", Choices: []string{"auto", "numeric", "exact"}, Label: "Method",
		Help: "the `METHOD`: auto, numeric or exact",
	}
}

func certifyRays(certify *bool) Option {
	return Option{Name: "certify", Value: toggle(certify), Label: "Certify", Help: "prove the rays and multiplicities, or say which step is only probable"}
}

func checkpoint(file *string) Option {
	return Option{
		Name: "checkpoint", Value: Path(file), Local: true,
		Help: "save the work in `FILE` at intervals and on stopping, and go on from it if it is there",
	}
}

func amoeba(t *float64) Option {
	return Option{
		Name: "amoeba", Value: number(t), Bare: "0.2", Label: "Amoeba at t =", Hint: "such as 0.2",
		Help: "draw a plane curve over its amoeba at t = `T`, between 0 and 1",
	}
}

func view(angles *[]float64) Option {
	return Option{Name: "view", Value: numbers(angles), Help: "see a picture in space from the `ANGLES` azimuth,elevation, such as 30,20"}
}
