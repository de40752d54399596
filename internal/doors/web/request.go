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
	"github.com/tropos/tropos/internal/doors/plot"
)

// fields says where each field of a request's body goes.
type fields map[string]any

// request is one question.
type request struct {
	fields        fields
	input, format string
	picture       plot.Options
	threads       int

	formats  []string
	kind     any // an empty answer
	question func(context.Context, func(tropos.Progress)) (any, error)
	system   *tropos.System // once the question has read it
}

func newRequest(command string, threads int) *request {
	r := &request{format: "json", threads: threads}
	r.fields = fields{"input": &r.input, "format": &r.format}
	commands[command](r)
	return r
}

func (r *request) add(more ...fields) {
	for _, f := range more {
		maps.Copy(r.fields, f)
	}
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
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if r.fields[name] == nil {
			return fmt.Errorf("this command has no field %q; it has %s", name, strings.Join(slices.Sorted(maps.Keys(r.fields)), ", "))
		}
		decoder := json.NewDecoder(strings.NewReader(string(given[name])))
		if decoder.DisallowUnknownFields(); decoder.Decode(r.fields[name]) != nil {
			return fmt.Errorf("the field %q must be %s", name, describe(r.fields[name]))
		}
	}
	formats := r.formats
	if plot.Draws(r.kind) {
		formats = slices.Concat(formats, plot.Formats)
	}
	if !slices.Contains(formats, r.format) {
		return fmt.Errorf("the format must be one of %s, not %q", strings.Join(formats, ", "), r.format)
	}
	return r.picture.Check()
}

func describe(field any) string {
	switch field.(type) {
	case *bool:
		return "true or false"
	case *int, *uint64:
		return "a whole number that is not negative, within its limit"
	case *float64:
		return "a number"
	case *[]float64:
		return "a list of numbers"
	case *list:
		return `a list such as ["1", "3/2"]`
	case *[][]int64:
		return "a list of rows of whole numbers"
	case *[]tropos.Ray:
		return `a list such as [{"direction": [1, 0], "multiplicity": 2}]`
	}
	return "a string"
}

// text is a string, or a number as it was written.
type text string

func (t *text) UnmarshalJSON(data []byte) error {
	if data[0] == '-' || data[0] >= '0' && data[0] <= '9' {
		*t = text(data)
		return nil
	}
	return json.Unmarshal(data, (*string)(t))
}

// list is a list of texts.
type list []string

func (l *list) UnmarshalJSON(data []byte) error {
	var entries []text
	if err := json.Unmarshal(data, &entries); err != nil || entries == nil {
		return err
	}
	*l = make(list, len(entries))
	for i, entry := range entries {
		(*l)[i] = string(entry)
	}
	return nil
}
