"""Stands in for a student's compiler: pauta's translation, with planted faults or in another style.

usage: compiler.py PAUTA LANG IN OUT [restyled] [FAULT...]
"""

import subprocess
import sys

from faults import FAULTS
from listing import machine_of, translate
from restyle import RESTYLE


def main(pauta: str, lang: str, source: str, output: str, *options: str) -> None:
    restyled = "restyled" in options
    faults = [FAULTS[name] for name in options if name != "restyled"]
    keeps_succ = not restyled or any("succ" in fault.pattern for fault in faults)
    try:
        lines = translate(pauta, lang, source, *([] if keeps_succ else ["--no-succ"]))
    except subprocess.CalledProcessError as failure:
        # As most do, with exit code 0.
        print(failure.stderr, file=sys.stderr)
        return
    for fault in faults:
        lines = fault.plant(lines)
    if restyled:
        lines = RESTYLE[machine_of(lang)](lines)
    with open(output, "w", encoding="utf-8") as file:
        file.writelines(line.text + "\n" for line in lines)


if __name__ == "__main__":
    main(*sys.argv[1:])
