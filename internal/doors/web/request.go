package web

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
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
	forPage  bool // the stream is to have the line that only the page reads
	isLocal  bool // it comes from the user's own program, and may have the options that concern the machine
	read     any  // the input, once the question has read it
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

func (r *request) decode(body io.Reader) error {
	data, err := io.ReadAll(body)
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return refusal(http.StatusRequestEntityTooLarge, "the request passes the server's limit of %d MB; the command line takes larger input", maxBody>>20)
	} else if err != nil {
		return fmt.Errorf("cannot read the request: %w", err)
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
		if err := value.Decode(name, given[name]); err != nil {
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
