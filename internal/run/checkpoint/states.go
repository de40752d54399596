package checkpoint

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"maps"
	"strings"
	"sync"

	"github.com/tropos/tropos/internal/run/task"
)

func storeOf(tk *task.Task) *store {
	s, _ := tk.Value(storeKey{}).(*store)
	return s
}

// Kept reports whether the task has a checkpoint.
func Kept(tk *task.Task) bool { return storeOf(tk) != nil }

// fullName keeps apart the states of tasks that make different choices.
func fullName(tk *task.Task, name string) string {
	return fmt.Sprintf("%016x %s", tk.Choices("checkpoint").Uint64(), name)
}

// Load returns the state that an earlier run saved under a name, if there is one. A name stands for one piece of work,
// the same in every run whatever the threads, so it is loaded only once. States are stored by encoding/gob.
func Load[S any](tk *task.Task, name string) (state S, ok bool) {
	s := storeOf(tk)
	if s == nil {
		return state, false
	}
	name = fullName(tk, name)
	s.mutex.Lock()
	data, ok := s.states[name]
	again := s.loaded[name]
	s.loaded[name] = true
	s.mutex.Unlock()
	if again {
		panic("two pieces of work share the checkpoint's state " + name)
	}
	if ok {
		var b box[S]
		if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&b); err != nil {
			task.Fail(&RefusedError{fmt.Sprintf("the checkpoint %s has a state that this build cannot read: %v", s.path, err)})
		}
		state = b.State
	}
	return state, ok
}

// box lets a state be a nil pointer, which gob takes only as a field.
type box[S any] struct{ State S }

// Offer has each save call snapshot, until something else is put under the name. It is called from another goroutine
// while the engine runs, and must return a consistent state that does not change afterwards.
func Offer[S any](tk *task.Task, name string, snapshot func() S) { put(tk, name, snapshot, false) }

// Put saves a state that does not change any more. It is encoded only if a save comes.
func Put[S any](tk *task.Task, name string, state S) { put(tk, name, func() S { return state }, true) }

func put[S any](tk *task.Task, name string, snapshot func() S, final bool) {
	s := storeOf(tk)
	if s == nil {
		return
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.offers[fullName(tk, name)] = &offer{tk, func() []byte {
		var data bytes.Buffer
		if err := gob.NewEncoder(&data).Encode(box[S]{snapshot()}); err != nil {
			panic(err)
		}
		return data.Bytes()
	}, final}
}

// Drop forgets the states whose names start with prefix.
func Drop(tk *task.Task, prefix string) {
	s := storeOf(tk)
	if s == nil {
		return
	}
	prefix = fullName(tk, prefix)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	maps.DeleteFunc(s.states, func(name string, _ []byte) bool { return strings.HasPrefix(name, prefix) })
	maps.DeleteFunc(s.offers, func(name string, _ *offer) bool { return strings.HasPrefix(name, prefix) })
}

// Once returns the result of work, from the checkpoint if an earlier run finished it. It must not be changed.
func Once[S any](tk *task.Task, name string, work func() S) S {
	state, ok := Load[S](tk, name)
	if !ok {
		state = work()
		Put(tk, name, state)
	}
	return state
}

// Each is Once for work(0), …, work(n-1), in parallel.
func Each[S any](tk *task.Task, name string, n int, work func(i int) S) []S {
	type result struct {
		Index int
		State S
	}
	var mutex sync.Mutex
	results, _ := Load[[]result](tk, name)
	out, known := make([]S, n), make([]bool, n)
	for _, r := range results {
		out[r.Index], known[r.Index] = r.State, true
	}
	Offer(tk, name, func() []result {
		mutex.Lock()
		defer mutex.Unlock()
		return results
	})
	tk.Parallel(n, func(i int) {
		if known[i] {
			return
		}
		out[i] = work(i)
		mutex.Lock()
		defer mutex.Unlock()
		results = append(results, result{i, out[i]})
	})
	Put(tk, name, results)
	return out
}
