"""Gives `pauta test` compilers with one planted fault each, and counts what it finds.

usage: planted_faults.py PAUTA [--delay 0.5] [--restyled] [--programs N] [--only TEXT] [--at-once N]

Each run has 60 seconds and two jobs, and `delay` seconds are added to each compilation.
"""

import argparse
import json
import shlex
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

COMPILERS = Path(__file__).resolve().parent / "compilers"
sys.path.insert(0, str(COMPILERS))

from faults import FAULTS, Fault  # noqa: E402


@dataclass
class Outcome:
    fault: Fault
    templates: list[str]
    lines: int
    programs: int
    seconds: float


def try_fault(fault: Fault, options: argparse.Namespace) -> Outcome:
    pauta = str(Path(options.pauta).resolve())
    compiler = shlex.join([sys.executable, "-S", str(COMPILERS / "compiler.py"), pauta, fault.lang])
    style = "restyled" if options.restyled else ""
    # An invalid program is turned away without starting Python.
    command = (f"sleep {options.delay}; {shlex.quote(pauta)} compile {{in}} > /dev/null && "
               f"{compiler} {{in}} {{out}} {style} {fault.name}")
    start = time.monotonic()
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run(
            [pauta, "test", "--lang", fault.lang, "--compiler", command, "--seed", "1",
             "--jobs", "2", "--programs", str(options.programs), "--format", "json"],
            cwd=folder, capture_output=True, text=True, check=False)
    report = json.loads(done.stdout)
    findings = report["findings"]
    return Outcome(fault, [finding["template"] for finding in findings],
                   max((finding["source"].count("\n") for finding in findings), default=0),
                   report["programs"], time.monotonic() - start)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pauta")
    parser.add_argument("--delay", type=float, default=0.5)
    parser.add_argument("--restyled", action="store_true", help="the code is not otherwise pauta's")
    parser.add_argument("--programs", type=int, default=1000, help="random ones, at most")
    parser.add_argument("--only", default="", help="the faults whose names match")
    parser.add_argument("--at-once", type=int, default=1)
    options = parser.parse_args()
    faults = [fault for name, fault in FAULTS.items() if options.only in name]
    outcomes = []
    with ThreadPoolExecutor(options.at_once) as pool:
        for each in pool.map(lambda fault: try_fault(fault, options), faults):
            outcomes.append(each)
            mark = " " if each.templates == [each.fault.template] else "*"
            print(f"{mark} {each.fault.name:<28}{each.lines:>3} lines {each.programs:>4} programs "
                  f"{each.seconds:>3.0f} s  {' '.join(each.templates)}", flush=True)
    found = [each for each in outcomes if each.templates]
    print(f"\n{len(outcomes)} faults: {len(found)} found, "
          f"{sum(each.fault.template in each.templates for each in found)} under their template, "
          f"{sum(len(each.templates) == 1 for each in found)} reported once, "
          f"{sum(each.lines <= 15 for each in found)} in 15 lines at most")


if __name__ == "__main__":
    main()
