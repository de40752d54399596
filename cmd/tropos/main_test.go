package main

import (
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"time"
)

// asCommand makes the test binary act as tropos, so that none has to be built.
const asCommand = "TROPOS_TEST_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	os.Exit(m.Run())
}

func TestAnInterruptGivesAnIncompleteAnswer(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot send a process an interrupt")
	}
	t.Setenv(asCommand, "1")
	// In its first moments the process has no handler yet, and on a busy machine those can be long.
	for pause := 10 * brief; ; pause *= 4 {
		var out strings.Builder
		command := exec.CommandContext(t.Context(), os.Args[0], "puiseux", "-e", "y^2 - 3 - t", "--order", "1000000", "--format", "json")
		command.Stdout = &out
		if err := command.Start(); err != nil {
			t.Fatal(err)
		}
		time.Sleep(pause)
		if err := command.Process.Signal(os.Interrupt); err != nil {
			t.Fatal(err)
		}
		_ = command.Wait()
		if !command.ProcessState.Exited() && pause < 3*time.Second {
			continue
		}
		if command.ProcessState.ExitCode() != 3 || !strings.Contains(out.String(), `"complete":false`) {
			t.Errorf("%v, printed %q", command.ProcessState, out.String())
		}
		return
	}
}

func TestThePythonExample(t *testing.T) {
	if _, err := exec.LookPath("python3"); err != nil && os.Getenv("CI") == "" {
		t.Skip("python3 is not installed, so its example is not run")
	}
	t.Setenv(asCommand, "1")
	t.Setenv("TROPOS", os.Args[0])
	out, err := exec.CommandContext(t.Context(), "python3", "../../examples/call_tropos.py").CombinedOutput()
	const want = `20 terms give y(0.25) = 0.139754248594, and the curve has 0.139754248594
[[-2, -3], [0, 1], [1, 0]]
tropos: line 1, column 5: sin(…) is a function`
	if err != nil || !strings.HasPrefix(string(out), want) {
		t.Errorf("%v, printed\n%s", err, out)
	}
}
