package cli

import (
	"os"
	"strings"
	"testing"
)

func TestKnotsByNameFileAndText(t *testing.T) {
	const figureEight = "[([1, -2], [-2, 1], 1), ([-1, 2], [2, -1], 1), ([0, 1], [1, 0], 1), ([-2, 0], [4, 0], 1)]"
	t.Chdir(t.TempDir())
	if err := os.WriteFile("6_1", []byte(figureEight), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		args   []string
		status int
		want   string
	}{
		{[]string{"5_2", "--mirror"}, 0, "slopes: -10, -4, 0\n"},
		{[]string{"6_1"}, 0, "slopes: -4, 4\n"},
		{[]string{"-"}, 0, "slopes: -4, 4\n"},
		{[]string{"-e", figureEight, "--format", "json"}, 0, `"polygon":[[0,1],[4,0],[8,1],[4,2]]`},
		{[]string{"5_2", "--convention", "max"}, 0, "slopes: 0, 4, 10\n"},
		{[]string{"--list"}, 0, "\n8_1\n"},
		{[]string{"3_7"}, 2, "--list"},
		{[]string{"4_1", "--unknowns", "x"}, 2, "do not apply"},
	} {
		var out strings.Builder
		if status := Run(t.Context(), append([]string{"knot"}, c.args...), strings.NewReader(figureEight), &out, &out); status != c.status || !strings.Contains(out.String(), c.want) {
			t.Errorf("%v: status %d, and %s", c.args, status, &out)
		}
	}
}
