"""A file gives the same result however it was saved, and a file that is no program says why."""

import os
import re

from support import PautaTest

# The extension; a program that prints 42 when given 41; and one whose error is at line 2, column 3.
SAMPLES = [
    ("cmm", "// año\nvoid main() {\n  int n;\n  read n;\n  write n + 1;\n}\n",
     "void main() { // año\n  x = 1;\n}\n"),
    ("pmm", "# año\ndef main(): {\n  n: int;\n  input n;\n  print n + 1;\n}\n",
     "def main(): { # año\n  x = 1;\n}\n"),
    ("dlp", "// año\nmain() {\n  var n: int;\n  read n;\n  print n + 1;\n}\n",
     "main() { // año\n  x = 1;\n}\n"),
    ("tri", "! año\nlet var n: Integer\nin begin getint(var n); putint(n + 1) end\n",
     "let var n: Integer in ! año\n  x := 1\n"),
    ("bpl", "# año\nfunction f1\ndef\nenddef\nreturn ci42\nend\n",
     "function f1 # año\n  x\ndef\nenddef\nreturn ci42\nend\n"),
    ("mapl", "' año\nini\npush 1\nadd\nouti\n", "push 1 ' año\n  x\nouti\n"),
    ("tam", "PUSH 1\nLOADA 0[SB]\nCALL getint\nLOAD(1) 0[SB]\nCALL succ\nCALL putint\nHALT\n",
     "LOADL 1\n  X\nHALT\n"),
    ("s", "# año\n.globl f1\nf1:\n  movl $42, %eax\n  ret\n", ".globl f1 # año\n  x\nf1:\n  ret\n"),
]

FORMS = {
    "UTF-8": lambda text: text.encode(),
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "PowerShell's UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "big-endian UTF-16": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "Windows-1252 with CR LF": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "bare CR": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip("\n").encode(),
    "Ctrl-Z": lambda text: text.encode() + b"\x1a",
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "Windows-1252 no-break spaces": lambda text: text.replace(" ", "\u00a0").encode("cp1252"),
}


class SavedForms(PautaTest):
    def test_a_program_and_its_input_give_the_same_output(self):
        for extension, program, _ in SAMPLES:
            for form, save in FORMS.items():
                with self.subTest(f"{extension}, {form}"):
                    done = self.pauta("run", self.write("input.txt", save(program)),
                                      stdin=save(" 41\n"))
                    self.assertEqual((done.stdout.strip(), done.stderr), ("42", ""))

    def test_an_error_keeps_its_line_and_column(self):
        for extension, _, wrong in SAMPLES:
            for form, save in FORMS.items():
                with self.subTest(f"{extension}, {form}"):
                    done = self.pauta("run", self.write(f"a.{extension}", save(wrong)), status=1)
                    self.assertRegex(done.stderr, rf"^a\.{extension}:2:3: error: ")

    def test_a_column_counts_characters(self):
        for encoding in ("utf-8", "cp1252", "utf-16"):
            text = "void main() { /* ñ€ */ x = 1; }".encode(encoding)
            self.assertIn(":1:24:", self.pauta("run", self.write("a.cmm", text), status=1).stderr)

    def test_any_path_in_any_locale(self):
        for extension, program, _ in SAMPLES:
            name = self.write(f"mis prácticas/AÑO 1.{extension.upper()}", program)
            for locale in ("C", "es_ES.ISO-8859-1", "tr_TR.UTF-8"):
                done = self.pauta("run", name, stdin="41", env={**os.environ, "LC_ALL": locale})
                self.assertEqual(done.stdout.strip(), "42")

    def test_compiled_code_loads_whatever_the_source_is_called(self):
        name = self.write("año \"1\".cmm", SAMPLES[0][1])
        self.pauta("compile", name, "-o", "output.txt")
        self.assertEqual(self.pauta("run", "output.txt", stdin="41").stdout, "42")


class NoProgram(PautaTest):
    def assert_says(self, name, content, status, *parts):
        done = self.pauta("run", self.write(name, content), status=status)
        for part in parts:
            self.assertIn(part, done.stderr)
        return done.stderr

    def test_a_word_processors_characters_get_their_cure_and_nothing_follows(self):
        for name, text, parts in [
            ("a.cmm", "void main() { write ‘a’; }", ["curly quote", "ASCII '"]),
            ("a.tri", "put(‘a’)", ["curly quote", "ASCII '"]),
            ("a.mapl", "#source “a”\nhalt", ["curly quote", 'ASCII "']),
            ("a.pmm", "def main(): { print 2 – 1; }", ["dash", "ASCII -"]),
            ("a.tri", "putint(2 − 1)", ["dash", "ASCII -"]),
            ("a.mapl", "push –1\nout", ["dash", "ASCII -"]),
            ("a.tam", "LOADL –1\nHALT", ["dash", "ASCII -"]),
            ("a.bpl", "function f1\ndef\nenddef\nreturn ci–1\nend", ["dash", "ASCII -"]),
            ("a.s", "f1:\nmovl $–1, %eax\nret", ["dash", "ASCII -"]),
        ]:
            with self.subTest(text):
                codes = re.findall(r"error: .* (\[.*\])$", self.assert_says(name, text, 1, *parts),
                                   re.M)
                self.assertEqual(set(codes), {"[typographic-character]"})

    def test_an_accented_name(self):
        self.assert_says("a.cmm", "int año; void main() {}", 1, "[accented-name]", "'ñ'")
        self.assert_says("a.tri", "let var año: Char in put('a')", 1, "[accented-name]", "'ñ'")

    def test_a_stray_character(self):
        self.assert_says("a.cmm", "void main() { write 1 § 2; }", 1, "[stray-character]", "U+00A7")

    def test_an_empty_file(self):
        self.assert_says("a.cmm", "", 1, "[empty-file]")
        self.assert_says("input.txt", " \r\n", 1, "[empty-file]")

    def test_a_binary_file(self):
        self.assert_says("input.txt", b"\x7fELF" + bytes(range(256)), 1, "[binary-file]")

    def test_text_of_no_known_language(self):
        self.assert_says("input.txt", "Dear teacher,\nmy compiler is late.\n", 2,
                         "[unknown-language]", "--lang")
