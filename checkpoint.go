package tropos

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/checkpoint"
)

// settings are the options that a command's saved states depend on, by the names of their flags.
type settings = checkpoint.Settings

// resume makes the tasks that run under the new context keep their states in the file at path, if that is not "".
func (o Options) resume(ctx context.Context, path, command string, system read.System, own settings) (_ context.Context, stop func(), _ error) {
	if path == "" {
		return ctx, func() {}, nil
	}
	d := system.Domain()
	own["seed"], own["prime"], own["valuation"] = o.Seed, d.Prime, d.Adic
	id := checkpoint.Identity{Command: command, Input: inputHash(system), Settings: own}
	id.Format1 = func() (string, string) { return format1Input(system), format1Settings(command, own) }
	ctx, stop, err := checkpoint.Open(checkpoint.NoteTo(ctx, o.Explain), path, id)
	if err != nil {
		return nil, nil, &InputError{Cause: err.Error()}
	}
	return ctx, stop, nil
}

// inputHash is the SHA-256 of the text that docs/reference/checkpoints.md describes.
func inputHash(system read.System) string {
	sum := sha256.New()
	sum.Write(fmt.Appendf(nil, "unknowns %s\nbase %s\nparams %s\nroots %d\ntorus %t\n", system.Unknowns, system.Base, system.Params, system.Roots, system.Torus))
	for _, p := range withFieldEquation(system) {
		terms := make([]string, p.Len())
		for i, c := range p.Coefs {
			terms[i] = fmt.Sprintf("%d %s", p.Exp(i), c.RatString())
		}
		slices.Sort(terms)
		sum.Write(fmt.Appendf(nil, "%s\n", terms))
	}
	return fmt.Sprintf("%x", sum.Sum(nil))
}

func withFieldEquation(system read.System) []poly.Q {
	if system.Field == nil {
		return system.Polynomials
	}
	return append(slices.Clip(system.Polynomials), system.Field.Equation(1))
}

// format1Input hashes an input as checkpoints of format 1 did.
func format1Input(system read.System) string {
	sum := sha256.New()
	sum.Write(fmt.Appendf(nil, "%q %q %q %v %v", system.Unknowns, system.Base, system.Params, system.Roots, system.Torus))
	for _, p := range system.Polynomials {
		sum.Write(fmt.Appendln(nil, p.Len(), p.Coefs))
	}
	for _, p := range withFieldEquation(system) {
		for i, c := range p.Coefs {
			sum.Write(slices.Concat(poly.Key(nil, p.Exp(i)), []byte{byte(c.Sign())}, c.Num().Bytes(), c.Denom().Bytes()))
		}
	}
	return fmt.Sprintf("%x", sum.Sum(nil))
}

// format1Settings hashes the settings as checkpoints of format 1 did: in Go's syntax, and in this order.
func format1Settings(command string, own settings) string {
	names := map[string][]string{"variety": {"symmetry"}, "solve": {"digits", "skip-count"}, "knot": {"meridian", "longitude"}}[command]
	names = append([]string{"seed"}, names...)
	if own.SetsOtherThan(names) {
		return ""
	}
	values := checkpoint.Map(names, func(name string) any { return own[name] })
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%#v", values)))
}

// holonomy is a knot's meridian or longitude as a setting.
type holonomy struct {
	Exponents []int64 `json:"exponents"`
	Sign      int64   `json:"sign"`
}

// GoString gives the text that format 1 hashed.
func (h holonomy) GoString() string {
	return fmt.Sprintf("knot.Product{Exponents:%#v, Sign:%d}", h.Exponents, h.Sign)
}
