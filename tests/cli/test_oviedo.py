"""C--, Python-- and dlp: the listing, telling them by content, and the limits."""

from support import EXAMPLES, PautaTest


class Listing(PautaTest):
    def listing(self, name, source):
        return self.pauta("compile", self.write(name, source)).stdout

    def test_follows_the_templates(self):
        source = ("char c;\nint f(int a, double b) {\n  int[2] v;\n  if (a) v[1] = -c;\n"
                  "  while (0) read c;\n  return (int)b;\n}\nvoid main() { f(1, 2e3); }\n")
        self.assertEqual(" ".join(self.listing("a.cmm", source).split()), (
            '#source "a.cmm" call main halt #global c: char '
            "#func f #param a: int #param b: real #ret int #local v: 2 * int f: enter 4 "
            "#line 4 push bp pushi 8 addi loadi jz else1 "
            "#line 4 push bp pushi -4 addi pushi 1 pushi 2 muli addi "
            "pushi 0 pusha 0 loadb b2i subi storei jmp end1 else1: end1: "
            "#line 5 top2: pushi 0 jz end2 #line 5 pusha 0 inb storeb jmp top2 end2: "
            "#line 6 push bp pushi 4 addi loadf f2i ret 2, 4, 6 "
            "#func main #ret void main: enter 0 "
            "#line 8 pushi 1 pushf 2000.0 call f popi ret 0, 0, 0"))

    def test_dlp_has_its_own_spelling_and_if(self):
        listing = self.listing("a.dlp", "main() { var n: int; if (n) { println; } }")
        self.assertIn("pusha bp push -2 add loadi jz end1 #line 1 pushb 10 outb end1: ret",
                      " ".join(listing.split()))

    def test_names_that_mapl_reserves_are_changed(self):
        source = ("struct Real { in, in_: int; }\nvar mod: Real;\nadd(BP: int) { print BP; }\n"
                  "end1() { }\nmain() { mod.in = 4; if (1) { add(mod.in); } end1(); }")
        code = self.write("a.mapl", self.listing("a.dlp", source))
        self.assertEqual(self.pauta("run", code).stdout, "4")
        self.pauta("check", code)

    def test_memory_is_asked_for_only_when_needed(self):
        self.assertNotIn("#mem", self.listing("a.cmm", "char[1019] v; void main() { write 'a'; }"))
        self.assertIn("#mem 2048", self.listing("a.cmm", "char[1019] v; void main() { write 1; }"))
        self.assertIn("#mem 16384", self.listing("a.cmm", "void main() { if (0) main(); }"))

    def test_too_many_instructions_compile_but_do_not_run(self):
        name = self.write("a.cmm", "void main() {" + "write 1;" * 17000 + "}")
        self.assertRegex(self.pauta("compile", name).stderr, r"warning: .* \[code-size\]")
        self.pauta("run", name, status=1)


class Content(PautaTest):
    def test_each_example_is_told_without_its_extension(self):
        for path in (p for p in EXAMPLES.iterdir() if p.suffix in (".cmm", ".pmm", ".dlp")):
            unnamed = self.write("input.txt", path.read_bytes())
            self.assertEqual(self.pauta("run", unnamed).stdout, self.pauta("run", path).stdout)

    def test_prose_is_no_program(self):
        self.pauta("run", self.write("input.txt", "Write a compiler; read the notes.\n"), status=2)


class Limits(PautaTest):
    def test_nesting(self):
        for opener, inner, closer in (("(", "1", ")"), ("-", "1", "")):
            for depth, status in ((1000, 0), (1001, 4)):
                source = f"void main() {{ write {opener * depth}{inner}{closer * depth}; }}"
                self.pauta("run", self.write("a.cmm", source), status=status)

    def test_flat_chains_are_no_nesting(self):
        count = 20000
        structs = "".join(f"struct S{n + 1} {{ a: S{n}; }}" for n in range(count))
        for name, source in (
                ("a.cmm", "void main() { write 1" + "+1" * count + "; }"),
                ("a.pmm", "def main(): {" + "if 0: print 1; else " * count + "print 2; }"),
                ("a.dlp", f"struct S0 {{ a: int; }} {structs} var s: S{count};"
                          f"main() {{ print s{'.a' * (count + 1)}; }}")):
            self.pauta("compile", self.write(name, source), "-o", "out.txt")

    def test_a_program_too_large_for_memory_is_refused(self):
        name = self.write("a.cmm", "void main() { write 1" + "+1" * 2_100_000 + "; }")
        self.assertIn("[program-limit]", self.pauta("compile", name, status=4).stderr)
