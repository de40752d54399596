package cli

import (
	"context"
	"io"
	"sync"
	"time"

	"github.com/tropos/tropos/internal/doors/command"
	"github.com/tropos/tropos/internal/doors/write"
)

// A stop takes at most a second. Of that, grace is for printing what was found, and lastWords for saying that even
// that was cut short.
const (
	grace     = 700 * time.Millisecond
	lastWords = 100 * time.Millisecond
)

// printAnswer writes an answer, but not for longer than the grace after ctx has ended.
func printAnswer(ctx context.Context, out io.Writer, c *command.Command, format string, answer any) error {
	printing, cut := context.WithCancelCause(context.WithoutCancel(ctx))
	defer cut(nil)
	defer context.AfterFunc(ctx, func() { time.AfterFunc(grace, func() { cut(context.Cause(ctx)) }) })()
	g := &gate{open: printing, out: out}
	err := c.Write(printing, g, format, answer)
	if err == nil {
		return nil
	}
	cut(err)
	said := make(chan struct{})
	go func() { // the reader may have stalled
		defer close(said)
		g.Lock()
		defer g.Unlock()
		// These may fail as the answer did, whose error is the one to report.
		if g.used || format != "json" {
			_, _ = io.WriteString(out, write.Cut(format, err))
		} else {
			_ = c.Write(context.WithoutCancel(ctx), out, format, write.Unread(err))
		}
	}()
	select {
	case <-said:
	case <-time.After(lastWords):
	}
	return err
}

// gate passes writes on until its context ends.
type gate struct {
	sync.Mutex
	open context.Context
	out  io.Writer
	used bool
}

func (g *gate) Write(data []byte) (int, error) {
	g.Lock()
	defer g.Unlock()
	if g.open.Err() != nil {
		return 0, context.Cause(g.open)
	}
	g.used = true
	return g.out.Write(data)
}
