package numberfield

import (
	"math/big"

	"github.com/tropos/tropos/internal/arith/modular"
)

// InPowersOf returns the map that writes an element as a polynomial in another generator, constant first.
func (k *Field) InPowersOf(generator Element) func(Element) []*big.Rat {
	coefficients := generator.Rats()
	switch {
	case k.Degree() == 1:
		return Element.Rats
	case len(coefficients) == 2:
		scale := new(big.Rat).Inv(coefficients[1])
		shift := new(big.Rat).Mul(new(big.Rat).Neg(coefficients[0]), scale)
		return func(x Element) []*big.Rat {
			// No power reaches the degree, so the products are those of polynomials.
			return k.Eval(RationalPoly(x.Rats()), k.FromRats([]*big.Rat{shift, scale})).Rats()
		}
	}
	return func(x Element) []*big.Rat {
		return modular.MustReconstruct(modular.FourierPrimes(k.tk), func(f *modular.Field) [][]uint64 {
			e, residues := k.Residues(f, generator, x)
			if e == nil {
				return nil
			}
			span, power := f.NewSpan(), e.Scalar(1)
			for range k.Degree() {
				if _, independent := span.Add(power); !independent {
					return nil
				}
				power = e.Times(power, e.At(residues, 0))
			}
			coordinates, _ := span.Coordinates(e.At(residues, 1))
			return [][]uint64{coordinates}
		})[0]
	}
}
