package intpoly

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func random(rng *rand.Rand, length int) Poly {
	p := Zeros(length)
	for _, c := range p {
		c.Lsh(big.NewInt([]int64{0, -1, 1, rng.Int64(), -rng.Int64()}[rng.IntN(5)]), rng.UintN(130))
	}
	return append(p, big.NewInt(2*rng.Int64N(9)-9))
}

func TestKroneckerAgreesWithSchoolbook(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range trialtest.Count(300) {
		p, q := random(rng, rng.IntN(30)), random(rng, rng.IntN(30))
		if Compare(p.kroneckerProduct(q), p.schoolbookProduct(q)) != 0 {
			t.Fatalf("%v times %v", p, q)
		}
	}
}

func TestDivisions(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range trialtest.Count(100) {
		p, q := random(rng, rng.IntN(12)), random(rng, 1+rng.IntN(6))
		if got, ok := p.Mul(q).DivExact(q); !ok || Compare(got, p) != 0 {
			t.Fatalf("%v times and over %v is %v", p, q, got)
		}
		if _, ok := p.Mul(q).Add(New(1)).DivExact(q); ok {
			t.Fatalf("%v divides 1", q)
		}
		remainder, scale := p.PseudoRem(task.New(1, 0), q)
		if _, ok := p.Scale(scale).Sub(remainder).DivExact(q); !ok || len(remainder) >= len(q) {
			t.Fatalf("%v modulo %v is not %v", p, q, remainder)
		}
	}
}
