package diagram

// Dowker and Thistlethwaite's codes, "Classification of knot projections". A code says which passages meet, and not
// from which side. In the plane, two crossings whose passages interlace are crossed from the same side just if an odd
// number of others interlace with both: de Fraysseix and Ossona de Mendez, "On a characterization of Gauss codes".

import (
	"errors"
	"fmt"
	"slices"
)

// FromDT draws a DT code: the even passages that meet the passages 1, 3, 5, …, negative where the even one is the
// upper. The code does not fix the chirality. Of the two diagrams, this is the one whose writhe is positive; and if it
// is 0, the one whose first crossing is right-handed.
func FromDT(code []int) (Diagram, error) {
	n := len(code)
	if n > MaxCrossings {
		return nil, errTooLarge
	}
	even := make([]int, n)
	for i, entry := range code {
		e := max(entry, -entry)
		if e%2 != 0 || e < 2 || e > 2*n || slices.Contains(even, e) {
			return nil, fmt.Errorf("a DT code of %d crossings has each even number from 2 to %d once, so %d does not fit", n, 2*n, entry)
		}
		even[i] = e
	}
	fromLeft, summands := sides(even)
	crossings := make([][4]int, n)
	for i, e := range even {
		lower, upper := e, 2*i+1
		if code[i] < 0 {
			lower, upper = upper, lower
		}
		crossings[i] = [4]int{lower, upper%(2*n) + 1, lower%(2*n) + 1, upper}
		if fromLeft[i] != (code[i] < 0 != (code[0] < 0)) {
			crossings[i][1], crossings[i][3] = crossings[i][3], crossings[i][1]
		}
	}
	d, err := FromPD(crossings)
	switch {
	case err != nil:
		return nil, err
	case summands > 1:
		return nil, errors.New("this DT code is that of a composite diagram, and does not fix its summands' chiralities; give a PD code or a braid")
	case d.Writhe() < 0:
		return d.Mirror(), nil
	}
	return d, nil
}

// sides says at which crossings the even passage comes from the other side than at the first. It also counts the
// diagram's summands that could be knotted.
func sides(even []int) (other []bool, summands int) {
	interlace := func(i, j int) bool {
		between := func(k int) bool { return min(2*i+1, even[i]) < k && k < max(2*i+1, even[i]) }
		return between(2*j+1) != between(even[j])
	}
	other, seen := make([]bool, len(even)), make([]bool, len(even))
	for first := range even {
		if seen[first] {
			continue
		}
		seen[first] = true
		summand := []int{first}
		for at := 0; at < len(summand); at++ {
			for j := range even {
				if i := summand[at]; !seen[j] && interlace(i, j) {
					seen[j], other[j], summand = true, !other[i], append(summand, j)
					for k := range even {
						other[j] = other[j] != (interlace(i, k) && interlace(j, k))
					}
				}
			}
		}
		if len(summand) > 2 {
			summands++
		}
	}
	return other, summands
}

// DT returns the diagram's least code over all starting points and both directions, with a positive first entry.
func (d Diagram) DT() (least []int) {
	walk := d.Walk()
	for range 2 {
		for start := range walk {
			code, odd := make([]int, len(d)), make([]int, len(d))
			for i := 0; i < len(walk); i += 2 {
				odd[walk[(start+i)%len(walk)].Crossing] = i / 2
			}
			for i := 1; i < len(walk); i += 2 {
				e := walk[(start+i)%len(walk)]
				code[odd[e.Crossing]] = i + 1
				if e.Upper() == walk[start].Upper() {
					code[odd[e.Crossing]] = -i - 1
				}
			}
			if least == nil || slices.CompareFunc(code, least, func(a, b int) int { return rank(a) - rank(b) }) < 0 {
				least = code
			}
		}
		slices.Reverse(walk)
	}
	return least
}

// rank orders the entries of a code as 2, −2, 4, −4, ….
func rank(entry int) int { return max(entry, 1-entry) }
