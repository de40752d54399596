package polyhedra

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// MaxFaces bounds the faces that are listed one by one.
const MaxFaces = 1 << 25

// Faces returns every face by its rays, in order. Entry k lists those of k dimensions more than the lineality space.
func (f *Fan) Faces(tk *task.Task) [][][]int { return f.FacesFrom(tk, 0) }

// FacesFrom is Faces with the entries below least left empty.
func (f *Fan) FacesFrom(tk *task.Task, least int) [][][]int {
	var faces [][][]int
	f.visitFaces(tk, f.Cells, func(rays []int, dimension int) bool {
		for len(faces) <= dimension {
			faces = append(faces, nil)
		}
		if dimension >= least {
			faces[dimension] = append(faces[dimension], Sorted(rays))
		}
		return dimension > least
	})
	for _, list := range faces {
		slices.SortFunc(list, slices.Compare)
	}
	return faces
}

// visitFaces calls visit once for each face of the cells, with its dimension modulo the lineality space.
// It goes below a face only if visit returns true.
func (f *Fan) visitFaces(tk *task.Task, cells []Cell, visit func(rays []int, dimension int) bool) {
	seen := map[FaceKey]struct{}{}
	// facets is called only for a face not seen before.
	var descend func(cell []int, face set, dimension int, facets func() []set)
	descend = func(cell []int, face set, dimension int, facets func() []set) {
		rays := pick(cell, face.members())
		key := KeyOf(rays)
		if _, known := seen[key]; known || !f.counts(rays) {
			return
		}
		tk.Poll()
		if len(seen) >= MaxFaces {
			task.GiveUp("the number of faces passes the limit of %d", MaxFaces)
		}
		seen[key] = struct{}{}
		if !visit(rays, dimension) {
			return
		}
		below := facets()
		for _, facet := range below {
			descend(cell, facet, dimension-1, func() []set { return facetsOf(facet, below) })
		}
	}
	for _, c := range cells {
		descend(c.Rays, setOf(len(c.Rays), count(len(c.Rays))), c.Dimension-len(f.Lineality), func() []set {
			facets := make([]set, len(c.Facets))
			for i, places := range c.Facets {
				facets[i] = setOf(len(c.Rays), places)
			}
			return facets
		})
	}
}

func setOf(size int, members []int) set {
	s := newSet(size)
	for _, i := range members {
		s.add(i)
	}
	return s
}

// FVector returns the number of faces of each dimension, from the least one up.
//
// The faces of simplices are counted and not listed, since a hyperplane in 40 unknowns has 2^40 of them.
func (f *Fan) FVector(tk *task.Task) []*big.Int {
	counter := &simplexCounter{tk: tk, marks: make([]int, len(f.Rays))}
	var simplices [][]int
	var others []Cell
	for _, c := range f.Cells {
		if len(c.Rays) == c.Dimension-len(f.Lineality) {
			simplices = append(simplices, Sorted(c.Rays))
		} else {
			others = append(others, c)
		}
	}
	f.visitFaces(tk, others, func(rays []int, dimension int) bool {
		if len(rays) == dimension {
			simplices = append(simplices, Sorted(rays))
		} else {
			counter.add(dimension, 0, lattice.One)
		}
		return len(rays) > dimension
	})
	if f.Affine {
		atInfinity := make([][]int, len(simplices))
		for i, s := range simplices {
			atInfinity[i] = slices.DeleteFunc(slices.Clone(s), func(r int) bool { return f.Rays[r][0].Sign() > 0 })
		}
		counter.count(atInfinity, 0, lattice.One.Neg())
	}
	counter.count(simplices, 0, lattice.One)
	if f.Affine && len(counter.total) > 0 {
		return counter.total[1:].Big()
	}
	return counter.total.Big()
}

// simplexCounter counts the faces of a simplicial complex by their size.
type simplexCounter struct {
	tk    *task.Task
	total lattice.Vector
	marks []int // for each vertex, the last value of round at which it was seen
	round int
}

// add counts, sign times, the faces made of taken vertices and any of free others.
func (c *simplexCounter) add(taken, free int, sign lattice.Int) {
	for len(c.total) <= taken+free {
		c.total = append(c.total, lattice.Int{})
	}
	for k := range free + 1 {
		c.total[taken+k] = c.total[taken+k].Add(sign)
		sign = sign.Mul(lattice.NewInt(int64(free - k))).Div(lattice.NewInt(int64(k + 1)))
	}
}

// count counts the subsets of the ascending lists, each once and with taken vertices more. It goes through the
// vertices in order, and counts the subsets that start at each, until one list holds all that are left.
func (c *simplexCounter) count(lists [][]int, taken int, sign lattice.Int) {
	if len(lists) <= 1 {
		for _, list := range lists {
			c.add(taken, len(list), sign)
		}
		return
	}
	c.tk.Poll()
	c.round++
	var vertices []int
	for _, list := range lists {
		for _, v := range list {
			if c.marks[v] != c.round {
				c.marks[v], vertices = c.round, append(vertices, v)
			}
		}
	}
	slices.Sort(vertices)
	starting := make([][][]int, len(vertices))
	file := func(list []int) {
		if len(list) > 0 {
			k, _ := slices.BinarySearch(vertices, list[0])
			starting[k] = append(starting[k], list)
		}
	}
	for _, list := range lists {
		file(list)
	}
	k := 0
	for ; k < len(vertices) && !slices.ContainsFunc(starting[k], func(list []int) bool { return len(list) == len(vertices)-k }); k++ {
		for i, list := range starting[k] {
			starting[k][i] = list[1:]
			file(list[1:])
		}
	}
	c.add(taken, len(vertices)-k, sign)
	if len(lists) < minParallelLists {
		for _, link := range starting[:k] {
			c.count(link, taken+1, sign)
		}
		return
	}
	totals := make([]lattice.Vector, k)
	c.tk.Parallel(k, func(i int) {
		own := &simplexCounter{tk: c.tk, marks: make([]int, len(c.marks))}
		own.count(starting[i], taken+1, sign)
		totals[i] = own.total
	})
	for _, total := range totals {
		for size, faces := range total {
			c.add(size, 0, faces)
		}
	}
}

// minParallelLists is the size of a complex from which its links are counted side by side.
const minParallelLists = 4096
