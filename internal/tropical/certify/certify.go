// Package certify proves a tropical curve that was found with high probability.
//
// Branches that provably exist bound each multiplicity from below, and polynomials that provably lie in the ideal bound
// the degree from above. If the bounds meet, no ray is missing. What suggests the branches and the polynomials is not
// trusted; the manual's page on curves has the proof.
package certify

import (
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
	"github.com/tropos/tropos/internal/tropical/puiseux"
)

const (
	// MaxDegree bounds the curves for which a proof is tried, unless they are plane.
	MaxDegree = 100
	// maxOrder bounds how far past its first term a branch is expanded.
	maxOrder = 512
)

// Curve returns "" if it proves that the rays are the tropical curve of a rational ideal's zeros on the torus. If it
// runs out of work or of means, it says which step is only probable. If it finds other rays, it leaves as contradicted.
func Curve(tk *task.Task, ideal domain.Ideal, rays []curve.Ray) string {
	unknowns, equations := ideal.Unknowns, ideal.Generators
	needed := curve.Irredundant(tk, unknowns, equations)
	if unknowns == 2 && len(needed) == 1 {
		if !slices.EqualFunc(rays, curve.PlaneRays(needed[0]), curve.Ray.Equal) {
			task.Leave(task.Contradicted, "the rays are not those of the Newton polygon")
		}
		return ""
	}
	switch degree := curve.Degree(rays); {
	case len(rays) == 0 || !curve.Balanced(rays):
		task.Leave(task.Contradicted, "the rays do not balance")
	case len(needed) < unknowns-1:
		task.Leave(task.Contradicted, "there are too few equations for a curve")
	case degree > MaxDegree:
		return fmt.Sprintf("the rays and their completeness are only probable: the degree %d passes the limit of %d for a proof", degree, MaxDegree)
	}
	// The redundant binomials shorten the search.
	if !boundsDegree(tk, unknowns, needed, equations, rays) {
		return "that no ray is missing is only probable, and the rays were not proved either: no bound on the degree was found within the limit of work"
	}
	for open := slices.Clone(rays); len(open) > 0; {
		s := bestSlice(tk, needed, open)
		if doubt := s.prove(open); doubt != "" {
			return "the degree is proved to be no greater, but " + doubt
		}
		open = slices.DeleteFunc(open, s.meets)
		tk.Report("rays proved", len(rays)-len(open), len(rays))
	}
	return ""
}

// slice is the curve with one unknown set to t or to 1/t. A ray r of multiplicity m on which that unknown has the
// same sign gives it m·|r_unknown| Puiseux solutions, of valuation r/|r_unknown|.
type slice struct {
	tk        *task.Task
	unknown   int
	sign      int64
	equations []poly.Q // in t and the unknowns; the first is the slice's own
}

func (s *slice) meets(r curve.Ray) bool { return s.sign*r.Direction[s.unknown] > 0 }

// bestSlice returns the one that meets most rays for its number of solutions.
func bestSlice(tk *task.Task, equations []poly.Q, rays []curve.Ray) (best *slice) {
	n, most := len(rays[0].Direction), 0.0
	for k := range 2 * n {
		s, met, solutions := &slice{tk: tk, unknown: k / 2, sign: int64(1 - k%2*2)}, 0.0, 1.0
		for _, r := range rays {
			if s.meets(r) {
				met, solutions = met+1, solutions+float64(r.Multiplicity*s.sign*r.Direction[s.unknown])
			}
		}
		if met*met/solutions > most {
			best, most = s, met*met/solutions
		}
	}
	exp := make([]int32, 1+n)
	exp[0], exp[1+best.unknown] = -int32(best.sign), 1
	best.equations = []poly.Q{poly.Binomial(exp, big.NewRat(1, 1))}
	for _, f := range equations {
		best.equations = append(best.equations, f.Map(1+n, func(image, exp []int32) { copy(image[1:], exp) }))
	}
	return best
}

// prove returns "" if the rays that the slice meets have at least their multiplicities.
func (s *slice) prove(rays []curve.Ray) (doubt string) {
	rays = slices.DeleteFunc(slices.Clone(rays), func(r curve.Ray) bool { return !s.meets(r) })
	var highest int64
	for _, r := range rays {
		highest = max(highest, slices.Max(r.Direction)/(s.sign*r.Direction[s.unknown]))
	}
	for order := int64(4); order <= maxOrder; order *= 2 {
		branches := s.expand(highest + order)
		doubts, hopeless := make([]string, len(rays)), make([]bool, len(rays))
		s.tk.Parallel(len(rays), func(i int) { doubts[i], hopeless[i] = s.proveRay(rays[i], branches, order) })
		var open []curve.Ray
		for i, r := range rays {
			if doubts[i] == "" {
				continue
			}
			doubt = fmt.Sprintf("the multiplicity of the ray %s is only probable: %s", curve.FormatDirection(r.Direction), doubts[i])
			open = append(open, r)
			if hopeless[i] {
				return doubt
			}
		}
		if rays = open; len(rays) == 0 {
			return ""
		}
	}
	return doubt
}

func (s *slice) expand(order int64) (branches []puiseux.Branch) {
	var mutex sync.Mutex
	system := puiseux.System{Torus: true}
	system.Roots, system.Unknowns, system.Generators = []int64{1}, s.equations[0].Vars-1, s.equations
	// The expansion only suggests branches, so its route and checks are not the answer's.
	puiseux.Solve(s.tk.Part("expansion"), system, puiseux.Request{Order: big.NewRat(order, 1)}, func(b puiseux.Branch) {
		mutex.Lock()
		defer mutex.Unlock()
		branches = append(branches, b)
	})
	return branches
}

// proveRay also says whether more terms would be of no use.
func (s *slice) proveRay(r curve.Ray, branches []puiseux.Branch, order int64) (doubt string, hopeless bool) {
	height := s.sign * r.Direction[s.unknown]
	var (
		own       []*branch
		suggested int64
	)
	for _, found := range branches {
		if b := newBranch(s.tk, found, r.Direction, height); b != nil {
			own, suggested = append(own, b), suggested+found.Solutions*found.Multiplicity
		}
	}
	if suggested != r.Multiplicity*height {
		task.Leave(task.Contradicted, "the ray %s of multiplicity %d needs %d Puiseux solutions, and there are %d",
			curve.FormatDirection(r.Direction), r.Multiplicity, r.Multiplicity*height, suggested)
	}
	if slices.ContainsFunc(own, func(b *branch) bool { return !b.choose(s.equations, b.multiplicity) }) {
		return "a branch is not reduced, and no repeated factor of the equations accounts for that", true
	}
	if slices.ContainsFunc(own, func(b *branch) bool { return !b.exists(order) }) {
		return "a branch was not proved to exist within the limit of terms", false
	}
	if countSolutions(s.tk, own) < r.Multiplicity*height {
		return "the branches did not part within the limit of terms", false
	}
	return "", false
}
