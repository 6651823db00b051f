"""Tests each built-in course and each feature with `pauta test`.

pauta's own compiler must get no finding, and each mistake of compilers/feature_table.py must be
found and blamed on its template.
"""

import argparse
import json
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

COMPILERS = Path(__file__).resolve().parent / "compilers"
sys.path.insert(0, str(COMPILERS))

from feature_table import FEATURES, Feature, Mistake  # noqa: E402


def examine(pauta: str, flags: list[str], compiler: str, programs: int) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run(
            [pauta, "test", *flags, "--compiler", compiler, "--seed", "1", "--jobs", "2",
             "--programs", str(programs), "--seconds", "3600", "--format", "json"],
            cwd=folder, stdout=subprocess.PIPE, text=True, check=False)
    return json.loads(done.stdout)


def own_compiler(pauta: str, flags: list[str]) -> str:
    return shlex.join([pauta, "compile", *flags]) + " {in} -o {out}"


def report(is_right: bool, title: str, outcome: str) -> bool:
    print(f"{' ' if is_right else '*'} {title:<44}{outcome}", flush=True)
    return is_right


def passes(pauta: str, flags: list[str], programs: int) -> bool:
    result = examine(pauta, flags, own_compiler(pauta, flags), programs)
    unproved = [name for name, status in result["templates"].items() if status != "passed"]
    return report(not (result["findings"] or result["unsupported"] or unproved),
                  " + ".join(flags[1::2]),
                  f"{result['programs']:>5} programs, {len(result['findings'])} findings, "
                  f"{len(result['unsupported'])} unsupported {' '.join(unproved)}")


def is_blamed(pauta: str, feature: Feature, mistake: Mistake, programs: int) -> bool:
    flags = ["--course", feature.courses[0], "--with", feature.name]
    # An invalid program is turned away without starting Python.
    compiler = shlex.join([pauta, "compile", *flags]) + " {in} > /dev/null && " + shlex.join(
        [sys.executable, "-S", str(COMPILERS / "feature_compiler.py"), pauta, feature.language,
         feature.name, mistake.name]) + " {in} {out}"
    blamed = [each["template"] for each in examine(pauta, flags, compiler, programs)["findings"]]
    return report(blamed in ([mistake.template], [mistake.shows_in or mistake.template]),
                  f"{feature.name}: {mistake.name}",
                  " ".join(name or "undecided" for name in blamed) or "not found")


def built_in_courses(pauta: str) -> list[str]:
    listing = subprocess.run([pauta, "courses"], check=True, capture_output=True, text=True).stdout
    return re.findall(r"^  (\S+)", listing.split("\n\n")[0], re.M)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pauta")
    parser.add_argument("parts", nargs="*", help="courses, features or mistakes (default: all)")
    parser.add_argument("--only", default="", help="a regular expression for LANGUAGE FEATURE, "
                                                   "or for the name of a course")
    parser.add_argument("--short", action="store_true",
                        help="a few random programs, and one course and one mistake a feature")
    options = parser.parse_args()
    pauta = str(Path(options.pauta).resolve())
    parts = options.parts or ["courses", "features", "mistakes"]
    features = [each for each in FEATURES
                if re.search(options.only, f"{each.language} {each.name}")]
    most = 1 if options.short else None
    results: dict[str, list[bool]] = {}
    if "courses" in parts:
        results["courses"] = [passes(pauta, ["--course", name], 10 if options.short else 1000)
                              for name in built_in_courses(pauta) if re.search(options.only, name)]
    if "features" in parts:
        results["features"] = [
            passes(pauta, ["--course", course, "--with", each.name], 10 if options.short else 300)
            for each in features for course in each.courses[:most]]
    if "mistakes" in parts:
        results["mistakes"] = [is_blamed(pauta, each, mistake, 0 if options.short else 20)
                               for each in features for mistake in each.mistakes[:most]]
    print("\n" + ", ".join(f"{part}: {sum(all_)} of {len(all_)} right"
                           for part, all_ in results.items()))
    return 0 if all(all(each) for each in results.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
