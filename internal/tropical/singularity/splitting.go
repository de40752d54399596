package singularity

import (
	"cmp"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/series"
	"github.com/tropos/tropos/internal/run/task"
)

// Conjugate branches are told apart in a finite field that holds the roots of all their fields' polynomials. A prime
// at which those all split would be as rare as their Galois group is large.

// arc is one analytic branch over that field.
type arc struct {
	place    place
	ring     series.Ring
	root     []uint64 // of the place's field
	unknowns int
}

// at returns the value at the arc's root of an element of the place's field.
func (a arc) at(x []uint64) []uint64 {
	value := a.ring.Scalar(0)
	for _, c := range slices.Backward(x) {
		value = a.ring.Times(value, a.root)
		value[0] = a.ring.Add(value[0], c)
	}
	return value
}

// variables returns the series below end.
func (a arc) variables(end int64) []series.Series {
	own, found := a.place.expand(a.ring.Field, end)
	if own.Extension == nil {
		task.Leave(task.Unlucky, "a branch cannot be expanded at the prime that splits its field")
	}
	out := make([]series.Series, len(found))
	for v, s := range found {
		for k := range end {
			out[v] = append(out[v], a.at(own.Coefficient(s, k))...)
		}
	}
	return out
}

// split returns the branches over one embedding of the point's field. Their order shows in the answer, so the prime
// comes from the task's choices.
func split(tk *task.Task, purpose string, places []place, unknowns int) (arcs []arc) {
	primes := modular.FourierPrimes(task.New(1, tk.Choices(purpose).Uint64()))
	var k field.Field[uint64]
	var factors [][][]uint64
	var f *modular.Field
	for tries := 0; k.Minimal == nil; tries++ {
		tk.Poll()
		f = modular.NewField(tk, primes.Next().P)
		k, factors = splittingField(f, places, 1+tries/4)
	}
	ring := series.Ring{Extension: f.NewExtension(k.Minimal)}
	var ground []series.Series
	for i, p := range places {
		var roots [][]uint64
		for _, g := range factors[i] {
			for _, linear := range k.Factors(k.Poly(g)) {
				roots = append(roots, modular.Padded(k.Neg(linear[0]), k.Degree()))
			}
		}
		slices.SortFunc(roots, slices.Compare)
		for _, root := range roots {
			a := arc{p, ring, root, unknowns}
			own := a.variables(1)[unknowns:]
			if arcs == nil {
				ground = own
			}
			if slices.EqualFunc(own, ground, slices.Equal) {
				arcs = append(arcs, a)
			}
		}
	}
	return arcs
}

// splittingField returns the field of the largest factor, if that holds the others' roots and is small enough.
func splittingField(f *modular.Field, places []place, maxDegree int) (none field.Field[uint64], _ [][][]uint64) {
	factors := make([][][]uint64, len(places))
	for i, p := range places {
		minimal := p.Field().Minimal.Residue(f)
		if len(minimal) != len(p.Field().Minimal) || len(f.SquarefreePart(minimal)) != len(minimal) {
			return none, nil
		}
		factors[i] = factor.Modular(f, f.Monic(minimal))
	}
	all := slices.Concat(factors...)
	largest := slices.MaxFunc(all, func(a, b []uint64) int { return cmp.Or(len(a)-len(b), slices.Compare(a, b)) })
	degree := len(largest) - 1
	if degree > maxDegree || slices.ContainsFunc(all, func(g []uint64) bool { return degree%(len(g)-1) != 0 }) {
		return none, nil
	}
	return field.Finite(f, largest), factors
}
