"""Runs the command line of the binary inside the package."""

import os
import subprocess
import sys

from .pipe import BINARY


def main() -> None:
    if os.name == "nt":  # where exec would return to the shell at once
        sys.exit(subprocess.call([BINARY, *sys.argv[1:]]))
    os.execv(BINARY, ["tropos", *sys.argv[1:]])


if __name__ == "__main__":
    main()
