package checkpoint

// A file is the line "tropos checkpoint 1", a line of JSON that lists the states, their gobs one after the other, and
// the SHA-256 of all that.

import (
	"bytes"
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
	version = "1"
)

// Identity says whose a checkpoint is.
type Identity struct {
	// Program names the build, since another may make other random choices, or mean something else by a state.
	Program string `json:"program"`
	Command string `json:"command"`
	// Input is a hash of the input, and Settings one of the options that the states depend on.
	Input    string `json:"input"`
	Settings string `json:"settings"`
}

type header struct {
	Identity
	Lengths map[string]int `json:"lengths"` // the states follow in the order of their names
}

// encode returns the parts of a file, of which the last is the checksum.
func encode(id Identity, states map[string][]byte) [][]byte {
	h := header{id, map[string]int{}}
	parts := [][]byte{nil}
	for _, name := range slices.Sorted(maps.Keys(states)) {
		h.Lengths[name], parts = len(states[name]), append(parts, states[name])
	}
	line, _ := json.Marshal(h) // strings and numbers always marshal
	parts[0] = fmt.Appendf(nil, "%s%s\n%s\n", magic, version, line)
	sum := sha256.New()
	for _, part := range parts {
		sum.Write(part)
	}
	return append(parts, sum.Sum(nil))
}

var errDamaged = errors.New("is cut short or damaged")

// load returns the states of a file that belongs to id. Its errors go on from the file's name.
func load(path string, id Identity) (map[string][]byte, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("is no ordinary file")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot be read: %w", errors.Unwrap(err))
	}
	defer func() { _ = file.Close() }() // it is only read
	var data bytes.Buffer
	if _, err = io.CopyN(&data, file, int64(len(magic))); !bytes.HasPrefix([]byte(magic), data.Bytes()) {
		return nil, errors.New("is some other kind of file")
	} else if err == nil {
		_, err = data.ReadFrom(file)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("cannot be read: %w", err)
	}
	return decode(data.Bytes(), id)
}

func decode(data []byte, id Identity) (map[string][]byte, error) {
	first, rest, found := bytes.Cut(data, []byte("\n"))
	if found && string(first) != magic+version {
		return nil, fmt.Errorf("has version %.20q of the format, and this program reads version %s", first[len(magic):], version)
	}
	if len(rest) < sha256.Size {
		return nil, errDamaged
	}
	if end := len(data) - sha256.Size; sha256.Sum256(data[:end]) != [sha256.Size]byte(data[end:]) {
		return nil, errDamaged
	}
	line, rest, _ := bytes.Cut(rest[:len(rest)-sha256.Size], []byte("\n"))
	var h header
	switch err := json.Unmarshal(line, &h); {
	case err != nil:
		return nil, errDamaged
	case h.Command != id.Command:
		return nil, fmt.Errorf("belongs to the command %q", h.Command)
	case h.Input != id.Input:
		return nil, errors.New("belongs to another input")
	case h.Settings != id.Settings:
		return nil, errors.New("belongs to this input with other flags or another seed")
	case h.Program != id.Program:
		return nil, fmt.Errorf("was written by another build of tropos, %q", h.Program)
	}
	states := map[string][]byte{}
	for _, name := range slices.Sorted(maps.Keys(h.Lengths)) {
		n := h.Lengths[name]
		if n < 0 || n > len(rest) {
			return nil, errDamaged
		}
		states[name], rest = rest[:n:n], rest[n:]
	}
	return states, nil
}
