"""check and explain, as commands."""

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
