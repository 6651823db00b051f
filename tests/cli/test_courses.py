"""Course files and their constructs, from outside."""

import json
import re
import textwrap
import unittest

from support import EXAMPLES, ROOT, PautaTest

HEAD = 'version = 1\nbase = "cmm"\n'
LOOP = "int i; void main() { i = 0; repeat { write i; i = i + 1; } until (i == 3); }"


def construct(pattern="repeat <body:block> until ( <test:bool> ) ;",
              code="top: execute[[body]]; value[[test]]; jz top", kind="statement", name="Repeat",
              **more):
    entries = {"name": name, kind: pattern, "code": code, **more}
    return "[[construct]]\n" + "".join(f"{key} = {json.dumps(value)}\n"
                                       for key, value in entries.items())


def block_after(page, words):
    """The first indented block of a page of the manual that follows these words."""
    text = (ROOT / page).read_text("utf-8").split(words, 1)[1]
    return textwrap.dedent(re.search(r"\n\n((?:    .*\n|\n)+)", text)[1])


class Choosing(PautaTest):
    def test_the_file_in_the_folder_is_the_course_unless_a_flag_says_otherwise(self):
        self.write("pauta.toml", block_after("docs/courses.md", "Save this as"))
        self.write("a.txt", "def main(): { b: boolean; b = 1 < 2; show b; }")
        self.assertEqual(self.pauta("run", "a.txt").stdout, "1")
        self.pauta("run", "a.txt", "--lang", "pmm", status=1)
        self.pauta("run", "a.txt", "--without", "boolean", status=1)
        self.write("b.txt", self.pauta("generate", "--seed", 1).stdout)
        self.assertNotIn("print", (self.folder / "b.txt").read_text())
        self.pauta("check", "--static", "b.txt")

    def test_a_base_is_found_from_the_folder_of_the_file(self):
        self.write("term/base.toml", HEAD + '[words]\nwrite = "show"\n')
        self.write("term/exam.toml", 'version = 1\nbase = "base.toml"\n' + construct())
        self.write("a.cmm", LOOP.replace("write", "show"))
        self.assertEqual(self.pauta("run", "a.cmm", "--course", "term/exam.toml").stdout, "012")

    def test_a_course_that_is_printed_can_be_read(self):
        self.write("mine.toml", self.pauta("courses", "for", "--lang", "cmm").stdout)
        self.write("a.cmm", "int i; void main() { for (i = 0; i < 2; i = i + 1) write i; }")
        self.assertEqual(self.pauta("run", "a.cmm", "--course", "mine.toml").stdout, "01")

    def test_the_first_message_names_the_feature(self):
        for feature, statement in [
                ("for", "for (i = 0; i < 2; i = i + 1) write i;"), ("increment", "i++;"),
                ("conditional", "i = i ? 1 : 2;"), ("do-while", "do write 1; while (0);"),
                ("switch", "switch (i) { case 1: write 1; }"), ("xor", "i = i ^ 1;"),
                ("compound-assignment", "i += 1;"), ("swap", "i <=> i;"), ("widening", "x = i;"),
                ("boolean", "boolean b; b = true;"), ("initialisers", "int j = 1;"),
                ("array-literals", "v = {1, 2};"), ("multiple-assignment", "i, x = 1, 2.0;"),
                ("late-definitions", "i = 1; int j;"), ("struct-assignment", "s = s;"),
                ("char-arrays", "write w;")]:
            with self.subTest(feature):
                self.write("a.cmm", "int i; double x; int[2] v; char[2] w; struct { int a; } s;\n"
                                    f"void main() {{\n{statement}\n}}")
                said = self.pauta("compile", "a.cmm", status=1).stderr
                self.assertIn(f"--with {feature}", "".join(said.splitlines()[:3]))
                self.pauta("compile", "a.cmm", "--with", feature)

    def test_flags_that_cannot_be_obeyed(self):
        self.write("a.cmm", "void main() { }")
        for flags, code, words in [
                (["--with", "boolaen"], "[unknown-feature]", "'boolean'"),
                (["--with", "boolean,implicit-boolean"], "[feature-clash]", "'implicit-boolean'"),
                (["--course", "cmn"], "[course-base]", "'cmm'")]:
            said = self.pauta("run", "a.cmm", *flags, status=2).stderr
            self.assertIn(code, said)
            self.assertIn(words, said)

    def test_a_language_that_is_not_read_is_named(self):
        self.write("a.txt", "class Account\nfeature\n  total: INTEGER\nend\n")
        self.assertIn("Eiffel", self.pauta("run", "a.txt", status=2).stderr)

    def test_each_syntax_is_told_by_its_content(self):
        for name in ("cmm", "pmm", "dlp", "tsmm", "xana", "gomm"):
            with self.subTest(name):
                source = self.pauta("generate", "--course", name, "--seed", 2).stdout
                self.assertEqual(self.pauta("compile", "-", stdin=source).stdout,
                                 self.pauta("compile", "-", "--lang", name, stdin=source).stdout)


class Mistakes(PautaTest):
    def refused(self, text, line, code, words=""):
        self.write("a.cmm", "void main() { }")
        self.write("c.toml", text)
        said = self.pauta("run", "a.cmm", "--course", "c.toml", status=2, timeout=60).stderr
        self.assertRegex(said, rf"\Ac\.toml:{line}:\d+: error: .* {re.escape(code)}\n")
        self.assertIn(words, said)
        return said

    def test_an_accented_letter_outside_a_string(self):
        said = self.refused("versión = 1", 1, "[course-syntax]", "saw 'ó'")
        self.assertNotIn("quotes", said)
        self.refused("version = 1\nbase = máquina", 2, "[course-syntax]", "text goes in quotes")
        self.refused(HEAD + '"año" = 2026', 3, "[course-key]", "no key 'año'")

    def test_in_the_file(self):
        self.refused(HEAD + "with = [", 3, "[course-syntax]")
        self.refused('version = 2\nbase = "cmm"', 1, "[course-version]", "newer")
        self.refused(HEAD + 'whit = ["for"]', 3, "[course-key]", "with, without")
        self.refused(HEAD + "with = 3", 3, "[course-value]")
        self.refused('version = 1\nbase = "c.toml"', 2, "[course-base]", "includes itself")
        self.refused(HEAD + '[words]\nprint = "show"', 4, "[course-word]", "write")
        self.refused(HEAD + '[words]\nwrite = "read"', 4, "[course-word]", "already")
        self.refused(HEAD + '[marks]\ntemplates = { "execute[[Whlie]]" = 2 }', 4, "[course-key]",
                     "execute[[While]]")

    def test_in_a_pattern(self):
        for pattern, words in [("", "matches nothing"), ("<s:statement>", "everything"),
                               ("loop <s:statements>", "everything"),
                               ("until(<test:bool>)", "spaces"), ("do <s:stmt> ;", "not a sort")]:
            self.refused(HEAD + construct(pattern, ""), 5, "[construct-pattern]", words)
        self.refused(HEAD + construct("<a:int> ** <b:int>", "value[[a]]", "expression", type="int"),
                     5, "[construct-pattern]", "binds")

    def test_a_pattern_that_hides_another(self):
        self.refused(HEAD + construct() + construct(name="Again"), 9, "[construct-clash]", "Repeat")
        self.refused(HEAD + 'with = ["xor"]\n' + construct(
            "<a:int> ^ <b:int>", "value[[a]]", "expression", "Power", type="int", binds="*"),
            6, "[construct-clash]", "'xor'")
        self.refused(HEAD + construct("<a:&int> = <b:int> ;", ""), 5, "[construct-clash]", "hides")
        self.refused(HEAD + construct(name="While"), 4, "[construct-clash]", "execute[[While]]")

    def test_in_the_code(self):
        for code, expected, words in [
                ("execute[[bdy]]", "[construct-code]", "body, test"),
                ("value[[test]]; jz nowhere", "[construct-code]", "nowhere"),
                ("frobnicate", "[construct-code]", "frobnicate"),
                ("value[[test]]", "[construct-stack]", "pop"),
                ("value[[test]]; outf", "[construct-stack]", "outf"),
                ("top: pushi 1; value[[test]]; jz top; popi", "[construct-stack]", "")]:
            self.refused(HEAD + construct(code=code), 6, expected, words)

    def test_a_slip_in_a_pattern_is_shown_mended(self):
        for pattern, words in [
                ("until(<test:bool>);", "until ( <test:bool> ) ;"),
                ("until <test: bool> ;", "write <test:bool>"),
                ("do <( , <e:int> )> ;", ")?> if it may be left out"),
                ("do <( , <e:int>)+> ;", "<e:int> )+>"),
                ("do <e:int> [] ;", "choose one such as |"),
                ("do <e:int> [ ] ;", "part of the hole 'e'")]:
            self.refused(HEAD + construct(pattern, ""), 5, "[construct-pattern]", words)

    def test_a_slip_in_the_code_is_shown_mended(self):
        for code, expected, words in [
                ("value[e]", "[construct-code]", "write value[[e]]"),
                ("jmp done:", "[construct-code]", "write jmp done\n"),
                ("jmp dnoe; done:", "[construct-code]", "did you mean 'done'?"),
                ("frobnicate", "[construct-code]", "'frobnicate' ["),
                ("value[[e]]; dup{T}; add", "[construct-stack]", "when T is real"),
                ("value[[e]]; dup{T}; add", "[construct-stack]", "write add{T}")]:
            self.refused(HEAD + construct("twice ( <e:T> )", code, "expression", type="T",
                                          types=["int", "real"]), 6, expected, words)
        self.refused(HEAD + '[[construct]]\ncode = """\nhalt\nname = "A"\n', 4, "[course-syntax]",
                     "never closed")

    def test_a_hole_that_the_code_never_uses(self):
        self.write("c.toml", HEAD + construct(code="top: value[[test]]; jz top"))
        self.write("a.cmm", "void main() { }")
        self.assertRegex(self.pauta("run", "a.cmm", "--course", "c.toml").stderr,
                         r"(?s)\Ac\.toml:5:\d+: warning: .*add execute\[\[body]]")
        self.write("c.toml", HEAD + construct("zero ( <e:T> )", "push{T} 0", "expression",
                                              type="T"))
        self.write("a.cmm", "void main() { write zero(7); }")
        self.assertEqual(self.pauta("run", "a.cmm", "--course", "c.toml").stdout, "0")

    def test_in_an_example(self):
        for example, words in [("repeat { i = 1; } until (i == 2);", "doesn't end"),
                               ("repeat { n = 1; } until (1);", "i, j and k"),
                               ("repeat { i = i / 0; } until (1);", "goes wrong"),
                               ("i = 1;", "doesn't use")]:
            self.refused(HEAD + construct(example=example), 7, "[construct-example]", words)


class Constructs(PautaTest):
    def test_every_command_knows_one_by_its_name(self):
        self.write("pauta.toml", HEAD + construct())
        self.write("a.cmm", LOOP)
        for engine in ("exact", "fast"):
            self.assertEqual(self.pauta("run", "a.cmm", "--engine", engine).stdout, "012")
        self.pauta("check", "a.cmm")
        self.assertIn("execute[[Repeat]]", self.pauta("explain", "a.cmm").stdout)
        self.assertIn("i = 3", self.pauta("debug", "a.cmm", stdin="continue\nprint i\n").stdout)
        self.write("a.mapl", self.pauta("compile", "a.cmm").stdout.replace("jz", "jnz"))
        report = self.pauta("compare", "a.cmm", "a.mapl", "--format", "json", status=1).stdout
        self.assertEqual([each["template"] for each in json.loads(report)["findings"]],
                         ["execute[[Repeat]]"])

    def test_one_appears_in_random_programs(self):
        course = EXAMPLES / "courses" / "exam.toml"
        self.assertIn("until", "".join(
            self.pauta("generate", "--course", course, "--seed", n).stdout for n in range(1, 6)))

    def test_one_with_the_syntax_of_the_base_replaces_its_template(self):
        self.write("pauta.toml", HEAD + construct(
            "while ( <test:bool> ) <body:block>", name="TestLast",
            code="jmp test; top: execute[[body]]; test: value[[test]]; jnz top"))
        self.write("a.cmm", "int i; void main() { i = 2; while (i) { write i; i = i - 1; } }")
        self.assertEqual(self.pauta("run", "a.cmm").stdout, "21")
        self.assertIn("jnz", self.pauta("compile", "a.cmm").stdout)

    def test_no_return_over_a_value_on_the_stack(self):
        self.write("pauta.toml", HEAD + construct(
            "times ( <n:int> ) <body:block>",
            "value[[n]]; top: dupi; jz end; execute[[body]]; pushi 1; subi; jmp top; end: popi"))
        self.write("a.cmm", "int f() { times (2) return 1; return 0; } void main() { }")
        self.assertIn("[return-in-construct]", self.pauta("run", "a.cmm", status=1).stderr)

    def test_the_manual_s_constructs_work(self):
        self.write("pauta.toml", HEAD + block_after("docs/courses.md", "## Constructs"))
        self.write("a.cmm", "void main() { do write abs(2 - 5), abs(-1.5); while (0); }")
        self.assertEqual(self.pauta("run", "a.cmm").stdout, "31.5")
        exam = block_after("docs/courses.md", "1. Write the course file")
        self.assertEqual(exam.strip(), (EXAMPLES / "courses" / "exam.toml").read_text().strip())
        for course in (exam, block_after("README.md", "its code template in `pauta.toml`")):
            self.write("pauta.toml", course)
            self.assertEqual(self.pauta("run", EXAMPLES / "courses" / "countdown.tsmm").stdout,
                             "3 2 1 ")

    def test_the_manual_s_constructs_for_triangle_work(self):
        course = 'version = 1\nbase = "triangle"\n' + block_after("docs/courses.md",
                                                                  "### Repeated parts")
        self.write("pauta.toml", course)
        self.write("a.tri", "begin choose when false then putint(1) end; choose when false then "
                            "putint(2) when true then putint(with n be 2 + 3 yield n * n) end end")
        self.assertEqual(self.pauta("run", "a.tri").stdout, "?25")
        for right, slip, words in [("bind n in result", "bind n", "'bind n in result'"),
                                   ("JUMPIF(0) next", "JUMPIF next", "write JUMPIF(0) next")]:
            self.write("pauta.toml", course.replace(right, slip))
            self.assertIn(words, self.pauta("run", "a.tri", status=2).stderr)

    def test_patterns_that_share_a_start_do_not_make_parsing_exponential(self):
        self.write("pauta.toml", HEAD + "".join(
            construct(f"( <a:int> {word} <b:int> )", "value[[a]]; value[[b]]; addi", "expression",
                      word.title(), type="int") for word in ("min", "max", "avg")))
        for depth, status in ((300, 0), (5000, 4)):
            self.write("a.cmm", "void main() { write " + "(" * depth + "1" + ")" * depth + "; }")
            self.pauta("compile", "a.cmm", status=status, timeout=60)


if __name__ == "__main__":
    unittest.main()
