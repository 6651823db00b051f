"""Whole-process times and peak memory."""

import json
import shlex
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

Command = Sequence[str | Path]


def seconds(command: Command, runs: int) -> float:
    """The fastest of several runs, which other work on the machine disturbs least."""
    with tempfile.NamedTemporaryFile() as report:
        subprocess.run(["hyperfine", "--shell=none", "--ignore-failure", "--runs", str(runs),
                        "--export-json", report.name, shlex.join(map(str, command))],
                       check=True, capture_output=True)
        return float(json.load(report)["results"][0]["min"])


def megabytes(command: Command) -> float:
    """The peak resident size."""
    done = subprocess.run(["/usr/bin/time", "--format=%M", *command], stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, text=True)
    return int(done.stderr.split()[-1]) / 1024


def output(command: Command) -> bytes:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout
