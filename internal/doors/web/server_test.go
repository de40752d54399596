package web

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tropos/tropos"
)

var roomy = Limits{Jobs: 4, Threads: 1, Time: time.Hour, Memory: 4 << 30, Hosts: []string{"lab.example"}}

// endless would take hours.
const endless = `{"input": "(y - t)*(y^2 - 3 - t)", "order": 1000000}`

type testServer struct {
	*httptest.Server
	t    *testing.T
	jobs *jobs
}

func start(t *testing.T, limits Limits) *testServer {
	t.Helper()
	s := &testServer{Server: httptest.NewUnstartedServer(nil), t: t}
	s.Config = NewServer(limits)
	s.jobs = s.Config.Handler.(*handler).jobs
	s.Start()
	s.Client().Transport.(*http.Transport).MaxIdleConnsPerHost = 50
	t.Cleanup(func() { s.CloseClientConnections(); s.Close() })
	return s
}

type reply struct {
	status int
	header http.Header
	body   string
}

// send takes headers as names and values in turn.
func (s *testServer) send(ctx context.Context, method, path, body string, headers ...string) reply {
	r, _ := http.NewRequestWithContext(ctx, method, s.URL+path, strings.NewReader(body))
	for i := 0; i < len(headers); i += 2 {
		r.Header.Set(headers[i], headers[i+1])
		if headers[i] == "Host" {
			r.Host = headers[i+1]
		}
	}
	response, err := s.Client().Do(r)
	if err != nil {
		return reply{body: err.Error()}
	}
	defer func() { _ = response.Body.Close() }()
	text, _ := io.ReadAll(response.Body)
	return reply{response.StatusCode, response.Header, string(text)}
}

func (s *testServer) post(command, body string, headers ...string) reply {
	return s.send(s.t.Context(), "POST", "/api/"+command, body, headers...)
}

func (s *testServer) expect(got reply, status int, part string) {
	s.t.Helper()
	if got.status != status || !strings.Contains(got.body, part) {
		s.t.Errorf("got %d %.300s\nwant %d with %s", got.status, got.body, status, part)
	}
}

func (s *testServer) expectToBeUp() {
	s.t.Helper()
	s.expect(s.post("groebner", `{"input": "2*x - 4"}`), 200, `"basis":["x - 2"]`)
}

// await's bound only keeps a broken test from hanging.
func (s *testServer) await(what string, holds func() bool) {
	s.t.Helper()
	for begun := time.Now(); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Since(begun) > 2*time.Minute {
			s.t.Fatal("never true: ", what)
		}
	}
}

func TestRefusals(t *testing.T) {
	s := start(t, roomy)
	for _, c := range []struct {
		command, body string
		status        int
		message       string
	}{
		{"puiseux", `{"input": "y\ny^2 - sin(t)"}`, 400, `"line":2,"column":7`},
		{"puiseux", `{"input": "x + y + t"}`, 422, `"kind":"inapplicable"`},
		{"puiseux", `{"input": "y - t", "trems": 3}`, 400, `no field \"trems\"`},
		{"puiseux", `{"input": "y - t", "terms": "many"}`, 400, "whole number"},
		{"puiseux", `{"input": "y - t", "terms": -3}`, 400, "terms"},
		{"puiseux", `{"input": "y - t", "format": "gfan"}`, 400, "one of"},
		{"puiseux", `{"input": "y^2 + 1", "base": ["t"], "format": "svg"}`, 422, "no branch is real"},
		{"groebner", `{"input": "x", "format": "svg"}`, 400, "one of"},
		{"variety", `{"input": "x + y", "checkpoint": "state"}`, 400, "no field"},
		{"variety", `{"input": "x + y", "amoeba": 2}`, 400, "between 0 and 1"},
		{"lift", `{"input": "x - t", "at": [null, {}]}`, 400, "a list"},
		{"realize", `{"input": "x - c", "rays": [{"dir": [1]}]}`, 400, "direction"},
		{"knot", `{"input": "server_test.go"}`, 400, `"kind":"input"`},
		{"solve", `[`, 400, "JSON object"},
		{"solve", `null`, 400, "JSON object"},
		{"solve", `{"input": "x` + strings.Repeat(" ", maxBody) + `"}`, 413, "limit"},
		{"batch", `{}`, 404, "no command"},
	} {
		s.expect(s.post(c.command, c.body), c.status, c.message)
	}
	s.expect(s.send(t.Context(), "GET", "/api/solve", ""), 405, "POST")
	s.expect(s.send(t.Context(), "POST", "/", ""), 405, "GET")
	for _, path := range []string{"/server.go", "/../server.go", "/%2e%2e/server.go", "/page", "/."} {
		s.expect(s.send(t.Context(), "GET", path, ""), 404, "no page")
	}
	s.expectToBeUp()
}

func TestHostAndOrigin(t *testing.T) {
	s := start(t, roomy)
	for _, c := range []struct {
		status  int
		headers []string
	}{
		{200, []string{"Host", "localhost:1"}},
		{200, []string{"Host", "[::1]"}},
		{200, []string{"Host", "LAB.example:80", "Origin", "http://LAB.example:80"}},
		{200, []string{"Origin", s.URL}},
		{403, []string{"Host", "other.example", "Origin", "http://other.example"}},
		{403, []string{"Host", "localhost.other.example"}},
		{403, []string{"Host", "192.0.2.1"}},
		{403, []string{"Origin", "http://other.example"}},
		{403, []string{"Origin", "http://127.0.0.1:1"}},
		{403, []string{"Origin", "null"}},
		{403, []string{"Sec-Fetch-Site", "same-site"}},
	} {
		if got := s.post("groebner", `{"input": "x"}`, c.headers...); got.status != c.status {
			t.Errorf("%v: got %d %s", c.headers, got.status, got.body)
		}
	}
	s.expect(s.send(t.Context(), "GET", "/", "", "Host", "other.example"), 403, "--host")
	if got := s.send(t.Context(), "GET", "/", ""); got.status != 200 || !strings.HasPrefix(got.header.Get("Content-Security-Policy"), "default-src 'none'") {
		t.Errorf("the page has status %d and headers %v", got.status, got.header)
	}
}

func TestAJobStopsAtTheTimeLimit(t *testing.T) {
	limits := roomy
	limits.Time = 50 * time.Millisecond
	s := start(t, limits)
	s.expect(s.post("puiseux", endless), 200, `"complete":false,"reason":"time ran out at the server's limit of 50ms"`)
}

func TestAJobStopsAtTheMemoryLimit(t *testing.T) {
	limits := roomy
	runtime.GC()
	limits.Memory = heldBytes() + 24<<20
	s := start(t, limits)
	s.expect(s.post("puiseux", endless), 200, `"complete":false,"reason":"memory ran out`)
	s.await("the job lets go", func() bool { runtime.GC(); return heldBytes() < limits.Memory-16<<20 })
	s.expectToBeUp()
}

func TestAnAnswerPastTheLimitIsRefused(t *testing.T) {
	if _, err := newRequest("groebner", 1).written(t.Context(), "text", &tropos.GroebnerAnswer{Basis: []string{"x"}}, 10); err == nil || classify(err).status != 507 {
		t.Errorf("got %v", err)
	}
}

func TestAFullServerIsBusyUntilAClientLeaves(t *testing.T) {
	limits := roomy
	limits.Jobs = 1
	s := start(t, limits)
	ctx, leave := context.WithCancel(t.Context())
	defer leave()
	for range maxWaiting {
		s.jobs.waiting <- struct{}{}
	}
	s.expect(s.post("groebner", `{"input": "x"}`), 503, `"kind":"busy"`)
	for range maxWaiting {
		<-s.jobs.waiting
	}
	go s.send(ctx, "POST", "/api/puiseux", endless)
	s.await("the job starts", func() bool { return len(s.jobs.slots) == 1 })
	if got := s.post("groebner", `{"input": "x"}`); got.status != 503 || got.header.Get("Retry-After") == "" {
		t.Errorf("got %v", got)
	}
	leave()
	s.await("the job ends", func() bool { return len(s.jobs.slots) == 0 })
	s.expectToBeUp()
}

func TestAStreamHasProgressBeforeTheAnswer(t *testing.T) {
	heard := make(chan struct{})
	r := newRequest("solve", 1)
	r.input = "x^2 - 2"
	solve := r.question
	r.question = func(ctx context.Context, progress func(tropos.Progress)) (any, error) {
		progress(tropos.Progress{Stage: "paths", Done: 1, Total: 2})
		<-heard
		return solve(ctx, nil)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) { r.stream(q.Context(), q.Context(), w) }))
	defer server.Close()
	response, err := server.Client().Get(server.URL)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	lines := bufio.NewReader(response.Body)
	for i, want := range []string{`{"progress":{"done":1,"stage":"paths","total":2}}`, `{"formats":{`, `{"answer":{"version":1`, `{"figure":{"notes":[],"panels":[{`} {
		got, _ := lines.ReadBytes('\n')
		for i == 1 && bytes.HasPrefix(got, []byte(`{"progress"`)) { // a busy machine may send more
			got, _ = lines.ReadBytes('\n')
		}
		if !bytes.HasPrefix(got, []byte(want)) || !json.Valid(got) {
			t.Errorf("line %d is %.200s", i, got)
		}
		if i == 0 {
			close(heard)
		}
	}
}

func TestAThousandRequestsFromFiftyClients(t *testing.T) {
	s := start(t, roomy)
	s.expectToBeUp()
	idle := func() bool {
		s.jobs.mutex.Lock()
		defer s.jobs.mutex.Unlock()
		return !s.jobs.watching
	}
	s.await("the server is idle", idle)
	runtime.GC()
	held, goroutines := heldBytes(), runtime.NumGoroutine()
	var (
		clients  sync.WaitGroup
		answered atomic.Int64
	)
	for client := range 50 {
		clients.Go(func() {
			for i := range 20 {
				// Each answer has its own request's number in it.
				n := 2 + 20*client + i
				c := [][3]string{
					{"puiseux", "y^2 - 1 - 2*%d*t", `{"coefficient":"%d","exponent":["1"]}`},
					{"groebner", "x*y - %d, y - 1", `"x - %d"`},
					{"variety", "x + y + t^%d", `"vertices":[["%d","%[1]d"]]`},
					{"solve", "x - %d, y^2 - 1", `"point":[[%d,0],[1,0]]`},
				}[i%4]
				if got := s.post(c[0], `{"input": "`+fmt.Sprintf(c[1], n)+`"}`); got.status == 503 {
					s.expect(got, 503, `"kind":"busy"`)
				} else {
					answered.Add(1)
					s.expect(got, 200, fmt.Sprintf(c[2], n))
					s.expect(got, 200, `"complete":true`)
				}
			}
		})
	}
	clients.Wait()
	s.Client().CloseIdleConnections()
	s.await("the server is idle", idle)
	s.await("the goroutines end", func() bool { return runtime.NumGoroutine() <= goroutines })
	runtime.GC()
	runtime.GC() // the second empties the pools
	t.Logf("%d answered; %d kB held before and %d kB after", answered.Load(), held>>10, heldBytes()>>10)
	if answered.Load() == 0 || heldBytes() > held+2<<20 {
		t.Fail()
	}
}
