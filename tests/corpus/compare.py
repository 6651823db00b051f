"""`compare` on public compilers' translations that are known to be wrong."""

import json

from harness import each, input_of, require

SOURCES = (".cmm", ".pmm", ".dlp", ".tri", ".bpl")


def findings_of(corpus, path, *options):
    source = next(filter(lambda beside: beside.exists(), map(path.with_suffix, SOURCES)))
    done = corpus.pauta("compare", source, path, "--format", "json", *options,
                        stdin=input_of(path), status=None)
    return json.loads(done.stdout)["findings"]


@each("mapl/wrong/*.mapl", "tam/wrong/*.tam", "x86/wrong/*.s")
def is_found_wrong_with_a_template(corpus, path):
    findings = findings_of(corpus, path)
    require(any(f["template"] or f["kind"] == "accepts-invalid" for f in findings),
            f"found {findings}")


@each("x86/wrong/*.s")
def is_found_wrong_on_a_recorded_call(corpus, path):
    calls = [line.split(" => ")[0] for line in path.with_suffix(".calls").read_text().splitlines()]
    require(any(findings_of(corpus, path, "--call", call) for call in calls), "nothing was found")
