package manifold

// Isomorphism signatures: Burton, "Simplification paths in the Pachner graphs of closed orientable 3-manifold
// triangulations", Appendix. SnapPy's decoration follows an underscore, and gives the curves in its combinatorial basis.

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// MaxTetrahedra is the limit on a triangulation that is given.
const MaxTetrahedra = 200

// Alphabet has the digits of a signature.
const Alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-"

// digits reads numbers in base 64, the least digit first.
type digits struct {
	text    string
	damaged bool
}

func (d *digits) number(length int) (n int) {
	if length > len(d.text) || length > 5 {
		d.damaged = true
		return 0
	}
	for i := range length {
		digit := strings.IndexByte(Alphabet, d.text[i])
		n, d.damaged = n+max(0, digit)<<(6*i), d.damaged || digit < 0
	}
	d.text = d.text[length:]
	return n
}

// signed reads an entry of a decoration: a letter for one up to 15, or else for its number of digits. Capitals are negative.
func (d *digits) signed() int64 {
	letter, sign := d.number(1), int64(1)
	if letter >= 26 {
		letter, sign = letter-26, -1
	}
	if letter >= 16 {
		letter = d.number(letter - 16)
	}
	return sign * int64(letter)
}

func damaged(cause string) error { return errors.New("the isomorphism signature is damaged: " + cause) }

// nth returns a permutation by its place in lexicographic order.
func nth(place int) (p Permutation) {
	rest := []int{0, 1, 2, 3}
	for i, block := range []int{6, 2, 1, 1} {
		k := place / block
		p[i], place = rest[k], place%block
		rest = slices.Delete(rest, k, k+1)
	}
	return p
}

// join is the gluing of a face to a tetrahedron that has been met before; or to a new one, if permutation is negative.
type join struct{ tetrahedron, permutation int }

// joins reads what becomes of each face that is not yet glued when its turn comes.
func (d *digits) joins(n, length int) (joins []join, _ error) {
	for kinds := 0; len(joins) < 2*n; kinds >>= 2 {
		if len(joins)%3 == 0 {
			kinds = d.number(1)
		}
		switch {
		case d.damaged:
			return nil, damaged("it ends too soon")
		case kinds&3 == 0 || kinds&3 == 3:
			return nil, damaged("it leaves a face unglued")
		}
		joins = append(joins, join{permutation: kinds&3 - 2})
	}
	for i, j := range joins {
		if j.permutation == 0 {
			joins[i].tetrahedron = d.number(length)
		}
	}
	for i, j := range joins {
		if j.permutation == 0 {
			joins[i].permutation = d.number(1)
		}
	}
	if d.damaged || d.text != "" {
		return nil, damaged(fmt.Sprintf("its length is not that of %d tetrahedra in one piece", n))
	}
	return joins, nil
}

func decode(signature string) (Triangulation, error) {
	d, length := &digits{text: signature}, 1
	n := d.number(1)
	if n == len(Alphabet)-1 {
		length = d.number(1)
		n = d.number(length)
	}
	if n > MaxTetrahedra {
		return nil, fmt.Errorf("the number of tetrahedra passes the limit of %d", MaxTetrahedra)
	}
	if n == 0 {
		return nil, damaged("it has no tetrahedron")
	}
	joins, err := d.joins(n, length)
	if err != nil {
		return nil, err
	}
	t, met := make(Triangulation, n), 1
	free := func(i, face int) bool { return t[i].Gluings[face] == Permutation{} }
	for k := range 4 * n {
		i, face := k/4, k%4
		if !free(i, face) {
			continue
		}
		j := joins[0]
		if j.permutation < 0 {
			j, met = join{met, 0}, met+1
		}
		if i >= met || met > n || j.tetrahedron >= met || j.permutation >= 24 {
			return nil, damaged("it names a tetrahedron or a permutation that there is not")
		}
		p := nth(j.permutation)
		if !free(j.tetrahedron, p[face]) || j.tetrahedron == i && p[face] == face {
			return nil, damaged("it glues a face twice")
		}
		t.glue(i, face, j.tetrahedron, p)
		joins = joins[1:]
	}
	return t.Oriented()
}

// FromSignature returns the triangulation that a signature stands for. Without a decoration its curves are those of
// Homological.
func FromSignature(text string) (Triangulation, error) {
	signature, decoration, decorated := strings.Cut(text, "_")
	t, err := decode(signature)
	if err != nil {
		return nil, err
	}
	if len(t.Edges()) != len(t) || !t.drawCombinatorialBasis() {
		return nil, errors.New("the signature is not that of an ideal triangulation with one torus cusp, as a knot's complement has")
	}
	if !decorated {
		return t.Homological(), nil
	}
	d, entries := &digits{text: decoration}, []int64{}
	for d.text != "" && !d.damaged {
		entries = append(entries, d.signed())
	}
	if len(entries) == 5 && entries[0] == 0 {
		entries = entries[1:] // the order of the cusps
	}
	if d.damaged || len(entries) != 4 || slices.Max(entries) > maxEntry || slices.Min(entries) < -maxEntry {
		return nil, damaged(fmt.Sprintf("its decoration is not four integers up to %d", maxEntry))
	}
	if det := entries[0]*entries[3] - entries[1]*entries[2]; det != 1 && det != -1 {
		return nil, damaged("its meridian and longitude do not cross exactly once")
	}
	t = t.InBasis([2][2]int64{{entries[0], entries[1]}, {entries[2], entries[3]}})
	t.tighten()
	return t, nil
}

const maxEntry = 1000
