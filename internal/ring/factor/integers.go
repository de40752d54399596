package factor

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/task"
)

// OverIntegers returns the irreducible factors of a primitive squarefree polynomial of positive degree and leading
// coefficient, in the order of intpoly.Compare. The result is proved.
func OverIntegers(tk *task.Task, a intpoly.Poly) []intpoly.Poly {
	if a.Degree() == 1 {
		return []intpoly.Poly{a}
	}
	// The work is counted from the degree alone, since what it really is depends on the primes.
	tk.Spend(10 * int64(len(a)) * int64(len(a)) * int64(len(a)+100))
	f, local := fewestLocalFactors(tk, a)
	if len(local) == 1 {
		return []intpoly.Poly{a}
	}
	// Enough digits to read a factor off (Mignotte's bound), and some more for the lattice.
	length := a.Bits() + len(a) + 2*bits.Len(uint(len(a))) + columnBits(len(local))
	for k := length/30 + 1; ; k *= 2 {
		tk.Reserve(64 * float64(k) * float64(len(a)))
		powers := primePowers(f.P, k)
		m := powers[len(powers)-1]
		monic := a.Scale(new(big.Int).ModInverse(a.Lead(), m)).Mod(m)
		r := &recombination{tk: tk, target: a, modulus: m, local: lift(tk, f, monic, local, powers)}
		if factors := r.search(); factors != nil {
			slices.SortFunc(factors, intpoly.Compare)
			return factors
		}
	}
}

// fewestLocalFactors factors a modulo a few primes and returns the shortest factorisation. If the degrees at those
// primes admit no proper factor, it returns a as its own single factor.
func fewestLocalFactors(tk *task.Task, a intpoly.Poly) (best *modular.Field, factors [][]uint64) {
	primes := modular.NarrowPrimes(tk)
	var possible *big.Int // bit d is set if a factor may have degree d
	for range 4 {
		var f *modular.Field
		residue := domain.Lucky(tk, "a prime that keeps a polynomial squarefree", func() ([]uint64, bool) {
			f = primes.Next()
			residue := a.Residue(f)
			return residue, len(residue) == len(a) && len(f.SquarefreePart(residue)) == len(a)
		})
		local, degrees := Modular(f, residue), big.NewInt(1)
		for _, factor := range local {
			degrees.Or(degrees, new(big.Int).Lsh(degrees, uint(len(factor)-1)))
		}
		if best == nil {
			possible = degrees
		}
		if best == nil || len(local) < len(factors) {
			best, factors = f, local
		}
		if possible.And(possible, degrees); new(big.Int).Rsh(possible, 1).TrailingZeroBits() == uint(a.Degree()-1) {
			return f, [][]uint64{residue}
		}
	}
	return best, factors
}
