package plot

import (
	"bytes"
	"fmt"
	"image/color"
	"io"
	"slices"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/tropos/tropos/internal/run/task"
)

// Two panels fill the width of an article's text.
const (
	panelWidth    vg.Length = 234
	pictureHeight vg.Length = 238
	margin        vg.Length = 6
	leading       vg.Length = 10
	dotsPerInch             = 200
)

// Formats are those that Write knows.
var Formats = []string{"svg", "png", "pdf"}

// fonts are loaded when first needed. gonum/plot's top package parses twelve of them when the program starts, which is
// a tenth of a small run, so only its canvases and text are used, and the axes are drawn here.
var fonts = sync.OnceValue(func() *font.Cache {
	return font.NewCache(font.Collection{
		{Font: serif(0, false), Face: must(sfnt.Parse(liberationserifregular.TTF))},
		{Font: serif(0, true), Face: must(sfnt.Parse(liberationserifbold.TTF))},
	})
})

func serif(size vg.Length, bold bool) font.Font {
	f := font.Font{Typeface: "Liberation", Variant: "Serif", Size: size}
	if bold {
		f.Weight = xfont.WeightBold
	}
	return f
}

func lettering(size vg.Length, bold bool) text.Style {
	return text.Style{Color: color.Black, Font: serif(size, bold), Handler: text.Plain{Fonts: fonts()}}
}

// Write returns the figure as a file in one of the Formats.
func (f *Figure) Write(format string) (file []byte, err error) {
	err = task.Catch(func() {
		columns := min(2, len(f.Panels))
		rows := (len(f.Panels) + columns - 1) / columns
		lines := 0
		for _, p := range f.Panels {
			lines = max(lines, len(wrap(p.Caption, panelWidth)))
		}
		width, rowHeight := vg.Length(columns)*panelWidth, pictureHeight+vg.Length(lines+1)*leading+margin
		var notes []string
		for _, note := range f.Notes {
			notes = append(notes, wrap("Note: "+note+".", width)...)
		}
		height := vg.Length(rows)*rowHeight + vg.Length(len(notes))*leading
		file = onCanvas(format, width, height, func(c draw.Canvas) {
			for i, p := range f.Panels {
				corner := vg.Point{X: vg.Length(i%columns) * panelWidth, Y: height - vg.Length(i/columns)*rowHeight - pictureHeight}
				caption := wrap(p.Caption, panelWidth)
				if omitted := p.paint(c, corner).omitted; omitted > 0 {
					caption = append(caption, crowded(omitted))
				}
				paragraph(c, corner, caption)
			}
			paragraph(c, vg.Point{Y: vg.Length(len(notes))*leading + margin}, notes)
		})
	})
	return file, err
}

func crowded(omitted int) string {
	return fmt.Sprintf("Labels left out for lack of room: %d.", omitted)
}

// Image is a panel for the page. A flat one is SVG, and its spots lie in the unit square from the top left corner.
type Image struct {
	*Panel
	SVG string `json:"svg,omitempty"`
}

// Images returns the panels one by one, without their captions drawn.
func (f *Figure) Images() (images []Image, err error) {
	err = task.Catch(func() {
		images = each(f.Panels, func(p *Panel) Image {
			if p.View != nil {
				return Image{Panel: p}
			}
			image := Image{Panel: &Panel{Title: p.Title, Caption: p.Caption}}
			image.SVG = string(onCanvas("svg", panelWidth, pictureHeight, func(c draw.Canvas) {
				painted := p.paint(c, vg.Point{})
				if painted.omitted > 0 {
					image.Caption += " " + crowded(painted.omitted)
				}
				image.Spots = each(p.Spots, func(s Spot) Spot {
					at := painted.place(s.At)
					s.At = xy(at.X/float64(panelWidth), 1-at.Y/float64(pictureHeight))
					return s
				})
			}))
			return image
		})
	})
	return images, err
}

func onCanvas(format string, width, height vg.Length, paint func(draw.Canvas)) []byte {
	var canvas interface {
		vg.CanvasSizer
		io.WriterTo
	}
	switch format {
	case "svg":
		canvas = newSVG(width, height)
	case "png":
		canvas = newPNG(width, height)
	default:
		canvas = newPDF(width, height)
	}
	c := draw.New(canvas)
	c.SetColor(color.White)
	c.Fill(c.Path())
	paint(c)
	var out bytes.Buffer
	if _, err := canvas.WriteTo(&out); err != nil {
		task.Fail(err)
	}
	return out.Bytes()
}

// fitted drops what XML cannot hold, such as a control character in a knot's name, and cuts what passes a panel's width.
func fitted(line string, size vg.Length) string {
	runes := slices.DeleteFunc([]rune(line), func(r rune) bool { return !unicode.IsGraphic(r) })
	runes = runes[:min(len(runes), 200)]
	for lettering(size, false).Width(string(runes)) > panelWidth-6*margin {
		runes = append(runes[:len(runes)-2], '…')
	}
	return string(runes)
}

func wrap(caption string, width vg.Length) (lines []string) {
	for word := range strings.SplitSeq(caption, " ") {
		if last := len(lines) - 1; last >= 0 && lettering(8, false).Width(lines[last]+" "+word) <= width-4*margin {
			lines[last] += " " + word
		} else {
			lines = append(lines, fitted(word, 8))
		}
	}
	return lines
}

func paragraph(c draw.Canvas, corner vg.Point, lines []string) {
	for i, line := range lines {
		c.FillText(lettering(8, false), corner.Add(vg.Point{X: 2 * margin, Y: -vg.Length(i+1)*leading - 2}), line)
	}
}
