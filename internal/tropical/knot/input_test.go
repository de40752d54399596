package knot

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/task"
)

func tryParse(text string) (in *Input, err error) {
	err = task.Catch(func() { in = Parse(strings.NewReader(text)) })
	return in, err
}

func complementOf(t *testing.T, text string) *Complement {
	t.Helper()
	in, err := tryParse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return in.Complement(task.New(1, 1), false)
}

func TestNotationsAndVolumes(t *testing.T) {
	for volume, texts := range map[float64][]string{
		0: {"3_1", "T(3, -4)", "braid:[]", "DT:[2]", "PD:[[1,1,2,2]]", "braid:[1,1,1,2,2,2]"},
		2.029883213: {"4_1", "4.1", "K4_1", "\ufeff# a knot\r\n'DT:[(4, 6, 8, 2)]'\r\n", "DTCode[4,6,8,2]", "Braid:[1,−2,1,−2]", "cPcbbbiht", "cPcbbbiht_BaCB",
			"PD[X[4, 2, 5, 1], X[8, 6, 1, 5], X[6, 3, 7, 4], X[2, 7, 3, 8]]", "PD: [(3,1,4,0), (7,5,0,4),\n (5,2,6,3), (1,6,2,7)]"},
		11.21911773: {"K11n34", "11n_34", "11N34"},
		2.82812209:  {"K12n242", "pretzel-2-3-7"},
	} {
		for _, text := range texts {
			if s := complementOf(t, text).Structure; (s == nil) != (volume == 0) || s != nil && math.Abs(s.Volume-volume) > 1e-8 {
				t.Errorf("%q: got %v, want the volume %v", text, s, volume)
			}
		}
	}
}

// The numbers of prime knots are those of Hoste, Thistlethwaite and Weeks.
func TestTheTableHasADiagramForEachName(t *testing.T) {
	var counts [MaxNamed + 2]int
	for _, name := range Names() {
		if in := Lookup(name); in.Name != name || len(in.Diagram) != Crossings(name) && name != "pretzel-2-3-7" {
			t.Errorf("%s: got %v", name, in)
		}
		counts[Crossings(name)+1]++
	}
	if counts != [...]int{1, 0, 0, 0, 1, 1, 2, 3, 7, 21, 49, 165, 552, 2176} {
		t.Errorf("the counts are %v", counts)
	}
}

func TestBadNotations(t *testing.T) {
	for text, cause := range map[string]string{
		"DT:[4,6,8,10,2]": "not planar", "PD:[[1,3,2,4],[2,4,3,1]]": "not planar", "DT:[4,6,6]": "each even number", "DT:[4,6,2,10,12,8]": "composite",
		"DT:[(6,8),(2,4)]": "link", "braid:[1,1]": "link", "braid:[2,2,2]": "link", "T(2,4)": "link", "PD:[[4,1,3,2],[2,3,1,4]]": "link",
		"T(0,5)": "coprime", "T(3)": "two integers", "T(99,1000000)": "limit", "braid:[1,0]": "no letter 0", "braid:[1000000000]": "link",
		"braid:[" + strings.Repeat("1,", 101) + "]": "limit", "braid:[1,1,1": "ends before", "DT:[4,6,2] DT:[4,6,2]": "one knot at a time",
		"PD:[[1,5,2,4],[3,1,4,6],[5,3,6]]": "has 3", "PD:[[1,5,2,4],[3,1,4,6],[5,3,6,7]]": "two ends", "PD:[[1,5,2,4],[3,1,4,6],[6,2,5,3]]": "incoming lower",
		"10_166": "10_165, 10_164", "K13n1": "K12n1", "cPcbbbih": "damaged", "cPcbbbihtt": "damaged", "cPcbbbiht_BaC": "four integers",
		"cPcbbbiht_baac": "exactly once", "bkaaid": "non-orientable", "eLPkbdcddhgggb": "one torus cusp", "cPcbbbiht_BaCB(5,1)": "Dehn filled",
	} {
		_, err := tryParse(text)
		if place := new(read.Error); !errors.As(err, &place) || !strings.Contains(place.Cause, cause) || place.Line != 1 {
			t.Errorf("%q: got %v, want %q", text, err, cause)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"cPcbbbiht_BaCB", "DT:[4,6,2]", "PD[X[1,1,2,2]]", "braid:[1,-2,1,-2]", "T(2,3)", "11n_34"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := tryParse(text); err != nil && !errors.As(err, new(*read.Error)) {
			t.Fatal(err)
		}
	})
}
