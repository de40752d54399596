//go:build unix

package batch_test

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/tropos/tropos/internal/doors/cli"
)

var words = strings.Fields

func TestOnlyWhatIsMissingOrChangedIsDone(t *testing.T) {
	enter(t, map[string]string{"in/a.txt": "y^2 - t", "in/b.v2.txt": "y^2 - 1 - t", "in/.hidden": "?", "in/deeper/d": "?", "c": "y^3 - t^2 - t^3", "list": "c\r\n\n"})
	again := func(want, flags string) {
		t.Helper()
		expect(t, 0, "3 inputs: 3 complete\n", words("batch puiseux in --files-from list --out out "+flags)...)
		if got := worked(); got != want {
			t.Errorf("with %q it worked on %q, and not %q", flags, got, want)
		}
	}
	again("a.txt b.v2.txt c", "--seed 2 -- --terms 3")
	want := map[string]string{"summary.csv": "name,input,status,answer,message\na,in/a.txt,complete,a.json,\nb.v2,in/b.v2.txt,complete,b.v2.json,\nc,c,complete,c.json,\n"}
	for name, path := range map[string]string{"a": "in/a.txt", "b.v2": "in/b.v2.txt", "c": "c"} {
		want[name+".json"] = expect(t, 0, "", "puiseux", path, "--terms=3", "--seed=2", "--format=json")
	}
	checkSame(t, "out", want)
	again("", "--timeout none --memory 1G --threads 1 -- --terms=3 --format json --seed 2")
	check(os.Remove("out/a.json"))
	put("out/c.json", want["c.json"][:20])
	again("a.txt c", "-- --terms 3 --seed 2")
	checkSame(t, "out", want)
	put("in/b.v2.txt", "y^2 - 4 - t")
	expect(t, 3, "2 complete, 1 pending", words("batch status out")...)
	again("b.v2.txt", "-- --terms 3 --seed 2")
	again("a.txt b.v2.txt c", "-- --terms 4 --seed 2")
	want = visible("out")
	expect(t, 3, "3 bad input", words("batch puiseux in c --out out -- --order soon")...)
	worked()
	again("", "-- --terms 4 --seed 2")
	checkSame(t, "out", want)

	put("c", "y^3 -* t")
	expect(t, 3, "c: bad input: line 1", words("batch puiseux c --out out")...)
	if exists("out/c.json") {
		t.Error("the answer of the earlier input is still there")
	}
}

func TestAFaultStopsOnlyItsOwnInput(t *testing.T) {
	enter(t, map[string]string{"bad": "sin(x)", "crash": "", "greedy": "", "hang": "", "plane": "x + y + t", "limit": "y^5000 - 2 - t", "slow": "y^2 - 3 - t", "zero": "y"})
	expect(t, 3, "6 inputs: 1 complete, 1 inapplicable, 1 bad input, 1 incomplete, 1 out of memory, 1 crashed",
		words("batch puiseux bad crash greedy plane limit zero --out out --threads 1 --memory 128M")...)
	if files := visible("out"); len(files) != 3 || !strings.Contains(files["limit.json"], `"complete":false`) ||
		!strings.Contains(files["summary.csv"], "greedy,greedy,out of memory,,the memory passed the limit of 128MiB\n") {
		t.Errorf("%q", files)
	}
	expect(t, 3, "2 inputs: 2 out of time", words("batch puiseux hang slow --out out --timeout 0.1 --threads 1 -- --order 1000000")...)
}

func TestNamesStayText(t *testing.T) {
	files := map[string]string{}
	for _, name := range []string{"=1+1", "-e", "@x", `a "b", 'c' $(d)`, "new\nline"} {
		files["in/"+name+".txt"] = "x - 1"
	}
	enter(t, files)
	expect(t, 0, "5 complete", words("batch groebner in --out -o")...)
	const want = `name,input,status,answer,message
'-e,in/-e.txt,complete,'-e.json,
'=1+1,in/=1+1.txt,complete,'=1+1.json,
'@x,in/@x.txt,complete,'@x.json,
"a ""b"", 'c' $(d)","in/a ""b"", 'c' $(d).txt",complete,"a ""b"", 'c' $(d).json",
"new
line","in/new
line.txt",complete,"new
line.json",
`
	if got := get("-o/summary.csv"); got != want || !exists("-o/-e.json") {
		t.Error(got)
	}
}

func TestRefusalsComeBeforeAnyWork(t *testing.T) {
	enter(t, map[string]string{"a.txt": "x", "in/a.sing": "x", "b.json": "x", "4_1.tri": "", "empty/.keep": ""})
	t.Setenv("PATH", "")
	for line, says := range map[string]string{
		"solve a.txt in":                      `"a.txt" and "in/a.sing" have the same name`,
		"knot 4_1 4_1.tri":                    "the same name",
		"solve a.txt c.txt":                   `"c.txt" is no file`,
		"solve empty":                         "no input",
		"slove a.txt":                         "did you mean solve?",
		"batch a.txt":                         "the command of a batch must be one of",
		"solve a.txt -- --digts 3":            "did you mean --digits?",
		"solve a.txt -- --digits 0":           "positive",
		"solve a.txt -- b.json":               "inputs come before",
		"solve a.txt -- --format latex":       "are JSON",
		"solve a.txt -- --checkpoint c":       "its own checkpoints",
		"solve a.txt -- --help":               "tropos solve --help",
		"solve a.txt -e x":                    "--expr does not apply",
		"solve a.txt --memory 4":              "at least 32M",
		"solve a.txt --timeout -1":            "--timeout",
		"solve a.txt --threads -1":            "--threads",
		"solve a.txt --partition short":       "--partition needs --slurm",
		"solve a.txt --slurm":                 "needs Slurm's sbatch, which is not on the PATH",
		"solve a.txt --slurm --sbatch x":      "one long option",
		"solve a.txt --slurm --sbatch --wrap": "cannot be submitted with --wrap",
	} {
		expect(t, 2, says, words("batch --out out "+line)...)
	}
	expect(t, 2, "write over its input", words("batch solve b.json --out .")...)
	expect(t, 2, "cannot write a.txt", words("batch solve a.txt --out a.txt")...)
	expect(t, 2, "in holds no batch", words("batch status in")...)
	if exists("out") || exists("log") {
		t.Error("work has started")
	}
}

func TestAFullDiskSpoilsNoAnswer(t *testing.T) {
	enter(t, map[string]string{"a": "y - t", "b": "y^2 - 1 - t"})
	expect(t, 0, "", words("batch puiseux a b --out out")...)
	before := visible("out")
	// A limit on the size of files fails a write half way, as a full disk does.
	command := exec.CommandContext(t.Context(), "sh", "-c", `ulimit -f 4 && exec "$0" batch puiseux a b --out out --threads 1 -- --terms 200`, must(os.Executable()))
	out, _ := command.CombinedOutput()
	if command.ProcessState.ExitCode() != 3 || !strings.Contains(string(out), "b.json: file too large") || !strings.Contains(string(out), "1 complete, 1 pending") {
		t.Errorf("%v: %s", command.ProcessState, out)
	}
	if get("out/b.json") != before["b.json"] || len(visible("out/.tropos/drafts")) > 0 {
		t.Errorf("%q", visible("out"))
	}
}

func TestASecondBatchWaitsForTheFirst(t *testing.T) {
	enter(t, map[string]string{"a": "x - 1", "b": "x - 2", "b.gate": ""})
	line := words("batch groebner a b --out out --threads 1")
	first := start(t, "first", line...)
	await(t, "the first batch", func() bool { return get("log") == "a\nb\n" })
	expect(t, 3, "1 complete, 1 pending; still running", words("batch status out")...)
	second := start(t, "second", line...)
	await(t, "the second batch", func() bool { return strings.Contains(get("second"), "waiting for the other batch") })
	check(os.Remove("b.gate"))
	if statusOf(first) != 0 || statusOf(second) != 0 || worked() != "a b" {
		t.Error(get("first"), get("second"))
	}
}

func TestAStoppedOrChangedInputIsNotDone(t *testing.T) {
	enter(t, map[string]string{"a": "x - 1", "a.gate": ""})
	line := words("batch groebner a --out out")
	stopped := start(t, "stopped", line...)
	await(t, "the worker", func() bool { return get("log") == "a\n" })
	check(syscall.Kill(-stopped.Process.Pid, syscall.SIGTERM))
	if statusOf(stopped) != 3 || !strings.Contains(get("out/summary.csv"), "a,a,pending,,\n") {
		t.Error(get("stopped"))
	}
	changed := start(t, "changed", line...)
	await(t, "the worker", func() bool { return get("log") == "a\na\n" })
	put("a", "x - 2")
	check(os.Remove("a.gate"))
	if statusOf(changed) != 3 || !strings.Contains(get("changed"), "the input changed") || exists("out/a.json") {
		t.Error(get("changed"))
	}
}

func TestACensusOfKnots(t *testing.T) {
	enter(t, nil)
	expect(t, 0, "3 inputs: 3 complete", words("batch knot braid:[-1,-1,-1] --crossings 3..4 --out out")...)
	for _, want := range []string{"message,slopes,volume,tetrahedra,time,memory,whole\nbraid_1_1_1-", ",[-6],,", "\n3_1,3_1,complete,3_1.json,,[6],,", ",[-4 4],2.029883213,2,"} {
		if summary := get("out/summary.csv"); !strings.Contains(summary, want) {
			t.Errorf("%q is not in\n%s", want, summary)
		}
	}
	expect(t, 2, "limit of 12", words("batch knot --crossings 3..13 --out out")...)
	expect(t, 2, "not planar", words("batch knot DT:[4,6,8,10,2] --out out")...)
}

func TestReadsAFolderOfVersion1(t *testing.T) {
	enter(t, nil)
	t.Setenv("PATH", "") // the sample's job is not in this machine's queue
	check(os.CopyFS("out", os.DirFS(filepath.Join(testdata, "v1"))))
	want := visible("out")
	expect(t, 0, "2 inputs: 2 complete", words("batch status out")...)
	run := must(os.ReadDir("out/.tropos/slurm"))[0].Name()
	expect(t, 0, "0 of 2 inputs to do", "batch", "task", "out", run, "0")
	expect(t, 0, "2 of 2 inputs done before", words("batch knot 4_1 5_2 --out out -- --mirror")...)
	checkSame(t, "out", want)

	put("out/.tropos/plan.json", `{"version": 2, "inputs": 7}`)
	expect(t, 2, "has version 2", words("batch status out")...)
	expect(t, 2, "has version 2", words("batch knot 4_1 --out out")...)
}

// The sample's second input ran out of time, and has a checkpoint of format 1.
func TestFinishesAStoppedFolderOfVersion1(t *testing.T) {
	enter(t, nil)
	check(os.CopyFS(".", os.DirFS(filepath.Join(testdata, "stopped"))))
	finished := get("out/line.json")
	expect(t, 0, "2 inputs: 2 complete", words("batch variety in --out out -- --symmetry none")...)
	if worked() != "walk.txt" || get("out/line.json") != finished {
		t.Error("the finished answer was not kept")
	}
	if get("out/walk.json") != expect(t, 0, "", words("variety in/walk.txt --symmetry none --format json")...) {
		t.Error("the answer differs from an undisturbed one")
	}
}

func BenchmarkAThousandSmallInputs(b *testing.B) {
	b.Chdir(b.TempDir())
	for k := 1; k <= 1000; k++ {
		put(fmt.Sprint("in/", k), fmt.Sprintf("y^2 - %d*t - t^2", k))
	}
	for b.Loop() {
		if cli.Run(b.Context(), []string{"batch", "puiseux", "in", "--out", b.TempDir()}, nil, io.Discard, os.Stderr) != 0 {
			b.Fatal("the batch is not complete")
		}
	}
}
