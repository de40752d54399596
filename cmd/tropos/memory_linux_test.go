package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestRunningOutOfMemoryIsAnIncompleteAnswer(t *testing.T) {
	t.Setenv(asCommand, "1")
	const question = `groebner -e 'x^3000 + y + 1' -e 'y^2999 + z + x + t' -e 'x*y*z*t*u - 1' --ordering lex --threads 2 --format json`
	for _, script := range []string{`exec "$0" --memory 40M `, `ulimit -d 200000; exec "$0" `, `ulimit -v 2500000; exec "$0" `} {
		command := exec.CommandContext(t.Context(), "sh", "-c", script+question, os.Args[0])
		out, _ := command.CombinedOutput()
		if command.ProcessState.ExitCode() != 3 || !strings.Contains(string(out), `"reason":"memory ran out`) {
			t.Errorf("%s: %v, printed %.500s", script, command.ProcessState, out)
		}
	}
}
