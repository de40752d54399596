package read

import (
	"fmt"
	"math/big"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/arith/modular"
)

// span is a stretch of the source.
type span struct{ from, to int }

// listing is what a front end finds in the text.
type listing struct {
	source
	language language
	headers  Roles
	given
	notes        []Note
	ring         ring
	parts        []span // each is a list of polynomials
	bindings     map[string][]*binding
	arrays       map[string]variableArray
	apart        map[string]bool // PHCpack: the names that are written both as x[1] and as x_1
	initialForms span            // Gfan: the list before the ideal's
	enclosing    int             // the algebraic numbers that this is an argument of
	unknowns     int             // how many PHCpack's first line announces, if it does
	guessed      bool            // the text was in some code page
	braces       bool            // the text is one list in braces, which may be Gfan's without its ring
}

// ring is what the text declares about the polynomials' ring. The zero value declares nothing.
type ring struct {
	at           int
	variables    []string
	coefficients []string // the variables of the ring or field of coefficients
	fractions    bool     // that is a field
	open         bool     // any other name in the polynomials is one of coefficients
	torus        bool     // the variables are invertible
	prime        uint64
	asked        bool   // a header or a call names the prime, and no ring does
	generator    string // a root of minimal, or the imaginary unit if there is no such polynomial
	minimal      *listing
	integers     bool   // the coefficients are
	near         span   // a number that picks the root
	unfit        string // why no ideal of this ring can be read, if none can
}

// setPrime takes the characteristic.
func (r *ring) setPrime(digits string) {
	var err error
	r.prime, err = strconv.ParseUint(digits, 10, 64)
	switch {
	case !isWhole(digits):
		r.unfit = "its characteristic is not written as a number"
	case err != nil || r.prime > kernel.MaxPrime:
		r.unfit = fmt.Sprintf("its characteristic passes the limit of %d", kernel.MaxPrime)
	case r.prime != 0 && !modular.IsPrime(r.prime):
		r.unfit = fmt.Sprintf("a characteristic must be 0 or a prime, and of the finite fields only prime ones are known, so not %d", r.prime)
	}
}

// adopt makes r the system's ring.
func (l *listing) adopt(r *ring) {
	if r.unfit != "" {
		l.fail(r.at, "this ring cannot be used: %s", r.unfit)
	}
	names := slices.Concat(r.variables, r.coefficients)
	if len(names) > MaxVariables {
		l.fail(r.at, "the names pass the limit of %d variables", MaxVariables)
	}
	for i, variable := range names {
		if slices.Contains(names[:i], variable) {
			l.fail(r.at, "%s is declared twice", variable)
		}
	}
	l.ring = *r
}

// names reads a list of plain names.
func (p phrase) names() (names []string) {
	for _, entry := range p.entries() {
		names = append(names, entry.mustName())
	}
	return names
}

func (p phrase) mustName() string {
	variable := p.name()
	if variable == "" {
		p.fail("expected the name of a variable, not %s%s", p.quoted(), p.l.language.suffix())
	}
	return variable
}

// closed reports whether the ring lists every variable.
func (r *ring) closed() bool { return len(r.variables) > 0 && !r.open }

func (r *ring) holdsName(name string) bool {
	return slices.Contains(r.variables, name) || slices.Contains(r.coefficients, name) || name == r.generator
}

// holds reports whether the polynomials of another ring, if there is one, mean the same in this.
func (r *ring) holds(other *ring) bool {
	switch {
	case other == nil || other == r || !other.closed():
		return true
	case other.prime != r.prime || other.unfit != "":
		return false
	}
	return slices.Equal(other.variables, r.variables) && other.minimal == r.minimal ||
		!slices.ContainsFunc(other.variables, func(name string) bool { return !slices.Contains(r.coefficients, name) })
}

// noteRest tells of text at the end that is not read.
func (l *listing) noteRest(rest phrase, what string) {
	if strings.Trim(rest.String(), ",;. \n") != "" {
		l.note(rest.from, "%s is not read", what)
	}
}

// truncates reports whether division by a variable would, in its own language, be an error or drop the remainder.
func (r *ring) truncates(l language, variable string, base bool) bool {
	return r.closed() && !r.torus && l != bertini && l != latex && (l == singular || !base && l != gfan) && slices.Contains(r.variables, variable)
}

// binding is an assignment in a script.
type binding struct {
	meaning
	from     int  // where it takes effect
	value    span // the text of its value
	whole    *big.Int
	home     *ring // the ring that was current
	size     []int // Singular: a matrix's rows and columns
	integer  bool  // Singular divides it without remainder
	delayed  bool  // Mathematica's :=
	asOf     int   // where the names in a delayed value are looked up, unless that is 0
	rank     int   // orders the delayed values that are bound at one place
	variable bool  // a ring has taken the name back, or it has been cleared
	cleared  bool
	ring     *ring
}

// lastBefore returns the binding that holds at an offset, if there is one.
func lastBefore(bindings []*binding, at int) *binding {
	if n := sort.Search(len(bindings), func(i int) bool { return bindings[i].from > at }); n > 0 {
		return bindings[n-1]
	}
	return nil
}
