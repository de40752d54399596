package tropos

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"sync"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/basechange"
	"github.com/tropos/tropos/internal/tropical/singularity"
)

// germWriter reads the point of a call of Singularity, and writes what is found.
type germWriter struct {
	point []numberfield.Element // nil for all points
	// The names of the parameter, of the third homogeneous coordinate, and of the generators of points and branches.
	parameter, homogenizing, ofPoint, ofBranch string

	mutex  sync.Mutex
	points []SingularPoint
}

func (w *germWriter) read(system *read.System, options SingularityOptions) {
	switch {
	case system.Torus:
		refuse("singularity takes no negative power of an unknown: multiply it out")
	case options.All && options.At != nil:
		refuse("--all finds its own points, and takes no --at")
	case options.All && len(system.Unknowns) != 2:
		refuse("--all takes a curve in two unknowns, not in %d", len(system.Unknowns))
	case options.At != nil && len(options.At) != len(system.Unknowns):
		refuse("--at needs one number for each of the unknowns %s, and has %d", strings.Join(system.Unknowns, ", "), len(options.At))
	case !options.All:
		w.point = make([]numberfield.Element, len(system.Unknowns))
		copy(w.point, basechange.ReadPoint(task.New(1, 0), "--at", options.At, system))
	}
	w.parameter, w.ofPoint, w.ofBranch = system.UnusedName("s", "T"), system.UnusedName("c", "d"), system.UnusedName("a", "b")
	if options.All {
		w.homogenizing, w.points = system.UnusedName("z", "h"), []SingularPoint{}
	}
}

func (w *germWriter) finish(a *SingularityAnswer) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	a.Parameter, a.Homogenizing, a.Points = w.parameter, w.homogenizing, slices.Clip(w.points)
}

func (w *germWriter) at(tk *task.Task, system *read.System) *SingularityAnswer {
	own := inputField(tk, system)
	germ := singularity.At(tk, system.Ideal(), singularity.Point{Field: own.Field, Ground: own.Generator(), Coordinates: w.point})
	return &SingularityAnswer{At: own.writeAll(w.point), Germ: new(w.germ(germ, own, len(w.point) == 2))}
}

func (w *germWriter) all(tk *task.Task, system *read.System) *SingularityAnswer {
	const digits = 15
	var ground bigcomplex.Complex
	if system.Field != nil {
		ground = system.Field.Root(tk, 128)
	}
	closure := singularity.All(tk, system.Ideal(), ground, func(s singularity.Singular) {
		own, conjugates := inputField(tk, system).extend(s.Field, s.Ground, w.ofPoint)
		point := SingularPoint{Point: own.writeAll(s.Coordinates), Conjugates: conjugates, Germ: w.germ(s.Germ, own, true)}
		point.Chart = slices.Delete(append(slices.Clone(system.Unknowns), w.homogenizing), s.Chart, s.Chart+1)
		w.mutex.Lock()
		defer w.mutex.Unlock()
		for _, value := range s.Values {
			point.Value = [][2]string{value[0].Decimals(digits), value[1].Decimals(digits), value[2].Decimals(digits)}
			w.points = append(w.points, point)
		}
	})
	a := &SingularityAnswer{Degree: closure.Degree, Genus: closure.Genus}
	if a.Genus == nil {
		a.NoGenus = "the curve is reducible over the complex numbers, so it has no genus"
	}
	return a
}

func (w *germWriter) germ(g *singularity.Germ, field namedField, isPlane bool) Germ {
	out := Germ{g.Multiplicity(), g.Delta, g.Milnor(), len(g.Branches), nil, g.Intersections}
	for i, b := range g.Branches {
		if i > 0 && b.Parametrisation != nil && b.Parametrisation == g.Branches[i-1].Parametrisation {
			out.Branches = append(out.Branches, out.Branches[i-1])
			continue
		}
		branch := AnalyticBranch{Multiplicity: b.Semigroup[0], Delta: b.Delta, Semigroup: b.Semigroup, Conjugates: Conjugates{Count: 1}}
		if isPlane {
			branch.Characteristic, branch.MultiplicitySequence = b.Characteristic(), b.MultiplicitySequence()
		}
		if p := b.Parametrisation; p != nil {
			var own namedField
			own, branch.Conjugates = field.extend(p.Field, p.Ground, w.ofBranch)
			for _, s := range p.Coordinates {
				branch.Parametrisation = append(branch.Parametrisation, own.series(s))
			}
		}
		out.Branches = append(out.Branches, branch)
	}
	return out
}

// namedField writes the elements of a number field in some name for a generator.
type namedField struct {
	*numberfield.Field
	tk *task.Task
	// name stands for the element named, which need not be the field's own generator.
	name    string
	named   numberfield.Element
	rewrite func(numberfield.Element) []*big.Rat
}

func inputField(tk *task.Task, system *read.System) namedField {
	field := numberfield.Rationals(tk)
	if system.Field != nil {
		field = numberfield.New(tk, system.Field.Minimal)
	}
	return namedField{field, tk, system.FieldName(), field.Generator(), numberfield.Element.Rats}
}

// extend takes a field in which k's own generator is ground. It needs a new name only if it is larger.
func (k namedField) extend(field *numberfield.Field, ground numberfield.Element, name string) (namedField, Conjugates) {
	named := field.Eval(numberfield.RationalPoly(k.named.Rats()), ground)
	conjugates := Conjugates{Count: field.Degree() / k.Degree()}
	if conjugates.Count == 1 {
		return namedField{field, k.tk, k.name, named, field.InPowersOf(named)}, conjugates
	}
	tidy := numberfield.Tidy(field.Minimal)
	generator := field.FromRats([]*big.Rat{tidy.Shift, tidy.Scale})
	larger := namedField{field, k.tk, name, generator, field.InPowersOf(generator)}
	minimal := printed.Format(k.tk, poly.Univariate(tidy.Minimal.Rats(big.NewInt(1))), []string{name})
	conjugates.MinimalPolynomial, conjugates.Generator = &minimal, &name
	if k.Degree() > 1 {
		conjugates.Ground = larger.write(named)
	}
	return larger, conjugates
}

func (k namedField) write(x numberfield.Element) string {
	return printed.Format(k.tk, poly.Univariate(k.rewrite(x)), []string{k.name})
}

func (k namedField) writeAll(list []numberfield.Element) (texts []string) {
	for _, x := range list {
		texts = append(texts, k.write(x))
	}
	return texts
}

func (k namedField) series(s singularity.Series) Series {
	out := Series{Terms: []Term{}}
	for i, c := range s.Coefficients {
		out.Terms = append(out.Terms, Term{k.write(c), []string{fmt.Sprint(s.Exponents[i])}})
	}
	if s.End != 0 {
		out.Error = []string{fmt.Sprint(s.End)}
	}
	return out
}
