// Package trialtest sets the length of random tests. It imports nothing of the project, so that any test may use it.
package trialtest

import (
	"os"
	"strconv"
)

// Count multiplies the usual number of random trials by TROPOS_TRIALS, for a longer search.
func Count(usual int) int {
	factor, _ := strconv.Atoi(os.Getenv("TROPOS_TRIALS")) // unset, it is 0
	return usual * max(1, factor)
}

// Long reports whether a longer search was asked for, which may take in larger inputs too.
func Long() bool { return Count(1) > 1 }
