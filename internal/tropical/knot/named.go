package knot

import (
	"cmp"
	_ "embed"
	"slices"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/run/lazy"
	"github.com/tropos/tropos/internal/tropical/diagram"
)

var (
	//go:embed named.txt
	named string
	//go:embed codes.txt
	codes string
)

// MaxNamed is the number of crossings up to which all prime knots have a name.
const MaxNamed = 12

// Names lists the knots that are built in, by their number of crossings.
func Names() (names []string) {
	for line := range strings.Lines(codes) {
		if name, _, _ := strings.Cut(line, " "); name != "#" {
			names = append(names, name)
		}
	}
	return names
}

// row returns what a table has after a name.
func row(table, name string) (string, bool) {
	_, rest, found := strings.Cut(table, "\n"+name+" ")
	rest, _, _ = strings.Cut(rest, "\n")
	return rest, found
}

// Named returns the equations that are stored for a few knots, or nil.
func Named(name string) *Gluing {
	equations, found := row(named, name)
	if !found {
		return nil
	}
	g := Read(strings.NewReader(equations))
	g.Name = name
	return g
}

var spelling = lazy.Regexp(`^k?(\d{1,9})([an_.])_?\{?(\d{1,9})\}?$`)

// parts splits a name in any spelling, such as 11n_34, into its crossings, its kind and its number.
func parts(name string) (crossings int, kind string, number int) {
	match := spelling().FindStringSubmatch(strings.ToLower(name))
	if match == nil {
		return -1, "", 0
	}
	crossings, _ = strconv.Atoi(match[1]) // the pattern allows only short runs of digits
	number, _ = strconv.Atoi(match[3])
	return crossings, strings.Replace(match[2], ".", "_", 1), number
}

// Crossings returns the number of crossings in a name, or −1 if it has none.
func Crossings(name string) int {
	crossings, _, _ := parts(name)
	return crossings
}

// Lookup returns the knot of a name in any spelling, or nil.
func Lookup(name string) *Input {
	name = strings.ToLower(name)
	if crossings, kind, number := parts(name); crossings >= 0 {
		if name = strconv.Itoa(crossings) + kind + strconv.Itoa(number); kind != "_" {
			name = "K" + name
		}
	}
	letters, found := row(codes, name)
	if !found || name == "#" {
		return nil
	}
	letters, mirrored := strings.CutSuffix(letters, "*")
	var code []int
	for _, letter := range letters {
		if letter < 'a' {
			code = append(code, -2*int(letter-'A'+1))
		} else {
			code = append(code, 2*int(letter-'a'+1))
		}
	}
	d, err := diagram.FromDT(code)
	if err != nil {
		panic(err)
	}
	if mirrored {
		d = d.Mirror()
	}
	return &Input{Name: name, Diagram: d, Gluing: Named(name), Whole: true}
}

// nearest returns three names near one that no knot has.
func nearest(name string) []string {
	crossings, kind, number := parts(name)
	distance := func(other string) []int {
		c, k, n := parts(other)
		if crossings < 0 {
			return []int{max(c-MaxNamed, MaxNamed-c), n}
		}
		return []int{max(c-crossings, crossings-c), min(1, max(cmp.Compare(k, kind), cmp.Compare(kind, k))), max(n-number, number-n)}
	}
	names, distances := Names(), map[string][]int{}
	for _, other := range names {
		distances[other] = distance(other)
	}
	slices.SortStableFunc(names, func(a, b string) int { return slices.Compare(distances[a], distances[b]) })
	return names[:3]
}
