package plot

import (
	"sync"
	"time"

	"codeberg.org/go-pdf/fpdf"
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
	for _, path := range letters(face, origin, text) {
		c.Fill(path)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		task.Fail(err)
	}
	return value
}
