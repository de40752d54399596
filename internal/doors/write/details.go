package write

// The page has no layouts of its own. It shows the lines of the text answer, so it says all that the text does, and
// sets the formulas that the printer has noted on the way.

import (
	"bufio"
	"context"
	"strings"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
)

// Details are the text of an answer without its [Head].
type Details struct {
	Text string
	// IsInput says that it is a file that can be read again.
	IsInput bool
	// Series has those that end a line, by the offset at which each starts.
	Series map[int]ShownSeries
	// Decimals has the parts of each complex number, under its text.
	Decimals map[string][2]string

	written strings.Builder
	places  map[string]Place // by the text of the local parameter
}

// Place is a base variable and the centre of its series.
type Place struct {
	Base   string `json:"base"`
	Center string `json:"center"`
}

// ShownSeries is a series with the coefficients that were printed, which may be decimals.
type ShownSeries struct {
	Places []Place       `json:"places"`
	Terms  []tropos.Term `json:"terms"`
	Error  []string      `json:"error"`
}

// Details takes an *A, or an answer of Unread.
func (w *Writers[A]) Details(ctx context.Context, answer any) (*Details, error) {
	d := &Details{IsInput: w.isInput, Series: map[int]ShownSeries{}, Decimals: map[string][2]string{}, places: map[string]Place{}}
	a, read := answer.(*A)
	if !read {
		return d, nil
	}
	part := shared(answer)
	p := &printer{tk: task.New(0, 0), out: bufio.NewWriter(&d.written), book: printed.Of(&part), details: d}
	err := p.tk.Run(ctx, func() {
		w.text(p, a)
		if !w.isInput {
			p.field(part.Field)
		}
		_ = p.out.Flush() // a builder takes everything
		d.Text = d.written.String()
	})
	return d, err
}

// decimal is complexSum for a number that the page is to set.
func (p *printer) decimal(z [2]string) sum {
	s := complexSum(z)
	if p.details != nil {
		p.details.Decimals[s.text] = z
	}
	return s
}

// notePlace says what the local parameter with this text stands for.
func (p *printer) notePlace(text string, place Place) {
	if p.details != nil {
		p.details.places[text] = place
	}
}

// noteSeries says that the rest of the line is this series.
func (p *printer) noteSeries(variables []string, s tropos.Series, coefficient func(i int) sum) {
	d := p.details
	if d == nil {
		return
	}
	shown := ShownSeries{Terms: make([]tropos.Term, len(s.Terms)), Error: s.Error}
	for _, variable := range variables {
		place, isLocal := d.places[variable]
		if !isLocal {
			place = Place{variable, "0"}
		}
		shown.Places = append(shown.Places, place)
	}
	for i, t := range s.Terms {
		shown.Terms[i] = tropos.Term{Coefficient: coefficient(i).text, Exponent: t.Exponent}
	}
	d.Series[d.written.Len()+p.out.Buffered()] = shown
}
