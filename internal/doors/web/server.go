// Package web serves the workbench: one page, and one JSON route for each command.
package web

import (
	"bytes"
	"embed"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"net/netip"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/tropos/tropos/internal/doors/command"
	"github.com/tropos/tropos/internal/doors/write"
)

// Limits bound what requests may take of the machine.
type Limits struct {
	// Jobs is how many run at once.
	Jobs int
	// Threads is the number of cores for each job; 0 means all.
	Threads int
	// Time bounds each job.
	Time time.Duration
	// Memory bounds the bytes that the whole process holds.
	Memory uint64
	// Hosts are names by which the server may be addressed, beside localhost and its own address.
	Hosts []string
}

const (
	maxBody     = 1 << 20
	maxResponse = 64 << 20
	// patience is how long a client may take to send a request, or to take what is written to it.
	patience = 30 * time.Second

	// The page shows figures as images made in the browser, where their text cannot run.
	policy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' data:; " +
		"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"
)

//go:embed page
var page embed.FS

// contentTypes stands in for the system's table, which on Windows may call a script plain text.
var contentTypes = map[string]string{
	"html": "text/html; charset=utf-8", "css": "text/css; charset=utf-8", "js": "text/javascript; charset=utf-8",
	"json": "application/json", "svg": "image/svg+xml", "png": "image/png", "pdf": "application/pdf",
}

type handler struct {
	Limits
	jobs    *jobs
	album   album
	origins http.CrossOriginProtection
}

// NewServer returns a server that has yet to be given a listener.
func NewServer(limits Limits) *http.Server {
	return &http.Server{
		Handler:        &handler{Limits: limits, jobs: newJobs(limits)},
		MaxHeaderBytes: 64 << 10, ReadTimeout: patience, WriteTimeout: patience, IdleTimeout: patience,
	}
}

func (h *handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Security-Policy", policy)
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
	w.Header().Set("Referrer-Policy", "no-referrer")
	w.Header().Set("Cache-Control", "no-cache")
	name, isAPI := strings.CutPrefix(r.URL.Path, "/api/")
	switch {
	case !h.knowsHost(r):
		refusal(http.StatusForbidden, "the host %q is not this server's; start it with --host to allow a name", r.Host).send(w)
	case h.origins.Check(r) != nil:
		refusal(http.StatusForbidden, "requests from the pages of another origin are refused").send(w)
	case isAPI && !slices.Contains(command.Names(), name):
		refusal(http.StatusNotFound, "there is no command %q", name).send(w)
	case isAPI && r.Method == http.MethodPost:
		h.answer(w, r, name)
	case isAPI:
		w.Header().Set("Allow", "POST")
		refusal(http.StatusMethodNotAllowed, "%s takes POST", r.URL.Path).send(w)
	case r.Method == http.MethodPost && pageRoutes[r.URL.Path] != nil:
		h.servePageRoute(w, r)
	case r.Method == http.MethodGet || r.Method == http.MethodHead:
		servePage(w, r)
	default:
		w.Header().Set("Allow", "GET, HEAD")
		refusal(http.StatusMethodNotAllowed, "%s takes GET", r.URL.Path).send(w)
	}
}

// knowsHost refuses a name that someone else's DNS may have pointed here. The port is free, for tunnels.
func (h *handler) knowsHost(r *http.Request) bool {
	host, _, err := net.SplitHostPort(r.Host)
	if err != nil {
		host = strings.Trim(r.Host, "[]")
	}
	isHost := func(name string) bool { return strings.EqualFold(name, host) }
	if isHost("localhost") || slices.ContainsFunc(h.Hosts, isHost) {
		return true
	}
	address, err := netip.ParseAddr(host)
	local, _ := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	return err == nil && (address.IsLoopback() || local != nil && local.IP.Equal(address.AsSlice()))
}

func servePage(w http.ResponseWriter, r *http.Request) {
	name := r.URL.Path
	if name == "/" {
		name = "/index.html"
	}
	if name == "/commands.js" { // a module, so that the form is whole by the time that the page has loaded
		module, err := commandsModule()
		if err != nil {
			classify(err).send(w)
			return
		}
		send(w, http.StatusOK, "js", module)
		return
	}
	file, err := fs.ReadFile(page, "page"+name)
	if err != nil {
		refusal(http.StatusNotFound, "there is no page %s", r.URL.Path).send(w)
		return
	}
	send(w, http.StatusOK, strings.TrimPrefix(path.Ext(name), "."), file)
}

// commandsModule exports the declarations, and the names of each command's built-in inputs.
func commandsModule() ([]byte, error) {
	builtIn := map[string][]string{}
	for _, name := range command.Names() {
		if names := command.New(name).Input.Names; names != nil {
			builtIn[name] = names()
		}
	}
	module := bytes.NewBufferString("export const { catalogue, builtIn } = ")
	err := write.JSON(module, fields{"catalogue": command.Catalogue(), "builtIn": builtIn})
	return module.Bytes(), err
}

func send(w http.ResponseWriter, status int, format string, body []byte) {
	kind := contentTypes[format]
	if kind == "" {
		kind = "text/plain; charset=utf-8"
	}
	w.Header().Set("Content-Type", kind)
	w.Header().Set("Content-Length", fmt.Sprint(len(body)))
	w.WriteHeader(status)
	deliver(w, body)
}

// deliver drops errors: they mean that the client has gone, which ends the request's context.
func deliver(w http.ResponseWriter, data []byte) {
	control := http.NewResponseController(w)
	_ = control.SetWriteDeadline(time.Now().Add(patience))
	_, _ = w.Write(data)
	_ = control.Flush()
	_ = control.SetWriteDeadline(time.Time{}) // one that has passed cannot be put off for the next line
}
