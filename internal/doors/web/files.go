package web

// The two routes that only the page uses: one decodes a file that is opened, and one saves a picture that is shown.

import (
	"bytes"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/doors/plot"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/task"
)

// pageRoutes answer with a file and its format.
var pageRoutes = map[string]func(h *handler, body []byte) (format string, file []byte, _ error){
	"/page/text":    (*handler).text,
	"/page/picture": (*handler).picture,
}

func (h *handler) servePageRoute(w http.ResponseWriter, r *http.Request) {
	var body []byte
	_, end, err := h.jobs.start(r.Context(), func() (err error) {
		body, err = readBody(http.MaxBytesReader(w, r.Body, maxBody))
		return err
	})
	if err != nil {
		classify(err).send(w)
		return
	}
	defer end()
	format, file, err := pageRoutes[r.URL.Path](h, body)
	if err != nil {
		classify(err).send(w)
		return
	}
	send(w, http.StatusOK, format, file)
}

func readBody(body io.Reader) ([]byte, error) {
	data, err := io.ReadAll(body)
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, refusal(http.StatusRequestEntityTooLarge, "the request passes the server's limit of %d MB; the command line takes larger input", maxBody>>20)
	} else if err != nil {
		return nil, fmt.Errorf("cannot read the request: %w", err)
	}
	return data, nil
}

// text reads a file as the command line does, in any of its encodings.
func (*handler) text(body []byte) (format string, file []byte, err error) {
	err = task.Catch(func() {
		file = []byte(read.Decode(bytes.NewReader(body)))
		read.CheckText(file)
	})
	return "text", file, err
}

func (h *handler) picture(body []byte) (format string, file []byte, err error) {
	var wanted struct {
		Key, Format string
		View        []float64
	}
	if json.Unmarshal(body, &wanted) != nil || !slices.Contains(plot.Formats, wanted.Format) {
		return "", nil, errors.New("the body must name a picture and its format")
	}
	if err := (plot.Options{View: wanted.View}).Check(); err != nil {
		return "", nil, err
	}
	figure := h.album.find(wanted.Key)
	if figure == nil {
		return "", nil, refusal(http.StatusNotFound, "the server no longer has this picture; compute it again")
	}
	file, err = figure.Turned(wanted.View).Write(wanted.Format)
	return wanted.Format, file, err
}

const albumSize = 32

// album keeps the last figures that pages have shown, each under a key that only its page knows.
type album struct {
	mutex   sync.Mutex
	next    int
	keys    [albumSize]string
	figures [albumSize]*plot.Figure
}

func (a *album) keep(figure *plot.Figure) (key string) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	key = rand.Text()
	a.keys[a.next], a.figures[a.next] = key, figure
	a.next = (a.next + 1) % albumSize
	return key
}

func (a *album) find(key string) *plot.Figure {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if i := slices.Index(a.keys[:], key); i >= 0 {
		return a.figures[i]
	}
	return nil
}
