package walk

import (
	"slices"

	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/symmetry"
)

// table lists every cell of the orbits found, and the cells round each of their ridges.
type table struct {
	task         *task.Task
	permutations [][]int

	rays   polyhedra.RayTable
	images [][]int // of each ray under each permutation
	cells  []polyhedra.Cell
	known  map[polyhedra.FaceKey]bool  // the cells
	ridges map[polyhedra.FaceKey]int32 // for each ridge met, its last side
	sides  []side
}

// side is a cell at one of its ridges.
type side struct {
	cell, facet int32
	previous    int32 // the side of the same ridge before it, or −1
}

func newTable(tk *task.Task, permutations [][]int) table {
	return table{task: tk, permutations: permutations, known: map[polyhedra.FaceKey]bool{}, ridges: map[polyhedra.FaceKey]int32{}}
}

func (t *table) generators(rays []int) []vector {
	return (&polyhedra.Fan{Rays: t.rays.Rays}).Generators(rays)
}

// number enters some rays with their orbits, and returns their numbers.
func (t *table) number(rays []vector) (numbers []int) {
	for _, r := range rays {
		numbers = append(numbers, t.rays.Number(r))
	}
	for len(t.images) < len(t.rays.Rays) {
		t.task.Poll()
		ray, images := t.rays.Rays[len(t.images)], make([]int, len(t.permutations))
		for g, permutation := range t.permutations {
			images[g] = t.rays.Number(symmetry.Permute(ray, permutation))
		}
		t.images = append(t.images, images)
	}
	return numbers
}

// beyond returns, for each cell round a known ridge, one of its rays that is not on the ridge.
func (t *table) beyond(ridge []int) (rays []vector) {
	for i := t.ridges[polyhedra.KeyOf(ridge)]; i >= 0; i = t.sides[i].previous {
		rays = append(rays, t.rays.Rays[t.cells[t.sides[i].cell].Off(int(t.sides[i].facet))])
	}
	return rays
}

// recordOrbit enters the images of a new cell. It returns its facets that no earlier cell has, but of those that it
// sees to lie in one orbit only the first.
func (t *table) recordOrbit(cell polyhedra.Cell) (fresh []int) {
	// A stabiliser shows early, and what it misses only costs a link.
	const watched = 1024
	for k := range cell.Facets {
		if _, met := t.ridges[cell.FacetKey(k)]; !met {
			fresh = append(fresh, k)
		}
	}
	first, alike := len(t.cells), polyhedra.NewClasses(len(cell.Facets))
	t.record(cell)
	for i := first; i < len(t.cells); i++ {
		t.task.Poll()
		for g := range t.permutations {
			cell.Rays = t.move(t.cells[i].Rays, g)
			for k := 0; k < len(cell.Facets) && i < first+watched; k++ {
				if last, met := t.ridges[cell.FacetKey(k)]; met && int(t.sides[last].cell) >= first {
					alike.Join(k, int(t.sides[last].facet))
				}
			}
			t.record(cell)
		}
	}
	return slices.DeleteFunc(fresh, func(k int) bool { return alike.Find(k) != k })
}

const (
	// maxSides keeps the numbers of the sides within 32 bits.
	maxSides = 1 << 30
	// bytesPerSide is about what the tables take for each side.
	bytesPerSide = 64
)

// record enters one cell, if it is new.
func (t *table) record(cell polyhedra.Cell) {
	key := polyhedra.KeyOf(cell.Rays)
	if t.known[key] {
		return
	}
	if len(t.sides) > maxSides {
		task.GiveUp("the cones' facets pass the limit of %d", maxSides)
	}
	if len(t.sides)+len(cell.Facets) > cap(t.sides) {
		// A slice grows by a quarter, and the other tables keep pace.
		t.task.Reserve(float64(len(t.sides)) * bytesPerSide / 2)
	}
	for k := range cell.Facets {
		ridge := cell.FacetKey(k)
		last, met := t.ridges[ridge]
		if !met {
			last = -1
		}
		t.ridges[ridge] = int32(len(t.sides))
		t.sides = append(t.sides, side{int32(len(t.cells)), int32(k), last})
	}
	t.known[key], t.cells = true, append(t.cells, cell)
}

// move returns the images of some rays under permutation g.
func (t *table) move(rays []int, g int) []int {
	out := make([]int, len(rays))
	for i, r := range rays {
		out[i] = t.images[r][g]
	}
	return out
}
