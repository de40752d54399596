"""Writes the package's functions from what `tropos commands` prints, so that they cannot drift from the binary."""

from __future__ import annotations

import json
import keyword
from typing import Any

# Each type of option takes these, or the text that would follow its flag.
TYPES = {
    "bool": "bool",
    "int": "int",
    "number": "float",
    "numbers": "Sequence[float] | str",
    "string": "str | Number",
    "numeral": "Number",
    "list": "Sequence[Number] | str",
    "matrix": "Sequence[Sequence[int]] | str",
    "rays": "Sequence[Ray]",
    "size": "int | str",
    "path": "str | PathLike[str]",
    "files": "Sequence[System]",
}

HEAD = '''"""A function for each command. Code generated from the command table; do not edit."""

from __future__ import annotations

from collections.abc import Sequence
from os import PathLike
from typing import Literal

from .answers import Answer
from .calls import Progress, ask
from .inputs import Number, Ray, System

'''


def identifier(name: str) -> str:
    name = name.replace("-", "_")
    return name + "_" if keyword.iskeyword(name) else name


def annotation(option: dict[str, Any]) -> str:
    if "choices" in option:
        return f"Literal[{', '.join(map(repr, option['choices']))}]"
    return "float | str" if option["name"] == "timeout" else TYPES[option["type"]]


def function(command: dict[str, Any], catalogue: dict[str, Any]) -> str:
    options = (command["options"] or []) + (catalogue["roles"] if command["input"]["roles"] else []) + catalogue["shared"]
    parameters = "".join(f"    {identifier(o['field'])}: {annotation(o)} | None = None,\n" for o in options)
    values = "".join(f"        ({o['field']!r}, {o['type']!r}, {identifier(o['field'])}),\n" for o in options)
    helps = "".join(f"{identifier(o['field'])}: {o['help'].replace('`', '')}\n" for o in options)
    doc = f"{command['short']}.\n\n{command['long']}\n\n{helps}progress: hears the stage, the count done and the total\n"
    literal = doc.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\n    ").replace("    \n", "\n")
    return (
        f"\n\ndef {identifier(command['name'])}(\n    {command['input']['kind']}: System,\n    *,\n{parameters}"
        f'    progress: Progress | bool | None = None,\n) -> Answer:\n    """{literal}"""\n'
        f"    options = [\n{values}    ]\n"
        f"    return ask({command['name']!r}, {command['input']['kind']}, options, progress, draws={'picture' in command})\n"
    )


def module(printed: str) -> str:
    catalogue = json.loads(printed)
    names = [identifier(command["name"]) for command in catalogue["commands"]]
    return f"{HEAD}__all__ = {names!r}\n" + "".join(function(command, catalogue) for command in catalogue["commands"])
