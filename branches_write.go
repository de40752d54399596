package tropos

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/basechange"
	"github.com/tropos/tropos/internal/tropical/puiseux"
)

// branchWriter fills in the branches of an answer.
type branchWriter struct {
	tk       *task.Task
	unknowns []string
	names    []string // of a branch's generator and the ground field's
	omega    []omega.Number
	details  puiseux.Details
	// There are real points to the right of the centre, and to its left; and it has two sides.
	right, left, sided bool
}

func newBranchWriter(tk *task.Task, place basechange.Place, weights []omega.Number, details puiseux.Details) branchWriter {
	system := place.System
	details.Generator, details.Small = system.Field.Embedding(tk), len(system.Radicals)
	w := branchWriter{tk: tk, unknowns: system.Unknowns, names: []string{generatorName(system), system.FieldName()}, omega: weights, details: details}
	w.right, w.sided = details.Digits > 0 && place.IsReal(), len(system.Base) == 1
	w.left = w.right && w.sided && system.Roots[0] == 1
	return w
}

func (w branchWriter) collector() *puiseux.Collector[Branch] {
	return &puiseux.Collector[Branch]{Details: w.details, Write: w.write}
}

func (w branchWriter) write(d puiseux.Description) Branch {
	b, relative := d.Branch, d.Relative
	out := Branch{Solutions: relative.Solutions, Multiplicity: b.Multiplicity, Orthant: b.Orthant()}
	if w.sided {
		out.Places, out.Ramification = relative.Solutions/b.Ramification, b.Ramification
	}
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
			w.tk.Parallel(len(series), func(i int) { decimals[j][i] = writeComplex(series[i], w.details.Digits) })
		}
		right, left := w.right && conjugate.Real, w.left && conjugate.Left
		c := Conjugate{Real: right, Coefficients: decimals}
		switch {
		case right && left:
			c.Side = "both"
		case right && w.sided:
			c.Side = "right"
		case left:
			c.Side = "left"
		}
		out = append(out, c)
	}
	return out
}

// writeComplex writes both parts, however small one is beside the other.
func writeComplex(z bigcomplex.Complex, digits int) (parts [2]string) {
	for i, x := range []*big.Float{z.Re(), z.Im()} {
		if parts[i] = "0"; x.Sign() != 0 {
			parts[i] = bigcomplex.Decimal(x, digits)
		}
	}
	return parts
}

// writeCenterValue writes an irrational centre of one base variable in decimals.
func writeCenterValue(place basechange.Place, digits int) []string {
	digits = max(digits, 17)
	if !place.IsAlgebraic() {
		return nil
	}
	parts := writeComplex(place.Value(digits), digits)
	return parts[:]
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
