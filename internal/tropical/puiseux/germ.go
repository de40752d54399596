package puiseux

import (
	"math"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/series"
	"github.com/tropos/tropos/internal/run/task"
)

// maxLength bounds the words of one series modulo a prime.
const maxLength = 1 << 23

// regular stands for the slope of a germ whose Jacobian is a unit once the lowest powers of T are taken out.
const regular = math.MinInt64

// germ is a branch known far enough that Newton's iteration finds the rest. It is a rational expansion in the sense
// of Duval, "Rational Puiseux expansions": t = λ·T^e, and power series in T over a field K. It stands for e·[K:Q]
// distinct solutions, and no two germs share one.
type germ struct {
	*model
	field        *numberfield.Field
	lambda       numberfield.Element
	ramification int64
	weights      []int64       // variable j of the model is T^weights[j]·y_j
	start        [][]denseTerm // y_j up to T^contact
	contact      int64         // no other root agrees with all of start
	slope        int64         // the valuation of the one equation's derivative, or regular
	multiplicity int64

	program *series.Program
}

// denseTerm is one term of a series in T.
type denseTerm struct {
	exponent    int64
	coefficient numberfield.Element
}

// model is a square system that germs are roots of, with the way from its variables to the unknowns.
type model struct {
	tk        *task.Task
	equations []poly.Q // with integer coefficients

	// The unknowns are the variables themselves if there are no numerators. Otherwise there is one variable, and the
	// denominator has the valuation of the equation's derivative.
	numerators  []poly.Q
	denominator poly.Q
	represented []poly.Q // the system that has those unknowns
	shifts      []int64  // unknown j has been divided by t^shifts[j]; may be nil

	bounds     *poleBounds
	dependence *dependence // may be nil
}

func (g *germ) solutions() int64 { return g.ramification * int64(g.field.Degree()) }

func (g *germ) shift(j int) int64 {
	if g.shifts == nil {
		return 0
	}
	return g.shifts[j]
}

// compile prepares the germ's program: the equations, their Jacobian, then the numerators and the denominator.
func (g *germ) compile() *germ {
	g.program = series.NewSystem(append([]int64{g.ramification}, g.weights...), g.equations)
	if g.numerators != nil {
		for _, p := range append(slices.Clip(g.numerators), g.denominator) {
			g.program.Add(p)
		}
	}
	return g
}

func (g *germ) length(n int64) int {
	if n > maxLength/int64(g.field.Degree()) {
		task.GiveUp("a series passes the limit of %d coefficients", maxLength)
	}
	return int(n)
}

// expansion is a germ modulo one prime.
type expansion struct {
	*germ
	root series.Root
}

// at returns the germ modulo a prime, or nil if that divides a denominator.
func (g *germ) at(f *modular.Field) *expansion {
	elements := []numberfield.Element{g.lambda}
	for _, terms := range g.start {
		for _, t := range terms {
			elements = append(elements, t.coefficient)
		}
	}
	e, residues := g.field.Residues(f, elements...)
	if e == nil {
		return nil
	}
	root := series.Root{Evaluator: g.program.NewEvaluator(series.Ring{Extension: e}, e.At(residues, 0))}
	root.Contact, root.Precision = int(g.contact), g.length(g.contact+1)
	if g.slope != regular {
		root.Loss = g.length(g.slope + g.weights[0] - g.program.Offset(0))
	}
	next := 1
	for _, terms := range g.start {
		y := make(series.Series, root.Precision*e.Degree)
		for _, t := range terms {
			copy(e.At(y, int(t.exponent)), e.At(residues, next))
			next++
		}
		root.Y = append(root.Y, y)
	}
	return &expansion{g, root}
}

// denominatorLoss is how many leading coefficients of the denominator's output cancel.
func (g *germ) denominatorLoss() int {
	if g.numerators == nil {
		return 0
	}
	return g.length(g.slope - g.program.Offset(g.program.Outputs()-1))
}

// unknowns returns the unknowns as far as the variables modulo T^n determine them, unless the prime is unlucky.
// n must pass denominatorLoss.
func (x *expansion) unknowns(n int) ([]series.Laurent, bool) {
	r := &x.root
	x.tk.Reserve(x.program.Bytes(x.length(int64(n)) * r.Degree))
	if !r.Refine(n) {
		return nil, false
	}
	var out []series.Laurent
	if x.numerators == nil {
		for j, y := range r.Y {
			out = append(out, series.Laurent{First: x.weights[j], End: x.weights[j] + int64(r.Precision), Coefficients: y})
		}
		return out, true
	}
	n = r.Precision
	values := r.Evaluate(r.Y, append([]int{0, 0}, slices.Repeat([]int{n}, len(x.numerators)+1)...))[2:]
	output := func(i int) series.Laurent {
		first := x.program.Offset(2 + i)
		return r.Normal(series.Laurent{First: first, End: first + int64(n), Coefficients: values[i]})
	}
	denominator := output(len(x.numerators))
	inverse, ok := r.InvertLaurent(denominator)
	if !ok || denominator.First != x.slope {
		return nil, false
	}
	for j := range x.numerators {
		out = append(out, r.MulLaurent(output(j), inverse))
	}
	return out, true
}
