package write

import (
	"fmt"

	"github.com/tropos/tropos"
)

// Read writes the answers of [tropos.Read].
var Read = Writers[tropos.ReadAnswer]{
	summary: func(a *tropos.ReadAnswer) string {
		return fmt.Sprintf("%s, read as %s", count(int64(len(a.Polynomials)), "polynomial", "polynomials"), a.Language)
	},
	text:    func(p *printer, a *tropos.ReadAnswer) { p.text(a.Text) },
	isInput: true,
}
