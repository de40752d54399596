package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/command"
	"github.com/tropos/tropos/internal/run/task"
)

// A writer faults on a polynomial that the answer did not keep, so this also finds a question that keeps none.
func TestEveryExampleIsAnsweredInEveryFormat(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range command.Names() {
		c := command.New(name)
		for example := range strings.Lines(c.Example) {
			for _, format := range c.Formats {
				line := strings.TrimPrefix(example, "  tropos ") + " --format " + format
				if status, out, errs := run(t, line, ""); status != 0 || out == "" {
					t.Errorf("%s: status %d, %s", line, status, errs)
				}
			}
		}
	}
}

func TestExplainAndMemoryReachTheQuestion(t *testing.T) {
	declared, common := command.New("groebner"), new(commonFlags)
	declared.Ask = func(_ context.Context, _ any, s *command.Settings) (any, error) {
		s.Options.Explain(fmt.Sprint(s.Options.Memory, " bytes"))
		return nil, nil
	}
	c := questionCommand(declared, common)
	common.register(c)
	var out, errs strings.Builder
	c.SetOut(&out)
	c.SetErr(&errs)
	c.SetArgs(words("-e x --explain --memory 2M"))
	if err := c.ExecuteContext(t.Context()); err != nil || out.Len() > 0 || errs.String() != "2097152 bytes\n" {
		t.Errorf("printed %q and %q, %v", out.String(), errs.String(), err)
	}
}

func TestTheCatalogueDescribesTheOptions(t *testing.T) {
	_, out, _ := run(t, "commands", "")
	for _, want := range []string{
		`{"name":"ray","field":"rays","type":"rays",`, `"field":"skip_count","type":"bool"`,
		`"default":"auto","choices":["auto","numeric","exact"]`, `"formats":["gfan","json","latex","m2","singular","text"]`,
	} {
		if !strings.Contains(out, want) || !json.Valid([]byte(out)) {
			t.Errorf("it lacks %s", want)
		}
	}
}

func TestAFaultIsReportedAsOneWithItsStackOnRequest(t *testing.T) {
	fault := &tropos.IncompleteError{Err: task.Catch(func() { panic("boom") })}
	for _, explain := range []bool{false, true} {
		var errs strings.Builder
		status := report(&errs, fault, explain)
		if got := errs.String(); status != 3 || !strings.HasPrefix(got, "tropos: internal error: boom") || strings.Contains(got, "formats_test.go") != explain {
			t.Errorf("explain %v: status %d, printed %s", explain, status, got)
		}
	}
}

// stalled is a reader of the output that takes some of it, and then no more until the test is over.
type stalled struct {
	stop func()
	over <-chan struct{}
}

func (s stalled) Write([]byte) (int, error) {
	s.stop()
	<-s.over
	return 0, io.ErrClosedPipe
}

func TestAStopEndsPrintingThatIsBlocked(t *testing.T) {
	ctx, stop := context.WithCancelCause(t.Context())
	out := stalled{func() { stop(errors.New("interrupted")) }, t.Context().Done()}
	var errs strings.Builder
	if status := Run(ctx, words("groebner -e x"), nil, out, &errs); status != 3 || !strings.Contains(errs.String(), "cannot write the answer: interrupted") {
		t.Errorf("status %d, printed %q", status, errs.String())
	}
}

func TestAnAnswerThatIsCutShortSaysSo(t *testing.T) {
	for format, want := range map[string]string{
		"text":     "begun\nINCOMPLETE (no time): the rest of the answer was not written\n",
		"singular": "begun\n// INCOMPLETE (no time): the rest of the answer was not written\n",
		"json":     `{"version":1,"unknowns":[],"complete":false,"reason":"no time"}` + "\n",
	} {
		c := command.New("groebner")
		write := c.Write
		c.Write = func(ctx context.Context, w io.Writer, format string, answer any) error {
			if answer != nil {
				return write(ctx, w, format, answer)
			}
			if format != "json" { // which is written in one piece
				_, _ = io.WriteString(w, "begun")
			}
			return errors.New("no time")
		}
		var out strings.Builder
		if err := printAnswer(t.Context(), &out, c, format, nil); err == nil || out.String() != want {
			t.Errorf("%s: printed %q, %v", format, out.String(), err)
		}
	}
}
