package tropos_test

import (
	"context"
	"flag"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/run/checkpoint"
)

// savedQuestion asks something under a checkpoint, unless the path is "".
type savedQuestion func(ctx context.Context, options tropos.Options, path string) (any, error)

func sampleInput(t *testing.T, name string) *tropos.System {
	text, err := os.ReadFile(filepath.Join("testdata/checkpoints", name))
	if err != nil {
		t.Fatal(err)
	}
	return parse(t, string(text))
}

// savedQuestions are those of the samples, by the names of their files.
func savedQuestions(t *testing.T) map[string]savedQuestion {
	variety := func(input, symmetry string) savedQuestion {
		return func(ctx context.Context, o tropos.Options, path string) (any, error) {
			return tropos.Variety(ctx, sampleInput(t, input), tropos.VarietyOptions{Options: o, Symmetry: symmetry, Checkpoint: path})
		}
	}
	return map[string]savedQuestion{
		"walk":       variety("walk.txt", "none"),
		"orbits":     variety("walk.txt", "auto"),
		"projection": variety("projection.txt", "auto"),
		"prevariety": func(ctx context.Context, o tropos.Options, path string) (any, error) {
			return tropos.Prevariety(ctx, parse(t, "dressian(3, 6)"), tropos.VarietyOptions{Options: o, Checkpoint: path})
		},
		"solve": func(ctx context.Context, o tropos.Options, path string) (any, error) {
			return tropos.Solve(ctx, sampleInput(t, "solve.txt"), tropos.SolveOptions{Options: o, Checkpoint: path})
		},
		"knot": func(ctx context.Context, o tropos.Options, path string) (any, error) {
			return tropos.Knot(ctx, tropos.NamedKnot("8_12"), tropos.KnotOptions{Options: o, Partial: true, Polynomial: true, Checkpoint: path})
		},
		"numeric": func(ctx context.Context, o tropos.Options, path string) (any, error) {
			answer, err := tropos.Knot(ctx, tropos.NamedKnot("6_1"), tropos.KnotOptions{Options: o, Method: tropos.Numeric, Checkpoint: path})
			if err == nil {
				roundLimits(answer.Curve.Rays)
			}
			return answer, err
		},
	}
}

// roundLimits drops the last digits, which in a sample are those of the processor that wrote it.
func roundLimits(rays []tropos.Ray) {
	for _, r := range rays {
		for _, l := range r.Limits {
			for j, z := range l.Point {
				l.Point[j] = [2]float64{math.Round(z[0] * 1e6), math.Round(z[1] * 1e6)}
			}
		}
	}
}

var writeCheckpoints = flag.Bool("write-checkpoints", false, "write the samples of the newest format again, which is right only before its release")

// writeSample stops a question soon after it has saved some work of a kind.
func writeSample(t *testing.T, ask savedQuestion, path, kind string) {
	ctx, stop := context.WithCancel(checkpoint.Every(t.Context(), time.Millisecond))
	defer stop()
	_ = os.Remove(path) // it may be new
	_, _ = ask(ctx, tropos.Options{Threads: 1, Progress: func(p tropos.Progress) {
		time.Sleep(10 * time.Millisecond)
		if saved, _ := os.ReadFile(path); p.Done > 1 && strings.Contains(string(saved), `"kind":"`+kind) {
			stop()
		}
	}}, path)
}

func TestStoredCheckpointsAreTakenUp(t *testing.T) {
	questions, undisturbed := savedQuestions(t), map[string]any{}
	for _, c := range []struct{ format, name, says string }{
		{"format1", "walk", "goes on from the saved walk"},
		{"format1", "projection", "goes on from the saved projection"},
		{"format1", "solve", "goes on from the saved paths"},
		{"format1", "knot", "goes on from the saved image"},
		{"format1", "numeric", "done again: the numerical rays"},
		{"format2", "walk", "goes on from the saved walk"},
		{"format2", "orbits", "goes on from the saved orbits"},
		{"format2", "projection", "goes on from the saved projection"},
		{"format2", "prevariety", "goes on from the saved prevariety"},
		{"format2", "solve", "goes on from the saved paths"},
		{"format2", "knot", "goes on from the saved image"},
		{"format2", "numeric", "goes on from the saved tentacles"},
	} {
		t.Run(c.format+"/"+c.name, func(t *testing.T) {
			folder, ask := t.TempDir(), questions[c.name]
			if *writeCheckpoints && c.format == "format2" && c.name != "walk" { // that kind is only read
				writeSample(t, ask, filepath.Join("testdata/checkpoints", c.format, c.name+".save"), c.says[strings.LastIndex(c.says, " ")+1:])
			}
			if err := os.CopyFS(folder, os.DirFS(filepath.Join("testdata/checkpoints", c.format))); err != nil {
				t.Fatal(err)
			}
			if undisturbed[c.name] == nil {
				undisturbed[c.name], _ = ask(t.Context(), tropos.Options{}, "")
			}
			var said strings.Builder
			options := tropos.Options{Explain: func(line string) { said.WriteString(line + "\n") }}
			got, err := ask(t.Context(), options, filepath.Join(folder, c.name+".save"))
			if err != nil || !reflect.DeepEqual(got, undisturbed[c.name]) || !strings.Contains(said.String(), c.says) {
				t.Errorf("error %v, the same answer: %t, having said\n%s", err, reflect.DeepEqual(got, undisturbed[c.name]), &said)
			}
		})
	}
}
