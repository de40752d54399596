package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/doors/command"
)

var origin = regexp.MustCompile(`(?m)\n?^(% |// |-- |# )?(route|checks): .*`)

const checkout = "../../.."

// pages returns the text of each page of the manual by its path in the checkout.
func pages(t *testing.T) map[string]string {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(checkout, "docs", "*.md"))
	inFolders, _ := filepath.Glob(filepath.Join(checkout, "docs", "*", "*.md"))
	texts := map[string]string{}
	for _, path := range append(append(paths, inFolders...), filepath.Join(checkout, "README.md")) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		name, _ := filepath.Rel(checkout, path)
		texts[name] = strings.ReplaceAll(string(text), "\r\n", "\n")
	}
	return texts
}

// TestTheManualsCommandsPrintWhatItShows runs the console blocks in a folder that has only the examples.
// In their output, … stands for any text, and the line that names the route and the checks may be left out.
func TestTheManualsCommandsPrintWhatItShows(t *testing.T) {
	texts, folder := pages(t), t.TempDir()
	if err := os.CopyFS(filepath.Join(folder, "examples"), os.DirFS(filepath.Join(checkout, "examples"))); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
	blocks, ran := regexp.MustCompile("(?s)```console(\n.*?)```"), 0
	for page, text := range texts {
		for _, block := range blocks.FindAllStringSubmatch(text, -1) {
			for _, session := range strings.Split(strings.ReplaceAll(block[1], " \\\n ", " "), "\n$ ")[1:] {
				line, want, _ := strings.Cut(session, "\n")
				if strings.HasPrefix(line, "tropos serve") { // it never ends, and has tests of its own
					continue
				}
				shown := strings.NewReplacer("\n…\n", "\n(.*\n)?", "…", ".*").Replace(regexp.QuoteMeta(strings.TrimSpace(want)))
				got := strings.TrimSpace(runShown(t, line))
				if !origin.MatchString(strings.TrimSpace(want)) {
					got = strings.TrimSpace(origin.ReplaceAllString(got, ""))
				}
				if !regexp.MustCompile("(?s)^" + shown + "$").MatchString(got) {
					t.Errorf("%s: $ %s\nprints\n%s\nand not\n%s", page, line, got, want)
				}
				ran++
			}
		}
	}
	if ran < len(command.Names()) {
		t.Errorf("only %d commands were found in the manual", ran)
	}
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	texts, linked := pages(t), map[string]bool{"README.md": true}
	links, punctuation := regexp.MustCompile(`\]\(([\w./-]*\.\w+|LICENSE)(?:#([\w-]+))?\)`), regexp.MustCompile(`[^\w\s#-]`)
	for page, text := range texts {
		for _, link := range links.FindAllStringSubmatch(text, -1) {
			target := filepath.Join(filepath.Dir(page), link[1])
			linked[target] = true
			headings := strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(texts[target]), ""), " ", "-")
			if _, err := os.Stat(filepath.Join(checkout, target)); err != nil || link[2] != "" && !strings.Contains(headings, "#-"+link[2]+"\n") {
				t.Errorf("%s: %s leads nowhere", page, link[0])
			}
		}
	}
	for page := range texts {
		if !linked[page] {
			t.Errorf("no page links to %s", page)
		}
	}
}

func runShown(t *testing.T, line string) string {
	t.Helper()
	var out strings.Builder
	switch args := words(line); {
	case args[0] == "tropos":
		Run(t.Context(), args[1:], strings.NewReader(""), &out, &out)
	case args[0] == "cat" && len(args) == 2:
		text, err := os.ReadFile(args[1])
		out.Write(text)
		if err != nil {
			t.Error(err)
		}
	default:
		t.Errorf("a console block may run only tropos and cat, not %s", line)
	}
	return out.String()
}
