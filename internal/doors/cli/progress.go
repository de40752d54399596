package cli

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"sync/atomic"
	"time"
	"unicode/utf8"

	"golang.org/x/term"

	"github.com/tropos/tropos"
)

// terminalWidth returns the columns of a stream that is a terminal, and 0 for any other. Tests replace it.
var terminalWidth = func(stream any) int {
	file, ok := stream.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}

// paint colours text for a terminal, unless NO_COLOR is set. Windows' older consoles would print the codes.
func paint(w io.Writer, code, text string) string {
	if terminalWidth(w) == 0 || os.Getenv("NO_COLOR") != "" || os.Getenv("TERM") == "dumb" || runtime.GOOS == "windows" {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}

const (
	red  = "1;31"
	cyan = "36"

	// Work that is over sooner than patience shows no bar.
	patience = 400 * time.Millisecond
	redraw   = 100 * time.Millisecond
)

// showProgress keeps one line on a terminal up to date, until stop wipes it. On any other stream it shows nothing,
// and listen is nil.
func showProgress(w io.Writer, stage string) (listen func(tropos.Progress), stop func()) {
	if terminalWidth(w) == 0 || os.Getenv("TERM") == "dumb" {
		return nil, func() {}
	}
	var latest atomic.Pointer[tropos.Progress]
	latest.Store(&tropos.Progress{Stage: stage})
	start, done, wiped := time.Now(), make(chan struct{}), make(chan struct{})
	go func() {
		defer close(wiped)
		shown := 0
		for wait := patience; ; wait = redraw {
			select {
			case <-done:
				if shown > 0 {
					_, _ = io.WriteString(w, "\r"+strings.Repeat(" ", shown)+"\r")
				}
				return
			case <-time.After(wait):
				// A line that reached the last column would wrap.
				line := progressLine(*latest.Load(), time.Since(start), terminalWidth(w)-1)
				width := utf8.RuneCountInString(line)
				_, _ = io.WriteString(w, "\r"+paint(w, cyan, line)+strings.Repeat(" ", max(0, shown-width)))
				shown = width
			}
		}
	}()
	return func(p tropos.Progress) { latest.Store(&p) }, func() {
		close(done)
		<-wiped
	}
}

// progressLine draws a bar that fills if the total is known, and otherwise one with a block that goes to and fro.
func progressLine(p tropos.Progress, elapsed time.Duration, width int) string {
	const length, block = 24, 3
	from, filled, count := 0, block, ""
	if p.Total > 0 {
		filled, count = int(length*float64(min(max(p.Done, 0), p.Total))/float64(p.Total)), fmt.Sprintf(" %d/%d", p.Done, p.Total)
	} else {
		from = int(elapsed/redraw) % (2 * (length - block))
		from = min(from, 2*(length-block)-from)
		if p.Done > 0 {
			count = fmt.Sprint(" ", p.Done)
		}
	}
	bar := strings.Repeat(" ", from) + strings.Repeat("=", filled) + strings.Repeat(" ", length-from-filled)
	line := []rune(fmt.Sprintf("[%s] %s%s, %v", bar, p.Stage, count, elapsed.Truncate(time.Second)))
	if len(line) > width {
		line = line[length+len("[] "):]
	}
	return string(line[:max(0, min(len(line), width))])
}
