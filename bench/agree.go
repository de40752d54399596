//go:build unix

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/cmplx"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/poly"
)

func rational(text string) *big.Rat {
	q, _ := new(big.Rat).SetString(text)
	return q
}

// sameExponents finds each of Singular's series among ours, as far as both go. Their fields are written differently.
func sameExponents(s system, ours, theirs string) error {
	var answer tropos.LiftAnswer
	lines := regexp.MustCompile(`(?m)^series (.*)$`).FindAllStringSubmatch(theirs, -1)
	if err := json.Unmarshal([]byte(ours), &answer); err != nil || len(lines) < len(s.names)-1 {
		return errors.Join(err, fmt.Errorf("the peer has %d series", len(lines)))
	}
	for i, line := range lines {
		numbers := strings.Fields(line[1])
		var exponents []*big.Rat
		for _, text := range numbers[2:] {
			e := rational(text)
			exponents = append(exponents, e.Quo(e.Add(e, rational(numbers[1])), rational(numbers[0])))
		}
		slices.SortFunc(exponents, (*big.Rat).Cmp)
		if !slices.ContainsFunc(answer.Branches, func(b tropos.Branch) bool {
			terms := b.Series[i%len(b.Series)].Terms
			n := min(len(terms), len(exponents))
			return n > 0 && slices.EqualFunc(terms[:n], exponents[:n], func(t tropos.Term, e *big.Rat) bool { return t.Exponent[0] == e.RatString() })
		}) {
			return fmt.Errorf("no series has the exponents %.60v", fmt.Sprint(exponents))
		}
	}
	return nil
}

// sameSeries compares the coefficients of a power series over the integers with PARI's first line.
func sameSeries(_ system, ours, theirs string) error {
	var answer tropos.PuiseuxAnswer
	if err := json.Unmarshal([]byte(ours), &answer); err != nil {
		return err
	}
	first, _, _ := strings.Cut(theirs, " + O(")
	if !slices.ContainsFunc(answer.Branches, func(b tropos.Branch) bool {
		return slices.EqualFunc(b.Series[0].Terms, strings.Split(first, " + "), func(t tropos.Term, text string) bool {
			coefficient, _, _ := strings.Cut(text, "*")
			return t.Coefficient == coefficient || t.Coefficient == "1" && strings.HasPrefix(text, "t")
		})
	}) {
		return errors.New("no branch has the peer's coefficients")
	}
	return nil
}

// sameBasis compares two reduced bases up to their order and scaling.
func sameBasis(s system, ours, theirs string) error {
	var answer tropos.GroebnerAnswer
	if err := json.Unmarshal([]byte(ours), &answer); err != nil {
		return err
	}
	prime, _ := new(big.Int).SetString(s.prime(), 10)
	var bases [2][]string
	// msolve puts the basis between [ and ]:
	for i, text := range []string{strings.Join(answer.Basis, ","), strings.NewReplacer("[", "", "]:", "").Replace(theirs)} {
		parsed, err := parse(text, read.Roles{Unknowns: s.names}, read.NoBase)
		if err != nil {
			return err
		}
		for _, f := range parsed.Polynomials {
			f = poly.Scale(f, new(big.Rat).Inv(f.Coefs[0]))
			for _, c := range f.Coefs {
				if prime.Sign() != 0 {
					residue := new(big.Int).ModInverse(c.Denom(), prime)
					c.SetInt(residue.Mod(residue.Mul(residue, c.Num()), prime))
				}
			}
			bases[i] = append(bases[i], poly.Format(f, s.names))
		}
		slices.Sort(bases[i])
	}
	if !slices.Equal(bases[0], bases[1]) {
		return fmt.Errorf("bases of %d and %d polynomials", len(bases[0]), len(bases[1]))
	}
	return nil
}

// sameSolutions matches the solutions that PHCpack appends to its input with ours.
func sameSolutions(s system, ours, theirs string) error {
	var answer tropos.SolveAnswer
	if err := json.Unmarshal([]byte(ours), &answer); err != nil {
		return err
	}
	number := func(re, im string) complex128 {
		a, _ := strconv.ParseFloat(re, 64)
		b, _ := strconv.ParseFloat(im, 64)
		return complex(a, b)
	}
	var points [][]complex128
	for k, name := range s.names {
		for i, parts := range regexp.MustCompile(`(?m)^ `+name+` : +(\S+) +(\S+)`).FindAllStringSubmatch(theirs, -1) {
			if k == 0 {
				points = append(points, nil)
			}
			points[i] = append(points[i], number(parts[1], parts[2]))
		}
	}
	missed := 0
	for _, solution := range answer.Solutions {
		var point []complex128
		for _, z := range solution.Point {
			point = append(point, number(z[0].String(), z[1].String()))
		}
		if !slices.ContainsFunc(points, func(other []complex128) bool {
			return slices.EqualFunc(point, other, func(a, b complex128) bool { return cmplx.Abs(a-b) < 1e-7*(1+cmplx.Abs(a)) })
		}) {
			missed++
		}
	}
	if missed > 0 || len(points) != len(answer.Solutions) {
		return fmt.Errorf("the peer lists %d solutions, and lacks %d of our %d", len(points), missed, len(answer.Solutions))
	}
	return nil
}

// sameFaceCounts compares with the f-vector in a fan file.
func sameFaceCounts(_ system, ours, theirs string) error {
	var answer struct {
		Counts []int `json:"f_vector"`
		Rays   []any
	}
	if err := json.Unmarshal([]byte(ours), &answer); err != nil {
		return err
	}
	if answer.Counts == nil {
		answer.Counts = []int{1, len(answer.Rays)}
	}
	_, rest, _ := strings.Cut(theirs, "F_VECTOR\n")
	if line, _, _ := strings.Cut(rest, "\n"); fmt.Sprint(strings.Fields(line)) != fmt.Sprint(answer.Counts) {
		return fmt.Errorf("f-vectors %v and [%s]", answer.Counts, line)
	}
	return nil
}

func sameMixedVolume(_ system, ours, theirs string) error {
	var answer struct {
		Volume json.Number `json:"mixed_volume"`
	}
	if err := json.Unmarshal([]byte(ours), &answer); err != nil {
		return err
	}
	if theirs = strings.TrimSpace(theirs); theirs != answer.Volume.String() {
		return fmt.Errorf("mixed volumes %s and %q", answer.Volume, theirs)
	}
	return nil
}

// sameBasisCounts compares our cones with Gfan's list, which has a brace round each basis and one round all.
func sameBasisCounts(_ system, ours, theirs string) error {
	var answer struct{ Cells []any }
	if err := json.Unmarshal([]byte(ours), &answer); err != nil {
		return err
	}
	if bases := strings.Count(theirs, "{") - 1; bases != len(answer.Cells) {
		return fmt.Errorf("%d and %d bases", len(answer.Cells), bases)
	}
	return nil
}
