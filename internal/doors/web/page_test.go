package web

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/doors/command"
)

func TestTheGalleryHasEveryCommand(t *testing.T) {
	var groups []struct {
		Examples []struct{ Typed map[string]string }
	}
	file, err := page.ReadFile("page/gallery.json")
	if err != nil || json.Unmarshal(file, &groups) != nil {
		t.Fatal("cannot read the gallery: ", err)
	}
	shown := map[string]bool{}
	for _, group := range groups {
		for _, example := range group.Examples {
			name := example.Typed["command"]
			shown[name] = true
			fields := newRequest(name, 1).values()
			for field := range example.Typed {
				if _, known := fields[field]; !known && field != "command" {
					t.Errorf("an example of %s has the unknown field %s", name, field)
				}
			}
		}
	}
	for _, name := range command.Names() {
		if !shown[name] {
			t.Errorf("the gallery has no example of %s", name)
		}
	}
}

// forPage returns what a stream has for the page.
func (s *testServer) forPage(command, body string) (got struct {
	Page    pageSetting
	Formats map[string]string
	Figure  struct{ Key string }
},
) {
	for line := range strings.Lines(s.post(command, body, "Accept", streamType+"; for=page").body) {
		if err := json.Unmarshal([]byte(line), &got); err != nil {
			s.t.Fatal(err)
		}
	}
	return got
}

func TestThePagesLinesAreThoseOfTheText(t *testing.T) {
	s := start(t, roomy)
	for _, c := range [][3]string{
		{"puiseux", `{"input": "(y - t)^2 - 2*t^2 - t^3", "terms": "1"}`, "where [a^2 - 2] = [0]\n  y = [series]\n"},
		{"solve", `{"input": "x^2 + 4", "digits": "3"}`, "  x = [-2*I]\n"},
		{"groebner", `{"input": "x - sqrt(2), y"}`, "is the root of [w^2 - 2] near"},
		{"decompose", `{"input": "a*(b + 1)"}`, "multiplicity 1\n  [a]\n"},
		{"realize", `{"input": "c*x + (d - 1)*y + x*y", "params": "c, d", "rays": "(1, 0)"}`, "[d - 1]"},
	} {
		got := s.forPage(c[0], c[1])
		var marked strings.Builder
		lines := strings.FieldsFunc(got.Formats["text"], func(r rune) bool { return r == '\n' })[1+len(got.Page.Warnings):]
		for _, p := range got.Page.Paragraphs {
			for _, l := range p.Lines {
				text := strings.Repeat(" ", l.Indent)
				marked.WriteString(text)
				for _, piece := range l.Pieces {
					switch text += piece.Words + piece.Polynomial; {
					case piece.Series != nil:
						text += strings.TrimPrefix(lines[0], text)
						marked.WriteString("[series]")
					case piece.Polynomial != "":
						marked.WriteString("[" + piece.Polynomial + "]")
					}
					marked.WriteString(piece.Words)
				}
				if marked.WriteString("\n"); text != lines[0] {
					t.Errorf("%s: the page has %q for %q", c[0], text, lines[0])
				}
				lines = lines[1:]
			}
		}
		if strings.Join(lines, "") != got.Page.Origin || !strings.Contains(marked.String(), c[2]) {
			t.Errorf("%s: the page lacks %q, and has\n%s", c[0], lines, &marked)
		}
	}
}

func TestALongAnswerKeepsItsField(t *testing.T) {
	got := start(t, roomy).forPage("solve", `{"input": "x^11 - sqrt(2), y^10 - 1"}`).Page.Paragraphs
	if len(got) != maxParagraphs+1 || got[maxParagraphs-1].MoreParagraphs != 10 || !strings.Contains(fmt.Sprint(got[maxParagraphs]), "is the root of") {
		t.Errorf("got %d paragraphs, which end in %v", len(got), got[len(got)-2:])
	}
}

func TestAKeptPictureIsTheOneThatTheRouteDraws(t *testing.T) {
	s := start(t, roomy)
	key := s.forPage("variety", `{"input": "x + y + z + 1"}`).Figure.Key
	save := func(key, view string) reply {
		return s.send(t.Context(), "POST", "/page/picture", `{"key": "`+key+`", "format": "svg", "view": `+view+`}`)
	}
	s.expect(save(key, "[50, 10]"), 200, s.post("variety", `{"input": "x + y + z + 1", "format": "svg", "view": [50, 10]}`).body)
	s.expect(save(key, "[50]"), 400, "azimuth")
	s.expect(save("", "null"), 404, "compute it again")
}
