"""Tests one of the downloads that scripts/release makes, on the system that it is for.

usage: download.py ARCHIVE [EMULATOR...]

An emulator, such as wine or qemu-aarch64, is put before the program.
"""

import hashlib
import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import programs

# A compiler whose `!` negates twice.
FAULT = """\
version = 1
base = "cmm"
[[construct]]
name = "Negation"
expression = "! <e:bool>"
type = "bool"
binds = "prefix"
code = "value[[e]]; not; not"
"""


def check_sum(archive):
    sums = (archive.parent / "SHA256SUMS").read_text().splitlines()
    assert f"{hashlib.sha256(archive.read_bytes()).hexdigest()}  {archive.name}" in sums


def main(archive, *emulator):
    check_sum(Path(archive))
    # The paths of {in} and {out} are within this folder too.
    with tempfile.TemporaryDirectory(prefix="año %OS% & $HOME ") as name:
        folder = Path(name)
        shutil.unpack_archive(archive, folder)
        is_windows = archive.endswith(".zip")
        program = folder / "pauta" / ("pauta.exe" if is_windows else "pauta")
        assert (folder / "pauta/licences/libfmt.txt").exists()
        temporary = "Z:" + name.replace("/", "\\") if emulator == ("wine",) else name
        environment = {**os.environ, "TMPDIR": name, "TMP": temporary, "WINETMP": temporary}

        def pauta(*arguments, status=0):
            done = subprocess.run([*emulator, program, *arguments], cwd=program.parent, timeout=900,
                                  capture_output=True, encoding="utf-8", env=environment)
            assert done.returncode == status, (arguments, done.returncode, done.stdout, done.stderr)
            return done.stdout

        assert pauta("run", "examples/gcd.dlp").split() == ["51/22"]
        pauta("playground", "-o", "page.html")
        assert "<title>pauta playground" in (program.parent / "page.html").read_text("utf-8")

        (program.parent / "fault.toml").write_text(FAULT)
        start = "pauta.exe" if is_windows else shlex.join([*emulator, "./pauta"])
        report = json.loads(pauta(
            "test", "--course", "cmm", "--programs", "0", "--seconds", "600", "--format", "json",
            "--compiler", start + " compile {in} --course fault.toml -o {out}", status=1))
        blamed = {each["template"] for each in report["findings"] if each["group"] == "code"}
        assert blamed == {"value[[UnaryNot]]"}, report["findings"]
        print("test finds the planted fault")
        return 0 if emulator else programs.main(str(program))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
