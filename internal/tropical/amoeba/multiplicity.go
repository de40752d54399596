package amoeba

// The paper's homotopy, 2.2: for v·r = 1, the multiplicity of the ray r is the number of solutions on x^v + t = 0 for
// which x/t^r converges in the torus. Its paths start at the points that the tentacles gave, each of which lies on that
// slice for its own t, so no path is spent on another ray. Each solution is then met once for each order of the
// coordinate that vanished, which checks the count.

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/multifloat"
	"github.com/tropos/tropos/internal/numeric/homotopy"
	"github.com/tropos/tropos/internal/ring/poly"
)

const (
	limitAccuracy = 40
	// sameLimits is the relative distance within which two limits are one.
	sameLimits = 1e-8
)

// transversal returns a short v with v·r = 1.
func transversal(r []int64) []int32 {
	v := make([]int32, len(r))
	if k := slices.IndexFunc(r, func(x int64) bool { return x == 1 || x == -1 }); k >= 0 {
		v[k] = int32(r[k])
		return v
	}
	_, pivot := lattice.Split(lattice.Identity(len(r)), lattice.NewVector(r...))
	for k, x := range pivot {
		v[k] = poly.Narrow(x)
	}
	return v
}

// measure finds a ray's multiplicity and limit points from its tentacles, which meet each solution repeats times.
func (c *curve) measure(tentacles []*tentacle, repeats int64, care homotopy.Care) (Ray, error) {
	ray := Ray{Direction: tentacles[0].direction}
	v := transversal(ray.Direction)
	var logarithms [][]complex128 // of the limits
	for _, tentacle := range tentacles {
		for _, limit := range c.limits(tentacle, v, care) {
			if limit == nil {
				return ray, fmt.Errorf("a path along the ray %v was lost", ray.Direction)
			}
			at := slices.IndexFunc(logarithms, func(other []complex128) bool { return sameLimit(limit, other) })
			if at < 0 {
				at, logarithms, ray.Limits = len(logarithms), append(logarithms, limit), append(ray.Limits, Limit{Point: exponentials(limit)})
			}
			ray.Limits[at].Multiplicity += int64(tentacle.part.multiplicity)
		}
	}
	for i, limit := range ray.Limits {
		if limit.Multiplicity%repeats != 0 {
			return ray, fmt.Errorf("the paths along the ray %v do not reach its limit points evenly", ray.Direction)
		}
		ray.Limits[i].Multiplicity /= repeats
		ray.Multiplicity += ray.Limits[i].Multiplicity
	}
	slices.SortFunc(ray.Limits, compareLimits)
	return ray, nil
}

func compareLimits(a, b Limit) int {
	return slices.CompareFunc(a.Point, b.Point, func(x, y complex128) int {
		return cmp.Or(cmp.Compare(float32(real(x)), float32(real(y))), cmp.Compare(float32(imag(x)), float32(imag(y))))
	})
}

// AddLimits returns the limits on one ray of a curve plus a multiple of another.
func AddLimits(limits, others []Limit, multiple int64) []Limit {
	limits = slices.Clone(limits)
	for _, l := range others {
		at := slices.IndexFunc(limits, func(own Limit) bool {
			return slices.EqualFunc(own.Point, l.Point, func(x, y complex128) bool { return cmplx.Abs(x-y) <= sameLimits*cmplx.Abs(x) })
		})
		if at < 0 {
			at, limits = len(limits), append(limits, Limit{Point: l.Point})
		}
		limits[at].Multiplicity += multiple * l.Multiplicity
	}
	slices.SortFunc(limits, compareLimits)
	return limits
}

// limits returns the logarithms of each path's limit, or nil for one that has none in the torus.
func (c *curve) limits(tentacle *tentacle, v []int32, care homotopy.Care) [][]complex128 {
	one, unknowns := big.NewRat(1, 1), tentacle.part.unknowns
	h := tentacle.part.homotopy([]homotopy.Term{
		{Coefficient: one, Phase: 1, Exp: append(slices.Clip(v), make([]int32, unknowns-c.n)...)},
		{Coefficient: one, Phase: 1, Exp: make([]int32, unknowns), Power: 1},
	})
	limits := make([][]complex128, len(tentacle.points))
	h.Each(c.tk, len(limits), func(t *homotopy.Tracker, i int) {
		start, s := tentacle.points[i], complex(0, math.Pi)
		for k, e := range v {
			s += complex(float64(e), 0) * start.Log[k]
		}
		if !t.Start(start.At(s), 0.2, 10, care) {
			return
		}
		end := t.Finish(max(c.accuracy, limitAccuracy), nil)
		if end.Outcome != homotopy.Series {
			return
		}
		var limit []complex128
		for k, r := range tentacle.direction {
			if end.Winding[k] != r*end.Turns {
				return
			}
			limit = append(limit, multifloat.Log(multifloat.Quad{}.FromBig(end.Leading[k])))
		}
		limits[i] = limit
	})
	return limits
}

func sameLimit(a, b []complex128) bool {
	for k := range a {
		if !(cmplx.Abs(cmplx.Exp(a[k]-b[k])-1) < sameLimits) {
			return false
		}
	}
	return true
}

// exponentials drops the real or imaginary parts that are only rounding errors.
func exponentials(logarithms []complex128) []complex128 {
	point := make([]complex128, len(logarithms))
	for k, y := range logarithms {
		size := math.Exp(min(real(y), 709))
		part := func(x float64) float64 {
			if math.Abs(x) < 1e-10 {
				return 0
			}
			return size * x
		}
		point[k] = complex(part(math.Cos(imag(y))), part(math.Sin(imag(y))))
	}
	return point
}
