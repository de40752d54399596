package cli

import (
	"io"
	"strings"
	"testing"
)

// pipe sends a request, and keeps the input open if the work is to go on.
func pipe(t *testing.T, name, request string, keepOpen bool) string {
	t.Helper()
	in := io.Reader(strings.NewReader(request + "\n"))
	if keepOpen {
		rest, end := io.Pipe()
		defer func() { _ = end.Close() }() // closing a pipe cannot fail
		in = io.MultiReader(in, rest)
	}
	var out, errs strings.Builder
	if status := Run(t.Context(), []string{"pipe", name}, in, &out, &errs); status != 0 {
		t.Fatalf("status %d: %s", status, &errs)
	}
	return out.String()
}

func TestAPipeStreamsWhatIsAsked(t *testing.T) {
	for _, c := range [][3]string{
		{"groebner", `{"input": "2*x - 1", "threads": 1, "memory": "1G"}`, `"x - 1/2":[{"c":"1","powers":[["x",1]]},{"c":"-1/2"}]`},
		{"groebner", `{"input": "x", "explain": true}`, `{"explain":"`},
		{"groebner", `{"input": "x +\n* sin(y)"}`, `"line":2`},
		{"groebner", `{"input": "x", "timeout": "soon"}`, `"kind":"input"`},
		{"curve", `{"input": "x + y + 1", "format": "png"}`, `{"picture":{"file":"iVBOR`},
	} {
		if got := pipe(t, c[0], c[1], true); !strings.Contains(got, c[2]) {
			t.Errorf("%s gives %.600s without %s", c[1], got, c[2])
		}
	}
}

func TestTheEndOfAPipesInputStopsTheWork(t *testing.T) {
	if got := pipe(t, "puiseux", `{"input": "y^7 - t*y - 1 - t^2", "terms": 100000}`, false); !strings.Contains(got, `"complete":false,"reason":"interrupted"`) {
		t.Errorf("got %.600s", got)
	}
}
