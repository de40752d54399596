package browser

import (
	"flag"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

var screenshots = flag.String("screenshots", "", "save each example of the gallery, wide and narrow, in this folder")

func TestThePage(t *testing.T) {
	s := newSite(t)
	for _, test := range []struct {
		name string
		run  func(*testing.T, *site)
	}{
		{"from typing to a lifted point", typeClickAndRead},
		{"by keyboard", byKeyboard},
		{"in space", inSpace},
		{"errors", errorsAreMarkedAndStayText},
		{"typesetting", typesetting},
		{"drafts", nothingTypedIsLost},
		{"going back", goingBackEndsAJob},
		{"all of the text", allOfTheTextIsShown},
		{"files", filesInAndOut},
		{"saving", savingComputesNothing},
		{"surface", anywhereOnASurface},
		{"labels", labelsStayApart},
		{"marked fields", errorsMarkTheirField},
		{"printed values", fieldsTakeWhatIsPrinted},
		{"lifted link", aLinkKeepsTheLiftedPoint},
		{"cancel", cancelling},
		{"gallery", gallery},
	} {
		t.Run(test.name, func(t *testing.T) { test.run(t, s) })
	}
}

func (s *site) link(command, input string, options ...string) string {
	values := url.Values{"command": {command}, "input": {input}}
	for i := 0; i < len(options); i += 2 {
		values.Set(options[i], options[i+1])
	}
	return s.url + "/#" + values.Encode()
}

func (b *tab) screenshot(name string) {
	b.t.Helper()
	if *screenshots != "" {
		if err := os.WriteFile(filepath.Join(*screenshots, name+".png"), run(b, chromedp.FullScreenshot(100)), 0o666); err != nil {
			b.t.Fatal(err)
		}
	}
}

const lifted = `document.querySelector("#series math")`

func typeClickAndRead(t *testing.T, s *site) {
	b := s.open(t, s.url)
	b.screenshot("welcome")
	b.do(chromedp.SendKeys(chromedp.ID("input"), "(1 - t)*x + y + t"))
	b.press("Compute")
	b.settle()
	// The end of the ray from the vertex (1, 1) upwards.
	b.do(chromedp.MouseClickXY(b.center(`[...document.querySelectorAll(".spot")].reduce((a, b) => a.cy.baseVal.value < b.cy.baseVal.value ? a : b)`)))
	b.await(lifted)
	if point := eval[string](b, `document.querySelector("#lift input").value`); point != "1, 4" {
		t.Fatalf("the click chose %s", point)
	}
	// x = −(t + t^4)/(1 − t)
	b.expect("#series div.formula", "x=−t−t2−t3−2t4−2t5+O(t6)|y=t4")
	b.screenshot("lifted")
	b.do(chromedp.MouseClickXY(b.center(`document.querySelector('#series [aria-label="Copy LaTeX"]')`)))
	if copied := eval[string](b, "copied"); !strings.Contains(copied, "y & = t^{4}") {
		t.Errorf("copied %q", copied)
	}
	b.press("Copy link")
	other := s.open(t, eval[string](b, "copied"))
	other.settle()
	other.expect("#summary", b.text("#summary"))
	if input := eval[string](other, `document.querySelector("#input").value`); input != "(1 - t)*x + y + t" {
		t.Errorf("the link restores %q", input)
	}
	other.close()
}

func byKeyboard(t *testing.T, s *site) {
	b := s.open(t, s.url)
	b.do(chromedp.KeyEvent("\t\t\tx + y + 1"), chromedp.KeyEvent(kb.Enter, chromedp.KeyModifiers(kb.ModifierCtrl)))
	b.settle()
	for range 14 {
		if !eval[bool](b, `document.activeElement.matches(".stage")`) {
			b.do(chromedp.KeyEvent(kb.Tab))
		}
	}
	// From wherever it starts, the far left is the last spot of the ray (−1, −1).
	b.do(chromedp.KeyEvent(strings.Repeat(kb.ArrowLeft, 15) + kb.Enter))
	b.await(lifted)
	if got := b.text("#series p"); !strings.Contains(got, "over (−3, −3)") {
		t.Errorf("lifted %q", got)
	}
}

func inSpace(t *testing.T, s *site) {
	b := s.open(t, s.link("curve", "x + y + z + 1\nx + 2*y + 3*z + 4", "convention", "max"))
	b.settle()
	const edge = `document.querySelector(".edge").getAttribute("points")`
	before := eval[string](b, edge)
	x, y := b.center(`document.querySelector(".stage")`)
	b.do(chromedp.MouseEvent("mousePressed", x, y, chromedp.ButtonLeft), chromedp.MouseEvent("mouseMoved", x+40, y+10, chromedp.ButtonLeft),
		chromedp.MouseEvent("mouseReleased", x+40, y+10, chromedp.ButtonLeft))
	dragged := eval[string](b, edge)
	b.do(chromedp.KeyEvent(kb.ArrowUp))
	if dragged == before || dragged == eval[string](b, edge) || eval[bool](b, `document.querySelector(".chosen") !== null`) {
		t.Error("a drag and an arrow must each turn the picture, and choose nothing")
	}
	b.do(chromedp.MouseClickXY(b.center(`document.querySelector(".spot")`)))
	b.await(lifted)
	if got := b.text("#series p"); !strings.Contains(got, "max convention") {
		t.Errorf("lifted %q", got)
	}
	b.screenshot("space")
	b.press("Save PDF")
	b.await(`window.saved?.startsWith("%PDF")`)
}

func errorsAreMarkedAndStayText(t *testing.T, s *site) {
	b := s.open(t, s.link("puiseux", "# <img src=x> 𝛼\ny^2 - α*sin(t)"))
	b.settle()
	b.expect("#marks mark", "sin")
	if message := b.text("#error"); !strings.Contains(message, "line 2") {
		t.Errorf("the message is %q", message)
	}
	b.screenshot("error")
	b.visit(s.link("lift", "x - t", "at", "<img src=x>"))
	if !strings.Contains(b.text("#error"), "<img") || eval[bool](b, `document.querySelector("main img") !== null`) {
		t.Errorf("markup must be shown as it is, and the message is %q", b.text("#error"))
	}
}

func typesetting(t *testing.T, s *site) {
	b := s.open(t, s.url)
	for i, c := range [][]string{
		{"y=−(t+12)1/2", "puiseux", "y + z\nz^2 - t - 1/2", "center", "-1/2", "unknowns", "z, y"},
		{"y=t2+t−1|", "puiseux", "t*y - t^3 - 1", "center", "inf"},
		{"where a2−2 = 0|y=(a+1)t|solution 1.1, real:|y=2.41t|solution 1.2, real:|y=−0.414t|", "puiseux", "(y - t)^2 - 2*t^2", "digits", "3"},
		{"where a2−2c = 0|y=a(t−c)1/2+O((t−c)3/2)|c is the root of c2−2 near 1.414", "puiseux", "y^2 - t^2 + 2", "center", "all", "terms", "1"},
		{"x=1.2345678901234567890123·10−30i|", "solve", "x - I*12345678901234567890123/10^52", "digits", "23"},
		{"p1,22−3α10|", "groebner", "p[1,2]^2 - 3*α10"},
	} {
		b.visit(s.link(c[1], c[2], c[3:]...))
		if got := b.text("#answer .formula") + "|" + b.text("#error"); !strings.Contains(got, c[0]) {
			t.Errorf("%s: the page reads %s", c[2], got)
		}
		b.screenshot(fmt.Sprint("typeset-", i))
	}
}

func cancelling(t *testing.T, s *site) {
	b := s.open(t, s.link("puiseux", "y^2 - 3 - t", "order", "1000000")) // it would take hours
	s.awaitJobs(t, 1)
	b.press("Cancel")
	s.awaitJobs(t, 0)
	b.expect("#status", "Cancelled.")
	b.press("Compute")
	s.awaitJobs(t, 1)
	b.close()
	s.awaitJobs(t, 0)
}

func gallery(t *testing.T, s *site) {
	b := s.open(t, s.url)
	b.do(chromedp.EmulateViewport(375, 700))
	for i := range eval[int](b, `document.querySelectorAll("optgroup option").length`) {
		title := eval[string](b, `{const g = document.querySelector("#gallery"); g.value = %d; g.dispatchEvent(new Event("change")); g.selectedOptions[0].text}`, i)
		b.settle()
		if failure := b.text("#error, .incomplete, #tools > p"); strings.Trim(failure, "|") != "" || b.text("#summary") == "" {
			t.Errorf("%s: %s", title, failure)
		}
		// Some options, and only those, rule a picture out.
		isUndrawn := eval[bool](b, `/&(exact=|normalize=|center=all|cells=orbits)|=puiseux&.*(params|prime)/.test(location.hash)`)
		if note := b.text("#figure > p"); note != "" && !isUndrawn {
			t.Errorf("%s: %s", title, note)
		}
		if faulty := eval[string](b, faultyLabels); faulty != "" {
			t.Errorf("%s: these labels clip or overprint: %s", title, faulty)
		}
		if eval[bool](b, `document.documentElement.scrollWidth > innerWidth`) {
			t.Errorf("%s is wider than a narrow screen", title)
		}
		if *screenshots != "" {
			b.screenshot(fmt.Sprintf("narrow-%02d", i))
			b.do(chromedp.EmulateViewport(1280, 800))
			b.screenshot(fmt.Sprintf("wide-%02d", i))
			b.do(chromedp.EmulateViewport(375, 700))
		}
	}
}
