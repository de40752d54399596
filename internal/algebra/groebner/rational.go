package groebner

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Recipe is a computation with ideals modulo one prime whose result is a reduced basis. It decides what to ask of
// the session by monomials alone, never by coefficients, so that its tape can be replayed.
type Recipe func(s *Session, generators []poly.P) []poly.P

// AtPrime follows the recipe at one prime, in full.
func AtPrime(s *Session, generators []poly.Q, recipe Recipe) ([]poly.P, bool) {
	residues, ok := poly.Residues(s.Field, generators)
	if !ok {
		return nil, false
	}
	return recipe(s, poly.Each(residues, poly.WithoutZeros)), true
}

// AtRandomPrime follows the recipe at one random prime. The result's monomials are those over the rationals with
// high probability.
func AtRandomPrime(tk *task.Task, generators []poly.Q, recipe Recipe) []poly.P {
	result, _ := AtPrime(NewSession(tk, modular.NarrowPrimes(tk).Next()), poly.Each(generators, poly.Primitive), recipe)
	return result
}

// OverRationals follows the recipe over the rationals: it records it at one prime and replays it at as many as the
// coefficients need. A replay cannot see that a dropped row no longer vanishes, so the result is also compared with
// a full computation at another prime.
func OverRationals(tk *task.Task, generators []poly.Q, recipe Recipe) []poly.Q {
	generators = poly.Each(generators, poly.Primitive)
	follow := func(s *Session) []poly.P {
		residues, _ := poly.Residues(s.Field, generators)
		return recipe(s, residues)
	}
	return domain.Lucky(tk, "a Gröbner basis that a second prime confirms", func() ([]poly.Q, bool) {
		primes, tape := modular.NarrowPrimes(tk), new(Tape)
		sessions := []*Session{tape.Record(tk, primes.Next()), NewSession(tk, modular.NarrowPrimes(tk).Next())}
		var results [2][]poly.P
		tk.Parallel(2, func(i int) { results[i] = follow(sessions[i]) })
		shape := results[0]
		if !SameLeads(shape, results[1]) {
			return nil, false
		}
		coefficients, ok := modular.Reconstruct(primes, func(f *modular.Field) [][]uint64 {
			s := tape.Replay(tk, f)
			if image := follow(s); !s.Failed() && SameMonomials(image, shape) {
				return widen(image)
			}
			return nil
		})
		if !ok {
			return nil, false
		}
		basis := assemble(shape, coefficients)
		return basis, agrees(tk, basis, sessions[1].Field, results[1])
	})
}

// SameLeads reports whether two bases have the same leading monomials.
func SameLeads(a, b []poly.P) bool {
	return slices.EqualFunc(a, b, func(p, q poly.P) bool { return slices.Equal(p.Exp(0), q.Exp(0)) })
}

func widen(polys []poly.P) [][]uint64 {
	out := make([][]uint64, len(polys))
	for i, p := range polys {
		out[i] = modular.Wide(p.Coefs)
	}
	return out
}

func assemble(shape []poly.P, coefficients [][]*big.Rat) []poly.Q {
	basis := make([]poly.Q, len(shape))
	for i, p := range shape {
		basis[i].Vars = p.Vars
		for k, c := range coefficients[i] {
			if c.Sign() != 0 {
				basis[i].Append(p.Exp(k), c)
			}
		}
	}
	return basis
}

func agrees(tk *task.Task, basis []poly.Q, f *modular.Field, image []poly.P) bool {
	same := make([]bool, len(basis))
	tk.Parallel(len(basis), func(i int) {
		if residues, ok := poly.Residues(f, basis[i:i+1]); ok {
			same[i] = poly.EqualModulo(poly.WithoutZeros(residues[0]), image[i])
		}
	})
	return !slices.Contains(same, false)
}
