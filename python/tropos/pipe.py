"""Runs one request through `tropos pipe`. The user's text travels on standard input, never among the arguments."""

from __future__ import annotations

import contextlib
import json
import os
import subprocess
import sys
from decimal import Decimal
from typing import Any, Callable

from .errors import Error
from .exact import integer

BINARY = os.path.join(os.path.dirname(__file__), "bin", "tropos.exe" if os.name == "nt" else "tropos")

Listener = Callable[[str, Any], None]


def exchange(command: str, request: dict[str, Any], listen: Listener) -> dict[str, Any]:
    """Returns the reply's lines by their fields, and tells the listener of those that come during the work."""
    reply: dict[str, Any] = {}
    # With a session of its own it is spared the terminal's Ctrl-C. It ends when its input does, also if Python is killed.
    process = subprocess.Popen(
        [BINARY, "pipe", command], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True
    )
    assert process.stdin and process.stdout and process.stderr
    try:
        with contextlib.suppress(BrokenPipeError):  # then its messages say why
            process.stdin.write(json.dumps(request).encode() + b"\n")
            process.stdin.flush()
        for line in process.stdout:
            ((name, value),) = json.loads(line, parse_float=Decimal, parse_int=integer).items()
            if name in ("progress", "explain"):
                listen(name, value)
            else:
                reply[name] = value
                if name == "answer":
                    reply["json"] = line[len(b'{"answer":') : -len(b"}\n")].decode()
        messages = process.stderr.read().decode(errors="replace").strip()
    except BaseException:
        stop(process)
        raise
    finally:
        close(process)
    if process.returncode:
        raise Error(messages or f"tropos ended with the status {process.returncode}")
    if messages:
        print(messages, file=sys.stderr)
    return reply


def stop(process: subprocess.Popen[bytes]) -> None:
    """Gives the work a moment to save its checkpoint."""
    try:
        process.communicate(timeout=1.5)
    except subprocess.TimeoutExpired:
        pass  # it is killed below
    finally:
        process.kill()


def close(process: subprocess.Popen[bytes]) -> None:
    for stream in (process.stdin, process.stdout, process.stderr):
        if stream:
            with contextlib.suppress(BrokenPipeError):
                stream.close()
    process.wait()
