"""An answer, with its other formats and its picture."""

from __future__ import annotations

import base64
import os
import sys
from typing import Any, Callable

from . import notebook
from .errors import Error
from .records import Record, exact

PICTURES = ("svg", "png", "pdf")


class Answer(Record):
    """The fields of a command's JSON, as attributes or keys. Rationals are Fractions, and decimals Decimals."""

    def __init__(self, reply: dict[str, Any], asked: str | None, ask_again: Callable[..., dict[str, Any]]) -> None:
        super().__init__(exact(reply["answer"], "", reply["terms"]["polynomials"]))
        self.summary: str = reply["terms"]["summary"]
        self.warnings: list[str] = reply["terms"].get("warnings", [])
        self._ask_again = ask_again
        self._formats: dict[str, Any] = {"json": reply["json"]}
        self._keep(reply, asked)

    def _keep(self, reply: dict[str, Any], asked: str | None) -> None:
        self._formats.update(reply["formats"])
        if asked in PICTURES:
            self._picture_notes: list[str] = reply["picture"]["notes"] if "picture" in reply else [reply["error"]["message"]]
            self._formats[asked] = base64.b64decode(reply["picture"]["file"]) if "picture" in reply else None

    def format(self, name: str) -> Any:
        """Returns the answer as text, json, latex, singular, m2 or gfan, or its picture as the bytes of svg, png or pdf.

        A picture, or a format of an answer of more than a megabyte, costs the work again unless the call named it.
        """
        if name not in self._formats:
            if not self["complete"]:  # another run would stop elsewhere
                raise Error(f"an incomplete answer has {name} only if the call has format={name!r}")
            self._keep(self._ask_again(format=name), name)
        if self._formats[name] is None:
            raise Error(self._picture_notes[0])
        return self._formats[name]

    def plot(self, path: str | os.PathLike[str]) -> None:
        """Saves the picture in a file that ends in .svg, .png or .pdf."""
        kind = os.fspath(path).rpartition(".")[2].lower()
        if kind not in PICTURES:
            raise ValueError(f"{os.fspath(path)!r} does not end in .svg, .png or .pdf")
        content = self.format(kind)
        with open(path, "wb") as file:
            file.write(content)
        for note in self._picture_notes:
            print("tropos:", note, file=sys.stderr)

    def sympy(self) -> Any:
        """Returns the main part of the answer in SymPy."""
        from .to_sympy import convert

        return convert(self)

    def sage(self) -> Any:
        """Returns the main part of the answer in Sage."""
        from .to_sage import convert

        return convert(self)

    def __str__(self) -> str:
        return str(self._formats.get("text") or "\n".join([self.summary, *self.warnings])).rstrip()

    __repr__ = __str__

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _repr_latex_(self) -> str | None:
        return notebook.typeset(self.summary, self._formats["latex"]) if "latex" in self._formats else None

    def _ipython_display_(self) -> None:
        """A notebook shows one form of each output, so the picture is a second one."""
        display = sys.modules["IPython.display"].display
        latex = self._repr_latex_()
        display({"text/plain": str(self), **({"text/latex": latex} if latex else {})}, raw=True)
        if self._formats.get("svg"):
            display({"image/svg+xml": self._formats["svg"].decode(), "text/plain": "a picture"}, raw=True)
            for note in self._picture_notes:
                display({"text/plain": note}, raw=True)
