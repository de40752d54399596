package tropos

import (
	"context"
	"fmt"
	"hash/fnv"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/task"
)

// prepare gives the variables their roles and runs check, which validates the options. It makes the call's task.
//
// No engine meets a quotient: the solutions at which a denominator vanishes are taken away here. That needs the
// characteristic, which check may set, so check then runs once more, on what is left.
func (s *System) prepare(ctx context.Context, options Options, need read.Need, check func(system *read.System)) (*task.Task, read.System, error) {
	if err := s.check(options); err != nil {
		return nil, read.System{}, err
	}
	var assigned, system read.System
	err := task.Catch(func() {
		if assigned = s.input.Assign(need); len(assigned.Unknowns) == 0 {
			refuse("the input has no unknown")
		}
		system = assigned
		check(&system)
	})
	if err == nil && assigned.Denominators != nil {
		assigned.Prime = system.Prime
		if assigned, err = withoutPoles(ctx, options, assigned); err == nil {
			system = assigned
			err = task.Catch(func() { check(&system) })
		}
	}
	if err != nil {
		return nil, system, classify(err)
	}
	return options.newTask(fingerprint(system)), system, nil
}

func (s *System) check(options Options) error {
	switch {
	case s == nil || s.input == nil:
		return &InputError{Cause: "the system has not been parsed"}
	case options.Threads < 0 || options.Threads > maxThreads:
		return &InputError{Cause: fmt.Sprintf("--threads must lie between 0 and the limit of %d", maxThreads)}
	}
	return nil
}

// fingerprint lets the seed take in the input, so that the primes that are used on it depend on it.
func fingerprint(system read.System) uint64 {
	hash := fnv.New64a()
	system.Fingerprint(hash)
	return hash.Sum64()
}

func withoutPoles(ctx context.Context, options Options, system read.System) (read.System, error) {
	tk := options.newTask(fingerprint(system))
	result, err := compute(ctx, tk, func() *read.System {
		s := system
		saturated, reducible := ideal.AwayFrom(tk, s.Domain(), s.Polynomials, s.Denominators)
		if !reducible {
			refuse("the characteristic %d divides a denominator in the input", s.Prime)
		}
		s.Polynomials, s.Denominators = saturated, nil
		return &s
	})
	return *result, err
}

// conventionOf returns the one that an option names, or else the input's.
func conventionOf(system *read.System, option Convention) Convention {
	if option == "" && system.Max {
		return Max
	}
	return option
}
