package curve

// The route that takes any ideal: a Gröbner basis of one hyperplane section, replayed on as many others of a pencil
// as the plane model needs. Every unknown is free here, and the components of each multiplicity get their own model.

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// WithInverses returns the equations in twice as many variables, the later ones being the inverses of the unknowns.
// F4 does far better with these than with one inverse of their product.
func WithInverses[C any](unknowns int, equations []poly.Poly[C], one, minusOne C) []poly.Poly[C] {
	out := poly.Each(equations, func(f poly.Poly[C]) poly.Poly[C] { return f.Resize(2 * unknowns) })
	for v := range unknowns {
		exps := slices.Concat(unit(2*unknowns, v, unknowns+v), unit(2*unknowns))
		out = append(out, poly.Poly[C]{Vars: 2 * unknowns, Exps: exps, Coefs: []C{one, minusOne}})
	}
	return out
}

// inverting is WithInverses, unless a binomial says that a product of all unknowns is constant. The later variables are
// then 0, and cost nothing.
func (p prime) inverting(unknowns int, equations []poly.P) []poly.P {
	out := WithInverses(unknowns, equations, 1, uint32(p.P-1))
	if slices.ContainsFunc(equations, func(f poly.P) bool {
		return f.Len() == 2 && (slices.Min(f.Exp(0)) > 0 || slices.Min(f.Exp(1)) > 0)
	}) {
		for v := range unknowns {
			out[len(equations)+v] = poly.P{Vars: 2 * unknowns, Exps: unit(2*unknowns, unknowns+v), Coefs: []uint32{1}}
		}
	}
	return out
}

// layer is the points of one multiplicity in one section.
type layer struct {
	multiplicity, degree int
	traces               [][]uint32 // of X_i·U^j
	norms                []uint64   // of the X_i
}

type pencil struct {
	prime
	unknowns       int
	generators     []poly.P
	chart, t, form []uint32 // the coefficients of 1, T and U in the X_i
}

func (p *pencil) section(t uint64) []poly.P {
	hyperplane := poly.P{Vars: 2 * p.unknowns}
	for v := range p.unknowns {
		hyperplane.Append(unit(hyperplane.Vars, v), uint32(p.Sub(uint64(p.t[1+v]), p.Mul(t, uint64(p.chart[1+v])))))
	}
	hyperplane.Append(unit(hyperplane.Vars), uint32(p.Sub(uint64(p.t[0]), p.Mul(t, uint64(p.chart[0])))))
	return append(slices.Clip(p.generators), hyperplane)
}

// layers returns nil if the section is not generic.
func (p *pencil) layers(fibres *family.Fibres, t uint64) (out []layer) {
	minimal, denominator, numerators, ok := fibres.Solve(p.section(t))
	if !ok {
		return nil
	}
	slope, homogeneous := p.Derivative(minimal), append([][]uint64{denominator}, numerators...)
	for multiplicity, left := 1, len(minimal)-1; left > 0; multiplicity++ {
		if multiplicity > ideal.MaxPoints {
			return nil
		}
		part := p.GCD(minimal, p.Difference(denominator, p.Scaled(slope, uint64(multiplicity))))
		if len(part) == 1 {
			continue
		}
		next, ok := p.layer(points{minimal, homogeneous}.only(p.Field, part))
		if !ok {
			return nil
		}
		next.multiplicity = multiplicity
		out, left = append(out, next), left-next.degree
	}
	return out
}

// layer takes points by homogeneous coordinates.
func (p *pencil) layer(s points) (layer, bool) {
	out, a := layer{degree: s.count(), traces: make([][]uint32, len(s.coordinates))}, p.newAlgebra(s.minimal)
	scale, u := make([]uint64, s.count()), a.zero()
	for i, x := range s.coordinates {
		p.AddScaled(scale, x, uint64(p.chart[i]))
	}
	inverse, ok := p.InvMod(scale, s.minimal)
	if !ok {
		return out, false
	}
	var duals [][]uint32
	factor, norm := a.from(inverse), p.Resultant(s.minimal, inverse)
	for i, coordinate := range s.coordinates {
		x := a.mul(a.from(coordinate), factor)
		a.addMultiple(u, x, uint64(p.form[i]))
		duals, out.norms = append(duals, a.dual(x)), append(out.norms, p.Mul(norm, p.Resultant(s.minimal, coordinate)))
	}
	for j, next := 0, a.one; j <= out.degree; j, next = j+1, a.mul(next, u) {
		for i, dual := range duals {
			out.traces[i] = append(out.traces[i], p.vector.Dot(dual, next))
		}
	}
	return out, true
}

// sampledRays returns the dimension on the torus, and the rays if that is 1. It fails if a choice was unlucky.
func (p prime) sampledRays(tk *task.Task, unknowns int, equations []poly.P) (rays []Ray, dimension int, ok bool) {
	planes := &pencil{p, unknowns, p.inverting(unknowns, equations),
		modular.Narrow(p.RandomVector(unknowns + 1)), modular.Narrow(p.RandomVector(unknowns + 1)), modular.Narrow(p.RandomVector(unknowns + 1))}
	t := p.Random()
	fibres, dimension := family.NewFibres(tk, p.Field, 2*unknowns, planes.section(t), unknowns)
	switch {
	case dimension > 0:
		return nil, dimension + 1, true
	case dimension < 0:
		dimension, _ = ideal.Size(tk, 2*unknowns, ideal.Degrevlex(groebner.NewSession(tk, p.Field), planes.generators))
		return nil, dimension, dimension < 1
	}
	first, degree := planes.layers(fibres, t), 0
	for _, l := range first {
		degree = max(degree, l.degree)
	}
	if words := (unknowns + 1) * degree * degree; 3*words > maxWords {
		task.GiveUp("the sections of a curve of degree %d pass the limit of %d words of memory", degree, maxWords)
	}
	p.reserve(2*(unknowns+1)*degree, degree)
	at := p.newNodes(degree + 2)
	sections := make([][]layer, at.count)
	tk.Parallel(at.count, func(i int) {
		tk.Spend(int64(degree) * int64(degree) * int64(degree+100*unknowns))
		sections[i] = planes.layers(fibres, uint64(at.points[i]))
		tk.Report("sections", i+1, at.count)
	})
	for _, section := range sections {
		if first == nil || !slices.EqualFunc(first, section, func(a, b layer) bool { return a.multiplicity == b.multiplicity && a.degree == b.degree }) {
			return nil, 1, false
		}
	}
	for k, l := range first {
		m, ok := at.sampledModel(planes.chart, sections, k)
		if !ok {
			return nil, 1, false
		}
		found, ok := m.rays(tk, poly.Variables(0, unknowns), nil)
		if !ok {
			return nil, 1, false
		}
		rays = append(rays, times(found, l.multiplicity)...)
	}
	return Merge(rays), 1, true
}

// sampledModel interpolates the k-th layer of the sections.
func (n *nodes) sampledModel(chart []uint32, sections [][]layer, k int) (*model, bool) {
	degree, traces, norms := sections[0][k].degree, make([][]uint32, len(chart)), make([][]uint64, len(chart))
	for i := range chart {
		traces[i] = make([]uint32, (degree+1)*n.width)
		values := make([]uint32, n.count)
		for node, section := range sections {
			values[node] = uint32(section[k].norms[i])
			for j, x := range section[k].traces[i] {
				traces[i][j*n.width+node] = x
			}
		}
		norm, ok := n.interpolate(values, degree)
		norms[i] = modular.Wide(norm)
		if !ok || norm[degree] == 0 {
			return nil, false
		}
	}
	m, ok := n.newModel(degree, chart, traces)
	if ok {
		m.setBoundary(norms[0], norms[1:])
	}
	return m, ok
}
