package tropos

import (
	"context"
	"crypto/sha256"
	"fmt"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/checkpoint"
)

// resume makes the tasks that run under the new context keep their states in the file at path, if that is not "".
// The settings are the seed, and the options that the states depend on.
func resume(ctx context.Context, path, command string, system read.System, settings ...any) (_ context.Context, stop func(), _ error) {
	if path == "" {
		return ctx, func() {}, nil
	}
	input := sha256.New()
	input.Write(fmt.Appendf(nil, "%q %q %q %v %v", system.Unknowns, system.Base, system.Params, system.Roots, system.Torus))
	for _, p := range system.Polynomials {
		input.Write(fmt.Appendln(nil, p.Len(), p.Coefs))
	}
	system.Fingerprint(input)
	ctx, stop, err := checkpoint.Open(ctx, path, checkpoint.Identity{
		Program: checkpoint.Program(), Command: command,
		Input: fmt.Sprintf("%x", input.Sum(nil)), Settings: fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%#v", settings))),
	})
	if err != nil {
		return nil, nil, &InputError{Cause: err.Error()}
	}
	return ctx, stop, nil
}
