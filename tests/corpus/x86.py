"""BPL against direct evaluation, and students' assembly against a real CPU."""

from harness import each, require


def calls_of(path):
    """Each recorded call, with its result."""
    lines = path.with_suffix(".calls").read_text().splitlines()
    return [line.split(" => ") for line in lines if line]


@each("bpl/run/*.bpl", "x86/run/*.s", "x86/wrong/*.bpl")
def gives_the_recorded_results(corpus, path):
    for call, result in calls_of(path):
        printed = corpus.pauta("run", path, "--call", call).stdout.decode()
        require(printed == result + "\n", f"{call} gave {printed!r}, not {result}")


@each("bpl/run/*.bpl", "x86/run/*.s")
def is_told_by_content(corpus, path):
    corpus.is_told_by_content(path)


# What `check` truly finds in programs that give the recorded results all the same.
TRUE_FINDINGS = {
    "02.bpl": "f2 uses undeclared and unset names; only f1 is called",
    "3-atribuicao.bpl": "functions that are not called read unset locals, and f7 repeats numbers",
    "test6.bpl": "one 'if' holds two commands, and another has no 'endif'",
}


@each("bpl/run/*.bpl", "x86/run/*.s")
def raises_no_false_alarm(corpus, path):
    for call, _ in calls_of(path):
        corpus.pauta("check", path, "--call", call, status=int(path.name in TRUE_FINDINGS))
