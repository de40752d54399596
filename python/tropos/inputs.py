"""Turns Python's, SymPy's and Sage's objects into the text and the fields of a request."""

from __future__ import annotations

import codecs
import os
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, Callable, Union

from .errors import InputError

# Text in any input language, a file, an expression or ideal of SymPy or Sage, an answer that is a complex, or a list.
System = Any
# The numbers and expressions of SymPy and Sage do too.
Number = Union[int, float, str, Fraction, Any]
# A direction, or a pair of a direction and a multiplicity.
Ray = Union[Sequence[int], tuple[Sequence[int], int], Mapping[str, Any]]

# The marks of UTF-32 begin as those of UTF-16 do.
MARKS = [(codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_LE, "utf-16"), (codecs.BOM_BE, "utf-16")]


def library_of(thing: object) -> str:
    return next((c.__module__.split(".")[0] for c in type(thing).__mro__ if c.__module__.startswith(("sympy.", "sage."))), "")


def read_file(path: os.PathLike[str]) -> str:
    """Takes Unicode with a byte-order mark, UTF-8, and else Windows-1252."""
    with open(path, "rb") as file:
        content = file.read()
    for mark, encoding in MARKS:
        if content.startswith(mark):
            return content.decode(encoding)
    try:
        return content.decode()
    except UnicodeDecodeError:
        return content.decode("cp1252", "replace")


def text_of(system: System) -> str:
    if isinstance(system, str):
        return str(system)
    if isinstance(system, os.PathLike):
        return read_file(system)
    if isinstance(system, Mapping) and hasattr(system, "format"):
        return str(system.format("json"))
    if library_of(system) == "sage" and hasattr(system, "ring") and hasattr(system, "gens"):
        return sage_script(system.ring(), system.gens())
    # Sage's polynomials run over their coefficients, and SymPy's matrices do not say that they are lists.
    is_list = isinstance(system, Iterable) and not hasattr(system, "monomials") or getattr(system, "is_Matrix", False)
    entries = list(system) if is_list or isinstance(system, list) else [system]
    libraries = set(map(library_of, entries))
    if "sympy" in libraries:
        return sympy_script(entries)
    if "sage" in libraries:
        from sage.all import Sequence as in_one_ring

        together = in_one_ring(entries)
        return sage_script(together.universe(), together)
    return "\f\n".join(map(str, entries))  # a form feed keeps one entry from running on into the next


def names_of(symbols: Iterable[object]) -> list[str]:
    """A name must not be read as anything else."""
    names = [str(symbol) for symbol in symbols]
    for name in names:
        if not name.isidentifier():
            raise InputError(f"the symbol {name!r} is no name of letters, digits and _")
    return names


def symbolic_script(names: list[str], equations: Iterable[object]) -> str:
    """Declares the names, so that xy stays one beside x and y."""
    names = sorted(names)
    declaration = f'{", ".join(names)} = var("{" ".join(names)}")\n' if names else ""
    return declaration + "tropos_system = [\n" + ",\n".join(map(str, equations)) + "]"


def sympy_script(entries: list[Any]) -> str:
    import sympy

    moduli = {f.get_modulus() for f in entries if isinstance(f, sympy.Poly) and f.domain.is_FiniteField}
    if moduli:
        raise InputError("give a polynomial over a finite field as an expression, with prime=")
    entries = [sympy.sympify(f, strict=True) for f in entries]
    expressions = [f.lhs - f.rhs if isinstance(f, sympy.Equality) else f.as_expr() for f in entries]
    names = names_of({x for f in expressions for x in f.free_symbols})
    if "I" in names and any(f.has(sympy.I) for f in expressions):
        raise InputError("a symbol is named I, beside the imaginary unit")
    return symbolic_script(names, expressions)


def sage_script(ring: Any, equations: Sequence[Any]) -> str:
    from sage.all import SR

    if ring is SR:
        return symbolic_script(list(set(names_of(x for f in equations for x in f.variables()))), equations)
    lines: list[str] = []
    name = declare(ring, lines)
    return "\n".join([*lines, f"tropos_system = {name}.ideal([", ",\n".join(map(str, equations)) + "])"])


def declare(ring: Any, lines: list[str]) -> str:
    """Adds the lines that make a ring of Sage, and returns its name there."""
    from sage.all import GF, QQ, ZZ, NumberFields, QuotientFields
    from sage.rings.polynomial.laurent_polynomial_ring_base import LaurentPolynomialRing_generic
    from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base

    if ring is QQ or ring is ZZ:
        return "QQ"
    if ring.characteristic().is_prime() and ring is GF(ring.characteristic()):
        return f"GF({ring.characteristic()})"
    if ring in NumberFields() and ring.is_absolute():
        made = f"NumberField({ring.polynomial().change_variable_name('x')})"
    elif ring in QuotientFields():
        return f"{declare(ring.ring(), lines)}.fraction_field()"
    elif isinstance(ring, LaurentPolynomialRing_generic):
        made = f"LaurentPolynomialRing({declare(ring.base_ring(), lines)})"
    elif isinstance(ring, MPolynomialRing_base) or ring.ngens() == 1 and ring is ring.base_ring()[ring.variable_name()]:
        made = f"PolynomialRing({declare(ring.base_ring(), lines)})"
    else:
        raise InputError(f"Tropos takes no polynomials over {ring}")
    name = f"tropos_ring{len(lines)}"
    lines.append(f"{name}.<{','.join(names_of(ring.variable_names()))}> = {made}")
    return name


def whole(x: Any) -> int:
    if x != int(x):
        raise InputError(f"{x} is no whole number")
    return int(x)


def ray(r: Any) -> Any:
    if isinstance(r, Mapping):
        r = r["direction"], r["multiplicity"]
    direction, multiplicity = r if hasattr(r[0], "__len__") else (r, 1)
    return {"direction": list(map(whole, direction)), "multiplicity": whole(multiplicity)}


def field(kind: str, value: Any) -> Any:
    """Writes an option's value as a request gives it."""
    if kind == "files":
        return [text_of(system) for system in (value if isinstance(value, (list, tuple)) else [value])]
    if kind == "path":
        return os.fsdecode(value)
    if isinstance(value, str) or kind in ("string", "numeral"):
        return str(value)
    if kind == "list":
        return list(map(str, value)) if hasattr(value, "__len__") else [str(value)]
    writers: dict[str, Callable[[Any], Any]] = {
        "bool": bool,
        "int": lambda n: str(whole(n)),  # as after the flag, which refuses a count of 0
        "size": whole,
        "number": float,
        "numbers": lambda entries: list(map(float, entries)),
        "matrix": lambda rows: [list(map(whole, row)) for row in (rows.tolist() if hasattr(rows, "tolist") else rows)],
        "rays": lambda rays: list(map(ray, rays)),
    }
    return writers[kind](value)
