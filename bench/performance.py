"""Measures pauta beside its peers, and rewrites the tables and the chart of docs/performance.md.

usage: performance.py PAUTA [SECTION...]     (bench/run installs the peers first)
"""

import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean
from time import perf_counter

import large_programs
from chart import bar_chart
from timing import Command, megabytes, output, seconds

ROOT = Path(__file__).resolve().parents[1]
PAGE = ROOT / "docs" / "performance.md"
KERNELS = ROOT / "bench" / "kernels"
BASELINE = "gcc -O2"

Table = list[list[str]]


def contestants(pauta: str, kernel: Path, scratch: Path) -> dict[str, Command]:
    commands: dict[str, Command] = {}
    for compiler in (BASELINE, "gcc -O0", "tcc"):
        binary = scratch / compiler.replace(" ", "")
        subprocess.run([*compiler.split(), kernel.with_suffix(".c"), "-o", binary], check=True)
        commands[compiler] = [binary]
    commands["LuaJIT"] = ["luajit", kernel.with_suffix(".lua")]
    commands["Lua 5.4"] = ["lua5.4", kernel.with_suffix(".lua")]
    triangle = kernel.with_suffix(".tri")
    for engine in ("native", "fast"):
        commands[f"pauta {engine}, MAPL"] = [pauta, "run", kernel, "--engine", engine]
        if triangle.exists():
            commands[f"pauta {engine}, TAM"] = [pauta, "run", triangle, "--engine", engine,
                                                "--mem", "32767"]
    return commands


def speed(pauta: str, scratch: Path) -> Table:
    times: dict[str, dict[str, float]] = {}
    for kernel in sorted(KERNELS.glob("*.cmm")):
        commands = contestants(pauta, kernel, scratch)
        expected = output(commands[BASELINE])
        for name, command in commands.items():
            if output(command) != expected:
                sys.exit(f"{kernel.stem}: {name} disagrees with {BASELINE}")
        times[kernel.stem] = {name: seconds(command, 5) for name, command in commands.items()}
        print(f"measured {kernel.stem}", file=sys.stderr)

    def mean(name: str, against: str) -> float:
        return geometric_mean(row[name] / row[against] for row in times.values() if name in row)

    names = list(dict.fromkeys(name for row in times.values() for name in row))
    PAGE.with_suffix(".svg").write_text(bar_chart(
        f"Time relative to {BASELINE} (geometric mean; shorter is faster)",
        [(name, mean(name, BASELINE)) for name in names], "pauta"))
    table = [["kernel", f"{BASELINE}, ms", *names[1:]]]
    for name, row in times.items():
        table.append([name, f"{row[BASELINE] * 1000:.0f}",
                      *(f"{row[n] / row[BASELINE]:.2f}" if n in row else "" for n in names[1:])])
    table.append(["**geometric mean**", "", *(f"**{mean(n, BASELINE):.2f}**" for n in names[1:])])
    table.append(["times as fast as Lua 5.4", f"{1 / mean(BASELINE, 'Lua 5.4'):.2f}",
                  *(f"{1 / mean(name, 'Lua 5.4'):.2f}" for name in names[1:])])
    return table


def comparison(rows: list[tuple[str, Command]], runs: int) -> Table:
    """The first row is the peer."""
    times = [seconds(command, runs) for _, command in rows]
    return [["command", "ms", "ratio", "peak MB"]] + [
        [label, f"{time * 1000:.2f}", f"{time / times[0]:.2f}", f"{megabytes(command):.0f}"]
        for (label, command), time in zip(rows, times)]


def compile_time(pauta: str, scratch: Path) -> Table:
    (scratch / "large.c").write_text(large_programs.c_program(100_000))
    (scratch / "large.cmm").write_text(large_programs.cmm_program(100_000))
    ours: Command = [pauta, "compile", scratch / "large.cmm", "-o", scratch / "large.mapl"]
    subprocess.run(ours, check=True, capture_output=True)
    return comparison([("`tcc -c`", ["tcc", "-c", scratch / "large.c", "-o", scratch / "large.o"]),
                       ("`pauta compile`", ours)], 20)


def startup(pauta: str, scratch: Path) -> Table:
    small = ROOT / "examples" / "hanoi.cmm"
    endless = scratch / "endless.cmm"
    endless.write_text("void main() { int i; i = 0; while (1) i = i + 1; }")
    rows: list[tuple[str, Command]] = [("`lua5.4 -e ''`", ["lua5.4", "-e", ""])]
    rows += [(f"`pauta run examples/hanoi.cmm --engine {engine}`",
              [pauta, "run", small, "--engine", engine]) for engine in ("fast", "auto", "native")]
    table = comparison(rows, 200)
    for steps in (10**6, 10**9):
        peak = megabytes([pauta, "run", endless, "--max-steps", str(steps)])
        table.append([f"an endless loop, stopped after {steps:,} steps", "", "", f"{peak:.0f}"])
    return table


def scaling(pauta: str, scratch: Path) -> Table:
    table = [["ten times the", "large file, MB", "ms", "time ratio", "peak MB", "memory ratio"]]
    for what, verb, name, write in large_programs.GROWING:
        command: Command = [pauta, verb, scratch / name]
        measures = []
        for size in (10_000, 100_000):
            written = (scratch / name).write_text(write(size))
            measures.append((seconds(command, 3), megabytes(command)))
        (small_time, small_peak), (time, peak) = measures
        table.append([f"{what} (`{verb}`)", f"{written / 2**20:.1f}", f"{time * 1000:.0f}",
                      f"{time / small_time:.1f}", f"{peak:.0f}", f"{peak / small_peak:.1f}"])
    return table


def debugging(pauta: str, _scratch: Path) -> Table:
    """Times the debugger's answers, from the command to the end of the position that it prints."""
    table = [["after 100 million steps of", "`back`, ms", "`backi`, ms", "peak MB"]]
    for program in (["matrix.cmm"], ["matrix.tri", "--mem", "32767"]):
        command = [pauta, "debug", str(KERNELS / program[0]), *program[1:]]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              text=True) as debugger:
            def answer(line: str) -> float:
                assert debugger.stdin and debugger.stdout
                start = perf_counter()
                print(line, "print 1", sep="\n", file=debugger.stdin, flush=True)
                next(text for text in debugger.stdout if text == "1 = 1\n")
                return perf_counter() - start

            answer("continue")
            slowest = [max(answer(line) for _ in range(50)) for line in ("back", "backi")]
            peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{debugger.pid}/status").read_text())
        assert peak
        table.append([f"`{' '.join(program)}`", *(f"{time * 1000:.1f}" for time in slowest),
                      f"{int(peak[1]) / 1024:.0f}"])
    return table


def grading(pauta: str, scratch: Path) -> Table:
    """One submission in five has a wrong template. The peak is that of any one process."""
    table = [["submissions", "seconds", "seconds each", "peak MB"]]
    for size in (20, 200):
        for number in range(size):
            folder = scratch / f"class{size}" / f"{number:03}"
            folder.mkdir(parents=True)
            fault = "" if number % 5 else "s/imull/addl/"
            (folder / "compile").write_text(
                f'{shlex.quote(str(Path(pauta).resolve()))} compile "$1" | sed "{fault}" > "$2"')
        start = perf_counter()
        peak = megabytes([pauta, "grade", scratch / f"class{size}", "--lang", "bpl", "--compiler",
                          "sh compile {in} {out}", "--out", scratch / f"marks{size}",
                          "--no-sandbox"])
        time = perf_counter() - start
        if len((scratch / f"marks{size}" / "grades.csv").read_text().splitlines()) != size + 1:
            sys.exit("not everyone was graded")
        table.append([str(size), f"{time:.1f}", f"{time / size:.2f}", f"{peak:.0f}"])
    return table


SECTIONS = {"speed": speed, "compile": compile_time, "startup": startup, "scaling": scaling,
            "debugging": debugging, "grading": grading}


def markdown(table: Table) -> str:
    rows = [table[0], ["---"] + ["--:"] * (len(table[0]) - 1), *table[1:]]
    return "".join("| " + " | ".join(row) + " |\n" for row in rows)


def main(pauta: str, *wanted: str) -> None:
    for section in wanted or SECTIONS:
        with tempfile.TemporaryDirectory() as scratch:
            text = markdown(SECTIONS[section](pauta, Path(scratch)))
        print(text)
        PAGE.write_text(re.sub(f"(?<=<!-- {section} -->\n).*?(?=<!-- end -->)", lambda _: text,
                               PAGE.read_text(), count=1, flags=re.S))


if __name__ == "__main__":
    main(*sys.argv[1:])
