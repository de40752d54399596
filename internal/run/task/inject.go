//go:build faults

package task

import "sync/atomic"

// Injection, which only a build with the tag "faults" has, is called at each Poll with the purposes of the parts that
// lead to the task. A test panics in it, to see that no engine hides a fault.
var Injection atomic.Pointer[func(purposes []string)]

func (t *Task) inject() {
	injection := Injection.Load()
	if injection == nil {
		return
	}
	var purposes []string
	for ; t != nil && t.parent != nil; t = t.parent {
		purposes = append([]string{t.purpose}, purposes...)
	}
	(*injection)(purposes)
}
