//go:build unix

package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/tropos/tropos/internal/corpus"
)

const (
	// corpusSize is the number of questions for each row: five of each family.
	corpusSize = 45
	// A small question should end within prompt, and must within stalled.
	prompt, stalled = time.Second, 10 * time.Second
)

// smallQuestions give each command the systems that it is meant for. Those marked AT get a point of the variety.
var smallQuestions = []struct {
	command string
	draw    func(n int) corpus.System
}{
	{"groebner", anyIdeal(false)},
	{"solve", points(false)},
	{"puiseux", points(true)},
	{"lift --terms 3 AT", anyIdeal(true)},
	{"initial AT", anyIdeal(true)},
	{"variety", anyIdeal(false)},
	{"variety --base t", anyIdeal(true)},
	{"curve", curves(0)},
	{"curve --method numeric", curves(0)},
	{"realize", curves(1)},
	{"solve --exact", points(false)},
	{"decompose", anyIdeal(false)},
	{"singularity", curves(0)},
	{"prevariety", anyIdeal(true)},
	{"intersect", anyIdeal(true)},
	{"basis", anyIdeal(false)},
	{"variety --valuation 2", anyIdeal(false)},
	{"variety --prime 7", anyIdeal(true)},
}

func points(valued bool) func(int) corpus.System {
	return func(n int) corpus.System { return corpus.Draw(n, 0, valued, 0) }
}

func curves(params int) func(int) corpus.System {
	return func(n int) corpus.System { return corpus.Draw(n, 1, false, params) }
}

func anyIdeal(valued bool) func(int) corpus.System {
	return func(n int) corpus.System { return corpus.Draw(n, n%5%3, valued, 0) }
}

// smallRun is one question's cost. It is in CPU time, which other work on the machine disturbs least.
type smallRun struct {
	cpu      time.Duration
	answered bool
	output   []byte
}

func (b *bench) small(system corpus.System, arguments ...string) smallRun {
	// The limit on CPU time does the stopping, and the other is for a program that hangs.
	ctx, cancel := context.WithTimeout(b.ctx, b.limit)
	defer cancel()
	limited := fmt.Sprintf(`ulimit -t %.0f; exec "$@" --format json`, stalled.Seconds())
	command := exec.CommandContext(ctx, "sh", slices.Concat([]string{"-c", limited, "sh", b.tropos}, arguments)...)
	var output bytes.Buffer
	command.Stdin, command.Stdout = strings.NewReader(system.String()), &output
	if err := command.Run(); command.ProcessState == nil {
		b.fail(arguments[0], err)
		return smallRun{}
	}
	// Status 1 is an answer too: the question does not apply.
	state := command.ProcessState
	return smallRun{state.UserTime() + state.SystemTime(), state.ExitCode() == 0 || state.ExitCode() == 1, output.Bytes()}
}

// pointOn returns the flag for a vertex of the variety plus a ray there, or for the origin if none is found.
func (b *bench) pointOn(system corpus.System) string {
	var variety struct {
		Vertices [][]*big.Rat
		Rays     [][]*big.Int
		Cells    []struct{ Vertices, Rays []int }
	}
	point := slices.Repeat([]string{"0"}, system.Unknowns)
	if json.Unmarshal(b.small(system, "variety").output, &variety) == nil && len(variety.Cells) > 0 {
		cell := variety.Cells[0]
		for j, x := range variety.Vertices[cell.Vertices[0]] {
			if len(cell.Rays) > 0 {
				x.Add(x, new(big.Rat).SetInt(variety.Rays[cell.Rays[0]][j]))
			}
			point[j] = x.RatString()
		}
	}
	return "--at=" + strings.Join(point, ",")
}

// corpus times the small questions, and writes each slow one to standard error.
func (b *bench) corpus() {
	printHead("Command", "Questions", "Median", "99th percentile", "Worst", "Over 1 s", "Unanswered")
	var all []smallRun
	for _, q := range smallQuestions {
		if !b.wants(strings.Fields(q.command)[0]) {
			continue
		}
		var runs []smallRun
		for n := 0; n < corpusSize && b.ctx.Err() == nil; n++ {
			system, arguments := q.draw(n), strings.Fields(q.command)
			if i := slices.Index(arguments, "AT"); i >= 0 {
				arguments[i] = b.pointOn(system)
			}
			run := b.small(system, arguments...)
			if run.cpu > prompt || !run.answered {
				fmt.Fprintf(os.Stderr, "# %s: %.2f s, answered: %v, %s\n%s\n", strings.Join(arguments, " "), run.cpu.Seconds(), run.answered, system.Family, system)
			}
			runs = append(runs, run)
		}
		printSpread("`"+strings.TrimSuffix(q.command, " AT")+"`", runs)
		all = append(all, runs...)
	}
	printSpread("all", all)
}

func printSpread(name string, runs []smallRun) {
	if len(runs) == 0 {
		return
	}
	slices.SortFunc(runs, func(a, b smallRun) int { return cmp.Compare(a.cpu, b.cpu) })
	percentile := func(p int) string { return significant(runs[(p*len(runs)+99)/100-1].cpu.Seconds()) + " s" }
	slow, unanswered := 0, 0
	for _, r := range runs {
		if r.cpu > prompt {
			slow++
		}
		if !r.answered {
			unanswered++
		}
	}
	printRow(name, fmt.Sprint(len(runs)), percentile(50), percentile(99), percentile(100), fmt.Sprint(slow), fmt.Sprint(unanswered))
}
