package puiseux

// The block triangular form of a square system whose Jacobian is not 0 (Dulmage and Mendelsohn, "Coverings of bipartite
// graphs"). Equations in as many unknowns fix those, whatever the others do.

import (
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
)

// dependence matches each unknown with an equation of its own.
type dependence struct {
	holds    [][]int // the unknowns of each equation
	equation []int   // of each unknown
}

// newDependence takes equations whose last variables are the unknowns.
func newDependence(equations []poly.Q) dependence {
	n := len(equations)
	d := dependence{make([][]int, n), slices.Repeat([]int{-1}, n)}
	for i, p := range equations {
		d.holds[i] = slices.DeleteFunc(poly.Variables(0, n), func(j int) bool { return p.DegreeIn(p.Vars-n+j) == 0 })
	}
	for i := range equations {
		if !d.match(i, make([]bool, n)) {
			panic("a simple root has a singular Jacobian")
		}
	}
	return d
}

// match finds an unknown for equation i along an augmenting path.
func (d dependence) match(i int, seen []bool) bool {
	return slices.ContainsFunc(d.holds[i], func(j int) bool {
		if seen[j] {
			return false
		}
		if seen[j] = true; d.equation[j] >= 0 && !d.match(d.equation[j], seen) {
			return false
		}
		d.equation[j] = i
		return true
	})
}

// needs returns the fewest unknowns, j among them, whose equations hold no others.
func (d dependence) needs(j int) []int {
	needed := []int{j}
	for k := 0; k < len(needed); k++ {
		for _, other := range d.holds[d.equation[needed[k]]] {
			if !slices.Contains(needed, other) {
				needed = append(needed, other)
			}
		}
	}
	return needed
}

// fixes reports whether the equations that are solved fix unknown j.
func (d dependence) fixes(j int, solved func(equation int) bool) bool {
	return !slices.ContainsFunc(d.needs(j), func(k int) bool { return !solved(d.equation[k]) })
}

// blocks returns the sets of unknowns that share no equation, each ascending.
func (d dependence) blocks() (blocks [][]int) {
	for j := range d.equation {
		joined := d.needs(j)
		blocks = slices.DeleteFunc(blocks, func(block []int) bool {
			meets := slices.ContainsFunc(block, func(k int) bool { return slices.Contains(joined, k) })
			if meets {
				joined = append(joined, block...)
			}
			return meets
		})
		blocks = append(blocks, slices.Compact(slices.Sorted(slices.Values(joined))))
	}
	return blocks
}
