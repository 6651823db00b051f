"""C--, Python-- and dlp programs against what students' compilers and TextVM made of them."""

import tempfile
from pathlib import Path

from harness import each, input_of, require

LANGUAGES = ("cmm", "pmm", "dlp")


def each_in(folder):
    return each(*(f"{lang}/{folder}/*.{lang}" for lang in LANGUAGES))


@each_in("run")
def prints_the_commonest_answer(corpus, path):
    corpus.runs_as_recorded(path, path.with_suffix(".out").read_bytes())


@each_in("run")
def compiles_to_a_listing_that_runs_alike(corpus, path):
    with tempfile.TemporaryDirectory() as folder:
        listing = Path(folder) / "output.txt"
        corpus.pauta("compile", path, "-o", listing)
        printed = corpus.pauta("run", listing, stdin=input_of(path)).stdout
    require(printed == path.with_suffix(".out").read_bytes(), f"printed {printed[:200]!r}")


@each_in("reject")
def is_rejected_on_the_recorded_lines(corpus, path):
    corpus.is_rejected_on(path, set(map(int, path.with_suffix(".lines").read_text().split())))


@each_in("*")
def is_told_by_content(corpus, path):
    corpus.is_told_by_content(path)


@each_in("run")
def raises_no_false_alarm(corpus, path):
    corpus.pauta("check", path, stdin=input_of(path))
    with tempfile.TemporaryDirectory() as folder:
        listing = Path(folder) / "output.txt"
        corpus.pauta("compile", path, "-o", listing)
        corpus.pauta("check", listing, stdin=input_of(path))
        corpus.pauta("compare", path, listing, stdin=input_of(path))


@each_in("uninitialised")
def reads_an_unset_variable(corpus, path):
    # TextVM sees an index out of range only as the unset memory that it leads to.
    said = corpus.pauta("check", path, stdin=input_of(path), status=1).stderr
    require(b"[unset-variable]" in said or b"[index-out-of-range]" in said, said.decode())
