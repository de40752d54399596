//go:build unix

package batch_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/tropos/tropos"
)

// undisturbed runs a command line, and returns its output and how long it took, which only scales the random moments.
func undisturbed(t *testing.T, args ...string) (string, time.Duration) {
	begun := time.Now()
	if statusOf(start(t, "output", args...)) != 0 {
		t.Fatal(get("output"))
	}
	return get("output"), time.Since(begun)
}

// killUntilDone runs a command line again and again, and kills it at random moments. They come ever later, so it ends.
// Half of the kills spare the workers, which then outlive their batch.
func killUntilDone(t *testing.T, rng *rand.Rand, whole time.Duration, args []string, afterKill func()) {
	for span := whole / 8; ; span += span / 8 {
		command := start(t, "output", args...)
		victim := command.Process.Pid * (1 - 2*rng.IntN(2))
		timer := time.AfterFunc(time.Duration(rng.Int64N(int64(span))), func() { _ = syscall.Kill(victim, syscall.SIGKILL) })
		status := statusOf(command)
		timer.Stop()
		if status == 0 {
			return
		} else if status > 0 {
			t.Fatalf("status %d: %s", status, get("output"))
		}
		afterKill()
	}
}

func TestAKilledBatchGivesTheSameBytes(t *testing.T) {
	files := map[string]string{}
	for i := range 150 {
		files[fmt.Sprint("in/", i)] = fmt.Sprintf("y^2 - %d*t - t^2", i+1)
	}
	enter(t, files)
	line := words("batch puiseux in --out out -- --terms 30")
	_, whole := undisturbed(t, line...)
	want, rng := visible("out"), rand.New(rand.NewPCG(1, 1))
	for midway := 0; midway < 25 && !t.Failed(); {
		check(os.Rename("out", filepath.Join(t.TempDir(), "old")))
		killUntilDone(t, rng, whole, line, func() {
			found := visible("out")
			for name, text := range found {
				if text != want[name] {
					t.Errorf("after a kill %s is %q", name, text)
				}
			}
			if 0 < len(found) && len(found) < len(want) {
				midway++
			}
		})
		checkSame(t, "out", want)
	}
}

var walk = filepath.Join(testdata, "matrices-3x5-rank-2.txt")

func TestAKilledRunGivesTheSameBytes(t *testing.T) {
	for _, c := range []struct {
		line  []string
		kills int // those that come after a new save
	}{
		{[]string{"variety", walk, "--symmetry=none"}, 15},
		{[]string{"solve", filepath.Join(testdata, "noon5.txt")}, 4},
		{words("knot 8_4 --polynomial"), 3},
		{words("knot 6_1 --method=numeric"), 3},
	} {
		t.Run(c.line[0], func(t *testing.T) {
			enter(t, nil)
			line := slices.Concat(c.line, words("--format=json"))
			want, whole := undisturbed(t, line...)
			rng, kills := rand.New(rand.NewPCG(2, 2)), 0
			for round := 0; kills < c.kills && round < 2*c.kills && !t.Failed(); round++ {
				path, last := fmt.Sprint("state", round), ""
				killUntilDone(t, rng, whole, append(line, "--checkpoint", path, fmt.Sprint("--threads=", 2-round%2)), func() {
					if saved := get(path); saved != last && saved != "" && !strings.Contains(saved, `"states":[]`) {
						last, kills = saved, kills+1
					}
				})
				if got := get("output"); got != want {
					t.Errorf("got\n%s\nand not\n%s", got, want)
				}
			}
			// The other runs are so short that on a slow disk no save may end in time.
			t.Log(kills, "kills came after a save")
			if kills == 0 && c.line[0] == "variety" {
				t.Error("nothing was resumed")
			}
		})
	}
}

// A run that started afresh each time would give the same bytes too.
func TestAWalkGoesOnWhereItStopped(t *testing.T) {
	enter(t, nil)
	system := must(tropos.Parse(t.Context(), strings.NewReader(get(walk)), tropos.Roles{}))
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	options := tropos.VarietyOptions{Symmetry: "none", Checkpoint: "state"}
	options.Progress = func(p tropos.Progress) {
		if p.Stage == "cones" && p.Done >= 500 {
			stop()
		}
	}
	_, _ = tropos.Variety(ctx, system, options) // it may still finish while it saves
	least := int64(630)
	options.Progress = func(p tropos.Progress) {
		if p.Stage == "cones" {
			least = min(least, p.Done)
		}
	}
	if answer := must(tropos.Variety(t.Context(), system, options)); least < 500 || len(answer.Cells) != 630 {
		t.Errorf("it went on from %d cones to %d", least, len(answer.Cells))
	}

	saved := get("state")
	put("cut", saved[:len(saved)/2])
	expect(t, 2, "the checkpoint cut is cut short", "variety", walk, "--symmetry=none", "--checkpoint=cut")
	expect(t, 2, "the checkpoint state belongs to another input", "variety", "-e", "x + y + 1", "--checkpoint=state")
	expect(t, 2, "other flags or another seed", "variety", walk, "--checkpoint=state")
	expect(t, 2, "cannot write nowhere/state", "variety", walk, "--checkpoint=nowhere/state")
	if get("state") != saved || get("cut") != saved[:len(saved)/2] {
		t.Error("a refused checkpoint was changed")
	}
}

func TestABatchKeepsItsOwnCheckpoints(t *testing.T) {
	// The tropical Grassmannian of lines on nine points has 135135 cones, which take minutes.
	var relations strings.Builder
	for n := range 9 * 9 * 9 * 9 {
		if i, j, k, l := n%9, n/9%9, n/81%9, n/729; i < j && j < k && k < l {
			fmt.Fprintf(&relations, "p%d%d*p%d%d - p%d%d*p%d%d + p%d%d*p%d%d\n", i, j, k, l, i, k, j, l, i, l, j, k)
		}
	}
	enter(t, map[string]string{"walk": relations.String()})
	const saved = "out/.tropos/checkpoints/walk.save"
	put(saved, "tropos checkpoint 1\nof some earlier input")
	line := words("batch variety walk --out out --threads 1 -- --symmetry none")
	command := start(t, "output", line...)
	await(t, "a checkpoint", func() bool { return strings.Contains(get(saved), `"kind":"orbits"`) })
	check(syscall.Kill(-command.Process.Pid, syscall.SIGTERM))
	if statusOf(command) != 3 || !strings.Contains(get(saved), `"kind":"orbits"`) || exists("out/walk.json") {
		t.Error(get("output"))
	}
	put("walk", "x + y + 1")
	expect(t, 0, "1 complete", line...)
	if exists(saved) {
		t.Error("the checkpoint outlives its answer")
	}
}
