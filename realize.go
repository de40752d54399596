package tropos

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
	"github.com/tropos/tropos/internal/tropical/realize"
)

const (
	// maxSections bounds the coefficients that RealizeOptions.Degree adds.
	maxSections = 200
	// maxRayEntry bounds the entries and the multiplicity of a ray.
	maxRayEntry = 1_000_000
)

// RealizeOptions are the options of [Realize].
type RealizeOptions struct {
	Options
	Convention Convention
	// Rays are those that a fibre must have, with at least their multiplicities. Without any, every tropical curve
	// of the family is listed.
	Rays []Ray
	// Exactly asks for fibres that have no other ray, and no higher multiplicity.
	Exactly bool
	// Degree, if it is not 0, takes the system for a surface and cuts it by a polynomial of that degree, whose
	// coefficients become parameters.
	Degree int
}

// RealizeAnswer says which members of a family have which tropical curves.
type RealizeAnswer struct {
	Answer
	Convention Convention `json:"convention"`
	// Rays are those asked for, made primitive. Notes say where that changed them.
	Rays    []Ray    `json:"rays,omitempty"`
	Exactly bool     `json:"exactly,omitempty"`
	Notes   []string `json:"notes,omitempty"`
	// Section is the polynomial that Degree added.
	Section string `json:"section,omitempty"`
	// ParameterSet holds the fibres that have the rays, or if none was asked for, all that are curves.
	ParameterSet
	// Curves and NoCurve part the parameters by their fibres, if no ray was asked for. An incomplete answer has those
	// that were met, without their parameters.
	Curves  []FibreKind `json:"curves,omitzero"`
	NoCurve []FibreKind `json:"no_curve,omitzero"`
}

// ParameterSet is a constructible set of parameters. In an incomplete answer, Closure is nil if it is not known, and
// Locus may lack pieces.
type ParameterSet struct {
	// Closure is the reduced degrevlex basis of the radical ideal of the set's Zariski closure.
	Closure []string `json:"closure"`
	// Components are its minimal primes, the largest first, and Dimensions those of their zeros.
	Components [][]string `json:"components"`
	Dimensions []int      `json:"dimensions"`
	// Locus is the set itself, as a union.
	Locus []Piece `json:"locus"`
}

// Piece is the zeros of a prime ideal at which some polynomial of NotAllZero is not 0.
type Piece struct {
	Equations  []string `json:"equations"`
	NotAllZero []string `json:"not_all_zero"`
	// Excluded is NotAllZero by components: no list in it vanishes as a whole.
	Excluded  [][]string `json:"excluded"`
	Dimension int        `json:"dimension"`
	// Witness is nil if no small rational point was found.
	Witness *Witness `json:"witness,omitempty"`
}

// Witness is a rational point of a piece, with its fibre and that fibre's tropical curve.
type Witness struct {
	Point []string `json:"point"`
	Fibre []string `json:"fibre"`
	Rays  []Ray    `json:"rays"`
}

// FibreKind is the parameters whose fibres on the torus have one dimension, −1 for none, and if that is 1, one
// tropical curve.
type FibreKind struct {
	FibreDimension int   `json:"fibre_dimension"`
	Rays           []Ray `json:"rays,omitempty"`
	ParameterSet
}

// Realize returns the complex parameters whose fibre on the torus is a curve with the given rays.
func Realize(ctx context.Context, s *System, options RealizeOptions) (*RealizeAnswer, error) {
	answer, q := &RealizeAnswer{Exactly: options.Exactly}, &realize.Question{Exactly: options.Exactly}
	tk, system, err := s.prepare(ctx, options.Options, read.BaseIfT|read.Family|read.Algebraic|read.Conventional, func(system *read.System) {
		options.Convention = cmp.Or(conventionOf(system, options.Convention), Min)
		options.check(system)
	})
	if err != nil {
		return nil, err
	}
	answer.Convention = options.Convention
	q.Ideal, q.Rays = domain.Ideal{Domain: system.Domain(), Generators: system.Polynomials}, answer.takeRays(options.Rays)
	if options.Degree > 0 {
		var cut domain.Ideal
		if err = tk.Run(ctx, func() { cut = cutSurface(tk, q.Ideal, options.Degree) }); err == nil {
			system.Params = slices.Concat(system.Params, freshNames(cut.Params-q.Params, system.Names()))
			// Parameters are written before the unknowns, as coefficients are.
			order := slices.Concat(poly.Variables(cut.Unknowns, cut.Vars()), cut.UnknownVariables())
			section := cut.Generators[len(cut.Generators)-1].Pick(order)
			q.Ideal, answer.Section = cut, printed.Format(tk, section, slices.Concat(system.Names()[cut.Unknowns:], system.Unknowns))
		}
	}
	if err == nil {
		err = tk.Run(ctx, func() { q.Ask(tk) })
	}
	answer.fill(tk, q.Known(), system)
	if answer.Answer, err = newAnswer(tk, system, err); !hasAnswer(err) {
		return nil, err
	}
	return answer, err
}

func (o RealizeOptions) check(system *read.System) {
	switch {
	case o.Convention != Min && o.Convention != Max:
		refuse("--convention must be min or max, not %q", o.Convention)
	case len(system.Base) > 0:
		refuse("realize takes no base variable: name %s among the params or the unknowns", system.Base[0])
	case o.Degree < 0 || o.Degree > maxSections:
		refuse("--degree must lie between 1 and the limit of %d", maxSections)
	case len(system.Params) == 0 && o.Degree == 0:
		refuse("the input has no parameters: name them in a line such as \"params: a, b\" or by --params, or give --degree")
	case o.Exactly && len(o.Rays) == 0:
		refuse("--exactly needs at least one --ray")
	}
	for _, ray := range o.Rays {
		switch name := curve.FormatDirection(ray.Direction); {
		case len(ray.Direction) != len(system.Unknowns):
			refuse("--ray needs one number for each of the unknowns %s, and %s has %d", strings.Join(system.Unknowns, ", "), name, len(ray.Direction))
		case slices.Max(ray.Direction) == 0 && slices.Min(ray.Direction) == 0:
			refuse("--ray: %s is the zero vector, which is no ray", name)
		case ray.Multiplicity < 1:
			refuse("--ray: the multiplicity of %s must be at least 1, not %d", name, ray.Multiplicity)
		case ray.Multiplicity > maxRayEntry || slices.Max(ray.Direction) > maxRayEntry || slices.Min(ray.Direction) < -maxRayEntry:
			refuse("--ray: an entry or a multiplicity passes the limit of %d", maxRayEntry)
		}
	}
}

// takeRays lists the rays as they are understood, and returns them in the min convention.
func (a *RealizeAnswer) takeRays(asked []Ray) (rays []curve.Ray) {
	note := func(format string, args ...any) { a.Notes = append(a.Notes, fmt.Sprintf(format, args...)) }
	for _, ray := range asked {
		primitive, length := lattice.Primitive(ray.Direction)
		if length > 1 {
			note("the ray %s is not primitive, and is taken as %s with the same multiplicity", curve.FormatDirection(ray.Direction), curve.FormatDirection(primitive))
		}
		if k := slices.IndexFunc(a.Rays, func(r Ray) bool { return slices.Equal(r.Direction, primitive) }); k >= 0 {
			a.Rays[k].Multiplicity = max(a.Rays[k].Multiplicity, ray.Multiplicity)
			note("the ray %s is given twice, and the greater multiplicity counts", curve.FormatDirection(primitive))
		} else {
			a.Rays = append(a.Rays, Ray{Direction: slices.Clone(primitive), Multiplicity: ray.Multiplicity})
		}
	}
	for _, ray := range a.Rays {
		// The change of convention is its own inverse.
		ray = newRay(curve.Ray{Direction: ray.Direction, Multiplicity: ray.Multiplicity}, a.Convention)
		rays = append(rays, curve.Ray{Direction: ray.Direction, Multiplicity: ray.Multiplicity})
	}
	if a.Exactly && !curve.Balanced(rays) {
		note("the rays do not add up to 0 with their multiplicities, so they are no tropical curve")
	}
	return rays
}

func cutSurface(tk *task.Task, surface domain.Ideal, degree int) domain.Ideal {
	cut, dimension, ok := realize.Cut(tk, surface, degree, maxSections)
	switch {
	case dimension != 2 && surface.Params == 0:
		task.Fail(&InapplicableError{fmt.Sprintf("--degree cuts curves out of a surface, and the input has dimension %d on the torus", dimension)})
	case !ok:
		refuse("--degree: the coefficients of a polynomial of degree %d pass the limit of %d", degree, maxSections)
	}
	return cut
}

// freshNames returns c0, c1, …, or the like if one of those is taken.
func freshNames(count int, taken []string) []string {
	for prefix := "c"; ; prefix += "c" {
		names := make([]string, count)
		for i := range names {
			names[i] = prefix + strconv.Itoa(i)
		}
		if !slices.ContainsFunc(names, func(name string) bool { return slices.Contains(taken, name) }) {
			return names
		}
	}
}

func (a *RealizeAnswer) fill(tk *task.Task, known realize.Answer, system read.System) {
	a.ParameterSet = a.newSet(tk, known.Set, system)
	if len(a.Rays) == 0 {
		a.Curves, a.NoCurve = []FibreKind{}, []FibreKind{}
	}
	for _, k := range known.Kinds {
		kind := FibreKind{k.Dimension, newRays(k.Rays, a.Convention), a.newSet(tk, k.Set, system)}
		if k.Dimension == 1 {
			a.Curves = append(a.Curves, kind)
		} else {
			a.NoCurve = append(a.NoCurve, kind)
		}
	}
}

func (a *RealizeAnswer) newSet(tk *task.Task, set *realize.Set, system read.System) ParameterSet {
	if set == nil {
		return ParameterSet{}
	}
	// Either list of names ends with the coefficients' generator, if there is one.
	params := system.Names()[len(system.Unknowns):]
	unknowns := slices.Concat(system.Unknowns, params[len(system.Params):])
	// writePolys would not work on a task that has been stopped.
	write := func(polys []poly.Q, names []string) []string {
		texts := make([]string, len(polys))
		for i, p := range polys {
			texts[i] = printed.Format(tk, p, names)
		}
		return texts
	}
	writeLists := func(lists [][]poly.Q) [][]string {
		texts := make([][]string, len(lists))
		for i, polys := range lists {
			texts[i] = write(polys, params)
		}
		return texts
	}
	out := ParameterSet{write(set.Closure, params), writeLists(set.Components), append([]int{}, set.Dimensions...), []Piece{}}
	for _, d := range set.Pieces {
		piece := Piece{Equations: write(d.Equations, params), NotAllZero: write(d.NotAllZero, params), Excluded: writeLists(d.Excluded), Dimension: d.Dimension}
		if w := d.Witness; w != nil {
			piece.Witness = &Witness{writeRats(w.Point), write(w.Fibre, unknowns), newRays(w.Rays, a.Convention)}
		}
		out.Locus = append(out.Locus, piece)
	}
	return out
}
