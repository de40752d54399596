//go:build unix

// Bench times Tropos beside the peers that are installed, on the same inputs in one run, and compares their answers.
// It prints Markdown tables. Run it from the repository's root, on a machine that does nothing else:
//
//	go run ./bench                 the race
//	go run ./bench phc katsura8    only these peers and inputs
//	go run ./bench -table growth   also: corpus, threads, start, peak
//
// MSOLVE and GFAN name those programs if they are not on the PATH.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/tropos/tropos/internal/arith/kernel"
)

// bench is one run of the program.
type bench struct {
	ctx    context.Context
	folder string
	self   string
	tropos string
	limit  time.Duration
	runs   int
	names  []string
	failed bool
}

func (b *bench) wants(names ...string) bool {
	return len(b.names) == 0 || slices.ContainsFunc(names, func(name string) bool { return slices.Contains(b.names, name) })
}

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run() (err error) {
	if len(os.Args) > 2 && os.Args[1] == launchArgument {
		return launch(os.Args[2:])
	}
	b := new(bench)
	if b.self, err = os.Executable(); err != nil {
		return err
	}
	table := flag.String("table", "race", "what to measure: race, growth, corpus, threads, start or peak")
	flag.StringVar(&b.tropos, "bin", "", "a built tropos; without it ./cmd/tropos is built")
	flag.DurationVar(&b.limit, "limit", 2*time.Minute, "the time that one program gets")
	flag.IntVar(&b.runs, "runs", 3, "runs of each program that takes under five seconds, of which the median counts")
	flag.Parse()
	measure, known := map[string]func(){"race": b.race, "growth": b.growth, "corpus": b.corpus, "threads": b.threads, "start": b.start, "peak": peak}[*table]
	if !known || b.runs < 1 {
		return fmt.Errorf("no table %q with %d runs; see -help", *table, b.runs)
	}
	var stop func()
	b.ctx, stop = signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if b.folder, err = os.MkdirTemp("", "tropos-bench"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.folder) }()
	b.names = flag.Args()
	if b.tropos == "" {
		b.tropos = filepath.Join(b.folder, "tropos")
		build := exec.CommandContext(b.ctx, "go", "build", "-o", b.tropos, "./cmd/tropos")
		build.Env = append(os.Environ(), "CGO_ENABLED=0") // as a release is built
		if out, err := build.CombinedOutput(); err != nil {
			return fmt.Errorf("%w: %s", err, out)
		}
	} else if b.tropos, err = filepath.Abs(b.tropos); err != nil {
		return err
	}
	fmt.Printf("%s %s/%s, %d cores, %v kernels\n\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), kernel.Chosen())
	measure()
	if b.failed {
		return fmt.Errorf("a program failed, or two answers differ")
	}
	return nil
}
