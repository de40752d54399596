package command

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/tropos/tropos"
)

// Source is where an input comes from: pieces of text, a word of the command line, or else a stream.
type Source struct {
	Inline []string
	// Arguments has at most one entry.
	Arguments []string
	Stream    io.Reader
}

// IsStream reports whether the input will be taken from the stream.
func (s Source) IsStream() bool {
	return len(s.Inline) == 0 && (len(s.Arguments) == 0 || s.Arguments[0] == "-")
}

// Input describes a kind of input.
type Input struct {
	Kind string `json:"kind"`
	// Hint stands under the page's editor.
	Hint string `json:"hint"`
	// Roles says that [Settings.RoleOptions] apply.
	Roles bool `json:"roles"`
	// Names, if set, lists the inputs that are built in.
	Names func() []string `json:"-"`
}

// reader is a kind of input that is read as an I.
type reader[I any] struct {
	Input
	usage string
	read  func(context.Context, Source, tropos.Roles) (I, error)
}

var system = reader[*tropos.System]{
	Input: Input{
		Kind: "system", Roles: true,
		Hint: "One polynomial or equation on each line. The series are in t, unless a line “base: …” says otherwise.",
	},
	usage: "[FILE]", read: readSystem,
}

func readSystem(ctx context.Context, s Source, roles tropos.Roles) (*tropos.System, error) {
	switch {
	case len(s.Inline) > 0 && len(s.Arguments) > 0:
		return nil, errors.New("give the system either in a file or with -e, not both")
	case len(s.Inline) > 0:
		// A form feed keeps one -e from running on into the next.
		return tropos.Parse(ctx, strings.NewReader(strings.Join(s.Inline, "\f\n")), roles)
	case s.IsStream():
		return tropos.Parse(ctx, s.Stream, roles)
	}
	file, err := os.Open(s.Arguments[0])
	if errors.Is(err, os.ErrNotExist) && strings.ContainsAny(s.Arguments[0], "^+*=") {
		return nil, fmt.Errorf("%w; to give a polynomial, put -e before it", err)
	} else if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it is only read
	return tropos.Parse(ctx, file, roles)
}
