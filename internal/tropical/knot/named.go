package knot

import (
	_ "embed"
	"strings"
)

//go:embed named.txt
var named string

// Names lists the knots that are built in.
func Names() (names []string) {
	for line := range strings.Lines(named) {
		if name, _, _ := strings.Cut(line, " "); name != "#" {
			names = append(names, name)
		}
	}
	return names
}

// Named returns the equations of a knot that is built in, or nil.
func Named(name string) *Gluing {
	for line := range strings.Lines(named) {
		if own, equations, _ := strings.Cut(line, " "); own != "#" && strings.EqualFold(own, name) {
			g := Read(strings.NewReader(equations))
			g.Name = own
			return g
		}
	}
	return nil
}
