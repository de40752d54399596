package batch

// A complete answer must not stay under its name once its input or flags have changed and no new one has come. Nor may
// one mistyped flag destroy a census. So it is set aside, and comes back if its input and flags do.

import (
	"cmp"
	"os"
)

// aside returns a folder of the same layout, for the answers that are set aside.
func (f folder) aside() folder { return folder{f.private("aside"), f.given} }

func (f folder) move(input Input, to folder) error {
	return cmp.Or(os.Rename(f.answer(input), to.answer(input)), os.Rename(f.record(input), to.record(input)))
}

// setAside makes way for an outcome that is not complete.
func (f folder) setAside(input Input) error {
	var r record
	if read := restore(f.record(input), &r) == nil; !read || r.Status != Complete || r.Hash != hashFile(f.answer(input)) {
		return nil
	}
	if err := os.MkdirAll(f.aside().private("records"), 0o777); err != nil {
		return err
	}
	return f.move(input, f.aside())
}

// done reports whether an input has a complete answer, which it may fetch back.
func (f folder) done(plan *Plan, input Input) bool {
	return f.standing(plan, input).Status == Complete || f.aside().standing(plan, input).Status == Complete && f.aside().move(input, f) == nil
}
