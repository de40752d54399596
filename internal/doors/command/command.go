// Package command declares each question once. The command line, its completion, the JSON routes, the page's form and
// batches all read these declarations, and [Catalogue] gives them to programs in other languages.
package command

import (
	"context"
	"io"
	"maps"
	"reflect"
	"slices"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/plot"
	"github.com/tropos/tropos/internal/doors/write"
	"github.com/tropos/tropos/internal/ring/printed"
)

// Command is a declaration, with room for the options of one question.
type Command struct {
	Name string `json:"name"`
	// Usage follows the name in the help, where it is not the input's own.
	Usage   string `json:"usage"`
	Short   string `json:"short"`
	Long    string `json:"long"`
	Example string `json:"example"`
	// Label follows the name in the page's menu. Usual names the options that its form does not fold away.
	Label   string   `json:"label"`
	Usual   []string `json:"usual"`
	Options []Option `json:"options"`
	Picture Picture  `json:"picture,omitempty"`
	// Shared says that many processes can share the work, so that the command line has --out and --slurm.
	Shared bool `json:"-"`

	// The rest is filled in by declare.

	Input   Input    `json:"input"`
	Formats []string `json:"formats"`
	// Answer names the type of the answer, which several commands may share.
	Answer string `json:"answer"`
	// Tropical says that the convention matters.
	Tropical bool `json:"tropical"`
	// Drawing holds the options of the picture.
	Drawing plot.Options `json:"-"`
	// Read returns what Ask takes.
	Read func(context.Context, Source, tropos.Roles) (input any, _ error) `json:"-"`
	// Ask returns nil if there is nothing to print, and may return an answer beside an error.
	Ask func(ctx context.Context, input any, _ *Settings) (answer any, _ error) `json:"-"`
	// Write takes an answer of Ask or of [write.Unread].
	Write func(ctx context.Context, w io.Writer, format string, answer any) error `json:"-"`
	// Head returns what every format says first of such an answer.
	Head func(answer any) write.Head `json:"-"`
	// Details returns the rest of its text, for the page.
	Details func(ctx context.Context, answer any) (*write.Details, error) `json:"-"`
}

// Picture says how a command's answers are drawn, if they are.
type Picture string

const (
	// flat is a picture without options.
	flat Picture = "flat"
	// tropical is that of a polyhedral complex, which may be turned, or lie over its amoeba.
	tropical Picture = "tropical"
)

// table holds functions, so that a run builds only the declaration that it needs.
var table = map[string]func() *Command{}

func register(name string, declaration func() *Command) { table[name] = declaration }

// Names returns those of all commands, in order.
func Names() []string { return slices.Sorted(maps.Keys(table)) }

// New returns a command whose options have their defaults, or nil if there is none of that name.
func New(name string) *Command {
	if table[name] == nil {
		return nil
	}
	c := table[name]()
	c.Name = name
	return c
}

// declare joins a command's words to its input, its question and its writers. The options of c point into options,
// whose fields Options and Convention come from the [Settings].
func declare[I, O, A any](
	in reader[I], options *O, question func(context.Context, I, O) (*A, error), writers *write.Writers[A], c Command,
) *Command {
	c.Input, c.Formats = in.Input, writers.Formats()
	c.Write, c.Head, c.Details = writers.Write, writers.Head, writers.Details
	c.Answer = reflect.TypeFor[A]().Name()
	if c.Usage == "" {
		c.Usage = in.usage
	}
	if c.Picture == tropical {
		c.Options = append(c.Options, amoeba(&c.Drawing.Amoeba), view(&c.Drawing.View))
	}
	setDefaults(c.Options)
	fields := reflect.ValueOf(options).Elem()
	convention := fields.FieldByName("Convention")
	c.Tropical = convention.IsValid()
	c.Read = func(ctx context.Context, source Source, roles tropos.Roles) (any, error) {
		return in.read(ctx, source, roles)
	}
	c.Ask = func(ctx context.Context, input any, settings *Settings) (any, error) {
		shared := fields
		if fields.Type() != reflect.TypeFor[tropos.Options]() {
			shared = fields.FieldByName("Options")
		}
		printed.Keep(&settings.Options)
		shared.Set(reflect.ValueOf(settings.Options))
		if c.Tropical {
			convention.SetString(settings.Convention)
		}
		answer, err := question(ctx, input.(I), *options)
		if answer == nil {
			return nil, err
		}
		return answer, err
	}
	return &c
}

// Draw returns the picture of an answer to the given input.
func (c *Command) Draw(ctx context.Context, input, answer any) (*plot.Figure, error) {
	system, _ := input.(*tropos.System)
	return plot.Draw(ctx, system, answer, c.Drawing)
}

// Catalogue returns every declaration, and the options that all commands share, for marshalling to JSON.
func Catalogue() any {
	var commands []*Command
	for _, name := range Names() {
		commands = append(commands, New(name))
	}
	settings := new(Settings)
	return struct {
		Version  int        `json:"version"`
		Roles    []Option   `json:"roles"`
		Shared   []Option   `json:"shared"`
		Commands []*Command `json:"commands"`
	}{1, settings.RoleOptions(), settings.SharedOptions(), commands}
}
