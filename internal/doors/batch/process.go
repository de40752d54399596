package batch

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/docker/go-units"
)

// process is a worker as its batch sees it.
type process struct {
	command  *exec.Cmd
	requests io.WriteCloser
	replies  *json.Decoder
	messages head
}

func startProcess(threads int) (*process, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	p := &process{command: exec.Command(program, "batch", "worker")}
	p.command.Env, p.command.Stderr = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", threads)), &p.messages
	if p.requests, err = p.command.StdinPipe(); err != nil {
		return nil, err
	}
	replies, err := p.command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	p.replies = json.NewDecoder(replies)
	return p, p.command.Start()
}

// ask has the worker do one input. When ctx ends it may still save its checkpoint. A worker that does not heed its
// time limit is killed after as long again, but at least a second and at most grace and a hundredth.
func (p *process) ask(ctx context.Context, r request, limit time.Duration) (answer reply) {
	defer context.AfterFunc(ctx, func() {
		_ = p.requests.Close() // it fails only if the worker has gone
		time.AfterFunc(grace, p.kill)
	})()
	inTime := func() bool { return true }
	if limit > 0 {
		inTime = time.AfterFunc(max(limit, limit+min(max(limit, time.Second), grace+limit/100)), p.kill).Stop
	}
	start := time.Now()
	_ = json.NewEncoder(p.requests).Encode(r) // if the worker has gone, so has its reply
	err := p.replies.Decode(&answer)
	if inTime() && err == nil {
		return answer
	}
	p.end()
	if err == nil {
		return answer
	}
	answer.Status, answer.Seconds = Crashed, time.Since(start).Round(time.Microsecond).Seconds()
	switch state := p.command.ProcessState; {
	case state.ExitCode() == statusOutOfMemory:
		answer.Status, answer.Message = OutOfMemory, "the memory passed the limit of "+units.BytesSize(float64(r.Memory))
	case strings.Contains(string(p.messages.text), "out of memory"), strings.Contains(string(p.messages.text), "cannot allocate memory"):
		answer.Status, answer.Message = OutOfMemory, "the system had no more memory to give"
	case limit > 0 && time.Since(start) > limit:
		answer.Status, answer.Message = OutOfTime, fmt.Sprintf("time ran out after %v, and the worker had to be killed", limit)
	default:
		answer.Message = strings.TrimSuffix(fmt.Sprintf("the worker ended with %v: %s", state, p.messages.firstLine()), ": ")
	}
	return answer
}

func (p *process) kill() { _ = p.command.Process.Kill() } // it fails only if the worker has gone

func (p *process) ended() bool { return p == nil || p.command.ProcessState != nil }

func (p *process) end() {
	if !p.ended() {
		p.kill()
		_ = p.command.Wait() // ProcessState says how
	}
}
