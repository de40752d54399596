package realize

import (
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
)

func TestChecksRefuteTheAnswerToAnotherQuestion(t *testing.T) {
	tk, family := task.New(1, 1), parseIdeal("x,y", "a,b", "a*x+b*y+x*y")
	asked := &Question{Ideal: family, Rays: []curve.Ray{ray(1, 1, 1)}}
	asked.Ask(tk)
	if got := tk.Checks(); !slices.Equal(got, []string{"sample fibres", "witnesses"}) {
		t.Errorf("the checks are %q", got)
	}
	census, otherCensus := &Question{Ideal: family}, &Question{Ideal: parseIdeal("x,y", "a,b", "a*x+b*y+1")}
	other := &Question{Ideal: family, Rays: []curve.Ray{ray(1, 1, 0)}}
	other.Ask(tk)
	otherCensus.Ask(tk)
	for name, check := range map[string]func(){
		"witnesses of another locus": func() { confirmWitnesses(tk, asked, "", other.Known()) },
		"an empty locus":             func() { confirmSamples(tk, asked, "", Answer{Set: new(Set)}) },
		"another family's census":    func() { confirmSamples(tk, census, "", otherCensus.Known()) },
	} {
		if gaveUp := tk.Try(check); gaveUp == nil || gaveUp.Outcome != task.Contradicted {
			t.Errorf("%s: %v", name, gaveUp)
		}
	}
}

// BenchmarkSamples times the check beside the route that it adds to.
func BenchmarkSamples(b *testing.B) {
	tk := task.New(1, 1)
	q := &Question{Ideal: parseIdeal("x,y,z", "a,b,c,d", "x+y+z+1", "a*x^2+b*y*z+c*z+d"), Rays: []curve.Ray{ray(1, 1, 1, 0)}}
	answer := byGenericFibres(tk, q)
	b.Run("route", func(b *testing.B) {
		for b.Loop() {
			byGenericFibres(tk, q)
		}
	})
	b.Run("check", func(b *testing.B) {
		for b.Loop() {
			confirmSamples(tk, q, "", answer)
		}
	})
}
