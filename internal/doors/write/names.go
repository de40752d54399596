package write

// Names in another program's language. Its reserved words are thousands and grow with every release, but the short
// ones stay as they are. So a short name is looked up, and a longer one that is no Greek letter always gets a suffix.

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tropos/tropos/internal/read"
)

const (
	longestLookedUp = 4

	reservedInSingular = " GCD IN LIB NF QQ Top ZZ and char coef def deg det diff dim div dump echo else eval exit fglm find for fres gcd" +
		" gen help hilb hres if imap int jet kill kres lead lift link list load lres map max min mod mres mstd mult not" +
		" nres open or ord par poly proc qrds quit quot rank read res ring rvar sba size sres std syz test type var vdim" + " "
	reservedInMacaulay2 = " BKZ Bag Beta Body CC Core Date Down End Ext Fano File GF GLex GTZ Gamma HH Heft Hom Join Keep Key LLL Left Lex" +
		" List NTL Name Net OO Proj QQ RR RRi Ring SVD Set Sort Spec Sum TEST Task Test Text Time Tor Trim Type URL Undo" +
		" Up User Wrap ZZ abs acos acot agm all and ann any asin ass atan char chi code cone copy cos cosh cot coth csc" +
		" csch dd det diff dim do doc drop dual edit eint else end endl erf erfc even exec exit exp flip fold for fork" +
		" frac from gb gcd gens get getc hash heft help hh hold html id if ii in info isc join ker keys kill last lcm left" +
		" lift list load log map max min mod net new next norm not null odd oeis of on oo ooo oooo or pack pad part path" +
		" pdim peek pi plus poly quit rank read res ring run same scan sec sech set show sin sinh size sort span sqrt step" +
		" sub sum syz take tan tanh tex then time to toCC toRR top trim true try use utf8 vars wait when wrap xor zero" +
		" zeta" + " "
)

// inASCII spells out Greek letters, and gives any other letter outside ASCII by its number.
func inASCII(name string) string {
	var out strings.Builder
	for _, r := range name {
		switch greek := read.GreekName(r); {
		case r < utf8.RuneSelf:
			out.WriteRune(r)
		case greek != "":
			out.WriteString(greek)
		default:
			fmt.Fprintf(&out, "u%04x", r)
		}
	}
	return out.String()
}

// splitIndices returns x and 1, 2 for x_1_2. It returns no indices unless all are numbers in their usual form.
func splitIndices(name string) (stem string, indices []string) {
	parts := strings.Split(name, "_")
	for _, index := range parts[1:] {
		if index == "" || len(index) > 9 || strings.Trim(index, "0123456789") != "" || len(index) > 1 && index[0] == '0' {
			return name, nil
		}
	}
	return parts[0], parts[1:]
}

// namer gives each name of an answer one that the target takes for a variable.
type namer struct {
	target  target
	names   map[string]string
	taken   map[string]bool
	stems   []string // of Macaulay2's indexed variables
	renamed []string // for a comment
}

func newNamer(t target, names []string) *namer {
	n := &namer{target: t, names: map[string]string{}, taken: map[string]bool{}}
	plain := map[string]bool{}
	for _, name := range names {
		plain[name] = true
	}
	for _, name := range names {
		switch stem, indices := splitIndices(name); {
		case t == macaulay2 && len(indices) > 0 && n.usable(stem) && !plain[stem]:
			n.names[name] = name
			if len(indices) > 1 {
				n.names[name] = stem + "_(" + strings.Join(indices, ",") + ")"
			}
			if !n.taken[stem] {
				n.taken[stem], n.stems = true, append(n.stems, stem)
			}
		case n.usable(name):
			n.names[name], n.taken[name] = name, true
		}
	}
	for _, name := range names {
		if n.names[name] != "" {
			continue
		}
		substitute := inASCII(name)
		if t == macaulay2 {
			substitute = strings.ReplaceAll(substitute, "_", "")
		}
		if !n.usable(substitute) {
			substitute += "Var"
		}
		n.names[name] = n.fresh(substitute)
		n.renamed = append(n.renamed, name+" is written "+n.names[name])
	}
	return n
}

func (n *namer) usable(name string) bool {
	letters := strings.TrimRight(name, "0123456789_")
	reserved := map[target]string{singular: reservedInSingular, macaulay2: reservedInMacaulay2}[n.target]
	switch {
	case name != inASCII(name), n.target == macaulay2 && strings.Contains(name, "_"), strings.Contains(reserved, " "+name+" "):
		return false
	case len(letters) <= 2 || isGreek(letters):
		return true
	}
	return len(name) <= longestLookedUp
}

func isGreek(word string) bool {
	for r := 'Α'; r <= 'ω'; r++ {
		if unicode.IsLetter(r) && read.GreekName(r) == word {
			return true
		}
	}
	return false
}

// fresh returns a name like the one wanted that nothing else has.
func (n *namer) fresh(wanted string) string {
	name := wanted
	for i := 1; n.taken[name]; i++ {
		name = fmt.Sprint(wanted, "v", i)
	}
	n.taken[name] = true
	return name
}

func (n *namer) list(names []string) []string {
	names = slices.Clone(names)
	for i, name := range names {
		names[i] = n.names[name]
	}
	return names
}
