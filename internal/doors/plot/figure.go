// Package plot draws answers.
//
// An answer first becomes a Figure, which is plain geometry. gonum/plot then puts that on paper, and the page of the
// server turns the panels that lie in space.
package plot

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/run/task"
)

// Options say how to draw.
type Options struct {
	// Amoeba, if it is not 0, is the value of t, between 0 and 1, at which a plane curve's amoeba is drawn.
	Amoeba float64
	// View, if set, is the azimuth and the elevation in degrees from which a picture in space is seen.
	View []float64
}

// Check refuses options that no answer could be drawn with.
func (o Options) Check() error {
	if o.Amoeba != 0 && !(o.Amoeba > 0 && o.Amoeba < 1) {
		return fmt.Errorf("--amoeba takes a value of t between 0 and 1, not %v", o.Amoeba)
	}
	if o.View != nil && (len(o.View) != 2 || !(math.Abs(o.View[0]) <= 360 && math.Abs(o.View[1]) <= 90)) {
		return errors.New("--view takes an azimuth from -360 to 360 and an elevation from -90 to 90, such as 30,20")
	}
	return nil
}

// Figure is the panels of one answer.
type Figure struct {
	Panels []*Panel
	// Notes say what was asked for or expected and is not in the picture.
	Notes []string
}

// Panel is one picture.
type Panel struct {
	Title   string `json:"title"`
	Caption string `json:"caption"`
	// Axes names the coordinates, if they have a meaning.
	Axes   []string `json:"axes,omitempty"`
	Shapes []Shape  `json:"shapes,omitempty"`
	Labels []Label  `json:"labels,omitempty"`
	Spots  []Spot   `json:"spots,omitempty"`
	// View is set for a panel in space, which lies in the unit ball.
	View []float64 `json:"view,omitempty"`

	box     box  // of a flat panel
	square  bool // its two units are equally long
	lattice bool // its ticks are whole numbers
}

// Shape is a polygon, a path or some dots, as its style says.
type Shape struct {
	Style  Style `json:"style"`
	Points []Vec `json:"points"`
	Heavy  bool  `json:"heavy,omitempty"`

	small bool // it is one of a crowd of dots
}

// Label is text that stands beside one of some places, the earlier the better.
type Label struct {
	Text string `json:"text"`
	At   []Vec  `json:"at"`
	// Weight marks a multiplicity or a slope, which is set in bold.
	Weight bool `json:"weight,omitempty"`
	// Optional marks one that had better be left out than lie on a line.
	Optional bool `json:"optional,omitempty"`

	centered bool // it stands on its place
}

// Spot is a rational point of a tropical variety, and its place in the picture.
type Spot struct {
	Point []string `json:"point"`
	At    Vec      `json:"at"`
	// Inner marks one of the many inside a cell of dimension 2.
	Inner bool `json:"inner,omitempty"`
}

// Turned returns the figure with its panels in space seen from a view, unless that is nil.
func (f *Figure) Turned(view []float64) *Figure {
	return &Figure{Notes: f.Notes, Panels: each(f.Panels, func(p *Panel) *Panel {
		turned := *p
		if p.View != nil && view != nil {
			turned.View = view
		}
		return &turned
	})}
}

const maxPanels = 6

// ErrIncomplete refuses an answer with something missing, since a picture is copied without the warning beside it.
var ErrIncomplete = errors.New("the answer is incomplete")

func outOfRange() { task.GiveUp("its coordinates are beyond the range of floating point") }

// Draws reports whether answers of this one's type have pictures.
func Draws(answer any) bool {
	switch answer.(type) {
	case *tropos.VarietyAnswer, *tropos.CurveAnswer, *tropos.KnotAnswer, *tropos.PuiseuxAnswer, *tropos.SolveAnswer, *tropos.SingularityAnswer:
		return true
	}
	return false
}

// drawing is the making of one figure.
type drawing struct {
	Figure
	Options
	ctx    context.Context
	tk     *task.Task
	system *tropos.System
}

// Draw returns the figure of the answer to a question about system, which is nil for a knot, or says why it has none.
func Draw(ctx context.Context, system *tropos.System, answer any, options Options) (*Figure, error) {
	d := &drawing{Options: options, ctx: ctx, tk: task.New(1, 0), system: system}
	var (
		complete bool
		draw     func()
	)
	switch a := answer.(type) {
	case *tropos.VarietyAnswer:
		complete, draw = a.Complete, func() { d.variety(a) }
	case *tropos.CurveAnswer:
		complete, draw = a.Complete, func() { d.complex(ofCurve(a)) }
	case *tropos.KnotAnswer:
		complete, draw = a.Complete, func() { d.knot(a) }
	case *tropos.PuiseuxAnswer:
		complete, draw = a.Complete, func() { d.series(a) }
	case *tropos.SingularityAnswer:
		complete, draw = a.Complete, func() { d.singularities(a) }
	case *tropos.SolveAnswer:
		complete, draw = a.Complete, func() { d.solutions(a) }
	}
	if !complete {
		return nil, ErrIncomplete
	}
	if err := d.tk.Run(ctx, draw); err != nil {
		return nil, err
	}
	if d.Amoeba != 0 {
		d.note("the amoeba is left out: it is drawn for a curve in two unknowns, without --project")
	}
	return &d.Figure, nil
}

func (d *drawing) note(format string, args ...any) {
	d.Notes = append(d.Notes, fmt.Sprintf(format, args...))
}

func (d *drawing) panel(title, caption string, axes ...string) *Panel {
	p := &Panel{Title: title, Caption: caption, Axes: axes}
	d.Panels = append(d.Panels, p)
	return p
}

// first returns how many of n panels there is room for.
func (d *drawing) first(n int, things string) int {
	if n > maxPanels {
		d.note("only the first %d of the %d %s are drawn", maxPanels, n, things)
	}
	return min(n, maxPanels)
}

func (p *Panel) add(style Style, points ...Vec) {
	p.Shapes = append(p.Shapes, Shape{Style: style, Points: points})
}

func (p *Panel) label(text string, at ...Vec) {
	p.Labels = append(p.Labels, Label{Text: strings.ReplaceAll(text, "-", "−"), At: at})
}

// frame makes the box hold the points, with a margin of the given share of its size, and of at least least.
func (p *Panel) frame(points []Vec, share, least float64) {
	b := bounds(points)
	size := b.size()
	if p.square {
		size.X = max(size.X, size.Y)
		size.Y = size.X
	}
	half := Vec{X: size.X/2 + max(least, share*size.X), Y: size.Y/2 + max(least, share*size.Y)}
	p.box = box{b.center().minus(half), b.center().plus(half)}
	if size = p.box.size(); !(size.X > 0 && size.Y > 0 && size.X+size.Y < 1e300) {
		outOfRange()
	}
}

func tuple[T any](entries []T) string {
	texts := make([]string, len(entries))
	for i, entry := range entries {
		texts[i] = fmt.Sprint(entry)
	}
	return "(" + strings.Join(texts, ", ") + ")"
}
