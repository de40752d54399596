//go:build !amd64

package kernel

func (*Pointwise) products([]uint32, *uint32, int, *uint32, int, int) bool { return false }

func (*Pointwise) combine([]uint32, *uint32, *uint32, int, int) bool { return false }
