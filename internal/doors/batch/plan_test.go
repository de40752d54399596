package batch

import (
	"os"
	"path/filepath"
	"testing"
)

func TestArrayLimit(t *testing.T) {
	for config, want := range map[string]int{
		"": 1001,
		"MailProg                = /bin/mail\nMaxArraySize            = 40001\nMaxJobCount             = 10000\n": 40001,
		"MaxArraySize            = 100001\nSchedulerParameters     = bf_continue,max_array_tasks=500,defer\n":     500,
		"MaxArraySize            = 0\n": 0,
	} {
		if got := arrayLimit(config); got != want {
			t.Errorf("%q: got %d, want %d", config, got, want)
		}
	}
}

func TestSharesOfAGrant(t *testing.T) {
	const gigabyte = 1 << 30
	t.Setenv("SLURM_CPUS_ON_NODE", "8")
	t.Setenv("SLURM_MEM_PER_NODE", "")
	t.Setenv("SLURM_MEM_PER_CPU", "1280")
	for _, c := range []struct {
		asked                    Limits
		inputs, workers, threads int
		memory                   int64
	}{
		{Limits{}, 100, 8, 1, 9 * gigabyte / 8},
		{Limits{}, 3, 3, 2, 3 * gigabyte},
		{Limits{Threads: 4}, 100, 2, 4, 9 * gigabyte / 2},
		{Limits{Cores: 1}, 100, 1, 1, 9 * gigabyte},
		{Limits{Memory: 4 * gigabyte}, 100, 2, 4, 4 * gigabyte},
	} {
		if workers, each := c.asked.share(c.inputs); workers != c.workers || each.Threads != c.threads || each.Memory != c.memory {
			t.Errorf("%+v: got %d workers with %+v", c, workers, each)
		}
	}
}

func TestAnAnswerDependsOnTheFilesThatFlagsName(t *testing.T) {
	plan, keys := Plan{Files: []string{filepath.Join(t.TempDir(), "with")}}, map[string]bool{}
	for _, text := range []string{"x + y", "x - y", "x + y"} {
		if err := os.WriteFile(plan.Files[0], []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		keys[plan.key(Input{Given: "4_1"})] = true
	}
	if len(keys) != 2 {
		t.Errorf("two contents give %d keys", len(keys))
	}
}
