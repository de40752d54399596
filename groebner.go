package tropos

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
)

// GroebnerOptions are the options of [Groebner].
type GroebnerOptions struct {
	Options
	// Prime is the characteristic, a prime below 2^31. If it is 0, that is the input's own.
	Prime uint64
	// Ordering is "degrevlex" (the default), "deglex", "lex", "weights:W1,W2,…" for rationals that are not negative,
	// with ties broken by degrevlex, or "block:N1,N2,…" for degrevlex on blocks of those sizes.
	// It speaks of the unknowns that are not eliminated.
	Ordering string
	// Eliminate names unknowns to eliminate.
	Eliminate []string
}

// GroebnerAnswer is a reduced Gröbner basis. Basis, Dimension and Degree are nil if the answer is incomplete.
type GroebnerAnswer struct {
	Answer
	Prime      uint64   `json:"prime,omitempty"`
	Ordering   string   `json:"ordering"`
	Eliminated []string `json:"eliminated,omitempty"`
	// Basis is monic, and ascends by leading monomial.
	Basis []string `json:"basis"`
	// Dimension and Degree are those of the zeros in affine space: −1 and 0 if there are none.
	Dimension *int     `json:"dimension"`
	Degree    *big.Int `json:"degree"`
}

// Groebner returns the reduced Gröbner basis of the ideal. It takes every variable for an unknown.
func Groebner(ctx context.Context, s *System, options GroebnerOptions) (*GroebnerAnswer, error) {
	var (
		kept, eliminated []string
		order            groebner.Order
		ordering         = strings.ToLower(cmp.Or(options.Ordering, "degrevlex"))
	)
	tk, system, err := s.prepare(ctx, options.Options, read.NoBase|read.Algebraic|read.Modular, func(system *read.System) {
		system.UsePrime(options.Prime)
		options.Prime = system.Prime
		kept, eliminated = splitUnknowns(system.Unknowns, options.Eliminate)
		order = readOrdering(ordering, len(kept))
	})
	if err != nil {
		return nil, err
	}
	answer, err := compute(ctx, tk, func() *GroebnerAnswer {
		if system.Field != nil {
			return basisOverField(tk, system, kept, restriction(system, eliminated), order)
		}
		return groebnerBasis(tk, system.Polynomials, options.Prime, kept, restriction(system, eliminated), order)
	})
	answer.Prime, answer.Ordering, answer.Eliminated = options.Prime, ordering, eliminated
	if answer.Answer, err = newAnswer(tk, system, err); !hasAnswer(err) {
		return nil, err
	}
	answer.Unknowns = kept
	return answer, err
}

func splitUnknowns(unknowns, eliminate []string) (kept, eliminated []string) {
	kept = slices.Clone(unknowns)
	for _, text := range eliminate {
		name := read.Name("--eliminate", text)
		if !slices.Contains(unknowns, name) {
			refuse("--eliminate: %s is none of the unknowns %s", name, strings.Join(unknowns, ", "))
		}
		if i := slices.Index(kept, name); i >= 0 {
			kept, eliminated = slices.Delete(kept, i, i+1), append(eliminated, name)
		}
	}
	if len(kept) == 0 {
		refuse("--eliminate leaves no unknown")
	}
	return kept, eliminated
}

func readOrdering(text string, vars int) groebner.Order {
	kind, list, _ := strings.Cut(text, ":")
	lex := groebner.Blocks(slices.Collect(slices.Chunk(poly.Variables(0, vars), 1))...)
	switch {
	case text == "degrevlex" || text == "grevlex":
		return groebner.Order{}
	case text == "lex":
		return lex
	case text == "deglex" || text == "grlex":
		return lex.Graded(vars)
	case kind == "weights":
		return readWeights(strings.Split(list, ","), vars)
	case kind != "block":
		refuse("--ordering must be degrevlex, deglex, lex, weights:W1,W2,… or block:N1,N2,…, not %q", text)
	}
	var blocks [][]int
	start := 0
	for entry := range strings.SplitSeq(list, ",") {
		size, err := strconv.Atoi(strings.TrimSpace(entry))
		if err != nil || size < 1 || size > vars-start {
			start = -1
			break
		}
		blocks, start = append(blocks, poly.Variables(start, start+size)), start+size
	}
	if start != vars {
		refuse("--ordering: the sizes of the blocks must be positive and add up to the %d unknowns", vars)
	}
	return groebner.Blocks(blocks...)
}

func readWeights(entries []string, vars int) groebner.Order {
	weights := make([]*big.Rat, len(entries))
	for i, text := range entries {
		if weights[i] = read.Rational("--ordering", text); weights[i].Sign() < 0 {
			refuse("--ordering: a weight may not be negative")
		}
	}
	if len(weights) != vars {
		refuse("--ordering needs one weight for each of the %d unknowns, and has %d", vars, len(weights))
	}
	whole, _ := modular.CommonDenominator(weights)
	return groebner.Order{}.Then(whole)
}

// restriction returns the recipe that saturates, if the system lies on the torus, and then eliminates.
func restriction(system read.System, eliminated []string) groebner.Recipe {
	vars := len(system.Unknowns)
	var places []int
	for _, name := range eliminated {
		places = append(places, slices.Index(system.Unknowns, name))
	}
	return func(s *groebner.Session, polys []poly.P) []poly.P {
		if system.Torus {
			polys = ideal.Saturate(poly.Variables(0, vars))(s, polys)
		}
		if places != nil {
			polys = ideal.Eliminate(len(system.Names()), places)(s, polys)
		}
		return polys
	}
}

// basisOverField takes the field's generator for one more unknown, less than every monomial in the others. The basis
// is then its minimal polynomial, followed by the basis over the field.
func basisOverField(tk *task.Task, system read.System, names []string, first groebner.Recipe, order groebner.Order) *GroebnerAnswer {
	order = order.ThenDegree(1, poly.Variables(0, len(names))...)
	for v := len(names) - 1; v > 0; v-- {
		order = order.ThenDegree(-1, v)
	}
	generators := append(slices.Clip(system.Polynomials), system.Field.Equation(len(system.Names())))
	answer := groebnerBasis(tk, generators, 0, append(slices.Clip(names), system.Field.Name), first, order)
	if *answer.Dimension >= 0 {
		answer.Basis = answer.Basis[1:]
		answer.Degree.Quo(answer.Degree, big.NewInt(int64(system.Field.Minimal.Degree())))
	}
	return answer
}

func groebnerBasis(tk *task.Task, generators []poly.Q, prime uint64, names []string, first groebner.Recipe, order groebner.Order) *GroebnerAnswer {
	// The degree is read off the degrevlex basis, which every other order starts from. Every session that counts has
	// the same leading monomials there, and the last one to finish is among them.
	var graded atomic.Pointer[[]poly.P]
	recipe := func(s *groebner.Session, polys []poly.P) []poly.P {
		basis := ideal.Degrevlex(s, first(s, polys))
		graded.Store(&basis)
		return ideal.Reorder(s, basis, order)
	}
	answer := new(GroebnerAnswer)
	if prime == 0 {
		answer.Basis = writePolys(tk, groebner.OverRationals(tk, generators, recipe), names)
	} else {
		basis, ok := groebner.AtPrime(groebner.NewSession(tk, modular.NewField(tk, prime)), generators, recipe)
		if !ok {
			refuse("--prime: %d divides a denominator in the input", prime)
		}
		answer.Basis = make([]string, len(basis))
		tk.Parallel(len(basis), func(i int) { answer.Basis[i] = printed.FormatModular(tk, basis[i], prime, names) })
	}
	dimension, degree := ideal.Size(tk, len(names), *graded.Load())
	answer.Dimension, answer.Degree = &dimension, degree
	return answer
}
