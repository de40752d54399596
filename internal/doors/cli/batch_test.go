package cli

import (
	"context"
	"os"
	"slices"
	"testing"
)

// TestMain lets the test binary be a worker of the batches that the examples run.
func TestMain(m *testing.M) {
	if slices.Equal(os.Args[1:], []string{"batch", "worker"}) {
		os.Exit(Run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	}
	os.Exit(m.Run())
}
