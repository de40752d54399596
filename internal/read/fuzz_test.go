package read

import (
	"context"
	"errors"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

// fuzz reads any text as the given language, and as the one that it is taken for. Either may refuse it, but neither
// may panic, or go on once it is told to stop.
func fuzz(f *testing.F, language language) {
	for _, s := range slices.Concat(readable[language], followed[language], refused[language], notFollowed[language]) {
		f.Add(s.text)
	}
	if language == native {
		for _, text := range []string{"base: t\nunknowns: x, y\n(1 + t)*x = y/t^(1/2)", "x[1,2]² − 1.5e3xy, x; y.", "\xff\xfex\x00", "field: a^2 + 1\nx/(a + √2)"} {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) { readAnyText(t, language, text) })
}

func readAnyText(t *testing.T, language language, text string) {
	for _, forced := range []bool{true, false} {
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		tk := task.New(1, 0)
		var working sync.Mutex
		err := tk.Run(ctx, func() {
			working.Lock()
			defer working.Unlock()
			if forced {
				s := readListing(tk, listAs(tk, []byte(Decode(strings.NewReader(text))), language, nil), Roles{}).Assign(Everything)
				s.Text(s.Written(tk))
				s.Principal(tk)
			} else {
				Read(tk, strings.NewReader(text), Roles{}).Assign(NoBase | Algebraic | Modular)
			}
		})
		working.Lock() // the fuzzer itself reports a wait that does not end
		cancel()
		working.Unlock()
		if fault, ok := errors.AsType[*task.FaultError](err); ok {
			t.Errorf("%q: %v\n%s", text, err, fault.Stack)
		}
	}
}

// The fuzzer changes bytes, and seldom keeps a call whole. This changes words and brackets.
func TestSamplesWithOtherWordsAreReadOrRefused(t *testing.T) {
	rng, piece := rand.New(rand.NewPCG(1, 1)), regexp.MustCompile(`(?s)\([^()]*\)|\[[^\[\]]*\]|\{[^{}]*\}|\w+|.`)
	token := regexp.MustCompile(`(?s)\w+|.`)
	for language := range maple + 1 {
		samples := slices.DeleteFunc(slices.Concat(readable[language], followed[language], notFollowed[language]), func(s sample) bool { return s.want == "limit" })
		words := []string{"0", "()", "[]", "{}", ""}
		for _, s := range samples {
			words = slices.Concat(words, piece.FindAllString(s.text, -1))
		}
		for _, f := range functions {
			if f.in&(1<<language) != 0 {
				words = append(words, strings.Fields(f.names)[0])
			}
		}
		for range trialtest.Count(150) {
			pieces := []*regexp.Regexp{piece, token}[rng.IntN(2)].FindAllString(samples[rng.IntN(len(samples))].text, -1)
			for range 1 + rng.IntN(2) {
				i := rng.IntN(len(pieces))
				pieces[i] = pieces[i][:rng.IntN(2)*len(pieces[i])] + words[rng.IntN(len(words))]
			}
			readAnyText(t, language, strings.Join(pieces, ""))
		}
	}
}

func FuzzNative(f *testing.F)               { fuzz(f, native) }
func FuzzLaTeX(f *testing.F)                { fuzz(f, latex) }
func FuzzGfan(f *testing.F)                 { fuzz(f, gfan) }
func FuzzPHCpack(f *testing.F)              { fuzz(f, phcpack) }
func FuzzMsolve(f *testing.F)               { fuzz(f, msolve) }
func FuzzSingular(f *testing.F)             { fuzz(f, singular) }
func FuzzMacaulay2(f *testing.F)            { fuzz(f, macaulay2) }
func FuzzSage(f *testing.F)                 { fuzz(f, sage) }
func FuzzOSCAR(f *testing.F)                { fuzz(f, oscar) }
func FuzzMathematica(f *testing.F)          { fuzz(f, mathematica) }
func FuzzMaple(f *testing.F)                { fuzz(f, maple) }
func FuzzBertini(f *testing.F)              { fuzz(f, bertini) }
func FuzzHomotopyContinuation(f *testing.F) { fuzz(f, homotopy) }
func FuzzMagma(f *testing.F)                { fuzz(f, magma) }
