package plot

import (
	"bytes"
	"fmt"
	"html"
	"io"
	"math"
	"strconv"
	"strings"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

type svgCanvas struct {
	sheet
	body bytes.Buffer
}

func newSVG(width, height vg.Length) *svgCanvas { return &svgCanvas{sheet: newSheet(width, height)} }

// decimals writes numbers to a hundredth of a point.
func decimals[F ~float64](numbers ...F) string {
	return strings.Join(each(numbers, func(x F) string {
		return strconv.FormatFloat(math.Round(100*float64(x))/100, 'f', -1, 64)
	}), " ")
}

func (c *svgCanvas) at(p vg.Point) string { return decimals(c.onPage(p).X, c.onPage(p).Y) }

func (c *svgCanvas) data(path vg.Path) string {
	var d strings.Builder
	for _, step := range path {
		switch step.Type {
		case vg.MoveComp:
			d.WriteString("M" + c.at(step.Pos))
		case vg.LineComp:
			d.WriteString("L" + c.at(step.Pos))
		case vg.ArcComp: // it is anticlockwise, and goes in halves, since an arc of SVG cannot end where it starts
			for _, share := range []float64{0.5, 1} {
				fmt.Fprintf(&d, "A%s 0 0 0 %s", decimals(step.Radius, step.Radius), c.at(onArc(step, share)))
			}
		case vg.CloseComp:
			d.WriteString("Z")
		default:
			panic("only letters have curves")
		}
	}
	return d.String()
}

// ink returns the attributes that give a fill or a stroke the current colour.
func (c *svgCanvas) ink(use string) string {
	text := fmt.Sprintf(`%s="#%02x%02x%02x"`, use, c.color.R, c.color.G, c.color.B)
	if c.color.A < 0xff {
		text += fmt.Sprintf(` %s-opacity="%s"`, use, decimals(float64(c.color.A)/0xff))
	}
	return text
}

func (c *svgCanvas) Fill(path vg.Path) {
	fmt.Fprintf(&c.body, "<path d=\"%s\" %s/>\n", c.data(path), c.ink("fill"))
}

func (c *svgCanvas) Stroke(path vg.Path) {
	fmt.Fprintf(&c.body, `<path d="%s" fill="none" %s stroke-width="%s"`, c.data(path), c.ink("stroke"), decimals(c.lineWidth))
	if len(c.dashes) > 0 {
		fmt.Fprintf(&c.body, ` stroke-dasharray="%s"`, decimals(c.dashes...))
	}
	c.body.WriteString("/>\n")
}

// FillString holds a text to the width that was left for it, since the reader may lack the font that it was measured in.
func (c *svgCanvas) FillString(face font.Face, origin vg.Point, text string) {
	fmt.Fprintf(&c.body, `<text transform="matrix(%s %s)" font-size="%s" %s textLength="%s" lengthAdjust="spacingAndGlyphs"`,
		decimals(c.right.X, c.right.Y, -c.up.X, -c.up.Y), c.at(origin), decimals(face.Font.Size), c.ink("fill"), decimals(face.Width(text)))
	if face.Font.Weight == xfont.WeightBold {
		c.body.WriteString(` font-weight="bold"`)
	}
	fmt.Fprintf(&c.body, ">%s</text>\n", html.EscapeString(text))
}

func (c *svgCanvas) WriteTo(w io.Writer) (int64, error) {
	n, err := fmt.Fprintf(w, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%spt" height="%spt" viewBox="0 0 %s"
 font-family="Liberation Serif,Times New Roman,Times,serif" stroke-linejoin="round">
%s</svg>
`, decimals(c.width), decimals(c.height), decimals(c.width, c.height), &c.body)
	return int64(n), err
}
