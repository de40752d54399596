package web

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/doors/command"
	"github.com/tropos/tropos/internal/doors/plot"
)

// maxEager is the size of JSON up to which a pipe gives every format unasked.
const maxEager = 1 << 20

// Begin returns the context in which a question with the given settings runs.
type Begin func(context.Context, command.Settings) (context.Context, context.CancelFunc, error)

// Pipe answers one request of another program on this machine, which is the first line of in, with a stream of lines
// like a route's. The end of in stops the work, so that it never outlives that program.
// The error is only that of writing; all others are in the stream.
func Pipe(ctx context.Context, name string, in io.Reader, out io.Writer, begin Begin) error {
	p := &pipe{request: newRequest(name, 0), out: out}
	p.isLocal = true
	if err := p.serve(ctx, bufio.NewReader(in), begin); err != nil {
		p.deliver(line("error", classify(err)))
	}
	return p.failure
}

type pipe struct {
	*request
	writing sync.Mutex
	out     io.Writer
	failure error
}

func (p *pipe) deliver(line []byte) {
	p.writing.Lock()
	defer p.writing.Unlock()
	_, err := p.out.Write(line)
	p.failure = cmp.Or(p.failure, err)
}

func (p *pipe) serve(ctx context.Context, in *bufio.Reader, begin Begin) error {
	body, err := in.ReadBytes('\n')
	if err != nil {
		return fmt.Errorf("the request must end with a line end, and the input stay open: %w", err)
	}
	if err := p.decode(bytes.NewReader(body)); err != nil {
		return err
	}
	job, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	go func() {
		_, err := io.Copy(io.Discard, in)
		stop(cmp.Or(err, errors.New("interrupted")))
	}()
	job, end, err := begin(job, p.Settings)
	if err != nil {
		return err
	}
	defer end()
	if p.Explain {
		p.Options.Explain = func(text string) { p.deliver(line("explain", text)) }
	}
	answer, err := p.await(job, p.deliver)
	if err != nil {
		return err
	}
	if err := p.deliverAnswer(ctx, answer); err != nil || !slices.Contains(plot.Formats, p.Format) {
		return err
	}
	return p.deliverPicture(job, answer)
}

func (p *pipe) deliverAnswer(ctx context.Context, answer any) error {
	body, err := p.written(ctx, "json", answer, math.MaxInt)
	if err != nil {
		return err
	}
	formats := map[string]string{}
	for _, format := range p.command.Formats {
		if format == "json" || len(body) > maxEager && format != p.Format {
			continue
		}
		// A format that cannot hold this answer fails only the request that names it.
		text, err := p.written(ctx, format, answer, math.MaxInt)
		if err == nil {
			formats[format] = string(text)
		} else if format == p.Format {
			return err
		}
	}
	setting := newSetting(p.command.Head(answer), answer, body, math.MaxInt)
	p.deliver(slices.Concat(line("terms", setting), line("formats", formats), line("answer", json.RawMessage(body))))
	return nil
}

func (p *pipe) deliverPicture(ctx context.Context, answer any) error {
	figure, err := p.draw(ctx, answer)
	if err != nil {
		return err
	}
	file, err := figure.Write(p.Format)
	if err == nil {
		p.deliver(line("picture", fields{"file": file, "notes": append([]string{}, figure.Notes...)}))
	}
	return err
}
