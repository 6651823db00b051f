"""The planted faults. Each rewrites instructions of one template, as a slip in it would."""

import re

from listing import Line, rewrite


class Fault:
    def __init__(self, name: str, lang: str, template: str, pattern: str, replacement: str):
        self.name, self.lang, self.template = name, lang, template
        self.pattern, self.replacement = pattern, replacement

    def plant(self, lines: list[Line]) -> list[Line]:
        return rewrite(lines, [(self.pattern, self.replacement)], self.template)


class LostCount(Fault):
    """Watt and Brown's: after a fetch with two computed indices, a `let` is a word off."""

    def plant(self, lines: list[Line]) -> list[Line]:
        code = [line for line in lines if line.template]
        lost, declared, misplaced = False, False, None
        for before, line in zip([Line(""), *code], code):
            summed = before.text == "CALL add" and before.template == line.template == self.template
            lost = lost or (summed and line.text.startswith("LOADA"))
            declared = declared or (lost and line.text == "PUSH 1")
            place = re.fullmatch(r"((?:LOAD|STORE)\(1\) )(\d+)(\[[SL]B\])", line.text)
            if place and declared and misplaced is None and place[1].startswith("STORE"):
                misplaced = place[2]
            if place and place[2] == misplaced:
                line.text = f"{place[1]}{int(place[2]) + 1}{place[3]}"
            if line.text.startswith(("POP", "RETURN")):
                lost, declared, misplaced = False, False, None
        return lines


FAULTS = {row[0]: Fault(*row) for row in [
    ("no-halt", "cmm", "run[[Program]]", "halt", ""),
    ("no-enter", "cmm", "define[[Function]]", r"enter [1-9]\d*", "enter 0"),
    ("ret-keeps-parameters", "pmm", "define[[Function]]", r"(ret \d+, \d+), \d+", r"\1, 0"),
    ("outi-for-reals", "cmm", "execute[[Write]]", "outf", "outi"),
    ("println-with-space", "dlp", "execute[[Write]]", "pushb 10", "pushb 32"),
    ("no-store-after-in", "pmm", "execute[[Read]]", "store.?", ""),
    ("storei-for-chars", "dlp", "execute[[Assignment]]", "storeb", "storei"),
    ("no-widening-on-assignment", "pmm", "execute[[Assignment]]", "i2f", ""),
    ("if-falls-into-else", "cmm", "execute[[If]]", "jmp .*", ""),
    ("if-inverted", "dlp", "execute[[If]]", "jz (.*)", r"jnz \1"),
    ("while-runs-once", "pmm", "execute[[While]]", "jmp .*", ""),
    ("no-pop", "cmm", "execute[[Invocation]]", "pop.?", ""),
    ("popi-for-reals", "dlp", "execute[[Invocation]]", "popf", "popi"),
    ("return-keeps-locals", "cmm", "execute[[Return]]", r"(ret \d+), \d+(, \d+)", r"\1, 0\2"),
    ("real-cut-short", "pmm", "value[[Literal]]", r"(pushf \d+)\..*", r"\1"),
    ("real-with-exponent", "cmm", "value[[Literal]]", r"pushf 0\.0001", "pushf 1.0E-4"),
    ("loadi-for-reals", "dlp", "value[[Variable]]", "loadf", "loadi"),
    ("element-not-loaded", "cmm", "value[[Indexing]]", "load.?", ""),
    ("loadi-for-char-fields", "pmm", "value[[FieldAccess]]", "loadb", "loadi"),
    ("mod-is-div", "cmm", "value[[Arithmetic]]", "modi?", "divi"),
    ("subf-is-addf", "dlp", "value[[Arithmetic]]", "subf", "addf"),
    ("le-is-lt", "pmm", "value[[Comparison]]", "lei?", "lti"),
    ("no-b2i-in-comparison", "cmm", "value[[Comparison]]", "b2i", ""),
    ("or-is-and", "dlp", "value[[Logical]]", "or", "and"),
    ("and-is-mul", "cmm", "value[[Logical]]", "and", "muli"),
    ("no-not", "pmm", "value[[UnaryNot]]", "not", ""),
    ("minus-adds", "cmm", "value[[UnaryMinus]]", "sub(.?)", r"add\1"),
    ("f2b", "dlp", "value[[Cast]]", "f2i", "f2b"),
    ("no-widening-of-arguments", "pmm", "value[[Invocation]]", "i2f", ""),
    ("locals-above-bp", "cmm", "address[[Variable]]", r"pushi -(\d+)", r"pushi \1"),
    ("elements-of-two-bytes", "dlp", "address[[Indexing]]", r"pushi? \d+", "push 2"),
    ("fields-at-zero", "pmm", "address[[FieldAccess]]", r"pushi \d+", "pushi 0"),
    ("tam-no-halt", "triangle", "run[[Program]]", "HALT", ""),
    ("tam-stores-one-word", "triangle", "assign[[Vname]]", r"STORE\(\d+\)(.*)", r"STORE(1)\1"),
    ("tam-loadi-0", "triangle", "fetch[[Vname]]", r"LOADI\(1\)", "LOADI(0)"),
    ("tam-index-unscaled", "triangle", "fetch[[Vname]]", "CALL mult", "POP(0) 1"),
    ("tam-static-link", "triangle", "execute[[CallCommand]]", r"CALL\(L1\)(.*)", r"CALL(LB)\1"),
    ("tam-eol-is-eof", "triangle", "evaluate[[CallExpression]]", "CALL eol", "CALL eof"),
    ("tam-if-falls-through", "triangle", "execute[[IfCommand]]", "JUMP .*", ""),
    ("tam-if-expression", "triangle", "evaluate[[IfExpression]]", r"JUMPIF\(0\)(.*)",
     r"JUMPIF(1)\1"),
    ("tam-do-while", "triangle", "execute[[WhileCommand]]", "JUMP .*", ""),
    ("tam-let-no-pop", "triangle", "execute[[LetCommand]]", "POP.*", ""),
    ("tam-let-drops-result", "triangle", "evaluate[[LetExpression]]", r"POP\(\d+\)(.*)",
     r"POP(0)\1"),
    ("tam-literal", "triangle", "evaluate[[IntegerExpression]]", "LOADL 0", "LOADL 1"),
    ("tam-character", "triangle", "evaluate[[CharacterExpression]]", r"LOADL \d+", "LOADL 39"),
    ("tam-no-not", "triangle", "evaluate[[UnaryExpression]]", "CALL not", ""),
    ("tam-gt-is-ge", "triangle", "evaluate[[BinaryExpression]]", "CALL gt", "CALL ge"),
    ("tam-succ-is-pred", "triangle", "evaluate[[E + 1]]", "CALL succ", "CALL pred"),
    ("tam-one-word-variables", "triangle", "elaborate[[VarDeclaration]]", r"PUSH \d+", "PUSH 1"),
    ("tam-proc-keeps-arguments", "triangle", "elaborate[[ProcDeclaration]]", r"(RETURN\S+) \d+",
     r"\1 0"),
    ("tam-one-word-results", "triangle", "elaborate[[FuncDeclaration]]", r"RETURN\(\d+\)(.*)",
     r"RETURN(1)\1"),
    ("tam-var-by-value", "triangle", "pass[[VarActual]]", "LOADA(.*)", r"LOAD(1)\1"),
    ("tam-closure-link", "triangle", "pass[[RoutineActual]]", r"LOADA 0\[LB\]", "LOADA 0[SB]"),
    ("x86-frame-unaligned", "bpl", "define[[Function]]", "subq .*", r"\g<0>; subq $8, %rsp"),
    ("x86-sign-lost", "bpl", "execute[[Assignment]]", r"movl \$-(.*)", r"movl $\1"),
    ("x86-edx-lost", "bpl", "execute[[Operation]]", "movq %r8, %rdx", ""),
    ("x86-no-cltd", "bpl", "execute[[Operation]]", "cltd", ""),
    ("x86-parameter-not-restored", "bpl", "execute[[Call]]", r"mov. -\d+\(%rbp\), %.dx", ""),
    ("x86-vet-by-value", "bpl", "execute[[Call]]", "leaq(.*)", r"movq\1"),
    ("x86-get-first", "bpl", "execute[[Get]]", r"movl \d+(\(%r[sd].*)", r"movl 0\1"),
    ("x86-set-first", "bpl", "execute[[Set]]", r"(movl .*, )\d+(\(%r[sd].*)", r"\g<1>0\2"),
    ("x86-le-is-lt", "bpl", "execute[[If]]", "jg (.*)", r"jge \1"),
    ("x86-rbx-not-restored", "bpl", "execute[[Return]]", "movq .*, %rbx", ""),
]}
FAULTS["tam-lost-count"] = LostCount("tam-lost-count", "triangle", "fetch[[Vname]]", "", "")
