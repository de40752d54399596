package checkpoint

import (
	"runtime/debug"
	"strings"
	"sync"
)

// program names this release by the version of the module. It only informs: no checkpoint is refused for it.
var program = sync.OnceValue(func() string {
	const module = "github.com/tropos/tropos"
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range append([]*debug.Module{&info.Main}, info.Deps...) {
			if m.Path == module && strings.HasPrefix(m.Version, "v") {
				return m.Version
			}
		}
	}
	return "development"
})
