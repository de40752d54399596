//go:build !amd64

package kernel

func (Level) combineVector([]Pack, *Sparse, []Pack) bool { return false }

func (Level) exponentiateVector([]Pack) bool { return false }

func (Level) solveVector([]Pack, int, int) bool { return false }
