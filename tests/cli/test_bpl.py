"""BPL's listing, and the --call option."""

from support import EXAMPLES, PautaTest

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
