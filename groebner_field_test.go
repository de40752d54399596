package tropos_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/tropos/tropos"
)

func TestGroebnerOverOtherFields(t *testing.T) {
	const modular = "ring r = 7, (x, y), dp; ideal i = 2*x - 1, y^2 - 8;"
	for _, c := range []struct {
		input   string
		options tropos.GroebnerOptions
		want    string
	}{
		{"x^2 + 1, I*y - x, y - 1", tropos.GroebnerOptions{}, "y - 1, x - I: 0 1"},
		{"x^2 + y^2, x*y - I*x^2", tropos.GroebnerOptions{Ordering: "lex"}, "x*y + y^2*I, x^2 + y^2: 1 1"},
		{"x - I*s, y - s^2", tropos.GroebnerOptions{Eliminate: []string{"s"}}, "x^2 + y: 1 2"},
		{"x - I, x + I", tropos.GroebnerOptions{}, "1: -1 0"},
		{modular, tropos.GroebnerOptions{}, "x + 3, y^2 - 1: 0 2"},
		{modular, tropos.GroebnerOptions{Prime: 7}, "x + 3, y^2 - 1: 0 2"},
		{modular, tropos.GroebnerOptions{Prime: 5}, "refused"},
		{"x - I", tropos.GroebnerOptions{Prime: 5}, "refused"},
	} {
		got := "refused"
		if answer, err := tropos.Groebner(t.Context(), parse(t, c.input), c.options); err == nil {
			got = fmt.Sprintf("%s: %d %v", strings.Join(answer.Basis, ", "), *answer.Dimension, answer.Degree)
		} else if _, bad := errors.AsType[*tropos.InputError](err); !bad {
			t.Fatal(err)
		}
		if got != c.want {
			t.Errorf("%s with %+v: %s, not %s", c.input, c.options, got, c.want)
		}
	}
}

func TestGroebnerSaysCertifiedOnlyOfAProof(t *testing.T) {
	for _, c := range []struct {
		options tropos.GroebnerOptions
		route   string
	}{
		{tropos.GroebnerOptions{}, "F4 at many primes"},
		{tropos.GroebnerOptions{Prime: 32003}, "F4"},
		{tropos.GroebnerOptions{Certify: true}, "F4 at many primes, then exact division"},
		{tropos.GroebnerOptions{Prime: 32003, Certify: true}, "deterministic F4"},
	} {
		a, err := tropos.Groebner(t.Context(), parse(t, "x^2 + y^2 - 4, x*y - 1"), c.options)
		if err != nil || a.Certified != c.options.Certify || a.Route != c.route || len(a.Basis) != 3 || len(a.Checks) < 2 {
			t.Errorf("%+v: %+v, %v", c.options, a, err)
		}
	}
}

func TestGroebnerOverParameters(t *testing.T) {
	for _, c := range []struct {
		input          string
		options        tropos.GroebnerOptions
		basis, assumes string
	}{
		{"params: c\nu + c*v\nu + v", tropos.GroebnerOptions{Ordering: "lex"}, "v, u", "c - 1"},
		{"params: p, q\np*x + y - 1\nx + q*y", tropos.GroebnerOptions{Certify: true}, "y + 1/(p*q - 1), x - q/(p*q - 1)", "p*q - 1"},
		{"params: p\n(x - p)/(x - 1)", tropos.GroebnerOptions{}, "x - p", "p - 1"},
		{"params: p\nx - 1\nx - p", tropos.GroebnerOptions{}, "1", "p - 1"},
		{"params: p\nx - s^2\np*y - s", tropos.GroebnerOptions{Eliminate: []string{"s"}}, "y^2 - x/p^2", "p"},
	} {
		a, err := tropos.Groebner(t.Context(), parse(t, c.input), c.options)
		if err != nil || strings.Join(a.Basis, ", ") != c.basis || strings.Join(a.Assumes, ", ") != c.assumes || a.Certified != c.options.Certify {
			t.Errorf("%q: %+v, %v", c.input, a, err)
		}
	}
	_, err := tropos.Groebner(t.Context(), parse(t, "params: c\nu + c*v"), tropos.GroebnerOptions{Prime: 5})
	if _, refused := errors.AsType[*tropos.InputError](err); !refused {
		t.Error(err)
	}
}
