package main

import (
	"os"
	"runtime/debug"
	"strings"
	"testing"
)

func TestTheManualCreditsEveryLinkedModule(t *testing.T) {
	credits, err := os.ReadFile("../../docs/reference/credits.md")
	info, _ := debug.ReadBuildInfo()
	if err != nil || len(info.Deps) == 0 {
		t.Fatalf("%d modules are linked: %v", len(info.Deps), err)
	}
	for _, module := range info.Deps {
		if !strings.Contains(string(credits), "| `"+module.Path+"` |") {
			t.Errorf("%s is not credited", module.Path)
		}
	}
}
