package numberfield

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/factor"
)

// isSeenIrreducible looks at a monic squarefree polynomial modulo a few primes at which the generator is a simple root.
// A factor's degree is a sum of those of some factors at each, so a true answer is certain. Most irreducible
// polynomials get it, without a norm of the field's degree times their own.
func (k *Field) isSeenIrreducible(p Poly) bool {
	const tried = 40
	possible, primes := slices.Repeat([]bool{true}, p.Degree()), modular.NarrowPrimes(k.tk)
	for range tried {
		f := primes.Next()
		e, residues := k.Residues(f, p...)
		if e == nil {
			continue
		}
		minimal := k.Minimal.Residue(f)
		root, found := f.SomeRoot(minimal)
		if !found || f.Eval(f.Derivative(minimal), root) == 0 {
			continue
		}
		var image []uint64
		for c := range slices.Chunk(residues, e.Degree) {
			image = append(image, f.Eval(c, root))
		}
		if len(f.GCD(image, f.Derivative(image))) > 1 {
			continue
		}
		sums := append([]bool{true}, make([]bool, p.Degree())...)
		for _, q := range factor.Modular(f, image) {
			for d := len(sums) - 1; d >= len(q)-1; d-- {
				sums[d] = sums[d] || sums[d-len(q)+1]
			}
		}
		for d := range possible {
			possible[d] = possible[d] && sums[d]
		}
		if !slices.Contains(possible[1:], true) {
			return true
		}
	}
	return false
}
