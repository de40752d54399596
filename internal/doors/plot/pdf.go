package plot

import (
	"sync"
	"time"

	"codeberg.org/go-pdf/fpdf"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"

	"github.com/tropos/tropos/internal/run/task"
)

// pdfCanvas draws letters as outlines, since vgpdf's own text is in Windows-1252, which has no Greek and no minus sign.
type pdfCanvas struct{ *vgpdf.Canvas }

// undate makes the same figure give the same bytes.
var undate = sync.OnceFunc(func() {
	fpdf.SetDefaultCreationDate(time.Unix(0, 0).UTC())
	fpdf.SetDefaultModificationDate(time.Unix(0, 0).UTC())
	fpdf.SetDefaultCatalogSort(true)
})

func newPDF(width, height vg.Length) pdfCanvas {
	undate()
	return pdfCanvas{vgpdf.New(width, height)}
}

func (c pdfCanvas) FillString(face font.Face, origin vg.Point, text string) {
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
				pen = p[0]
			case sfnt.SegmentOpLineTo:
				path.Line(p[0])
				pen = p[0]
			case sfnt.SegmentOpQuadTo: // vgpdf writes a quadratic with the operator of a cubic, which bends otherwise
				path.CubeTo(pen.Add(p[0].Scale(2)).Scale(1.0/3), p[1].Add(p[0].Scale(2)).Scale(1.0/3), p[1])
				pen = p[1]
			case sfnt.SegmentOpCubeTo:
				path.CubeTo(p[0], p[1], p[2])
				pen = p[2]
			}
		}
		if len(path) > 0 {
			c.Fill(path)
		}
		origin.X += vg.Length(must(face.Face.GlyphAdvance(&buffer, glyph, em, xfont.HintingNone))) * scale
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		task.Fail(err)
	}
	return value
}
