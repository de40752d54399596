"""The objects of an answer's JSON, with exact numbers."""

from __future__ import annotations

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from .exact import fraction, polynomial

RATIONAL = re.compile(r"-?[0-9]+(/[0-9]+)?")
# Strings under these names are approximations, or are no numbers whatever they look like.
DECIMALS = {"root", "coefficients", "center_value"}
WORDS = {"name", "reason", "warnings", "notes"}


class Record(dict[str, Any]):
    """A dictionary whose fields are also attributes."""

    def __getattr__(self, name: str) -> Any:
        if name in self:
            return self[name]
        raise AttributeError(f"there is no field {name!r}, only {', '.join(self)}")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]


def exact(value: Any, name: str, polynomials: Mapping[str, Any]) -> Any:
    """Makes Fractions, Polynomials and Decimals of the strings that are such."""
    if isinstance(value, dict):
        return Record({key: exact(entry, key, polynomials) for key, entry in value.items()})
    if isinstance(value, list):
        return [entry if isinstance(entry, int) else exact(entry, name, polynomials) for entry in value]
    if not isinstance(value, str) or name in WORDS:
        return value
    if name in DECIMALS:
        return Decimal(value)
    if RATIONAL.fullmatch(value):
        return fraction(value)
    return polynomial(value, polynomials[value]) if value in polynomials else value
