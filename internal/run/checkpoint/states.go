package checkpoint

import (
	"encoding/json"
	"fmt"

	"github.com/tropos/tropos/internal/run/task"
)

// Kind is a kind of state, which an engine holds as an S. Each engine declares its kinds in a file saved.go, and
// docs/reference/checkpoints.md lists them.
type Kind[S any] struct {
	name    string
	version int
	encode  func(S) ([]byte, error)
	decode  func([]byte) (S, error)
}

// Declare returns a kind whose states are stored as the JSON of a form F, made of tagged fields that serve nothing
// else. The version must rise whenever the form or its meaning changes; states of other versions are computed again.
func Declare[S, F any](name string, version int, store func(S) F, restore func(F) S) Kind[S] {
	encode := func(state S) ([]byte, error) { return json.Marshal(store(state)) }
	return Kind[S]{name, version, encode, func(data []byte) (state S, err error) {
		var form F
		if err = json.Unmarshal(data, &form); err == nil {
			state = restore(form)
		}
		return state, err
	}}
}

// DeclareForm is Declare for an engine that works with the stored form itself.
func DeclareForm[F any](name string, version int) Kind[F] {
	same := func(form F) F { return form }
	return Declare(name, version, same, same)
}

// DeclareList is Declare for a list, given the conversions of one entry.
func DeclareList[S, F any](name string, version int, store func(S) F, restore func(F) S) Kind[[]S] {
	return Declare(name, version, func(list []S) []F { return Map(list, store) }, func(list []F) []S { return Map(list, restore) })
}

func storeOf(tk *task.Task) *store {
	s, _ := tk.Value(storeKey{}).(*store)
	return s
}

// Kept reports whether the task has a checkpoint.
func Kept(tk *task.Task) bool { return storeOf(tk) != nil }

// place keeps apart the states of tasks that make different choices, such as a route's and its check's.
func (k Kind[S]) place(tk *task.Task, key string) place {
	return place{Kind: k.name, Key: key, Choices: fmt.Sprintf("%016x", tk.Choices("checkpoint").Uint64())}
}

// Load returns the state that an earlier run saved under a key, if there is one. Within a task or part, a key stands
// for one piece of work, the same in every run whatever the threads, so it is loaded only once.
func (k Kind[S]) Load(tk *task.Task, key string) (state S, ok bool) {
	return k.LoadIf(tk, key, func(S) bool { return true })
}

// LoadIf is Load for a state that must still fit the work, which another release may have set up in another way.
func (k Kind[S]) LoadIf(tk *task.Task, key string, fits func(S) bool) (_ S, ok bool) {
	var none S
	s := storeOf(tk)
	if s == nil {
		return none, false
	}
	at := k.place(tk, key)
	saved, ok := s.claim(at)
	if !ok {
		return none, false
	}
	if saved.version == k.version {
		state, err := k.decode(saved.data)
		if err != nil {
			task.Fail(&RefusedError{fmt.Sprintf("the checkpoint %s has a damaged state %q: %v", s.path, k.name, err)})
		}
		if fits(state) {
			tk.Explain("checkpoint: goes on from the saved %s %s", k.name, key)
			return state, true
		}
	}
	s.forget(at)
	tk.Tell(func() {
		s.noteOnce(fmt.Sprintf("the checkpoint %s holds work that this release cannot take up, and does again: %s", s.path, k.name))
	})
	return none, false
}

// Offer has each save call snapshot, until something else is put under the key. It is called from another goroutine
// while the engine runs, and must return a consistent state that does not change afterwards.
func (k Kind[S]) Offer(tk *task.Task, key string, snapshot func() S) { k.put(tk, key, snapshot, false) }

// Put saves a state that does not change any more. It is encoded only if a save comes.
func (k Kind[S]) Put(tk *task.Task, key string, state S) {
	k.put(tk, key, func() S { return state }, true)
}

func (k Kind[S]) put(tk *task.Task, key string, snapshot func() S, final bool) {
	s := storeOf(tk)
	if s == nil {
		return
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.offers[k.place(tk, key)] = &offer{tk, func() stored {
		data, err := k.encode(snapshot())
		if err != nil {
			panic(err)
		}
		return stored{k.version, data}
	}, final}
}

// Once returns the result of work, from the checkpoint if an earlier run finished it. It must not be changed.
func (k Kind[S]) Once(tk *task.Task, key string, work func() S) S {
	state, ok := k.Load(tk, key)
	if !ok {
		state = work()
		k.Put(tk, key, state)
	}
	return state
}

// claim returns the state at a place. A migrated one goes to the first task that asks, so that a check, or a second
// attempt after a failed check, does the work for itself.
func (s *store) claim(at place) (stored, bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.loaded[at] {
		panic(fmt.Sprintf("two pieces of work share the checkpoint's state %s %s", at.Kind, at.Key))
	}
	s.loaded[at] = true
	anyone := place{Kind: at.Kind, Key: at.Key}
	if state, ok := s.states[anyone]; ok {
		delete(s.states, anyone)
		s.states[at] = state
	}
	state, ok := s.states[at]
	return state, ok
}

func (s *store) forget(at place) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	delete(s.states, at)
}
