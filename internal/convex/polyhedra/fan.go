package polyhedra

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// Fan is a weighted fan, by its maximal cones.
type Fan struct {
	Ambient int
	// Affine says that the fan stands for its section at first coordinate 1, a polyhedral complex. That coordinate is
	// then nowhere negative, and a face on which it vanishes does not count.
	Affine    bool
	Lineality []lattice.Vector
	Rays      []lattice.Vector // primitive, and orthogonal to the lineality space
	Cells     []Cell
}

// Cell is a maximal cone of a fan.
type Cell struct {
	Rays         []int
	Facets       [][]int // by places in Rays, ascending; cells of one shape may share them
	Dimension    int
	Multiplicity lattice.Int
}

// Facet returns the rays of facet i, ascending.
func (c Cell) Facet(i int) []int {
	rays := pick(c.Rays, c.Facets[i])
	slices.Sort(rays)
	return rays
}

// FaceKey names a set of rays by the sum of their 128-bit hashes, which needs neither sorting nor memory.
type FaceKey [2]uint64

func (k *FaceKey) add(ray int) {
	k[0], k[1] = k[0]+Scramble(uint64(2*ray+1)), k[1]+Scramble(uint64(2*ray+2))
}

// Scramble is a hash: the output function of Steele, Lea and Flood, "Fast splittable pseudorandom number generators".
func Scramble(z uint64) uint64 {
	z *= 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// KeyOf returns the key of some distinct rays.
func KeyOf(rays []int) (key FaceKey) {
	for _, r := range rays {
		key.add(r)
	}
	return key
}

// FacetKey returns the key of facet i.
func (c Cell) FacetKey(i int) (key FaceKey) {
	for _, place := range c.Facets[i] {
		key.add(c.Rays[place])
	}
	return key
}

// Off returns a ray of the cell that is not on facet i.
func (c Cell) Off(i int) int {
	place := 0
	for place < len(c.Facets[i]) && c.Facets[i][place] == place {
		place++
	}
	return c.Rays[place]
}

// Generators returns the listed rays.
func (f *Fan) Generators(rays []int) []lattice.Vector { return pick(f.Rays, rays) }

// Head returns the fan of the first cells, up to a number. It shares them with f.
func (f *Fan) Head(most int) *Fan {
	return &Fan{f.Ambient, f.Affine, f.Lineality, f.Rays, slices.Clip(f.Cells[:min(most, len(f.Cells))])}
}

// Scaled returns the fan with its multiplicities times a factor.
func (f *Fan) Scaled(factor int) *Fan {
	if factor == 1 {
		return f
	}
	cells := slices.Clone(f.Cells)
	for i := range cells {
		cells[i].Multiplicity = cells[i].Multiplicity.Mul(lattice.NewInt(int64(factor)))
	}
	return &Fan{f.Ambient, f.Affine, f.Lineality, f.Rays, cells}
}

// AddCells adds the cells that lists of rays generate with the lineality space.
func (f *Fan) AddCells(tk *task.Task, lists [][]int, multiplicities lattice.Vector) {
	lines, simplices := lattice.NewSpan(f.Lineality...), map[int][][]int{}
	for i, rays := range lists {
		generators := f.Generators(rays)
		c := Cell{Rays: rays, Dimension: lines.With(generators...).Rank(), Multiplicity: multiplicities[i]}
		if c.Dimension == len(f.Lineality)+len(rays) {
			if simplices[len(rays)] == nil {
				simplices[len(rays)] = simplexFacets(len(rays))
			}
			c.Facets = simplices[len(rays)]
		} else {
			for _, form := range f.Cone(tk, c).Facets {
				c.Facets = append(c.Facets, slices.DeleteFunc(count(len(rays)), func(i int) bool { return form.Dot(generators[i]).Sign() != 0 }))
			}
		}
		f.Cells = append(f.Cells, c)
	}
}

// Cone returns the cone of a cell.
func (f *Fan) Cone(tk *task.Task, c Cell) *Cone {
	return FromGenerators(tk, f.Ambient, f.Generators(c.Rays), f.Lineality)
}

// counts reports whether the face with these rays is one of the fan's.
func (f *Fan) counts(rays []int) bool {
	return !f.Affine || slices.ContainsFunc(rays, func(r int) bool { return f.Rays[r][0].Sign() > 0 })
}

// Sort puts the rays in descending order and the cells in that of their rays, the greatest dimension first.
func (f *Fan) Sort() {
	order, place := count(len(f.Rays)), make([]int, len(f.Rays))
	slices.SortFunc(order, func(i, j int) int { return f.Rays[j].Compare(f.Rays[i]) })
	for i, r := range order {
		place[r] = i
	}
	type keyed struct {
		Cell
		sorted []int
	}
	cells := make([]keyed, len(f.Cells))
	for i, c := range f.Cells {
		c.Rays = pick(place, c.Rays)
		cells[i] = keyed{c, Sorted(c.Rays)}
	}
	slices.SortFunc(cells, func(a, b keyed) int {
		if a.Dimension != b.Dimension {
			return b.Dimension - a.Dimension
		}
		return slices.Compare(a.sorted, b.sorted)
	})
	f.Rays, f.Cells = pick(f.Rays, order), make([]Cell, len(cells))
	for i, c := range cells {
		f.Cells[i] = c.Cell
	}
}

// Sorted returns a sorted copy of a list of rays.
func Sorted(rays []int) []int {
	out := append(make([]int, 0, len(rays)), rays...)
	slices.Sort(out)
	return out
}

// RayTable numbers distinct vectors as they turn up.
type RayTable struct {
	Rays  []lattice.Vector
	index map[string]int
}

// Number returns the number of v, which it adds if it is new.
func (t *RayTable) Number(v lattice.Vector) int {
	key := v.AppendKey(make([]byte, 0, 64))
	i, known := t.index[string(key)]
	if !known {
		if t.index == nil {
			t.index = map[string]int{}
		}
		i, t.index[string(key)], t.Rays = len(t.Rays), len(t.Rays), append(t.Rays, v)
	}
	return i
}
