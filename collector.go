package tropos

import (
	"math/big"
	"slices"
	"strconv"
	"sync"

	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/puiseux"
)

// unusedName returns the first of the letters, or else of the first letter with an index, that is no variable.
func unusedName(system *read.System, letters ...string) string {
	for i := 1; ; i++ {
		for _, name := range letters {
			if !slices.Contains(system.Unknowns, name) && !slices.Contains(system.Base, name) && name != groundName(system) {
				return name
			}
		}
		letters = []string{letters[0][:1] + "_" + strconv.Itoa(i)}
	}
}

// groundName returns the name of the generator of the input's field, if it has one.
func groundName(system *read.System) string {
	if system.Field == nil {
		return ""
	}
	return system.Field.Name
}

func groundDegree(system *read.System) int {
	if system.Field == nil {
		return 1
	}
	return system.Field.Minimal.Degree()
}

func refuseParameters(system *read.System) {
	if len(system.Params) > 0 {
		refuse("this question takes no parameters, but %s is one", system.Params[0])
	}
}

// addBase gives a system without a base variable one that does not occur.
func addBase(system *read.System) {
	system.Base, system.Roots = []string{unusedName(system, "t", "s")}, []int64{1}
	system.Polynomials = poly.Each(system.Polynomials, func(p poly.Q) poly.Q {
		return p.Map(p.Vars+1, func(image, exp []int32) { copy(image[1:], exp) })
	})
}

// asEquations returns a system without parameters as equations over the rationals. The generator of its field, if it
// has one, is the last unknown, and that one's minimal polynomial the last equation.
func asEquations(system *read.System) puiseux.System {
	s := puiseux.System{Unknowns: len(system.Unknowns), Equations: system.Polynomials, Roots: system.Roots, Torus: system.Torus}
	if system.Field != nil {
		s.Unknowns++
		s.Equations = append(slices.Clip(s.Equations), system.Field.Equation(len(s.Roots)+s.Unknowns))
	}
	return s
}

// overOneBase returns the system as equations in one base variable, which need not occur, and the unknowns.
func overOneBase(system *read.System) puiseux.System {
	refuseParameters(system)
	if len(system.Base) > 1 {
		refuse("this question takes one base variable, not %d", len(system.Base))
	}
	own := *system
	if len(own.Base) == 0 {
		addBase(&own)
	}
	return asEquations(&own)
}

// collector writes branches as they are found, so that a call which is stopped still has those.
type collector struct {
	tk     *task.Task
	system read.System
	names  []string // of a branch's generator and the ground field's
	digits int

	mutex sync.Mutex
	found []collected
}

type collected struct {
	exact   puiseux.Branch
	written Branch
}

func newCollector(tk *task.Task, system read.System, digits int) *collector {
	return &collector{tk: tk, system: system, names: []string{unusedName(&system, "a", "b", "c"), groundName(&system)}, digits: digits}
}

// from returns the function that takes the branches of the equations, from any goroutine.
func (c *collector) from(equations puiseux.System, steps bool) func(puiseux.Branch) {
	return func(b puiseux.Branch) {
		relative := b.Over(c.tk, groundDegree(&c.system))
		written := c.write(b, relative)
		if steps {
			written.Steps = c.writeSteps(equations, b, puiseux.Steps(c.tk, equations, b, relative), written.Series)
		}
		if c.digits > 0 {
			written.Conjugates = c.writeConjugates(b)
		}
		c.mutex.Lock()
		defer c.mutex.Unlock()
		c.found = append(c.found, collected{b, written})
		c.tk.Report("branches", len(c.found), 0)
	}
}

// sorted returns the branches so far.
func (c *collector) sorted(weights []omega.Number) (written []Branch, exact []puiseux.Branch) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	slices.SortFunc(c.found, func(a, b collected) int { return puiseux.Compare(weights, a.exact, b.exact) })
	written, exact = make([]Branch, len(c.found)), make([]puiseux.Branch, len(c.found))
	for i, b := range c.found {
		written[i], exact[i] = b.written, b.exact
	}
	return written, exact
}

func (c *collector) write(b puiseux.Branch, relative puiseux.Relative) Branch {
	out := Branch{Solutions: relative.Solutions, Multiplicity: b.Multiplicity, Orthant: b.Orthant()}
	if relative.Minimal.Len() > 0 {
		out.MinimalPolynomial, out.Generator = new(printed.Format(c.tk, relative.Minimal, c.names)), new(c.names[0])
	}
	for j, coefficients := range relative.Coefficients {
		s, terms := b.Series[j], make([]Term, len(coefficients))
		c.tk.Parallel(len(terms), func(i int) {
			terms[i] = Term{printed.Format(c.tk, coefficients[i], c.names), writeRats(s.Terms[i].Exponent)}
		})
		out.Series = append(out.Series, Series{Terms: terms, Error: writeRats(s.Error), Denominator: s.Denominator})
		if s.Cone != nil {
			out.Series[j].Cone = writeVectors(s.Cone)
		}
	}
	if characteristic := b.Series[0].Characteristic; characteristic != nil && len(out.Series) == 1 {
		out.Characteristic = make([][]string, len(characteristic))
		for i, exponent := range characteristic {
			out.Characteristic[i] = writeRats(exponent)
		}
	}
	return out
}

func (c *collector) writeSteps(equations puiseux.System, b puiseux.Branch, ideals [][]poly.Q, series []Series) []Step {
	steps, names := make([]Step, len(ideals)), slices.Concat(c.system.Unknowns, c.names)
	for i, initial := range ideals {
		steps[i].InitialIdeal = writePolys(c.tk, initial, names)
		for j, s := range series {
			weight, term := infinity, Term{Coefficient: "0"}
			if i < len(s.Terms) {
				weight, term = equations.Weigh(b.Series[j].Terms[i].Exponent).String(), s.Terms[i]
			}
			steps[i].Weights, steps[i].Terms = append(steps[i].Weights, weight), append(steps[i].Terms, term)
		}
	}
	return steps
}

func (c *collector) writeConjugates(b puiseux.Branch) (out []Conjugate) {
	const rootBits = 256 // at least what the field keeps to tell its generator from the conjugates
	var conjugates []puiseux.Conjugate
	if field := c.system.Field; field != nil {
		conjugates = b.ConjugatesAt(c.tk, c.digits, groundDegree(&c.system), field.Root(c.tk, rootBits))
	} else {
		conjugates = b.Conjugates(c.tk, c.digits)
	}
	for _, conjugate := range conjugates {
		decimals := make([][][2]string, len(conjugate.Coefficients))
		for j, series := range conjugate.Coefficients {
			decimals[j] = make([][2]string, len(series))
			c.tk.Parallel(len(series), func(i int) { decimals[j][i] = series[i].Decimals(c.digits) })
		}
		out = append(out, Conjugate{conjugate.Real, decimals})
	}
	return out
}

func writeRats(values []*big.Rat) (out []string) {
	for _, q := range values {
		out = append(out, q.RatString())
	}
	return out
}

func writeVectors(vectors []omega.Vector) [][]int64 {
	out := make([][]int64, len(vectors))
	for i, v := range vectors {
		out[i] = v
	}
	return out
}
