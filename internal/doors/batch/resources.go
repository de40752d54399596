package batch

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"github.com/pbnjay/memory"
)

// MinMemory is the least limit under which a worker can do anything.
const MinMemory = 32 << 20

// share returns how many of some inputs run at once on this machine, and what each of them may use.
func (l Limits) share(inputs int) (workers int, each Limits) {
	// sbatch(1): the CPUs of the batch step. SLURM_CPUS_PER_TASK is set only if it was asked for.
	granted := int(fromEnvironment("SLURM_CPUS_ON_NODE"))
	l.Cores = cmp.Or(l.Cores, granted, runtime.GOMAXPROCS(0))
	workers = max(1, min(inputs, l.Cores/cmp.Or(l.Threads, 1)))
	const megabyte = 1 << 20
	room := megabyte * cmp.Or(fromEnvironment("SLURM_MEM_PER_NODE"), fromEnvironment("SLURM_MEM_PER_CPU")*int64(granted))
	if room > 0 && l.Memory > 0 {
		// Past its grant Slurm may kill the whole task.
		workers = max(1, min(workers, int(room/l.Memory)))
	}
	l.Threads = cmp.Or(l.Threads, l.Cores/workers)
	if room = cmp.Or(room, machineMemory()); l.Memory == 0 && room > 0 {
		l.Memory = max(MinMemory, room/10*9/int64(workers))
	}
	return workers, l
}

func fromEnvironment(name string) int64 {
	n, _ := strconv.ParseInt(os.Getenv(name), 10, 32)
	return max(n, 0)
}

// machineMemory returns the physical memory, or less if a control group of Linux says so; 0 if it is not known.
func machineMemory() int64 {
	total := int64(memory.TotalMemory())
	groups, _ := os.ReadFile("/proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		group, unified := strings.CutPrefix(strings.TrimSpace(line), "0::")
		for more := unified; more; group, more = filepath.Dir(group), len(group) > 1 {
			text, _ := os.ReadFile(filepath.Join("/sys/fs/cgroup", group, "memory.max"))
			if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
				total = min(total, limit)
			}
		}
	}
	return total
}
