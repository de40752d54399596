package room

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pbnjay/memory"
)

// Machine returns the physical memory, or less if a control group of Linux says so; 0 if it is not known.
var Machine = sync.OnceValue(func() int64 { return withinGroups(os.DirFS("/"), int64(memory.TotalMemory())) })

// withinGroups lowers a size to the limits of the process's control groups and their ancestors, as cgroups(7) has them.
func withinGroups(root fs.FS, size int64) int64 {
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // other systems have none
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 {
			continue
		}
		mount, file := "sys/fs/cgroup", "memory.max"
		if slices.Contains(strings.Split(fields[1], ","), "memory") {
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes" // version 1
		} else if fields[1] != "" {
			continue
		}
		for group, more := fields[2], true; more; group, more = path.Dir(group), len(group) > 1 {
			text, _ := fs.ReadFile(root, path.Join(mount, group, file)) // a group may have no limit
			if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
				size = min(size, limit)
			}
		}
	}
	return size
}
