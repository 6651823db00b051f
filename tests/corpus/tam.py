"""Triangle and TAM against the results of Watt and Brown's Java tools and their Gradle edition."""

import tempfile
from pathlib import Path

from harness import each, input_of, require


def object_file(corpus, path, *options):
    with tempfile.TemporaryDirectory() as folder:
        written = Path(folder) / "obj.tam"
        corpus.pauta("compile", path, "-o", written, *options)
        return written.read_bytes()


def beside(path, suffix):
    return path.with_name(path.name.split(".")[0] + suffix)


@each("triangle/run/*.tri", "triangle/run/*.tam", "triangle/fault/*.tri", "triangle/fault/*.tam")
def prints_what_the_java_tools_printed(corpus, path):
    status = 3 if path.parent.name == "fault" else 0
    corpus.runs_as_recorded(path, beside(path, ".out").read_bytes(), status)


@each("triangle/run/*.tam", "triangle/fault/*.tam")
def has_the_same_bytes_and_listing(corpus, path):
    encoding = ["--tam-format", "gradle" if path.name.endswith(".gradle.tam") else "classic"]
    source, listing = beside(path, ".tri"), beside(path, ".lst")
    require(object_file(corpus, source, "--no-succ", *encoding) == path.read_bytes(),
            "the source compiles to other bytes")
    require(object_file(corpus, listing, *encoding) == path.read_bytes(),
            "the listing assembles to other bytes")
    require(corpus.pauta("compile", source, "--no-succ").stdout == listing.read_bytes(),
            "the source has another listing")
    require(corpus.pauta("disasm", path).stdout == listing.read_bytes(),
            "the object file has another listing")


@each("triangle/run/*.tri", "triangle/run/*.tam")
def raises_no_false_alarm(corpus, path):
    said = corpus.pauta("check", path, stdin=input_of(path)).stderr
    require(b"[unproved]" not in said, "the stack's shape was not proved")


@each("triangle/run/*.tri", "triangle/fault/*.tri", "triangle/undefined/*.tri")
def is_never_misread(corpus, path):
    listing = corpus.pauta("compile", path).stdout
    for encoding in ("classic", "gradle", "stirling"):
        written = object_file(corpus, path, "--tam-format", encoding)
        read = corpus.pauta("disasm", "-", stdin=written, status=None)
        if read.stdout != listing:
            require(encoding == "stirling" and b"verifies in two" in read.stderr,
                    f"its {encoding} object file is misread")


@each("triangle/undefined/*.tri")
def has_an_unset_variable_or_an_index_out_of_range(corpus, path):
    said = corpus.pauta("check", path, stdin=input_of(path), status=1).stderr
    require(b"[unset-variable]" in said or b"[index-out-of-range]" in said, said.decode())


@each("tam/wrong/*.tam")
def is_found_wrong(corpus, path):
    corpus.pauta("check", path, stdin=input_of(path), status=1)


@each("triangle/reject/*.tri")
def is_refused_where_the_java_tools_refused(corpus, path):
    corpus.is_rejected_on(path, set(map(int, beside(path, ".lines").read_text().split())))


@each("triangle/*/*.tri")
def is_told_by_content(corpus, path):
    # An empty command is a Triangle program, but nothing in it says so.
    if path.read_bytes().strip(b"; \r\n"):
        corpus.is_told_by_content(path)
