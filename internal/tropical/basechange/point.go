package basechange

import (
	"slices"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// ReadPoint reads the algebraic coordinates that an option gives, and enlarges the system's field to hold them.
func ReadPoint(tk *task.Task, option string, texts []string, system *read.System) []numberfield.Element {
	point := make([]numberfield.Element, len(texts))
	// A number may enlarge the field, so all are read again once it holds them.
	for range min(2, len(texts)) {
		for v, text := range texts {
			point[v] = system.Number(tk, option, text)
		}
	}
	for v, x := range point {
		first := poly.Each(system.Polynomials, func(p poly.Q) poly.Q {
			return p.Pick(slices.Concat([]int{v}, poly.Variables(0, v), poly.Variables(v+1, p.Vars)))
		})
		for _, q := range x.Rats() {
			read.CheckTranslation(option, first, q)
		}
	}
	return point
}
