package browser

// What a user has typed, opened or computed stays theirs.

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func (b *tab) value(selector string) string {
	b.t.Helper()
	return eval[string](b, `document.querySelector(%q).value`, selector)
}

func (b *tab) expectValue(selector, want string) {
	b.t.Helper()
	if got := b.value(selector); got != want {
		b.t.Errorf("%s holds %q, and not %q", selector, got, want)
	}
}

func (b *tab) visible(selector string) bool {
	b.t.Helper()
	return eval[bool](b, `document.querySelector(%q).checkVisibility()`, selector)
}

// write types at the end of a box.
func (b *tab) write(selector, text string) {
	b.t.Helper()
	eval[bool](b, `{const e = document.querySelector(%q); e.focus(); e.setSelectionRange(1e9, 1e9); true}`, selector)
	b.do(chromedp.KeyEvent(text))
}

func (b *tab) choose(selector, value string) {
	b.t.Helper()
	eval[bool](b, `{const e = document.querySelector(%q); e.value = %q;
["input", "change"].every((kind) => e.dispatchEvent(new Event(kind, {bubbles: true})))}`, selector, value)
}

// travel moves through the history.
func (b *tab) travel(steps int) {
	b.t.Helper()
	b.move(fmt.Sprintf("history.go(%d)", steps))
}

// visit follows a link within the page, which is far cheaper than loading it.
func (b *tab) visit(url string) {
	b.t.Helper()
	b.move(fmt.Sprintf("location.href = %q", url))
}

func (b *tab) move(script string) {
	b.t.Helper()
	eval[bool](b, `window.arrived = false, addEventListener("popstate", () => (arrived = true)), %s, true`, script)
	b.await("arrived")
	b.settle()
}

func (b *tab) reload() {
	b.t.Helper()
	b.do(chromedp.Reload())
	b.await(`document.querySelector("optgroup")`)
	b.settle()
}

func nothingTypedIsLost(t *testing.T, s *site) {
	b := s.open(t, s.url)
	b.write("#input", "x + y")
	b.reload()
	b.expectValue("#input", "x + y")
	b.press("Compute")
	b.settle()
	first := b.text("#summary")
	if b.visible("#stale") {
		t.Error("a fresh answer is marked stale")
	}
	b.write("#input", " + t")
	if !b.visible("#stale") {
		t.Error("the answer to an earlier input is not marked")
	}
	b.travel(-1)
	if b.value("#input")+b.text("#summary") != "" || !b.visible("#welcome") {
		t.Error("the start must have neither input nor answer")
	}
	b.travel(1)
	b.reload()
	b.expectValue("#input", "x + y + t")
	if b.expect("#summary", first); !b.visible("#stale") {
		t.Error("the answer beside a restored draft is not marked")
	}

	b.choose("#gallery", "0")
	b.settle()
	eval[bool](b, `document.querySelector("#input").focus(), document.execCommand("undo")`)
	b.expectValue("#input", "x + y + t")

	b.choose("#command", "realize")
	if !b.visible("[name=params]") {
		t.Error("realize folds its parameters away")
	}
	b.write("[name=rays]", "1,0")
	b.write("[name=params]", "c")
	b.choose("#command", "knot")
	b.reload()
	b.choose("#command", "realize")
	b.expectValue("[name=rays]", "1,0")
	b.expectValue("[name=params]", "c")
}

func goingBackEndsAJob(t *testing.T, s *site) {
	b := s.open(t, s.url)
	eval[string](b, `location.href = %q`, s.link("puiseux", "y^2 - 3 - t", "order", "1000000")) // it would take hours
	s.awaitJobs(t, 1)
	b.travel(-1)
	s.awaitJobs(t, 0)
}

// drop lets a file fall on the page. Its content is a script.
func (b *tab) drop(name, content string) {
	b.t.Helper()
	eval[bool](b, `{const dataTransfer = new DataTransfer(); dataTransfer.items.add(new File([%s], %q));
document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}))}`, content, name)
}

func filesInAndOut(t *testing.T, s *site) {
	b := s.open(t, s.url)
	b.write("#input", "mine")
	for _, c := range [][3]string{
		{"<img src=x>.png", "new Uint8Array(300).map((_, i) => 137 + i)", "binary file"},
		{"long.txt", `"x + ".repeat(300000)`, "limit of 1 MB"},
	} {
		b.drop(c[0], c[1])
		b.await(`document.querySelector("#error").textContent.includes("` + c[2] + `")`)
		if b.expectValue("#input", "mine"); !strings.Contains(b.text("#error"), c[0]) {
			t.Errorf("the message is %q", b.text("#error"))
		}
	}
	b.drop("windows.txt", `new Uint16Array([..."\ufeffα + y\r\n"].map((c) => c.charCodeAt(0)))`)
	b.await(`document.querySelector("#input").value === "α + y\n"`)
	b.travel(-1)
	b.expectValue("#input", "mine")

	eval[bool](b, `{const d = new DataTransfer(), e = document.querySelector("#file");
d.items.add(new File(["ring r = 0, (x,y), dp; ideal i = x2+y+1;"], "a.sing")); e.files = d.files; e.dispatchEvent(new Event("change", {bubbles: true}))}`)
	b.await(`document.querySelector("#input").value.startsWith("ring")`)
	b.press("Compute")
	b.settle()
	for _, c := range [][3]string{
		{"text", "txt", "a fan of"}, {"LaTeX", "tex", "% a fan"}, {"Singular", "sing", "// a fan"}, {"Macaulay2", "m2", "-- a fan"},
		{"Gfan", "fan", "MAXIMAL_CONES"}, {"JSON", "json", "f_vector"}, {"SVG", "svg", "<svg"}, {"PNG", "png", "PNG"}, {"PDF", "pdf", "%PDF"},
	} {
		b.press("Save " + c[0])
		b.await(`window.savedAs === "variety.` + c[1] + `" && window.saved?.includes("` + c[2] + `")`)
	}
}

func savingComputesNothing(t *testing.T, s *site) {
	b := s.open(t, s.link("variety", "x + y + t"))
	b.settle()
	before := s.asked.Load()
	eval[bool](b, `document.querySelector('[aria-label="Save PDF"]').click(), document.querySelector("#run").click(), true`)
	b.await(`window.saved?.startsWith("%PDF")`)
	b.settle()
	if b.expect("#error", ""); s.asked.Load() != before+1 {
		t.Errorf("a save and a Compute asked %d questions", s.asked.Load()-before)
	}
}

func aLinkKeepsTheLiftedPoint(t *testing.T, s *site) {
	b := s.open(t, s.link("variety", "x + y + t"))
	b.settle()
	before := s.asked.Load()
	b.write("#lift input", "(−1/2, −1/2)")
	b.do(chromedp.KeyEvent(kb.Enter, chromedp.KeyModifiers(kb.ModifierCtrl)))
	if b.await(lifted); s.asked.Load() != before+1 {
		t.Error("Ctrl+Enter in the Point box must lift, and do no more")
	}
	series := b.text("#series .formula")
	b.press("Copy link")
	b = s.open(t, eval[string](b, "copied"))
	b.await(lifted)
	b.expect("#series .formula", series)
	b.write("#lift input", ", 3")
	b.press("Lift")
	b.await(`document.querySelector("#series .error")?.textContent.startsWith("“Point”") && document.querySelector("#lift [aria-invalid]")`)
}
