package command

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"github.com/docker/go-units"
)

// Value is the place and the type of an option's value. It is also a pflag.Value.
type Value struct {
	kind string
	// shape says what a request must give.
	shape string
	place any
	set   func(typed string) error
}

// Type names the kind of value.
func (v Value) Type() string { return v.kind }

// MarshalText writes the kind of value.
func (v Value) MarshalText() ([]byte, error) { return []byte(v.kind), nil }

// Set takes the value as it is typed after a flag. A list grows each time.
func (v Value) Set(typed string) error { return v.set(typed) }

// String writes the value as Set takes it, if it is a list of texts, a matrix or no list.
func (v Value) String() string {
	if entries, ok := v.place.(*texts); ok {
		return strings.Join(*entries, ",")
	}
	value := reflect.ValueOf(v.place).Elem()
	if value.Kind() == reflect.Slice && value.IsNil() {
		return ""
	}
	return fmt.Sprint(value)
}

// Decode takes the value as a request gives it.
func (v Value) Decode(field string, data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if decoder.Decode(v.place) == nil {
		return nil
	}
	// Any value may also come as it is typed after its flag, but there the text of Files is a path.
	var typed string
	if v.kind == "files" || json.Unmarshal(data, &typed) != nil || v.Set(typed) != nil {
		return fmt.Errorf("the field %q must be %s", field, v.shape)
	}
	return nil
}

// single is a value that each Set replaces.
func single[T any](kind, shape string, place *T, parse func(string) (T, error)) Value {
	return Value{kind, shape, place, func(typed string) (err error) {
		*place, err = parse(typed)
		return err
	}}
}

const wholeShape = "a whole number that is not negative, within its limit"

func toggle(place *bool) Value { return single("bool", "true or false", place, strconv.ParseBool) }

func text[T ~string](place *T) Value {
	return single("string", "a string", place, func(typed string) (T, error) { return T(typed), nil })
}

// String is any text.
func String(place *string) Value { return text(place) }

// numeral is a text that a request may also give as a number.
func numeral(place *string) Value {
	v := text((*written)(place))
	v.kind = "numeral"
	return v
}

// Path is the name of a file or folder. Its option must be Local.
func Path(place *string) Value {
	v := text(place)
	v.kind = "path"
	return v
}

func whole(place *uint64) Value {
	return single("int", wholeShape, place, func(typed string) (uint64, error) {
		n, err := strconv.ParseUint(typed, 0, 64)
		if err != nil {
			return 0, errors.New("it must be a whole number that is not negative, within the limit of 2^64")
		}
		return n, nil
	})
}

// primeNumber leaves the test of primality to the library, which also takes 0 for no prime.
func primeNumber(place *uint64) Value {
	return single("int", wholeShape, place, func(typed string) (uint64, error) {
		n, err := strconv.ParseUint(typed, 10, 64)
		if err != nil {
			return 0, errors.New("it must be a prime within the limit of 2^31")
		}
		return n, nil
	})
}

func integer(place *int) Value {
	return single("int", wholeShape, place, func(typed string) (int, error) {
		n, err := strconv.ParseInt(typed, 0, strconv.IntSize)
		return int(n), err
	})
}

// Count is a positive number. The library takes 0 for a count that was not given, so the flag refuses it.
func Count(place *int) Value {
	return single("int", wholeShape, place, func(typed string) (int, error) {
		// Out of range, Atoi gives the nearest int, which the library then refuses with its limit.
		n, _ := strconv.Atoi(typed)
		if n < 1 {
			return 0, errors.New("it must be a positive whole number")
		}
		return n, nil
	})
}

func number(place *float64) Value {
	return single("number", "a number", place, func(typed string) (float64, error) {
		above, below, isFraction := strings.Cut(typed, "/")
		if !isFraction {
			below = "1"
		}
		x, errAbove := strconv.ParseFloat(strings.TrimSpace(above), 64)
		y, errBelow := strconv.ParseFloat(strings.TrimSpace(below), 64)
		if errAbove != nil || errBelow != nil || y == 0 {
			return 0, errors.New("it must be a number such as 0.2 or 1/5")
		}
		return x / y, nil
	})
}

// size is a number of bytes. Below a megabyte its unit has surely been forgotten.
func size(place *int64) Value {
	return single("size", wholeShape, place, func(typed string) (int64, error) {
		n, err := units.RAMInBytes(typed)
		if err != nil || n < units.MiB {
			return 0, errors.New("it must be a size such as 500M or 4G, and at least 1M")
		}
		return n, nil
	})
}

// written is a string, or a number as it was written.
type written string

func (w *written) UnmarshalJSON(data []byte) error {
	if data[0] == '-' || data[0] >= '0' && data[0] <= '9' {
		*w = written(data)
		return nil
	}
	return json.Unmarshal(data, (*string)(w))
}
