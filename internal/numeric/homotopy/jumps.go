package homotopy

import (
	"cmp"
	"math"
	"slices"
)

// Paths that start at t = 1 are compared at the Checkpoint, where they are still apart unless one has jumped to another.
const (
	Checkpoint          = -1.5
	FingerprintAccuracy = 26
)

// Fingerprint is a function of x that tells points apart. The zero value belongs to no point.
type Fingerprint complex128

// Fingerprint returns that of a point.
func (p Point) Fingerprint() Fingerprint {
	var sum complex128
	for k, y := range p.Log[:len(p.Log)-1] {
		sin, cos := math.Sincos(imag(y))
		sum += probe(2*k)*complex(cos, sin) + probe(2*k+1)*complex(real(y), 0)
	}
	return Fingerprint(sum)
}

// Near reports whether two points of FingerprintAccuracy are the same.
func (f Fingerprint) Near(g Fingerprint) bool {
	return math.Abs(real(f-g)) < fingerprintTolerance && math.Abs(imag(f-g)) < fingerprintTolerance
}

const fingerprintTolerance = 0x1p-22

// Jumps returns, in order, the paths that share a fingerprint with another.
func Jumps(prints []Fingerprint) (paths []int) {
	var order []int32
	for i, f := range prints {
		if f != 0 {
			order = append(order, int32(i))
		}
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(real(prints[a]), real(prints[b])) })
	for i, a := range order {
		for _, b := range order[i+1:] {
			if real(prints[b]-prints[a]) > fingerprintTolerance {
				break
			}
			if prints[a].Near(prints[b]) {
				paths = append(paths, int(a), int(b))
			}
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}
