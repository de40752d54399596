package tropos_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers are the folders from the bottom up. The root package is "".
var layers = []string{"run", "arith", "ring", "convex", "algebra", "numeric", "read", "tropical", "", "doors"}

func TestAFolderImportsOnlyFromItselfAndBelow(t *testing.T) {
	const module = "github.com/tropos/tropos"
	layer := func(folder string) int {
		name, _, _ := strings.Cut(strings.TrimPrefix(folder, "internal/"), "/")
		return slices.Index(layers, strings.Trim(name, "."))
	}
	imports := 0
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		folder := filepath.ToSlash(filepath.Dir(path))
		isLibrary := folder == "." || strings.HasPrefix(folder, "internal/") && !strings.HasSuffix(folder, "test")
		if err != nil || !isLibrary || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			imported, own := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module)
			if !own {
				continue
			}
			imports++
			if used := layer(strings.TrimPrefix(imported, "/")); used < 0 || used > layer(folder) {
				t.Errorf("%s imports %s, which is not below it", path, spec.Path.Value)
			}
		}
		return nil
	})
	if err != nil || imports == 0 {
		t.Fatalf("%d imports were read: %v", imports, err)
	}
}
