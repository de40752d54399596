package valued

// The sheets over F_p(s) from their fibres: the Chinese remainder theorem, and then a common denominator. A special
// fibre that looks like a general one only puts its polynomial into the numerators and the denominator alike.

import (
	"math/rand/v2"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/hensel"
	"github.com/tropos/tropos/internal/run/task"
)

// maxModulus bounds the sum of the closed points' degrees; interpolation is quadratic in it.
const maxModulus = 1 << 16

// sheets takes the number of the solutions. Where p^k divides a multiplicity, the solutions may be inseparable, and
// are separable over the p^k-th root of the base variable.
func (c *cover) sheets(degree int) sheets[uint64] {
	choices, draws := c.Task().Choices("separating form"), 0
	return domain.Lucky(c.Task(), "a form that tells the solutions apart", func() (s sheets[uint64], ok bool) {
		c.form, c.stretch, draws = c.drawForm(choices, draws), 1, draws+1
		m := c.Irreducible(degreeFor(c.P, 14+draws), choices.Uint64)
		general := c.fibre(m, degree)
		if general == nil {
			return s, false
		}
		for _, multiplicity := range general.multiplicities {
			for multiplicity%int64(uint64(c.stretch)*c.P) == 0 {
				c.stretch *= int(c.P)
			}
		}
		if c.stretch > 1 {
			if general = c.fibre(m, degree); general == nil {
				return s, false
			}
		}
		return c.interpolate(general, degree)
	})
}

// drawForm returns one in which every unknown occurs, so that its values part about when the solutions do.
func (c *cover) drawForm(choices *rand.Rand, draws int) [][]uint64 {
	form := [][]uint64{{1}}
	for range c.unknowns - 1 {
		coefficient := []uint64{1 + choices.Uint64N(c.P-1)}
		for range (draws + 1) / 2 {
			coefficient = append(coefficient, choices.Uint64N(c.P))
		}
		form = append(form, modular.Trim(coefficient))
	}
	return form
}

// closedPoint returns the monic polynomial whose lower coefficients are the digits of n in bijective base p, if that
// is irreducible.
func (c *cover) closedPoint(n uint64) (m []uint64, irreducible bool) {
	for ; n > 0; n = (n - 1) / c.P {
		m = append(m, (n-1)%c.P)
	}
	m = append(m, 1)
	return m, c.IsIrreducible(m)
}

// remainders is polynomials that are known modulo another.
type remainders struct {
	field.Prime
	modulus []uint64
	entries [][]uint64
}

func (r *remainders) add(f *fibre) {
	k := field.Finite(r.Field, f.modulus)
	inverse := k.Inv(k.Element(r.modulus))
	for i, value := range slices.Concat(f.lists...) {
		r.entries[i] = k.Add(r.entries[i], r.Product(r.modulus, k.Mul(k.Sub(value, k.Element(r.entries[i])), inverse)))
	}
	r.modulus = r.Product(r.modulus, f.modulus)
}

// fractions returns the entries over their common denominator, if they leave so many coefficients of the modulus spare.
func (r *remainders) fractions(spare int) (numerators [][]uint64, denominator []uint64, ok bool) {
	denominator = []uint64{1}
	cleared := func(entry []uint64) (numerator []uint64, short bool) {
		numerator = r.Rem(r.Product(entry, denominator), r.modulus)
		return numerator, len(numerator)+spare < len(r.modulus)
	}
	for _, entry := range r.entries {
		if numerator, short := cleared(entry); !short {
			more, found := r.Denominator(numerator, r.modulus, spare)
			if denominator = r.Product(denominator, more); !found || len(denominator)+spare >= len(r.modulus) {
				return nil, nil, false
			}
		}
	}
	for _, entry := range r.entries {
		numerator, short := cleared(entry)
		if numerators = append(numerators, numerator); !short {
			return nil, nil, false
		}
	}
	return numerators, denominator, true
}

// interpolate takes the closed points by ascending degree, until the fractions foretell a general fibre.
func (c *cover) interpolate(general *fibre, degree int) (s sheets[uint64], ok bool) {
	values, spare := slices.Concat(general.lists...), degreeFor(c.P, 16)+1
	r := remainders{c.Prime, []uint64{1}, make([][]uint64, len(values))}
	k, unlike := field.Finite(c.Field, general.modulus), 0
	for n, wanted := uint64(1), 2*spare; unlike < 64+2*len(r.modulus); wanted += wanted / 3 {
		if wanted > maxModulus {
			task.GiveUp("eliminating the unknowns passes the limit of %d in the degree of the base variable", maxModulus)
		}
		var points [][]uint64
		for reached := len(r.modulus) - 1; reached < wanted; n++ {
			if m, irreducible := c.closedPoint(n); irreducible && !slices.Equal(m, general.modulus) {
				points, reached = append(points, m), reached+len(m)-1
			}
		}
		fibres := make([]*fibre, len(points))
		c.Task().Parallel(len(points), func(i int) { fibres[i] = c.fibre(points[i], degree) })
		for i, f := range fibres {
			if f.isLike(general) {
				r.add(f)
			} else {
				unlike += len(points[i]) - 1
			}
		}
		if numerators, denominator, found := r.fractions(spare); found && len(k.Element(denominator)) > 0 &&
			slices.EqualFunc(numerators, values, func(a, value []uint64) bool { return slices.Equal(k.Element(a), k.Mul(value, k.Element(denominator))) }) {
			return c.assemble(general, numerators), true
		}
	}
	return s, false
}

func (c *cover) assemble(general *fibre, entries [][]uint64) sheets[uint64] {
	pieces, curves := len(general.multiplicities), make([]curve[uint64], len(general.lists))
	for i, list := range general.lists {
		own, content := entries[:len(list)], []uint64{1}
		if entries = entries[len(list):]; i < pieces {
			content = nil
			for _, entry := range own {
				content = c.GCD(entry, content)
			}
		}
		for _, entry := range own {
			curves[i] = append(curves[i], hensel.NewSeries(0, field.Finite(c.Field, nil).Poly(c.Quo(entry, content))))
		}
	}
	if c.unknowns == 1 {
		s := plane(hensel.Laurent[uint64]{K: field.Finite(c.Field, nil)}, curves[:pieces], general.multiplicities)
		s.stretch = c.stretch
		return s
	}
	return sheets[uint64]{curves[:pieces], general.multiplicities, curves[pieces], curves[pieces+1:], c.stretch}
}
