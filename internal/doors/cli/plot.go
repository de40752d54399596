package cli

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/command"
	"github.com/tropos/tropos/internal/doors/plot"
	"github.com/tropos/tropos/internal/run/task"
)

// picture is the flag that asks for one.
type picture struct {
	command  *cobra.Command
	declared *command.Command
	path     string
}

// plotFlag gives it to a command whose answers can be drawn.
func plotFlag(c *cobra.Command, declared *command.Command) *picture {
	p := &picture{command: c, declared: declared}
	if declared.Picture != "" {
		c.Flags().Var(command.Path(&p.path), "plot", "also draw the answer in `FILE`, which ends in .svg, .png or .pdf")
	}
	return p
}

func (p *picture) format() string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(p.path), "."))
}

// check refuses before the work what would fail after it.
func (p *picture) check() error {
	switch given := p.command.Flags().Changed; {
	case !given("plot") && (given("amoeba") || given("view")):
		return errors.New("--amoeba and --view need --plot")
	case !given("plot"):
		return nil
	case !slices.Contains(plot.Formats, p.format()):
		return fmt.Errorf("--plot takes a file that ends in .svg, .png or .pdf, not %q", p.path)
	case given("amoeba") && p.declared.Drawing.Amoeba == 0:
		return errors.New("--amoeba takes a value of t between 0 and 1, not 0")
	}
	if info, err := os.Stat(filepath.Dir(p.path)); err != nil || !info.IsDir() {
		return fmt.Errorf("--plot: there is no folder %s", filepath.Dir(p.path))
	}
	if info, err := os.Stat(p.path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("--plot: %s is there, and is no plain file", p.path)
	}
	return p.declared.Drawing.Check()
}

// draw writes the picture of an answer that has been printed. That an answer has none is no error.
func (p *picture) draw(ctx context.Context, input, answer any) error {
	if p.path == "" {
		return nil
	}
	figure, err := p.declared.Draw(ctx, input, answer)
	if err != nil {
		if errors.As(err, new(*task.FaultError)) || ctx.Err() != nil && !errors.Is(err, plot.ErrIncomplete) {
			return &tropos.IncompleteError{Err: fmt.Errorf("no picture in %s: %w", p.path, err)}
		}
		p.command.PrintErrf("tropos: no picture in %s: %v\n", p.path, err)
		return nil
	}
	for _, note := range figure.Notes {
		p.command.PrintErrf("tropos: in %s, %s\n", p.path, note)
	}
	file, err := figure.Write(p.format())
	if err == nil {
		err = replaceFile(p.path, file)
	}
	if err != nil {
		return &tropos.IncompleteError{Err: fmt.Errorf("cannot write the picture: %w", err)}
	}
	return nil
}

// replaceFile leaves either the whole new file or what was there before.
func replaceFile(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	draft := filepath.Join(filepath.Dir(path), ".tropos-"+rand.Text())
	err := os.WriteFile(draft, data, 0o666)
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft) // it may never have been made
	}
	return err
}
