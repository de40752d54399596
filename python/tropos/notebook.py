"""Fits the LaTeX of an answer to MathJax, which sets only mathematics."""

from __future__ import annotations

import re

# A browser takes seconds over more.
LONGEST = 50_000


def words(text: str) -> str:
    """Sets text as text, whatever it holds. MathJax has no escapes inside \\text, so the special signs stand outside."""
    signs = {"\\": r"\backslash ", "^": r"\hat{}", "~": r"\sim ", "<": r"\lt ", ">": r"\gt "}
    parts = re.split(r"([\\{}$%&#_^~<>])", text)
    return "".join(signs.get(part, "\\" + part) if i % 2 else rf"\text{{{part}}}" for i, part in enumerate(parts) if part)


def sentence(line: str) -> str:
    """Turns a line of text with $…$ inside out."""
    line = re.sub(r"^\\(?:emph|textbf)\{(Incomplete:|.*)\}", r"\1", line)
    parts = re.split(r"(?<!\\)\$", line)
    return "".join(f"{{{part}}}" if i % 2 else words(unescaped(part)) for i, part in enumerate(parts))


def unescaped(text: str) -> str:
    return re.sub(r"\\([{}$%&#_])|\\texttt\{\\char(\d+)\}", lambda sign: sign[1] or chr(int(sign[2])), text)


def typeset(summary: str, latex: str) -> str | None:
    if len(latex) > LONGEST:
        return None
    rows = [words(summary)]
    for i, part in enumerate(re.split(r"\\(?:begin|end)\{align\*\}", latex)):
        if i % 2:
            rows.append(rf"\quad\begin{{aligned}}{' '.join(part.split())}\end{{aligned}}")
        else:
            rows += [sentence(line) for line in part.splitlines() if line.strip() and not line.startswith("%")]
    return r"$\displaystyle\begin{array}{l}" + r" \\[1ex] ".join(rows) + r"\end{array}$"
