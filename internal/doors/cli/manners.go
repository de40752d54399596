package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// release is set by the script that builds the archives.
var release string

func version() string {
	if info, ok := debug.ReadBuildInfo(); release == "" && ok && info.Main.Version != "(devel)" {
		return cmp.Or(info.Main.Version, "development")
	}
	return cmp.Or(release, "development")
}

// nearest returns the choice that a mistyped word most likely means, or "".
func nearest(word string, choices []string) string {
	// Cobra's own measure for commands, so that flags and values get the same one.
	parent := &cobra.Command{SuggestionsMinimumDistance: min(2, len(word)/2)}
	for _, choice := range choices {
		parent.AddCommand(&cobra.Command{Use: choice, Run: func(*cobra.Command, []string) {}})
	}
	found := parent.SuggestionsFor(word)
	if len(found) == 0 || word == "" {
		return ""
	}
	letters := func(text string) string { return string(slices.Sorted(slices.Values([]rune(text)))) }
	for _, choice := range found {
		if letters(choice) == letters(word) { // two letters changed places
			return choice
		}
	}
	return found[0]
}

// explainFlagError suggests a flag of this command, or names the commands that have the one given.
func explainFlagError(c *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		name := cmp.Or(unknown.GetSpecifiedShortnames(), unknown.GetSpecifiedName())
		var own, owners []string
		c.Flags().VisitAll(func(f *pflag.Flag) { own = append(own, f.Name) })
		for _, other := range c.Root().Commands() {
			if other != c && other.Flags().Lookup(name) != nil {
				owners = append(owners, other.Name())
			}
		}
		switch suggestion := nearest(name, own); {
		case len(owners) > 0 && suggestion != name:
			return fmt.Errorf("%w; it belongs to %s; see %s --help", err, strings.Join(owners, ", "), c.CommandPath())
		case suggestion != "":
			return fmt.Errorf("%w; did you mean --%s?", err, suggestion)
		}
	}
	return fmt.Errorf("%w; see %s --help", err, c.CommandPath())
}

// badChoice is the error for a flag's value that is none of its choices.
func badChoice(flag, value string, choices []string) error {
	message := fmt.Sprintf("--%s must be one of %s, not %q", flag, strings.Join(choices, ", "), value)
	if suggestion := nearest(value, choices); suggestion != "" {
		message += "; did you mean " + suggestion + "?"
	}
	return errors.New(message)
}

// explainArguments refuses a command line that has no command, or more than one file.
func explainArguments(c *cobra.Command, args []string) error {
	switch {
	case c.HasParent() && len(args) > 1:
		return fmt.Errorf("%s takes one file, and %q would be a second; quote a polynomial, and give it with -e", c.Name(), args[1])
	case c.HasParent() || len(args) == 0:
		return nil
	}
	var names []string
	for _, command := range c.Commands() {
		names = append(names, command.Name())
	}
	if _, err := os.Stat(args[0]); err == nil {
		return fmt.Errorf("a command must come before the file, as in: tropos puiseux %s", args[0])
	}
	if suggestion := nearest(args[0], names); suggestion != "" {
		return fmt.Errorf("unknown command %q; did you mean %s?", args[0], suggestion)
	}
	return fmt.Errorf("unknown command %q; see tropos --help", args[0])
}

// offerKey marks, in a flag's or a command's annotations, the words that the shell offers: for a command, its formats.
const offerKey = "offer"

// completeFlags makes the shell offer each flag's values, and files only where one is meant.
func completeFlags(c *cobra.Command) {
	c.LocalFlags().VisitAll(func(f *pflag.Flag) {
		if _, own := c.GetFlagCompletionFunc(f.Name); own || f.Value.Type() == "path" || f.Value.Type() == "files" {
			return
		}
		_ = c.RegisterFlagCompletionFunc(f.Name, func(c *cobra.Command, _ []string, _ string) ([]string, cobra.ShellCompDirective) {
			if f.Name == "format" {
				return strings.Fields(c.Annotations[offerKey]), cobra.ShellCompDirectiveNoFileComp
			}
			return f.Annotations[offerKey], cobra.ShellCompDirectiveNoFileComp
		}) // it fails only for a flag that is missing or has its function
	})
	for _, command := range c.Commands() {
		completeFlags(command)
	}
}
