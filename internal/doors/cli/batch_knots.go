package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/doors/command"
	"github.com/tropos/tropos/internal/tropical/knot"
)

// census returns the names that --crossings asks for.
func (f *batchFlags) census(name string) (names []string, _ error) {
	if f.crossings == "" {
		return nil, nil
	}
	if command.New(name).Input.Names == nil {
		return nil, errors.New("--crossings is only for tropos batch knot")
	}
	from, to, isRange := strings.Cut(f.crossings, "..")
	if !isRange {
		to = from
	}
	least, errLeast := strconv.Atoi(from)
	most, errMost := strconv.Atoi(to)
	if errLeast != nil || errMost != nil || least < 0 || most < max(3, least) || most > knot.MaxNamed {
		return nil, fmt.Errorf("--crossings must be a number or a range such as 3..10, from 3 to the limit of %d, not %q", knot.MaxNamed, f.crossings)
	}
	for _, name := range knot.Names() {
		if crossings := knot.Crossings(name); least <= crossings && crossings <= most {
			names = append(names, name)
		}
	}
	return names, nil
}

// knotsAmong returns the inputs that are a knot's name, code or signature, or nil if the command takes none.
func knotsAmong(ctx context.Context, name string, given []string) (knots []string, _ error) {
	if command.New(name).Input.Names == nil {
		return nil, nil
	}
	for _, word := range given {
		info, err := os.Stat(word)
		if err == nil && (!info.IsDir() || knot.Lookup(word) == nil) || errors.Is(err, os.ErrPermission) {
			continue
		}
		if _, err := command.KnotInWord(ctx, word); err != nil {
			return nil, fmt.Errorf("the input %.60q: %w", word, err)
		}
		knots = append(knots, word)
	}
	return knots, nil
}
