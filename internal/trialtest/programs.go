package trialtest

import (
	"os"
	"os/exec"
	"testing"
)

// NeedProgram skips a test whose peer is not installed, and says so. In CI that fails instead.
func NeedProgram(t testing.TB, program string) {
	t.Helper()
	if _, err := exec.LookPath(program); err == nil {
		return
	}
	if os.Getenv("CI") != "" {
		t.Fatalf("%s must be installed in CI", program)
	}
	t.Skipf("%s is not installed, so nothing is compared with it", program)
}
