package batch

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tropos/tropos/internal/tropical/knot"
)

// Input is a file, or something built in.
type Input struct {
	// Name is that of the answer, without ".json".
	Name string `json:"name"`
	// Given is what the user wrote, and Path the absolute path, or "" for what is built in.
	Given string `json:"given"`
	Path  string `json:"path,omitempty"`
}

// maxName leaves room for ".json" within the 255 bytes of most file systems.
const maxName = 250

// ReadList returns the lines of a list that are not empty.
func ReadList(r io.Reader) (lines []string, _ error) {
	scanner := bufio.NewScanner(r)
	for scanner.Scan() {
		if line := strings.TrimPrefix(scanner.Text(), "\ufeff"); strings.TrimSpace(line) != "" {
			lines = append(lines, line)
		}
	}
	return lines, scanner.Err()
}

// Inputs returns the inputs that some files, folders and built-in names stand for, in a batch that writes to out.
func Inputs(args, builtIn []string, out string) (inputs []Input, _ error) {
	for _, arg := range args {
		info, err := os.Stat(arg)
		switch {
		case (err != nil || info.IsDir()) && slices.Contains(builtIn, arg):
			inputs = append(inputs, Input{Name: nameOfWord(arg), Given: arg})
		case errors.Is(err, os.ErrNotExist):
			return nil, fmt.Errorf("%q is no file or folder", arg)
		case err != nil:
			return nil, err
		default:
			paths := []string{arg}
			if info.IsDir() {
				if paths, err = filesIn(arg, sameFile(arg, out)); err != nil {
					return nil, err
				}
			}
			for _, path := range paths {
				input, err := fileInput(path, out)
				if err != nil {
					return nil, err
				}
				inputs = append(inputs, input)
			}
		}
	}
	if len(inputs) == 0 {
		return nil, errors.New("there is no input")
	}
	return inputs, distinct(inputs, func(name string) string { return name })
}

// nameOfWord returns a knot's name itself. For a code or a signature it returns a name that any file system takes: its
// first letters and digits, and the start of its hash.
func nameOfWord(word string) string {
	if knot.Lookup(word) != nil && !strings.ContainsAny(word, "{}") {
		return word
	}
	runs := strings.FieldsFunc(word, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return fmt.Sprintf("%.40s-%.6x", strings.Join(runs, "_"), sha256.Sum256([]byte(word)))
}

func isOutput(base string) bool { return base == summaryName || strings.HasSuffix(base, ".json") }

// filesIn leaves out folders, hidden files, and what a batch has written.
func filesIn(dir string, isOut bool) (paths []string, _ error) {
	entries, err := os.ReadDir(dir)
	for _, e := range entries {
		path := filepath.Join(dir, e.Name())
		if strings.HasPrefix(e.Name(), ".") || isOut && isOutput(e.Name()) {
			continue
		}
		if !e.Type().IsRegular() {
			if info, err := os.Stat(path); err == nil && info.IsDir() {
				continue
			}
		}
		paths = append(paths, path)
	}
	return paths, err
}

func fileInput(given, out string) (Input, error) {
	path, err := filepath.Abs(given)
	base := filepath.Base(given)
	name := cmp.Or(strings.TrimSuffix(base, filepath.Ext(base)), base)
	switch {
	case !utf8.ValidString(path):
		err = fmt.Errorf("the path %q is not in UTF-8", path)
	case len(name) > maxName:
		err = fmt.Errorf("the name of %q passes the limit of %d bytes", given, maxName)
	case isOutput(base) && sameFile(filepath.Dir(path), out):
		err = fmt.Errorf("the batch would write over its input %q; give another --out", given)
	}
	return Input{name, given, path}, err
}

func sameFile(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	return errX == nil && errY == nil && os.SameFile(x, y)
}

// distinct refuses two inputs whose names fold to the same.
func distinct(inputs []Input, fold func(string) string) error {
	seen := make(map[string]string, len(inputs))
	for _, input := range inputs {
		if other, ok := seen[fold(input.Name)]; ok {
			return fmt.Errorf("%q and %q have the same name, so both answers would be %q", other, input.Given, input.Name+".json")
		}
		seen[fold(input.Name)] = input.Given
	}
	return nil
}
