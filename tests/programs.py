"""Runs the tests that are programs: every file under tests/programs/.

usage: programs.py PAUTA [FILTER]

A program says what it expects in its comments, whatever their syntax:

  expect: TEXT          the next piece of output; line ends in the output are ignored
  input: TEXT           the next line of input
  args: ARGS            more arguments for pauta
  call: CALL => RESULT  `run --call CALL` prints RESULT; without `=> RESULT`, just the call to make
  engines: NAME...      the engines that take the program (default: all that its machine has)
  error: [CODE] TEXT    the program is rejected, with this error on this line
  warning: [CODE] TEXT  it loads, with this warning on this line
  fault: [CODE] TEXT    the run ends with this fault on this line
  finding: [CODE] TEXT  `check` reports this on this line; such a program is not run otherwise
  note: [CODE] TEXT     `check` makes this note on this line

TEXT is any part of the message or its hint, and may be left out. A line may hold several of these,
each after ` ;; `. No other error, warning or fault may appear, and `check` must find nothing in a
program that runs to its end.
"""

import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent / "programs"
KEYS = "expect|input|args|call|engines|error|warning|fault|finding|note"
DIRECTIVE = re.compile(rf"(?://|#|!|'|;) ({KEYS}):(?: (.*?))?(?= ;; |$)")
MESSAGE = re.compile(r"^.*?(?::(\d+):\d+)?: (error|warning|note): .* \[([a-z0-9-]+)\]$")
EXACT_ONLY = {".bpl", ".blp", ".s"}


class Failure(Exception):
    pass


def messages_in(text):
    """Each diagnostic as [line, severity, code, its whole text]."""
    found = []
    for line in text.split("\n"):
        match = MESSAGE.match(line)
        if match and not line.startswith(" "):
            found.append([int(match[1] or 0), match[2], match[3], line])
        elif found:
            found[-1][3] += "\n" + line
    return found


class Program:
    def __init__(self, pauta, path):
        self.pauta, self.path = pauta, path
        self.said = {key: [] for key in KEYS.split("|")}
        for number, line in enumerate(path.read_text("utf-8").split("\n"), 1):
            for key, value in DIRECTIVE.findall(line):
                self.said[key].append((number, value))
        self.args = shlex.split(" ".join(self.values("args")))

    def values(self, key):
        return [value for _, value in self.said[key]]

    def invoke(self, command, status, *more):
        done = subprocess.run(
            [self.pauta, command, str(self.path), *self.args, *more], capture_output=True,
            input="".join(line + "\n" for line in self.values("input")), encoding="utf-8",
            timeout=120)
        if done.returncode not in status:
            raise Failure(f"{command} {' '.join(more)}: exit {done.returncode}, not {status}\n"
                          f"{done.stdout[-1000:]}{done.stderr[-3000:]}")
        return done

    def match(self, text, keys, only_notes=False):
        """The diagnostics in `text` must be those that the comments under `keys` promise."""
        left = [m for m in messages_in(text) if (m[1] == "note") == only_notes]
        for line, value in (entry for key in keys for entry in self.said[key]):
            code, part = re.fullmatch(r"\[([a-z0-9-]+)\] ?(.*)", value).groups()
            fitting = [m for m in left if m[0] in (line, 0) and m[2] == code and
                       part in m[3].replace(value, "")]
            if not fitting:
                raise Failure(f"line {line}: missing {value}\n{text}")
            left.remove(fitting[0])
        if left and not only_notes:
            raise Failure("unexpected: " + left[0][3])

    def engines(self, available):
        named = " ".join(self.values("engines")).split()
        if not named and self.path.suffix in EXACT_ONLY:
            return ["exact"]
        return [engine for engine in available if not named or engine in named]

    def test(self, available):
        if not any(self.said[key] for key in KEYS.split("|") if key not in ("input", "args")):
            raise Failure("the program expects nothing")
        if self.said["error"]:
            self.match(self.invoke("compile", (1,)).stderr, ["error", "warning"])
            return
        for call in self.values("call") or [""]:
            call, _, result = call.partition(" => ")
            more = ["--call", call] if call else []
            if not self.said["finding"]:
                for engine in self.engines(available):
                    self.test_run(result, "--engine", engine, *more)
            if self.said["finding"] or self.said["note"] or not self.said["fault"]:
                self.test_check(*more)

    def test_run(self, result, *more):
        done = self.invoke("run", (3, 4) if self.said["fault"] else (0,), *more)
        self.match(done.stderr, ["fault", "warning"])
        expected = result or "".join(self.values("expect"))
        if done.stdout.replace("\n", "") != expected:
            raise Failure(f"{' '.join(more)}: printed {done.stdout!r}, not {expected!r}")

    def test_check(self, *more):
        keys = ["finding", "warning", "fault"]
        done = self.invoke("check", (1,) if any(self.said[key] for key in keys) else (0,), *more)
        self.match(done.stdout + done.stderr, keys)
        self.match(done.stdout + done.stderr, ["note"], only_notes=True)


def available_engines(pauta):
    """The native engine exists only on some systems."""
    probe = subprocess.run([pauta, "run", "-", "--lang", "mapl", "--engine", "native"],
                           input=b"halt", capture_output=True)
    return ["exact", "fast"] + (["native"] if probe.returncode == 0 else [])


def main(pauta, wanted=""):
    engines = available_engines(pauta)

    def attempt(path):
        try:
            Program(pauta, path).test(engines)
            return True
        except (Failure, subprocess.TimeoutExpired) as failure:
            print(f"FAILED {path.relative_to(ROOT)}: {failure}\n", flush=True)
            return False

    paths = [path for path in sorted(ROOT.rglob("*")) if path.is_file() and wanted in str(path)]
    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(attempt, paths))
    print(f"programs: {sum(results)} passed, {results.count(False)} failed")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
