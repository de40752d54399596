package checkpoint

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/run/task"
)

var sample = Identity{Program: "v1.0.0", Command: "variety", Input: "input", Settings: "settings"}

// squares computes 0, 1, 4, … under a checkpoint, is stopped on reaching stopAt, and says which it worked on.
func squares(t *testing.T, path string, stopAt int) (results, worked []int, err error) {
	outer, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx, stop, err := Open(outer, path, sample)
	if err != nil {
		return nil, nil, err
	}
	defer stop()
	tk := task.New(1, 7)
	err = tk.Run(ctx, func() {
		n := Once(tk, "count", func() int { worked = append(worked, -1); return 6 })
		results = Each(tk, "squares", n, func(i int) int {
			if i == stopAt {
				cancel()
				<-t.Context().Done()
				task.GiveUp("the test is over")
			}
			worked = append(worked, i)
			return i * i
		})
	})
	return results, worked, err
}

func checkGoesOn(t *testing.T, path string) {
	t.Helper()
	results, worked, err := squares(t, path, -1)
	if err != nil || !slices.Equal(results, []int{0, 1, 4, 9, 16, 25}) || !slices.Equal(worked, []int{4, 5}) {
		t.Errorf("got %v by working on %v, with error %v", results, worked, err)
	}
}

func TestGoesOnWhereItStopped(t *testing.T) {
	path := filepath.Join(t.TempDir(), "state")
	if _, _, err := squares(t, path, 4); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	checkGoesOn(t, path)
}

func TestReadsVersion1(t *testing.T) {
	data, err := os.ReadFile("testdata/v1.checkpoint")
	if err != nil {
		t.Fatal(err)
	}
	checkGoesOn(t, fileOf(t, data))
}

func fileOf(t *testing.T, data []byte) string {
	path := filepath.Join(t.TempDir(), "state")
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestRefusesAndLeaves(t *testing.T) {
	states := map[string][]byte{"a": []byte("some state")}
	good := slices.Concat(encode(sample, states)...)
	refused := func(data []byte, cause string) {
		t.Helper()
		path := fileOf(t, data)
		_, _, err := squares(t, path, -1)
		if _, ok := errors.AsType[*RefusedError](err); !ok || !strings.Contains(err.Error(), path+" "+cause) {
			t.Errorf("%q: got %v, want %q", data, err, cause)
		}
		if after, _ := os.ReadFile(path); !bytes.Equal(after, data) {
			t.Errorf("%q was changed", data)
		}
	}
	for n := range good {
		refused(good[:n], "is cut short")
		flipped := slices.Clone(good)
		flipped[n] ^= 1
		refused(flipped, "")
	}
	refused([]byte("x + y\n"), "is some other kind of file")
	refused([]byte("tropos checkpoint 2\n"), `has version "2"`)
	for cause, id := range map[string]Identity{
		"was written by another build":           {"v2.0.0", "variety", "input", "settings"},
		`belongs to the command "solve"`:         {"v1.0.0", "solve", "input", "settings"},
		"belongs to another input":               {"v1.0.0", "variety", "other", "settings"},
		"belongs to this input with other flags": {"v1.0.0", "variety", "input", "other"},
	} {
		refused(slices.Concat(encode(id, states)...), cause)
	}
}

func TestFailedSaveStopsTheWork(t *testing.T) {
	folder := t.TempDir()
	ctx, stop, err := Open(t.Context(), filepath.Join(folder, "state"), sample)
	if err = errors.Join(err, os.RemoveAll(folder)); err != nil {
		t.Fatal(err)
	}
	defer stop()
	tk := task.New(1, 0)
	err = tk.Run(ctx, func() {
		Offer(tk, "state", func() int { return 1 })
		<-t.Context().Done()
	})
	if err == nil || !strings.Contains(err.Error(), "cannot write "+folder) {
		t.Error(err)
	}
}
