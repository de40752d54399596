package task

import "testing"

func TestASeededPartIgnoresEarlierDraws(t *testing.T) {
	tk := New(1, 1)
	tk.Random()
	if tk.Seeded(7).Part("any").Random() != New(1, 7).Random() {
		t.Error("the part's numbers are not those of its seed")
	}
}

func TestWorkPastItsBudgetIsLeft(t *testing.T) {
	tk := New(1, 1)
	spend := func(work int64) *GaveUpError {
		return tk.Try(func() { tk.Within(100, func(tk *Task) { tk.Spend(work) }) })
	}
	if within, past := spend(100), spend(101); within != nil || past == nil || past.Outcome != NotApplicable {
		t.Errorf("within the budget %v, and past it %v", within, past)
	}
}
