"""Programs in the languages of particular years. A folder `A+B` is `--course A --with B`."""

import tempfile
from pathlib import Path

from harness import each, input_of, require

ANSWERS = "courses/*/*.out"


def program_of(answer):
    return next(path for path in answer.parent.glob(answer.stem + ".*")
                if path.suffix not in (".in", ".out"))


def options_of(answer):
    course, *features = answer.parent.name.split("+")
    return ["--course", course, *(word for each in features for word in ("--with", each))]


@each(ANSWERS)
def prints_what_the_student_s_code_printed(corpus, answer):
    corpus.runs_as_recorded(program_of(answer), answer.read_bytes(), options=options_of(answer))


@each(ANSWERS)
def agrees_with_its_own_listing(corpus, answer):
    program, options = program_of(answer), options_of(answer)
    with tempfile.TemporaryDirectory() as folder:
        listing = Path(folder) / "output.txt"
        corpus.pauta("compile", program, *options, "-o", listing)
        printed = corpus.pauta("run", listing, stdin=input_of(program)).stdout
        corpus.pauta("compare", program, listing, *options, stdin=input_of(program))
    require(printed == answer.read_bytes(), f"printed {printed[:200]!r}")


@each(ANSWERS)
def is_told_by_content(corpus, answer):
    corpus.is_told_by_content(program_of(answer), answer.parent.name.split("+")[0])
