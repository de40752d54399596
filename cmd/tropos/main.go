// Command tropos solves polynomial systems in Puiseux series.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"syscall"
	"time"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/cli"
	"github.com/tropos/tropos/internal/run/checkpoint"
	"github.com/tropos/tropos/internal/run/room"
)

// brief is how long a question may take without the provisions for a long one, which cost more than its work. Until
// then a signal kills the process, as it does while Go starts.
const brief = 5 * time.Millisecond

func main() {
	args := os.Args[1:]
	ctx, interrupt := context.WithCancelCause(context.Background())
	if slices.Contains(args, "batch") || slices.Contains(args, "serve") {
		listen(interrupt) // and these bound their own memory
	} else {
		options := make(chan tropos.Options, 1)
		ctx = cli.WithOptions(ctx, options)
		ctx = checkpoint.NoteTo(ctx, func(note string) { fmt.Fprintln(os.Stderr, "tropos: note:", note) })
		time.AfterFunc(brief, func() {
			listen(interrupt)
			provide(<-options)
		})
	}
	os.Exit(cli.Run(ctx, args, os.Stdin, os.Stdout, os.Stderr))
}

// provide fits the process to a long question.
func provide(options tropos.Options) {
	limit := room.Limit(options.Memory)
	tuneHeap(limit.Bytes())
	if n := options.Threads; n > 0 && n < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(n) // or the collector would use the other cores
	}
	// A question stops itself at the limit. This is for what comes after it, such as writing the answer.
	limit.Guard(func(err error) {
		const statusIncomplete = 3
		fmt.Fprintln(os.Stderr, "tropos: incomplete:", err)
		os.Exit(statusIncomplete)
	})
}

// listen passes on the first signal. A second one kills the process.
func listen(interrupt context.CancelCauseFunc) {
	signalled, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(signalled, func() {
		stop()
		interrupt(context.Cause(signalled))
	})
}
