"""check, explain and compare, as commands."""

import json
import re

from support import EXAMPLES, PautaTest

SOURCE = """\
int[3] v;
struct { char tag; int size; } box;
int less(int a, int b) { return a - b; }
void main() {
  int i;
  read box.size;
  i = 0;
  while (i < 3) {
    v[i] = less(box.size, i);
    i = i + 1;
  }
  less(1, 2);
  if ('a' < 'b') write v[2], -v[1];
}
"""


class Check(PautaTest):
    def test_json_has_the_place_and_the_code(self):
        name = self.write("a.cmm", "void main() {\n  int n;\n  write n;\n}")
        result = json.loads(self.pauta("check", name, "--format", "json", status=1).stdout)
        found, = result["diagnostics"]
        self.assertEqual([result["version"], *map(found.get, ("file", "line", "column", "code"))],
                         [1, "a.cmm", 3, 9, "unset-variable"])
        self.pauta("check", name, "--static")

    def test_an_endless_loop_reaches_the_limit(self):
        name = self.write("a.cmm", "void main() { while (1) write 1; }")
        self.assertEqual(self.pauta("check", name, "--max-steps", 1000, status=4).stdout, "")

    def test_functions_are_only_read_without_a_call(self):
        name = self.write("a.bpl", "function f1 pi1\ndef\nenddef\nreturn pi1\nend\n")
        self.assertIn("[not-run]", self.pauta("check", name).stderr)

    def test_text_that_only_pauta_reads(self):
        for text in ("halt\n".encode("utf-16"), b"halt\r\n\x1a"):
            said = self.pauta("check", self.write("a.mapl", text), status=1).stderr
            self.assertIn("[textvm-text]", said)


class Explain(PautaTest):
    def test_a_line_with_its_layout(self):
        page = self.pauta("explain", self.write("a.cmm", SOURCE), "--line", 6).stdout
        self.assertRegex(page, r"(?s)6  box: .*\+1  size: int.*BP-2  i: int.*line 6: read box.size;"
                               r"\s+execute\[\[Read]]\s+address\[\[FieldAccess]].*pusha 6.* ini\n")
        self.assertNotIn("line 7", page)

    def test_json_has_every_instruction_of_the_listing(self):
        name = self.write("a.cmm", SOURCE)
        shown = json.loads(self.pauta("explain", name, "--format", "json").stdout)["instructions"]
        self.assertEqual([each["text"] for each in shown],
                         re.findall(r"\t(.*)", self.pauta("compile", name).stdout))
        subtraction = next(each for each in shown if each["text"] == "subi")
        self.assertEqual([subtraction[key] for key in ("template", "line", "column")],
                         ["value[[Arithmetic]]", 3, 33])

    def test_every_language(self):
        self.assertIn("CALL putint", self.pauta("explain", EXAMPLES / "primes.tri").stdout)
        self.assertIn("execute[[Call]]", self.pauta("explain", EXAMPLES / "factorial.bpl").stdout)

    def test_wrong_usage(self):
        self.pauta("explain", self.write("a.cmm", SOURCE), "--line", 99, status=2)
        self.pauta("explain", self.write("a.mapl", "halt"), status=2)


class Compare(PautaTest):
    def translation(self, source, *edits):
        """Our listing without its directives, with each (pattern, replacement) applied."""
        code = re.sub(r"(?m)^#.*\n|\t", "", self.pauta("compile", source).stdout)
        for pattern, replacement in edits:
            code, count = re.subn(pattern, replacement, code)
            self.assertGreater(count, 0, pattern)
        return self.write("output.txt", code)

    # Other labels, no `enter 0`, the globals in another order, and negation by multiplying.
    RESTYLED = [(r"(top|end|else)(\d)", r"L\2\1"), ("enter 0\n", ""), ("pusha 0", "pusha 3"),
                ("pusha 6", "pusha 0"),
                (r"pushi 0\n(pusha 3\npushi 1\n(?:.*\n){4})subi", r"\1pushi -1\nmuli")]

    def test_a_right_translation_in_another_style_is_silent(self):
        source = self.write("a.cmm", SOURCE)
        done = self.pauta("compare", source, self.translation(source, *self.RESTYLED), stdin="9\n")
        self.assertEqual(done.stdout + done.stderr, "")

    def test_names_the_template_and_the_statement(self):
        source = self.write("a.cmm", SOURCE)
        operand = r"(push bp\n.*\naddi\nloadi\n)"
        for edit, kind, template, line in (
                ((operand * 2 + "subi", r"\2\1subi"), "[wrong-output]", "value[[Arithmetic]]", 3),
                ((r"(pusha 0\n(?:.*\n){3})" + operand + "call", r"\2\1call"), "[wrong-output]",
                 "value[[Invocation]]", 9),
                (("popi\n", ""), "[bad-code]", "execute[[Invocation]]", 12),
                (("b2i\n", ""), "[bad-code]", "value[[Comparison]]", 13),
                (("b2i\n(.*\n)b2i\nlti", r"\1ltb"), "[bad-code]", "value[[Comparison]]", 13),
                (("pushi 2\nmuli", "pushi 1\nmuli"), "[bad-code]", "address[[Indexing]]", 9),
                (("jz L2else", "jnz L2else"), "[wrong-output]", "execute[[If]]", 13),
                (("L1end:", "L1end: jmp L1end"), "[hang]", None, None),
                (("subi\nret", "divi\nret"), "[crash]", "value[[Arithmetic]]", 3)):
            with self.subTest(edit):
                code = self.translation(source, *self.RESTYLED, edit)
                said = self.pauta("compare", source, code, stdin="9\n", status=1).stdout
                self.assertIn(kind, said)
                if template:
                    self.assertIn(f"a.cmm:{line}:", said.split("\n")[0])
                    self.assertIn(f"suspect {template}", said)

    def test_blames_the_cause_and_not_the_template_around_it(self):
        for program, edit, template in (
                ("void main() { if (!5) write 1; }", ("not", "pushi 1 nei"), "value[[UnaryNot]]"),
                ("int f(int a, int b) { int c; c = a - b; return c * a * b; }"
                 "void main() { write f(5, 2); }",
                 ("pushi ([46])", lambda m: f"pushi {10 - int(m[1])}"), "address[[Variable]]"),
                ("int f(int n) { if (n == 0) return 0; return f(n - 1) + 1; }"
                 "void main() { write f(300); }", ("^", ""), "run[[Program]]")):
            source = self.write("a.cmm", program)
            said = self.pauta("compare", source, self.translation(source, edit), status=1).stdout
            self.assertIn(f"suspect {template}", said)

    def test_json(self):
        source = self.write("a.cmm", SOURCE)
        code = self.translation(source, ("subi\nret", "addi\nret"))
        result = json.loads(
            self.pauta("compare", source, code, "--format", "json", stdin="9\n", status=1).stdout)
        found, = result["findings"]
        self.assertEqual(
            [found[key] for key in ("kind", "template", "source", "stdin", "expected", "actual")],
            ["wrong-output", "value[[Arithmetic]]", SOURCE, "9\n", "7-8", "11-10"])

    def test_a_mistake_of_the_source_is_not_the_translations(self):
        source = self.write("a.cmm", "void main() { int n; write n; write 1 / 0; }")
        said = self.pauta("compare", source, self.translation(source)).stderr
        self.assertRegex(said, r"note: .* \[unset-variable\]")

    def test_a_source_with_errors(self):
        done = self.pauta("compare", self.write("a.cmm", "void main() { n = 1; }"),
                          self.write("a.mapl", "halt"), status=1)
        self.assertIn("[accepts-invalid]", done.stdout)

    def test_bpl_functions_are_tried_on_made_up_calls(self):
        source = self.write("a.bpl", (
            "function f1 pi1 pi2\ndef\nvar vi1\nenddef\nvi1 = pi1 - pi2\nreturn vi1\nend\n"
            "function f2 pi1 pi2\ndef\nvar vi1\nenddef\nvi1 = call f1 pi2 pi1\nreturn vi1\nend\n"
            "function f3\ndef\nvar vi1\nenddef\nreturn vi1\nend\n"))
        code = self.pauta("compile", source).stdout
        wrong = re.sub(r"movl\s+\S+, %edi\n\s*movl\s+\S+, %esi\n(\s*call)",
                       r"movl %esi, %edi\nmovl %edi, %esi\n\1", code)
        done = self.pauta("compare", source, self.write("a.s", wrong), status=1)
        self.assertRegex(done.stdout, r"^a.bpl:12:.*\n.*\n.*suspect execute\[\[Call]]")
        self.assertIn("[not-compared]", done.stderr)
