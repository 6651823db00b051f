"""Breaks right machine code one instruction at a time, and counts what pauta finds.

usage: mutations.py PAUTA [MUTANTS_PER_MACHINE [MACHINE]]

The programs are the project's own: examples/, and those of tests/programs/ that run to their end.
Each is compiled, and an instruction is dropped, given a wrong type or size, or given a wrong
operand of its return. Three rates are printed for each kind of mutant:

  check     `check` exits 1, knowing nothing but the broken code
  compare   `compare` exits 1, knowing the source too
  template  of those, it names the template that emitted the broken instruction

A mutant right after a jump or a return that nothing leads to, or one that changes nothing (a
dropped `enter 0`), is right code, and is left out. Every other one counts, even if the program's
output survives it.
"""

import json
import random
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
STEPS = ["--max-steps", "5000000"]

# The kind of a mutation, and the instruction after it; an empty one is dropped.
Mutation = tuple[str, str]


def mapl_mutations(text: str) -> Iterator[Mutation]:
    yield "dropped", ""
    typed = re.fullmatch(r"(push|load|store|pop|in|out|add|sub|mul|div|[gl][te]|eq|ne)([bif]?)"
                         r"( [-\d.]+)?", text)
    if typed:
        stem, suffix, operand = typed[1], typed[2] or "i", typed[3] or ""
        for other in "bif" if stem in ("push", "load", "store", "pop", "in", "out") else "if":
            if other != suffix:
                number = f" {int(float(operand)) % 128}" if operand else ""
                yield "wrong suffix", stem + other + number
    if text.startswith("ret "):
        sizes = [int(size) for size in text[4:].split(",")]
        for i, size in enumerate(sizes):
            for wrong in {size + 2, size - 2, 0} - {size, -1, -2}:
                operands = sizes[:i] + [wrong] + sizes[i + 1:]
                yield "wrong ret", "ret " + ", ".join(map(str, operands))


def tam_mutations(text: str) -> Iterator[Mutation]:
    yield "dropped", ""
    sized = re.fullmatch(r"(LOADI?|STOREI?|POP|RETURN) ?\((\d+)\)(.*)", text)
    if sized:
        name, size, rest = sized[1], int(sized[2]), sized[3]
        leaves = name in ("POP", "RETURN")
        for wrong in {size + 1, size - 1} - {-1}:
            yield "wrong ret" if leaves else "wrong suffix", f"{name}({wrong}){rest}"
        if leaves:
            for wrong in {int(rest) + 1, int(rest) - 1} - {-1}:
                yield "wrong ret", f"{name}({size}) {wrong}"


def x86_mutations(text: str) -> Iterator[Mutation]:
    yield "dropped", ""
    sized = re.fullmatch(r"(mov|add|sub|imul|cmp)([lq]) (.*)", text)
    if sized:
        wide = sized[2] == "l"
        operands = re.sub(r"(?<!\()%[er]([a-z][xip])\b", r"%r\1" if wide else r"%e\1", sized[3])
        operands = re.sub(r"(?<!\()(%r\d+)d?\b", r"\1" if wide else r"\1d", operands)
        yield "wrong suffix", f"{sized[1]}{'q' if wide else 'l'} {operands}"
    if text == "ret":
        yield "wrong ret", "ret $8"


@dataclass(frozen=True)
class Machine:
    name: str
    sources: tuple[str, ...]
    suffix: str
    mutations: Callable[[str], Iterator[Mutation]]
    # What a dropped instruction becomes. TAM's addresses must not move, so it gets an idle one.
    nothing: str
    # An instruction that does nothing, and one after which control doesn't go on.
    idle: str
    last: str
    is_instruction: str


MACHINES = [
    Machine("MAPL", (".cmm", ".pmm", ".dlp"), ".mapl", mapl_mutations, "", r"enter 0",
            r"(ret|jmp|halt)\b.*", r"\t"),
    Machine("TAM", (".tri",), ".tam", tam_mutations, "PUSH 0", r"PUSH 0|HALT",
            r"(RETURN|JUMP|HALT)\b.*", r"\s*\d+:"),
    Machine("x86-64", (".bpl",), ".s", x86_mutations, "", r"subq \$0, %rsp", r"(ret|jmp)\b.*",
            r"\s+[a-z]"),
]


@dataclass
class Program:
    path: Path
    stdin: str
    calls: list[list[str]]
    listing: list[str]


@dataclass
class Mutant:
    program: Program
    kind: str
    template: str
    line: int
    instruction: str


class Bench:
    def __init__(self, pauta: str, machine: Machine) -> None:
        self.pauta, self.machine = pauta, machine

    def run(self, *arguments: object, stdin: str = "") -> subprocess.CompletedProcess[str]:
        return subprocess.run([self.pauta, *map(str, arguments)], input=stdin, capture_output=True,
                              encoding="utf-8", errors="replace", timeout=120)

    def programs(self) -> Iterator[Program]:
        for path in sorted([*ROOT.glob("examples/*"), *ROOT.glob("tests/programs/*/*")]):
            if path.suffix not in self.machine.sources:
                continue
            text = path.read_text("utf-8")
            stdin = "".join(line + "\n" for line in re.findall(r" input: (.*)", text))
            calls = [["--call", call] for call in re.findall(r" call: (.*?) =>", text)] or [[]]
            checks = (self.run("check", path, *call, *STEPS, stdin=stdin) for call in calls)
            if " args: " not in text and all(check.returncode == 0 for check in checks):
                yield Program(path, stdin, calls, self.run("compile", path).stdout.split("\n"))

    def mutants(self, program: Program) -> Iterator[Mutant]:
        explained = json.loads(self.run("explain", program.path, "--format", "json").stdout)
        lines = [number for number, line in enumerate(program.listing)
                 if re.match(self.machine.is_instruction, line)]
        texts = [instruction["text"] for instruction in explained["instructions"]]
        assert len(lines) == len(texts), program.path
        for address, (line, text) in enumerate(zip(lines, texts)):
            if self.is_unreachable(program, texts, lines, address):
                continue
            idle = re.fullmatch(self.machine.idle, text) or self.jumps_to_next(program, line)
            for kind, instruction in self.machine.mutations(text):
                if instruction or not idle:
                    template = explained["instructions"][address]["template"]
                    yield Mutant(program, kind, template, line, instruction)

    def is_unreachable(self, program: Program, texts: list[str], lines: list[int],
                       address: int) -> bool:
        """Whether the instruction follows a jump or a return, and nothing jumps to it."""
        if address == 0 or not re.fullmatch(self.machine.last, texts[address - 1]):
            return False
        between = program.listing[lines[address - 1] + 1:lines[address]]
        return not (any(line.endswith(":") for line in between) or
                    any(text.endswith(f" {address}[CB]") for text in texts))

    def jumps_to_next(self, program: Program, line: int) -> bool:
        jump = re.fullmatch(r"\s*jmp (\S+)", program.listing[line])
        for later in program.listing[line + 1:] if jump else []:
            if re.match(self.machine.is_instruction, later):
                return False
            if jump and later == jump[1] + ":":
                return True
        return False

    def outcome(self, mutant: Mutant) -> tuple[bool, bool, bool]:
        program = mutant.program
        listing = list(program.listing)
        margin = re.match(r"\s*(\d+:\s*)?", listing[mutant.line])
        assert margin
        listing[mutant.line] = margin[0] + (mutant.instruction or self.machine.nothing)
        with tempfile.TemporaryDirectory() as folder:
            code = Path(folder) / f"mutant{self.machine.suffix}"
            code.write_text("\n".join(listing), "utf-8")
            checks = (self.run("check", code, *call, *STEPS, stdin=program.stdin)
                      for call in program.calls)
            checked = any(check.returncode == 1 for check in checks)
            compared = self.run("compare", program.path, code, "--format", "json", *STEPS,
                                stdin=program.stdin)
        findings = json.loads(compared.stdout)["findings"]
        return checked, bool(findings), any(f["template"] == mutant.template for f in findings)


def main(pauta: str, most: str = "1000", only: str = "") -> None:
    print("| machine | mutation | mutants | check | compare | template |")
    print("|---|---|--:|--:|--:|--:|")
    for machine in (each for each in MACHINES if only in each.name):
        bench = Bench(pauta, machine)
        mutants = [mutant for program in bench.programs() for mutant in bench.mutants(program)]
        mutants = random.Random(1).sample(mutants, min(int(most), len(mutants)))
        outcomes: dict[str, list[tuple[bool, bool, bool]]] = defaultdict(list)
        with ThreadPoolExecutor(2) as pool:
            for mutant, outcome in zip(mutants, pool.map(bench.outcome, mutants)):
                outcomes[mutant.kind].append(outcome)
                outcomes["all"].append(outcome)
        for kind, rows in sorted(outcomes.items()):
            checked, compared, named = (sum(column) for column in zip(*rows))
            print(f"| {machine.name} | {kind} | {len(rows)} | {checked / len(rows):.1%} | "
                  f"{compared / len(rows):.1%} | {named / max(compared, 1):.1%} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
