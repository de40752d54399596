"""Answers as Sage's objects."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from sage.all import GF, QQ, ComplexField, Polyhedron, PolynomialRing, PuiseuxSeriesRing

from .errors import Error
from .exact import Polynomial
from .records import Record


def rational(q: Fraction | int) -> Any:
    return QQ((q.numerator, q.denominator))


def element(f: Polynomial | Fraction, ring: Any) -> Any:
    if not isinstance(f, Polynomial):
        return ring(rational(f))
    variables: dict[str, Any] = {}
    below = ring
    while below is not below.base_ring():
        variables = {**{name: ring(x) for name, x in zip(below.variable_names(), below.gens())}, **variables}
        below = below.base_ring()
    return ring(f.evaluate(lambda q: ring(rational(q)), variables.__getitem__))


def extension(field: Any, conjugates: Record, **embedding: Any) -> Any:
    if conjugates.minpoly is None:
        return field
    name = str(conjugates.generator)
    return field.extension(element(conjugates.minpoly, PolynomialRing(field, name)).monic(), name, **embedding)


def ground(answer: Record, characteristic: int = 0) -> Any:
    field = GF(characteristic) if characteristic else QQ
    if "field" in answer:
        field = extension(field, answer.field, embedding=ComplexField()(*map(str, answer.field.root)))
    if "params" in answer and "locus" not in answer:
        field = PolynomialRing(field, list(map(str, answer.params))).fraction_field()
    return field


def ideal(generators: list[Any], field: Any, names: list[str]) -> Any:
    ring = PolynomialRing(field, len(names), list(map(str, names)))
    return ring.ideal([element(f, ring) for f in generators])


def series(s: Record, ring: Any) -> Any:
    t = ring.gen()
    total = sum((element(term.coefficient, ring.base_ring()) * t ** rational(term.exponent[0]) for term in s.terms), ring(0))
    return total if s.error is None else total.add_bigoh(rational(s.error[0]))


def branch(answer: Record, b: Record, field: Any) -> dict[str, Any]:
    field = extension(field, b)
    if "point" in b:
        return {x: element(f, field) for x, f in zip(answer.unknowns, b.point)}
    if len(answer.get("base", ())) != 1:
        raise Error("Sage has Puiseux series in one variable only")
    ring = PuiseuxSeriesRing(field, answer.base[0] + ("" if answer.get("center", 0) == 0 else "_local"))
    return {x: series(s, ring) for x, s in zip(answer.unknowns, b.series)}


def polyhedra(answer: Record) -> list[tuple[Any, Any]]:
    return [
        (
            Polyhedron(
                vertices=[list(map(rational, answer.vertices[v])) for v in cell.vertices],
                rays=[answer.rays[r] for r in cell.rays],
                lines=answer.lineality,
                base_ring=QQ,
            ),
            cell.get("multiplicity"),
        )
        for cell in answer.cells
    ]


def convert(answer: Record) -> Any:
    # An initial ideal lies over the residue field.
    field = ground(answer, answer.get("prime") or ("in_variety" in answer and answer.get("valuation")) or 0)
    if "cells" in answer:
        return polyhedra(answer)
    if "centers" in answer:
        return [convert(at) for at in answer.centers]
    for name in ("classes", "branches"):
        if answer.get(name) is not None:
            return [branch(answer, b, field) for b in answer[name]]
    if "solutions" in answer:
        digits = max((len(str(part)) for s in answer.solutions for z in s.point for part in z), default=0)
        numbers = ComplexField(max(53, 10 * digits // 3))
        return [{x: numbers(str(z[0]), str(z[1])) for x, z in zip(answer.unknowns, s.point)} for s in answer.solutions]
    if "a_polynomial" in answer:
        return element(answer.a_polynomial, PolynomialRing(QQ, "M,L"))
    if "polygon" in answer:
        return Polyhedron(vertices=answer.polygon)
    if "closure" in answer:
        return ideal(answer.closure, field, answer.params)
    for name in ("basis", "generators"):
        if name in answer:
            return ideal(answer[name], field, answer.unknowns)
    if "components" in answer:
        return [ideal(c.generators, field, answer.unknowns) for c in answer.components]
    if "rays" in answer:
        return [(Polyhedron(rays=[r.direction]), r.multiplicity) for r in answer.rays]
    raise Error("this answer has no ideal, series, points or polyhedra for Sage")
