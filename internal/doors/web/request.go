package web

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/command"
	"github.com/tropos/tropos/internal/doors/plot"
	"github.com/tropos/tropos/internal/doors/write"
)

// fields are those of an object in JSON.
type fields map[string]any

// request is one question.
type request struct {
	command.Settings
	command *command.Command
	input   string
	// question returns an incomplete answer without an error, since it says so itself.
	question func(context.Context, func(tropos.Progress)) (any, error)
	album    *album // is set for the page, whose stream has more, and whose fields come as they were typed
	isLocal  bool   // it comes from the user's own program, and may have the options that concern the machine
	read     any    // the input, once the question has read it
}

func newRequest(name string, threads int) *request {
	r := &request{command: command.New(name)}
	r.Options.Threads, r.question = threads, r.ask
	return r
}

func (r *request) ask(ctx context.Context, progress func(tropos.Progress)) (any, error) {
	input, err := r.command.Read(ctx, command.Source{Inline: []string{r.input}}, r.Roles)
	if incomplete, stopped := errors.AsType[*tropos.IncompleteError](err); stopped {
		return write.Unread(incomplete.Err), nil
	} else if err != nil {
		return nil, err
	}
	r.read, r.Options.Progress = input, progress
	answer, err := r.command.Ask(ctx, input, &r.Settings)
	if answer == nil {
		return nil, err
	}
	return answer, nil
}

// values says where each field of the body goes.
func (r *request) values() map[string]command.Value {
	options := slices.Concat(r.command.Options, r.SharedOptions())
	if r.command.Input.Roles {
		options = append(options, r.RoleOptions()...)
	}
	r.Format = "json"
	values := map[string]command.Value{"input": command.String(&r.input)}
	for _, o := range options {
		if !o.Local || r.isLocal {
			values[o.FieldName()] = o.Value
		}
	}
	return values
}

// set refuses what is typed into the page in the words of its flag.
func (r *request) set(field string, value command.Value, data []byte) error {
	var typed string
	if r.album == nil || value.Type() == "files" || json.Unmarshal(data, &typed) != nil {
		return value.Decode(field, data)
	}
	if err := value.Set(typed); err != nil {
		return fmt.Errorf("--%s: %w", field, err)
	}
	return nil
}

func (r *request) decode(body io.Reader) error {
	data, err := readBody(body)
	if err != nil {
		return err
	}
	var given map[string]json.RawMessage
	if err := json.Unmarshal(data, &given); err != nil || given["input"] == nil {
		return errors.New(`the body must be a JSON object with the field "input", such as {"input": "y^2 - t"}`)
	}
	values := r.values()
	for _, name := range slices.Sorted(maps.Keys(given)) {
		value, known := values[name]
		if !known {
			return fmt.Errorf("this command has no field %q; it has %s", name, strings.Join(slices.Sorted(maps.Keys(values)), ", "))
		}
		if err := r.set(name, value, given[name]); err != nil {
			return err
		}
	}
	formats := r.command.Formats
	if r.command.Picture != "" {
		formats = slices.Concat(formats, plot.Formats)
	}
	if !slices.Contains(formats, r.Format) {
		return fmt.Errorf("the format must be one of %s, not %q", strings.Join(formats, ", "), r.Format)
	}
	return r.command.Drawing.Check()
}
