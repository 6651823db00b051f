"""Checks pauta against a corpus of real users' programs and the original tools' results.

usage: run.py PAUTA CORPUS [FILTER]

The corpus is other people's data, and is not part of the project. The other modules in this folder
say what must hold for each of its folders.
"""

import importlib
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import harness


def main(pauta, folder, wanted=""):
    for module in sorted(Path(__file__).parent.glob("*.py")):
        importlib.import_module(module.stem)
    corpus = harness.Corpus(pauta)
    cases = []
    for pattern, check in harness.CHECKS:
        paths = sorted(Path(folder).glob(pattern))
        if not paths:
            sys.exit(f"no file in {folder} matches {pattern}")
        cases += [(path, check) for path in paths if wanted in f"{path} {check.__name__}"]

    def attempt(case):
        path, check = case
        try:
            check(corpus, path)
            return True
        except (harness.Failure, subprocess.TimeoutExpired) as failure:
            print(f"FAILED {path.relative_to(folder)} ({check.__name__}): {failure}", flush=True)
            return False

    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(attempt, cases))
    print(f"corpus: {sum(results)} passed, {results.count(False)} failed")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
