package tropos

import (
	"context"
	"math/big"

	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/initial"
)

// InitialOptions are the options of [Initial].
type InitialOptions struct {
	Options
	// Point may have irrational coordinates, such as "1 + sqrt(2)". With several base variables and no Omega, their
	// weights may stand before the unknowns'.
	Point
	// Omega is the valuations of the base variables, as in [PuiseuxOptions].
	Omega []string
	// Prime is the characteristic, and Valuation the prime of a p-adic valuation, each below 2^31. If they are 0, they
	// are the input's own.
	Prime, Valuation uint64
}

// InitialAnswer is a t-initial ideal. Its own fields are nil if the answer is incomplete.
type InitialAnswer struct {
	Answer
	Point
	// Omega is the valuations of the base variables, unless there is one of valuation 1.
	Omega []string `json:"omega,omitempty"`
	// Generators is the reduced degrevlex basis over the residue field, with the base variables set to 1.
	Generators []string `json:"generators"`
	// InVariety says whether the point is in the tropical variety.
	InVariety *bool `json:"in_variety"`
	// Multiplicity is that of the maximal cell that the point lies inside. It is 0 off the variety, and nil where the
	// variety is not a linear space near the point.
	Multiplicity *big.Int `json:"multiplicity"`
}

// Initial returns the t-initial ideal at a point whose coordinates are rationals of any size, or sums of their
// square roots.
func Initial(ctx context.Context, s *System, options InitialOptions) (*InitialAnswer, error) {
	var (
		weights, direction []omega.Number
		point              Point
		written            read.System
	)
	return ask(ctx, s, options.Options, steps[InitialAnswer]{
		need: read.BaseIfT | read.Algebraic | read.Conventional | read.Modular | read.Adic | read.Parametric,
		check: func(system *read.System) {
			useField(system, options.Prime, options.Valuation)
			useParameters(system, &written)
			options.Convention = conventionOf(system, options.Convention)
			weights, direction, point = options.weights(system)
		},
		work: func(tk *task.Task, system *read.System) *InitialAnswer {
			if len(system.Params) > 0 {
				p := initial.InGeneral(tk, system.Ideal(), weights, system.Torus, written.Denominators)
				a := &InitialAnswer{Generators: writeParametric(tk, p.Reduced, system.Unknowns, system.Params), InVariety: &p.InVariety, Multiplicity: p.Multiplicity}
				a.Assumes = writeAssumed(tk, system, p.Conditions)
				return a
			}
			p := initial.At(tk, system.Ideal(), weights, system.Torus)
			return &InitialAnswer{Generators: writePolys(tk, p.Basis, system.Names()[len(system.Base):]), InVariety: &p.InVariety, Multiplicity: p.Multiplicity}
		},
		finish: func(a *InitialAnswer) { a.Point, a.Omega = point, writeWeights(direction) },
	})
}

// weights returns the valuations of the system's own variables, those of the user's base, and the point to echo.
func (o InitialOptions) weights(system *read.System) (weights, direction []omega.Number, echo Point) {
	option, bases, sign := "--omega", len(system.Base), big.NewRat(1, 1)
	if bases > 1 && o.Omega == nil && len(o.At) == bases+len(system.Unknowns) {
		option, o.Omega, o.At = "--at", o.At[:bases], o.At[bases:]
	}
	if echo = o.checked(system.Unknowns); echo.Convention == Max {
		sign.Neg(sign)
	}
	direction = readOmega(option, o.Omega, system.Base)
	for k, root := range system.Roots {
		weight := omega.Default(1)[0]
		if option == "--at" {
			direction[k] = direction[k].Scale(sign)
		}
		if direction != nil {
			weight = direction[k]
		}
		weights = append(weights, weight.Scale(big.NewRat(1, root)))
	}
	echo.At = nil
	for _, text := range o.At {
		weight := readWeight("--at", text)
		weights, echo.At = append(weights, weight.Scale(sign)), append(echo.At, weight.String())
	}
	return weights, direction, echo
}
