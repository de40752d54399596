package task

// WithChoicesOf returns a part of t whose Choices are those of another task. An answer that shows its choices then
// stays the same when its route moves in a plan, or gets another name.
func (t *Task) WithChoicesOf(other *Task) *Task {
	part := t.Part("")
	part.seed = other.seed
	return part
}
