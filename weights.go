package tropos

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxBases bounds the base variables, whose cones are held by their facets.
const maxBases = 64

// readWeight reads a sum of rational multiples of square roots. A rational alone may have any size.
func readWeight(option, text string) omega.Number {
	var q *big.Rat
	asRational := task.Refusal(func() { q = read.Rational(option, text) })
	if asRational == nil {
		return omega.Rational(q)
	}
	weight, err := omega.Parse(text)
	if err != nil && !strings.ContainsAny(strings.ToLower(text), "(√[{") {
		task.Fail(asRational)
	} else if err != nil {
		refuse("%s: %q %v", option, text[:min(len(text), 40)], err)
	}
	return weight
}

// readOmega returns the weights of the base variables, or nil for the usual one of a single variable.
func readOmega(option string, texts, base []string) []omega.Number {
	switch {
	case len(base) > maxBases:
		refuse("%d base variables pass the limit of %d", len(base), maxBases)
	case texts == nil && len(base) <= 1, len(base) <= 1 && len(texts) == 1 && strings.TrimSpace(texts[0]) == "1":
		return nil
	case texts == nil:
		return omega.Default(len(base))
	case len(texts) != len(base):
		refuse("%s has length %d and the base (%s) has length %d: give one weight for each base variable, or name them all with --base",
			option, len(texts), strings.Join(base, ", "), len(base))
	}
	weights, names := make([]omega.Number, len(texts)), make([]string, len(texts))
	for k, text := range texts {
		var err error
		if weights[k], err = omega.Parse(text); err != nil {
			refuse("%s: %q %v", option, text[:min(len(text), 40)], err)
		}
		names[k] = "omega_" + strconv.Itoa(k+1)
	}
	if relation := omega.Relation(weights); relation != nil {
		sum := poly.Q{Vars: len(names)}
		for k, c := range relation {
			if c.Sign() != 0 {
				sum.Append(poly.Variable(sum.Vars, k).Exps, new(big.Rat).SetInt(c))
			}
		}
		refuse("%s: the weights must be independent over the rationals, as (%s) are, but (%s) have the relation %s = 0",
			option, strings.Join(writeWeights(omega.Default(len(base))), ", "), strings.Join(writeWeights(weights), ", "), poly.Format(sum, names))
	}
	return weights
}

func writeWeights(weights []omega.Number) (out []string) {
	for _, w := range weights {
		out = append(out, w.String())
	}
	return out
}
