package write

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tropos/tropos"
)

// valuedField names the field of a tropical answer, and its valuation.
func valuedField(a tropos.Answer) string {
	field, adjoined := "Q", slices.Concat(a.Params, a.Base)
	if a.Prime != 0 {
		field = fmt.Sprint("F_", a.Prime)
	}
	if a.Field != nil {
		adjoined = slices.Insert(adjoined, 0, a.Field.Generator)
	}
	if len(adjoined) > 0 {
		field += "(" + strings.Join(adjoined, ", ") + ")"
	}
	switch {
	case a.Valuation != 0:
		return fmt.Sprintf("%s with the %d-adic valuation", field, a.Valuation)
	case len(a.Base) > 0:
		return field + " with the " + tuple(a.Base) + "-adic valuation"
	}
	return field + " with the trivial valuation"
}

// assumptions is the warning of an answer that holds only for most values of its parameters.
func assumptions(a tropos.Answer) []string {
	return warn(len(a.Assumes) > 0, "assumes that none of these is 0: "+strings.Join(a.Assumes, ", "))
}
