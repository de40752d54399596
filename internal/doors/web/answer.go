package web

import (
	"bytes"
	"context"
	"encoding/json"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/plot"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	streamType     = "application/x-ndjson"
	progressPeriod = 200 * time.Millisecond
	// maxShown bounds each form of an answer in a stream, which a page must hold and set.
	maxShown = 8 << 20
)

func (h *handler) answer(w http.ResponseWriter, r *http.Request, name string) {
	q, accept := newRequest(name, h.Threads), r.Header.Get("Accept")
	if strings.Contains(accept, "for=page") {
		q.album = &h.album
	}
	ctx, end, err := h.jobs.start(r.Context(), func() error { return q.decode(http.MaxBytesReader(w, r.Body, maxBody)) })
	if err != nil {
		classify(err).send(w)
		return
	}
	defer end()
	// The connection's deadlines must not run on into the job, where they would pass for a client that has left.
	control := http.NewResponseController(w)
	_, _ = control.SetReadDeadline(time.Time{}), control.SetWriteDeadline(time.Time{})
	if strings.Contains(accept, streamType) {
		q.stream(ctx, r.Context(), w)
		return
	}
	var body []byte
	answer, err := q.question(ctx, nil)
	if err == nil && slices.Contains(plot.Formats, q.Format) {
		var figure *plot.Figure
		if figure, err = q.draw(ctx, answer); err == nil {
			body, err = figure.Write(q.Format)
		}
	} else if err == nil {
		body, err = q.written(r.Context(), q.Format, answer, maxResponse)
	}
	if err != nil {
		classify(err).send(w)
		return
	}
	send(w, http.StatusOK, q.Format, body)
}

func (r *request) draw(ctx context.Context, answer any) (*plot.Figure, error) {
	figure, err := r.command.Draw(ctx, r.read, answer)
	if err != nil {
		return nil, refusal(http.StatusUnprocessableEntity, "no picture: %v", err)
	}
	return figure, nil
}

// bounded is a buffer that refuses to grow past its limit.
type bounded struct {
	buffer bytes.Buffer
	limit  int
}

func (b *bounded) Write(data []byte) (int, error) {
	if b.buffer.Len()+len(data) > b.limit {
		return 0, refusal(http.StatusInsufficientStorage, "the answer passes the server's limit of %d MB; the command line has none", b.limit>>20)
	}
	return b.buffer.Write(data)
}

// written takes the client's context and not the job's, since what a stopped job has found is still sent.
func (r *request) written(client context.Context, format string, answer any, limit int) ([]byte, error) {
	out := &bounded{limit: limit}
	if err := r.command.Write(client, out, format, answer); err != nil {
		return nil, err
	}
	return out.buffer.Bytes(), nil
}

// await asks the question, and meanwhile delivers lines of progress.
func (r *request) await(ctx context.Context, deliver func(line []byte)) (answer any, err error) {
	var latest atomic.Pointer[tropos.Progress]
	latest.Store(&tropos.Progress{Stage: "working"})
	done := make(chan struct{})
	go func() {
		defer close(done)
		// Outside the handler's goroutine a panic would end the server.
		if fault := task.Catch(func() { answer, err = r.question(ctx, func(p tropos.Progress) { latest.Store(&p) }) }); fault != nil {
			err = fault
		}
	}()
	ticker := time.NewTicker(progressPeriod)
	defer ticker.Stop()
	for {
		select {
		case <-done:
			return answer, err
		case <-ticker.C:
			p := latest.Load()
			deliver(line("progress", fields{"stage": p.Stage, "done": p.Done, "total": p.Total}))
		}
	}
}

// stream writes lines of progress, and then the answer, its other formats and its picture as each is ready.
func (r *request) stream(ctx, client context.Context, w http.ResponseWriter) {
	w.Header().Set("Content-Type", streamType)
	answer, err := r.await(ctx, func(line []byte) { deliver(w, line) })
	var body []byte
	if err == nil {
		body, err = r.written(client, "json", answer, maxShown)
	}
	if err != nil {
		deliver(w, line("error", classify(err)))
		return
	}
	formats, unwritten := map[string]string{}, map[string]string{}
	for _, format := range r.command.Formats {
		if text, err := r.written(client, format, answer, maxShown); err == nil {
			formats[format] = string(text)
		} else {
			unwritten[format] = err.Error()
		}
	}
	if r.album != nil {
		details, err := r.command.Details(client, answer)
		if err != nil {
			deliver(w, line("error", classify(err)))
			return
		}
		deliver(w, line("page", newPageSetting(newSetting(r.command.Head(answer), answer, body, maxSet), details, unwritten)))
	}
	deliver(w, slices.Concat(line("formats", formats), line("answer", json.RawMessage(body))))
	if r.command.Picture != "" && r.read != nil {
		deliver(w, line("figure", r.images(ctx, answer)))
	}
}

func (r *request) images(ctx context.Context, answer any) fields {
	figure, err := r.draw(ctx, answer)
	var images []plot.Image
	if err == nil {
		images, err = figure.Images()
	}
	if err != nil {
		return fields{"panels": []plot.Image{}, "notes": []string{err.Error()}}
	}
	shown := fields{"panels": images, "notes": append([]string{}, figure.Notes...)}
	if r.album != nil {
		shown["key"] = r.album.keep(figure)
	}
	return shown
}
