package task

import (
	"runtime"
	"runtime/metrics"

	"github.com/pbnjay/memory"
)

// smallAllocation is a size that is not worth asking about.
const smallAllocation = 16 << 20

// LimitMemory sets the bytes that the program may hold; 0 stands for most of the machine's. It must be called before Run.
func (t *Task) LimitMemory(bytes int64) { t.memory = bytes }

// Reserve gives up unless so many more bytes fit under the limit. Call it before an allocation whose size the input
// decides. The size is a float, so that a product of sizes cannot overflow.
func (t *Task) Reserve(bytes float64) {
	if bytes < smallAllocation {
		return
	}
	limit := float64(t.memory)
	if limit == 0 {
		limit = 0.8 * float64(memory.TotalMemory())
	}
	if bytes < limit && heapInUse()+bytes > limit {
		runtime.GC()
	}
	if heapInUse()+bytes > limit {
		GiveUp("memory would pass the limit of %.0f MB", limit/1e6)
	}
}

func heapInUse() float64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return float64(sample[0].Value.Uint64())
}
