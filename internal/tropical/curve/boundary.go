package curve

// The rays of a plane model. At each value of T where the curve leaves the torus, the residues of the logarithmic
// derivatives are the sum of the valuations over the branches there. That is the answer where the model is smooth.
// Where it is not, its branches are expanded, and the sum checks them.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/series"
	"github.com/tropos/tropos/internal/run/task"
)

// rays returns the model's tropical curve. The steps give the other unknowns from the free ones.
// It fails if a random choice was unlucky.
func (m *model) rays(tk *task.Task, free []int, steps []step[uint32]) ([]Ray, bool) {
	inverse, ok := m.InvMod(m.Derivative(m.denominator), m.denominator)
	if len(m.denominator) < 2 || !ok {
		return nil, false
	}
	x, residues := &expansion{tk, len(m.numerators) - 1, free, steps}, points{m.Monic(m.denominator), nil}
	for _, numerator := range m.numerators {
		residues.coordinates = append(residues.coordinates, remainders{m.Field, residues.minimal}.mul(numerator, inverse))
	}
	var (
		rays   []Ray
		others []points
	)
	for _, part := range m.bySmallValues(residues) {
		if sum, ok := m.integers(part); ok && x.oneBranch(sum) {
			rays = append(rays, Ray{sum[:x.unknowns], int64(part.count())})
			continue
		}
		for _, irreducible := range factor.Modular(m.Field, part.minimal) {
			others = append(others, part.only(m.Field, irreducible))
		}
	}
	found, failed := make([][]Ray, len(others)), make([]bool, len(others))
	tk.Parallel(len(others), func(i int) {
		sum, ok := m.integers(others[i])
		if ok && x.oneBranch(sum) {
			found[i] = []Ray{{sum[:x.unknowns], int64(others[i].count())}}
		} else if ok {
			found[i], ok = m.raysOver(m.NewExtension(others[i].minimal), sum[:x.unknowns], x)
		}
		failed[i] = !ok
	})
	rays = Merge(append(rays, slices.Concat(found...)...))
	selection := make([][]int64, len(free))
	for i, v := range free {
		selection[i] = make([]int64, x.unknowns)
		selection[i][v] = 1
	}
	return rays, !slices.Contains(failed, true) && Balanced(rays) && Degree(Project(rays, selection)) == int64(m.degree)
}

// bySmallValues parts a set by where its coordinates are 0, 1 or −1. That is far cheaper than factoring.
func (p prime) bySmallValues(s points) []points {
	parts := []points{s}
	for v := range s.coordinates {
		for _, c := range []uint64{0, 1, p.P - 1} {
			for i, part := range parts {
				if len(part.coordinates[v]) < 2 {
					continue
				}
				if common := p.GCD(part.minimal, p.Difference(part.coordinates[v], []uint64{c})); len(common) > 1 {
					parts[i] = part.only(p.Field, p.Quo(part.minimal, common))
					parts = append(parts, part.only(p.Field, common))
				}
			}
		}
	}
	return parts
}

// integers returns the coordinates of a set, if each is the same at all points.
func (p prime) integers(s points) ([]int64, bool) {
	values := make([]int64, len(s.coordinates))
	for v, x := range s.coordinates {
		if len(x) > 1 {
			return nil, false
		}
		if values[v] = int64(p.Eval(x, 0)); values[v] > int64(p.P/2) {
			values[v] -= int64(p.P)
		}
	}
	return values, true
}

// oneBranch reports whether the residues show that just one branch passes a point: a function that is regular there,
// and so vanishes on all branches or on none, has the residue 1. The X_i are such; and where they are units, so is
// the first unknown of the steps that is no unit, or else its inverse.
func (x *expansion) oneBranch(sum []int64) bool {
	orders := []int64{sum[x.unknowns]}
	for _, v := range x.free {
		orders = append(orders, sum[v]+orders[0])
	}
	if slices.Max(orders) > 0 {
		return slices.Contains(orders, 1)
	}
	for _, s := range x.steps {
		if k := sum[s.unknown]; k != 0 {
			return k == 1 || k == -1
		}
	}
	return false
}

// raysOver returns the rays of the branches over the conjugates of the extension's root, whose sum is known.
func (m *model) raysOver(e *modular.Extension, sum []int64, x *expansion) ([]Ray, bool) {
	fibre := slices.Concat(m.translated(e, m.polys[:1], 1)[0]...)
	var derivative []uint64
	for j := 1; j <= m.degree; j++ {
		derivative = append(derivative, m.Scaled(e.At(fibre, j), uint64(j))...)
	}
	common, _ := e.PolyGCD(fibre, derivative)
	sheets := len(common) / e.Degree
	if sheets == 1 {
		return []Ray{{sum, int64(e.Degree)}}, true
	}
	// The gcd is (U − centre)^(sheets − 1).
	centre := m.Scaled(e.At(common, sheets-2), m.Neg(m.Inv(uint64(sheets-1))))
	for precision := 2*sheets + 4; precision <= maxPrecision; precision *= 2 {
		start := germ{Ring: series.Ring{Extension: e}}
		for _, f := range m.translated(e, m.polys, precision) {
			start.polys = append(start.polys, local{rows: recentre(start.Ring, f, centre, precision, 1), precision: precision})
		}
		if start.sheets() != sheets || !start.transversal(sheets) {
			return nil, false
		}
		rays, ok := x.branches(start)
		if !ok {
			continue
		}
		for v := range sum {
			sum[v] = -sum[v]
		}
		return rays, Balanced(append(slices.Clip(rays), Ray{sum, int64(e.Degree)}))
	}
	task.GiveUp("parting the branches of the curve passes the limit of %d terms", maxPrecision)
	return nil, false
}

// translated returns the polynomials' coefficients in U as series in T minus the extension's root.
func (m *model) translated(e *modular.Extension, polys [][][]uint32, precision int) [][]series.Series {
	width, root := wholeBlocks(precision*e.Degree), e.Element([]uint64{0, 1})
	m.reserve((2*len(polys)+1)*m.degree, width)
	powers, next := make([]uint32, (m.degree+1)*width), modular.Padded([]uint64{1}, precision*e.Degree)
	for row := range slices.Chunk(powers, width) {
		copy(row, modular.Narrow(next))
		shifted := slices.Concat(e.Scalar(0), next[:len(next)-e.Degree])
		e.AddMultiple(shifted, next, root)
		next = shifted
	}
	out, sum := make([][]series.Series, len(polys)), make([]uint32, width)
	for i, f := range polys {
		for _, coefficient := range f {
			m.vector.Combine(sum, coefficient, rows(powers, width))
			out[i] = append(out[i], modular.Wide(sum[:precision*e.Degree]))
		}
	}
	return out
}
