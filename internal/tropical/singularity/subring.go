package singularity

import (
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/series"
	"github.com/tropos/tropos/internal/run/task"
)

// subring is the local ring of some branches inside their normalisation, which is cut at a power of the maximal ideal:
// a branch of multiplicity m is held modulo T^(levels·m). Once the last level lies in the ring, so do all further ones,
// by Nakayama's lemma.
type subring struct {
	arcs   []arc
	levels int64
	// starts has the place of each branch's series in a vector over the prime field, and the vectors' length.
	starts []int
	span   *modular.Span
}

func newSubring(tk *task.Task, arcs []arc) *subring {
	for levels := int64(2); ; levels += levels / 2 {
		r := &subring{arcs: arcs, levels: levels, starts: []int{0}, span: arcs[0].ring.NewSpan()}
		for i, a := range arcs {
			r.starts = append(r.starts, r.starts[i]+int(levels*a.place.multiplicity)*a.ring.Degree)
		}
		size := float64(r.starts[len(arcs)])
		tk.Reserve(24 * size * size)
		r.generate()
		if r.holdsLastLevel() {
			return r
		}
	}
}

// generate multiplies each new element by the unknowns, and by the generator of the finite field.
func (r *subring) generate() {
	ring, size := r.arcs[0].ring, r.starts[len(r.arcs)]
	generators, one := make([][]series.Series, len(r.arcs)), make([]uint64, size)
	for i, a := range r.arcs {
		generators[i] = append(a.variables(r.levels * a.place.multiplicity)[:a.unknowns], ring.Element([]uint64{0, 1}))
		one[r.starts[i]] = 1
	}
	for queue := [][]uint64{one}; len(queue) > 0; queue = queue[1:] {
		if _, independent := r.span.Add(queue[0]); !independent {
			continue
		}
		for g := range generators[0] {
			product := make([]uint64, size)
			for i := range r.arcs {
				part := queue[0][r.starts[i]:r.starts[i+1]]
				copy(product[r.starts[i]:], ring.Mul(part, generators[i][g], ring.Len(part)))
			}
			queue = append(queue, product)
		}
	}
}

// holdsLastLevel tries a random element of it.
func (r *subring) holdsLastLevel() bool {
	element := make([]uint64, r.starts[len(r.arcs)])
	for i, a := range r.arcs {
		width := int(a.place.multiplicity) * a.ring.Degree
		copy(element[r.starts[i+1]-width:], a.ring.RandomVector(width))
	}
	_, holds := r.span.Coordinates(element)
	return holds
}

func (r *subring) delta() int64 {
	return int64((r.starts[len(r.arcs)] - r.span.Rank()) / r.arcs[0].ring.Degree)
}

// semigroup returns the minimal generators of the orders on a single branch.
func (r *subring) semigroup() (generators []int64) {
	degree := r.arcs[0].ring.Degree
	isSum := make([]bool, r.starts[1]/degree)
	isSum[0] = true
	for _, pivot := range r.span.Pivots() {
		if k := pivot / degree; !isSum[k] {
			generators = append(generators, int64(k))
			for n := k; n < len(isSum); n++ {
				isSum[n] = isSum[n] || isSum[n-k]
			}
		}
	}
	return generators
}
