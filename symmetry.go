package tropos

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/lazy"
	"github.com/tropos/tropos/internal/tropical/variety"
)

var (
	// symmetryToken is an entry, which may have a sign and bracketed indices, or any other one character.
	symmetryToken = lazy.Regexp(`[-+]?\s*(?:\d+|\pL[\pL\d_']*(?:\([\d,]*\)|\[[\d,]*\]|\{[\d,]*\})*)|\S`)
	// gfanPermutations is Gfan's list of lists, such as {(1,0,2),(0,2,1)}, and betweenLists what parts them.
	gfanPermutations = lazy.Regexp(`^\{[\s\d(),]*\}$`)
	betweenLists     = lazy.Regexp(`\)\s*,\s*\(`)
)

// readSymmetries sets the part of a problem that --symmetry decides.
func readSymmetries(p *variety.Problem, option string, unknowns []string) {
	option = strings.TrimSpace(option)
	if p.Detect = option == "" || option == "auto"; p.Detect || option == "none" {
		return
	}
	if gfanPermutations().MatchString(option) {
		option = strings.NewReplacer("(", "", ")", "").Replace(betweenLists().ReplaceAllString(option[1:len(option)-1], ";"))
	}
	var texts []string
	for text := range strings.SplitSeq(option, ";") {
		if text = strings.TrimSpace(text); text == "" {
			continue
		}
		s, held := readPermutation(text, unknowns), p.Vars-len(unknowns)
		for i := range s.Image {
			s.Image[i] += held
		}
		if s.Image = append(poly.Variables(0, held), s.Image...); s.Negated != nil {
			s.Negated = append(make([]bool, held), s.Negated...)
		}
		p.Given, texts = append(p.Given, s), append(texts, text)
	}
	p.Refuse = func(i int) {
		if p.Given[i].Negated == nil {
			refuse("--symmetry: the permutation %s does not fix the ideal, with any signs", texts[i])
		}
		refuse("--symmetry: the permutation %s does not fix the ideal", texts[i])
	}
}

// readPermutation reads cycles or a list of images. Numbers count from 0 if one of them is 0, and otherwise from 1.
func readPermutation(text string, unknowns []string) variety.Symmetry {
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
	s, seen := variety.Symmetry{Image: poly.Variables(0, n), Negated: make([]bool, n)}, make([]bool, n)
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

// writeSymmetry lists the images of the unknowns, which are the last variables.
func writeSymmetry(s variety.Symmetry, unknowns []string) []string {
	images, held := make([]string, len(unknowns)), len(s.Image)-len(unknowns)
	for i := range images {
		if images[i] = unknowns[s.Image[held+i]-held]; s.Negated[held+i] {
			images[i] = "-" + images[i]
		}
	}
	return images
}
