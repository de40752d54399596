package prevariety

// The tropical variety of k polynomials in n unknowns lies in their prevariety. If on no cell of a dimension above
// n − k the initial forms have a common zero in the torus, then it lies in the other cells. On each of dimension n − k
// the initial forms then have as many zeros as their mixed volume, by Theorem B of Bernstein, "The number of roots of a
// system of equations". So they are a regular sequence and generate the initial ideal, and the variety is the stable
// intersection, whatever the degrees and the heights are.
//
// All cells are tested at one prime, which makes that a proof: a zero over the field would have a limit modulo the
// prime, on its own cell or on a larger one.

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/hypersurfaces"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// Variety returns the sorted tropical variety of a complete intersection, if the Newton polytopes settle it, perhaps
// after some generators are changed. Otherwise it leaves as task.NotApplicable. Once it is known that they do, the
// second result computes the variety, and offers its cells as it goes.
func Variety(tk *task.Task, exact domain.Ideal) func(tk *task.Task, offer func(cells.Part)) *polyhedra.Fan {
	for range maxCancellations * len(exact.Generators) {
		t := newTrial(tk, exact)
		c, degenerate := t.firstCancellation(tk)
		if !degenerate {
			return t.variety
		}
		exact = t.cancel(tk, c)
	}
	task.Leave(task.NotApplicable, "the initial forms of the generators go on cancelling")
	panic("unreachable")
}

// maxCancellations bounds the changes of the generators, for each of them.
const maxCancellations = 3

// trial tests whether some generators are general enough.
type trial struct {
	*system
	arrangement *hypersurfaces.Arrangement
	reduction   domain.Reduction
	residues    [][]uint32 // of the leading coefficient of each term

	tested        sync.Map // the initial forms that some core has taken
	mutex         sync.Mutex
	cancellations []cancellation
}

func newTrial(tk *task.Task, exact domain.Ideal) *trial {
	t := &trial{system: tropicalize(exact)}
	t.arrangement = t.arrange(tk)
	var images []poly.P
	t.reduction, images = t.leading.Reduce(tk)
	for i, image := range images {
		residues := make([]uint32, len(t.polynomials[i]))
		for k, c := range image.Coefs {
			place, _ := slices.BinarySearchFunc(t.polynomials[i], lattice.NewVector(image.Exp(k)...), func(term, exp vector) int { return term[t.first():].Compare(exp) })
			residues[place] = c
		}
		t.residues = append(t.residues, residues)
	}
	return t
}

func (t *trial) variety(tk *task.Task, offer func(cells.Part)) *polyhedra.Fan {
	q := &question{system: t.system, arrangement: t.arrangement, found: new(cells.Found)}
	offer(q.found.Changed(func(f *polyhedra.Fan) *polyhedra.Fan { return f }))
	part := tk.Part("stable intersection")
	f := ofStable().Answer(part, q)
	tk.ConfirmedBy(part.Checks()...)
	return f
}

// firstCancellation tests the cells that are too large. It leaves at one that fails with nothing to cancel.
func (t *trial) firstCancellation(tk *task.Task) (_ cancellation, degenerate bool) {
	least := t.ambient() - len(t.polynomials) + 1
	search := t.arrangement.Prevariety(hypersurfaces.Options{Least: least, Inspect: func(rays []vector) { t.test(tk, rays) }})
	search.Run(tk)
	f := search.Fan(tk, math.MaxInt)
	// The largest faces come first, whose initial forms have the fewest unknowns.
	for _, faces := range slices.Backward(f.FacesFrom(tk, least-len(f.Lineality))) {
		if len(t.cancellations) == 0 {
			tk.Parallel(len(faces), func(i int) { t.test(tk, f.Generators(faces[i])) })
		}
	}
	if len(t.cancellations) == 0 {
		return cancellation{}, false
	}
	return slices.MinFunc(t.cancellations, cancellation.compare), true
}

// test looks for a common zero of the initial forms inside the cone of some rays, if that cell is too large.
func (t *trial) test(tk *task.Task, rays []vector) {
	places := t.initial(lattice.Sum(t.ambient(), rays))
	differences := t.differences(places)
	span := lattice.NewSpan(differences...)
	if span.Rank() >= len(t.polynomials) {
		return
	}
	if _, taken := t.tested.LoadOrStore(fmt.Sprint(places), true); taken {
		return
	}
	tk.Spend(int64(20000 + 100*len(differences)*t.Unknowns))
	if !torus.HasZeros(tk, t.reduction, span.Rank(), t.forms(places, differences, span)) {
		return
	}
	c, ok := t.findCancellation(places)
	if !ok {
		task.Leave(task.NotApplicable, "the initial forms on a cell of dimension %d have a common zero", t.Unknowns-span.Rank())
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.cancellations = append(t.cancellations, c)
}

// forms writes the initial forms in as few unknowns as they need: some of the given ones, or a basis of the lattice
// of their exponents if that gives lower degrees.
func (t *trial) forms(places [][]int, differences []vector, span *lattice.Span) []poly.P {
	exps := lattice.Each(differences, func(v vector) vector { return v.Pick(span.Pivots()) })
	if inBasis := coordinates(span.Rank(), exps); spread(inBasis).Cmp(spread(exps)) < 0 {
		exps = inBasis
	}
	forms := make([]poly.P, len(places))
	for i, own := range places {
		forms[i].Vars = span.Rank()
		forms[i].Append(make([]int32, span.Rank()), t.residues[i][own[0]])
		for _, k := range own[1:] {
			forms[i].Append(exponents(exps[0]), t.residues[i][k])
			exps = exps[1:]
		}
	}
	return forms
}

// coordinates writes vectors that span Q^n in the Hermite basis of their lattice.
func coordinates(n int, vectors []vector) []vector {
	basis := lattice.Hermite(n, vectors)
	return lattice.Each(vectors, func(v vector) vector {
		out := make(vector, n)
		for i, row := range basis {
			out[i] = v[i].Div(row[i])
			v = lattice.Combine(lattice.One, v, out[i].Neg(), row)
		}
		return out
	})
}

// spread returns the sum of the squares of the entries.
func spread(vectors []vector) (sum lattice.Int) {
	for _, v := range vectors {
		sum = sum.Add(v.Dot(v))
	}
	return sum
}
