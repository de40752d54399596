"""Answers as SymPy's objects."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

import sympy

from .errors import Error
from .exact import Polynomial
from .records import Record


def expression(f: Polynomial | Fraction | int, values: dict[str, Any] | None = None) -> Any:
    if not isinstance(f, Polynomial):
        return sympy.Rational(f.numerator, f.denominator)
    known = values or {}
    return f.evaluate(expression, lambda name: known.get(name, sympy.Symbol(name)), lambda terms: sympy.Add(*terms))


def ground(answer: Record) -> dict[str, Any]:
    """The value of the generator of the input's field."""
    if "field" not in answer:
        return {}
    field = answer.field
    near = complex(*field.root)
    roots = sympy.Poly(expression(field.minpoly), sympy.Symbol(field.generator)).all_roots()
    return {field.generator: min(roots, key=lambda root: abs(complex(root) - near))}


def with_generator(solution: dict[Any, Any], conjugates: Record, values: dict[str, Any]) -> dict[Any, Any]:
    if conjugates.minpoly is not None:
        solution["minpoly"] = expression(conjugates.minpoly, values)
    return solution


def local_parameters(answer: Record, values: dict[str, Any]) -> list[Any]:
    center = answer.get("center", 0)
    if isinstance(center, (int, Fraction, Polynomial)) and (center == 0 or len(answer.base) == 1):
        return [sympy.Symbol(t) - expression(center, values) for t in answer.base]
    if center == "inf":
        return [1 / sympy.Symbol(answer.base[0])]
    return [sympy.Symbol(t + "_local") for t in answer.base]


def series(s: Record, parameters: list[Any], values: dict[str, Any]) -> Any:
    def monomial(exponent: list[Fraction]) -> Any:
        return sympy.Mul(*(t ** expression(e) for t, e in zip(parameters, exponent)))

    total = sympy.Add(*(expression(term.coefficient, values) * monomial(term.exponent) for term in s.terms))
    if s.error is None:
        return total
    # SymPy's own O is right only for one variable at 0, and would multiply the powers of t − c out.
    is_plain = len(parameters) == 1 and parameters[0].is_Symbol
    return total + (sympy.O(monomial(s.error), parameters[0]) if is_plain else sympy.Function("O")(monomial(s.error)))


def convert(answer: Record) -> Any:
    values, unknowns = ground(answer), [sympy.Symbol(x) for x in answer.unknowns]
    if "centers" in answer:
        return [convert(at) for at in answer.centers]
    if "branches" in answer and "base" in answer:
        parameters = local_parameters(answer, values)
        return [
            with_generator({x: series(s, parameters, values) for x, s in zip(unknowns, b.series)}, b, values)
            for b in answer.branches
        ]
    for name in ("classes", "branches"):
        if answer.get(name) is not None and all("point" in c for c in answer[name]):
            points = [{x: expression(f, values) for x, f in zip(unknowns, c.point)} for c in answer[name]]
            return [with_generator(point, c, values) for point, c in zip(points, answer[name])]
    if "solutions" in answer:
        return [{x: decimal(z[0]) + sympy.I * decimal(z[1]) for x, z in zip(unknowns, s.point)} for s in answer.solutions]
    for name in ("a_polynomial", "basis", "universal_basis", "generators", "closure"):
        if name in answer:
            found = answer[name]
            return [expression(f, values) for f in found] if isinstance(found, list) else expression(found, values)
    if "components" in answer:
        return [[expression(f, values) for f in c.generators] for c in answer.components]
    raise Error("this answer has no polynomials, series or points for SymPy")


def decimal(x: Any) -> Any:
    return sympy.Integer(x) if isinstance(x, int) else sympy.Float(str(x))
