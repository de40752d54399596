package tropos

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/algebra/basis"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/parametric"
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
	// Certify asks for a proof, which takes longer.
	Certify bool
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
	// Certified says that the answer is proved. If a proof was asked for and did not go through, Unproved says which
	// step is only probable.
	Certified bool   `json:"certified"`
	Unproved  string `json:"unproved,omitempty"`
}

// Groebner returns the reduced Gröbner basis of the ideal. Parameters are transcendental coefficients, and every
// other variable is an unknown.
func Groebner(ctx context.Context, s *System, options GroebnerOptions) (*GroebnerAnswer, error) {
	var (
		q                basis.Question
		written          read.System
		kept, eliminated []string
		ordering         = strings.ToLower(cmp.Or(options.Ordering, "degrevlex"))
	)
	return ask(ctx, s, options.Options, steps[GroebnerAnswer]{
		need: read.NoBase | read.Algebraic | read.Modular | read.Parametric,
		check: func(system *read.System) {
			useField(system, options.Prime, 0)
			useParameters(system, &written)
			q = basis.Question{Torus: system.Torus, Certify: options.Certify}
			kept, eliminated = splitUnknowns(system.Unknowns, options.Eliminate)
			for _, name := range eliminated {
				q.Eliminate = append(q.Eliminate, slices.Index(system.Unknowns, name))
			}
			q.Order, options.Prime = readOrdering(ordering, len(kept)), system.Prime
		},
		work: func(tk *task.Task, system *read.System) *GroebnerAnswer {
			q.Domain, q.Generators = system.Domain(), system.Polynomials
			if q.Params > 0 {
				q.Generators = written.Polynomials
				found := parametric.Find(tk, parametric.Question{Question: q, Denominators: written.Denominators})
				a := &GroebnerAnswer{Dimension: &found.Dimension, Degree: found.Degree, Certified: found.Proved, Unproved: found.Unproved}
				a.Basis, a.Assumes = writeParametric(tk, found, kept, system.Params), writeAssumed(tk, system, found.Conditions)
				return a
			}
			found, names := basis.Find(tk, q), slices.Concat(kept, system.Names()[q.Unknowns:])
			a := &GroebnerAnswer{Dimension: &found.Dimension, Degree: found.Degree, Certified: found.Proved, Unproved: found.Unproved}
			a.Basis = append(writePolys(tk, found.Rational, names), make([]string, len(found.Modular))...)
			tk.Parallel(len(found.Modular), func(i int) { a.Basis[i] = printed.FormatModular(tk, found.Modular[i], q.Prime, names) })
			return a
		},
		finish: func(a *GroebnerAnswer) {
			a.Prime, a.Ordering, a.Eliminated, a.Unknowns = options.Prime, ordering, eliminated, kept
		},
	})
}

func refuseDividedPrime(system *read.System) {
	if system.Prime == 0 {
		return
	}
	if _, ok := poly.Residues(modular.NewField(nil, system.Prime), system.Polynomials); !ok {
		refuse("--prime: %d divides a denominator in the input", system.Prime)
	}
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
