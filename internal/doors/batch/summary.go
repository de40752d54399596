package batch

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/tropos/tropos/internal/run/atomicfile"
)

// Summary is how each input of a batch stands.
type Summary struct {
	Version  int      `json:"version"`
	Command  string   `json:"command"`
	Flags    []string `json:"flags"`
	Complete bool     `json:"complete"`
	Running  bool     `json:"running"`
	Job      *Job     `json:"job,omitempty"`
	// Tasks counts by their states those that Slurm remembers, and Logs is the folder of their logs.
	Tasks  map[string]int `json:"tasks,omitempty"`
	Logs   string         `json:"logs,omitempty"`
	Inputs []Row          `json:"inputs"`
}

// Row is one input of a summary.
type Row struct {
	Name  string `json:"name"`
	Input string `json:"input"`
	// Answer is the file's name, if there is one for the present input and flags.
	Answer string `json:"answer,omitempty"`
	Result
}

func (f folder) summarize(plan *Plan, tasks []taskState) *Summary {
	s := &Summary{Version: version, Command: plan.Command, Flags: append([]string{}, plan.Flags...), Complete: true, Running: active(tasks) > 0, Job: plan.Job}
	s.Inputs = make([]Row, len(plan.Inputs))
	for i, input := range plan.Inputs {
		row := Row{Name: input.Name, Input: input.Given, Result: f.standing(plan, input).Result}
		if row.Hash != "" {
			row.Answer = filepath.Base(f.answer(input))
		}
		s.Inputs[i], s.Complete = row, s.Complete && row.Status == Complete
	}
	if plan.Job != nil {
		s.Tasks, s.Logs = map[string]int{}, filepath.Join(f.given, privateName, "slurm", plan.Run)
		for _, t := range tasks {
			s.Tasks[strings.ToLower(t.state)]++
		}
	}
	return s
}

// writeSummary leaves out the costs, so that the same batch gives the same bytes; but a census of knots has them.
func (f folder) writeSummary(s *Summary) error {
	var data bytes.Buffer
	w, header := csv.NewWriter(&data), []string{"name", "input", "status", "answer", "message"}
	if s.Command == "knot" {
		header = append(header, "slopes", "volume", "tetrahedra", "time", "memory", "whole")
	}
	_ = w.Write(header) // a buffer takes all
	for _, row := range s.Inputs {
		cells := []string{cell(row.Name), cell(row.Input), string(row.Status), cell(row.Answer), cell(row.Message)}
		if s.Command == "knot" {
			more, err := f.knotCells(row)
			if err != nil {
				return err
			}
			cells = append(cells, more...)
		}
		_ = w.Write(cells)
	}
	w.Flush()
	return atomicfile.Replace(filepath.Join(f.path, summaryName), f.draft(), false, data.Bytes())
}

// knotCells returns the further columns of a knot. The slopes stand in brackets, so that no spreadsheet computes with them.
func (f folder) knotCells(row Row) ([]string, error) {
	var answer struct {
		Slopes             []string
		Volume, Tetrahedra json.Number
		Whole              bool
	}
	if row.Answer != "" {
		data, err := os.ReadFile(filepath.Join(f.path, row.Answer))
		if err = cmp.Or(err, json.Unmarshal(data, &answer)); err != nil {
			return nil, fmt.Errorf("the answer %q: %w", row.Answer, err)
		}
	}
	cells := []string{"", answer.Volume.String(), answer.Tetrahedra.String(), "", "", ""}
	if answer.Slopes != nil {
		cells[0], cells[5] = "["+strings.Join(answer.Slopes, " ")+"]", strconv.FormatBool(answer.Whole)
	}
	if row.Status != Pending {
		cells[3], cells[4] = strconv.FormatFloat(row.Seconds, 'f', 3, 64), strconv.FormatInt(row.Bytes, 10)
	}
	return cells, nil
}

// cell keeps a spreadsheet from taking text for a formula.
func cell(text string) string {
	if strings.IndexAny(text, "\t\r\n") == 0 || strings.IndexAny(strings.TrimSpace(text), "=+-@") == 0 {
		return "'" + text
	}
	return text
}

// String counts the outcomes, and names the first inputs that went wrong.
func (s *Summary) String() string {
	const shown = 10
	var parts, wrong []string
	counts := map[Outcome]int{}
	for _, row := range s.Inputs {
		counts[row.Status]++
		if row.Status != Complete && row.Status != Pending {
			wrong = append(wrong, fmt.Sprintf("  %s: %s: %s\n", printable(row.Name), row.Status, printable(row.Message)))
		}
	}
	for _, outcome := range outcomes {
		if counts[outcome] > 0 {
			parts = append(parts, fmt.Sprint(counts[outcome], " ", outcome))
		}
	}
	text := count(len(s.Inputs), "input") + ": " + strings.Join(parts, ", ")
	if s.Running {
		text += "; still running"
	}
	text += "\n" + strings.Join(wrong[:min(shown, len(wrong))], "")
	if len(wrong) > shown {
		text += fmt.Sprintf("  and %d more in %s\n", len(wrong)-shown, summaryName)
	}
	if s.Job == nil || s.Complete {
		return text
	}
	parts = nil
	for _, state := range slices.Sorted(maps.Keys(s.Tasks)) {
		parts = append(parts, fmt.Sprint(s.Tasks[state], " ", state))
	}
	return text + fmt.Sprintf("Slurm job %s, %s: %s; logs in %s\n", s.Job.ID, count(s.Job.Tasks, "task"), cmp.Or(strings.Join(parts, ", "), "none in the queue"), s.Logs)
}

// printable keeps a file's name from steering a terminal.
func printable(text string) string {
	if strings.ContainsFunc(text, unicode.IsControl) {
		return strconv.Quote(text)
	}
	return text
}
