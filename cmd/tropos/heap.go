package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// ballast counts as live but is never touched, so a small heap is not collected every few megabytes.
var ballast []byte //nolint:unused // only the collector reads it

// tuneHeap trades a little memory for time, unless the limit is tight.
func tuneHeap(limit int64) {
	const tight = 400 << 20
	if os.Getenv("GOGC") != "" || limit < tight {
		return
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // or each large allocation would start a collection
	leftGarbage := useHugePages()
	ballast = make([]byte, 12<<20)
	if leftGarbage {
		runtime.GC()
	}
}
