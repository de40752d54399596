//go:build unix

package batch_test

import (
	"context"
	"encoding/csv"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/tropos/tropos/internal/doors/batch"
	"github.com/tropos/tropos/internal/doors/cli"
	"github.com/tropos/tropos/internal/run/checkpoint"
)

// TestMain makes the test binary act as tropos when it is given a command.
func TestMain(m *testing.M) {
	if len(os.Args) < 2 || strings.HasPrefix(os.Args[1], "-") {
		os.Exit(m.Run())
	}
	if slices.Equal(os.Args[1:], []string{"batch", "worker"}) {
		if batch.Serve(os.Stdin, os.Stdout, withFaults) != nil {
			os.Exit(1)
		}
		return
	}
	// A worker of a spread question waits while its gate is there.
	for len(os.Args) == 8 && os.Args[2] == "step" && exists(filepath.Join(os.Getenv(gates), strings.Join(os.Args[5:], "-")+".gate")) {
		time.Sleep(10 * time.Millisecond)
	}
	ctx, _ := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	os.Exit(cli.Run(checkpoint.Every(ctx, 3*time.Millisecond), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// gates names a folder. A worker logs each input in the file "log" there, and waits while NAME.gate is there.
const gates = "TROPOS_TEST_GATES"

// withFaults is the command, but some inputs' names make it misbehave.
func withFaults(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	name := filepath.Base(args[len(args)-1])
	if folder := os.Getenv(gates); folder != "" {
		log, _ := os.OpenFile(filepath.Join(folder, "log"), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
		if _, err := log.WriteString(name + "\n"); errors.Join(err, log.Close()) != nil {
			panic(err)
		}
		for exists(filepath.Join(folder, name+".gate")) && ctx.Err() == nil {
			time.Sleep(10 * time.Millisecond)
		}
	}
	switch name {
	case "hang":
		time.Sleep(time.Hour)
	case "crash":
		_, _ = io.WriteString(stdout, `{"half":`)
		_ = syscall.Kill(os.Getpid(), syscall.SIGKILL)
	case "greedy":
		hoard := make([]byte, 256<<20)
		time.Sleep(time.Hour)
		return int(hoard[len(args)])
	}
	return cli.Run(ctx, args, stdin, stdout, stderr)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

var testdata = must(filepath.Abs("testdata"))

// enter moves to a new folder that has the given files, and is the workers' folder of gates.
func enter(t *testing.T, files map[string]string) {
	folder := t.TempDir()
	t.Chdir(folder)
	t.Setenv(gates, folder)
	for path, text := range files {
		put(path, text)
	}
}

func put(path, text string) {
	check(os.MkdirAll(filepath.Dir(path), 0o777))
	check(os.WriteFile(path, []byte(text), 0o666))
}

func get(path string) string {
	data, _ := os.ReadFile(path)
	return string(data)
}

// worked returns the inputs that workers have started on since it was last called.
func worked() string {
	defer put("log", "")
	return strings.Join(slices.Sorted(strings.FieldsSeq(get("log"))), " ")
}

// expect runs a command line in this process, checks its status and that it says something, and returns its output.
func expect(t *testing.T, status int, says string, args ...string) string {
	t.Helper()
	var out, errs strings.Builder
	if got := cli.Run(t.Context(), args, strings.NewReader(""), &out, &errs); got != status || !strings.Contains(errs.String()+out.String(), says) {
		t.Fatalf("%q: want status %d and %q, got %d and\n%s%s", args, status, says, got, &errs, &out)
	}
	return out.String()
}

// start runs a command line in a process group of its own, with both its streams in a file.
func start(t *testing.T, output string, args ...string) *exec.Cmd {
	command, file := exec.CommandContext(t.Context(), must(os.Executable()), args...), must(os.Create(output))
	command.Stdout, command.Stderr, command.SysProcAttr = file, file, &syscall.SysProcAttr{Setpgid: true}
	check(errors.Join(command.Start(), file.Close()))
	return command
}

func statusOf(command *exec.Cmd) int {
	_ = command.Wait()
	return command.ProcessState.ExitCode()
}

// await waits for something that must happen. The limit only keeps a failure from hanging.
func await(t *testing.T, what string, happened func() bool) {
	t.Helper()
	for limit := time.Now().Add(2 * time.Minute); !happened(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(limit) {
			t.Fatal("waited in vain for", what)
		}
	}
}

// visible returns the files of a batch's folder that are meant for its user.
func visible(dir string) map[string]string {
	files := map[string]string{}
	entries, _ := os.ReadDir(dir)
	for _, e := range slices.DeleteFunc(entries, fs.DirEntry.IsDir) {
		files[e.Name()] = get(filepath.Join(dir, e.Name()))
	}
	// A census of knots has its costs among further columns.
	if summary := files["summary.csv"]; strings.Contains(summary, ",time,memory") {
		var first strings.Builder
		w := csv.NewWriter(&first)
		for _, row := range must(csv.NewReader(strings.NewReader(summary)).ReadAll()) {
			check(w.Write(row[:5]))
		}
		w.Flush()
		files["summary.csv"] = first.String()
	}
	return files
}

func checkSame(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	if got := visible(dir); len(want) < 2 || !maps.Equal(got, want) {
		t.Errorf("%s has\n%q\nand not\n%q", dir, got, want)
	}
}
