package curve

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/mixedcell"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Take n − 1 equations, and the common refinement of their Newton polytopes' normal fans. If on no cone of dimension 2
// or more the initial forms have a common zero in the torus, then the curve meets the toric boundary only in the orbits
// of rays, and there in as many points as the mixed volume of the initial forms: Bernstein, "The number of roots of a
// system of equations", Theorem B. So the tropical curve is the stable intersection, whatever its degree.

// maxStableCones bounds the search, however high the degree.
const maxStableCones = 1 << 18

// paths returns the degree that n − 1 equations would give with generic coefficients. It is 0 for any other number of
// equations, if Bézout's bound is low, and past a limit of the mixed cells.
func (q *inquiry) paths(tk *task.Task) int64 {
	if q.genericDegree != nil {
		return *q.genericDegree
	}
	q.genericDegree = new(int64)
	if len(q.equations) == q.unknowns-1 && bezout(q.equations) >= minStableDegree {
		hyperplane := poly.Constant(q.unknowns, big.NewRat(1, 1))
		for v := range q.unknowns {
			hyperplane = poly.Sum(hyperplane, poly.Variable(q.unknowns, v))
		}
		try(tk, func() { *q.genericDegree = mixedVolume(tk, append([]poly.Q{hyperplane}, q.equations...)) })
	}
	return *q.genericDegree
}

// try is for work on which only the choice of a route depends.
func try(tk *task.Task, work func()) {
	if gaveUp := tk.Try(work); gaveUp != nil {
		tk.Explain("curve: the polytopes are left: %s", gaveUp.Reason)
	}
}

func bezout(equations []poly.Q) float64 {
	product := 1.0
	for _, f := range equations {
		product *= float64(f.Degree())
	}
	return product
}

func mixedVolume(tk *task.Task, equations []poly.Q) int64 {
	var supports [][][]int32
	for _, f := range equations {
		supports = append(supports, slices.Collect(slices.Chunk(f.Exps, f.Vars)))
	}
	return mixedcell.Subdivide(tk, supports, tk.Choices("lifts")).Volume
}

// IsStable reports whether Rays takes its answer from the Newton polytopes of a curve of high degree.
func IsStable(tk *task.Task, unknowns int, equations []poly.Q) bool {
	return (&inquiry{system: newSystem(tk, unknowns, equations)}).stableRays(tk) != nil
}

// stableRays returns the rays of a curve of high degree, if the polytopes settle them in less time than lifting would.
func (q *inquiry) stableRays(tk *task.Task) (rays []Ray) {
	if q.unknowns > maxStableUnknowns || q.paths(tk) < minStableDegree {
		return nil
	}
	try(tk, func() {
		degree := q.paths(tk)
		found, ok := q.on(tk).stableIntersection(int(min(float64(degree)*float64(degree)/4, maxStableCones)))
		if ok && Degree(found) == degree {
			rays = found
		}
	})
	return rays
}

func (q *inquiry) byPolytopes(tk *task.Task) Curve {
	rays := q.stableRays(tk)
	onlyIf(rays != nil, "the initial forms on some cone may have a common zero, or the cones are too many")
	return Curve{Dimension: 1, Rays: rays}
}

// prevariety is a search through the cones on which no initial form is a monomial.
type prevariety struct {
	system
	walls  [][]wall
	seen   map[string]bool
	budget int
	rays   []Ray
}

// wall is the normal cone of an edge of a Newton polytope.
type wall struct {
	edge         lattice.Vector
	inequalities []lattice.Vector
}

// stableIntersection is false unless that is the tropical curve, and is found within a budget of cones.
func (s system) stableIntersection(budget int) ([]Ray, bool) {
	p := &prevariety{system: s, seen: map[string]bool{}, budget: budget}
	for _, f := range s.equations {
		p.walls = append(p.walls, s.walls(f))
	}
	ok := p.search(polyhedra.FromInequalities(s.tk, s.unknowns, nil, nil), 0)
	return Merge(p.rays), ok && Balanced(p.rays)
}

func (s system) walls(f poly.Q) (walls []wall) {
	points := make([]lattice.Vector, f.Len())
	for k := range points {
		points[k] = lattice.NewVector(f.Exp(k)...)
	}
	hull := polyhedra.Hull(s.tk, s.unknowns, points, nil)
	edges, leaving := hull.Edges(s.tk), make([][]lattice.Vector, len(hull.Rays))
	along := func(from, to int) lattice.Vector { return hull.Rays[to].Sub(hull.Rays[from])[1:] }
	for _, e := range edges {
		leaving[e.From], leaving[e.To] = append(leaving[e.From], along(e.From, e.To)), append(leaving[e.To], along(e.To, e.From))
	}
	for _, e := range edges {
		walls = append(walls, wall{along(e.From, e.To), leaving[e.From]})
	}
	return walls
}

// initialForms returns those of the first equations at a weight, and whether they are new. They name the weight's cone.
func (p *prevariety) initialForms(weight lattice.Vector, equations int, purpose int32) (forms []poly.Q, isNew bool) {
	supports := []int32{purpose}
	for _, f := range p.equations[:equations] {
		form := initialForm(f, weight)
		forms, supports = append(forms, form), append(append(supports, int32(form.Len())), form.Exps...)
	}
	key := string(poly.Key(nil, supports))
	isNew, p.seen[key] = !p.seen[key], true
	return forms, isNew
}

// search cuts a cone by the walls of the equations from the given one on. It goes depth first, to fail early.
func (p *prevariety) search(c *polyhedra.Cone, equation int) bool {
	if equation == len(p.equations) {
		return p.visitFaces(c)
	}
	for _, w := range p.walls[equation] {
		if p.budget--; p.budget < 0 {
			return false
		}
		if part := c.Cut(p.tk, w.inequalities, []lattice.Vector{w.edge}); part.Dimension() > 0 {
			if _, isNew := p.initialForms(part.Interior(), equation+1, 'c'); isNew && !p.search(part, equation+1) {
				return false
			}
		}
	}
	return true
}

// visitFaces begins with the largest faces, whose initial forms have the fewest unknowns.
func (p *prevariety) visitFaces(c *polyhedra.Cone) bool {
	for _, faces := range slices.Backward(c.Faces(p.tk)) {
		for _, face := range faces {
			generators := slices.Clone(c.Lines)
			for _, r := range face {
				generators = append(generators, c.Rays[r])
			}
			forms, isNew := p.initialForms(lattice.Sum(p.unknowns, generators), len(p.equations), 'f')
			if p.budget--; p.budget < 0 || isNew && len(generators) > 0 && !p.visit(forms, generators, len(face) == 0) {
				return false
			}
		}
	}
	return true
}

// visit counts the zeros on the orbit of a ray or a line, and requires that there be none on that of a larger cone.
func (p *prevariety) visit(forms []poly.Q, generators []lattice.Vector, isLinear bool) bool {
	span := lattice.NewSpan(generators...)
	rest := ideal.Complement(p.unknowns, span.Pivots())
	forms = poly.Each(forms, func(f poly.Q) poly.Q { return poly.Collect(f.Pick(rest)).Strip(poly.Variables(0, len(rest))...) })
	if span.Rank() > 1 {
		return !p.mayVanish(forms)
	}
	// Setting the pivot to 1 meets each orbit of the ray's torus in SliceIndex points.
	volume := mixedVolume(p.tk, forms)
	ray, fits := weightedRay(generators[0], lattice.NewInt(volume).Div(span.SliceIndex()))
	if !fits || volume > MaxEntry {
		return false
	}
	p.rays = append(p.rays, ray)
	if isLinear {
		p.rays = append(p.rays, ray.opposite())
	}
	return true
}

// mayVanish is false if the forms have no common zero in the torus, modulo a random prime.
func (p *prevariety) mayVanish(forms []poly.Q) bool {
	vars := forms[0].Vars
	slices.SortStableFunc(forms, func(f, g poly.Q) int { return int(f.Degree() - g.Degree()) })
	return bezout(forms[:vars]) > MaxDegree || forms[len(forms)-1].Degree() > MaxDegree ||
		ideal.TakeCensus(p.tk, vars, forms, true).Dimension >= 0
}
