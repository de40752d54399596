package curve

// The branches of a plane curve at a singular point, over finite fields: Duval, "Rational Puiseux expansions".
// Only valuations are wanted, so the polynomials G_i go through the same substitutions as the curve's equation, and
// nothing of the branch is kept. Every series knows its precision; when that runs out, the caller tries with more.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/polygon"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/series"
	"github.com/tropos/tropos/internal/run/task"
)

const maxPrecision = 1 << 13

// local is τ^offset times a polynomial in v, whose coefficients are known modulo τ^precision.
type local struct {
	rows              []series.Series
	offset, precision int
}

// germ is F and the G_i near τ = v = 0.
type germ struct {
	series.Ring
	polys []local
}

// expansion is what all the germs of one curve share.
type expansion struct {
	tk       *task.Task
	unknowns int
	free     []int
	steps    []step[uint32]
}

// order returns the valuation of the coefficient of v^j, and whether it is known.
func (g germ) order(f local, j int) (int, bool) {
	if j >= len(f.rows) {
		return f.precision, false
	}
	k := g.Valuation(f.rows[j])
	return k, k < g.Len(f.rows[j])
}

// sheets returns the number of roots v of F that vanish at τ = 0, and −1 if F does.
func (g germ) sheets() int {
	return slices.IndexFunc(g.polys[0].rows, func(row series.Series) bool { return !modular.IsZero(g.Cut(row, 1)) })
}

// transversal reports whether no branch is tangent to τ = 0, so that terms of high total degree do not matter.
func (g germ) transversal(sheets int) bool {
	for j := range sheets {
		if k, known := g.order(g.polys[0], j); known && k+j < sheets {
			return false
		}
	}
	return true
}

// recentre replaces v by centre + v, in place. It keeps the terms τ^i·v^j with i + weight·j below the precision.
func recentre(r series.Ring, rows []series.Series, centre []uint64, precision, weight int) []series.Series {
	addMultiple := r.Multiplying(centre)
	for j := range rows {
		if precision <= weight*j {
			return rows[:j]
		}
		for k := len(rows) - 2; k >= j; k-- {
			addMultiple(rows[k], r.Cut(rows[k+1], precision-weight*j))
		}
		rows[j] = r.Cut(rows[j], precision-weight*j)
	}
	return rows
}

// branches returns the valuations of the unknowns on each branch through the origin, with the number of conjugates.
func (x *expansion) branches(g germ) (rays []Ray, ok bool) {
	f, sheets := g.polys[0], g.sheets()
	if sheets == 1 {
		ray, ok := x.simple(g)
		return []Ray{ray}, ok
	}
	var points [][2]int
	for j := range sheets + 1 {
		if k, known := g.order(f, j); known {
			points = append(points, [2]int{j, k})
		}
	}
	// The edges of the Newton polygon from the flattest, each of slope rise/run.
	vertices := polygon.Lower(points, polygon.TurnsLeft)
	for i := len(vertices) - 1; i >= 0 && vertices[i][0] > 0; i-- {
		x.tk.Poll()
		top, height := vertices[i][0], vertices[i][1]
		if i == 0 && top == 1 {
			ray, ok := x.valuations(g, nil, f.precision-height)
			return append(rays, ray), ok
		}
		if i == 0 {
			return nil, false
		}
		bottom := vertices[i-1][0]
		rise, run := vertices[i-1][1]-height, top-bottom
		if height*run+rise*top >= f.precision*run {
			return nil, false
		}
		count := int(lattice.GCD(int64(rise), int64(run)))
		rise, run = rise/count, run/count
		var edge []uint64
		for k := range count + 1 {
			edge = append(edge, modular.Padded(g.Drop(f.rows[bottom+k*run], height+(count-k)*rise), g.Degree)...)
		}
		for _, xi := range roots(g.Extension, edge) {
			found, ok := x.along(g, xi, rise, run)
			if !ok {
				return nil, false
			}
			rays = append(rays, found...)
		}
	}
	return rays, true
}

// along follows one root of an edge, with no more precision than it turns out to need.
func (x *expansion) along(g germ, xi root, rise, run int) ([]Ray, bool) {
	b := 0
	for (1+b*rise)%run != 0 {
		b++
	}
	for precision := 6; precision <= maxPrecision; precision *= 3 {
		next, more := germ{Ring: series.Ring{Extension: xi.field}}, false
		for _, f := range g.polys {
			h := g.substitute(f, xi, b, rise, run, precision)
			h.rows = recentre(next.Ring, h.rows, xi.field.Power(xi.value, uint64((1+b*rise)/run)), h.precision, 0)
			next.polys, more = append(next.polys, h), more || h.precision == precision
		}
		if rays, ok := x.branches(next); ok || !more {
			return rays, ok
		}
	}
	return nil, false
}

// substitute replaces τ by ξ^b·τ^run and v by τ^rise·v, and keeps at most limit orders.
func (g germ) substitute(f local, xi root, b, rise, run, limit int) local {
	least := run * f.precision
	for j := range f.rows {
		if k, known := g.order(f, j); known {
			least = min(least, run*k+rise*j)
		}
	}
	out, e := local{offset: run*f.offset + least, precision: min(limit, run*f.precision-least)}, xi.field
	scale := e.Power(xi.value, uint64(b))
	// The polynomials matter up to a common factor that is one function, so the offset is scaled too.
	scales := [][]uint64{e.Power(scale, uint64(f.offset))}
	for j := 0; j < len(f.rows) && rise*j < least+out.precision; j++ {
		row := make(series.Series, out.precision*e.Degree)
		for i := range g.Len(f.rows[j]) {
			k := run*i + rise*j - least
			if k >= out.precision {
				break
			}
			if c := g.At(f.rows[j], i); !modular.IsZero(c) {
				for len(scales) <= i {
					scales = append(scales, e.Times(scales[len(scales)-1], scale))
				}
				copy(e.At(row, k), e.Times(xi.embed(c), scales[i]))
			}
		}
		out.rows = append(out.rows, row)
	}
	for len(out.rows) > 0 && modular.IsZero(out.rows[len(out.rows)-1]) {
		out.rows = out.rows[:len(out.rows)-1]
	}
	return out
}

// simple returns the ray of the one branch through a smooth point.
func (x *expansion) simple(g germ) (Ray, bool) {
	f := g.polys[0]
	derivative := make([]series.Series, len(f.rows)-1)
	for j := range derivative {
		derivative[j] = g.Scaled(f.rows[j+1], uint64(j+1))
	}
	var v series.Series
	for precision := 1; precision < f.precision; {
		precision = min(2*precision, f.precision)
		inverse, _ := g.Reciprocal(g.at(derivative, v, precision), precision)
		v = g.Minus(v, g.Mul(g.at(f.rows, v, precision), inverse, precision))
	}
	return x.valuations(g, v, f.precision)
}

// at evaluates a polynomial at a series without constant term.
func (g germ) at(rows []series.Series, v series.Series, precision int) series.Series {
	var sum series.Series
	for j := min(len(rows), precision) - 1; j >= 0; j-- {
		sum = modular.Padded(g.Mul(sum, v, precision-j), (precision-j)*g.Degree)
		g.AddScaled(sum, g.Cut(rows[j], precision-j), 1)
	}
	return sum
}

// valuations returns the ray of the branch v, which is known to the given precision.
func (x *expansion) valuations(g germ, v series.Series, precision int) (Ray, bool) {
	r := laurents{g.Ring, precision}
	homogeneous := make([]series.Laurent, len(g.polys)-1)
	for i, f := range g.polys[1:] {
		n := min(precision, f.precision)
		homogeneous[i] = r.Normal(series.Laurent{First: int64(f.offset), End: int64(f.offset + n), Coefficients: g.at(f.rows, v, n)})
		if homogeneous[i].Precision() == 0 {
			return Ray{}, false
		}
	}
	values, ray := make([]series.Laurent, x.unknowns), Ray{make([]int64, x.unknowns), int64(g.Degree)}
	for i, unknown := range x.free {
		values[unknown] = r.quotient(homogeneous[1+i], homogeneous[0])
	}
	for _, s := range x.steps {
		x.tk.Poll()
		numerator, denominator := evaluate(r, s.numerator, values), evaluate(r, s.denominator, values)
		if numerator.Precision() == 0 || denominator.Precision() == 0 {
			return Ray{}, false
		}
		values[s.unknown] = r.quotient(numerator, denominator)
	}
	for i, value := range values {
		ray.Direction[i] = value.First
	}
	return ray, true
}

// root is a root of a polynomial over a finite field, in the field that it generates.
type root struct {
	field *modular.Extension
	value []uint64
	embed func([]uint64) []uint64
}

// roots returns one root of each irreducible factor.
func roots(e *modular.Extension, polynomial []uint64) (list []root) {
	inverse, _ := e.Inverse(polynomial[len(polynomial)-e.Degree:])
	tower := e.NewTower(e.Multiple(polynomial, inverse))
	if tower.Size == e.Degree {
		return []root{{e, tower.Root(), func(c []uint64) []uint64 { return c }}}
	}
	var (
		minimal []uint64
		span    *modular.Span
	)
	for len(minimal) <= tower.Size {
		primitive := tower.Root()
		e.AddScaled(primitive, e.Element([]uint64{0, 1}), e.Random())
		minimal, span = tower.Powers(primitive)
	}
	value, _ := span.Coordinates(tower.Root())
	generator, _ := span.Coordinates(tower.Embed(e.Element([]uint64{0, 1})))
	for _, irreducible := range factor.Modular(e.Field, e.SquarefreePart(minimal)) {
		field := e.NewExtension(irreducible)
		powers, image := [][]uint64{field.Scalar(1)}, field.Element(generator)
		for len(powers) < e.Degree {
			powers = append(powers, field.Times(powers[len(powers)-1], image))
		}
		list = append(list, root{field, field.Element(value), func(c []uint64) []uint64 {
			out := field.Scalar(0)
			for i, x := range c {
				field.AddScaled(out, powers[i], x)
			}
			return out
		}})
	}
	return list
}
