package checkpoint

// Format 1 was the line "tropos checkpoint 1", a line of JSON, the states as gobs of the engines' own types, and a
// binary SHA-256. The types here are frozen copies of those: gob reads them by their fields' names, and their tags
// write version 1 of a kind of format 2.
//
// The release that wrote it trusted one prime, and numerical results that could be wrong. So a state is kept only if
// it goes into an answer that is then checked as a whole.

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
)

// migrations has a row for the first word of each name of format 1. Without a conversion the work is done again.
var migrations = map[string]struct {
	what    string
	convert func(gobbed []byte) ([]byte, error)
}{
	"walk":       {"the cones walked", transcribe[walk1]},
	"projection": {"the finished projections", transcribe[[]projection1]},
	"paths":      {"the paths to regular solutions", migratePaths},
	"cut":        {"the finished cuts", transcribe[cut1]},
	"image":      {"the polynomial's images modulo primes", transcribe[[][]uint64]},
	"components": {what: "the minimal primes"},
	"exact":      {what: "the rays from one prime"},
	"tentacles":  {what: "the numerical rays"},
}

func migrate(data []byte, id Identity) (contents, error) {
	gobs, err := splitFormat1(data, id)
	if err != nil {
		return contents{}, err
	}
	states, kept, redone := map[place]stored{}, map[string]bool{}, map[string]bool{}
	for name, gobbed := range gobs {
		// A name is a hash of the task's choices, a word, and the key.
		words := strings.Fields(name)
		if len(words) < 2 {
			return contents{}, errDamaged
		}
		row, key := migrations[words[1]], strings.Join(words[2:], " ")
		switch {
		case words[1] == "paths" && key != "0 1":
			redone["the hard paths"] = true
		case row.what == "":
			redone["the numerical rays"] = true // their paths are named after a purpose
		case row.convert == nil:
			redone[row.what] = true
		default:
			converted, err := row.convert(gobbed)
			if err != nil {
				return contents{}, fmt.Errorf("%w: %w", errDamaged, err)
			}
			states[place{Kind: words[1], Key: key}], kept[row.what] = stored{1, converted}, true
		}
	}
	return contents{states, "is converted from format 1" + listed("; kept where they still apply: ", kept) + listed("; done again: ", redone)}, nil
}

func listed(heading string, set map[string]bool) string {
	if len(set) == 0 {
		return ""
	}
	return heading + strings.Join(slices.Sorted(maps.Keys(set)), ", ")
}

// splitFormat1 returns the gobs by name.
func splitFormat1(data []byte, id Identity) (map[string][]byte, error) {
	end := len(data) - sha256.Size
	if end < 0 || sha256.Sum256(data[:end]) != [sha256.Size]byte(data[end:]) {
		return nil, errDamaged
	}
	var h struct {
		Command, Input, Settings string
		Lengths                  map[string]int // the states follow in the order of their names
	}
	parts := bytes.SplitN(data[:end], newline, 3)
	if len(parts) < 3 || json.Unmarshal(parts[1], &h) != nil {
		return nil, errDamaged
	}
	input, settings := id.Format1()
	if err := id.owns(h.Command, h.Input == input, h.Settings == settings); err != nil {
		return nil, err
	}
	gobs, rest := map[string][]byte{}, parts[2]
	for _, name := range slices.Sorted(maps.Keys(h.Lengths)) {
		n := h.Lengths[name]
		if n < 0 || n > len(rest) {
			return nil, errDamaged
		}
		gobs[name], rest = rest[:n], rest[n:]
	}
	return gobs, nil
}

func ungob[S any](gobbed []byte) (S, error) {
	var box struct{ State S }
	err := gob.NewDecoder(bytes.NewReader(gobbed)).Decode(&box)
	return box.State, err
}

func transcribe[S any](gobbed []byte) ([]byte, error) {
	state, err := ungob[S](gobbed)
	if err != nil {
		return nil, err
	}
	return json.Marshal(state)
}

// integer1 was a varint, and for a wide integer math/big's own gob after it.
type integer1 struct{ value *big.Int }

func (a *integer1) GobDecode(data []byte) error {
	narrow, n := binary.Varint(data)
	if n <= 0 {
		return errors.New("bad integer")
	}
	a.value = big.NewInt(narrow)
	if n == len(data) {
		return nil
	}
	return a.value.GobDecode(data[n:])
}

func (a integer1) MarshalJSON() ([]byte, error) {
	if a.value == nil { // gob leaves out a field that is 0
		return []byte("0"), nil
	}
	return a.value.MarshalJSON()
}

type walk1 struct {
	Rays  [][]integer1 `json:"rays"`
	Cells []struct {
		Rays         []int    `json:"rays"`
		Facets       [][]int  `json:"facets"`
		Dimension    int      `json:"dimension"`
		Multiplicity integer1 `json:"multiplicity"`
	} `json:"cells"`
	Walked   []int `json:"walked"`
	Frontier []struct {
		Cell  int `json:"cell"`
		Facet int `json:"facet"`
	} `json:"frontier"`
}

type projection1 struct {
	Done  bool `json:"done"`
	Cells []struct {
		Rays         [][]integer1 `json:"rays"`
		Lines        [][]integer1 `json:"lines"`
		Multiplicity integer1     `json:"multiplicity"`
	} `json:"cells"`
	Images [][][]integer1 `json:"images"`
}

type cut1 struct {
	Parts []struct {
		Minimal      []uint64   `json:"minimal"`
		Coordinates  [][]uint64 `json:"coordinates"`
		Multiplicity int        `json:"multiplicity"`
	} `json:"parts"`
	OK bool `json:"ok"`
}

// migratePaths keeps the paths that ended at a certified solution. The endgames' verdicts are not trusted.
func migratePaths(gobbed []byte) ([]byte, error) {
	type number struct{ Re, Im *big.Float }
	type point struct {
		X                           []number
		Accuracy                    int
		Certified, Real, Extraneous bool
	}
	round, err := ungob[struct {
		Done   []bool
		Prints []complex128
		Ends   map[int]struct {
			Point point
			Turns int
		}
	}](gobbed)
	if err != nil {
		return nil, err
	}
	paths := []map[string]any{}
	for i := range min(len(round.Done), len(round.Prints)) {
		if p := round.Ends[i].Point; round.Done[i] && p.Certified && !p.Extraneous {
			x := Map(p.X, func(z number) [2]Float { return [2]Float{{z.Re}, {z.Im}} })
			end := map[string]any{"x": x, "accuracy": p.Accuracy, "multiplicity": 1, "turns": round.Ends[i].Turns, "certified": true, "real": p.Real}
			paths = append(paths, map[string]any{"number": i, "done": true, "outcome": "simple", "print": Complex(round.Prints[i]), "end": end})
		}
	}
	return json.Marshal(map[string]any{"count": len(round.Done), "paths": paths})
}
