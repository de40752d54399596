package room

import (
	"math"
	"os"
	"strconv"
	"strings"
	"syscall"
)

// unmapped returns how much more may be mapped under ulimit -v and ulimit -d, if either is set.
func unmapped() (left int64, limited bool) {
	left = math.MaxInt64
	var pages []string
	// The columns are those of proc(5).
	for _, kind := range []struct{ resource, column int }{{syscall.RLIMIT_AS, 0}, {syscall.RLIMIT_DATA, 5}} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(kind.resource, &limit) != nil || limit.Cur >= math.MaxInt64 {
			continue
		}
		if pages == nil {
			text, _ := os.ReadFile("/proc/self/statm") // without it, Go's own count must do
			pages = strings.Fields(string(text))
		}
		var used int64
		if kind.column < len(pages) {
			used, _ = strconv.ParseInt(pages[kind.column], 10, 64)
			used *= int64(os.Getpagesize())
		} else {
			used = measure().mapped
		}
		left, limited = min(left, int64(limit.Cur)-used), true
	}
	return left, limited
}
