package singularity

import (
	"cmp"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/factor"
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
	var field *modular.Extension
	var factors [][][]uint64
	for tries := 0; field == nil; tries++ {
		tk.Poll()
		field, factors = splittingField(modular.NewField(tk, primes.Next().P), places, 1+tries/4)
	}
	var ground []series.Series
	for i, p := range places {
		var roots [][]uint64
		for _, g := range factors[i] {
			root := someRoot(field, g)
			for range len(g) - 1 {
				roots, root = append(roots, root), field.Power(root, field.P)
			}
		}
		slices.SortFunc(roots, slices.Compare)
		for _, root := range roots {
			a := arc{p, series.Ring{Extension: field}, root, unknowns}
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
func splittingField(f *modular.Field, places []place, maxDegree int) (*modular.Extension, [][][]uint64) {
	factors := make([][][]uint64, len(places))
	for i, p := range places {
		minimal := p.Field().Minimal.Residue(f)
		if len(minimal) != len(p.Field().Minimal) || len(f.SquarefreePart(minimal)) != len(minimal) {
			return nil, nil
		}
		factors[i] = factor.Modular(f, f.Monic(minimal))
	}
	all := slices.Concat(factors...)
	largest := slices.MaxFunc(all, func(a, b []uint64) int { return cmp.Or(len(a)-len(b), slices.Compare(a, b)) })
	degree := len(largest) - 1
	if degree > maxDegree || slices.ContainsFunc(all, func(g []uint64) bool { return degree%(len(g)-1) != 0 }) {
		return nil, nil
	}
	return f.NewExtension(largest), factors
}

// someRoot splits a monic polynomial over the prime field, all of whose roots lie in the extension, by the quadratic
// character of z + r: Cantor and Zassenhaus, "A new algorithm for factoring polynomials over finite fields".
func someRoot(e *modular.Extension, g []uint64) []uint64 {
	var list []uint64
	for _, c := range g {
		list = append(list, e.Scalar(c)...)
	}
	for len(list) > 2*e.Degree {
		tower := e.NewTower(list)
		conjugate := tower.Root()
		copy(conjugate, e.RandomVector(e.Degree))
		norm := conjugate
		for range e.Degree - 1 {
			conjugate = tower.Power(conjugate, e.P)
			norm = tower.Times(norm, conjugate)
		}
		character := tower.Power(norm, (e.P-1)/2)
		character[0] = e.Sub(character[0], 1)
		if half, _ := e.PolyGCD(list, character); len(half) > e.Degree {
			list = half
		}
	}
	return e.Scaled(e.At(list, 0), e.P-1)
}
