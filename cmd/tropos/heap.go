package main

import "os"

// ballast counts as live but is never touched, so a small heap is not collected every few megabytes.
var ballast []byte

// tuneHeap trades a little memory for time.
func tuneHeap() {
	if os.Getenv("GOGC") == "" {
		ballast = make([]byte, 12<<20)
		useHugePages()
	}
}
