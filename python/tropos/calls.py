"""Asks a question, and shows its progress."""

from __future__ import annotations

import sys
import time
from collections.abc import Sequence
from functools import partial
from typing import Any, Callable

from . import errors, inputs, pipe
from .answers import Answer

Progress = Callable[[str, int, int], None]

# Work that is over sooner shows no progress.
PATIENCE = 0.5


def in_notebook() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return hasattr(shell, "kernel")


class ProgressLine:
    """One line on standard error, which is wiped at the end."""

    def __init__(self) -> None:
        self.start, self.shown = time.monotonic(), 0

    def __call__(self, stage: str, done: int, total: int) -> None:
        elapsed = time.monotonic() - self.start
        if elapsed > PATIENCE:
            self.write(f"{stage} {done}{f'/{total}' if total else ''}, {elapsed:.0f} s" if done else f"{stage}, {elapsed:.0f} s")

    def write(self, line: str) -> None:
        if line or self.shown:
            print("\r" + line.ljust(self.shown), end="\r", file=sys.stderr, flush=True)
        self.shown = len(line)


def send(command: str, request: dict[str, Any], progress: Progress | bool | None, **changes: Any) -> dict[str, Any]:
    """Returns a reply that has an answer."""
    line = ProgressLine()
    if progress is None:
        progress = in_notebook() or sys.stderr is not None and sys.stderr.isatty()
    hear = line if progress is True else progress

    def listen(name: str, value: Any) -> None:
        if name == "explain":
            print(value, file=sys.stderr)
        elif hear:
            hear(value["stage"], value["done"], value["total"])

    try:
        reply = pipe.exchange(command, {**request, **changes}, listen)
    finally:
        line.write("")
    if "answer" not in reply:
        raise errors.from_reply(reply["error"], request["input"])
    return reply


def ask(
    command: str, system: inputs.System, options: Sequence[tuple[str, str, Any]], progress: Progress | bool | None, draws: bool
) -> Answer:
    request = {name: inputs.field(kind, value) for name, kind, value in options if value is not None}
    request["input"] = inputs.text_of(system)
    if draws and in_notebook():  # which would otherwise have to ask again
        request.setdefault("format", "svg")
    answer = Answer(send(command, request, progress), request.get("format"), partial(send, command, request, progress))
    if not answer["complete"]:
        raise errors.Incomplete(answer)
    return answer
