package knot

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
	"github.com/tropos/tropos/internal/tropical/manifold"
)

func wholeOf(c *Complement) (slopes []string, p Polynomials) {
	tk := task.New(2, 1)
	w := c.Whole(tk, nil)
	return Slopes(w.Edges(nil)), w.Polynomials(tk)
}

func written(p poly.Q) string { return poly.Format(p, []string{"M", "L"}) }

func reflected(a poly.Q) poly.Q {
	return normal(a.Map(2, func(image, exp []int32) { image[0], image[1] = exp[0], -exp[1] }).Strip(1))
}

// The sum of two trefoils has a surface of representations, and the factor L − 1 of the square knot is left out.
func TestWholePolynomials(t *testing.T) {
	for text, want := range map[string]string{
		"braid:[1,1,1]": "M^6*L + 1", "T(2,-5)": "L + M^10", "T(3,5)": "M^30*L^2 - 1", "braid:[1,-2]": "1",
		"braid:[1,1,1,2,2,2]": "(M^6*L + 1)*(M^12*L - 1)", "braid:[1,1,1,-2,-2,-2]": "(M^6*L + 1)*(L + M^6)",
		"cPcbbbiht_BaCB": "-M^4 + L*(1 - M^2 - 2*M^4 - M^6 + M^8) - L^2*M^4",
	} {
		if _, p := wholeOf(complementOf(t, text)); !poly.Equal(p.A, normal(polytest.Parse("M,L", want)[0])) {
			t.Errorf("%s: got %s", text, written(p.A))
		}
	}
}

func TestTheWholeCurveHasWhatGluingEquationsMiss(t *testing.T) {
	tk, c := task.New(2, 1), complementOf(t, "9_6")
	_, p := wholeOf(c)
	factors, part := c.Factors(tk, p), c.Gluing.Polynomials(tk, raysOf(tk, c.Gluing))
	if len(factors) != 2 || !factors[0].Geometric || factors[1].Geometric || written(factors[1].Polynomial) != "M^18*L + 1" || !poly.Equal(factors[0].Polynomial, part.A) {
		t.Errorf("got %v", factors)
	}
}

func TestStoredTriangulationsHaveTheirDiagramsChirality(t *testing.T) {
	for _, name := range storedNames() {
		c := complementOf(t, name)
		stored, own := c.Structure, (&Input{Diagram: c.Diagram}).Complement(task.New(1, 1), false).Structure
		if difference := real(stored.cusp - own.cusp); difference*difference > 1e-12 || stored.Volume != own.Volume {
			t.Errorf("%s: %v and %v", name, stored, own)
		}
	}
}

func TestSignsInAnotherBasis(t *testing.T) {
	tk, c := task.New(1, 1), complementOf(t, "braid:[1,-2,1,-2]")
	_, want := wholeOf(c)
	g := gluingOf(c.Triangulation.InBasis([2][2]int64{{0, 1}, {1, 0}}))
	if got := g.Polynomials(tk, raysOf(tk, g)); got.Doubt != "" || !poly.Equal(got.A, normal(want.A.Pick([]int{1, 0}))) {
		t.Errorf("got %s, with the doubt %q", written(got.A), got.Doubt)
	}
	if notes := (&Input{Gluing: g}).Complement(tk, false).Notes; len(notes) != 1 || !strings.Contains(notes[0], "(1, 0)") {
		t.Errorf("the notes are %q", notes)
	}
	if p, q := manifold.Complement(c.Diagram).Bounding(); p != 0 || q != 1 {
		t.Errorf("the curve (%d, %d) bounds", p, q)
	}
}

func code(kind string, list any) string {
	return kind + ":" + strings.ReplaceAll(fmt.Sprint(list), " ", ",")
}

// Markov's and Artin's moves are Reidemeister's on a closed braid.
func TestMovesAndNotationsChangeNothingAndAMirrorTheSigns(t *testing.T) {
	choices := rand.New(rand.NewPCG(3, 4))
	for done := 0; done < trialtest.Count(3); {
		word := make([]int, 6)
		for i := range word {
			word[i] = []int{1, 1, -2, -2, -1, 2}[choices.IntN(6)]
		}
		if _, err := tryParse(code("braid", word)); err != nil {
			continue
		}
		done++
		c := complementOf(t, code("braid", word))
		_, want := wholeOf(c)
		moved := slices.Insert(slices.Clone(word), choices.IntN(len(word)), 1, 2, 1, -2, -1, -2)
		moved = append(slices.Insert(moved, choices.IntN(len(moved)), -2, 2), 3-6*choices.IntN(2))
		for text, want := range map[string]poly.Q{code("braid", moved): want.A, code("PD", c.Diagram): want.A, code("PD", c.Diagram.Mirror()): reflected(want.A)} {
			if _, got := wholeOf(complementOf(t, text)); !poly.Equal(got.A, want) {
				t.Errorf("%s has %s, and not %s", text, written(got.A), written(want))
			}
		}
	}
}

// twoBridge is the group of the knot p/q, for odd q, in the presentation of Riley, "Nonabelian representations of
// 2-bridge knot groups": a·w = w·b.
type twoBridge struct{ p, q int }

// eigenvalueAt returns Riley's polynomial and the longitude's eigenvalue at M = 2, as polynomials in u.
func (k twoBridge) eigenvalueAt(tk *task.Task) (riley, l poly.Q) {
	var entries []poly.Q // of a, its inverse, b, its inverse, and the identity
	for _, text := range strings.Fields("2 1 0 1/2  1/2 -1 0 2  2 0 u 1/2  1/2 0 -u 2  1 0 0 1") {
		entries = append(entries, poly.Sum(append(polytest.Parse("u", text), poly.Q{Vars: 1})...))
	}
	times := func(a, b []poly.Q) (c []poly.Q) {
		for i := range 4 {
			c = append(c, poly.Sum(poly.Mul(tk, a[i&2], b[i&1]), poly.Mul(tk, a[i|1], b[i|2])))
		}
		return c
	}
	w := entries[16:]
	reversed, sum := w, int64(0)
	for i := 1; i < k.p; i++ {
		inverse := i * k.q / k.p % 2
		letter := entries[8*(i%2)+4*inverse:][:4]
		w, reversed, sum = times(w, letter), times(letter, reversed), sum+int64(1-2*inverse)
	}
	riley = poly.Sum(times(entries[:4], w)[1], poly.Scale(times(w, entries[8:12])[1], big.NewRat(-1, 1)))
	return riley, poly.Scale(times(w, reversed)[0], poly.RatPower(big.NewRat(2, 1), -2*sum))
}

// expansions returns n₊ − n₋ for the continued fractions of x without an entry ±1, and that of the one with even
// entries: Hatcher and Thurston, "Incompressible surfaces in 2-bridge knot complements", Proposition 2.
func expansions(x *big.Rat, count int64, even bool, found func(count int64, even bool)) {
	if x.Sign() == 0 {
		found(count, even)
		return
	}
	x = new(big.Rat).Inv(x)
	floor := new(big.Int).Div(x.Num(), x.Denom()).Int64()
	for b := floor; b <= floor+1 && (b == floor || !x.IsInt()); b++ {
		if b*b > 1 {
			expansions(new(big.Rat).Sub(big.NewRat(b, 1), x), count+int64(x.Sign()), even && b%2 == 0, found)
		}
	}
}

func (k twoBridge) slopes(sign int64) (slopes []string) {
	var counts []int64
	var seifert int64
	for _, q := range []int{k.q, k.q - k.p} {
		expansions(big.NewRat(int64(q), int64(k.p)), 0, true, func(count int64, even bool) {
			if counts = append(counts, count); even {
				seifert = count
			}
		})
	}
	for _, count := range counts {
		slopes = append(slopes, fmt.Sprint(2*sign*(count-seifert)))
	}
	return withoutZero(slopes)
}

func withoutZero(slopes []string) []string {
	return slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(slopes))), func(s string) bool { return s == "0" })
}

func TestTwoBridgeKnots(t *testing.T) {
	knots := map[string]twoBridge{"5_2": {7, 3}, "6_1": {9, 7}, "6_2": {11, 3}, "6_3": {13, 5}, "7_3": {13, 3}, "7_4": {15, 11}}
	if trialtest.Long() {
		knots["7_7"], knots["8_11"], knots["9_6"] = twoBridge{21, 13}, twoBridge{27, 17}, twoBridge{27, 5}
	}
	for name, k := range knots {
		tk := task.New(1, 1)
		slopes, p := wholeOf(complementOf(t, name))
		if slopes = withoutZero(slopes); !slices.Equal(slopes, k.slopes(1)) && !slices.Equal(slopes, k.slopes(-1)) {
			t.Errorf("%s has the slopes %v, and not ±%v", name, slopes, k.slopes(1))
		}
		riley, l := k.eigenvalueAt(tk)
		vanishes := func(a poly.Q) bool {
			a, value := poly.Evaluate(poly.Collect(a), []int{0}, []*big.Rat{big.NewRat(2, 1)}), poly.Q{Vars: 1}
			l := poly.Remainder(tk, l, []poly.Q{riley})
			for j := a.DegreeIn(1); j >= 0; j-- {
				c := a.Select(func(exp []int32) bool { return int(exp[1]) == j }).Map(1, func(_, _ []int32) {})
				value = poly.Remainder(tk, poly.Sum(poly.Mul(tk, value, l), c), []poly.Q{riley})
			}
			return value.Len() == 0
		}
		if p.A.DegreeIn(1) > riley.DegreeIn(0) || !vanishes(p.A) && !vanishes(reflected(p.A)) {
			t.Errorf("%s: Riley's representations do not give %s", name, written(p.A))
		}
	}
}
