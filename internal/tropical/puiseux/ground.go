package puiseux

// Algebraic coefficients. The generator θ of the input's field is one more unknown, with its minimal polynomial as
// one more equation. The branches of that system over Q are those of the input over Q(θ), each with [Q(θ):Q] times
// the solutions; only the way to write them differs.

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Relative is a branch over the input's field. Its numbers are polynomials in its own generator and then θ.
type Relative struct {
	Minimal      poly.Q     // has no terms if there is no generator
	Coefficients [][]poly.Q // of each term of the input's unknowns
	Solutions    int64
}

// over writes a branch over a ground field of the given degree. If that is not 1, the last unknown is θ.
func (b Branch) over(tk *task.Task, degree int) Relative {
	minimal, coefficients := b.Minimal, make([][][]*big.Rat, len(b.Series))
	for j, s := range b.Series {
		for _, t := range s.Terms {
			coefficients[j] = append(coefficients[j], t.Coefficient)
		}
	}
	if degree > b.groundDegree() {
		minimal, coefficients = b.shownOver(tk, degree).exact()
		coefficients = coefficients[:len(coefficients)-1]
	}
	write := func(coordinates []*big.Rat) poly.Q {
		return poly.Univariate(coordinates).Map(2, func(image, exp []int32) { image[0], image[1] = exp[0]/int32(degree), exp[0]%int32(degree) })
	}
	out := Relative{write(minimal.Rats(big.NewInt(1))), make([][]poly.Q, len(coefficients)), b.Solutions / int64(degree)}
	for j, list := range coefficients {
		for _, c := range list {
			out.Coefficients[j] = append(out.Coefficients[j], write(c))
		}
	}
	return out
}

func (b Branch) shownOver(tk *task.Task, degree int) shown {
	s := shown{tk: tk, fixed: degree, at: func(f *modular.Field, _ []int) *reduction {
		tower := b.field(tk).Tower(f, numberfield.Poly{{}, numberfield.Integer(1)})
		if tower == nil {
			return nil
		}
		reduced := make([][][]uint64, len(b.Series))
		for j, series := range b.Series {
			for _, t := range series.Terms {
				c, ok := residues(f, t.Coefficient)
				if !ok {
					return nil
				}
				reduced[j] = append(reduced[j], c)
			}
		}
		return &reduction{tower, func(j, from, to int) [][]uint64 { return reduced[j][from:to] }}
	}}
	for _, series := range b.Series {
		s.counts = append(s.counts, len(series.Terms))
	}
	atLuckyPrime(tk, func(f *modular.Field) bool {
		s.first = s.at(f, nil)
		return s.first != nil
	})
	return s
}

// conjugatesAt returns the conjugates in which the last unknown is the given one of so many values of θ, without that
// unknown. If θ is not real, Real speaks only of the terms shown.
func (b Branch) conjugatesAt(tk *task.Task, accuracy uint, degree int, generator Embedding) ([]Conjugate, uint) {
	const rootBits = 256 // at least what the field keeps to tell its generator from the conjugates
	theta := generator(rootBits)
	for last := len(b.Series) - 1; ; accuracy *= 2 {
		var all []Conjugate
		all, accuracy = b.conjugates(tk, accuracy, nil)
		distance := func(c Conjugate) float64 { return c.Coefficients[last][0].Sub(theta).Magnitude() }
		slices.SortFunc(all, func(c, d Conjugate) int { return cmp.Compare(distance(c), distance(d)) })
		kept, doubtful := all[:len(all)/degree], false
		for i, c := range all {
			all[i].Coefficients = c.Coefficients[:last]
			if i < len(kept) && !(Conjugate{Coefficients: c.Coefficients[last:]}).isReal(accuracy) {
				kept[i].Real, kept[i].Left = all[i].isReal(accuracy), b.leftwards(all[i]).isReal(accuracy)
				doubtful = doubtful || kept[i].Real || kept[i].Left
			}
		}
		if !doubtful || b.tellsApartWithoutTheta(tk, all, accuracy) {
			slices.SortFunc(kept, func(c, d Conjugate) int { return c.compare(d, accuracy) })
			return kept, accuracy
		}
	}
}

// tellsApartWithoutTheta reports whether coefficients that look real at this accuracy are real. Their powers by the
// ramification lie in the branch's field, and have as many conjugates as the degree of a random sum of them. Once the
// approximations fall into that many classes, those that agree with their complex conjugates are equal to them.
func (b Branch) tellsApartWithoutTheta(tk *task.Task, all []Conjugate, accuracy uint) bool {
	const lostInPowers = 16
	var classes []Conjugate
	for _, c := range all {
		tk.Poll()
		c = c.each(func(_, _ int, z bigcomplex.Complex) bigcomplex.Complex { return z.Power(b.Ramification) })
		if !slices.ContainsFunc(classes, func(d Conjugate) bool { return c.agrees(d, accuracy-lostInPowers) }) {
			classes = append(classes, c)
		}
	}
	s := b.shownOver(tk, 1)
	f, sum := s.first.Base.Field, s.first.Embed(nil)
	for j, count := range s.counts[:len(s.counts)-1] {
		for _, c := range s.first.coefficients(j, 0, count) {
			f.AddScaled(sum, s.first.Power(c, uint64(b.Ramification)), f.Random())
		}
	}
	minimal, _ := s.first.Powers(sum)
	return len(classes) >= len(minimal)-1
}
