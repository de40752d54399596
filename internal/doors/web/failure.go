package web

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/run/task"
)

// failure is the reply to a request that gets no answer.
type failure struct {
	status  int
	Kind    string `json:"kind"`
	Message string `json:"message"`
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
}

func (f *failure) Error() string { return f.Message }

var kinds = map[int]string{
	http.StatusBadRequest:            "input",
	http.StatusForbidden:             "forbidden",
	http.StatusNotFound:              "route",
	http.StatusMethodNotAllowed:      "route",
	http.StatusRequestEntityTooLarge: "limit",
	http.StatusUnprocessableEntity:   "inapplicable",
	http.StatusInternalServerError:   "internal",
	http.StatusServiceUnavailable:    "busy",
	http.StatusInsufficientStorage:   "limit",
}

func refusal(status int, format string, args ...any) *failure {
	return &failure{status: status, Kind: kinds[status], Message: fmt.Sprintf(format, args...)}
}

func classify(err error) *failure {
	if f, ok := errors.AsType[*failure](err); ok {
		return f
	}
	if fault, ok := errors.AsType[*task.FaultError](err); ok {
		return refusal(http.StatusInternalServerError, "%v", fault)
	}
	if _, ok := errors.AsType[*tropos.InapplicableError](err); ok {
		return refusal(http.StatusUnprocessableEntity, "%v", err)
	}
	f := refusal(http.StatusBadRequest, "%v", err)
	if input, ok := errors.AsType[*tropos.InputError](err); ok {
		f.Line, f.Column = input.Line, input.Column
	}
	return f
}

// line returns an object with one field as a line of JSON.
func line(field string, value any) []byte {
	text, err := json.Marshal(map[string]any{field: value})
	if err != nil {
		return line("error", refusal(http.StatusInsufficientStorage, "cannot write the answer: %v", err))
	}
	return append(text, '\n')
}

func (f *failure) send(w http.ResponseWriter) {
	if f.status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "1")
	}
	send(w, f.status, "json", line("error", f))
}
