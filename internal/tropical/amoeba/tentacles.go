package amoeba

// The slice L = 0 moves through t·L + (1 − t)·γ·x_k = 0 to a coordinate hyperplane, or to the one at infinity. On the
// way x_k/L is constant on it, so it cuts the amoeba ever farther out, and every one of its points leaves along a tentacle
// on which x_k vanishes. A ray of multiplicity m draws m times the order of x_k of them.

import (
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/numeric/homotopy"
)

// tentacle is the paths of a part that leave in one direction, each at a point where its series converges.
type tentacle struct {
	part      *part
	direction []int64
	points    []homotopy.Point
}

// raysWhereVanishes returns the rays along which coordinate k vanishes, other than the known ones, which it must confirm.
func (c *curve) raysWhereVanishes(k int, known []Ray, care homotopy.Care) (fresh []Ray, doubt error) {
	var tentacles []*tentacle
	for _, p := range c.parts {
		found, doubt := c.followTentacles(p, k, care)
		if doubt != nil {
			return nil, doubt
		}
		tentacles = append(tentacles, found...)
	}
	slices.SortStableFunc(tentacles, func(a, b *tentacle) int { return slices.Compare(a.direction, b.direction) })
	confirmed := 0
	for len(tentacles) > 0 {
		ray, paths, group := Ray{Direction: tentacles[0].direction}, int64(0), tentacles
		for ; len(tentacles) > 0 && slices.Equal(tentacles[0].direction, ray.Direction); tentacles = tentacles[1:] {
			paths += int64(tentacles[0].part.multiplicity * len(tentacles[0].points))
		}
		at := slices.IndexFunc(known, func(r Ray) bool { return slices.Equal(r.Direction, ray.Direction) })
		if at >= 0 {
			ray, confirmed = known[at], confirmed+1
		} else if ray, doubt = c.measure(group[:len(group)-len(tentacles)], order(ray.Direction, k), care); doubt != nil {
			return nil, doubt
		} else {
			fresh = append(fresh, ray)
		}
		if paths != ray.Multiplicity*order(ray.Direction, k) {
			return nil, fmt.Errorf("two slices disagree on the multiplicity of the ray %v", ray.Direction)
		}
	}
	for _, r := range known {
		if order(r.Direction, k) > 0 {
			confirmed--
		}
	}
	if confirmed != 0 {
		return nil, fmt.Errorf("a slice misses %d rays that another met", -confirmed)
	}
	return fresh, nil
}

func (c *curve) followTentacles(p *part, k int, care homotopy.Care) (tentacles []*tentacle, doubt error) {
	moving := homotopy.Terms(c.sliceOf(p), 1, 1)
	target := moving[k]
	target.Phase = -homotopy.RandomPhase(c.rng)
	moving = append(moving, target)
	target.Phase, target.Power = -target.Phase, 0
	ends, prints := make([]homotopy.End, len(p.points)), make([]homotopy.Fingerprint, len(p.points))
	var done atomic.Int64
	p.homotopy(append(moving, target)).Each(c.tk, len(p.points), func(t *homotopy.Tracker, i int) {
		if t.Start(p.points[i], 0.05, 10, care) && t.MoveTo(homotopy.Checkpoint, homotopy.FingerprintAccuracy) {
			prints[i], ends[i] = t.Point().Fingerprint(), t.Finish(c.accuracy, nil)
		}
		c.tk.Report("tentacles", int(done.Add(1)), len(p.points))
	})
	lost := homotopy.Jumps(prints)
	for i, end := range ends {
		if end.Outcome != homotopy.Series || end.Turns != order(end.Winding[:c.n], k) {
			lost = append(lost, i)
			continue
		}
		direction, _ := lattice.Primitive(end.Winding[:c.n])
		at := slices.IndexFunc(tentacles, func(t *tentacle) bool { return slices.Equal(t.direction, direction) })
		if at < 0 {
			at, tentacles = len(tentacles), append(tentacles, &tentacle{part: p, direction: direction})
		}
		tentacles[at].points = append(tentacles[at].points, end.Last)
	}
	slices.Sort(lost)
	if len(lost) > 0 {
		return nil, fmt.Errorf("%d of %d paths along the tentacles were lost", len(slices.Compact(lost)), len(ends))
	}
	return tentacles, nil
}
