package batch

import (
	"cmp"
	"os"
	"runtime"
	"strconv"

	"github.com/tropos/tropos/internal/run/room"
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
	space := megabyte * cmp.Or(fromEnvironment("SLURM_MEM_PER_NODE"), fromEnvironment("SLURM_MEM_PER_CPU")*int64(granted))
	if space > 0 && l.Memory > 0 {
		// Past its grant Slurm may kill the whole task.
		workers = max(1, min(workers, int(space/l.Memory)))
	}
	l.Threads = cmp.Or(l.Threads, l.Cores/workers)
	space = cmp.Or(space, room.Machine())
	if l.Memory == 0 && space > 0 {
		l.Memory = max(MinMemory, space/10*9/int64(workers))
	}
	return workers, l
}

func fromEnvironment(name string) int64 {
	n, _ := strconv.ParseInt(os.Getenv(name), 10, 32)
	return max(n, 0)
}
