package tropos

import (
	"context"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/task"
)

// SingularityOptions are the options of [Singularity].
type SingularityOptions struct {
	Options
	// At has one algebraic number, such as "1 + sqrt(2)", for each unknown. The default is the origin.
	At []string
	// All asks instead for every singular point of a plane curve's projective closure, and for the genus.
	All bool
}

// SingularityAnswer is a curve at one point or, with All, at each singular one.
type SingularityAnswer struct {
	Answer
	// At and Germ are nil with All, and Germ also if the answer is incomplete.
	At []string `json:"at,omitempty"`
	*Germ
	// Points has, if the answer is incomplete, those found.
	Points []SingularPoint `json:"points,omitzero"`
	Degree int64           `json:"degree,omitempty"`
	// Genus is the geometric one. If there is none, NoGenus says why.
	Genus   *int64 `json:"genus,omitempty"`
	NoGenus string `json:"no_genus,omitempty"`
	// Parameter names the variable of the parametrisations, and Homogenizing the third homogeneous coordinate.
	Parameter    string `json:"parameter"`
	Homogenizing string `json:"homogenizing,omitempty"`
}

// Germ is the invariants of a reduced curve at a point.
type Germ struct {
	Multiplicity int64 `json:"multiplicity"`
	Delta        int64 `json:"delta"`
	Milnor       int64 `json:"milnor"`
	BranchCount  int   `json:"branch_count"`
	// Branches has each analytic branch over the complex numbers.
	Branches []AnalyticBranch `json:"branches"`
	// Intersections has the intersection number of each two branches, and 0 on the diagonal.
	Intersections [][]int64 `json:"intersections"`
}

// AnalyticBranch is one branch of a Germ. Conjugate ones follow each other, and have the same parametrisation.
type AnalyticBranch struct {
	Multiplicity int64 `json:"multiplicity"`
	Delta        int64 `json:"delta"`
	// Semigroup is its minimal generators.
	Semigroup []int64 `json:"semigroup"`
	// Characteristic and MultiplicitySequence are given in the plane.
	Characteristic       []int64 `json:"characteristic,omitempty"`
	MultiplicitySequence []int64 `json:"multiplicity_sequence,omitempty"`
	Conjugates
	// Parametrisation has a series for each coordinate less that of the point. It may be nil at a point of a field of
	// degree above 4.
	Parametrisation []Series `json:"parametrisation,omitempty"`
}

// Conjugates is the field of something that stands once for each of its conjugates.
type Conjugates struct {
	// MinimalPolynomial is over the rationals, in the name Generator. Both are nil if the field is no larger than that
	// of the point, or for a point, of the input.
	MinimalPolynomial *string `json:"minpoly"`
	Generator         *string `json:"generator"`
	// Ground writes that smaller field's generator in Generator, unless the smaller field is Q.
	Ground string `json:"ground,omitempty"`
	// Count is the number of conjugates over the smaller field.
	Count int `json:"conjugates"`
}

// SingularPoint is one of the projective closure. Conjugate ones follow each other.
type SingularPoint struct {
	// Point has the homogeneous coordinates. The last is 1, or at infinity 0, and then the first that is not 0 is 1.
	Point []string `json:"point"`
	// Value has their real and imaginary parts in decimals.
	Value [][2]string `json:"value"`
	Conjugates
	// Chart names the two coordinates that the parametrisations are of.
	Chart []string `json:"chart"`
	Germ
}

// Singularity returns the branches and the invariants of a reduced curve in any number of unknowns.
func Singularity(ctx context.Context, s *System, options SingularityOptions) (*SingularityAnswer, error) {
	var w germWriter
	return ask(ctx, s, options.Options, steps[SingularityAnswer]{
		need:  read.NoBase | read.Algebraic,
		check: func(system *read.System) { w.read(system, options) },
		work: func(tk *task.Task, system *read.System) *SingularityAnswer {
			if options.All {
				return w.all(tk, system)
			}
			return w.at(tk, system)
		},
		finish: w.finish,
	})
}
