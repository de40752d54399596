package plot

import (
	"fmt"
	"io"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// svgCanvas holds each text to the width that was left for it, since the reader may lack the font that it was measured in.
type svgCanvas struct {
	*vgsvg.Canvas
	widths []vg.Length
}

func newSVG(width, height vg.Length) *svgCanvas { return &svgCanvas{Canvas: vgsvg.New(width, height)} }

func (c *svgCanvas) FillString(face font.Face, origin vg.Point, text string) {
	c.Canvas.FillString(face, origin, text)
	c.widths = append(c.widths, face.Width(text))
}

func (c *svgCanvas) WriteTo(w io.Writer) (int64, error) {
	var plain, out strings.Builder
	if _, err := c.Canvas.WriteTo(&plain); err != nil {
		return 0, err
	}
	// vgsvg escapes every < of a text, so these are all tags.
	parts := strings.Split(plain.String(), "<text ")
	out.WriteString(parts[0])
	for i, part := range parts[1:] {
		fmt.Fprintf(&out, `<text textLength="%.2f" lengthAdjust="spacingAndGlyphs" `, c.widths[i])
		out.WriteString(strings.Replace(part, "Liberation Serif", "Liberation Serif,Times New Roman,Times,serif", 1))
	}
	n, err := io.WriteString(w, out.String())
	return int64(n), err
}
