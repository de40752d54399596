// Package diagram has knot diagrams, and the notations that give them.
package diagram

import (
	"errors"
	"fmt"
	"slices"
)

// MaxCrossings is the limit on a diagram.
const MaxCrossings = 100

// Diagram is the PD code of a knot: each crossing's arcs, anticlockwise from the incoming lower strand. The arcs are
// numbered from 1 along the knot. There is at least one crossing.
type Diagram [][4]int

// End is where an arc meets a crossing.
type End struct{ Crossing, Slot int }

// Across returns the end at which the strand leaves the crossing again.
func (e End) Across() End { return End{e.Crossing, e.Slot ^ 2} }

// Turned returns the end that lies some quarter turns further anticlockwise.
func (e End) Turned(quarters int) End { return End{e.Crossing, (e.Slot + quarters) & 3} }

// Upper reports whether the end is one of the strand that passes over.
func (e End) Upper() bool { return e.Slot%2 == 1 }

// Opposite maps each end to the other end of its arc.
func (d Diagram) Opposite() map[End]End {
	first, opposite := map[int]End{}, map[End]End{}
	for c, arcs := range d {
		for slot, arc := range arcs {
			if other, seen := first[arc]; seen {
				opposite[other], opposite[End{c, slot}] = End{c, slot}, other
			}
			first[arc] = End{c, slot}
		}
	}
	return opposite
}

// Walk returns the ends at which the knot enters crossings, from the first crossing's lower strand on.
func (d Diagram) Walk() (entries []End) {
	opposite := d.Opposite()
	for e := (End{}); entries == nil || e != (End{}); e = opposite[e.Across()] {
		entries = append(entries, e)
	}
	return entries
}

// Writhe returns the number of right-handed crossings less that of left-handed ones.
func (d Diagram) Writhe() (writhe int) {
	for _, e := range d.Walk() {
		if e.Upper() {
			writhe += e.Slot - 2
		}
	}
	return writhe
}

// Mirror returns the diagram's reflection in a line of its plane.
func (d Diagram) Mirror() Diagram {
	mirror := slices.Clone(d)
	for c, arcs := range d {
		mirror[c][1], mirror[c][3] = arcs[3], arcs[1]
	}
	return mirror
}

// regions counts those of the surface on which the diagram lies.
func (d Diagram) regions() (count int) {
	opposite, seen := d.Opposite(), map[End]bool{}
	for k := range 4 * len(d) {
		e := End{k / 4, k % 4}
		if !seen[e] {
			count++
		}
		for ; !seen[e]; e = opposite[e].Turned(1) {
			seen[e] = true
		}
	}
	return count
}

var (
	errLink      = errors.New("this is a link of several components, and not a knot")
	errNotPlanar = errors.New("no diagram has this code: it is not planar")
	errTooLarge  = fmt.Errorf("the number of crossings passes the limit of %d", MaxCrossings)
)

// FromPD checks a PD code, whose arcs may have any labels. The code without crossings is the unknot's.
func FromPD(code [][4]int) (Diagram, error) {
	if len(code) == 0 {
		return Diagram{{1, 1, 2, 2}}, nil
	}
	if len(code) > MaxCrossings {
		return nil, errTooLarge
	}
	d, uses := Diagram(slices.Clone(code)), map[int]int{}
	for k := range 4 * len(d) {
		uses[d[k/4][k%4]]++
	}
	for k := range 4 * len(d) {
		if arc := d[k/4][k%4]; uses[arc] != 2 {
			return nil, fmt.Errorf("each arc of a PD code has two ends, but the arc %d has %d", arc, uses[arc])
		}
	}
	walk := d.Walk()
	if len(walk) < 2*len(d) {
		return nil, errLink
	}
	first := 0
	for i, e := range walk {
		if e.Slot == 2 {
			return nil, fmt.Errorf("crossing %d and the first do not both start with the incoming lower strand", e.Crossing+1)
		}
		if code[e.Crossing][e.Slot] < code[walk[first].Crossing][walk[first].Slot] {
			first = i
		}
	}
	if d.regions() != len(d)+2 {
		return nil, errNotPlanar
	}
	for i, e := range slices.Concat(walk[first:], walk[:first]) {
		d[e.Crossing][e.Slot], d[e.Crossing][e.Slot^2] = i+1, (i+1)%len(walk)+1
	}
	return d, nil
}
