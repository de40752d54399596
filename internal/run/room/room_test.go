package room

import (
	"errors"
	"runtime"
	"runtime/debug"
	"testing"
	"testing/fstest"
	"time"
)

func TestTheLeastLimitOfAControlGroupHolds(t *testing.T) {
	for want, files := range map[int64]map[string]string{
		1000: {},
		999:  {"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "999\n"},
		500:  {"proc/self/cgroup": "0::/a/b\n", "sys/fs/cgroup/a/b/memory.max": "max\n", "sys/fs/cgroup/a/memory.max": "500\n"},
		300: {
			"proc/self/cgroup": "5:cpu,cpuacct:/other\n4:memory:/job\n", "sys/fs/cgroup/other/memory.max": "1\n",
			"sys/fs/cgroup/memory/job/memory.limit_in_bytes": "300\n", "sys/fs/cgroup/memory/memory.limit_in_bytes": "9223372036854771712\n",
		},
	} {
		root := fstest.MapFS{}
		for name, text := range files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := withinGroups(root, 1000); got != want {
			t.Errorf("%q: got %d, want %d", files, got, want)
		}
	}
}

func TestGarbageDoesNotCount(t *testing.T) {
	const limit = Limit(100 << 20)
	hoard := make([]byte, 60<<20)
	if err := limit.Check(60 << 20); !errors.As(err, new(*FullError)) {
		t.Errorf("120 MB fit into 100: %v", err)
	}
	runtime.KeepAlive(hoard)
	if err := limit.Check(60 << 20); err != nil {
		t.Error(err)
	}
}

func TestAWatchSeesGrowthAndPutsTheCollectorsLimitBack(t *testing.T) {
	before, full := debug.SetMemoryLimit(-1), make(chan error)
	stop := Limit(40 << 20).Watch(func(err error) { full <- err })
	hoard := make([]byte, 60<<20)
	if err := <-full; err.Error() != "memory ran out at the limit of 40MiB" || debug.SetMemoryLimit(-1) != 35<<20 {
		t.Errorf("%v, with the collector's limit at %d", err, debug.SetMemoryLimit(-1))
	}
	runtime.KeepAlive(hoard)
	stop()
	for start := time.Now(); debug.SetMemoryLimit(-1) != before; time.Sleep(pause) {
		if time.Since(start) > time.Minute {
			t.Fatal("the collector's limit stays lowered")
		}
	}
}
