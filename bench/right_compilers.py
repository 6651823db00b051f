"""Gives `pauta test` two right compilers for each language; any finding is a false one.

usage: right_compilers.py PAUTA [PROGRAMS [SECONDS [JOBS]]]

Each run stops after that many random programs (10000), or seconds.
"""

import json
import shlex
import subprocess
import sys
from pathlib import Path

RESTYLER = Path(__file__).resolve().parent / "compilers" / "compiler.py"


def main(pauta: str, programs: str = "10000", seconds: str = "3600", jobs: str = "2") -> int:
    pauta = str(Path(pauta).resolve())
    complaints = 0
    for lang in ("cmm", "pmm", "dlp", "triangle", "bpl"):
        restyler = shlex.join([sys.executable, "-S", str(RESTYLER), pauta, lang])
        for name, command in (("pauta", shlex.quote(pauta) + " compile {in} -o {out}"),
                              ("restyled", restyler + " {in} {out} restyled")):
            report = json.loads(subprocess.run(
                [pauta, "test", "--lang", lang, "--compiler", command, "--seed", "1", "--programs",
                 programs, "--seconds", seconds, "--jobs", jobs, "--format", "json"],
                capture_output=True, check=False).stdout)
            complaints += len(report["findings"]) + len(report["unsupported"])
            print(f"{lang:<10}{name:<10}{report['programs']:>6} programs, "
                  f"{len(report['findings'])} findings, {len(report['unsupported'])} unsupported",
                  flush=True)
    return 1 if complaints else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
