package command

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos"
)

func TestMatricesAsPeopleWriteThem(t *testing.T) {
	for _, text := range []string{"1,0,0;0,1,-1", "[[1, 0, 0], [0, 1, -1]]", "[1 0 0; 0 1 −1]", "{{1,0,0},{0,+1,-1}}", "1 0 0\n0 1 -1\n"} {
		var rows [][]int64
		if err := matrix(&rows).Set(text); err != nil || fmt.Sprint(rows) != "[[1 0 0] [0 1 -1]]" {
			t.Errorf("%q: got %v, %v", text, rows, err)
		}
	}
	for _, text := range []string{"", "[[]]", "1,1/2", "x"} {
		if matrix(new([][]int64)).Set(text) == nil {
			t.Errorf("%q was taken", text)
		}
	}
}

func TestRaysAsPeopleAndAnswersWriteThem(t *testing.T) {
	for _, text := range []string{"1,0:2; 0,-1;", "(1, 0):2, (0, −1)", "[1,0]:2,[0,-1]", "(1,0):2; (0,-1)"} {
		var list []tropos.Ray
		if err := rays(&list).Set(text); err != nil || fmt.Sprint(list) != "[{[1 0] 2 []} {[0 -1] 1 []}]" {
			t.Errorf("%q: got %v, %v", text, list, err)
		}
	}
}

func TestEveryDeclarationIsWhole(t *testing.T) {
	for _, name := range Names() {
		c, settings := New(name), new(Settings)
		if c.Short == "" || c.Long == "" || c.Label == "" || !strings.Contains(c.Example, "tropos "+name) {
			t.Errorf("%s lacks a description, a label or an example", name)
		}
		labels := map[string]string{}
		for _, o := range slices.Concat(c.Options, settings.RoleOptions(), settings.SharedOptions()) {
			if _, twice := labels[o.Name]; twice || o.Help == "" {
				t.Errorf("%s --%s is declared twice, or has no help", name, o.Name)
			}
			if o.Value.Type() == "path" && !o.Local {
				t.Errorf("%s --%s lets a request name a file of the server", name, o.Name)
			}
			// The page has buttons for the format, and turns a picture by hand.
			if o.Label == "" && !o.Local && o.Name != "format" && o.Name != "view" {
				t.Errorf("%s --%s has no label, so the page lacks it", name, o.Name)
			}
			labels[o.Name] = o.Label
		}
		for _, usual := range c.Usual {
			if labels[usual] == "" {
				t.Errorf("%s has no option %s with a label", name, usual)
			}
		}
	}
}

func TestCommandsDoNotShareTheirValues(t *testing.T) {
	first, second := New("lift").Options[0].Value, New("lift").Options[0].Value
	if err := first.Set("7"); err != nil || first.String() != "7" || second.String() == "7" {
		t.Errorf("got %v and %v, %v", first, second, err)
	}
}
