package tropos

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/amoeba"
	"github.com/tropos/tropos/internal/tropical/certify"
	"github.com/tropos/tropos/internal/tropical/curve"
)

// Method says how a tropical curve is found.
type Method string

const (
	// Auto takes the method that is likely to be faster, and the other if that one gives up or is contradicted. It is the default.
	Auto Method = "auto"
	// Numeric follows the tentacles of the curve's amoeba by homotopy continuation. Its rays are confirmed modulo a prime.
	Numeric Method = "numeric"
	// Exact expands the curve modulo a random prime.
	Exact Method = "exact"
)

// CurveOptions are the options of [Curve].
type CurveOptions struct {
	Options
	Convention Convention
	Method     Method
	// Prime is the characteristic, a prime below 2^31. If it is 0, that is the input's own.
	Prime uint64
	// Certify asks for a proof of the rays and their multiplicities.
	Certify bool
	// Project, if set, asks for the image under a monomial map. Each row has the exponents of one monomial.
	Project [][]int64
	// Checkpoint, if set, is a file in which the work is saved at intervals and on stopping, and from which it goes on.
	Checkpoint string
}

// CurveAnswer is a tropical curve. If it is incomplete, it has the rays found.
type CurveAnswer struct {
	Answer
	Convention Convention `json:"convention"`
	// Method is the one that ran last: never Auto.
	Method Method `json:"method"`
	// Degree is that of the curve's closure in projective space, with multiplicity; nil until all rays are known.
	Degree *int64 `json:"degree"`
	// Certified says that the rays and multiplicities are proved. If a proof was asked for and did not go through,
	// Unproved says which step is only probable.
	Certified bool   `json:"certified"`
	Unproved  string `json:"unproved,omitempty"`
	Rays      []Ray  `json:"rays"`
	// With Project, Rays and Degree are those of the image, and Source has the rays before the map.
	Project [][]int64 `json:"project,omitempty"`
	Source  []Ray     `json:"source,omitempty"`
}

// Ray is a ray of a tropical curve.
type Ray struct {
	// Direction is primitive.
	Direction    []int64 `json:"direction"`
	Multiplicity int64   `json:"multiplicity"`
	// Limits come only from the numerical method. Their multiplicities add up to the ray's.
	Limits []Limit `json:"limits,omitempty"`
}

// Limit is the leading coefficients of some of the Puiseux branches along a ray.
type Limit struct {
	// Point has each coefficient's real and imaginary part.
	Point        [][2]float64 `json:"point"`
	Multiplicity int64        `json:"multiplicity"`
}

// Curve returns the tropical curve of equations whose zeros on the torus have dimension 1.
func Curve(ctx context.Context, s *System, options CurveOptions) (*CurveAnswer, error) {
	tk, system, err := s.prepare(ctx, options.Options, read.BaseIfT|read.Algebraic|read.Conventional|read.Modular, func(system *read.System) {
		useField(system, options.Prime, 0)
		if system.Prime != 0 && options.Method == Numeric {
			refuse("the numerical method needs the complex numbers, and the characteristic is %d", system.Prime)
		}
		options.Convention = conventionOf(system, options.Convention)
		refuseParameters(system)
		if len(system.Base) > 0 {
			refuse("a tropical curve has constant coefficients, but %s is the base variable: list it in --unknowns, or use variety for its valuation", system.Base[0])
		}
		options.check(len(system.Unknowns))
	})
	if err != nil {
		return nil, err
	}
	system.Torus = true
	ctx, stop, err := options.resume(ctx, options.Checkpoint, "curve", system, settings{})
	if err != nil {
		return nil, err
	}
	defer stop()
	answer, rays, err := askCurve(ctx, tk, system, options)
	if options.Project != nil {
		answer.Project, answer.Source, answer.Rays, answer.Degree = options.Project, answer.Rays, []Ray{}, nil
	}
	// Rays that are missing could add to any ray of the image, so it is all or nothing.
	if options.Project != nil && rays != nil {
		err = cmp.Or(err, task.Catch(func() {
			image := curve.Project(rays, options.Project)
			answer.Rays, answer.Degree = newRays(image, options.Convention), new(curve.Degree(image))
		}))
	}
	if answer.Answer, err = newAnswer(tk, system, err); !hasAnswer(err) {
		return nil, err
	}
	return answer, err
}

// askCurve returns the answer without its shared part, and the rays in the min convention if all are known.
func askCurve(ctx context.Context, tk *task.Task, system read.System, options CurveOptions) (*CurveAnswer, []curve.Ray, error) {
	q := &curve.Question{Ideal: domain.Ideal{Domain: system.Domain(), Generators: system.Polynomials}, Method: curve.Method(options.Method)}
	if system.Field != nil {
		root := system.Field.Root(nil, 64)
		re, _ := root.Re().Float64()
		im, _ := root.Im().Float64()
		q.Generator = complex(re, im)
	}
	if options.Certify {
		q.Prove = certify.Curve
	}
	err := tk.Run(ctx, func() { q.Ask(tk) })
	known := q.Known()
	answer := &CurveAnswer{Convention: options.Convention, Method: Method(known.Method), Rays: []Ray{}, Unproved: known.Unproved}
	for i, r := range known.Rays {
		answer.Rays = append(answer.Rays, newRay(r, options.Convention))
		if known.Limits != nil {
			answer.Rays[i].Limits = newLimits(known.Limits[i])
		}
	}
	sortRays(answer.Rays)
	switch {
	case !known.Settled:
		return answer, nil, err
	case known.Dimension < 0:
		return answer, nil, &InapplicableError{"the equations have no zeros on the torus (dimension -1), so they are no curve"}
	case known.Dimension != 1:
		return answer, nil, &InapplicableError{fmt.Sprintf("the zeros on the torus have dimension %d, so they are no curve", known.Dimension)}
	case known.Proving:
		answer.Unproved = "the proof was stopped: " + err.Error()
	}
	answer.Degree, answer.Certified = new(curve.Degree(known.Rays)), options.Certify && answer.Unproved == ""
	return answer, known.Rays, err
}

func (o *CurveOptions) check(unknowns int) {
	if o.Convention == "" {
		o.Convention = Min
	}
	if o.Convention != Min && o.Convention != Max {
		refuse("--convention must be min or max, not %q", o.Convention)
	}
	if !slices.Contains([]Method{"", Auto, Numeric, Exact}, o.Method) {
		refuse("--method must be auto, numeric or exact, not %q", o.Method)
	}
	checkProject(o.Project, unknowns)
}

func checkProject(matrix [][]int64, unknowns int) {
	if matrix != nil && (len(matrix) == 0 || len(matrix) > read.MaxVariables) {
		refuse("--project needs at least one row, and has the limit of %d", read.MaxVariables)
	}
	for i, row := range matrix {
		if len(row) != unknowns {
			refuse("--project needs %d entries in each row, one for each unknown, and row %d has %d", unknowns, i+1, len(row))
		}
		if slices.Max(row) > read.MaxExponent || slices.Min(row) < -read.MaxExponent {
			refuse("an entry of --project passes the limit of %d", read.MaxExponent)
		}
	}
}

func newRay(r curve.Ray, convention Convention) Ray {
	direction := slices.Clone(r.Direction)
	for v := range direction {
		if convention == Max {
			direction[v] = -direction[v]
		}
	}
	return Ray{Direction: direction, Multiplicity: r.Multiplicity}
}

func newLimits(limits []amoeba.Limit) []Limit {
	out := make([]Limit, len(limits))
	for i, l := range limits {
		out[i].Multiplicity = l.Multiplicity
		for _, z := range l.Point {
			out[i].Point = append(out[i].Point, [2]float64{real(z), imag(z)})
		}
	}
	return out
}

func newRays(rays []curve.Ray, convention Convention) []Ray {
	out := make([]Ray, len(rays))
	for i, r := range rays {
		out[i] = newRay(r, convention)
	}
	sortRays(out)
	return out
}

func sortRays(rays []Ray) {
	slices.SortFunc(rays, func(a, b Ray) int { return slices.Compare(a.Direction, b.Direction) })
}
