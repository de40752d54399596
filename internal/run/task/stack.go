package task

// growStack gives a new goroutine the stack that a small question needs, in one step while there is nothing to move.
// Each later doubling would walk every frame, through tables that the process has yet to page in.
//
//go:noinline
func growStack(i int) byte {
	var room [12 << 10]byte
	return room[i]
}
