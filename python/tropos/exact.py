"""Exact numbers and polynomials, as answers hold them."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, Callable

Terms = list[tuple[Fraction, dict[str, int]]]


def integer(digits: str) -> int:
    """Reads any number of digits. Python's own int refuses more than a few thousand."""
    if len(digits) <= 600:
        return int(digits)
    half = len(digits) // 2
    high, low = integer(digits[:-half]), integer(digits[-half:])
    shift: int = 10**half
    return high * shift + (-low if digits[0] == "-" else low)


def fraction(text: str) -> Fraction:
    numerator, _, denominator = text.partition("/")
    return Fraction(integer(numerator), integer(denominator or "1"))


class Polynomial(str):
    """A polynomial as Tropos prints it, which also knows its terms: each a coefficient and the powers of names.

    A coefficient with parameters may be a quotient, and then has the terms of its `denominator` too.
    """

    terms: Terms
    denominator: Terms | None = None

    def evaluate(self, number: Callable[[Fraction], Any], variable: Callable[[str], Any], add: Callable[..., Any] = sum) -> Any:
        """Builds the polynomial from the given numbers and variables."""

        def total(terms: Terms) -> Any:
            values = []
            for coefficient, powers in terms:
                value = number(coefficient)
                for name, exponent in powers.items():
                    value = value * variable(name) ** exponent
                values.append(value)
            return add(values)

        return total(self.terms) / total(self.denominator) if self.denominator else total(self.terms)


def polynomial(text: str, terms: list[Mapping[str, Any]]) -> Polynomial:
    f = Polynomial(text)
    f.terms = [(fraction(term["c"]), dict(term.get("powers", ()))) for term in terms]
    return f
