package checkpoint

import (
	"fmt"
	"os"
	"runtime/debug"
	"strings"
	"sync"
)

// Program names this build by the version of the module, which for a build from a repository holds the commit.
// Where no version vouches for the source, the size of the binary tells most builds apart.
var Program = sync.OnceValue(func() (name string) {
	const module = "github.com/tropos/tropos"
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range append([]*debug.Module{&info.Main}, info.Deps...) {
			if m.Path == module && m.Replace == nil {
				name = m.Version
			}
		}
	}
	if strings.HasPrefix(name, "v") && !strings.HasSuffix(name, "+dirty") {
		return name
	}
	path, _ := os.Executable() // without it Stat fails
	if info, err := os.Stat(path); err == nil {
		return fmt.Sprintf("development, %d bytes", info.Size())
	}
	return "development"
})
