"""What the corpus checks share. A check takes a Corpus and a file, and raises Failure."""

import re
import shlex
import subprocess

CHECKS = []


class Failure(Exception):
    pass


def each(*patterns):
    """Registers a check for every corpus file that matches one of the glob patterns."""
    def register(check):
        CHECKS.extend((pattern, check) for pattern in patterns)
        return check
    return register


def require(condition, complaint):
    if not condition:
        raise Failure(complaint)


def input_of(path):
    """The standard input that goes with a program."""
    beside = path.with_name(path.name.split(".")[0] + ".in")
    return beside.read_bytes() if beside.exists() else b""


def error_lines(messages):
    return {int(line) for line in re.findall(rb"^\S.*?:(\d+):\d+: error: ", messages, re.M)}


class Corpus:
    def __init__(self, command):
        # A command of several words, such as "wine pauta.exe", is welcome.
        self.command = shlex.split(command)
        native = self.pauta("run", "-", "--lang", "mapl", "--engine", "native", stdin=b"halt",
                            status=None)
        self.engines = ["exact", "fast"] + (["native"] if native.returncode == 0 else [])

    def pauta(self, *arguments, stdin=b"", status=0):
        done = subprocess.run([*self.command, *map(str, arguments)], input=stdin,
                              capture_output=True, timeout=300)
        require(status is None or done.returncode == status,
                f"{arguments[0]} {' '.join(map(str, arguments[2:]))}: exit {done.returncode}, not "
                f"{status}\n{(done.stdout[-600:] + done.stderr[:1200]).decode(errors='replace')}")
        return done

    def runs_as_recorded(self, path, expected, status=0, every_engine=True, options=()):
        """`run` prints `expected` on each engine. Unless `every_engine`, a fast one may decline."""
        for engine in ["auto", *self.engines]:
            done = self.pauta("run", path, "--engine", engine, *options, stdin=input_of(path),
                              status=None)
            declined = done.returncode == 2 and b"[engine-unavailable]" in done.stderr
            if declined and not every_engine and engine in ("fast", "native"):
                continue
            require(done.returncode == status,
                    f"{engine}: exit {done.returncode}\n{done.stderr.decode(errors='replace')}")
            require(done.stdout == expected,
                    f"{engine}: printed {done.stdout[:200]!r}, not {expected[:200]!r}")

    def is_told_by_content(self, path, lang=None):
        """Without its extension, the file compiles to the same result."""
        lang = lang or path.parent.parent.name
        told, named = (self.pauta("compile", "-", *more, stdin=path.read_bytes(), status=None)
                       for more in ([], ["--lang", lang]))
        require((told.stdout, told.stderr) == (named.stdout, named.stderr),
                f"not recognised as {lang}\n{told.stderr[:400].decode(errors='replace')}")

    def is_rejected_on(self, path, lines):
        found = error_lines(self.pauta("run", path, status=1).stderr)
        require(lines <= found, f"no error on lines {sorted(lines - found)}")
