"""What beginners bring from other languages: one message, on its line, that says what to write."""

import json
import re

from support import ROOT, PautaTest

# A program for each language, with the line `@` in a function or command.
FRAMES = {
    "cmm": "int i; double x; int[3] v;\nvoid main() {\n  @\n}",
    "pmm": "i: int; x: double; v: [3]int;\ndef main() -> None: {\n  @\n}",
    "dlp": "struct P { a: int; b: int; } var i: int; var x: float; var p: P;\nmain() {\n  @\n}",
    "tsmm": "let i: int; let x: number; let v: [3]int;\nfunction main(): void {\n  @\n}",
    "xana": "i :: int\ndef main() do\n  @\nend",
    "gomm": "var i int;\nfunc main() {\n  @\n}",
    "triangle": "let var i: Integer in begin\n  i := 1;\n  @;\n  i := 2\nend",
    "bpl": "function f1 pa1 pi2\ndef\nvar vi1\nenddef\n@\nreturn vi1\nend",
    "mapl": "pushi 1\n@\nhalt",
    "tam": "LOADL 1\n@\nHALT",
    "x86": ".globl f1\nf1:\n@\nret",
}

IN_A_FRAME = {
    "cmm": [
        ('printf("%d", i);', "write i;"), ('scanf("%d", &i);', "read i;"),
        ("print i;", "write i;"), ("System.out.println(i);", "write i;"),
        ("cout << i;", "write i;"),
        ("int w[5];", "int[5] w;"), ("i++;", "i = i + 1"), ("i *= i + 2;", "i * (i + 2)"),
        ("if (i = 1) write i;", "'=='"), ("for (i = 0; i < 3; i++) { write i; }", "while (i < n)"),
        ("x = 2,5;", "2.5"), ("if (i > 0 and i < 5) write i;", "&&"), ("float y;", "'double'"),
        ("i = true;", "1 for true"), ("x = sqrt(x);", "yourself"),
        ("while (i) { break; }", "condition"), ("i = int(x);", "(int)x"),
        ("i = v.length;", "number"), ("write (i + 1;", "add ')'"), ("if i > 0 { }", "parentheses"),
        ("j: int;", "int j;"), ("int *q;", "global"), ("const int n;", "remove"),
        ("x = 1.5f;", "digits"), ("i = 0x1F;", "decimal"), ("If (i) { }", "lower case"),
        ("while (i < 3); { i = 3; }", "remove"), ("int m[2][3];", "int[2][3] m;"),
        ("int j = 1;", "assign"), ("i = 1 + 2);", "closes nothing"), ("v.push(1);", "count"),
        ("for (int j = 0; j < 3; j++) { write j; }", "define j"),
        ("switch (i) { case 1: write 1; break; default: write 2; }", "'if'"),
        ('i = "P";', "write 'P'"), ('cout << "n=" << i << endl;', r"write 'n', '=', i, '\n';"),
        ("v[i]++;", "v[i] = v[i] + 1"), ("whlie (i) { i = 0; }", "'while'"), ("write i x;", "','"),
        ("x = Math.sqrt(x);", "without 'Math.'"), ("number = 1;", "at the top"),
    ],
    "pmm": [
        ("if i is not 0: print i;", "'!='"), ("i = (i + 1) // 2;", "(i + 1) / 2"),
        ("x = float(i + 1);", "(double)(i + 1)"),
        ("print(i, x);", "print i, x;"), ("i = int(x);", "(int)x"), ("i = input();", "input i;"),
        ("while i < 3 { i = 3; }", "add ':'"), ("w: int[5];", "w: [5]int;"), ("pass", "empty"),
        ("if not i: print 1;", "!"), ("i = i ** 2;", "multiply"), ("i = len(v);", "number"),
        ("for i in range(3): { print i; }", "while i < n:"), ("int j;", "j: int;"),
        ("if i = 1: print 1;", "'=='"), ("if i: print 1; elif x > 0: print 2;", "else if"),
    ],
    "dlp": [
        ("System.out.println(i);", "println i;"), ("main;", "a call needs '()'"),
        ("x = (float) i / 2.0;", "cast<float>(i)"), ("x = (float) (i + 1);", "cast<float>(i + 1)"),
        ("i = (int) x;", "<int>(x)"), ("j: int;", "'var' before"), ("p.c = 1;", "a, b"),
        ("write i;", "print i;"), ("if (i) { } else if (i) { }", "else { if"),
        ("var d: double;", "'float'"), ("char j;", "var j: char;"),
        ("var q: struct P;", "name: P"), ("P q;", "var q: P;"),
    ],
    "tsmm": [
        ("console.log(i);", "log i;"), ("let j = 1;", "let j: int;"),
        ("i = x as int;", "(x as int)"), ("if (i === 1) log 1;", "'=='"),
        ("let w: int[];", "[10]int"), ("const j: int = 1;", "let j: int;"),
        ("var y: number;", "'let' in its place"), ("let y = 1.5;", "let y: number;"),
        ("let w: int[5];", "w: [5]int"),
    ],
    "xana": [
        ("j : int", "'::'"), ("print i", "puts i"), ("i = 1;", "remove"),
    ],
    "gomm": [
        ("j := 1;", "var j int;"), ("fmt.Println(i);", "write(i);"),
        ("write i;", "write(a, b);"),
    ],
    "triangle": [
        ("writeln(i)", "putint(i)"), ("i++", "i := i + 1"), ("if i == 1 then i := 2 else", "="),
        ("if (i > 0) && (i < 3) then i := 2 else", "/\\"), ("i := i mod 2", "//"),
        ("// note", "'!'"), ("for j := 1 to 3 do putint(j)", "while"), ("read(i)", "getint(var i)"),
        ("let var j: int in j := 1", "'Integer'"),
        ("let var a: array [1..3] of Integer in i := 1", "array 3 of"),
        ("let func f(): Integer ~ begin return 1 end in i := f()", "value"),
        ("while i < 3 { i := 3 }", "do"), ("while i != 3 do begin\n i := 3 end", "\\="),
    ],
    "bpl": [
        ("pa1[2] = vi1", "set pa1 index ci2 with vi1"),
        ("vi1 = pa1[2]", "get pa1 index ci2 to vi1"),
        ("vi1 = call f1(pa1, pi2)", "call f1 pa1 pi2"),
        ("vi1 = f1 pa1 pi2", "call f1"), ("vi1++", "+ ci1"), ("get pa1 index vi1 to vi1", "ci3"),
        ("return vi1 + pi2", "first"),
    ],
    "mapl": [
        ("imul", "write muli\n"), (r"pushb '\n'", "pushb 10"), ("jge done", "gei"),
        ("pushf 3,5", "pushf 3.5"), ("pushb 'A'", "65"), ("sum", "addi"),
        ("outi ; show", "comment"), ("pusha total", "pusha 0"), ("ret 0 0 0", "ret 0, 0, 0"),
        ("mov a, b", "storei"), ("cmp", "jz"), ("storei 4", "address"), ("psuhi 2", "pushi"),
        ("pushi -32768", "subtract"), ("PRINT", "outi"),
    ],
    "tam": [
        ("CALL minus", "CALL sub"), ("LOAD(1) -1(LB)", "LOAD(1) -1[LB]"),
        ("JMP 0", "JUMP"), ("MUL", "CALL mult"), ("LOAD x", "[SB]"), ("JZ 0", "JUMPIF(0) 0"),
    ],
    "x86": [
        ("mov eax, [rbp-4]", "%eax"), ("push rbp", "%rbp"), ("movl (%rbp-4), %eax", "-4(%rbp)"),
        ("movl $1, %eax ; the result", "'#'"), ("addl #1, %eax", "$1"),
    ],
}

WHOLE_PROGRAMS = [
    ("cmm", "void f(void) { }\nvoid main() { f(); }", 1, "f()"),
    ("cmm", "int f(int a, b) { return a; }\nvoid main() { }", 1, "int b"),
    ("cmm", "void main() {\n  if (1) {\n  };\n  else {\n  }\n}", 3, "remove the ';'"),
    ("xana", "def main() do\n  while 1 > 2 do\n    puts 1\n  endwhile\n  puts 2\nend", 4, "'end'"),
    ("triangle", "begin\n  putint(1)\nend.", 3, "remove the '.'"),
    ("triangle", "let var i: Integer\n  var j: Integer in i := 1", 2, "add ';'"),
    ("bpl", "function f1 pi1\ndef\nenddef\nif pi1\nreturn ci1\nend if\nreturn ci0\nend",
     6, "endif"),
    ("cmm", "#include <math.h>\nvoid main() { }", 1, "remove"),
    ("cmm", "struct Pair { int a; };\nstruct Pair p;\nvoid main() { p.a = 1; }", 1, "} p;"),
    ("cmm", "public class A {\n  public static void main(String[] a) { }\n}", 1, "void main()"),
    ("cmm", "void main() {\n  if (1) {\n    while (0) {\n      write 1;\n    write 2;\n  }\n}",
     3, "before line 5"),
    ("cmm", "int f(int n);\nint f(int n) { return n; }\nvoid main() { }", 1, "remove"),
    ("cmm", "void main() {\n  do {\n    write 1;\n  } while (0);\n}", 2, "test first"),
    ("cmm", "#define MAX 10\nvoid main() { write MAX; }", 1, "write 10"),
    ("xana", "def main() do\n  if 1 > 2 then\n    puts 1\n  end\nend", 2, "'do' in place"),
    ("pmm", "def main():\n    n: int;\n    print 1;", 1, "between '{'"),
    ("pmm", "def twice(n) -> int: { return 2; }\ndef main(): { }", 1, "n: int"),
    ("dlp", "int f(int n) { return n; }\nmain() { }", 1, "f(n: int): int"),
    ("dlp", "void f(n: int) { }\nmain() { }", 1, "f(n: int) {"),
    ("xana", "def main() do\n  while 1 > 2\n    puts 1\n  end\nend", 2, "add 'do'"),
    ("mapl", "call start\nhalt\nstart\nret", 3, "start:"),
    ("x86", ".globl f1\nf1:\n push rbp\n mov rbp, rsp\n mov eax, 1\n ret", 3, "%rbp"),
]


class Pitfalls(PautaTest):
    def errors(self, lang, text, *flags):
        report = self.pauta("check", "--static", "-", "--lang", lang, "--format", "json", *flags,
                            stdin=text, status=1).stdout
        said = self.pauta("check", "--static", "-", "--lang", lang, *flags, stdin=text, status=1)
        lines = [each["line"] for each in json.loads(report)["diagnostics"]
                 if each["severity"] == "error"]
        return lines, said.stdout + said.stderr

    def assert_one_with_a_fix(self, lang, text, line, fix):
        with self.subTest(lang=lang, text=text):
            lines, said = self.errors(lang, text)
            self.assertEqual(lines, [line], said)
            self.assertIn(fix, said.partition("^")[2], said)

    def test_in_a_statement(self):
        for lang, mistakes in IN_A_FRAME.items():
            line = FRAMES[lang].split("@")[0].count("\n") + 1
            for text, fix in mistakes:
                self.assert_one_with_a_fix(lang, FRAMES[lang].replace("@", text), line, fix)

    def test_in_a_whole_program(self):
        for lang, text, line, fix in WHOLE_PROGRAMS:
            self.assert_one_with_a_fix(lang, text, line, fix)

    def test_a_row_quotes_only_what_its_pattern_matches(self):
        for path in (ROOT / "src").rglob("*.cpp"):
            for table in re.findall(r"constexpr Pitfall .*?\n};", path.read_text("utf-8"), re.S):
                for pattern, texts in re.findall(r'^    \{"(.*?)", (.*)', table, re.M):
                    words = pattern.removeprefix("^ ").split()
                    plain = re.sub(r"\{([a-z]+|\d+)\}", "x", texts)
                    with self.subTest(pattern):
                        for word in re.findall(r"\{(\d+)[:}]", texts):
                            self.assertLess(int(word), len(words))
                        for word, choices in re.findall(r"\{(\d+):(.*?)\}", plain):
                            self.assertEqual(choices.count("|"), words[int(word)].count("|"))

    def test_a_reworded_error_still_names_what_would_admit_the_program(self):
        said = self.errors("pmm", FRAMES["pmm"].replace("@", "a, b: int;\n a, b = 1, 2;"))[1]
        self.assertIn("one variable at a time; add --with multiple-assignment", said)

    def test_a_hint_that_does_not_apply_is_not_given(self):
        for lang, text, flags, wrong in [
                ("mapl", "frobnicate\nhalt", [], "label"),
                ("cmm", "int max(int a) { return a; }\nvoid main() { write max(b); }", [],
                 "library"),
                ("cmm", "int i; void main() { for (i = 0; ; ) }", ["--with", "for"],
                 "has no 'for'"),
                ("cmm", "void main() { switch (1) { case 1: write 1; break; } }",
                 ["--with", "switch"], "false instead"),
                ("pmm", "def main(): { print 1 2; }", [], "has no 'print'")]:
            self.assertNotIn(wrong, self.errors(lang, text, *flags)[1])
