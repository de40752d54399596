package read

// What an input says about the question besides its polynomials, and what each question can take.

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/arith/modular"
)

// Need is what a question does when no base is named, together with what it can take. An input that asks for
// anything else is refused by name and line.
type Need int

// The needs. One of the first three is combined with any of the others.
const (
	NoBase     Need = iota // every variable is an unknown, and valuations, conventions and centres mean nothing
	BaseIfT                // t is the base if it occurs
	AlwaysBase             // otherwise the first name is

	Algebraic    Need = 1 << iota // the question takes a Field
	Modular                       // it takes a Prime, and calls UsePrime
	Adic                          // it takes a p-adic Valuation, and calls UseValuation
	Parametric                    // it takes Params, as coefficients in Q(Params)
	Family                        // it gives values to Params, which all variables of a ring's coefficients are
	Conventional                  // it takes Max
	Centered                      // it takes a Center
	Radical                       // it takes Radicals
	AsWritten                     // it is about the polynomials and not their ideal, so it takes no Denominators
	Polyhedral                    // it takes a Complex in place of polynomials
)

func (n Need) base() Need { return n & (BaseIfT | AlwaysBase) }

// Settings come from headers, or from the arguments of a script's call. A flag overrides each.
type Settings struct {
	Prime     uint64 // the characteristic
	Valuation uint64 // the prime of a p-adic valuation; there is then no base variable
	Max       bool   // the convention
	Center    string // as --center takes it
	Order     string // as --order takes it
}

// setting is a value with its place. The zero value has not been given.
type setting struct {
	value string
	at    int
}

// given is the settings as the text has them. The valuation is a prime, or trivial, or a base variable.
type given struct{ valuation, convention, center, order setting }

const trivialValuation = "trivial"

// set records a value, which may have been given before.
func (s *setting) set(what, value string, p phrase) {
	if s.value != "" && s.value != value {
		p.fail("line %d has another %s, and it is unclear which is meant: keep one", p.l.line(s.at), what)
	}
	*s = setting{value, p.from}
}

// setValuation takes the prime of a p-adic valuation.
func (g *given) setValuation(digits string, p phrase) {
	if n, err := strconv.ParseUint(digits, 10, 64); err != nil || n > kernel.MaxPrime || !modular.IsPrime(n) {
		p.fail("a valuation needs a prime within the limit of %d, not %s", kernel.MaxPrime, p.quoted())
	}
	g.valuation.set("valuation", digits, p)
}

// settings returns those that bear on a question, and refuses those that it cannot take.
func (in *Input) settings(need Need) Settings {
	s := Settings{Prime: in.ring.prime}
	if need.base() != NoBase {
		s.Max, s.Center, s.Order = in.convention.value == "max", in.center.value, in.order.value
	}
	if need.base() != NoBase && isWhole(in.valuation.value) && len(in.flags.Base) == 0 {
		s.Valuation, _ = strconv.ParseUint(in.valuation.value, 10, 64) // setValuation has checked it
	}
	switch {
	case need&Algebraic == 0 && in.field.Degree() > 1:
		in.fail(nowhere, "this question takes only rational coefficients, and the input has %s", in.field.numbers[0].name(""))
	case need&Modular == 0 && s.Prime != 0:
		in.fail(in.ring.at, "this question is answered in characteristic 0 only, and the ring has characteristic %d", s.Prime)
	case need&Adic == 0 && s.Valuation != 0:
		in.fail(in.valuation.at, "this question takes no p-adic valuation, and the input asks for the %d-adic one", s.Valuation)
	case need&Conventional == 0 && need.base() == BaseIfT && s.Max:
		in.fail(in.convention.at, "this question takes no convention from its input, which asks for max")
	case need&Centered == 0 && s.Center != "" && s.Center != "0":
		in.fail(in.center.at, "this question is answered at the centre 0 only, and the input asks for %s", s.Center)
	}
	return s
}

func checkPrime(option string, p uint64) {
	if p > kernel.MaxPrime {
		source("").fail(nowhere, "%s passes the limit of %d", option, kernel.MaxPrime)
	} else if p != 0 && !modular.IsPrime(p) {
		source("").fail(nowhere, "%s: %d is not prime", option, p)
	}
}

// UsePrime lets --prime override the input's Prime, unless it is 0. It cannot override a ring's own characteristic.
func (s *System) UsePrime(flag uint64) {
	switch {
	case flag != 0 && s.ringPrime != 0 && flag != s.ringPrime:
		source("").fail(nowhere, "--prime is %d, but the input's ring has characteristic %d", flag, s.ringPrime)
	case flag != 0 && s.Field != nil:
		source("").fail(nowhere, "--prime takes only rational coefficients, and the input has algebraic ones")
	}
	checkPrime("--prime", flag)
	s.Prime = cmp.Or(flag, s.Prime)
}

// UseValuation lets --valuation override the input's Valuation, unless it is 0. It comes after UsePrime.
func (s *System) UseValuation(flag uint64) {
	checkPrime("--valuation", flag)
	if flag != 0 && s.complexValuation != 0 && flag != s.complexValuation {
		source("").fail(nowhere, "--valuation is %d, but the complex has the %d-adic valuation", flag, s.complexValuation)
	}
	s.Valuation = cmp.Or(flag, s.Valuation)
	switch {
	case s.Valuation == 0:
	case s.Prime != 0:
		source("").fail(nowhere, "a p-adic valuation needs characteristic 0, not %d", s.Prime)
	case len(s.Base) > 0:
		source("").fail(nowhere, "a p-adic valuation leaves no base variable: list %s in --unknowns", s.Base[0])
	}
}

// Note tells of something that was left out or guessed.
type Note struct {
	Line int
	Text string
}

func (n Note) String() string { return fmt.Sprintf("line %d: %s", n.Line, n.Text) }

// maxNotes keeps reading linear, since each note counts the lines above it.
const maxNotes = 20

func (l *listing) note(at int, format string, args ...any) {
	if len(l.notes) < maxNotes {
		l.notes = append(l.notes, Note{l.line(at), fmt.Sprintf(format, args...)})
	}
}

// Notes returns those on the text.
func (in *Input) Notes() []Note {
	if in.Complex != nil {
		return nil
	}
	return in.notes
}

// Language returns the name of the one that the text was read as.
func (in *Input) Language() string { return in.language.String() }
