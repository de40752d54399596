package polyhedra

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// Piece is a cone with a multiplicity.
type Piece struct {
	*Cone
	Multiplicity lattice.Int
}

// Pieces returns the cones of the cells.
func (f *Fan) Pieces(tk *task.Task) []Piece {
	pieces := make([]Piece, len(f.Cells))
	tk.Parallel(len(pieces), func(i int) { pieces[i] = Piece{f.Cone(tk, f.Cells[i]), f.Cells[i].Multiplicity} })
	return pieces
}

// commonLines returns a basis of the lines that all the pieces hold.
func commonLines(n int, pieces []Piece) []lattice.Vector {
	if len(pieces) == 0 {
		return nil
	}
	lines := lattice.Identity(n)
	for _, p := range pieces {
		if span := lattice.NewSpan(p.Lines...); slices.ContainsFunc(lines, func(l lattice.Vector) bool { return !span.Contains(l) }) {
			lines = lattice.KernelIn(lines, lattice.Kernel(n, p.Lines))
		}
	}
	return lattice.Hermite(n, lines)
}

// Assemble returns the sorted fan of pieces that meet in faces. Equal pieces add their multiplicities.
func Assemble(n int, affine bool, pieces []Piece) *Fan {
	fans := make([]*Fan, len(pieces))
	for i, p := range pieces {
		cell := Cell{count(len(p.Rays)), p.FacetRays(), p.Dimension(), p.Multiplicity}
		fans[i] = &Fan{Lineality: p.Lines, Rays: p.Rays, Cells: []Cell{cell}}
	}
	return Heap(n, affine, fans)
}

// Heap puts the cells of several fans in one sorted list, in which equal ones add their multiplicities. It is a fan
// only if they meet in faces. A line that not all of them hold becomes two rays.
func Heap(n int, affine bool, fans []*Fan) *Fan {
	var spaces []Piece
	for _, part := range fans {
		if len(part.Cells) > 0 {
			spaces = append(spaces, Piece{Cone: &Cone{Lines: part.Lineality}})
		}
	}
	f := &Fan{Ambient: n, Affine: affine, Lineality: commonLines(n, spaces)}
	projector, places := lattice.NewProjector(f.Lineality), map[FaceKey]int{}
	var table RayTable
	for _, part := range fans {
		if len(part.Cells) == 0 {
			continue
		}
		var extra []int
		span := lattice.NewSpan(f.Lineality...)
		for _, line := range part.Lineality {
			if span.Add(line) {
				line = projector.Project(line)
				extra = append(extra, table.Number(line), table.Number(line.Neg()))
			}
		}
		numbers := make([]int, len(part.Rays))
		for i, r := range part.Rays {
			numbers[i] = table.Number(projector.Project(r))
		}
		for _, c := range part.Cells {
			c.Rays = append(pick(numbers, c.Rays), extra...)
			key := KeyOf(c.Rays)
			if i, known := places[key]; known {
				f.Cells[i].Multiplicity = f.Cells[i].Multiplicity.Add(c.Multiplicity)
			} else {
				places[key], f.Cells = len(f.Cells), append(f.Cells, c)
			}
		}
	}
	f.Rays = table.Rays
	f.Sort()
	return f
}

// Dehomogenize returns the section at last coordinate 0 of a fan whose lineality space holds (1, …, 1).
func (f *Fan) Dehomogenize() *Fan {
	n := f.Ambient - 1
	ones := slices.Repeat(lattice.Vector{lattice.One}, n)
	shift := func(v lattice.Vector) lattice.Vector { return lattice.Combine(lattice.One, v[:n], v[n].Neg(), ones) }
	out := &Fan{Ambient: n, Lineality: lattice.Hermite(n, lattice.Each(f.Lineality, shift)), Cells: slices.Clone(f.Cells)}
	out.Rays = lattice.Each(lattice.Each(f.Rays, shift), lattice.NewProjector(out.Lineality).Project)
	for i := range out.Cells {
		out.Cells[i].Dimension--
	}
	return out
}

// At returns the affine fan that is f moved to the point (d, x), which stands for x/d.
func (f *Fan) At(point lattice.Vector) *Fan {
	direction := func(v lattice.Vector) lattice.Vector { return Homogenize(0, v) }
	out := &Fan{Ambient: 1 + f.Ambient, Affine: true, Lineality: lattice.Each(f.Lineality, direction)}
	out.Rays = append(lattice.Each(f.Rays, direction), lattice.NewProjector(out.Lineality).Project(point))
	for _, c := range f.Cells {
		facets := [][]int{count(len(c.Rays))}
		for _, facet := range c.Facets {
			facets = append(facets, append(slices.Clip(facet), len(c.Rays)))
		}
		out.Cells = append(out.Cells, Cell{append(slices.Clip(c.Rays), len(f.Rays)), facets, 1 + c.Dimension, c.Multiplicity})
	}
	return out
}

// Section returns the stable intersection of a pure fan with the hyperplane of first coordinate 1.
func (f *Fan) Section(tk *task.Task) *Fan {
	n, pieces := f.Ambient, make([]Piece, len(f.Cells))
	tilted := slices.ContainsFunc(f.Lineality, func(l lattice.Vector) bool { return l[0].Sign() != 0 })
	tk.Parallel(len(pieces), func(i int) {
		cell := f.Cells[i]
		if !tilted && !slices.ContainsFunc(cell.Rays, func(r int) bool { return f.Rays[r][0].Sign() > 0 }) {
			return
		}
		c := f.Cone(tk, cell).Cut(tk, []lattice.Vector{lattice.Unit(n, 0)}, nil)
		index := lattice.Apply(lattice.Kernel(n, c.Equations), lattice.Unit(n, 0)).Content()
		pieces[i] = Piece{c, cell.Multiplicity.Mul(index)}
	})
	return Assemble(n, true, slices.DeleteFunc(pieces, func(p Piece) bool { return p.Cone == nil }))
}

// Ridge is a facet of the cells of a pure fan.
type Ridge struct {
	Rays  []int
	Cells []int
	off   []int // a ray of each cell that is not on the ridge
}

// Ridges returns the facets of the listed cells, each with all the cells of the fan that share it.
func (f *Fan) Ridges(tk *task.Task, cells []int) []Ridge {
	var ridges []Ridge
	places := map[FaceKey]int{}
	for _, c := range pick(f.Cells, cells) {
		tk.Poll()
		for k := range c.Facets {
			if _, known := places[c.FacetKey(k)]; !known && f.counts(c.Facet(k)) {
				places[c.FacetKey(k)], ridges = len(ridges), append(ridges, Ridge{Rays: c.Facet(k)})
			}
		}
	}
	for i, c := range f.Cells {
		tk.Poll()
		for k := range c.Facets {
			if place, known := places[c.FacetKey(k)]; known {
				ridges[place].Cells, ridges[place].off = append(ridges[place].Cells, i), append(ridges[place].off, c.Off(k))
			}
		}
	}
	return ridges
}

// Balanced reports whether the fan is balanced round each of the ridges.
func (f *Fan) Balanced(tk *task.Task, ridges []Ridge) bool {
	isBalanced, balanced := f.Balancing(), make([]bool, len(ridges))
	tk.Parallel(len(ridges), func(i int) {
		star := Star{Ridge: f.Generators(ridges[i].Rays), Off: f.Generators(ridges[i].off)}
		for _, c := range ridges[i].Cells {
			star.Multiplicities = append(star.Multiplicities, f.Cells[c].Multiplicity)
		}
		balanced[i] = isBalanced(star)
	})
	return !slices.Contains(balanced, false)
}

// Star is the rays of a ridge and, for each cell round it, a ray that is not on it and the multiplicity.
type Star struct {
	Ridge, Off     []lattice.Vector
	Multiplicities lattice.Vector
}

// Balancing returns the test that the primitive normal vectors of a star's cells, times their multiplicities, add up
// to 0 modulo the ridge and the fan's lineality space.
func (f *Fan) Balancing() func(Star) bool {
	forms := lattice.Kernel(f.Ambient, f.Lineality)
	if f.Affine {
		forms = lattice.KernelIn(forms, []lattice.Vector{lattice.Unit(f.Ambient, 0)})
	}
	return func(s Star) bool {
		direction := func(r lattice.Vector) lattice.Vector { return r }
		if f.Affine {
			vertex := s.Ridge[slices.IndexFunc(s.Ridge, isVertex)]
			direction = func(r lattice.Vector) lattice.Vector { return lattice.Cancel(r, r[0], vertex, vertex[0]) }
		}
		quotient := lattice.KernelIn(forms, lattice.Each(s.Ridge, direction))
		sum := make(lattice.Vector, len(quotient))
		for k, off := range s.Off {
			sum = lattice.Combine(lattice.One, sum, s.Multiplicities[k], lattice.Apply(quotient, direction(off)).Primitive())
		}
		return sum.IsZero()
	}
}

// Classes is a partition of 0, …, n − 1, each class named by its least member.
type Classes []int

// NewClasses returns the finest partition.
func NewClasses(n int) Classes { return count(n) }

// Find returns the name of the class of i.
func (c Classes) Find(i int) int {
	for c[i] != i {
		c[i] = c[c[i]]
		i = c[i]
	}
	return i
}

// Join makes one class of those of i and j.
func (c Classes) Join(i, j int) {
	i, j = c.Find(i), c.Find(j)
	c[max(i, j)] = min(i, j)
}

// Lists returns the classes, in order.
func (c Classes) Lists() [][]int {
	lists := make([][]int, len(c))
	for i := range c {
		lists[c.Find(i)] = append(lists[c.Find(i)], i)
	}
	return slices.DeleteFunc(lists, func(list []int) bool { return list == nil })
}
