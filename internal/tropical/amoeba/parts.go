package amoeba

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/numeric/atpoint"
	"github.com/tropos/tropos/internal/numeric/homotopy"
	"github.com/tropos/tropos/internal/numeric/isolated"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

const maxDeflatedUnknowns = 200

// part is the components of one multiplicity that are reduced curves of the same equations. Those are the input's, or
// a deflation of them, whose further unknowns come last.
type part struct {
	unknowns     int
	equations    []poly.Q
	multiplicity int
	points       []homotopy.Point // on the slice
}

// homotopy returns the part's equations together with a moving one.
func (p *part) homotopy(moving []homotopy.Term) *homotopy.Homotopy {
	var rows [][]homotopy.Term
	for _, f := range p.equations {
		rows = append(rows, homotopy.Terms(f, 1, 0))
	}
	return homotopy.New(p.unknowns, append(rows, moving))
}

// split sorts the slice's points into parts, and makes sure that no component lacks one of its points.
func (c *curve) split(points []isolated.Point) error {
	byMultiplicity := map[int][][]bigcomplex.Complex{}
	var multiplicities []int
	for _, p := range points {
		byMultiplicity[p.Multiplicity], multiplicities = append(byMultiplicity[p.Multiplicity], p.X), append(multiplicities, p.Multiplicity)
	}
	slices.Sort(multiplicities)
	for _, m := range slices.Compact(multiplicities) {
		if m == 1 {
			c.addPart(c.equations, c.n, m, byMultiplicity[m])
			continue
		}
		// Each deflation can double the unknowns, so the plainest cause of multiplicity is removed first.
		squarefree := poly.Each(c.equations, func(f poly.Q) poly.Q { return factor.SquarefreePart(c.tk, f) })
		if err := c.deflate(squarefree, c.n, m, byMultiplicity[m], singularAccuracy-8); err != nil {
			return err
		}
	}
	for _, p := range c.parts {
		if err := c.fill(p); err != nil {
			return err
		}
	}
	return nil
}

func (c *curve) addPart(equations []poly.Q, unknowns, multiplicity int, points [][]bigcomplex.Complex) {
	p := &part{unknowns: unknowns, equations: equations, multiplicity: multiplicity}
	for _, x := range points {
		p.points = append(p.points, homotopy.NewPoint(x))
	}
	c.parts = append(c.parts, p)
}

// deflate adds equations until their Jacobian has the rank of a curve at each of the points.
func (c *curve) deflate(equations []poly.Q, unknowns, multiplicity int, points [][]bigcomplex.Complex, accuracy int) error {
	if unknowns > maxDeflatedUnknowns || accuracy < 64 {
		task.GiveUp("a component of multiplicity %d is past the numerical method's limit; the exact method has none", multiplicity)
	}
	system := atpoint.NewSystem(c.tk, equations, make([]int, unknowns))
	byRank := make([][][]bigcomplex.Complex, unknowns)
	for _, x := range points {
		rank, ok := system.Rank(x, accuracy)
		if !ok || rank == unknowns {
			return fmt.Errorf("the rank along a component of multiplicity %d is unclear", multiplicity)
		}
		byRank[rank] = append(byRank[rank], x)
	}
	if reduced := byRank[unknowns-1]; reduced != nil {
		c.addPart(equations, unknowns, multiplicity, reduced)
	}
	for rank, group := range byRank[:unknowns-1] {
		if group == nil {
			continue
		}
		deflation := system.Deflate(rank, c.rng)
		for i, x := range group {
			var ok bool
			if group[i], ok = deflation.Lift(x, accuracy); !ok {
				return errors.New("a deflation is not generic")
			}
		}
		if err := c.deflate(deflation.Equations, unknowns+rank, multiplicity, group, accuracy-8); err != nil {
			return err
		}
	}
	return nil
}
