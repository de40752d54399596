package puiseux

// The places of a curve at the origin, in the rational form of germ.go: its base variable is λ·T^e.

import (
	"math"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/series"
	"github.com/tropos/tropos/internal/run/task"
)

// Step is one term that Newton's polygon has found. Places share the steps on which they agree.
type Step struct {
	Before *Step
	// The term's exponent in the base variable is Exponent/Ramification, which is the ramification so far.
	Exponent, Ramification int64
	// Conjugates counts the roots of the edge polynomial's factor.
	Conjugates int
}

// PlanePlace is x = Lambda·T^Ramification, with the start of y that no other place has. It stands for its conjugates.
type PlanePlace struct {
	Field *numberfield.Field
	// Ground is the generator of the curve's own field.
	Ground, Lambda numberfield.Element
	Ramification   int64
	// Exponents and Coefficients are the terms of y below T^End.
	Exponents    []int64
	Coefficients []numberfield.Element
	End          int64
	Last         *Step
}

// PlanePlaces takes a polynomial in x, y and, unless the field is Q, its generator. Neither x nor y divides it, and
// no factor through the origin is repeated.
func PlanePlaces(tk *task.Task, field *numberfield.Field, f poly.Q) (places []PlanePlace) {
	top := &cluster{ramified: unramified(tk, omega.Line()), scale: numberfield.Integer(1), size: math.MaxInt64}
	top.field, top.order, top.level = field, top.origin(), top.origin()
	// As a constant term, the generator follows each extension of the field.
	top.head = []monomial{{top.origin(), field.Generator()}}
	sums := map[[2]int32]numberfield.Element{}
	for k, c := range f.Coefs {
		exp, x := f.Exp(k), numberfield.Rational(c)
		if f.Vars > 2 {
			x = field.Mul(x, field.Power(field.Generator(), int64(exp[2])))
		}
		sums[[2]int32(exp)] = sums[[2]int32(exp)].Add(x)
	}
	for k := range f.Coefs {
		exp := [2]int32(f.Exp(k))
		if c, first := sums[exp]; first {
			top.points = append(top.points, point{int64(exp[1]), omega.Vector{int64(exp[0])}, c})
			delete(sums, exp)
		}
		if exp[0] == 0 {
			top.size = min(top.size, int64(exp[1]))
		}
	}
	parts, _ := top.split(tk) // only a cut polynomial can fail
	for _, s := range parts {
		p := PlanePlace{Field: s.field, Ground: s.head[0].coefficient, Lambda: s.lambda[0], Ramification: s.unit, Last: s.step}
		for _, t := range s.head[1:] {
			p.Exponents, p.Coefficients = append(p.Exponents, t.exponent[0]), append(p.Coefficients, t.coefficient)
		}
		p.End = max(floorQuotient(s.last[0], s.over), s.head[len(s.head)-1].exponent[0]) + 1
		places = append(places, p)
	}
	return places
}

// Place is one of an irreducible curve in any number of variables, with its conjugates over the rationals.
type Place struct{ germ *germ }

// Places returns all over the value 0 of the curve's first variable, which must not be constant on it.
func Places(tk *task.Task, prime []poly.Q) (places []Place) {
	for _, g := range eliminantGerms(tk, prime[0].Vars-1, prime) {
		places = append(places, Place{g})
	}
	return places
}

// Field returns that of the place's coefficients.
func (p Place) Field() *numberfield.Field { return p.germ.field }

// Expand returns the place's field modulo a prime, and the terms of all variables below T^end. The ring's extension
// is nil if the prime is unlucky.
func (p Place) Expand(f *modular.Field, end int64) (series.Ring, []series.Laurent) {
	x := p.germ.at(f)
	if x == nil {
		return series.Ring{}, nil
	}
	_, lambda := x.field.Residues(f, x.lambda)
	length := max(1, end-x.ramification)
	base := series.Laurent{First: x.ramification, End: x.ramification + length, Coefficients: modular.Padded(lambda, x.length(length)*len(lambda))}
	for n := max(x.root.Precision, x.denominatorLoss()) + 1; ; {
		unknowns, ok := x.unknowns(n)
		if !ok {
			return series.Ring{}, nil
		}
		missing := int64(0)
		for _, s := range unknowns {
			missing = max(missing, end-s.End)
		}
		if missing == 0 {
			return x.root.Ring, append([]series.Laurent{base}, unknowns...)
		}
		n += x.length(missing)
	}
}
