package cli

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"regexp"
	"strings"
	"testing"
)

// serving starts the command, and returns the address that it prints.
func serving(t *testing.T, flags string) string {
	t.Helper()
	ctx, stop := context.WithCancel(t.Context())
	printed, out := io.Pipe()
	status := make(chan int)
	go func() {
		ended := Run(ctx, words("serve "+flags), nil, out, out)
		_ = out.Close()
		status <- ended
	}()
	t.Cleanup(func() {
		stop()
		if <-status != 0 {
			t.Error("an interrupted server must end with status 0")
		}
	})
	line, _ := bufio.NewReader(printed).ReadString('\n')
	url := regexp.MustCompile(`http://127\.0\.0\.1:\d+/`).FindString(line)
	if url == "" {
		t.Fatalf("it printed %q", line)
	}
	return url
}

func TestEachRouteGivesTheCommandLinesBytes(t *testing.T) {
	url := serving(t, "--addr :0")
	for line, body := range map[string]string{
		"puiseux -e 'y^2 - t' --center 1/2 --order 3 --digits 4 --torus --steps": `"y^2 - t", "center": "1/2", "order": 3, "digits": 4, "torus": true, "steps": true`,
		"puiseux -e 'y^2 - u - v' --base u,v --omega 'sqrt(2),1' --terms 2":      `"y^2 - u - v", "base": ["u", "v"], "omega": ["sqrt(2)", 1], "terms": 2`,
		"lift -e 'x + y + t' --at -1,-3/2 --convention max":                      `"x + y + t", "at": [-1, "-3/2"], "convention": "max"`,
		"initial -e 'x + y + t' --at 1,2 --unknowns y,x":                         `"x + y + t", "at": [1, 2], "unknowns": ["y", "x"]`,
		"variety -e 'x + y + 1' --symmetry none --format gfan":                   `"x + y + 1", "symmetry": "none", "format": "gfan"`,
		"curve -e 'x + y^2 + 1' --project '1,1;0,1' --method exact --certify":    `"x + y^2 + 1", "project": [[1, 1], [0, 1]], "method": "exact", "certify": true`,
		"knot 5_2 --mirror --polynomial":                                         `"5_2", "mirror": true, "polynomial": true`,
		"realize -e 'c*x + y + 1' --params c --ray 1,0:1":                        `"c*x + y + 1", "params": ["c"], "rays": [{"direction": [1, 0], "multiplicity": 1}]`,
		"solve -e 'x^3 - 2*x' --torus --digits 30 --seed 5":                      `"x^3 - 2*x", "torus": true, "digits": 30, "seed": 5`,
		"groebner -e 'x - z^2, y - z^3' --eliminate z --prime 7 --ordering lex":  `"x - z^2, y - z^3", "eliminate": ["z"], "prime": 7, "ordering": "lex"`,
	} {
		command, flags, _ := strings.Cut(line, " ")
		status, want, errs := run(t, command+" --format json "+flags, "")
		response, err := http.Post(url+"api/"+command, "application/json", strings.NewReader(`{"input": `+body+`}`))
		if err != nil {
			t.Fatal(err)
		}
		got, _ := io.ReadAll(response.Body)
		_ = response.Body.Close()
		if status != 0 || string(got) != want {
			t.Errorf("%s: the route gives\n%s\nand the command\n%s%s", line, got, want, errs)
		}
	}
}

func TestServeRefusals(t *testing.T) {
	taken := strings.Trim(strings.TrimPrefix(serving(t, "--addr 127.0.0.1:0"), "http:"), "/")
	for flags, want := range map[string]string{
		"--addr 8080": "must be like", "--addr " + taken: "another address", "--jobs 0": "positive", "--timeout 0s": "positive", "--seed 3": "each request",
	} {
		if status, _, errs := run(t, "serve "+flags, ""); status != 2 || !strings.Contains(errs, want) {
			t.Errorf("%s: status %d, %s", flags, status, errs)
		}
	}
}
