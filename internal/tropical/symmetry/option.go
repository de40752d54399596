package symmetry

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/lazy"
	"github.com/tropos/tropos/internal/run/task"
)

var (
	// symmetryToken is an entry, which may have a sign and bracketed indices, or any other one character.
	symmetryToken = lazy.Regexp(`[-+]?\s*(?:\d+|\pL[\pL\d_']*(?:\([\d,]*\)|\[[\d,]*\]|\{[\d,]*\})*)|\S`)
	// gfanPermutations is Gfan's list of lists, such as {(1,0,2),(0,2,1)}, and betweenLists what parts them.
	gfanPermutations = lazy.Regexp(`^\{[\s\d(),]*\}$`)
	betweenLists     = lazy.Regexp(`\)\s*,\s*\(`)
)

// Option is what is to be done about symmetries.
type Option struct {
	Detect bool
	Given  []Symmetry

	texts []string // of those given
}

// ReadOption reads "auto", which "" also stands for, "none", or permutations with semicolons between them.
func ReadOption(text string, unknowns []string) (o Option) {
	text = strings.TrimSpace(text)
	if o.Detect = text == "" || text == "auto"; o.Detect || text == "none" {
		return o
	}
	if gfanPermutations().MatchString(text) {
		text = strings.NewReplacer("(", "", ")", "").Replace(betweenLists().ReplaceAllString(text[1:len(text)-1], ";"))
	}
	for permutation := range strings.SplitSeq(text, ";") {
		if permutation = strings.TrimSpace(permutation); permutation != "" {
			o.Given, o.texts = append(o.Given, readPermutation(permutation, unknowns)), append(o.texts, permutation)
		}
	}
	return o
}

func refuse(format string, args ...any) { task.Fail(&read.Error{Cause: fmt.Sprintf(format, args...)}) }

func (o Option) refuse(i int) {
	if o.Given[i].Negated == nil {
		refuse("--symmetry: the permutation %s does not fix the ideal, with any signs", o.texts[i])
	}
	refuse("--symmetry: the permutation %s does not fix the ideal", o.texts[i])
}

// readPermutation reads cycles or a list of images. Numbers count from 0 if one of them is 0, and otherwise from 1.
func readPermutation(text string, unknowns []string) Symmetry {
	n := len(unknowns)
	var groups [][]string
	var commas, open bool
	for _, token := range symmetryToken().FindAllString(text, -1) {
		switch {
		case token == ",":
			commas = true
		case (token == "(" || token == "[") && !open:
			groups, open = append(groups, nil), true
		case (token == ")" || token == "]") && open:
			open = false
		case !open && strings.ContainsAny(text[:1], "(["):
			refuse("--symmetry: %s stands outside the brackets of %s", token, text)
		case !open && len(groups) == 0:
			groups = [][]string{{token}}
		default:
			groups[len(groups)-1] = append(groups[len(groups)-1], token)
		}
	}
	entries := slices.Concat(groups...)
	cycles := strings.HasPrefix(text, "(") && (len(groups) > 1 || len(entries) != n || !commas)
	index := func(entry string) int {
		name := strings.TrimSpace(strings.TrimLeft(entry, "+-"))
		i, err := strconv.Atoi(name)
		if err != nil {
			i = slices.Index(unknowns, read.Name("--symmetry", name))
		} else if !slices.Contains(entries, "0") && !slices.Contains(entries, "-0") {
			i--
		}
		if i < 0 || i >= n {
			refuse("--symmetry must be auto, none or permutations of %s, and %s is none of these", strings.Join(unknowns, ", "), name)
		}
		return i
	}
	s, seen := Symmetry{Image: poly.Variables(0, n), Negated: make([]bool, n)}, make([]bool, n)
	for _, group := range groups {
		for k, entry := range group {
			from, to := k, index(entry)
			if seen[to] {
				refuse("--symmetry: %s names %s twice", text, unknowns[to])
			}
			if cycles {
				from = index(group[(k+len(group)-1)%len(group)])
			}
			seen[to], s.Image[from], s.Negated[from] = true, to, entry[0] == '-'
		}
	}
	if open {
		refuse("--symmetry: a bracket in %s is not closed", text)
	}
	if !cycles && (len(entries) != n || len(groups) > 1) {
		refuse("--symmetry: %s needs one image for each of the %d unknowns, and has %d", text, n, len(entries))
	}
	if !strings.ContainsAny(text, "+-") {
		s.Negated = nil
	}
	return s
}

// Write lists the images of the unknowns.
func (s Symmetry) Write(unknowns []string) []string {
	images := make([]string, len(unknowns))
	for i, j := range s.Image {
		images[i] = unknowns[j]
		if s.Negated[i] {
			images[i] = "-" + images[i]
		}
	}
	return images
}
