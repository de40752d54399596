package command

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"unicode"

	"github.com/tropos/tropos"
)

// repeated is a list to which each Set adds.
func repeated[S ~[]T, T any](kind, shape string, place *S, parse func(string) ([]T, error)) Value {
	return Value{kind, shape, place, func(typed string) error {
		entries, err := parse(typed)
		if *place == nil { // an empty list is not a missing one
			*place = S{}
		}
		*place = append(*place, entries...)
		return err
	}}
}

// texts is a list whose entries a request may also give as numbers.
type texts []string

func (t *texts) UnmarshalJSON(data []byte) error {
	var entries []written
	if err := json.Unmarshal(data, &entries); err != nil || entries == nil {
		return err
	}
	*t = make(texts, len(entries))
	for i, entry := range entries {
		(*t)[i] = string(entry)
	}
	return nil
}

func list(place *[]string) Value {
	return repeated("list", `a list such as ["1", "3/2"]`, (*texts)(place), func(typed string) ([]string, error) { return split(typed), nil })
}

// split returns the entries of a list, which may stand in brackets.
func split(typed string) []string {
	typed = strings.TrimSpace(typed)
	if n := len(typed); n >= 2 && (typed[0] == '(' && typed[n-1] == ')' || typed[0] == '[' && typed[n-1] == ']') {
		typed = typed[1 : n-1]
	}
	return commaSeparated(typed)
}

// commaSeparated cuts at the commas outside brackets, so that x[1,2] stays whole.
func commaSeparated(typed string) (entries []string) {
	depth, start := 0, 0
	for i, c := range typed {
		switch {
		case strings.ContainsRune("([{", c):
			depth++
		case strings.ContainsRune(")]}", c):
			depth--
		case c == ',' && depth == 0:
			entries, start = append(entries, typed[start:i]), i+1
		}
	}
	if typed != "" {
		entries = append(entries, typed[start:])
	}
	return entries
}

func numbers(place *[]float64) Value {
	return repeated("numbers", "a list of numbers", place, func(typed string) (entries []float64, _ error) {
		for entry := range strings.SplitSeq(typed, ",") {
			x, err := strconv.ParseFloat(entry, 64)
			if err != nil {
				return nil, err
			}
			entries = append(entries, x)
		}
		return entries, nil
	})
}

// Files is further inputs. The flag names a file, and a request gives its text, so that none reads the server's disk.
func Files(contents *[]string) Value {
	return repeated("files", "a list of the inputs' texts", contents, func(path string) ([]string, error) {
		content, err := os.ReadFile(path)
		return []string{string(content)}, err
	})
}

// integers gives the nearest number for one that is out of range, which the library then refuses with its limit.
func integers(entries []string, bits int) (row []int64, _ error) {
	for _, entry := range entries {
		n, err := strconv.ParseInt(strings.ReplaceAll(strings.TrimSpace(entry), "−", "-"), 10, bits)
		if errors.Is(err, strconv.ErrSyntax) {
			return nil, fmt.Errorf("%q is no whole number", entry)
		}
		row = append(row, n)
	}
	return row, nil
}

// matrix has semicolons, line ends or brackets between its rows, and commas or spaces between their entries.
func matrix(place *[][]int64) Value {
	return repeated("matrix", "a list of rows of whole numbers", place, func(typed string) (rows [][]int64, _ error) {
		for line := range strings.FieldsFuncSeq(typed, func(r rune) bool { return strings.ContainsRune(";\n\r[](){}", r) }) {
			row, err := integers(strings.FieldsFunc(line, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }), 64)
			if err != nil {
				return nil, err
			}
			if row != nil {
				rows = append(rows, row)
			}
		}
		if rows == nil {
			return nil, errors.New("it must have a row of whole numbers")
		}
		return rows, nil
	})
}

// rays takes 1,0:2; 0,1 and, as answers print them, (1, 0):2, (0, 1).
func rays(place *[]tropos.Ray) Value {
	return repeated("rays", `a list such as [{"direction": [1, 0], "multiplicity": 2}]`, place, func(typed string) (list []tropos.Ray, _ error) {
		for group := range strings.SplitSeq(typed, ";") {
			if strings.TrimSpace(group) == "" && group != typed {
				continue
			}
			texts := []string{group}
			if strings.Count(group, "(")+strings.Count(group, "[") > 1 {
				texts = commaSeparated(strings.TrimSpace(group))
			}
			for _, text := range texts {
				r, err := ray(text)
				if err != nil {
					return nil, err
				}
				list = append(list, r)
			}
		}
		return list, nil
	})
}

func ray(typed string) (tropos.Ray, error) {
	direction, multiplicity, weighted := strings.Cut(typed, ":")
	if !weighted {
		multiplicity = "1"
	}
	row, err := integers(append(split(direction), multiplicity), 32)
	if err != nil {
		return tropos.Ray{}, err
	}
	last := len(row) - 1
	return tropos.Ray{Direction: row[:last], Multiplicity: row[last]}, nil
}
