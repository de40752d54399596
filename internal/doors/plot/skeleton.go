package plot

import (
	"fmt"
	"slices"

	"github.com/tropos/tropos"
)

func (d *drawing) variety(a *tropos.VarietyAnswer) {
	c := ofVariety(a)
	if a.Project != nil {
		c.names, c.source = each(a.Project, func(row []int64) string { return monomial(a.Unknowns, row) }), nil
	}
	d.complex(c)
	if len(a.Skeleton) > 0 {
		d.skeleton(c, a)
	}
}

// skeleton draws the edges of a plane curve where they lie. Those of any other get the layout of a graph.
func (d *drawing) skeleton(c *complexOfCells, a *tropos.VarietyAnswer) {
	var nodes []int
	for _, e := range a.Skeleton {
		nodes = append(nodes, e.Path...)
	}
	slices.Sort(nodes)
	if nodes = slices.Compact(nodes); len(nodes) > maxNodes {
		d.note("the skeleton is left out: its %d vertices pass the limit of %d", len(nodes), maxNodes)
		return
	}
	paths := each(a.Skeleton, func(e tropos.SkeletonEdge) []int {
		return each(e.Path, func(v int) int { return slices.Index(nodes, v) })
	})
	places := each(pick(c.vertices, nodes), func(v exact) Vec { return xy(v.floats()[0], v.floats()[1]) })
	if len(c.names) > 2 {
		var links [][2]int
		for _, path := range paths {
			for k, v := range path[1:] {
				links = append(links, [2]int{path[k], v})
			}
		}
		places = d.layout(len(nodes), links)
	}
	p := d.panel(fmt.Sprintf("Skeleton, of genus %d", *a.Genus), "The curve without its trees. Each number is the lattice length of an edge from dot to dot.")
	p.square = true
	p.frame(places, 0.15, 0)
	for i, path := range paths {
		points := pick(places, path)
		p.add(edge, points...)
		k := len(points) / 2
		p.label(a.Skeleton[i].Length, middle(points[k-1], points[k])...)
	}
	for _, path := range paths {
		p.add(vertex, places[path[0]], places[path[len(path)-1]])
	}
}
