"""The real processor and GNU as are the judges of the x86-64 machine and of BPL's templates.

Every case is drawn from SEED, which PAUTA_SEED in the environment replaces.
"""

import itertools
import os
import platform
import random
import re
import shutil
import subprocess
import unittest

from support import EXAMPLES, PautaTest

SEED = int(os.environ.get("PAUTA_SEED", "1"))
HAS_CPU = platform.system() == "Linux" and platform.machine() == "x86_64" and shutil.which("gcc")

REGISTERS = {"b": ["al", "cl", "dl", "sil", "r8b"], "w": ["ax", "cx", "dx", "si", "r8w"],
             "l": ["eax", "ecx", "edx", "esi", "r8d"], "q": ["rax", "rcx", "rdx", "rsi", "r8"]}
BITS = {"b": 8, "w": 16, "l": 32, "q": 64}
CONDITIONS = ("o no b c nae ae nb nc e z ne nz be na a nbe s ns p pe np po l nge ge nl le ng g nle"
              .split())
RELATIONS = ["eq", "ne", "lt", "le", "gt", "ge"]


def edgy(rng, bits):
    """A signed number, often at the edge of some width."""
    edge = rng.choice([0, 1 << 7, 1 << 8, 1 << 15, 1 << 31, 1 << 32, 1 << 63])
    value = rng.choice([edge + rng.randint(-2, 2), -edge, rng.getrandbits(64)])
    return (value + (1 << bits - 1)) % (1 << bits) - (1 << bits - 1)


def instruction_cases(rng):
    """Each instruction in each size, as (its text, the flags that it leaves defined)."""
    every = "cozsp"

    def memory():
        return rng.choice(["48(%rdi)", "40(%rdi,%r9,8)", "47(%rdi,%r9)", "(%r10)",
                           "-4(%r10,%r9,4)"])

    def register(size):
        return "%" + rng.choice(REGISTERS[size])

    def place(size):
        return rng.choice([register(size), memory()])

    for size, bits in BITS.items():
        constant = f"${edgy(rng, min(bits, 32))}"
        for name in "mov add sub and or xor cmp test xchg".split():
            yield f"{name}{size} {place(size)}, {register(size)}", every
            yield f"{name} {register(size)}, {place(size)}", every
            if name != "xchg":
                yield f"{name}{size} {constant}, {place(size)}", every
        for name in "neg not inc dec".split():
            yield f"{name}{size} {place(size)}", every
        for name in "sal shl sar shr".split():
            count = rng.randrange(bits)
            yield f"{name}{size} {place(size)}", every
            yield f"{name}{size} ${count}, {place(size)}", "czsp" if count else every
            yield f"{name}{size} %cl, {place(size)}", "zsp"
        yield f"imul{size} {place(size)}", "co"
        yield f"mul{size} {place(size)}", "co"
        spread = {"b": "cbtw", "w": "cwtd", "l": "cltd", "q": "cqto"}[size]
        divisor = "%" + REGISTERS[size][1]
        yield f"or $2, {divisor}; and $-2, {divisor}; {spread}; idiv {divisor}", ""
        yield f"mov $-7, {divisor}; {spread}; idiv {divisor}, %{REGISTERS[size][0]}", ""
        # The quotient fits if the dividend's upper half is below the divisor.
        high = "%ah" if size == "b" else "%" + REGISTERS[size][2]
        yield f"or $1, {divisor}; mov $0, {high}; div {divisor}", ""
        yield f"or $64, {divisor}; and $63, {high}; div {divisor}, %{REGISTERS[size][0]}", ""
        yield f"or{size} $64, (%r10); and $63, {high}; div{size} (%r10)", ""
        if size == "b":
            continue
        yield f"imul{size} {place(size)}, {register(size)}", "co"
        yield f"imul {constant}, {register(size)}", "co"
        yield f"imul {constant}, {place(size)}, {register(size)}", "co"
        yield f"lea{size} {edgy(rng, 32)}(%rax,%rcx,{rng.choice('1248')}), {register(size)}", every
        yield f"lea 1(%eax,%ecx), {register(size)}", every
        yield f"cmov{rng.choice(CONDITIONS)} {place(size)}, {register(size)}", every
        for source, name in itertools.product("bwl", ["movs", "movz"]):
            if BITS[source] < bits and name + source != "movzl":
                yield f"{name}{source}{size} {place(source)}, {register(size)}", every
    for condition in CONDITIONS:
        yield f"set{condition} {place('b')}", every
        yield f"j{condition} 1f; notq %rax; 1:", every
    for text in ["cltq", "cwtl", "cltd", "cqto", "nop", "endbr64", "xchg %ah, %cl", "add %dh, %al",
                 "movzbl %ch, %eax", "jmp 1f; notq %rax; 1:", f"movabs ${edgy(rng, 64)}, %rdx",
                 f"pushq ${edgy(rng, 32)}; pop %rax", f"pushq {place('q')}; popq {place('q')}",
                 "call 1f; jmp 2f; 1: notq %rsi; ret; 2:",
                 "push %rbp; mov %rsp, %rbp; push %rax; leave"]:
        yield text, every


def expression(rng, operators, depth=3):
    """A constant expression that never divides by 0 or -1, nor shifts by more than 63."""
    if depth == 0:
        return rng.choice([str(rng.randint(0, 9)), hex(rng.getrandbits(40)), "'a'", "017", "LATER"])
    text = ""
    for _ in range(rng.randint(1, 3)):
        inner = expression(rng, operators, rng.randrange(depth))
        if not inner.isalnum():
            inner = rng.choice(["({})", "[{}]"]).format(inner)
        text += rng.choice(operators) if text else ""
        # After the operator '!', another would make the operator '!!'.
        text += rng.choice(["", "", "-", "~", "+"] + ["!"] * (not text.endswith("!"))) + inner
        if rng.random() < 0.4:
            text += rng.choice(["/", " % ", "<<", ">>"]) + str(rng.randint(1, 9))
    return text


def instruction_function(rng, cases):
    """f1(v) runs each case from a random state, and leaves the state after it in 64 bytes of v."""
    lines = [".globl f1", "f1:"]
    for text, flags in cases:
        lines += ["movq $1, %r9", "leaq 48(%rdi), %r10"]
        lines += [f"movabs ${edgy(rng, 64)}, %rax; movq %rax, 48(%rdi)"]
        lines += [f"movabs ${edgy(rng, 64)}, %{name}" for name in REGISTERS["q"]]
        lines += [rng.choice(["cmpq %rax, %rcx", "cmpb %dl, %sil", "cmpl %eax, %eax"]), text]
        lines += [f"set{flag} {40 + n}(%rdi)" for n, flag in enumerate(flags)]
        lines += [f"movq %{name}, {8 * n}(%rdi)" for n, name in enumerate(REGISTERS["q"])]
        lines += ["addq $64, %rdi"]
    return "\n".join(lines + ["movl $0, %eax", "ret", '.section .note.GNU-stack,"",@progbits', ""])


class BplFunction:
    """A random function that calls only earlier ones, and never faults or reads what is unset."""

    def __init__(self, rng, number, earlier):
        self.rng, self.name, self.earlier = rng, f"f{number}", earlier
        self.parameters = [rng.choice(["pi", "pi", "pa"]) + str(n + 1)
                           for n in range(rng.choice([0, 1, 2, 3, 3]))]
        kinds = ["vi", "va"] + ["vr"] * rng.randint(0, 5) + rng.choices(["vi", "va"], k=2)
        rng.shuffle(kinds)
        self.locals = [kind + str(2 * n + 1) for n, kind in enumerate(kinds)]
        self.integers = [name for name in self.parameters + self.locals if name[1] != "a"]
        self.arrays = [name for name in self.parameters + self.locals if name[1] == "a"]

    def value(self):
        small, large = self.rng.randint(-9, 9), edgy(self.rng, 32)
        return self.rng.choice([f"ci{small}", f"ci{large}", *self.rng.choices(self.integers, k=4)])

    def simple(self):
        pick, index = self.rng.choice, self.rng.randrange(3)
        target, array = pick(self.integers), pick(self.arrays)
        commands = [f"{target} = {self.value()}",
                    f"{target} = {self.value()} {pick('+-*')} {self.value()}",
                    f"{target} = {self.value()} / ci{pick([-7, 2, 3])}",
                    f"get {array} index ci{index} to {target}",
                    f"set {array} index ci{index} with {self.value()}"]
        if self.earlier:
            callee = pick(self.earlier)
            arguments = [pick(self.arrays) if name[1] == "a" else self.value()
                         for name in callee.parameters]
            commands.append(" ".join([target, "= call", callee.name, *arguments]))
        return pick(commands)

    def command(self):
        pick, divisor = self.rng.choice, self.value()
        condition = pick([self.value(), f"{self.value()} {pick(RELATIONS)} {self.value()}"])
        inside = pick([self.simple()] * 5 + [f"return {self.value()}"])
        division = f"{pick(self.integers)} = {self.value()} / {divisor}"
        return pick([self.simple(), self.simple(), f"if {condition}\n{inside}\nendif",
                     f"if {divisor} gt ci0\n{division}\nendif"])

    def text(self):
        keywords = {"vi": "var {}", "vr": "reg {}", "va": "vet {} size ci3"}
        lines = [" ".join(["function", self.name, *self.parameters]), "def"]
        lines += [keywords[name[:2]].format(name) for name in self.locals] + ["enddef"]
        for name in self.locals:
            lines += [f"set {name} index ci{n} with ci{edgy(self.rng, 32)}" for n in range(3)
                      ] if name[1] == "a" else [f"{name} = ci{self.rng.randint(-99, 99)}"]
        lines += [self.command() for _ in range(10)]
        # Every variable goes into the result, so that damage to any of them shows.
        total = self.integers[0]
        lines += [f"{total} = {total} * ci31\n{total} = {total} + {name}" for name in self.integers]
        return "\n".join(lines + [f"return {total}", "end", ""])


def c_caller(calls):
    """A main that makes each call, of a name and its arguments, and prints what `run` would."""
    lines = ["#include <stdio.h>", *{f"int {name}();" for name, _ in calls},
             "static void show(int *v, int n) {",
             'for (int i = 0; i < n; ++i) printf(i ? ",%d" : " [%d", v[i]); putchar(\']\'); }',
             "int main(void) {"]
    for name, arguments in calls:
        arrays = {f"v{n}": each for n, each in enumerate(arguments) if isinstance(each, list)}
        passed = [f"v{n}" if f"v{n}" in arrays else f"(int){each}L"
                  for n, each in enumerate(arguments)]
        lines += ["{", *(f"int {v}[] = {{{str(each)[1:-1]}}};" for v, each in arrays.items())]
        lines += [f'printf("%d", {name}({", ".join(passed)}));']
        lines += [*(f"show({v}, {len(each)});" for v, each in arrays.items()), 'puts(""); }']
    return "\n".join(lines + ["}"])


@unittest.skipUnless(HAS_CPU, "needs gcc on x86-64 Linux")
class RealProcessor(PautaTest):
    def gcc(self, *arguments):
        done = subprocess.run(["gcc", *map(str, arguments)], cwd=self.folder, capture_output=True,
                              text=True)
        self.assertEqual((done.returncode, done.stderr), (0, ""))

    def on_the_cpu(self, assembly, calls):
        self.gcc("-O2", self.write("main.c", c_caller(calls)), assembly, "-o", "main")
        return subprocess.check_output([self.folder / "main"], text=True).splitlines()

    def emulated(self, command, name, call):
        text = " ".join([call[0], *(str(each).replace(" ", "") for each in call[1])])
        return self.pauta(command, name, "--call", text).stdout.strip()

    def test_each_instruction_with_its_flags(self):
        rng = random.Random(SEED)
        for _ in range(3):
            cases = [case for _ in range(6) for case in instruction_cases(rng)]
            name = self.write("cases.s", instruction_function(rng, cases))
            call = ("f1", [[0] * 16 * len(cases)])
            real, ours = (re.findall(r"-?\d+", printed)[1:] for printed in
                          (self.on_the_cpu(name, [call])[0], self.emulated("run", name, call)))
            for n, (text, _) in enumerate(cases):
                self.assertEqual(ours[16 * n:16 * n + 16], real[16 * n:16 * n + 16], text)

    def test_constant_expressions(self):
        rng = random.Random(SEED)
        in_operands = "+ - * | & ^ ! < > <> && ||".split()
        operands = [expression(rng, in_operands) for _ in range(300)]
        data = [expression(rng, in_operands + "== != <= >=".split()) for _ in range(300)]
        lines = [".data", "data:", *(f".quad {text}" for text in data), ".text", ".globl f1", "f1:"]
        loads = [f"movabs ${text}, %rax" for text in operands]
        loads += [f"movq data+{n}*8(%rip), %rax" for n in range(len(data))]
        lines += [f"{load}; movq %rax, ({n}<<3)(%rdi)" for n, load in enumerate(loads)]
        lines += ["movl $0, %eax", "ret", "LATER = 5", '.section .note.GNU-stack,"",@progbits', ""]
        name, call = self.write("values.s", "\n".join(lines)), ("f1", [[0] * 2 * len(loads)])
        real, ours = (re.findall(r"-?\d+", printed)[1:] for printed in
                      (self.on_the_cpu(name, [call])[0], self.emulated("run", name, call)))
        for n, text in enumerate(operands + data):
            self.assertEqual(ours[2 * n:2 * n + 2], real[2 * n:2 * n + 2], text)

    def test_random_bpl_programs(self):
        rng = random.Random(SEED)
        functions = []
        for number in range(120):
            functions.append(BplFunction(rng, number + 1, functions[number - number % 5:]))
        source = self.write("random.bpl", "".join(function.text() for function in functions))
        self.pauta("compile", source, "-o", "random.s")
        calls = [(function.name, [[edgy(rng, 32) for _ in range(3)] if name[1] == "a"
                                  else edgy(rng, 32) for name in function.parameters])
                 for function in functions]
        for call, real in zip(calls, self.on_the_cpu("random.s", calls), strict=True):
            self.assertEqual(self.emulated("run", source, call), real, call)
        for call in calls[4::10]:
            self.emulated("check", "random.s", call)

    def test_what_gcc_writes(self):
        source = self.write("functions.c", """
            int f1(int n) { return n < 2 ? 1 : n * f1(n - 1); }
            int f2(int *v, int a) { v[1] = v[0] / 7 + a % 3; return v[a > 0] >= a; }
            int f3(int a, int b, int *v) {
              int local[4] = {a, b, 0, a / b};
              for (int i = 0; i < 3; ++i) v[i] += f2(local, v[i] / 4) + f1(i + 3);
              return local[1] > local[3] ? local[1] : -local[3] * 9;
            }""")
        call = ("f3", [-100, 7, [5, -60, 0]])
        for options in ("-O0", "-O1", "-O0 -g -fstack-protector-strong -fcf-protection",
                        "-O1 -fstack-protector-strong -fcf-protection"):
            self.gcc("-S", *options.split(), source)
            self.assertEqual([self.emulated("run", "functions.s", call)],
                             self.on_the_cpu("functions.s", [call]))
            self.emulated("check", "functions.s", call)

    def test_the_example_links_without_a_warning(self):
        self.pauta("compile", EXAMPLES / "factorial.bpl", "-o", "factorial.s")
        self.gcc("-Wall", EXAMPLES / "factorial_main.c", "factorial.s", "-o", "main")
        self.assertIn("10! = 3628800", subprocess.check_output([self.folder / "main"], text=True))

    def test_it_refuses_what_the_assembler_refuses(self):
        rng = random.Random(SEED)
        names = ("mov movabs movsb movsw movsl movzb movzw lea push pop xchg add cmp test imul "
                 "mul idiv div neg sal sete cmovl cltd leave").split()
        operands = ["$1", "$-300", "$0x123456789", "%al", "%ah", "%cl", "%sil", "%dx", "%eax",
                    "%r9d", "%rax", "%r9", "-4(%rbp)", "(%r8,%rcx,4)", "(%eax)", "(%rax,%rsp)"]
        lines = [f"{rng.choice(names)}{rng.choice(['', *'bwlq'])} "
                 + ", ".join(rng.choices(operands, k=rng.choice([1, 2, 2, 2, 3])))
                 for _ in range(6000)]
        assembled = subprocess.run(["as", "-o", "all.o"], input="\n".join(lines) + "\n",
                                   cwd=self.folder, capture_output=True, text=True)
        refused = {int(n) - 1 for n in re.findall(r":(\d+): Error", assembled.stderr)}
        # pauta shows a hundred errors at most.
        for first in range(0, len(lines), 100):
            text = "\n".join(lines[first:first + 100])
            said = self.pauta("compile", "-", "--lang", "x86", stdin=text, status=None).stderr
            ours = {first + int(n) - 1 for n in re.findall(r":(\d+):\d+: error", said)}
            self.assertEqual([lines[n] for n in range(first, first + 100)
                              if n in refused and n not in ours], [])
