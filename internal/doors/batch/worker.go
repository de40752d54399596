package batch

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"io"
	"os"
	"os/signal"
	"runtime/metrics"
	"strings"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/tropos/tropos/internal/run/atomicfile"
	"github.com/tropos/tropos/internal/run/checkpoint"
	"github.com/tropos/tropos/internal/run/room"
)

// request and reply are the lines of JSON between a batch and a worker.
type request struct {
	Args []string
	// The answer goes to Draft, and the batch moves it to Answer.
	Draft, Answer string
	Memory        int64
}

type reply struct {
	Result
	// Unwritten says why the answer could not be written.
	Unwritten string
}

// Command runs a command line, and returns its exit status.
type Command func(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int

const (
	statusOutOfMemory = 9
	// An answer that took longer than this is worth a wait for the disk.
	worthSyncing = time.Second
	// grace is the time to save a checkpoint and print what was found. Slurm's default between its two signals is 30 s.
	grace = 20 * time.Second
)

// Serve makes this process a worker, until its input ends. That is also how it learns of its batch's death.
func Serve(stdin io.Reader, stdout io.Writer, command Command) error {
	// Terminals and Slurm signal the workers too, and the batch must hear first, to tell a stop from a fault.
	signal.Ignore(os.Interrupt, syscall.SIGTERM)
	ctx, stop := context.WithCancel(checkpoint.Scratch(context.Background()))
	defer stop()
	requests := make(chan request)
	go func() {
		for decoder := json.NewDecoder(stdin); ; {
			var r request
			if decoder.Decode(&r) != nil {
				break
			}
			requests <- r
		}
		close(requests)
		stop()
		time.AfterFunc(grace, func() { os.Exit(1) })
	}()
	var gauge gauge
	go func() {
		for range time.Tick(10 * time.Millisecond) {
			gauge.read()
		}
	}()
	for r := range requests {
		gauge.start(r.Memory)
		answer := r.serve(ctx, command)
		answer.Bytes = gauge.read()
		if ctx.Err() != nil && answer.Status != Complete {
			return remove(r.Draft)
		}
		if err := json.NewEncoder(stdout).Encode(answer); err != nil {
			return err
		}
	}
	return nil
}

func (r request) serve(ctx context.Context, command Command) (answer reply) {
	file, err := os.Create(r.Draft)
	if err != nil {
		return reply{Unwritten: atomicfile.Failure(r.Answer, err).Error()}
	}
	start, out, messages := time.Now(), &hashing{file: file, sum: sha256.New()}, new(head)
	status := command(ctx, r.Args, strings.NewReader(""), out, messages)
	took := time.Since(start)
	if out.err == nil && took > worthSyncing {
		out.err = file.Sync()
	}
	if err := cmp.Or(out.err, file.Close()); err != nil {
		return reply{Unwritten: atomicfile.Failure(r.Answer, err).Error()}
	}
	answer.Status, answer.Seconds = outcomes[status], took.Round(time.Microsecond).Seconds()
	if out.used {
		answer.Hash = fmt.Sprintf("%x", out.sum.Sum(nil))
	}
	if answer.Status != Complete {
		answer.Message = strings.TrimPrefix(strings.TrimPrefix(messages.firstLine(), "tropos: "), "incomplete: ")
	}
	if answer.Status == Incomplete && strings.HasPrefix(answer.Message, "time ran out") {
		answer.Status = OutOfTime
	}
	return answer
}

// hashing writes a file, and keeps its hash and its first failure.
type hashing struct {
	file *os.File
	sum  hash.Hash
	used bool
	err  error
}

func (h *hashing) Write(data []byte) (int, error) {
	n, err := h.file.Write(data)
	h.sum.Write(data[:n])
	h.used, h.err = true, errors.Join(h.err, err)
	return n, err
}

// head keeps the start of what is written to it.
type head struct{ text []byte }

func (h *head) Write(data []byte) (int, error) {
	const most = 2 << 10
	h.text = append(h.text, data[:min(len(data), most-len(h.text))]...)
	return len(data), nil
}

func (h *head) firstLine() string {
	line, _, _ := strings.Cut(strings.TrimSpace(string(h.text)), "\n")
	return line
}

// gauge ends the process when it holds more than its limit. The systems' own limits are on address space, of which Go
// reserves far more than it uses, or need privileges.
type gauge struct{ limit, peak atomic.Int64 }

func (g *gauge) start(limit int64) {
	g.peak.Store(0)
	if g.limit.Swap(limit) != limit {
		// Near the limit the collector works harder, so that garbage does not count.
		room.Limit(limit).Collect()
	}
}

// read returns the most that was seen since start.
func (g *gauge) read() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	held := int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
	if limit := g.limit.Load(); limit > 0 && held > limit {
		os.Exit(statusOutOfMemory)
	}
	held = max(held, g.peak.Load())
	g.peak.Store(held)
	return held
}
