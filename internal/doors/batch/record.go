package batch

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"sync"
)

// Outcome is how an input ended.
type Outcome string

// The outcomes. The first four are the command's exit statuses.
const (
	Complete     Outcome = "complete"
	Inapplicable Outcome = "inapplicable"
	BadInput     Outcome = "bad input"
	Incomplete   Outcome = "incomplete"
	OutOfTime    Outcome = "out of time"
	OutOfMemory  Outcome = "out of memory"
	Crashed      Outcome = "crashed"
	Pending      Outcome = "pending"
)

var outcomes = []Outcome{Complete, Inapplicable, BadInput, Incomplete, OutOfTime, OutOfMemory, Crashed, Pending}

// Result is how an input ended, and what it cost.
type Result struct {
	Status  Outcome `json:"status"`
	Message string  `json:"message,omitempty"`
	// Hash is the SHA-256 of the answer, if there is one.
	Hash    string  `json:"sha256,omitempty"`
	Seconds float64 `json:"seconds"`
	Bytes   int64   `json:"bytes"`
}

type record struct {
	Version int    `json:"version"`
	Run     string `json:"run"`
	Key     string `json:"key"`
	Result
}

// key stands for all that an input's answer depends on. One that cannot be read twice, such as a pipe, has only its run.
func (p *Plan) key(input Input) string {
	content := "built in: " + input.Given
	if input.Path != "" {
		content = p.contentOf(input.Path)
	}
	for _, path := range p.Files {
		content += " " + p.contentOf(path)
	}
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q %q %q", p.Command, p.Flags, content)))
}

func (p *Plan) contentOf(path string) string { return cmp.Or(hashFile(path), "unread in "+p.Run) }

var buffers = sync.Pool{New: func() any { return new([64 << 10]byte) }}

// hashFile returns "" for anything but an ordinary file that can be read.
func hashFile(path string) string {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }() // it is only read
	sum, buffer := sha256.New(), buffers.Get().(*[64 << 10]byte)
	defer buffers.Put(buffer)
	// A bare file would copy itself through a new buffer.
	if _, err := io.CopyBuffer(sum, struct{ io.Reader }{file}, buffer[:]); err != nil {
		return ""
	}
	return fmt.Sprintf("%x", sum.Sum(nil))
}

// standing returns an input's record if that still holds, and otherwise a pending one.
func (f folder) standing(plan *Plan, input Input) record {
	var r record
	if restore(f.record(input), &r) != nil || r.Key != plan.key(input) || r.Hash != hashFile(f.answer(input)) {
		return record{Result: Result{Status: Pending}}
	}
	return r
}
