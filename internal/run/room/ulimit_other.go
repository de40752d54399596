//go:build !linux

package room

func unmapped() (left int64, limited bool) { return 0, false }
