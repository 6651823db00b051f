"""Programs of any size, to time the front ends with."""

from collections.abc import Callable

FUNCTION = """\
int f{n}(int a, int b) {{
  int i, sum;
  double mean;
  sum = 0;
  i = 0;
  while (i < a) {{
    if (table[i] % 2 == 0 && b > {k}) {{
      sum = sum + table[i] * b;
    }} else {{
      table[i] = sum - {k};
    }}
    point.x = point.x + i;
    i = i + 1;
  }}
  mean = (double)sum / 2.5;
  if (mean > 100.0)
    sum = f{previous}(a - 1, (int)mean);
  return sum + point.y;
}}

"""


def functions(lines: int) -> str:
    count = lines // FUNCTION.count("\n")
    return "".join(FUNCTION.format(n=n, k=n % 1000, previous=max(n - 1, 0)) for n in range(count))


def cmm_program(lines: int) -> str:
    return ("int[100] table;\nstruct { int x, y; } point;\n" + functions(lines) +
            "void main() { write f0(0, 1); }\n")


def c_program(lines: int) -> str:
    return ("int table[100];\nstruct { int x, y; } point;\n" + functions(lines) +
            "int main() { return f0(0, 1); }\n")


def repeated(template: str, count: int) -> str:
    return "".join(template.format(n=n) for n in range(count))


# What grows, the command that reads it, the file's name, and its text for a size.
GROWING: list[tuple[str, str, str, Callable[[int], str]]] = [
    ("C-- functions", "compile", "a.cmm", lambda n: cmm_program(2 * n)),
    ("one C-- expression", "compile", "a.cmm",
     lambda n: "void main() { int a; a = 1" + " + a" * 8 * n + "; }"),
    ("C-- errors", "compile", "a.cmm", lambda n: "void main() {\n" + "x = 1;\n" * 8 * n + "}"),
    ("Python-- branches", "compile", "a.pmm",
     lambda n: "def main(): {\n" + "if 1: print 2;\n" * 4 * n + "}"),
    ("dlp structs", "compile", "a.dlp",
     lambda n: repeated("struct S{n} {{ x: int; }}\n", 2 * n) + "main() {}"),
    ("Triangle declarations", "compile", "a.tri",
     lambda n: "let " + repeated("const c{n} ~ 1;\n", 2 * n) + "var x: Char in put('a')"),
    ("BPL functions", "compile", "a.bpl",
     lambda n: repeated("function f1{n} pi1\ndef\nenddef\nreturn pi1\nend\n", n)),
    ("MAPL labels", "check", "a.mapl", lambda n: repeated("l{n}:\n", 4 * n) + "halt"),
    ("x86-64 labels", "check", "a.s",
     lambda n: ".globl f1\nf1:\nmovl $0, %eax\n" + repeated("l{n}: incl %eax\n", 2 * n) + "ret\n"),
]
