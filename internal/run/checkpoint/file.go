package checkpoint

// A file is lines of text: "tropos checkpoint 2", a header in JSON that lists the states, the JSON of each, and the
// SHA-256 of all that. See docs/reference/checkpoints.md.

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
)

const (
	magic   = "tropos checkpoint "
	version = "2"
)

// Identity says whose a checkpoint is.
type Identity struct {
	Command string
	// Input is a hash of the input.
	Input    string
	Settings Settings
	// Format1 returns the hashes that format 1 had for the input and for the settings.
	Format1 func() (input, settings string)
}

// Settings are the options that the states depend on, by the names of their flags. Zero values are not stored, so a
// new flag leaves earlier checkpoints valid.
type Settings map[string]any

func (s Settings) stored() map[string]json.RawMessage {
	out := map[string]json.RawMessage{}
	for name, value := range s {
		text, err := json.Marshal(value)
		if err != nil {
			panic(err)
		}
		if !slices.Contains([]string{"null", "false", "0", `""`, "[]"}, string(text)) {
			out[name] = text
		}
	}
	return out
}

// SetsOtherThan reports whether a setting that is not named has a value other than zero.
func (s Settings) SetsOtherThan(names []string) bool {
	set := s.stored()
	for _, name := range names {
		delete(set, name)
	}
	return len(set) > 0
}

// place is where a state belongs. Choices stands for the task's random choices, and is empty after a migration.
type place struct {
	Kind    string `json:"kind"`
	Key     string `json:"key"`
	Choices string `json:"choices,omitempty"`
}

type stored struct {
	version int
	data    []byte
}

type header struct {
	Program  string                     `json:"program"`
	Command  string                     `json:"command"`
	Input    string                     `json:"input"`
	Settings map[string]json.RawMessage `json:"settings"`
	States   []entry                    `json:"states"`
}

type entry struct {
	place
	Version int `json:"version"`
}

var newline = []byte("\n")

// encode returns the parts of a file, of which the last is the checksum.
func encode(id Identity, states map[place]stored) [][]byte {
	h := header{program(), id.Command, id.Input, id.Settings.stored(), []entry{}}
	parts := [][]byte{nil}
	for _, at := range slices.SortedFunc(maps.Keys(states), func(a, b place) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Key, b.Key), cmp.Compare(a.Choices, b.Choices))
	}) {
		h.States, parts = append(h.States, entry{at, states[at].version}), append(parts, states[at].data, newline)
	}
	line, _ := json.Marshal(h) // strings and numbers always marshal
	parts[0] = fmt.Appendf(nil, "%s%s\n%s\n", magic, version, line)
	return append(parts, checksum(parts...))
}

func checksum(parts ...[]byte) []byte {
	sum := sha256.New()
	for _, part := range parts {
		sum.Write(part)
	}
	return fmt.Appendf(nil, "%x\n", sum.Sum(nil))
}

var errDamaged = errors.New("is cut short or damaged")

// contents are the states of a file, and what the user should know of them. The note goes on from the file's name.
type contents struct {
	states map[place]stored
	note   string
}

// load reads a file that belongs to id. Its errors go on from the file's name.
func load(path string, id Identity) (contents, error) {
	data, err := readFile(path)
	if err != nil {
		return contents{}, err
	}
	switch first, _, whole := bytes.Cut(data, newline); {
	case !whole:
		return contents{}, errDamaged
	case string(first) == magic+"1":
		return migrate(data, id)
	case string(first) != magic+version:
		return contents{}, fmt.Errorf("has version %.20q of the format, and this program reads versions 1 to %s", first[len(magic):], version)
	}
	return decode(data, id)
}

func readFile(path string) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("is no ordinary file")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot be read: %w", errors.Unwrap(err))
	}
	defer func() { _ = file.Close() }() // it is only read
	var data bytes.Buffer
	_, err = io.CopyN(&data, file, int64(len(magic)))
	if !bytes.HasPrefix([]byte(magic), data.Bytes()) {
		return nil, errors.New("is some other kind of file")
	}
	if err == nil {
		_, err = data.ReadFrom(file)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("cannot be read: %w", err)
	}
	return data.Bytes(), nil
}

func decode(data []byte, id Identity) (contents, error) {
	end := len(data) - len(checksum())
	if end < 0 || !bytes.Equal(checksum(data[:end]), data[end:]) {
		return contents{}, errDamaged
	}
	var h header
	lines := bytes.Split(data[:end], newline)
	if len(lines) < 2 || json.Unmarshal(lines[1], &h) != nil || len(lines) != len(h.States)+3 {
		return contents{}, errDamaged
	}
	sameSettings := maps.EqualFunc(h.Settings, id.Settings.stored(), func(a, b json.RawMessage) bool { return bytes.Equal(a, b) })
	if err := id.owns(h.Command, h.Input == id.Input, sameSettings); err != nil {
		return contents{}, err
	}
	found := contents{states: map[place]stored{}}
	for i, e := range h.States {
		found.states[e.place] = stored{e.Version, lines[2+i]}
	}
	if h.Program != program() && len(h.States) > 0 {
		found.note = fmt.Sprintf("is from another release, %q; work that this one does in another way is done again", h.Program)
	}
	return found, nil
}

func (id Identity) owns(command string, sameInput, sameSettings bool) error {
	switch {
	case command != id.Command:
		return fmt.Errorf("belongs to the command %q", command)
	case !sameInput:
		return errors.New("belongs to another input")
	case !sameSettings:
		return errors.New("belongs to this input with other flags or another seed")
	}
	return nil
}
