package browser

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/tropos/tropos/internal/doors/web"
)

// patience only keeps a broken test from hanging.
const patience = 2 * time.Minute

// site is a server on loopback, and a browser.
type site struct {
	url     string
	browser context.Context
	// jobs counts the requests to the routes that are under way, and asked all of them.
	jobs, asked atomic.Int64
}

func newSite(t *testing.T) *site {
	t.Helper()
	path, err := exec.LookPath("chromium")
	if err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip("chromium is not on the PATH")
	}
	s, handler := new(site), web.NewServer(web.Limits{Jobs: 4, Threads: 1, Time: time.Hour, Memory: 4 << 30}).Handler
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasPrefix(r.URL.Path, "/api/") {
			s.asked.Add(1)
			s.jobs.Add(1)
			defer s.jobs.Add(-1)
		}
		handler.ServeHTTP(w, r)
	}))
	t.Cleanup(func() { server.CloseClientConnections(); server.Close() })
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.WSURLReadTimeout(patience),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	for _, flag := range strings.Fields("disable-gpu disable-quic disable-background-networking disable-component-update disable-sync no-proxy-server") {
		options = append(options, chromedp.Flag(flag, true))
	}
	allocator, stop := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), options...)
	t.Cleanup(stop)
	s.url = server.URL
	s.browser, stop = chromedp.NewContext(allocator)
	t.Cleanup(stop)
	if err := chromedp.Do(s.browser); err != nil {
		t.Fatal(err)
	}
	return s
}

func (s *site) awaitJobs(t *testing.T, n int64) {
	t.Helper()
	if !eventually(func() bool { return s.jobs.Load() == n }) {
		t.Fatalf("there are %d jobs, and not %d", s.jobs.Load(), n)
	}
}

type tab struct {
	t     *testing.T
	ctx   context.Context
	close func()
}

// recorder keeps what would otherwise fail in silence, and stands in for the clipboard and for downloads.
const recorder = `window.faults = [];
addEventListener("error", (e) => faults.push(e.message));
addEventListener("unhandledrejection", (e) => faults.push(String(e.reason)));
addEventListener("securitypolicyviolation", (e) => faults.push(e.violatedDirective));
navigator.clipboard.writeText = async (text) => { window.copied = text; };
URL.createObjectURL = (blob) => { blob.text().then((text) => { window.saved = text; }); return "#"; };
HTMLAnchorElement.prototype.click = function () { window.savedAs = this.download; };`

func (s *site) open(t *testing.T, url string) *tab {
	t.Helper()
	ctx, closeTab := chromedp.NewContext(s.browser)
	t.Cleanup(closeTab)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	b := &tab{t, ctx, closeTab}
	b.do(chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		_, err := cdp.Call(ctx, target, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: recorder})
		return err
	}), chromedp.EmulateViewport(1280, 900), chromedp.Navigate(url))
	b.await(`document.querySelector("optgroup")`)
	t.Cleanup(func() {
		if ctx.Err() == nil {
			if faults := eval[string](b, `faults.join()`); faults != "" {
				t.Error("the page had faults:", faults)
			}
		}
	})
	return b
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	if err := chromedp.Do(ctx, steps...); err != nil {
		b.t.Fatal(err)
	}
}

func run[T any](b *tab, action chromedp.Action[T]) T {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, action)
	if err != nil {
		b.t.Fatal(err)
	}
	return value
}

func eval[T any](b *tab, script string, args ...any) T {
	b.t.Helper()
	return run(b, chromedp.Evaluate[T](fmt.Sprintf(script, args...)))
}

func eventually(holds func() bool) bool {
	for start := time.Now(); time.Since(start) < patience; time.Sleep(25 * time.Millisecond) {
		if holds() {
			return true
		}
	}
	return false
}

func (b *tab) await(condition string) {
	b.t.Helper()
	if !eventually(func() bool { return eval[bool](b, "Boolean(%s)", condition) }) {
		b.t.Fatalf("never true: %s\nfaults: %s\n%s", condition, eval[string](b, "faults.join()"), b.text("main"))
	}
}

func (b *tab) settle() {
	b.t.Helper()
	b.await(`document.querySelector("#result").ariaBusy === "false"`)
}

func (b *tab) text(selector string) string {
	b.t.Helper()
	return eval[string](b, `[...document.querySelectorAll(%q)].map((node) => node.textContent).join("|")`, selector)
}

func (b *tab) expect(selector, want string) {
	b.t.Helper()
	if got := b.text(selector); got != want {
		b.t.Errorf("%s reads %q, and not %q", selector, got, want)
	}
}

// center returns where on the screen the middle of the element is that a script gives.
func (b *tab) center(element string) (x, y float64) {
	b.t.Helper()
	at := eval[[]float64](b, `{const e = %s; e.scrollIntoView({block: "center"}); const r = e.getBoundingClientRect(); [r.x + r.width/2, r.y + r.height/2]}`, element)
	return at[0], at[1]
}

func (b *tab) press(label string) {
	b.t.Helper()
	b.do(chromedp.MouseClickXY(b.center(fmt.Sprintf(`[...document.querySelectorAll("button")].find((b) => (b.ariaLabel ?? b.textContent) === %q)`, label))))
}
