"""MAPL code against TextVM's results."""

import re

from harness import each, error_lines, input_of, require


@each("mapl/run/*.mapl")
def prints_what_textvm_printed(corpus, path):
    corpus.runs_as_recorded(path, path.with_suffix(".out").read_bytes(), every_engine=False)


@each("mapl/reject/*.mapl")
def is_refused_where_textvm_refused(corpus, path):
    line = re.search(rb"line (\d+)", path.with_suffix(".report").read_bytes())[1]
    corpus.is_rejected_on(path, {int(line)})


@each("mapl/*/*.mapl")
def is_told_by_content(corpus, path):
    corpus.is_told_by_content(path)


@each("mapl/run/*.mapl")
def raises_no_false_alarm(corpus, path):
    corpus.pauta("check", path, stdin=input_of(path))


# Where the cause stands elsewhere than TextVM's first incidence, which is its consequence.
CAUSES = {
    "hipoteca.mapl": 187,  # an address that no 'store' takes; TextVM notices at the 'ret'
}


@each("mapl/faulty/*.mapl")
def has_the_cause_of_the_first_incidence_reported(corpus, path):
    report = path.with_suffix(".report").read_bytes()
    line = int(re.search(rb"(?:Incidence|Exception) in line (\d+)", report)[1])
    found = error_lines(corpus.pauta("check", path, stdin=input_of(path), status=1).stderr)
    require(CAUSES.get(path.name, line) in found, f"TextVM names line {line}, not {sorted(found)}")
