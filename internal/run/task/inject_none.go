//go:build !faults

package task

func (*Task) inject() {}
