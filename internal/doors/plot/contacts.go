package plot

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/run/task"
)

// The tree of contacts. Two plane branches part at (A·B)/(m(A)·m(B)), which is an ultrametric: Płoski, "Remarque sur la
// multiplicité d'intersection des branches planes". In space, two groups part at the greatest such number between them.

const maxLeaves = 40

func (d *drawing) singularities(a *tropos.SingularityAnswer) {
	if a.Germ != nil {
		d.contacts(tuple(a.At), a.Germ)
		return
	}
	var firsts []int
	for i := 0; i < len(a.Points); i += a.Points[i].Count {
		firsts = append(firsts, i)
	}
	if firsts == nil {
		task.GiveUp("the curve is smooth")
	}
	for _, i := range firsts[:d.first(len(firsts), "sets of conjugate points")] {
		d.contacts(fmt.Sprint("point ", i+1), &a.Points[i].Germ)
	}
}

// contactTree is drawn from the left, with one row for each branch.
type contactTree struct {
	*Panel
	*tropos.Germ
	end  float64
	rows int
}

func (d *drawing) contacts(place string, g *tropos.Germ) {
	if len(g.Branches) > maxLeaves {
		task.GiveUp("its %d branches pass the limit of %d", len(g.Branches), maxLeaves)
	}
	caption := "Branches part at their intersection number over the product of their multiplicities. Each has its number and its semigroup."
	t := &contactTree{Panel: d.panel("Tree of contacts at "+place, caption), Germ: g, end: 1}
	var all []int
	for i := range g.Branches {
		for _, j := range all {
			t.end = max(t.end, t.number(i, j))
		}
		all = append(all, i)
	}
	t.end *= 1.3
	t.add(vertex, xy(0, t.grow(all, 0)))
	t.frame([]Vec{xy(0, 0.5), xy(1.3*t.end, 0.5-float64(t.rows))}, 0.05, 0)
}

func (t *contactTree) contact(i, j int) *big.Rat {
	return big.NewRat(t.Intersections[i][j], t.Branches[i].Multiplicity*t.Branches[j].Multiplicity)
}

func (t *contactTree) number(i, j int) float64 {
	x, _ := t.contact(i, j).Float64()
	return x
}

// grow draws the part of the tree that leads from a fork to some branches, and returns its height.
func (t *contactTree) grow(branches []int, from float64) float64 {
	if len(branches) == 1 {
		y := -float64(t.rows)
		t.rows++
		t.add(edge, xy(from, y), xy(t.end, y))
		t.add(dot, xy(t.end, y))
		t.label(fmt.Sprint(branches[0]+1, ": ", tuple(t.Branches[branches[0]].Semigroup)), xy(t.end, y))
		return y
	}
	fork, groups := t.part(branches)
	x, _ := fork.Float64()
	heights := each(groups, func(group []int) float64 { return t.grow(group, x) })
	middle := (heights[0] + heights[len(heights)-1]) / 2
	t.add(edge, xy(x, heights[0]), xy(x, heights[len(heights)-1]))
	t.add(edge, xy(from, middle), xy(x, middle))
	t.add(vertex, xy(x, middle))
	t.label(fork.RatString(), xy(x, middle))
	return middle
}

// part joins the closest groups for as long as that leaves more than one, and returns the contact that would join them.
func (t *contactTree) part(branches []int) (*big.Rat, [][]int) {
	var pairs [][2]int
	for k, i := range branches {
		for _, j := range branches[:k] {
			pairs = append(pairs, [2]int{i, j})
		}
	}
	slices.SortStableFunc(pairs, func(a, b [2]int) int { return t.contact(b[0], b[1]).Cmp(t.contact(a[0], a[1])) })
	groups := slices.Collect(slices.Chunk(branches, 1))
	var fork *big.Rat
	var before [][]int
	for _, pair := range pairs {
		if contact := t.contact(pair[0], pair[1]); fork == nil || contact.Cmp(fork) != 0 {
			fork, before = contact, slices.Clone(groups)
		}
		a := slices.IndexFunc(groups, func(g []int) bool { return slices.Contains(g, pair[0]) })
		b := slices.IndexFunc(groups, func(g []int) bool { return slices.Contains(g, pair[1]) })
		if a != b {
			groups[min(a, b)] = slices.Concat(groups[min(a, b)], groups[max(a, b)])
			groups = slices.Delete(groups, max(a, b), max(a, b)+1)
		}
		if len(groups) == 1 {
			break
		}
	}
	return fork, before
}
