package realize

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/tropical/curve"
)

// witnessTries is how many values of the free parameters are tried for a rational point.
const witnessTries = 96

// Witness is a rational point of a locus, with its fibre's equations and tropical curve.
type Witness struct {
	Point []*big.Rat
	Fibre []poly.Q
	curve.Curve
}

// withWitnesses returns a copy of the set whose pieces have a witness, where one is found.
func (family *Family) withWitnesses(set Set, pieces []Piece) *Set {
	set.Pieces = slices.Clone(set.Pieces)
	family.tk.Parallel(len(pieces), func(i int) { set.Pieces[i].Witness = family.witness(pieces[i]) })
	return &set
}

func (family *Family) witness(piece Piece) *Witness {
	point := family.rationalPoint(piece)
	if point == nil {
		return nil
	}
	fibre := family.fibreAt(point)
	w := &Witness{Point: point, Fibre: fibre.Generators}
	// A fibre past the limits of the engine for curves costs the witness, and not the locus.
	if gaveUp := family.tk.Try(func() { w.Curve = curve.Find(family.tk, fibre) }); gaveUp != nil {
		family.tk.Explain("realize: a witness is left out: %s", gaveUp.Reason)
		return nil
	}
	return w
}

// rationalPoint returns a small rational point of a piece, or nil if it finds none. It gives small values to free
// parameters over which the piece has few points, and solves for the others.
func (family *Family) rationalPoint(piece Piece) []*big.Rat {
	tk, choices := family.tk, family.tk.Choices("witness")
	free := decomposition.FreeVariables(tk, family.params, piece.Basis)
	var best []*big.Rat
	tried := map[string]bool{}
	for attempt, enough := 0, witnessTries; attempt < enough; attempt++ {
		fixed := make([]poly.Q, len(free))
		for i, v := range free {
			value, reach := big.NewRat(1, 1), int64(1+attempt/8)
			if attempt > 0 {
				value.SetFrac64(choices.Int64N(2*reach+1)-reach, 1+choices.Int64N(1+reach/6))
			}
			fixed[i] = poly.Sum(poly.Variable(family.params, v), poly.Constant(family.params, value.Neg(value)))
		}
		if tried[key(fixed)] {
			continue
		}
		tried[key(fixed)] = true
		for _, prime := range decomposition.MinimalPrimes(tk, family.params, append(fixed, piece.Basis...)) {
			point := family.coordinates(prime)
			if point == nil || slices.ContainsFunc(piece.Without, func(q decomposition.Prime) bool { return prime.Within(tk, q) }) {
				continue
			}
			if best == nil || height(point) < height(best) {
				best, enough = point, min(enough, attempt+8)
			}
		}
		if best != nil && height(best) <= 2*len(best) {
			break
		}
	}
	return best
}

// coordinates returns the rational point whose ideal the prime is, or nil.
func (family *Family) coordinates(prime decomposition.Prime) []*big.Rat {
	point, found := make([]*big.Rat, family.base.Dimension), 0
	for _, p := range prime.Basis {
		v := slices.Index(p.Exp(0), 1)
		if p.Degree() != 1 || v >= len(point) || p.Len() > 1 && poly.Total(p.Exp(1)) > 0 {
			continue
		}
		point[v], found = new(big.Rat), found+1
		if p.Len() > 1 {
			point[v].Neg(p.Coefs[1])
		}
	}
	if found < len(point) {
		return nil
	}
	return point
}

func height(point []*big.Rat) (bits int) {
	for _, x := range point {
		bits += x.Num().BitLen() + x.Denom().BitLen()
	}
	return bits
}

// fibreAt returns the equations over a point, without those that vanish or repeat. They keep the field's generator.
func (family *Family) fibreAt(point []*big.Rat) domain.Ideal {
	equations, fixed := []poly.Q{}, family.parameters()[:len(point)]
	for _, p := range family.generators {
		p = poly.Normal(poly.Evaluate(p, fixed, point).Pick(ideal.Complement(p.Vars, fixed)))
		if p.Len() > 0 && !slices.ContainsFunc(equations, func(q poly.Q) bool { return poly.Equal(p, q) }) {
			equations = append(equations, p)
		}
	}
	return domain.Ideal{Domain: family.fibres, Generators: equations}
}
