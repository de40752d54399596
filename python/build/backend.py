"""Builds the wheel: for pip (PEP 517), and for the release script, which has a binary for another system.

The wheel holds no compiled Python, so one tag serves every interpreter, and nothing but Go is needed to build it.
"""

from __future__ import annotations

import base64
import hashlib
import os
import re
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

import functions

CHECKOUT = Path(__file__).resolve().parents[2]
UNRELEASED = "0.dev0"

# A static binary runs with any C library. Go 1.26 needs macOS 12.
PLATFORMS = {
    "linux/amd64": "manylinux2014_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux2014_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}


def run(*command: str) -> str:
    """Runs a program of this machine in the checkout, whatever system the environment names."""
    environment = {name: value for name, value in os.environ.items() if name not in ("GOOS", "GOARCH")}
    try:
        return subprocess.run(
            command, cwd=CHECKOUT, env={**environment, "CGO_ENABLED": "0"}, check=True, stdout=subprocess.PIPE, encoding="utf-8"
        ).stdout
    except FileNotFoundError:
        sys.exit(f"Tropos is built from its source with {command[0]}, which is not on the PATH. A released wheel needs none.")


def commands_module() -> str:
    return functions.module(run("go", "run", "./cmd/tropos", "commands"))


def python_version(release: str) -> str:
    """Spells v1.2.0-rc.1 as PEP 440 does. Any other suffix makes a version under development."""
    parts = re.fullmatch(r"v?(\d+(?:\.\d+)*)?(?:-(a|b|rc)(?:lpha|eta)?\.?(\d+))?(.*)", release)
    assert parts, "every part is optional"
    number, stage, count, rest = parts.groups("")
    local = ".".join(re.findall(r"[a-z0-9]+", rest.lower()))
    return (number or "0") + stage + count + (f".dev0+{local}" if local else "")


def metadata(version: str) -> str:
    return (
        f"Metadata-Version: 2.1\nName: tropos\nVersion: {version}\nLicense: MIT\nRequires-Python: >=3.9\n"
        "Summary: Puiseux series solutions and tropical varieties\n"
    )


def write_wheel(folder: Path, binary: Path, target: str, version: str, licences: list[Path], commands: str) -> str:
    info, platforms = f"tropos-{version}.dist-info", PLATFORMS[target]
    tags = "".join(f"Tag: py3-none-{platform}\n" for platform in platforms.split("."))
    files = {f"tropos/{path.name}": path.read_bytes() for path in sorted((CHECKOUT / "python/tropos").glob("*.py"))}
    files["tropos/commands.py"] = commands.encode()
    files["tropos/py.typed"] = b""
    files[f"tropos/bin/{binary.name}"] = binary.read_bytes()
    files.update({f"{info}/licenses/{path.name}": path.read_bytes() for path in [CHECKOUT / "LICENSE", *licences]})
    files[f"{info}/METADATA"] = metadata(version).encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: tropos\nRoot-Is-Purelib: false\n{tags}".encode()
    files[f"{info}/entry_points.txt"] = b"[console_scripts]\ntropos = tropos.__main__:main\n"
    record = "".join(f"{path},sha256={digest(content)},{len(content)}\n" for path, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    name = f"tropos-{version}-py3-none-{platforms}.whl"
    with zipfile.ZipFile(folder / name, "w") as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = (0o100755 if path.startswith("tropos/bin/") else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    system, architecture, suffix = run("go", "env", "GOOS", "GOARCH", "GOEXE").splitlines()
    with tempfile.TemporaryDirectory() as stage:
        binary = Path(stage) / f"tropos{suffix}"
        run("go", "build", "-ldflags=-s -w", "-o", str(binary), "./cmd/tropos")
        commands = functions.module(run(str(binary), "commands"))
        return write_wheel(Path(wheel_directory), binary, f"{system}/{architecture}", UNRELEASED, [], commands)


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    name = f"tropos-{UNRELEASED}"
    with tarfile.open(Path(sdist_directory) / f"{name}.tar.gz", "w:gz") as archive, tempfile.TemporaryDirectory() as stage:
        for path in run("git", "ls-files", "-z").split("\0")[:-1]:
            archive.add(CHECKOUT / path, f"{name}/{path}")
        info = Path(stage) / "PKG-INFO"
        info.write_text(metadata(UNRELEASED))
        archive.add(info, f"{name}/PKG-INFO")
    return f"{name}.tar.gz"


def main(arguments: list[str]) -> None:
    """Without arguments, writes commands.py beside the source. Otherwise packs a release's staged folder."""
    if not arguments:
        (CHECKOUT / "python/tropos/commands.py").write_text(commands_module(), encoding="utf-8")
        return
    out, stage, target, release = arguments
    binary = Path(stage) / ("tropos.exe" if target.startswith("windows") else "tropos")
    licences = sorted((Path(stage) / "licenses").iterdir())
    print(write_wheel(Path(out), binary, target, python_version(release), licences, commands_module()))


if __name__ == "__main__":
    main(sys.argv[1:])
