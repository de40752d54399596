// Package lazy puts off what a package would otherwise compute when the program starts, since every run waits for that.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp compiles a regular expression when it is first needed.
func Regexp(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}
