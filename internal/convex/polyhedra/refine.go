package polyhedra

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// Making cones meet in faces. Cutting all of them by all their hyperplanes would do, but gives far too many pieces.
// Here a cone is cut only where its intersection with another is not a face of it, and by a hyperplane of the other.
// No new hyperplane arises, so that this ends.
//
// A hyperplane's cut spreads through every cell that it meets. In high dimension it is better to cut first into the
// regions of tropical polynomials that define the other cone, whose walls end where they meet.

// Minimum is a tropical polynomial: the least of some linear forms.
type Minimum []lattice.Vector

// family is pieces that meet in faces, and tropical polynomials whose walls hold them.
type family struct {
	pieces   []Piece
	defining []Minimum
}

// node is a piece, and the parts into which it has been cut.
type node struct {
	Piece
	defining []Minimum // its family's, and those by which it was cut
	siblings []*node   // pieces that met it in faces, and have not been paired with it
	parts    []*node
}

// pair is two pieces that may meet.
type pair struct {
	a, b    *node
	settled bool // they meet in a face of both
}

type refinement struct {
	tk     *task.Task
	affine bool
	lines  []lattice.Vector // those that all the pieces hold
	roots  []*node
	pairs  []pair
	added  int // pieces
}

// Refine returns the fan that comes of cutting pieces until they meet in faces.
func Refine(tk *task.Task, n int, affine bool, pieces []Piece) *Fan {
	families := make([]family, len(pieces))
	for i := range pieces {
		families[i].pieces = pieces[i : i+1]
	}
	return refine(tk, n, affine, families, -1)
}

// refine cuts the pieces until they meet in faces and have one lineality space. It returns nil once it has added more
// pieces than the budget, unless that is negative.
func refine(tk *task.Task, n int, affine bool, families []family, budget int) *Fan {
	var all []Piece
	for _, f := range families {
		all = append(all, f.pieces...)
	}
	r := &refinement{tk: tk, affine: affine, lines: commonLines(n, all)}
	for _, f := range families {
		r.enter(f)
	}
	for forms := lattice.Hermite(n, lattice.Kernel(n, r.lines)); ; {
		for r.pass() {
			if budget >= 0 && r.added > budget {
				return nil
			}
		}
		var pieces []Piece
		before := r.added
		for _, leaf := range appendLeaves(nil, r.roots...) {
			pieces = append(pieces, leaf.Piece)
			if i := slices.IndexFunc(forms, func(form lattice.Vector) bool { return !lattice.Apply(leaf.Lines, form).IsZero() }); i >= 0 {
				r.cut(leaf, hyperplane(forms[i]), false)
			}
		}
		if r.added == before {
			return Assemble(n, affine, pieces)
		}
	}
}

func hyperplane(form lattice.Vector) Minimum { return Minimum{make(lattice.Vector, len(form)), form} }

// enter pairs the pieces of a family with the earlier ones.
func (r *refinement) enter(f family) {
	const batchSize = 256
	nodes := make([]*node, len(f.pieces))
	for i, p := range f.pieces {
		nodes[i] = &node{Piece: Piece{p.sparse(), p.Multiplicity}, defining: f.defining, siblings: nodes}
		apart := make([]bool, len(r.roots))
		r.tk.Parallel(len(apart)/batchSize+1, func(batch int) {
			for k := batch * batchSize; k < min(len(apart), (batch+1)*batchSize); k++ {
				apart[k] = r.apart(r.roots[k].Cone, p.Cone)
			}
		})
		for k, earlier := range r.roots {
			if !apart[k] {
				r.pairs = append(r.pairs, pair{a: earlier, b: nodes[i]})
			}
		}
	}
	r.roots = append(r.roots, nodes...)
}

func appendLeaves(leaves []*node, nodes ...*node) []*node {
	for _, x := range nodes {
		if x.parts == nil {
			leaves = append(leaves, x)
		}
		leaves = appendLeaves(leaves, x.parts...)
	}
	return leaves
}

// verdict is how two pieces meet: for each, nil or what to cut it by.
type verdict struct {
	meet     bool
	cuts     [2]Minimum
	defining [2]bool // the cut is by a defining polynomial
}

func (r *refinement) examine(p pair) (v verdict) {
	if r.apart(p.a.Cone, p.b.Cone) {
		return v
	}
	point := lattice.Sum(p.a.Ambient, p.a.cut(r.tk, p.b.Facets, p.b.Equations).rays)
	if v.meet = !r.affine || isVertex(point); !v.meet {
		return v
	}
	for k, x := range [2][2]*node{{p.a, p.b}, {p.b, p.a}} {
		face := x[0].faceAt(point)
		wall := x[1].wall(face, x[0].Lines)
		if wall == nil {
			continue
		}
		v.cuts[k] = hyperplane(wall)
		if i := slices.IndexFunc(x[1].defining, func(m Minimum) bool { return m.bends(point, face, x[0].Lines) }); i >= 0 {
			v.cuts[k], v.defining[k] = x[1].defining[i], true
		}
	}
	return v
}

// pass examines the pairs that are not settled and cuts each piece at most once. It reports whether it cut any.
func (r *refinement) pass() bool {
	var settled, open []pair
	for _, p := range r.pairs {
		if p.settled && p.a.parts == nil && p.b.parts == nil {
			settled = append(settled, p)
			continue
		}
		r.tk.Poll()
		for _, a := range appendLeaves(nil, p.a) {
			for _, b := range appendLeaves(nil, p.b) {
				open = append(open, pair{a: a, b: b})
			}
		}
	}
	verdicts := make([]verdict, len(open))
	r.tk.Parallel(len(open), func(i int) { verdicts[i] = r.examine(open[i]) })
	r.pairs = settled
	before, defining := r.added, slices.ContainsFunc(verdicts, func(v verdict) bool { return v.defining[0] || v.defining[1] })
	for i, p := range open {
		v := verdicts[i]
		if !v.meet {
			continue
		}
		p.settled = v.cuts[0] == nil && v.cuts[1] == nil
		r.pairs = append(r.pairs, p)
		for k, x := range []*node{p.a, p.b} {
			if v.cuts[k] != nil && v.defining[k] == defining && x.parts == nil {
				r.cut(x, v.cuts[k], defining)
			}
		}
	}
	return r.added > before
}

func isVertex(ray lattice.Vector) bool { return ray[0].Sign() > 0 }

// cut cuts a piece into the regions on which a minimum is linear.
func (r *refinement) cut(x *node, m Minimum, remember bool) {
	defining := x.defining
	if remember {
		defining = append([]Minimum{m}, defining...)
	}
	for _, c := range m.Regions(r.tk, x.Cone) {
		c.Equations = x.Equations
		x.parts = append(x.parts, &node{Piece: Piece{c, x.Multiplicity}, defining: defining})
	}
	for _, part := range x.parts {
		part.siblings = x.parts
	}
	for _, other := range x.siblings {
		if other.parts == nil {
			r.pairs = append(r.pairs, pair{a: x, b: other})
		}
	}
	r.added += len(x.parts) - 1
}

// apart is a quick test, which may miss, that two cones meet in nothing that a cut could change.
func (r *refinement) apart(a, b *Cone) bool {
	for _, cones := range [2][2]*Cone{{a, b}, {b, a}} {
		rays, told := cones[0].reaching(cones[1])
		if told && (r.affine && !slices.ContainsFunc(rays, isVertex) || len(rays) == 0 && len(cones[0].Lines) == len(r.lines)) {
			return true
		}
	}
	return false
}
