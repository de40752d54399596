// Package amoeba finds the rays of a tropical curve numerically, with no Gröbner basis: Jensen, Leykin and Yu,
// "Computing tropical curves via homotopy continuation".
//
// One generic slice of the curve is solved. It is then moved out along the amoeba's tentacles, which gives the rays;
// each ray's own homotopy gives its multiplicity and limit points; and the rays must balance and have the curve's degree.
package amoeba

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/tropos/tropos/internal/numeric/atpoint"
	"github.com/tropos/tropos/internal/numeric/homotopy"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// attempts is how many accuracies are tried, each twice the last.
	attempts   = 3
	maxCaution = 3
)

// Ray is a ray of the tropical curve.
type Ray struct {
	Direction    []int64 // primitive, in the min convention
	Multiplicity int64
	Limits       []Limit
}

// Limit is the leading coefficients of Multiplicity many Puiseux solutions on a ray r, where x^v = −t for a v with v·r = 1.
type Limit struct {
	Point        []complex128
	Multiplicity int64
}

// Rays returns the dimension of an ideal's zeros in the torus. If that is 1, it hands found the rays settled so far,
// each time in place of the last, and gives up unless they balance and have the curve's degree. A turn of a tentacle that
// is too faint for the accuracy goes unseen; that is doubled the given number of times. The generators are rational,
// not 0, and divisible by no unknown.
func Rays(tk *task.Task, ideal domain.Ideal, doublings int, found func([]Ray)) (dimension int) {
	unknowns, equations := ideal.Unknowns, ideal.Generators
	var doubt error
	for number := range attempts {
		c := &curve{tk: tk, n: unknowns, equations: equations, number: number, rng: tk.Choices(fmt.Sprint("amoeba ", number))}
		c.scales = homotopy.Equilibrate(unknowns, equations).Unknowns
		c.accuracy = (homotopy.FirstAccuracy + atpoint.Height(equations)) << (doublings + number)
		points, dimension, lost := c.witness()
		if dimension != 1 {
			return dimension
		}
		// What was found is worth having even if paths were lost.
		if doubt = c.split(points); doubt == nil {
			doubt = c.findRays(found)
		}
		if lost != nil {
			task.GiveUp("%v", lost)
		}
		if doubt == nil {
			return 1
		}
	}
	task.GiveUp("%v", doubt)
	return 0
}

// curve is one attempt.
type curve struct {
	tk        *task.Task
	n         int
	equations []poly.Q
	scales    []int
	number    int
	rng       *rand.Rand
	// accuracy is how faint a bend of a tentacle must be noticed. Coefficients of h bits can hide one at 2^−h.
	accuracy int
	slice    poly.Q
	parts    []*part
}

func (c *curve) degree() (degree int) {
	for _, p := range c.parts {
		degree += p.multiplicity * len(p.points)
	}
	return degree
}

// order returns how often the homogeneous coordinate k vanishes along a ray. The last one is the homogenizing one.
func order(direction []int64, k int) int64 {
	lifted := append(slices.Clip(direction), 0)
	return lifted[k] - slices.Min(lifted)
}

// findRays slices until the rays balance and have the curve's degree: until the orders of each homogeneous coordinate
// add up to it, which is the paper's Lemma 2.7. A coordinate that falls short vanishes on the tentacles that are missing.
func (c *curve) findRays(found func([]Ray)) error {
	var rays []Ray
	for {
		neediest, shortfall := 0, int64(0)
		for k := range c.n + 1 {
			missing := int64(c.degree())
			for _, r := range rays {
				missing -= r.Multiplicity * order(r.Direction, k)
			}
			if missing < 0 {
				return fmt.Errorf("the rays found do not balance within the curve's degree %d", c.degree())
			} else if missing > shortfall {
				neediest, shortfall = k, missing
			}
		}
		if shortfall == 0 {
			return nil
		}
		fresh, doubt := c.slideTo(neediest, rays)
		if doubt != nil {
			return doubt
		}
		rays = slices.Concat(rays, fresh)
		slices.SortFunc(rays, func(a, b Ray) int { return slices.Compare(a.Direction, b.Direction) })
		found(rays)
	}
}

// slideTo is raysWhereVanishes with as much care as it takes. A checkpoint keeps its result.
func (c *curve) slideTo(k int, known []Ray) ([]Ray, error) {
	name := fmt.Sprint("tentacles ", c.number, k)
	r := savedSlides.Once(c.tk, fmt.Sprint(c.number, k), func() (r slideResult) {
		c.rng = c.tk.Choices(name)
		for caution := range maxCaution + 1 {
			fresh, doubt := c.raysWhereVanishes(k, known, homotopy.Care{Caution: caution})
			if doubt == nil {
				return slideResult{Rays: fresh}
			}
			r.Doubt = doubt.Error()
		}
		return r
	})
	if r.Doubt != "" {
		return nil, errors.New(r.Doubt)
	}
	return r.Rays, nil
}
