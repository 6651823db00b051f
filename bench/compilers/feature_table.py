"""Each feature, with the courses where it fits and the mistakes that are planted in it."""

from dataclasses import dataclass, field


@dataclass
class Mistake:
    """Rewrites the instructions of one template, as listing.rewrite does."""

    name: str
    template: str
    pattern: str = ""
    replacement: str = ""
    # Where the feature has no instruction of its own, the template whose instruction goes wrong.
    shows_in: str = ""


class Misreading(Mistake):
    """Rewrites the source instead, for a template that has no instruction of its own."""


class HiddenWord(Mistake):
    """TAM: the frame's size in a construct's body forgets one of the template's own words."""


@dataclass
class Feature:
    name: str
    language: str
    # The mistakes are planted in the first.
    courses: list[str]
    # A feature with no code of its own has none.
    mistakes: list[Mistake] = field(default_factory=list)


BOOK = ["triangle", "triangle-stirling"]
OTHER_TERMS = ["triangle-tec-2018", "triangle-tec-2019", "triangle-tec-2020"]
TEC = ["triangle-tec", *OTHER_TERMS]
C_LIKE = ["cmm", "pmm", "dlp", "tsmm", "gomm"]
OVIEDO = [*C_LIKE, "xana"]
HANDOUTS = ["bpl-2022", "bpl-2023"]

FEATURES = [
    Feature("widening", "cmm", OVIEDO, [
        Mistake("not-converted", "execute[[Assignment]]", "i2f", "")]),
    Feature("boolean", "cmm", OVIEDO, [
        Mistake("not-is-lost", "value[[UnaryNot]]", "not", "")]),
    Feature("implicit-boolean", "cmm", OVIEDO, [
        Mistake("inverted", "execute[[WriteBoolean]]", "jz (.*)", r"jnz \1")]),
    Feature("char-arrays", "cmm", OVIEDO, [
        Mistake("writes-codes", "execute[[WriteArray]]", "outb", "b2i; outi")]),
    Feature("initialisers", "cmm", OVIEDO, [
        Mistake("not-stored", "execute[[Initialiser]]", "storei", "popi; popi")]),
    Feature("array-literals", "cmm", OVIEDO, [
        Mistake("second-over-first", "execute[[ArrayLiteral]]", "pushi 2", "pushi 0")]),
    Feature("multiple-assignment", "cmm", OVIEDO, [
        Mistake("not-stored", "execute[[MultipleAssignment]]", "storei", "popi; popi")]),
    Feature("struct-assignment", "cmm", OVIEDO, [
        Mistake("skips-ints", "execute[[StructAssignment]]", "storei", "popi; popi")]),
    Feature("reference-parameters", "cmm", OVIEDO, [
        Mistake("not-followed", "address[[Reference]]", "loadi", "")]),
    Feature("late-definitions", "cmm", C_LIKE),
    Feature("conditional", "cmm", OVIEDO, [
        Mistake("inverted", "value[[Conditional]]", "jz (.*)", r"jnz \1")]),
    Feature("increment", "cmm", OVIEDO, [
        Mistake("increments", "value[[PostDecrement]]", "subi", "addi")]),
    Feature("for", "cmm", C_LIKE, [
        Mistake("runs-once", "execute[[For]]", "jmp .*", "")]),
    Feature("switch", "cmm", C_LIKE, [
        Mistake("falls-through", "execute[[Switch]]", "jmp .*", "")]),
    Feature("xor", "cmm", OVIEDO, [
        Mistake("inverted", "value[[Xor]]", "nei", "eqi")]),
    Feature("short-circuit", "cmm", OVIEDO, [
        Mistake("inverted", "value[[ShortOr]]", "jnz (.*)", r"jz \1")]),
    Feature("do-while", "cmm", C_LIKE, [
        Mistake("runs-once", "execute[[DoWhile]]", "jmp .*", "")]),
    Feature("compound-assignment", "cmm", OVIEDO, [
        Mistake("adds", "execute[[SubtractAssignment]]", "subi", "addi")]),
    Feature("swap", "cmm", OVIEDO, [
        Mistake("skips-reals", "execute[[Swap]]", "storef", "popf; popi")]),
    Feature("for", "triangle", BOOK + TEC, [
        Mistake("stops-early", "execute[[ForCommand]]", "CALL le", "CALL lt"),
        Mistake("runs-at-least-once", "execute[[ForCommand]]", "JUMP .*", ""),
        Mistake("leaves-the-bound", "execute[[ForCommand]]", r"POP\(0\) 2", "POP(0) 1"),
        HiddenWord("hidden-word", "execute[[ForCommand]]")]),
    Feature("repeat", "triangle", BOOK + TEC, [
        Mistake("inverted", "execute[[RepeatCommand]]", r"JUMPIF\(0\)(.*)", r"JUMPIF(1)\1")]),
    Feature("case", "triangle", BOOK + TEC, [
        Mistake("falls-through", "execute[[CaseCommand]]", "JUMP .*", ""),
        HiddenWord("hidden-word", "execute[[CaseCommand]]")]),
    Feature("loop-while", "triangle", BOOK + TEC, [
        Mistake("no-jump-back", "execute[[LoopWhileCommand]]", "JUMP .*", "")]),
    Feature("increment", "triangle", BOOK + TEC, [
        Mistake("decrements", "execute[[IncrementCommand]]", "CALL succ", "CALL pred")]),
    Feature("braces", "triangle", BOOK + TEC),
    Feature("counted-loop", "triangle", TEC + BOOK, [
        Mistake("guard-inverted", "execute[[CountedWhileCommand]]", r"JUMPIF\(0\)(.*)",
                r"JUMPIF(1)\1"),
        HiddenWord("hidden-word", "execute[[CountedCommand]]")]),
    Feature("initialisers", "triangle", BOOK, [
        Misreading("only-makes-room", "elaborate[[InitialisedVarDeclaration]]",
                   r"var (\w+) := \d+(?=;| in|\n)", r"var \1: Integer",
                   shows_in="evaluate[[IntegerExpression]]")]),
    Feature("rec", "triangle", BOOK),
    Feature("private", "triangle", BOOK),
    Feature("comments", "triangle", BOOK + TEC),
    Feature("end-closed", "triangle", BOOK, [
        Mistake("until-is-while", "execute[[UntilCommand]]", r"JUMPIF\(0\)(.*)", r"JUMPIF(1)\1"),
        Mistake("do-while-is-until", "execute[[DoWhileCommand]]", r"JUMPIF\(1\)(.*)",
                r"JUMPIF(0)\1"),
        Mistake("do-until-is-while", "execute[[DoUntilCommand]]", r"JUMPIF\(0\)(.*)",
                r"JUMPIF(1)\1")]),
    Feature("succ", "triangle", ["triangle"], [
        Mistake("pred", "evaluate[[E + 1]]", "CALL succ", "CALL pred")]),
    Feature("reg", "bpl", ["bpl-2022"], [
        Mistake("not-restored", "execute[[Return]]", "movq .*, %rbx", "")]),
    Feature("if-value", "bpl", ["bpl-2023"], [
        Mistake("inverted", "execute[[If]]", "je (.*)", r"jne \1")]),
    Feature("if-comparison", "bpl", ["bpl-2022"], [
        Mistake("le-is-lt", "execute[[If]]", "jg (.*)", r"jge \1")]),
    Feature("many-locals", "bpl", ["bpl-2022"]),
    Feature("many-of-a-kind", "bpl", ["bpl-2023"]),
    Feature("parameter-targets", "bpl", HANDOUTS),
    Feature("early-return", "bpl", HANDOUTS),
]
