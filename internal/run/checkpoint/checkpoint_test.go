package checkpoint

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/run/task"
)

var sample = Identity{Command: "variety", Input: "input", Settings: Settings{"seed": 3}}

var number = DeclareForm[int]("number", 1)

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
		part := tk.Part("route")
		for i := range 6 {
			results = append(results, number.Once(part, fmt.Sprint(i), func() int {
				if i == stopAt {
					cancel()
					<-t.Context().Done()
					task.GiveUp("the test is over")
				}
				worked = append(worked, i)
				return i * i
			}))
		}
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

func TestAStateOfAnotherVersionIsRedoneWithANote(t *testing.T) {
	var notes []string
	tk := task.New(1, 7)
	states := map[place]stored{number.place(tk, "old"): {2, []byte(`"five"`)}, {Kind: "number", Key: "migrated"}: {1, []byte("7")}}
	withNewFlag := Identity{Command: "variety", Input: "input", Settings: Settings{"seed": 3, "positive": false}}
	ctx := NoteTo(t.Context(), func(note string) { notes = append(notes, note) })
	ctx, stop, err := Open(ctx, fileOf(t, slices.Concat(encode(sample, states)...)), withNewFlag)
	if err != nil {
		t.Fatal(err)
	}
	defer stop()
	var got []int
	err = tk.Run(ctx, func() {
		one := func() int { return 1 }
		got = []int{number.Once(tk, "old", one), number.Once(tk.Part("route"), "migrated", one), number.Once(tk.Part("check"), "migrated", one)}
	})
	if err != nil || !slices.Equal(got, []int{1, 7, 1}) || len(notes) != 1 || !strings.HasSuffix(notes[0], "does again: number") {
		t.Errorf("got %v, with notes %q and error %v", got, notes, err)
	}
}

func TestNumbersComeBackBitForBit(t *testing.T) {
	type numbers struct {
		Z []Complex
		X []Float
	}
	third := new(big.Float).SetPrec(300).SetRat(big.NewRat(-1, 3))
	want := numbers{
		[]Complex{0.1 - 5e-324i, Complex(complex(math.Inf(-1), math.NaN()))},
		[]Float{{third}, {new(big.Float).SetMantExp(third, -1e6)}, {new(big.Float)}, {new(big.Float).SetPrec(7).SetInf(true)}},
	}
	kind := DeclareForm[numbers]("numbers", 1)
	data, _ := kind.encode(want)
	got, err := kind.decode(data)
	same := func(a, b Float) bool { return a.Value.Cmp(b.Value) == 0 && a.Value.Prec() == b.Value.Prec() }
	if err != nil || fmt.Sprint(got.Z) != fmt.Sprint(want.Z) || !slices.EqualFunc(got.X, want.X, same) {
		t.Errorf("%s: %v", data, err)
	}
}

func fileOf(t *testing.T, data []byte) string {
	path := filepath.Join(t.TempDir(), "state")
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestRefusesAndLeaves(t *testing.T) {
	states := map[place]stored{{Kind: "a"}: {1, []byte("[1]")}}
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
	refused([]byte("tropos checkpoint 3\n"), `has version "3"`)
	for cause, id := range map[string]Identity{
		`belongs to the command "solve"`:         {Command: "solve", Input: "input"},
		"belongs to another input":               {Command: "variety", Input: "other"},
		"belongs to this input with other flags": {Command: "variety", Input: "input"},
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
		number.Offer(tk, "state", func() int { return 1 })
		<-t.Context().Done()
	})
	if err == nil || !strings.Contains(err.Error(), "cannot write "+folder) {
		t.Error(err)
	}
}
