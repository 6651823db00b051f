"""BPL's listing, the --call option, and its terms."""

import json
import shlex

from support import EXAMPLES, STAND_IN, PautaTest

FRAME = """\
function f1 pi1 pa2
def
var vi1
vet va2 size ci3
reg vr3
enddef
vr3 = call f1 pi1 va2
vi1 = vr3
return vi1
end
"""


class Listing(PautaTest):
    def test_the_frame_is_drawn_before_it_is_made(self):
        listing = self.pauta("compile", "-", stdin=FRAME).stdout
        lines = [line.strip() for line in listing.split("\n") if line]
        self.assertEqual(lines[:12], [
            ".text", ".globl f1", "f1:", "pushq %rbp", "movq %rsp, %rbp", "# vi1: -4",
            "# va2: -16", "# rbx: -24", "# rdi: -28", "# rsi: -40", "subq $48, %rsp",
            "movq %rbx, -24(%rbp)"])

    def test_the_listing_runs_as_the_source_does(self):
        self.pauta("compile", EXAMPLES / "factorial.bpl", "-o", "output.txt")
        printed = self.pauta("run", "output.txt", "--call", "f2 [3,4,5]").stdout
        self.assertEqual(printed, "3 [6,24,120]\n")


class Calls(PautaTest):
    def test_spaces_and_empty_arrays(self):
        printed = self.pauta("run", EXAMPLES / "sum.s", "--call", " f1  2 [ -1, +3 ] [] ").stdout
        self.assertEqual(printed, "2 [-1,3] []\n")

    def test_a_call_that_does_not_fit(self):
        for call, complaint in [("f3", "has f1, f2"), ("f1", "takes 1 argument"),
                                ("f2 1", "takes an array as pa1"), ("f1 2147483648", "32-bit"),
                                ("f2 [1,", "32-bit"), ("f1 x", "not 'x'")]:
            done = self.pauta("run", EXAMPLES / "factorial.bpl", "--call", call, status=2)
            self.assertIn(complaint, done.stderr)
            self.assertIn("[bad-call]", done.stderr)

    def test_without_a_call_it_shows_how_to_make_one(self):
        for name, example in [("factorial.bpl", "'f2 [1,2,3]'"), ("sum.s", "'f1 5 [1,2,3]'")]:
            done = self.pauta("run", EXAMPLES / name, status=2)
            self.assertIn("[missing-call]", done.stderr)
            self.assertIn(example, done.stderr)

    def test_only_errors_that_the_call_cannot_reach_are_excused(self):
        name = self.write("a.bpl", FRAME + "function f2\ndef\nenddef\nreturn vi1\nend\n"
                          "function f3 pi1\ndef\nenddef\npi1 = call f2\nreturn pi1\nend\n")
        self.pauta("run", name, "--call", "f3 1", status=1)
        self.pauta("compile", name, status=1)


class Terms(PautaTest):
    def examine(self, script, *more, status):
        self.write("compiler", f"pauta={shlex.quote(STAND_IN)}\n{script}")
        return json.loads(self.pauta(
            "test", "--lang", "bpl", "--compiler", "sh compiler {in} {out}", "--seed", 1,
            "--programs", 2, "--seconds", 250, "--format", "json", *more, status=status).stdout)

    def test_a_translator_of_one_term_may_do_anything_with_the_rest(self):
        for term in ("2022", "2023"):
            report = self.examine(f'$pauta compile --course bpl-{term} "$1" -o "$2" 2> /dev/null ||'
                                  ' cksum "$1" > "$2"', status=0)
            self.assertEqual(report["course"]["base"], f"bpl-{term}")

    def test_each_generated_program_is_of_one_term(self):
        seen = set()
        for seed in range(6):
            text = self.pauta("generate", "--lang", "bpl", "--seed", seed).stdout
            name = self.write("a.bpl", text)
            terms = {term for term in ("bpl-2022", "bpl-2023")
                     if self.pauta("compile", name, "--course", term, status=None).returncode == 0}
            self.assertTrue(terms)
            seen |= terms
        self.assertEqual(len(seen), 2)

    def test_a_return_is_not_shrunk_out_of_its_if(self):
        report = self.examine('$pauta compile "$1" | sed -z \'s/ret\\n\\.L/nop\\n.L/g\' > "$2"',
                              status=1)
        self.assertRegex(report["findings"][0]["source"], r"if .*\nreturn .*\nendif")

    def test_the_first_releases_names_for_features(self):
        self.pauta("generate", "--lang", "bpl", "--without", "reg variables",
                   "assigning a constant to a parameter", "parameter = var / reg")

    def test_words(self):
        course = self.write("a.toml", 'version = 1\nbase = "bpl-2023"\n'
                                      '[words]\nend = "fim"\nreturn = "volta"\nif = "se"\n')
        text = self.pauta("generate", "--course", course).stdout
        self.assertNotIn("return", text)
        self.pauta("run", self.write("a.bpl", text), "--course", course)
        done = self.pauta("run", self.write("a.bpl", text.replace("fim\n", "")), "--course", course,
                          status=1)
        self.assertIn("'fim' is missing", done.stderr)
