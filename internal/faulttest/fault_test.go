//go:build faults

package faulttest

import (
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/tropos/tropos/internal/doors/cli"
	"github.com/tropos/tropos/internal/doors/command"
	"github.com/tropos/tropos/internal/run/task"
)

// harder are questions that go further than the commands' own examples.
var harder = []string{
	"curve -e 'x + y + z + 1' -e 'x*y + y*z + 2*x^2 + x - y' --certify",
	"groebner -e 'x^2*y - z' -e 'x*y^2 - z - 1' --certify",
	"solve -e '(x + y - 3)*(x - 1)' -e '(x + y - 3)*(y - 5)'",
	"variety -e '(x + y + z + 1)*(x - y)' -e '(x + y + z + 1)*(z + x + 2)'",
	"variety -e 'a + b + c + d + e' -e 'a*b + c*d + e^2'",
	"variety -e 'x^2 + t*y + z + 1' -e 'x*y + t^2*z + 3'",
}

var word = regexp.MustCompile(`'[^']*'|\S+`)

func questions() []string {
	lines := slices.Clone(harder)
	for _, name := range command.Names() {
		for line := range strings.Lines(command.New(name).Example) {
			lines = append(lines, strings.TrimPrefix(strings.TrimSpace(line), "tropos "))
		}
	}
	// The routes that it does not take by itself are slow on this knot.
	return slices.DeleteFunc(lines, func(line string) bool { return line == "knot 8_1" })
}

// stacks remembers the packages of each stack, since Polls are many.
var stacks sync.Map

// site names a Poll by the parts that it is in, and the packages that its call comes through.
func site(purposes []string) string {
	var callers [48]uintptr
	n := runtime.Callers(3, callers[:])
	packages, known := stacks.Load(callers)
	if !known {
		packages = packagesOf(callers[:n])
		stacks.Store(callers, packages)
	}
	return strings.Join(purposes, "/") + " through " + packages.(string)
}

func packagesOf(callers []uintptr) string {
	var packages []string
	for _, caller := range callers {
		_, name, inner := strings.Cut(runtime.FuncForPC(caller).Name(), "/internal/")
		name, _, _ = strings.Cut(name, ".")
		isEngine := inner && !strings.HasPrefix(name, "run/") && !strings.HasPrefix(name, "arith/") && !strings.HasPrefix(name, "ring/")
		if isEngine && !slices.Contains(packages, name) {
			packages = append(packages, name)
		}
	}
	return strings.Join(packages, " ")
}

// run asks a question whose barred routes give up at once, and tells visit of each Poll.
func run(t *testing.T, line string, threads int, barred []string, visit func(site string)) (status int, out, messages string) {
	task.Injection.Store(new(func(purposes []string) {
		if len(purposes) > 0 && slices.Contains(barred, purposes[len(purposes)-1]) {
			task.GiveUp("the test bars this route")
		}
		if visit != nil {
			visit(site(purposes))
		}
	}))
	defer task.Injection.Store(nil)
	args := word.FindAllString(line, -1)
	for i := range args {
		args[i] = strings.Trim(args[i], "'")
	}
	var stdout, stderr strings.Builder
	status = cli.Run(t.Context(), append(args, "--format=json", fmt.Sprint("--threads=", threads)), strings.NewReader(""), &stdout, &stderr)
	return status, stdout.String(), stderr.String()
}

// survey returns the sites that a question passes, and the routes that answer it.
func survey(t *testing.T, line string, barred []string) (sites, routes []string) {
	var lock sync.Mutex
	seen := map[string]bool{}
	_, out, _ := run(t, line, 1, barred, func(site string) {
		lock.Lock()
		defer lock.Unlock()
		seen[site] = true
	})
	var answer struct{ Route string }
	if json.Unmarshal([]byte(out), &answer) == nil && answer.Route != "" {
		routes = strings.Split(answer.Route, ", ")
	}
	lock.Lock()
	defer lock.Unlock()
	return slices.Sorted(maps.Keys(seen)), routes
}

// inject puts an index out of range at the first Poll of a site, and reports whether that was reached.
func inject(t *testing.T, line string, barred []string, at string) (reached bool) {
	var once sync.Once
	status, _, messages := run(t, line, 1, barred, func(site string) {
		if site == at {
			once.Do(func() {
				reached = true
				_ = barred[len(barred)]
			})
		}
	})
	if reached && (status != 3 || !strings.Contains(messages, "internal error: runtime error: index out of range")) {
		t.Errorf("%s, without %q: a fault at %s gives status %d and %q", line, barred, at, status, messages)
	}
	return reached
}

// saveTwice sees that a checkpoint, in which two pieces of work may not share a name, brings no fault of its own.
func saveTwice(t *testing.T, line string, barred []string) {
	want, _, _ := run(t, line, 2, barred, nil)
	line += " --checkpoint '" + filepath.Join(t.TempDir(), "save") + "'"
	for range 2 {
		if status, _, messages := run(t, line, 2, barred, nil); status != want || strings.Contains(messages, "internal error") {
			t.Errorf("%s, without %q: status %d and %q", line, barred, status, messages)
		}
	}
}

// With -short only this runs, which is cheap enough for the race detector.
func TestEveryQuestionOnSeveralCores(t *testing.T) {
	for _, line := range questions() {
		if status, _, messages := run(t, line, 3, nil, nil); status != 0 {
			t.Errorf("%s: status %d and %q", line, status, messages)
		}
	}
}

func TestNoEngineHidesAFault(t *testing.T) {
	if testing.Short() {
		return
	}
	tested := map[string]map[string]bool{}
	for _, line := range questions() {
		name, _, _ := strings.Cut(line, " ")
		if tested[name] == nil {
			tested[name] = map[string]bool{}
		}
		// Barring the route that answered brings on the next.
		for barred, more := []string(nil), true; more; {
			sites, routes := survey(t, line, barred)
			for _, at := range sites {
				tested[name][at] = tested[name][at] || inject(t, line, barred, at)
			}
			if slices.ContainsFunc(command.New(name).Options, func(o command.Option) bool { return o.Name == "checkpoint" }) {
				saveTwice(t, line, barred)
			}
			routes = slices.DeleteFunc(routes, func(route string) bool { return slices.Contains(barred, route) })
			barred, more = append(barred, routes...), len(routes) > 0
		}
	}
	for name, sites := range tested {
		t.Log(name, len(sites))
		if !slices.Contains(slices.Collect(maps.Values(sites)), true) {
			t.Errorf("no fault was put into %s", name)
		}
	}
}
