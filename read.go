package tropos

import (
	"context"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/task"
)

// ReadAnswer is a system as it was understood.
type ReadAnswer struct {
	Answer
	// Language names the one that the input was read as.
	Language string `json:"language"`
	// Polynomials are multiplied out, and cleared of denominators.
	Polynomials []string `json:"polynomials"`
	// Divisors are the sums in unknowns or parameters that the input divides by.
	Divisors []string `json:"divisors,omitempty"`
	// The settings are those that the input's headers or calls name.
	Prime      uint64     `json:"prime,omitempty"`
	Valuation  uint64     `json:"valuation,omitempty"`
	Convention Convention `json:"convention,omitempty"`
	Center     string     `json:"center,omitempty"`
	Notes      []string   `json:"notes,omitempty"`
	// Text is the system in Tropos's own language.
	Text string `json:"text"`
}

// Notes tells of what [Parse] left out or guessed, such as a title. Each names its line.
func (s *System) Notes() (notes []string) {
	if s == nil || s.input == nil {
		return nil
	}
	for _, note := range s.input.Notes() {
		notes = append(notes, note.String())
	}
	return notes
}

// Read returns a system as it was understood. The base is t if that occurs and no other is named.
func Read(ctx context.Context, s *System, options Options) (*ReadAnswer, error) {
	if err := s.check(options); err != nil {
		return nil, err
	}
	var system read.System
	if err := task.Catch(func() { system = s.input.Assign(read.Everything) }); err != nil {
		return nil, classify(err)
	}
	tk := options.newTask(0)
	answer, err := compute(ctx, tk, func() *ReadAnswer {
		polynomials, divisors := system.Written(tk)
		return &ReadAnswer{Polynomials: polynomials, Divisors: divisors, Text: system.Text(polynomials, divisors)}
	})
	answer.Language, answer.Notes = s.input.Language(), s.Notes()
	answer.Prime, answer.Valuation, answer.Convention, answer.Center = system.Prime, system.Valuation, conventionOf(&system, ""), system.Center
	if answer.Answer, err = newAnswer(tk, system, err); !hasAnswer(err) {
		return nil, err
	}
	return answer, err
}
