package read

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/tropos/tropos/internal/run/lazy"
	"github.com/tropos/tropos/internal/run/task"
)

// language is the syntax of a text.
type language int

const (
	native language = iota
	latex
	gfan
	phcpack
	msolve
	bertini
	singular // this and those after it are scripts
	macaulay2
	sage
	oscar
	homotopy
	magma
	mathematica
	maple
)

func (l language) String() string {
	return [...]string{
		"Tropos", "LaTeX", "Gfan", "PHCpack", "msolve", "Bertini", "Singular", "Macaulay2", "Sage", "OSCAR",
		"HomotopyContinuation.jl", "Magma", "Mathematica", "Maple",
	}[l]
}

func (l language) isScript() bool { return l >= singular }

func (l language) isJulia() bool { return l == oscar || l == homotopy }

// converts reports whether a name before a bracket turns a number into a coefficient.
func (l language) converts(name string) bool {
	return (l == sage || l == oscar) && (name == "QQ" || name == "ZZ")
}

// suffix ends a message whose cause may be that the text is not in the language that it was taken for.
func (l language) suffix() string {
	if l == native {
		return ""
	}
	return " (the input is read as " + l.String() + ")"
}

// exponentsNeedAPoint reports whether 2e3 is a product.
func (l language) exponentsNeedAPoint() bool { return l == singular || l == gfan || l == mathematica }

func (l language) imaginaryUnits() []string {
	switch l {
	case phcpack, sage:
		return []string{"I", "i"}
	case macaulay2:
		return []string{"ii"}
	case oscar, homotopy:
		return []string{"im"}
	case singular, gfan, msolve, magma:
		return nil
	}
	return []string{"I"}
}

func (l language) transcendentals() []string {
	switch l {
	case mathematica:
		return []string{"Pi", "E", "π", "Infinity", "Degree", "EulerGamma"}
	case maple, bertini:
		return []string{"Pi", "infinity"}
	case sage:
		return []string{"pi", "π", "e"}
	case oscar, homotopy, macaulay2:
		return []string{"pi", "π"}
	}
	return nil
}

// comments returns how each kind of comment starts and ends.
func (l language) comments() [][2]string {
	hash := [2]string{"#", "\n"}
	switch l {
	case latex, bertini:
		return [][2]string{{"%", "\n"}, hash}
	case singular:
		return [][2]string{{"//", "\n"}, {"/*", "*/"}, hash}
	case magma:
		return [][2]string{{"//", "\n"}, {"/*", "*/"}}
	case macaulay2:
		return [][2]string{{"--", "\n"}, {"-*", "*-"}}
	case sage:
		return [][2]string{{`"""`, `"""`}, {"'''", "'''"}, hash}
	case oscar, homotopy:
		return [][2]string{{`"""`, `"""`}, {"#=", "=#"}, hash}
	case mathematica:
		return [][2]string{{"(*", "*)"}}
	case maple:
		return [][2]string{{"(*", "*)"}, hash}
	}
	return [][2]string{hash}
}

// signatures are tried in order on the start of the text, without its comments.
var signatures = []struct {
	language language
	pattern  func() *regexp.Regexp
}{
	{bertini, lazy.Regexp(`(?im)(^|;|\binput) *((hom_)?variable_group|variable|function) +\w[\w ,\n]*;`)},
	{homotopy, lazy.Regexp(`(?im)^ *(julia> *)?(using +(homotopycontinuation|dynamicpolynomials)|@(poly)?var )`)},
	{magma, lazy.Regexp(`(?i)\w *<[\w, \[\]]+> *:=|:= *(polynomialring *\( *[^\[ ]|(rationalfield|rationals|finitefield|gf) *\(|ideal *<)`)},
	{singular, lazy.Regexp(`(?im)(^|;)[ >]*(ring\s+\w+\s*[=;]|lib\s*"|(ideal|poly)\s+\w+\s*=)`)},
	{oscar, lazy.Regexp(`(?im)^ *(using +(oscar|nemo|abstractalgebra)|julia>)|polynomial_ring *\(|^ *\w+ *,.*= *(polynomialring *\(|\S+\[ *[":])`)},
	{macaulay2, lazy.Regexp(`(?im)^ *(needspackage|loadpackage|i\d+ *:[^=])|(?-i:\bGrassmannian) *\(`)},
	{mathematica, lazy.Regexp(`(?i)(^|[^\\\w])(in\[\d+\] *:=|(n?solve|reduce|groebnerbasis|subscript|sqrt|det|minors|clear(all)?) *\[)|&& *[^&\\ ].*==|==.*&&|\\\[[a-z]{2,}\]|\d\*\^`)},
	{sage, lazy.Regexp(`(?im)\w\.<|^ *(sage:|from +(sage|sympy))|[^:]= *(laurent)?polynomialring *\(|\bvar *\( *['"]|\. *ideal *\(|[\w)] *\[ *['"]`)},
	{macaulay2, lazy.Regexp(`(?im)(^|[=;])[ (]*((qq|zz|rr|cc)[^\n;=]*|(gf|frac|tofield)\b[^\n;=]*)\[|= *(zz */|qq *($|;))|\bideal *[({"]`)},
	{mathematica, lazy.Regexp(`(?s):=.*==|==.*:=`)},
	{maple, lazy.Regexp(`(?im)^[^\\$\n]*:=[^\\$\n]*$|\b(with|[fm]?solve|puiseux|basis|polynomialideal|alias)\]? *\(|^[ >]*restart`)},
	{gfan, lazy.Regexp(`(?im)^ *(q|z */ *\d+ *z) *(\( *\w+ *\) *)?\[[^{}]*\]\s*[{(\[]|\A\s*(\{[^{}=\\]*\}|\([^(){}=\\]*,[^(){}=\\]*[)}])\s*[{(]\s*[({]?\s*(-?\d+\s*,|-?\d*[a-z][^{}]*,)|\A\s*\([^(){}=\\]*\}`)},
	{latex, lazy.Regexp(`\\[A-Za-z\\\[({,]|\$[^$]+\$|& *=|= *&`)},
	{mathematica, lazy.Regexp(`(?m)\{[^{}]*==|^ *\w+ *= *\{[^{}]*,`)},
	{sage, lazy.Regexp(`(?m)=.*\n\s*\w+ *= *\[[^\[\]]*,`)},
}

var anyComment = lazy.Regexp(`(?ms)(^|[ ;])(#|//|--( |$)|%)[^\n]*|^ *--[^\n]*|/\*.*?\*/|\(\*.*?\*\)|-\*.*?\*-|#=.*?=#|#[^\n"']*$`)

// list tells the language from the text, and runs its front end. It blanks titles and comments.
func list(tk *task.Task, text []byte, declared []string) *listing {
	notes := blankTitle(text)
	l := listAs(tk, text, detect(text), declared)
	l.notes = append(notes, l.notes...)
	return l
}

func listAs(tk *task.Task, text []byte, language language, declared []string) *listing {
	l := &listing{language: language}
	blankComments(text, l.language)
	prompts := blankPrompts(text, l.language)
	l.source = view(text)
	if language == latex {
		blankUntypeset(text)
	} else if language == native && l.isRingless(declared) {
		l.language = gfan
	}
	switch l.language {
	case native:
		l.listNative()
	case latex:
		l.listLaTeX(tk)
	case gfan:
		l.listGfan()
	case phcpack:
		l.listPHCpack()
	case msolve:
		l.listMsolve()
	case bertini:
		l.listBertini()
	default:
		l.listScript(tk, prompts)
	}
	return l
}

// headLength is how much of the text, from its first line that is no comment, tells its language.
const headLength = 16 << 10

func detect(text []byte) language {
	start := skipCommentLines(text, 0)
	head := Plain(string(text[start:min(len(text), start+headLength)]))
	first, rest, _ := strings.Cut(strings.TrimSpace(head), "\n")
	second, rest, _ := strings.Cut(strings.TrimSpace(rest), "\n")
	switch {
	case headerOf(first) != "":
		return native
	case isCounts(first, 2) && bytes.IndexByte(text, ';') >= 0:
		return phcpack
	case isCounts(second, 1) && isNames(first) && rest != "":
		return msolve
	case !strings.ContainsAny(head, `[{}\$&;:"'<@`) && !strings.Contains(head, "(*") && !containsFold(head, "ideal", "solve", "grassmannian", "import", ")\n("):
		return native
	}
	bare := anyComment().ReplaceAllString(head, "$1")
	for _, s := range signatures {
		if s.pattern().MatchString(bare) {
			return s.language
		}
	}
	if strings.Contains(head, "(*") && strings.Contains(head, "*)") && !strings.Contains(head, "#") {
		return mathematica
	}
	return native
}

func containsFold(text string, words ...string) bool {
	text = strings.ToLower(text)
	for _, w := range words {
		if strings.Contains(text, w) {
			return true
		}
	}
	return false
}

func isWhole(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// isCounts reports whether a line is up to so many whole numbers.
func isCounts(line string, most int) bool {
	line, _, _ = strings.Cut(line, "#")
	fields := strings.Fields(line)
	return len(fields) <= most && isWhole(strings.Join(fields, ""))
}

func isNames(line string) bool {
	for entry := range strings.SplitSeq(strings.TrimRight(line, " ,"), ",") {
		if canonicalName(entry, native) == "" {
			return false
		}
	}
	return true
}
