"""The ways in which a question gets no complete answer."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .answers import Answer


class Error(Exception):
    """Any failure of Tropos."""


class InputError(Error, ValueError):
    """Bad input or a bad option. Line and column count from 1, and are None if the fault has no one place."""

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.line, self.column = line, column


class Inapplicable(Error):
    """The question does not apply: the point is off the variety, or the zeros are no curve."""


class Incomplete(Error):
    """The work stopped early. What was found is `answer`."""

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        self.answer = answer

    def __str__(self) -> str:
        return self.answer.summary


def from_reply(error: dict[str, Any], text: str) -> Error:
    """Shows the place of a fault in the text that was sent."""
    message, line, column = error["message"], error.get("line"), error.get("column")
    if error["kind"] == "inapplicable":
        return Inapplicable(message)
    if error["kind"] != "input":
        return Error(message)
    lines = text.split("\n")
    if line and column and line <= len(lines):
        start = max(0, column - 60)
        message += f"\n  {lines[line - 1][start : start + 100].rstrip()}\n  {' ' * (column - 1 - start)}^"
    return InputError(message, line, column)
