"""MAPL code against TextVM's results."""

import re

from harness import each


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
