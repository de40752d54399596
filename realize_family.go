package tropos

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/read"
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

// familyQuestion is a family and the rays asked of it.
type familyQuestion struct {
	tk         *task.Task
	system     read.System
	convention Convention
	rays       []curve.Ray // in the min convention
	family     *realize.Family
}

func (q *realization) read(system *read.System, options RealizeOptions) {
	convention := cmp.Or(conventionOf(system, options.Convention), Min)
	switch {
	case convention != Min && convention != Max:
		refuse("--convention must be min or max, not %q", convention)
	case len(system.Base) > 0:
		refuse("realize takes no base variable: name %s among the params or the unknowns", system.Base[0])
	case options.Degree < 0 || options.Degree > maxSections:
		refuse("--degree must lie between 1 and the limit of %d", maxSections)
	case len(system.Params) == 0 && options.Degree == 0:
		refuse("the input has no parameters: name them in a line such as \"params: a, b\" or by --params, or give --degree")
	case options.Exactly && len(options.Rays) == 0:
		refuse("--exactly needs at least one --ray")
	}
	q.system, q.convention = *system, convention
	for _, ray := range options.Rays {
		q.addRay(ray)
	}
	if q.exactly && !curve.Balanced(q.rays) {
		q.note("the rays do not add up to 0 with their multiplicities, so they are no tropical curve")
	}
	q.answer.Params, q.answer.Convention, q.answer.Exactly = system.Params, convention, q.exactly
	for _, ray := range q.rays {
		q.answer.Rays = append(q.answer.Rays, newRay(ray, convention))
	}
}

func (q *realization) addRay(ray Ray) {
	name, length := writeDirection(ray.Direction), new(big.Int)
	for _, x := range ray.Direction {
		length.GCD(nil, nil, length, big.NewInt(x))
	}
	switch unknowns := q.system.Unknowns; {
	case len(ray.Direction) != len(unknowns):
		refuse("--ray needs one number for each of the unknowns %s, and %s has %d", strings.Join(unknowns, ", "), name, len(ray.Direction))
	case length.Sign() == 0:
		refuse("--ray: %s is the zero vector, which is no ray", name)
	case ray.Multiplicity < 1:
		refuse("--ray: the multiplicity of %s must be at least 1, not %d", name, ray.Multiplicity)
	case ray.Multiplicity > maxRayEntry || slices.Max(ray.Direction) > maxRayEntry || slices.Min(ray.Direction) < -maxRayEntry:
		refuse("--ray: an entry or a multiplicity passes the limit of %d", maxRayEntry)
	}
	primitive, direction := make([]int64, len(ray.Direction)), make([]int64, len(ray.Direction))
	for v, x := range ray.Direction {
		primitive[v], direction[v] = x/length.Int64(), x/length.Int64()
		if q.convention == Max {
			direction[v] = -direction[v]
		}
	}
	if length.BitLen() > 1 {
		q.note("the ray %s is not primitive, and is taken as %s with the same multiplicity", name, writeDirection(primitive))
	}
	k := slices.IndexFunc(q.rays, func(r curve.Ray) bool { return slices.Equal(r.Direction, direction) })
	if k < 0 {
		q.rays = append(q.rays, curve.Ray{Direction: direction, Multiplicity: ray.Multiplicity})
		return
	}
	q.rays[k].Multiplicity = max(q.rays[k].Multiplicity, ray.Multiplicity)
	q.note("the ray %s is given twice, and the greater multiplicity counts", writeDirection(primitive))
}

func writeDirection(direction []int64) string {
	return "(" + strings.ReplaceAll(strings.Trim(fmt.Sprint(direction), "[]"), " ", ", ") + ")"
}

func (q *familyQuestion) newFamily() *realize.Family {
	var field []poly.Q
	params := len(q.withField(q.system.Params))
	if q.system.Field != nil {
		field = append(field, q.system.Field.Equation(params))
	}
	return realize.NewFamily(q.tk, len(q.system.Unknowns), params, q.system.Polynomials, field...)
}

// build makes the family. With a degree, it adds the general polynomial of that degree on the surface.
func (q *realization) build(degree int) {
	if q.family = q.newFamily(); degree == 0 {
		return
	}
	dimension, monomials := q.family.Sections(degree, maxSections)
	switch {
	case dimension != 2 && len(q.system.Params) == 0:
		task.Fail(&InapplicableError{fmt.Sprintf("--degree cuts curves out of a surface, and the input has dimension %d on the torus", dimension)})
	case monomials == nil:
		refuse("--degree: the coefficients of a polynomial of degree %d pass the limit of %d", degree, maxSections)
	}
	old := len(q.system.Unknowns) + len(q.system.Params)
	q.system.Params = slices.Concat(q.system.Params, freshNames(len(monomials), q.system.Names()))
	vars := len(q.system.Names())
	section := poly.Q{Vars: vars}
	for i, m := range monomials {
		exp := poly.Variable(vars, old+i).Exps
		copy(exp, m)
		section.Append(exp, big.NewRat(1, 1))
	}
	q.system.Polynomials = append(poly.Each(q.system.Polynomials, func(p poly.Q) poly.Q {
		return p.Spread(vars, ideal.Complement(vars, poly.Variables(old, old+len(monomials))))
	}), section)
	q.family = q.newFamily()
	// Parameters are written before the unknowns, as coefficients are.
	order := slices.Concat(poly.Variables(len(q.system.Unknowns), vars), poly.Variables(0, len(q.system.Unknowns)))
	text := printed.Format(q.tk, section.Pick(order), slices.Concat(q.withField(q.system.Params), q.system.Unknowns))
	q.update(func(a *RealizeAnswer) { a.Params, a.Section = q.system.Params, text })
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

func (q *familyQuestion) writeRays(rays []curve.Ray) []Ray { return newRays(rays, q.convention) }

// withField adds the name of the coefficients' generator, if there is one.
func (q *familyQuestion) withField(names []string) []string {
	return slices.Concat(names, q.system.Names()[len(q.system.Unknowns)+len(q.system.Params):])
}

func (q *familyQuestion) write(polys []poly.Q) []string {
	return writePolys(q.tk, polys, q.withField(q.system.Params))
}

func (q *familyQuestion) writeClosure(locus realize.Locus) ParameterSet {
	set := ParameterSet{q.write(q.family.Closure(locus.Components)), [][]string{}, []int{}, []Piece{}}
	for _, prime := range locus.Components {
		set.Components = append(set.Components, q.write(q.family.Closure([]decomposition.Prime{prime})))
		set.Dimensions = append(set.Dimensions, prime.Dimension)
	}
	return set
}

func (q *familyQuestion) writePiece(piece realize.Piece) Piece {
	d := q.family.Describe(piece)
	out := Piece{Equations: q.write(d.Equations), NotAllZero: q.write(d.NotAllZero), Excluded: [][]string{}, Dimension: piece.Dimension}
	for _, polys := range d.Excluded {
		out.Excluded = append(out.Excluded, q.write(polys))
	}
	return out
}

func (q *familyQuestion) writeSet(locus realize.Locus) ParameterSet {
	set := q.writeClosure(locus)
	for _, piece := range locus.Pieces {
		set.Locus = append(set.Locus, q.writePiece(piece))
	}
	return set
}

func (q *familyQuestion) addWitnesses(written []Piece, pieces []realize.Piece, rays []curve.Ray, exactly bool) {
	q.tk.Parallel(len(pieces), func(i int) {
		if w := q.family.Witness(pieces[i], rays, exactly); w != nil {
			written[i].Witness = &Witness{writeRats(w.Point), writePolys(q.tk, w.Fibre, q.withField(q.system.Unknowns)), q.writeRays(w.Rays)}
		}
	})
}
