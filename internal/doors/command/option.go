package command

import (
	"cmp"
	"encoding/json"
	"strings"

	"github.com/tropos/tropos"
)

// Option is a flag, a field of a request, and a control of the page's form.
type Option struct {
	Name string `json:"name"`
	// Field is its name in a request, where that is not Name with _ for -.
	Field string `json:"field,omitempty"`
	Value Value  `json:"type"`
	// Help puts the value's name in back quotes.
	Help string `json:"help"`
	// Default is written as after the flag, and so is Bare, the value of the flag that stands alone.
	Default string `json:"default,omitempty"`
	Bare    string `json:"bare,omitempty"`
	// Choices are all the values that it may have, and Suggestions some of them.
	Choices     []string `json:"choices,omitempty"`
	Suggestions []string `json:"suggestions,omitempty"`
	// Label names it on the page, which leaves out an option that has none. Hint stands in its empty box.
	Label string `json:"label,omitempty"`
	Hint  string `json:"hint,omitempty"`
	// Local keeps it from requests, since it concerns the machine or the terminal.
	Local bool `json:"local,omitempty"`
}

// FieldName returns the option's name in a request.
func (o Option) FieldName() string { return cmp.Or(o.Field, strings.ReplaceAll(o.Name, "-", "_")) }

// MarshalJSON always writes the field's name.
func (o Option) MarshalJSON() ([]byte, error) {
	type plain Option
	o.Field = o.FieldName()
	return json.Marshal(plain(o))
}

func setDefaults(options []Option) []Option {
	for _, o := range options {
		if o.Default == "" {
			continue
		}
		if err := o.Value.Set(o.Default); err != nil {
			panic(err)
		}
	}
	return options
}

// Settings hold the options that every command has.
type Settings struct {
	Roles      tropos.Roles
	Options    tropos.Options
	Convention string
	Format     string
	Timeout    string
	Explain    bool
}

// Conventions are the choices of --convention.
var Conventions = []string{string(tropos.Min), string(tropos.Max)}

// RoleOptions are those of every command that reads a system.
func (s *Settings) RoleOptions() []Option {
	return []Option{
		{Name: "unknowns", Value: list(&s.Roles.Unknowns), Label: "Unknowns", Help: "the `NAMES` of the coordinates, in order"},
		{Name: "base", Value: list(&s.Roles.Base), Label: "Base variables", Help: "the `NAMES` of the series' variables"},
		{Name: "params", Value: list(&s.Roles.Params), Label: "Parameters", Help: "the `NAMES` of a family's parameters"},
	}
}

// SharedOptions are those of every command. It gives them their defaults.
func (s *Settings) SharedOptions() []Option {
	return setDefaults([]Option{
		{
			Name: "convention", Value: text(&s.Convention), Choices: Conventions, Label: "Convention",
			Help: "a tropical point is the valuations (min) or minus them (max): `min|max` (default min, or what the input says)",
		},
		{Name: "seed", Value: whole(&s.Options.Seed), Label: "Seed", Help: "vary the random choices by `N`"},
		{Name: "format", Value: text(&s.Format), Default: "text", Help: "the answer's `FORMAT`: text, json, latex, singular or m2; gfan for a fan"},
		{Name: "threads", Value: integer(&s.Options.Threads), Local: true, Help: "use `N` cores (default all)"},
		{Name: "timeout", Value: text(&s.Timeout), Local: true, Help: "stop after this `TIME`, such as 30s or 5m, and print what was found"},
		{Name: "memory", Value: size(&s.Options.Memory), Local: true, Help: "stop at this `SIZE` of memory, such as 4G (default most of what there is)"},
		{Name: "explain", Value: toggle(&s.Explain), Local: true, Help: "tell on standard error which routes and checks are tried, and why"},
	})
}
