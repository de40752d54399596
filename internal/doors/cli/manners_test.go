package cli

import (
	"context"
	"io"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/tropos/tropos"
)

func pretendTerminal(t *testing.T) {
	before := terminalWidth
	terminalWidth = func(stream any) int {
		if _, output := stream.(io.Writer); output {
			return 60
		}
		return 0
	}
	t.Cleanup(func() { terminalWidth = before })
	t.Setenv("TERM", "xterm")
	t.Setenv("NO_COLOR", "")
}

// watcher interrupts the work once it has seen a bar of it.
type watcher struct {
	text      string
	interrupt func()
}

func (w *watcher) Write(text []byte) (int, error) {
	w.text += string(text)
	if strings.Contains(string(text), "===") && !strings.Contains(string(text), "reading") {
		w.interrupt()
	}
	return len(text), nil
}

func TestLongWorkShowsABarOnATerminalOnly(t *testing.T) {
	if listen, _ := showProgress(new(strings.Builder), "working"); listen != nil {
		t.Error("a pipe gets a bar")
	}
	pretendTerminal(t)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var out strings.Builder
	screen := &watcher{interrupt: interrupt}
	status := Run(ctx, words("puiseux -e 'y^2 - 3 - t' --order 1000000 --threads 1"), nil, &out, screen)
	lines := strings.Split(screen.text, "\r")
	if status != 3 || len(lines) < 4 || strings.TrimSpace(lines[len(lines)-2]) != "" || strings.Contains(out.String(), "\r") {
		t.Errorf("status %d, and the terminal got %q and %q", status, screen.text, out.String())
	}
}

func TestProgressLine(t *testing.T) {
	for _, c := range []struct {
		progress tropos.Progress
		width    int
		want     string
	}{
		{tropos.Progress{Stage: "paths", Done: 5, Total: 20}, 79, "[======                  ] paths 5/20, 2s"},
		{tropos.Progress{Stage: "paths", Done: 25, Total: 20}, 79, "[========================] paths 25/20, 2s"},
		{tropos.Progress{Stage: "primes", Done: 7}, 79, "[                 ===    ] primes 7, 2s"},
		{tropos.Progress{Stage: "paths", Done: 5, Total: 20}, 12, "paths 5/20, "},
	} {
		if got := progressLine(c.progress, 2500*time.Millisecond, c.width); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestNoColor(t *testing.T) {
	pretendTerminal(t)
	if _, _, errs := run(t, "groebner -e 1/0", ""); strings.Contains(errs, "\x1b[") == (runtime.GOOS == "windows") {
		t.Errorf("a terminal got %q", errs)
	}
	t.Setenv("NO_COLOR", "1")
	if _, _, errs := run(t, "groebner -e 1/0", ""); strings.Contains(errs, "\x1b") {
		t.Errorf("with NO_COLOR it got %q", errs)
	}
}

func TestVersionAndCompletion(t *testing.T) {
	for line, want := range map[string]string{
		"--version":                        "tropos version ",
		"":                                 "Available Commands",
		"completion bash":                  "bash completion",
		"__complete pui":                   "puiseux",
		"__complete puiseux --te":          "--terms",
		"__complete variety --format g":    "gfan\n",
		"__complete groebner --ordering l": "lex\n",
	} {
		if status, out, _ := run(t, line, ""); status != 0 || !strings.Contains(out, want) {
			t.Errorf("%s: status %d, printed %.200q", line, status, out)
		}
	}
}
