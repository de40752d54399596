package puiseux

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
)

// maxShortened bounds the equations that are compared in pairs.
const maxShortened = 16

// shortened takes each equation out of those that hold all its terms. Equations that
// nearly agree have the same initial forms, and their difference has what tells them apart.
func shortened(equations []poly.Q) []poly.Q {
	if len(equations) > maxShortened {
		return equations
	}
	equations = slices.Clone(equations)
	for again := true; again; {
		again = false
		for i := range equations {
			for k, g := range equations {
				if k == i || g.Len() > equations[i].Len() || g.Len() < 2 {
					continue
				}
				if rest, found := withoutMultiple(equations[i], g); found {
					equations[i], again = rest, true
				}
			}
		}
	}
	return slices.DeleteFunc(equations, func(p poly.Q) bool { return p.Len() == 0 })
}

// withoutMultiple returns f − c·g if f has all the terms of c·g.
func withoutMultiple(f, g poly.Q) (poly.Q, bool) {
	for i, c := range f.Coefs {
		if slices.Equal(f.Exp(i), g.Exp(0)) {
			rest := poly.Sum(f, poly.Scale(g, new(big.Rat).Quo(new(big.Rat).Neg(c), g.Coefs[0])))
			return rest, rest.Len() == f.Len()-g.Len()
		}
	}
	return f, false
}
