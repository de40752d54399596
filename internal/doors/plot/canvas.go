package plot

// gonum's canvases for SVG and PNG link libraries whose licences would bind everyone who passes the binary on. These
// two do the little that a figure needs.

import (
	"image"
	"image/color"
	"math"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// sheet is the part of a vg.Canvas that does not depend on the format.
type sheet struct {
	width, height vg.Length
	setting
	stack []setting
}

// setting is what Push keeps.
type setting struct {
	color     color.NRGBA
	lineWidth float64
	dashes    []vg.Length
	// The images of the origin and of the two unit vectors, in points from the top left corner.
	origin, right, up Vec
}

func newSheet(width, height vg.Length) sheet {
	return sheet{width: width, height: height, setting: setting{origin: xy(0, float64(height)), right: xy(1, 0), up: xy(0, -1)}}
}

func (s *sheet) Size() (width, height vg.Length)             { return s.width, s.height }
func (s *sheet) SetLineWidth(width vg.Length)                { s.lineWidth = float64(width) }
func (s *sheet) SetLineDash(dashes []vg.Length, _ vg.Length) { s.dashes = dashes }
func (s *sheet) Translate(p vg.Point)                        { s.origin = s.onPage(p) }
func (s *sheet) Scale(x, y float64)                          { s.right, s.up = s.right.times(x), s.up.times(y) }
func (s *sheet) Push()                                       { s.stack = append(s.stack, s.setting) }
func (s *sheet) DrawImage(vg.Rectangle, image.Image)         { panic("a figure holds no image") }

func (s *sheet) Pop() { s.setting, s.stack = s.stack[len(s.stack)-1], s.stack[:len(s.stack)-1] }

func (s *sheet) SetColor(c color.Color) {
	if c == nil {
		c = color.Black
	}
	s.color, _ = color.NRGBAModel.Convert(c).(color.NRGBA)
}

func (s *sheet) Rotate(angle float64) {
	sin, cos := math.Sincos(angle)
	s.right, s.up = s.right.times(cos).plus(s.up.times(sin)), s.up.times(cos).minus(s.right.times(sin))
}

func (s *sheet) onPage(p vg.Point) Vec {
	return s.origin.plus(s.right.times(float64(p.X))).plus(s.up.times(float64(p.Y)))
}

// onArc returns the point of an arc at a share of its way.
func onArc(arc vg.PathComp, share float64) vg.Point {
	sin, cos := math.Sincos(arc.Start + share*arc.Angle)
	return arc.Pos.Add(point(xy(cos, sin)).Scale(arc.Radius))
}

// letters returns the outlines of a text, one path for each letter that has any. Their curves are all cubic.
func letters(face font.Face, origin vg.Point, text string) (paths []vg.Path) {
	const em = fixed.Int26_6(2048)
	scale := face.Font.Size / vg.Length(em)
	var buffer sfnt.Buffer
	for _, r := range text {
		glyph := must(face.Face.GlyphIndex(&buffer, r))
		var path vg.Path
		var pen vg.Point
		for _, segment := range must(face.Face.LoadGlyph(&buffer, glyph, em, nil)) {
			p := each(segment.Args[:], func(p fixed.Point26_6) vg.Point {
				return origin.Add(vg.Point{X: vg.Length(p.X), Y: -vg.Length(p.Y)}.Scale(scale))
			})
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(p[0])
			case sfnt.SegmentOpLineTo:
				path.Line(p[0])
			case sfnt.SegmentOpQuadTo: // vgpdf writes a quadratic with the operator of a cubic, which bends otherwise
				path.CubeTo(pen.Add(p[0].Scale(2)).Scale(1.0/3), p[1].Add(p[0].Scale(2)).Scale(1.0/3), p[1])
			case sfnt.SegmentOpCubeTo:
				path.CubeTo(p[0], p[1], p[2])
			}
			pen = path[len(path)-1].Pos
		}
		if len(path) > 0 {
			paths = append(paths, path)
		}
		origin.X += vg.Length(must(face.Face.GlyphAdvance(&buffer, glyph, em, xfont.HintingNone))) * scale
	}
	return paths
}
