package read

import (
	"slices"
	"strconv"

	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Ideal returns the polynomials with their ring.
func (s System) Ideal() domain.Ideal {
	return domain.Ideal{Domain: s.Domain(), Generators: s.Polynomials}
}

// FieldName returns the name of the generator of the system's field, if it has one.
func (s System) FieldName() string {
	if s.Field == nil {
		return ""
	}
	return s.Field.Name
}

// UnusedName returns the first of the letters, or else of the first letter with an index, that is no variable.
func (s System) UnusedName(letters ...string) string {
	for i, names := 1, s.Names(); ; i++ {
		for _, name := range letters {
			if !slices.Contains(names, name) {
				return name
			}
		}
		letters = []string{letters[0][:1] + "_" + strconv.Itoa(i)}
	}
}

// WithBase gives a system without a base variable one that does not occur.
func (s System) WithBase() System {
	if len(s.Base) > 0 {
		return s
	}
	s.Base, s.Roots = []string{s.UnusedName("t", "s")}, []int64{1}
	s.Rewrite(func(p poly.Q) poly.Q {
		return p.Map(p.Vars+1, func(image, exp []int32) { copy(image[1:], exp) })
	})
	return s
}
