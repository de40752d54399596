package diagram

import (
	"errors"
	"fmt"
	"slices"
)

// FromBraid closes a braid. The letter i is a right-handed crossing of the strands i and i + 1, and −i its inverse.
func FromBraid(word []int) (Diagram, error) {
	if len(word) > MaxCrossings {
		return nil, errTooLarge
	}
	if slices.Contains(word, 0) {
		return nil, errors.New("a braid has no letter 0: its strands are numbered from 1")
	}
	strands := 1
	for _, letter := range word {
		strands = max(strands, letter+1, 1-letter)
	}
	for i := 1; i < strands; i++ {
		if !slices.Contains(word, i) && !slices.Contains(word, -i) {
			return nil, errLink
		}
	}
	// The strands run upwards, and start with the arcs 0, 1, ….
	arcs, code := make([]int, strands), make([][4]int, len(word))
	for i := range arcs {
		arcs[i] = i
	}
	for c, letter := range word {
		i, left, right := max(letter, -letter), strands+2*c, strands+2*c+1
		code[c] = [4]int{arcs[i], right, left, arcs[i-1]}
		if letter < 0 {
			code[c] = [4]int{arcs[i-1], arcs[i], right, left}
		}
		arcs[i-1], arcs[i] = left, right
	}
	for k := range 4 * len(code) {
		if i := slices.Index(arcs, code[k/4][k%4]); i >= 0 {
			code[k/4][k%4] = i
		}
	}
	return FromPD(code)
}

// Torus returns the torus knot T(p, q), which is right-handed if p·q is positive.
func Torus(p, q int) (Diagram, error) {
	if p == 0 && q*q != 1 || q == 0 && p*p != 1 {
		return nil, fmt.Errorf("T(%d,%d) is no knot: p and q must be coprime", p, q)
	}
	strands, turns, sign := min(max(p, -p), max(q, -q)), max(p, -p, q, -q), 1
	if p < 0 != (q < 0) {
		sign = -1
	}
	if strands > 1 && (turns > MaxCrossings || (strands-1)*turns > MaxCrossings) {
		return nil, errTooLarge
	}
	var word []int
	for k := range (strands - 1) * turns {
		word = append(word, sign*(k%(strands-1)+1))
	}
	return FromBraid(word)
}
