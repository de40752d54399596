// Package curve computes tropical curves: the rays of a curve on the torus, with their multiplicities. Directions are
// valuations, in the min convention. plan.go chooses between the exact routes, which are here, and package amoeba.
package curve

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// MaxEntry bounds the entries of a ray times its multiplicity, so that no sum over rays overflows.
const MaxEntry = 1 << 40

// Ray is a primitive direction with its multiplicity.
type Ray struct {
	Direction    []int64
	Multiplicity int64
}

// Equal reports whether two rays have the same direction and multiplicity.
func (r Ray) Equal(other Ray) bool {
	return r.Multiplicity == other.Multiplicity && slices.Equal(r.Direction, other.Direction)
}

// Covers reports whether the rays hold the wanted ones with at least their multiplicities.
func Covers(rays, wanted []Ray) bool {
	return !slices.ContainsFunc(wanted, func(w Ray) bool {
		return !slices.ContainsFunc(rays, func(r Ray) bool {
			return r.Multiplicity >= w.Multiplicity && slices.Equal(r.Direction, w.Direction)
		})
	})
}

// FormatDirection writes a direction for a message.
func FormatDirection(direction []int64) string {
	return strings.NewReplacer("[", "(", "]", ")", " ", ", ").Replace(fmt.Sprint(direction))
}

// weightedRay returns a direction times a multiplicity, for Merge to part again, unless that passes MaxEntry.
func weightedRay(direction lattice.Vector, multiplicity lattice.Int) (Ray, bool) {
	ray := Ray{make([]int64, len(direction)), 1}
	for v, x := range direction.Scale(multiplicity) {
		if x.Abs().Cmp(lattice.NewInt(MaxEntry)) > 0 {
			return Ray{}, false
		}
		ray.Direction[v], _ = x.Int64()
	}
	return ray, true
}

func (r Ray) opposite() Ray {
	direction := make([]int64, len(r.Direction))
	for v, x := range r.Direction {
		direction[v] = -x
	}
	return Ray{direction, r.Multiplicity}
}

// Merge makes the directions primitive, adds up the rays of one direction and sorts them. It drops zero vectors.
func Merge(rays []Ray) []Ray {
	var primitive []Ray
	for _, r := range rays {
		if direction, content := lattice.Primitive(r.Direction); content != 0 {
			primitive = append(primitive, Ray{direction, r.Multiplicity * content})
		}
	}
	slices.SortFunc(primitive, func(a, b Ray) int { return slices.Compare(a.Direction, b.Direction) })
	var merged []Ray
	for _, r := range primitive {
		if last := len(merged) - 1; last >= 0 && slices.Equal(merged[last].Direction, r.Direction) {
			merged[last].Multiplicity += r.Multiplicity
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}

// Balanced reports whether the rays add up to 0, with their multiplicities.
func Balanced(rays []Ray) bool {
	if len(rays) == 0 {
		return true
	}
	sum := make([]int64, len(rays[0].Direction))
	for _, r := range rays {
		for i, x := range r.Direction {
			sum[i] += r.Multiplicity * x
		}
	}
	return !slices.ContainsFunc(sum, func(x int64) bool { return x != 0 })
}

// Degree returns the degree in projective space of a curve with these rays: the poles of a generic linear form.
// Jensen, Leykin and Yu, "Computing tropical curves via homotopy continuation", Lemma 2.7.
func Degree(rays []Ray) int64 {
	var degree int64
	for _, r := range rays {
		degree += r.Multiplicity * max(0, -slices.Min(r.Direction))
	}
	return degree
}

// Project pushes rays forward under the monomial map whose exponents are the matrix's rows. The result is the
// tropical curve of the image, each component counted as often as it is covered.
// Sturmfels and Tevelev, "Elimination theory for tropical varieties", Theorem 1.1.
func Project(rays []Ray, matrix [][]int64) []Ray {
	images := make([]Ray, len(rays))
	for k, r := range rays {
		images[k] = Ray{make([]int64, len(matrix)), r.Multiplicity}
		for i, row := range matrix {
			sum, term := new(big.Int), new(big.Int)
			for j, x := range row {
				sum.Add(sum, term.Mul(big.NewInt(x), big.NewInt(r.Direction[j])))
			}
			if term.Mul(sum, big.NewInt(r.Multiplicity)).CmpAbs(big.NewInt(MaxEntry)) > 0 {
				task.GiveUp("an entry of a projected ray passes the limit of %d", int64(MaxEntry))
			}
			images[k].Direction[i] = sum.Int64()
		}
	}
	return Merge(images)
}
