"""`compare` on public compilers' translations that are known to be wrong."""

import json

from harness import each, input_of, require

SOURCES = (".cmm", ".pmm", ".dlp", ".tri", ".bpl")

# Model-labelled, by reading each translation. A source with errors has a kind instead.
TEMPLATES = {
    "hipoteca": {"execute[[Write]]"},
    "prueba": {"execute[[Write]]"},
    "capitalise": {"fetch[[Vname]]"},
    "proc2": {"fetch[[Vname]]"},
    "record": {"fetch[[Vname]]"},
    "3-atribuicao": {"accepts-invalid"},
    "t1": {"execute[[Operation]]"},
    "t1-v2": {"execute[[Operation]]"},
    "t1-v3": {"execute[[Operation]]"},
    "t1-v4": {"execute[[Call]]"},
    "t2": {"execute[[Get]]", "execute[[Set]]"},
    "test12": {"execute[[Call]]"},
    "test12-v2": {"execute[[Call]]"},
    "test12-v3": {"execute[[Operation]]"},
    "test6": {"accepts-invalid"},
    "test8": {"execute[[Call]]"},
    "test9": {"execute[[Call]]"},
}


def findings_of(corpus, path, *options):
    source = next(filter(lambda beside: beside.exists(), map(path.with_suffix, SOURCES)))
    done = corpus.pauta("compare", source, path, "--format", "json", *options,
                        stdin=input_of(path), status=None)
    return json.loads(done.stdout)["findings"]


@each("mapl/wrong/*.mapl", "tam/wrong/*.tam", "x86/wrong/*.s")
def is_blamed_on_its_templates(corpus, path):
    findings = findings_of(corpus, path)
    blamed = {f["template"] or f["kind"] for f in findings}
    require(blamed == TEMPLATES[path.stem], f"blamed {[f['cause'] for f in findings]}")


@each("x86/wrong/*.s")
def is_found_wrong_on_a_recorded_call(corpus, path):
    calls = [line.split(" => ")[0] for line in path.with_suffix(".calls").read_text().splitlines()]
    require(any(findings_of(corpus, path, "--call", call) for call in calls), "nothing was found")
