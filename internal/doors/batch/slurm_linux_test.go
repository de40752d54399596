package batch_test

import (
	"math/bits"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestKnotsOnSlurm(t *testing.T) {
	onCluster(t, func() {
		const (
			file = `-a 'b' "c" $(touch${IFS}ran).rect`
			out  = `o 'u' "t" $HOME %j ` + "`false`"
		)
		enter(t, map[string]string{file: "[([2, -1], [-1, 2], 1), ([-2, 1], [1, -2], 1), ([1, 0], [0, 1], 1), ([0, -2], [0, 4], 1)]"})
		// The three tasks get 4_1 and 7_2, 5_2 and 8_1, and 6_1 and the file.
		inputs := append(words("batch knot 4_1 5_2 6_1 7_2 8_1"), "./"+file)
		expect(t, 0, "6 complete", append(inputs, "--out", "local")...)
		worked()
		line := slices.Concat(inputs, []string{"--out", out, "--slurm", "--time=5", "--sbatch=--comment=a b"})
		expect(t, 2, "sbatch failed: ", line...)
		line = append(line, "--partition=open")

		t.Setenv("SBATCH_WAIT", "1")
		t.Setenv("SBATCH_JOB_NAME", "mine")
		put("7_2.gate", "")
		put("8_1.gate", "")
		expect(t, 0, "submitted 6 inputs in 3 tasks as the Slurm job ", append(line, "--detach")...)
		await(t, "the tasks", func() bool { return strings.Count(get("log"), "\n") == 6 })
		job, options, _ := strings.Cut(tool(t, "squeue --noheader --format=%F,%P,%l,%j,%k"), ",")
		if !strings.HasPrefix(options, "open,5:00,mine,a b\n") {
			t.Errorf("the job has the options %q", options)
		}
		expect(t, 3, "still running", "batch", "status", out)
		expect(t, 2, "is still working", append(line, "--detach")...)
		worked()

		tool(t, "scancel "+job+"_0")
		tool(t, "scontrol requeue "+job+"_1")
		await(t, "the two tasks' ends", func() bool { return tool(t, "squeue --noheader --format=%T") == "PENDING\n" })
		check(os.Remove("7_2.gate"))
		check(os.Remove("8_1.gate"))
		// A requeued task would wait for two minutes. But slurmd refuses one that starts in the second in which it was ended.
		tool(t, "scontrol update StartTime=now+3 JobId="+job+"_1")
		await(t, "the requeued task", func() bool { return tool(t, "squeue --noheader") == "" })
		expect(t, 3, "6 inputs: 5 complete, 1 pending\nSlurm job "+job+", 3 tasks: 1 cancelled, 2 completed", "batch", "status", out)
		if got := worked(); got != "8_1" {
			t.Errorf("the requeued task worked on %q", got)
		}

		expect(t, 0, "6 inputs: 6 complete", append(line, "--cpus-per-task=3")...)
		if got := worked(); got != "7_2" {
			t.Errorf("the second batch worked on %q", got)
		}
		checkSame(t, out, visible("local"))
		var logs string
		for _, path := range must(filepath.Glob(out + "/.tropos/slurm/*/*.log")) {
			logs += get(path)
		}
		for _, want := range []string{"2 of 2 inputs to do, 1 at a time on 1 core each", "1 of 2 inputs to do", "on 3 cores each"} {
			if !strings.Contains(logs, want) {
				t.Errorf("the logs do not say %q:\n%s", want, logs)
			}
		}
	})
}

func TestOneWalkOnTwoNodes(t *testing.T) {
	onCluster(t, func() {
		enter(t, map[string]string{"g": "grassmannian(3, 6)"})
		// Twelve symmetries leave enough orbits for several rounds.
		question := []string{"variety", "g", "--format=json", "--symmetry=" + someSymmetries()}
		want := expect(t, 0, `"f_vector":[1,65,550,1395,1035]`, question...)
		line := slices.Concat(question, words("--out walk --slurm --partition=both --cpus-per-task=3 --threads=1"))
		put("work-1-0.gate", "")
		put("work-1-1.gate", "")
		expect(t, 0, "in rounds of 2 tasks", append(line, "--tasks=2", "--detach")...)
		var running []string
		await(t, "a worker on each node", func() bool {
			running = slices.Sorted(strings.FieldsSeq(tool(t, "squeue --noheader --states=RUNNING --format=%N,%i")))
			return len(running) == 2 && strings.HasPrefix(running[0], "node,") && strings.HasPrefix(running[1], "other,")
		})
		expect(t, 3, "round 1 began with", "batch", "status", "walk")
		expect(t, 2, "is still working", append(line, "--detach")...)
		tool(t, "scancel "+strings.TrimPrefix(running[1], "other,"))
		check(os.Remove("work-1-0.gate"))
		check(os.Remove("work-1-1.gate"))
		await(t, "the last round", func() bool { return tool(t, "squeue --noheader") == "" })
		expect(t, 0, "complete: the answer is", "batch", "status", "walk")
		if get("walk/answer.json") != want || expect(t, 0, "in rounds of 3 tasks", line...) != want {
			t.Error("the answer is not that of a local run")
		}
		if expect(t, 0, "", append(question, "--out", "walk")...) != want {
			t.Error("the folder gives another answer on one machine")
		}
	})
}

// someSymmetries permutes the indices of the Plücker coordinates of G(3,6): two among themselves, and three others.
func someSymmetries() string {
	var triples []int
	for set := range 64 {
		if bits.OnesCount(uint(set)) == 3 {
			triples = append(triples, set)
		}
	}
	// In lexicographic order, with the index 1 as the highest bit.
	slices.Reverse(triples)
	var list []string
	for _, p := range [][]int{{1, 0, 2, 3, 4, 5}, {0, 1, 3, 4, 2, 5}, {0, 1, 3, 2, 4, 5}} {
		var images []string
		for _, set := range triples {
			image := 0
			for i, j := range p {
				image |= set >> i & 1 << j
			}
			images = append(images, strconv.Itoa(slices.Index(triples, image)))
		}
		list = append(list, strings.Join(images, ","))
	}
	return strings.Join(list, ";")
}
