package browser

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// sweep moves the pointer over the faces, and returns how many places it tried and the furthest that a point was.
const sweep = `{
const stage = document.querySelector(".stage"), box = stage.getBoundingClientRect();
let [tried, furthest] = [0, 0];
for (let x = 0; x < 234; x += 5) for (let y = 0; y < 238; y += 5) {
  if (![...stage.querySelectorAll(".face")].some((face) => face.isPointInFill(new DOMPoint(x, y)))) continue;
  stage.dispatchEvent(new PointerEvent("pointermove", {clientX: box.x + x/234*box.width, clientY: box.y + y/238*box.height}));
  const near = stage.querySelector(".near");
  [tried, furthest] = [tried + 1, Math.max(furthest, near ? Math.hypot(near.cx.baseVal.value - x, near.cy.baseVal.value - y) : 999)];
}
[tried, furthest]}`

func anywhereOnASurface(t *testing.T, s *site) {
	b := s.open(t, s.url)
	for _, surface := range []string{"t + x + y + z + t*x*y*z", "x*y + z + 1", "x + y + z + 1"} {
		b.visit(s.link("variety", surface))
		if got := eval[[]float64](b, sweep); got[0] < 200 || got[1] > 20 {
			t.Errorf("%s: of %v places, one is %.0f from a point", surface, got[0], got[1])
		}
	}
	b.do(chromedp.MouseClickXY(b.center(`document.querySelectorAll(".spot")[2]`)))
	b.await(lifted)
	// An edge of the tropical plane has three equal entries among 0 and the coordinates.
	point := b.value("#lift input")
	if entries := strings.Split(point, ", "); strings.Count(", "+point, ", 0") != 2 && (entries[0] != entries[1] || entries[1] != entries[2]) {
		t.Errorf("%s is on no edge", point)
	}
}

// faultyLabels returns those that leave the picture or touch another.
const faultyLabels = `{
const boxes = [...document.querySelectorAll(".stage text")].map((node) => [node.textContent, node.getBBox()]);
const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y + 1 < b.y + b.height && b.y + 1 < a.y + a.height;
boxes.filter(([, a], i) => a.x < 0 || a.y < 0 || a.x + a.width > 234 || a.y + a.height > 238 || boxes.slice(0, i).some(([, b]) => meet(a, b)))
  .map(([text]) => text).join()}`

func labelsStayApart(t *testing.T, s *site) {
	b := s.open(t, s.link("variety", "longitude^7*y + y^11*height^5 + height^3*longitude^2 + longitude + 1"))
	b.do(chromedp.EmulateViewport(320, 700))
	b.settle()
	eval[bool](b, `document.querySelector(".stage").focus(), true`)
	for _, key := range strings.Repeat(kb.ArrowLeft+kb.ArrowLeft+kb.ArrowDown, 9) {
		if b.do(chromedp.KeyEvent(string(key))); eval[string](b, faultyLabels) != "" {
			t.Fatalf("these labels clip or overprint: %s", eval[string](b, faultyLabels))
		}
	}
	if !strings.Contains(b.text(".stage text"), "longitude") {
		t.Error("an axis has no name")
	}
}
