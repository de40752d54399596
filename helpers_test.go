package tropos_test

import (
	"strings"
	"testing"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/trialtest"
)

func parse(t testing.TB, lines ...string) *tropos.System {
	t.Helper()
	system, err := tropos.Parse(t.Context(), strings.NewReader(strings.Join(lines, "\n")), tropos.Roles{})
	if err != nil {
		t.Fatalf("%q: %v", lines, err)
	}
	return system
}

var trials = trialtest.Count
