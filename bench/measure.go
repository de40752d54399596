//go:build unix

package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

// measurement is of whole processes, start-up and printing included.
type measurement struct {
	wall    time.Duration
	memory  int64 // the peak resident bytes of the largest process
	output  string
	stopped bool // at the limit, so wall is a lower bound
}

func (m measurement) time() string {
	if m.stopped {
		return fmt.Sprintf("> %.0f s", m.wall.Seconds())
	}
	return significant(m.wall.Seconds()) + " s"
}

func (m measurement) megabytes() string { return fmt.Sprintf("%.0f MB", float64(m.memory)/1e6) }

func significant(x float64) string {
	if x >= 100 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.3g", x)
}

const launchArgument, usageFile = "-launch", "usage"

// launch runs a program and writes down what it used. A child's peak memory starts at that of its parent, so the parent
// is a fresh copy of this program, and not the one that holds the answers.
func launch(program []string) error {
	command := exec.Command(program[0], program[1:]...)
	command.Stdout, command.Stderr = os.Stdout, os.Stderr
	start := time.Now()
	if err := command.Run(); err != nil {
		return err
	}
	wall, memory := time.Since(start), command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	if runtime.GOOS != "darwin" {
		memory *= 1024
	}
	return os.WriteFile(usageFile, fmt.Append(nil, wall.Nanoseconds(), memory), 0o600)
}

// once runs a program in a new folder that holds the file "input".
func (b *bench) once(input string, program ...string) (m measurement, err error) {
	folder, err := os.MkdirTemp(b.folder, "run")
	if err != nil {
		return m, err
	}
	if err := os.WriteFile(filepath.Join(folder, "input"), []byte(input), 0o600); err != nil {
		return m, err
	}
	// A file, unlike a pipe, takes no core from the program.
	output, err := os.Create(filepath.Join(folder, "stdout"))
	if err != nil {
		return m, err
	}
	defer func() { _, _ = output.Close(), os.RemoveAll(folder) }()
	ctx, cancel := context.WithTimeout(b.ctx, b.limit)
	defer cancel()
	var messages bytes.Buffer
	command := exec.CommandContext(ctx, b.self, append([]string{launchArgument}, program...)...)
	command.Dir, command.Stdout, command.Stderr = folder, output, &messages
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	command.Cancel = func() error { return syscall.Kill(-command.Process.Pid, syscall.SIGKILL) }
	err = command.Run()
	if ctx.Err() != nil {
		return measurement{wall: b.limit, stopped: true}, b.ctx.Err()
	} else if err != nil {
		return m, fmt.Errorf("%w: %.200s", err, strings.Join(strings.Fields(messages.String()), " "))
	}
	usage, err := os.ReadFile(filepath.Join(folder, usageFile))
	if err == nil {
		_, err = fmt.Sscan(string(usage), (*int64)(&m.wall), &m.memory)
	}
	if err != nil {
		return m, err
	}
	text, err := os.ReadFile(output.Name())
	m.output = string(text)
	return m, err
}

// medians repeats runs that are short. The programs take turns, so that a change in the machine's speed meets them all.
func (b *bench) medians(input string, programs ...[]string) ([]measurement, error) {
	runs := make([][]measurement, len(programs))
	for len(runs[0]) == 0 || len(runs[0]) < b.runs && runs[0][0].wall < 5*time.Second {
		for i, program := range programs {
			m, err := b.once(input, program...)
			if err != nil {
				return nil, err
			}
			runs[i] = append(runs[i], m)
		}
	}
	medians := make([]measurement, len(programs))
	for i, list := range runs {
		slices.SortFunc(list, func(a, b measurement) int { return cmp.Compare(a.wall, b.wall) })
		medians[i] = list[len(list)/2]
	}
	return medians, nil
}

func (b *bench) median(input string, program ...string) (measurement, error) {
	medians, err := b.medians(input, program)
	if err != nil {
		return measurement{}, err
	}
	return medians[0], nil
}

// asking returns the command line that puts a question to Tropos.
func (b *bench) asking(q question, more ...string) []string {
	arguments := append([]string{b.tropos}, strings.Fields(q.command)...)
	if q.input != "" {
		arguments = append(arguments, "input")
	}
	return slices.Concat(arguments, more, []string{"--format", "json"})
}

// ours times Tropos on a question.
func (b *bench) ours(q question) (measurement, error) {
	m, err := b.median(q.input, b.asking(q)...)
	if m.stopped && err == nil {
		err = fmt.Errorf("no answer in %v", b.limit)
	}
	return m, err
}

func printRow(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func printHead(cells ...string) {
	printRow(cells...)
	fmt.Println(strings.Repeat("|---", len(cells)) + "|")
}

// fail prints a row that says what went wrong.
func (b *bench) fail(name string, err error) {
	b.failed = true
	printRow(name, "FAILED: "+err.Error())
}
