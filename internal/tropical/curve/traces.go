package curve

import (
	"math"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
)

// liftedModel finds the model of a witness of dimension 1 by lifting it. X_0 is one more unknown.
func (d *descent) liftedModel(w witness) (*model, bool) {
	n, degree := len(w.coordinates), w.count()
	exps := [][]int32{unit(n+1, n)}
	for _, v := range d.free {
		exps = append(exps, unit(n+1, n, v))
	}
	form := func(coefficients []uint32) poly.P {
		return poly.P{Vars: n + 1, Exps: slices.Concat(exps...), Coefs: slices.Clone(coefficients)}
	}
	chart, hyperplane, r := modular.Narrow(d.RandomVector(len(exps))), d.hyperplanes[0].Coefs, remainders{d.Field, w.minimal}
	scaling := form(chart)
	first, ok := d.InvMod(evaluate(r, scaling.Resize(n), w.coordinates), w.minimal)
	if !ok {
		return nil, false
	}
	scaling.Append(unit(n+1), uint32(d.P-1))
	equations := append(poly.ResizeAll(w.equations, n+1), scaling)
	moving := form(slices.Concat(hyperplane[len(d.free):], hyperplane[:len(d.free)]))
	l, ok := d.newLift(d.tk, points{w.minimal, append(slices.Clip(w.coordinates), first)}, equations, moving)
	if !ok {
		return nil, false
	}
	u, logarithms, found := d.expand(l, form(modular.Narrow(d.RandomVector(len(exps)))))
	coordinates := make([]stream, len(exps))
	for i, exp := range exps {
		coordinates[i] = l.monomial(exp).value
	}
	at := d.newNodes(degree + 2)
	var values [][]uint32
	for _, list := range l.powerTraces(coordinates, u, degree, func(j int) int { return j + 2 }) {
		values = append(values, at.evaluate(list))
	}
	m, ok := at.newModel(degree, chart, values)
	if !ok {
		return nil, false
	}
	if found != nil {
		m.numerators, m.denominator = found.Fractions()
		return m, true
	}
	// The power sums of the reciprocals of a norm's roots are minus its logarithmic derivative.
	norms := make([][]uint64, len(logarithms))
	for v, logarithm := range logarithms {
		sums := d.Scaled(logarithm[:degree+1], d.P-1)
		if v < d.unknowns {
			d.AddScaled(sums, logarithms[d.unknowns][:degree+1], d.P-1)
		}
		norms[v] = d.FromPowerSums(sums)
		slices.Reverse(norms[v])
		if norms[v][degree] == 0 {
			return nil, false
		}
	}
	m.setBoundary(norms[d.unknowns], norms[:d.unknowns])
	return m, true
}

// expand lifts as far as the model needs. It returns the series of U, and the traces of T times the logarithmic
// derivatives of the unknowns and of X_0, whose zeros keep valuations of opposite sign from hiding a point. Unless all
// the unknowns are linear in the free ones it goes on until it has those as fractions.
func (d *descent) expand(l *lift, form poly.P) (u stream, logarithms [][]uint64, found *modular.Recurrence) {
	coefficient, trace := l.follow(form), l.dual(l.one)
	u, logarithms = newStream(l.width), slices.Repeat([][]uint64{{0}}, d.unknowns+1)
	if slices.ContainsFunc(d.steps, func(s step[uint32]) bool { return s.numerator.Degree() > 1 || s.denominator.Degree() > 0 }) {
		found = d.NewRecurrence(len(logarithms))
	}
	for u.push(coefficient()); l.order < len(l.minimal) || found != nil && found.Confirmations() < spareOrders; u.push(coefficient()) {
		l.advance()
		traces := make([]uint64, form.Vars)
		for j, vector := range l.basis {
			d.AddScaled(traces, vector, uint64(d.vector.Dot(trace, l.rates[j*l.width:])))
		}
		traces = append(traces[:d.unknowns], traces[form.Vars-1])
		for v, x := range traces {
			logarithms[v] = append(logarithms[v], x)
		}
		if found != nil {
			found.Add(traces)
		}
	}
	return u, logarithms, found
}

// product returns the first n coefficients of s·t.
func (l *lift) product(s, t stream, n int) stream {
	out, sums := newStream(l.width), make([]uint32, n*l.width)
	l.each(n, n*l.width, func(k int) {
		l.convolve(sums[k*l.width:], s, t, k, 0, k)
		l.reduce(sums[k*l.width:])
	})
	for x := range slices.Chunk(sums, l.width) {
		out.push(x)
	}
	return out
}

// powerTraces returns, for each weight x, the traces of x·u^j up to j = top. Each has the given number of
// coefficients, which does not fall with j. Baby steps and giant steps save most products.
func (l *lift) powerTraces(weights []stream, u stream, top int, length func(j int) int) [][][]uint32 {
	n := length(top)
	steps, baby := min(top+1, int(math.Sqrt(float64(len(weights)*top)))+1), []stream{}
	l.reserve((steps+2*len(weights))*n, l.width)
	giant := l.constant(l.one, n)
	for range steps {
		duals := newStream(l.half)
		for k := range n {
			duals.push(l.dual(giant.at(k)))
		}
		baby, giant = append(baby, duals), l.product(giant, u, n)
	}
	out, weights := make([][][]uint32, len(weights)), slices.Clone(weights)
	for first := 0; first <= top; first += steps {
		l.tk.Report("powers", first, top+1)
		for i := range weights {
			if first > 0 {
				weights[i] = l.product(weights[i], giant, n)
			}
			found := make([][]uint32, min(steps, top+1-first))
			l.each(len(found), n*n*l.half/2, func(b int) {
				room := make([]uint32, l.half)
				for k := range length(first + b) {
					found[b] = append(found[b], uint32(l.trace(baby[b], weights[i], k, room)))
				}
			})
			out[i] = append(out[i], found...)
		}
	}
	return out
}
