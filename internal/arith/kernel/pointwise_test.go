package kernel

import (
	"math/rand/v2"
	"testing"
)

func TestPointwiseKernelsAgreeWithPlainSums(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for level := Portable; level <= supported(); level++ {
		for trial := range 200 {
			p := []uint64{MaxPrime, 1073741827, 3}[trial%3]
			m, width, count := NewPointwise(p), Block*(1+rng.IntN(3)), rng.IntN(70)
			m.level = level
			entries := make([]uint32, (count+1)*width)
			for i := range entries {
				entries[i] = uint32(p - 1)
				if trial%2 == 0 {
					entries[i] = uint32(rng.Uint64N(p))
				}
			}
			products, combined := make([]uint32, width), make([]uint32, width)
			m.Products(products, Rows{entries, 0, width}, Rows{entries, count * width, -width}, count)
			m.Combine(combined, entries[:count], Rows{entries, count, -1})
			for e := range width {
				var product, combination uint64
				for j := range count {
					product = (product + uint64(entries[j*width+e])*uint64(entries[(count-j)*width+e])) % p
					combination = (combination + uint64(entries[j])*uint64(entries[count-j+e])) % p
				}
				if uint64(products[e]) != product || uint64(combined[e]) != combination {
					t.Fatalf("%v modulo %d, %d rows: got %d and %d, want %d and %d", level, p, count, products[e], combined[e], product, combination)
				}
			}
		}
	}
}
