"""Right translations that are not pauta's: other labels, layout and instructions."""

import re

from listing import Line, rewrite


def shifted(lines: list[Line], pattern: str, by: int) -> list[Line]:
    """Adds to the number that is the pattern's second group, of three."""

    def shift(match: re.Match[str]) -> str:
        return f"{match[1]}{int(match[2]) + by}{match[3]}"

    return [Line(re.sub(pattern, shift, line.text), line.template) for line in lines]


def mapl(lines: list[Line]) -> list[Line]:
    lines = [line for line in lines if not line.text.startswith("#")]
    for pattern, by in ((r"^(pusha )(\d+)()$", 6), (r"^(enter )(\d+)()$", 4),
                        (r"^(ret \d+, )(\d+)(,.*)$", 4), (r"^(pushi? )(-\d+)()$", -4)):
        lines = shifted(lines, pattern, by)
    return rewrite(lines, [
        (r"jz (\w+)", r"jnz Then@; jmp L_\1; Then@:"), (r"(jmp|call) (\w+)", r"\1 L_\2"),
        (r"(\w+):", r"L_\1:"), (r"gei?", "lti; not"), (r"nei?", "eqi; not"),
        ("not", "pushi 0; eqi")])


def tam(lines: list[Line]) -> list[Line]:
    lines = shifted(lines, r"^((?:LOAD|STORE|LOADA)\S* )(\d+)(\[SB\])$", 2)
    lines = rewrite(lines, [
        (r"JUMPIF\(0\) (\w+)", r"JUMPIF(1) then@; JUMP \1; then@:"),
        ("CALL ge", "CALL lt; CALL not"), ("CALL sub", "CALL neg; CALL add"),
        ("HALT", "POP(0) 2; HALT")])
    lines = rewrite(lines, [(r"LOADA 2\[SB\]", "LOADA 0[SB]")], "pass[[RoutineActual]]")
    return [Line("PUSH 2"), *lines]


def x86(lines: list[Line]) -> list[Line]:
    lines = shifted(lines, r"^(.*?)(-\d+)(\(%rbp\).*)$", -16)
    lines = rewrite(lines, [
        ("movq %rsp, %rbp", "movq %rsp, %rbp; subq $16, %rsp"),
        ("leave", "movq %rbp, %rsp; popq %rbp"),
        (r"(addl|subl|imull|cmpl) (.*), %eax", r"movl \2, %r10d; \1 %r10d, %eax")])
    return [Line(line.text.replace(".Lf", "label_"), line.template) for line in lines]


RESTYLE = {"mapl": mapl, "tam": tam, "x86": x86}
