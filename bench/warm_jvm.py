"""Measures `pauta test` on Java projects, with a warm JVM and with --cold.

usage: warm_jvm.py PAUTA FOLDER... [--seconds 20] [--memory]

For each project: the seconds from the command to its first finding, and the programs a second in
each way. With --memory, the memory of pauta and its JVMs at each tenth of one warm run instead.
"""

import argparse
import json
import statistics
import subprocess
import tempfile
import time
from pathlib import Path


def seconds_to_first_finding(command: list[str]) -> float:
    start = time.monotonic()
    # Under --watch, findings are printed as they are found.
    with subprocess.Popen([*command, "--watch"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True) as run:
        assert run.stdout
        next(line for line in run.stdout if line.startswith(("finding ", "waiting ")))
        seconds = time.monotonic() - start
        run.terminate()
        run.communicate()
    return seconds


def examine(command: list[str]) -> tuple[float, set[str]]:
    """The programs a second, from the end of the build; and the causes that were found."""
    with subprocess.Popen([*command, "--format", "json"], stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE, text=True) as run:
        assert run.stdout and run.stderr
        run.stderr.readline()
        start = time.monotonic()
        report = json.load(run.stdout)
    return report["programs"] / (time.monotonic() - start), {f["cause"] for f in report["findings"]}


def megabytes_under(process: int) -> int:
    listing = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,rss="], text=True)
    rows = [tuple(map(int, line.split())) for line in listing.splitlines()]
    family = [process]
    for member in family:
        family += [child for child, parent, _ in rows if parent == member]
    return sum(size for member, _, size in rows if member in family) // 1024


def watch_memory(command: list[str], seconds: int) -> None:
    with subprocess.Popen([*command, "--format", "json"], stdout=subprocess.PIPE) as run:
        assert run.stdout
        for _ in range(10):
            time.sleep(seconds / 10)
            print(megabytes_under(run.pid), end=" ", flush=True)
        print(f"MB, in {json.load(run.stdout)['programs']} programs")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pauta")
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--seconds", type=int, default=20)
    parser.add_argument("--memory", action="store_true")
    options = parser.parse_args()
    waits, ratios = [], []
    for folder in options.folders:
        with tempfile.TemporaryDirectory() as cases:
            command = [options.pauta, "test", str(folder), "--seed", "1", "--save", cases,
                       "--seconds", str(options.seconds)]
            if options.memory:
                watch_memory(command, options.seconds)
                continue
            waits.append(seconds_to_first_finding(command))
            (warm, found), (cold, found_cold) = examine(command), examine([*command, "--cold"])
        ratios.append(warm / cold)
        print(f"{folder.name:<44}{waits[-1]:>5.1f} s {warm:>6.1f} warm {cold:>5.1f} cold "
              f"{ratios[-1]:>5.1f} times; {len(found)} findings, {len(found_cold)} cold, "
              f"{len(found_cold - found)} only cold", flush=True)
    if waits:
        print(f"medians: {statistics.median(waits):.1f} s, {statistics.median(ratios):.1f} times")


if __name__ == "__main__":
    main()
