package plot

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
)

// A fan too large to project, as the graph of its rays and two-dimensional cones. The layout is stress majorisation:
// Gansner, Koren and North, "Graph drawing by stress majorization". Its optimum for a symmetric graph often has a node
// on an edge, so of several starts the one is kept whose nodes stay furthest from the edges.

const (
	maxNodes      = 300
	maxNamedNodes = 40
)

func (d *drawing) graph(c *complexOfCells, remark string) {
	// The nodes are the rays of the cone over the complex.
	var nodes []exact
	for _, ray := range c.rays {
		nodes = append(nodes, append(zero(1), ray...))
	}
	caption := "A node for each ray, by its index, and an edge for each cone of two rays. "
	if !c.isFan() {
		caption = "A node for each vertex (filled) and each ray (open), by its index, and an edge for each face that two of them span. "
		for _, v := range c.vertices {
			nodes = append(nodes, append(exact{big.NewRat(1, 1)}, v...))
		}
	}
	if len(nodes) > maxNodes {
		task.GiveUp("its %d rays and vertices pass the limit of %d", len(nodes), maxNodes)
	}
	weights := d.links(c, nodes)
	links := slices.SortedFunc(maps.Keys(weights), func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	places := d.layout(len(nodes), links)
	if c.uniform() || c.isFan() && c.dimension-c.lineality == 2 {
		caption += c.multiplicities()
	} else {
		caption += fmt.Sprintf("The %d maximal cells and their multiplicities are not shown.", len(c.cells))
	}
	p := d.panel(fmt.Sprintf("Graph of the rays (%s convention)", c.convention), remark+caption)
	p.square = true
	p.frame(places, 0.1, 0.1)
	for _, link := range links {
		a, b, style := places[link[0]], places[link[1]], crease
		if len(links) > 100 {
			style = guide
		}
		p.Shapes = append(p.Shapes, Shape{Style: style, Points: []Vec{a, b}, Heavy: weights[link] != nil})
		if m := weights[link]; m != nil {
			p.Labels = append(p.Labels, Label{Text: m.String(), At: middle(a, b), Weight: true})
		}
	}
	for i, place := range places {
		style, name := ring, fmt.Sprint("r", i)
		if i >= len(c.rays) {
			style, name = dot, fmt.Sprint("v", i-len(c.rays))
		}
		p.add(style, place)
		if len(nodes) <= maxNamedNodes {
			p.label(name, place)
		}
	}
}

// links returns the pairs of nodes that span a face, each with its multiplicity if it is a multiple maximal cell.
func (d *drawing) links(c *complexOfCells, nodes []exact) map[[2]int]*big.Int {
	links := map[[2]int]*big.Int{}
	uniform := c.uniform()
	vectors := each(nodes, func(v exact) lattice.Vector {
		v, _ = primitive(v)
		return lattice.VectorFromBig(each(v, (*big.Rat).Num))
	})
	for _, cell := range c.cells {
		own, dimension := slices.Clone(cell.Rays), cell.Dimension-c.lineality
		if !c.isFan() {
			dimension++
			for _, v := range cell.Vertices {
				own = append(own, len(c.rays)+v)
			}
		}
		link := func(i, j int) {
			var weight *big.Int
			if len(own) == 2 && isMultiple(cell) && !uniform {
				weight = cell.Multiplicity
			}
			links[[2]int{min(i, j), max(i, j)}] = weight
		}
		if len(own) == dimension {
			for k, i := range own {
				for _, j := range own[:k] {
					link(i, j)
				}
			}
			continue
		}
		generators := pick(vectors, own)
		cone := polyhedra.FromGenerators(d.tk, len(nodes[0]), generators, nil)
		node := func(ray int) int {
			return own[slices.IndexFunc(generators, func(v lattice.Vector) bool {
				return slices.EqualFunc(v, cone.Rays[ray], func(a, b lattice.Int) bool { return a.Cmp(b) == 0 })
			})]
		}
		for _, e := range cone.Edges(d.tk) {
			link(node(e.From), node(e.To))
		}
	}
	return links
}

// hops returns the lengths of the shortest paths. Parts that no path joins are put a little further apart than any.
func hops(n int, links [][2]int) [][]float64 {
	neighbours := make([][]int, n)
	for _, l := range links {
		neighbours[l[0]], neighbours[l[1]] = append(neighbours[l[0]], l[1]), append(neighbours[l[1]], l[0])
	}
	table, longest := make([][]float64, n), 0.0
	for from := range table {
		row := slices.Repeat([]float64{math.Inf(1)}, n)
		row[from] = 0
		for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
			for _, next := range neighbours[queue[0]] {
				if math.IsInf(row[next], 1) {
					row[next], queue = row[queue[0]]+1, append(queue, next)
					longest = max(longest, row[next])
				}
			}
		}
		table[from] = row
	}
	return each(table, func(row []float64) []float64 { return each(row, func(x float64) float64 { return min(x, longest+1) }) })
}

func (d *drawing) layout(n int, links [][2]int) (best []Vec) {
	ideal, random, record := hops(n, links), d.tk.Choices("layout"), -1.0
	for range min(40, 1+40000/(n*n)) {
		places := each(ideal, func([]float64) Vec { return xy(random.NormFloat64(), random.NormFloat64()) })
		for range 120 {
			d.tk.Poll()
			for i, p := range places {
				sum, total := Vec{}, 1e-12
				for j, q := range places {
					if away := p.minus(q); j != i {
						weight := 1 / (ideal[i][j] * ideal[i][j])
						sum, total = sum.plus(q.plus(away.times(ideal[i][j]/max(away.norm(), 1e-9))).times(weight)), total+weight
					}
				}
				places[i] = sum.times(1 / total)
			}
		}
		gap := 1.0
		for _, link := range links {
			for i, p := range places {
				if i != link[0] && i != link[1] {
					gap = min(gap, distance(p, places[link[0]], places[link[1]]))
				}
			}
		}
		if gap > record {
			best, record = places, gap
		}
	}
	return best
}
