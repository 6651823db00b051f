"""Whole-process times and peak memory."""

import ctypes
import os
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

Command = Sequence[str | Path]

# A command is not run again once it has taken this long in all.
PATIENCE = 1.5


def processor_seconds(command: Command) -> float:
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as child:
        usage = os.wait4(child.pid, 0)[2]
    return float(usage.ru_utime + usage.ru_stime)


def seconds(commands: Sequence[Command], runs: int) -> list[float]:
    """The least processor time of each. They take turns, so other work disturbs them alike."""
    times: list[list[float]] = [[] for _ in commands]
    for _ in range(runs):
        for command, taken in zip(commands, times):
            if sum(taken) < PATIENCE:
                taken.append(processor_seconds(command))
    return [min(taken) for taken in times]


@contextmanager
def without_huge_pages() -> Iterator[None]:
    """For the processes that are started meanwhile."""
    pr_set_thp_disable = 41
    prctl = ctypes.CDLL(None).prctl
    if prctl(pr_set_thp_disable, 1, 0, 0, 0) != 0:
        raise OSError("huge pages cannot be turned off")
    try:
        yield
    finally:
        prctl(pr_set_thp_disable, 0, 0, 0, 0)


def megabytes(command: Command) -> float:
    """The peak resident size."""
    done = subprocess.run(["/usr/bin/time", "--format=%M", *command], stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, text=True)
    return int(done.stderr.split()[-1]) / 1024


def output(command: Command) -> bytes:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout
