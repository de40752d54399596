package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestAPictureLeavesTheAnswerAsItIs(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, file := range map[string][2]string{
		"variety -e 'x + y + z + t'": {"a.svg --view -30,20", "<?xml"},
		"curve -e 'x + y + 1'":       {"b.PNG --amoeba=0.5", "\x89PNG"},
		"knot 4_1":                   {"c.pdf", "%PDF"},
		"puiseux -e 'y^2 - t^3'":     {"d.svg", "<?xml"},
		"solve -e 'x^3 - 1'":         {"e.svg", "<?xml"},
	} {
		_, want, _ := run(t, line, "")
		status, got, errs := run(t, line+" --plot "+file[0], "")
		if data, _ := os.ReadFile(strings.Fields(file[0])[0]); status != 0 || got != want || errs != "" || !strings.HasPrefix(string(data), file[1]) {
			t.Errorf("%s: status %d, %s%s and the file %.10q", line, status, errs, got, data)
		}
	}
	status, out, errs := run(t, "variety -e 'x*y' --plot empty.svg", "")
	if files, _ := os.ReadDir("."); status != 0 || out == "" || !strings.Contains(errs, "is empty") || len(files) != 5 {
		t.Errorf("status %d, printed %q and %q, left %v", status, out, errs, files)
	}
}

func TestPlotRefusals(t *testing.T) {
	t.Chdir(t.TempDir())
	for flags, want := range map[string]string{
		"--plot a.jpg": ".svg, .png or .pdf", "--plot none/a.svg": "no folder", "--amoeba": "need --plot",
		"--plot a.svg --amoeba=1": "between 0 and 1", "--plot a.svg --amoeba=0": "between 0 and 1", "--plot a.svg --view 1": "azimuth",
	} {
		if status, out, errs := run(t, "variety -e 'x + y' "+flags, ""); status != 2 || out != "" || !strings.Contains(errs, want) {
			t.Errorf("%s: status %d, printed %q and %q", flags, status, out, errs)
		}
	}
}

func TestAFailedPictureLeavesNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	// The draft can be written, and no file system takes the name.
	status, out, errs := run(t, "solve -e x --plot "+strings.Repeat("a", 300)+".svg", "")
	if files, _ := os.ReadDir("."); status != 3 || out == "" || !strings.Contains(errs, "cannot write the picture") || len(files) != 0 {
		t.Errorf("status %d, printed %q and %q, left %v", status, out, errs, files)
	}
}

func TestTheManualsPicturesComeFromTheirCommands(t *testing.T) {
	texts := pages(t)
	docs, _ := filepath.Abs(filepath.Join(checkout, "docs"))
	t.Chdir(t.TempDir())
	// The last digits of a place depend on the processor.
	decimals := regexp.MustCompile(`-?\d*\.?\d+(e[-+]\d+)?`)
	pictures := regexp.MustCompile("(?m)^tropos (.* --plot (\\w+\\.svg))\n```\n+!\\[")
	for _, page := range []string{"README.md", filepath.Join("docs", "reference", "pictures.md")} {
		found := pictures.FindAllStringSubmatch(strings.ReplaceAll(texts[page], " \\\n ", " "), -1)
		if len(found) == 0 {
			t.Errorf("%s has no picture under its command", page)
		}
		for _, match := range found {
			_, _, errs := run(t, match[1], "")
			got, _ := os.ReadFile(match[2])
			want, err := os.ReadFile(filepath.Join(docs, match[2]))
			if err != nil || decimals.ReplaceAllString(string(got), "") != decimals.ReplaceAllString(strings.ReplaceAll(string(want), "\r", ""), "") {
				t.Errorf("%s: docs/%s is not what its command draws; %v %s", page, match[2], err, errs)
			}
		}
	}
}
