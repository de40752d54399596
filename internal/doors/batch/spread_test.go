//go:build unix

package batch_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// standIn puts on the PATH an sbatch that only lists its jobs in the file "queue". The test then runs their scripts.
func standIn(t *testing.T) {
	put("bin/sbatch", `#!/bin/sh
for word; do case $word in --array=0-*) last=${word#--array=0-};; esac; done
echo "$last $word" >>"$`+gates+`/queue"
echo $$
`)
	check(os.Chmod("bin/sbatch", 0o777))
	t.Setenv("PATH", must(filepath.Abs("bin")))
}

// drain runs the jobs in their order. Of the workers, the first runs twice, and the second's result is cut short.
func drain(t *testing.T, most int) (jobs int) {
	for ; jobs < most && get("queue") != ""; jobs++ {
		line, rest, _ := strings.Cut(get("queue"), "\n")
		put("queue", rest)
		var last int
		var script string
		must(fmt.Sscan(line, &last, &script))
		_, line, _ = strings.Cut(get(script), " batch step ")
		args := append(words("batch step"), words(strings.ReplaceAll(line, "'", ""))[:4]...)
		for index := range last + 1 {
			expect(t, 0, "", append(args, fmt.Sprint(index))...)
		}
		if last > 0 {
			expect(t, 0, "", append(args, "0")...)
			result := filepath.Join(args[2], ".tropos/results", args[3]+"-"+args[5]+"-1")
			put(result, get(result)[:40])
		}
	}
	return jobs
}

func TestRoundsSurviveRepeatedAndDamagedTasks(t *testing.T) {
	for _, c := range [][2]string{{"variety", "grassmannian(2, 6)"}, {"fan", "minors(2, matrix(m, 3, 3))"}, {"prevariety", "dressian(3, 6)"}} {
		enter(t, map[string]string{"input": c[1]})
		standIn(t)
		question := []string{c[0], "input", "--symmetry=none", "--format=json", "--threads=1"}
		want := expect(t, 0, `"complete":true`, question...)
		expect(t, 0, "submitted", append(question, words("--out a --slurm --tasks=3 --detach")...)...)
		if jobs := drain(t, 100); jobs < 3 || get("a/answer.json") != want {
			t.Errorf("%s: after %d jobs the answer is\n%.300s", c[0], jobs, get("a/answer.json"))
		}
		// A run that stops after its first workers goes on without Slurm.
		expect(t, 0, "submitted", append(question, words("--out b --slurm --tasks=2 --detach")...)...)
		drain(t, 2)
		expect(t, 3, "round 1 began", "batch", "status", "b")
		if expect(t, 0, "is damaged", append(question, "--out", "b")...) != want {
			t.Errorf("%s: the answer on one machine is another", c[0])
		}
	}
}

func TestAFolderBelongsToOneQuestion(t *testing.T) {
	enter(t, nil)
	want := expect(t, 0, "3 maximal cones", words("variety -e x+y+1 --out a")...)
	expect(t, 2, "it is left as it is", words("variety -e x+y+2 --out a")...)
	expect(t, 2, "it is left as it is", words("prevariety -e x+y+1 --out a")...)
	expect(t, 2, "--cells must be", words("variety -e x+y+1 --out a --cells some")...)
	if get("a/answer.text") != want || get("a/.tropos/input") != "x+y+1" {
		t.Error("a refusal has changed the folder")
	}
	put("line.json", expect(t, 0, "", words("variety -e x+y+1 --format json")...))
	expect(t, 2, "", words("variety line.json --out c")...)
	expect(t, 0, "the image", words("variety -e x+y+z+1 -e x+2*y+3 --project 1,0,0;0,1,1 --out b")...)
	expect(t, 2, "--slurm needs --out", words("variety -e x+y+1 --slurm")...)
	expect(t, 2, "--tasks needs --slurm", words("variety -e x+y+1 --out a --tasks 2")...)
}

func TestAStoredFolderIsTakenUp(t *testing.T) {
	enter(t, nil)
	check(os.CopyFS("a/.tropos", os.DirFS(filepath.Join(testdata, "spread1"))))
	question := []string{"variety", "-e", "grassmannian(2, 6)", "--symmetry=none"}
	if expect(t, 0, "adds the results of 2 tasks", append(question, "--out=a", "--explain")...) != expect(t, 0, "105 maximal cones", question...) {
		t.Error("the answer from the folder is another")
	}
}
