package tropos

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/puiseux"
)

// branchWriter fills in the branches of an answer.
type branchWriter struct {
	tk       *task.Task
	unknowns []string
	names    []string // of a branch's generator and the ground field's
	omega    []omega.Number
	digits   int
}

func newCollector(tk *task.Task, system read.System, weights []omega.Number, details puiseux.Details) *puiseux.Collector[Branch] {
	w := branchWriter{tk, system.Unknowns, []string{generatorName(system), system.FieldName()}, weights, details.Digits}
	details.Generator, details.Small = system.Field.Root, len(system.Radicals)
	return &puiseux.Collector[Branch]{Details: details, Write: w.write}
}

func (w branchWriter) write(d puiseux.Description) Branch {
	b, relative := d.Branch, d.Relative
	out := Branch{Solutions: relative.Solutions, Multiplicity: b.Multiplicity, Orthant: b.Orthant()}
	if relative.Minimal.Len() > 0 {
		out.MinimalPolynomial, out.Generator = new(printed.Format(w.tk, relative.Minimal, w.names)), new(w.names[0])
	}
	for j, coefficients := range relative.Coefficients {
		s, terms := b.Series[j], make([]Term, len(coefficients))
		w.tk.Parallel(len(terms), func(i int) {
			terms[i] = Term{printed.Format(w.tk, coefficients[i], w.names), writeRats(s.Terms[i].Exponent)}
		})
		out.Series = append(out.Series, Series{Terms: terms, Error: writeRats(s.Error), Denominator: s.Denominator})
		if s.Cone != nil {
			out.Series[j].Cone = writeVectors(s.Cone)
		}
	}
	if characteristic := b.Series[0].Characteristic; characteristic != nil && len(out.Series) == 1 {
		out.Characteristic = make([][]string, len(characteristic))
		for i, exponent := range characteristic {
			out.Characteristic[i] = writeRats(exponent)
		}
	}
	if d.Steps != nil {
		out.Steps = w.writeSteps(b, d.Steps, out.Series)
	}
	out.Conjugates = w.writeConjugates(d.Conjugates)
	return out
}

func (w branchWriter) writeSteps(b puiseux.Branch, ideals [][]poly.Q, series []Series) []Step {
	steps, names := make([]Step, len(ideals)), slices.Concat(w.unknowns, w.names)
	for i, initial := range ideals {
		steps[i].InitialIdeal = writePolys(w.tk, initial, names)
		for j, s := range series {
			weight, term := "inf", Term{Coefficient: "0"}
			if i < len(s.Terms) {
				weight, term = puiseux.System{Omega: w.omega}.Weigh(b.Series[j].Terms[i].Exponent).String(), s.Terms[i]
			}
			steps[i].Weights, steps[i].Terms = append(steps[i].Weights, weight), append(steps[i].Terms, term)
		}
	}
	return steps
}

func (w branchWriter) writeConjugates(conjugates []puiseux.Conjugate) (out []Conjugate) {
	for _, conjugate := range conjugates {
		decimals := make([][][2]string, len(conjugate.Coefficients))
		for j, series := range conjugate.Coefficients {
			decimals[j] = make([][2]string, len(series))
			w.tk.Parallel(len(series), func(i int) { decimals[j][i] = series[i].Decimals(w.digits) })
		}
		out = append(out, Conjugate{conjugate.Real, decimals})
	}
	return out
}

func writeRats(values []*big.Rat) (out []string) {
	for _, q := range values {
		out = append(out, q.RatString())
	}
	return out
}

func writeVectors(vectors []omega.Vector) [][]int64 {
	out := make([][]int64, len(vectors))
	for i, v := range vectors {
		out[i] = v
	}
	return out
}
