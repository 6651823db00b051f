"""Triangle's listings and object files, and programs too large to keep as files."""

import re
import struct

from support import EXAMPLES, ROOT, PautaTest

INCREMENT = "let var n: Integer in begin n := 1; putint(n + 1) end"


def object_file(*instructions):
    return b"".join(struct.pack(">4i", *fields) for fields in instructions)


class ObjectFiles(PautaTest):
    def compiled(self, name, *options):
        self.pauta("compile", name, "-o", "obj.tam", *options)
        return (self.folder / "obj.tam").read_bytes()

    def test_the_listing_has_the_disassemblers_layout(self):
        self.assertEqual(self.pauta("compile", self.write("a.tri", INCREMENT)).stdout.split("\n"), [
            "0:  PUSH        1", "1:  LOADL       1", "2:  STORE (1)   0[SB]",
            "3:  LOAD  (1)   0[SB]", "4:  CALL        succ    ", "5:  CALL        putint  ",
            "6:  POP   (0)   1", "7:  HALT  ", ""])

    def test_no_succ_adds_instead(self):
        listing = self.pauta("compile", self.write("a.tri", INCREMENT), "--no-succ").stdout
        self.assertIn("4:  LOADL       1\n5:  CALL        add", listing)

    def test_the_three_encodings(self):
        name = self.write("a.tri", "putint(7)")
        self.assertEqual(self.compiled(name),
                         object_file((3, 0, 0, 7), (6, 2, 4, 26), (15, 0, 0, 0)))
        self.assertEqual(self.compiled(name, "--tam-format", "gradle"),
                         object_file((3, 0, 0, 7), (6, 2, 0, 25), (14, 0, 0, 0)))
        self.assertEqual(self.compiled(name, "--tam-format", "stirling"),
                         object_file((3, 0, 0, 7), (6, 2, 0, 25), (15, 0, 0, 0)))

    def test_an_object_file_and_its_listing_say_the_same(self):
        for source in [EXAMPLES / "fractions.tri", EXAMPLES / "primes.tri",
                       self.write("empty.tri", "begin end")]:
            listing = self.pauta("compile", source).stdout
            for encoding in ("classic", "gradle", "stirling"):
                with self.subTest(source=source, encoding=encoding):
                    written = self.compiled(source, "--tam-format", encoding)
                    self.assertEqual(self.pauta("disasm", "-", stdin=written).stdout, listing)
                    again = self.compiled(self.write("a.txt", listing), "--tam-format", encoding)
                    self.assertEqual(again, written)

    def test_files_that_the_first_release_wrote(self):
        stored = ROOT / "tests/stored/tam"
        for encoding in ("classic", "gradle"):
            path = stored / f"{encoding}.tam"
            self.assertEqual(self.pauta("run", path).stdout, "81\n")
            self.assertEqual(self.compiled(stored / "source.tri", "--tam-format", encoding),
                             path.read_bytes())

    def test_a_classic_compiler_that_passes_no_static_link_to_primitives(self):
        for text in ("putint(7)", "begin putint(3); puteol() end", INCREMENT,
                     "let proc p(c: Char) ~ put(c) in p('x')"):
            source = self.write("a.tri", text)
            code = [(op, r, 0 if (op, r) == (6, 2) else n, d)
                    for op, r, n, d in struct.iter_unpack(">4i", self.compiled(source))]
            self.assertEqual(self.pauta("disasm", "-", stdin=object_file(*code)).stdout,
                             self.pauta("compile", source).stdout)

    def test_a_file_with_two_meanings_is_not_guessed_at(self):
        name = self.write("a.tam", object_file((6, 2, 0, 23), (15, 0, 0, 0)))
        self.assertRegex(self.pauta("run", name, status=1).stderr,
                         r"(?s)'CALL geteol' in classic and 'CALL puteol' in stirling "
                         r"\[unknown-encoding\].*--tam-format")
        self.assertEqual(self.pauta("run", name, "--tam-format", "stirling").stdout, "\n")
        self.assertEqual(self.pauta("run", name, "--tam-format", "classic").stdout, "")
        self.assertEqual(self.compiled(name, "--tam-format", "stirling"),
                         (self.folder / "a.tam").read_bytes())

    def test_a_file_that_is_equally_wrong_in_two_encodings_is_not_guessed_at(self):
        name = self.write("a.tam", object_file((6, 2, 0, 9), (11, 0, 0, 1), (15, 0, 0, 0)))
        self.assertIn("[unknown-encoding]", self.pauta("disasm", name, status=1).stderr)
        self.assertIn("[stack-underflow]",
                      self.pauta("check", name, "--tam-format", "stirling", status=1).stderr)

    def test_a_faulty_file_opens_if_its_fault_is_the_same_in_every_encoding(self):
        source = self.write("a.tri", "let var x: Integer; proc p(var n: Integer) ~ putint(n) "
                                     "in begin x := 1; p(var x) end")
        for encoding in ("classic", "gradle", "stirling"):
            right = self.compiled(source, "--tam-format", encoding)
            code = [(op, r, 0 if op == 2 else n, d)
                    for op, r, n, d in struct.iter_unpack(">4i", right)]
            name = self.write("faulty.tam", object_file(*code))
            self.assertIn("putint", self.pauta("disasm", name).stdout)
            self.assertIn("[zero-size]", self.pauta("check", name, status=1).stderr)

    def test_an_object_file_is_converted_to_another_encoding(self):
        source = self.write("a.tri", INCREMENT)
        classic = self.write("classic.tam", self.compiled(source))
        self.assertEqual(self.compiled(classic, "--tam-format", "gradle"),
                         self.compiled(source, "--tam-format", "gradle"))

    def test_the_shape_of_compiled_code_is_proved_without_its_source(self):
        for source in (ROOT / "tests/programs/triangle").glob("*.tri"):
            text = source.read_text("utf-8")
            if "! expect:" in text:
                course = re.match(r"! args: (--with|--course) (\S+)", text)
                self.compiled(source, *(course.groups() if course else ()))
                self.assertNotIn("[unproved]", self.pauta("check", "obj.tam", "--static").stderr)

    def test_damaged_files(self):
        whole = object_file((3, 0, 0, 7), (15, 0, 0, 0))
        for content, code in [(whole[:-3], "[truncated-object]"), (whole[:6], "[truncated-object]"),
                              (b"\x7fELF\2\1\1\0\0" + bytes(range(200)), "[foreign-object]"),
                              (whole * 513, "[code-store-full]")]:
            self.assertIn(code, self.pauta("run", self.write("a.tam", content), status=1).stderr)

    def test_an_unknown_instruction_faults_when_it_is_reached(self):
        code = object_file((3, 0, 0, 7), (6, 2, 4, 26), (77, 0, 0, 0), (15, 0, 0, 0))
        done = self.pauta("run", self.write("a.tam", code), status=3)
        self.assertEqual(done.stdout, "7")
        self.assertIn("[unknown-instruction]", done.stderr)

    def test_disasm_refuses_source(self):
        self.pauta("disasm", self.write("a.tri", INCREMENT), status=2)


class Running(PautaTest):
    def test_a_last_line_without_its_end_still_ends(self):
        name = self.write("input.txt", "let var c: Char in while \\eol() do begin "
                                       "get(var c); putint(ord(c)) end")
        self.assertEqual(self.pauta("run", name, stdin="ab").stdout, "9798-1")

    def test_a_fault_names_the_calls_even_from_a_frame_at_zero(self):
        name = self.write("a.tri", "let proc p() ~ putint(1 / 0);\nproc q() ~ p()\nin q()")
        self.assertRegex(self.pauta("run", name, status=3).stderr,
                         r"called from a.tri:2 in 'q'\n.*called from a.tri:3\n$")

    def test_a_data_store_too_large(self):
        done = self.pauta("run", self.write("a.tri", INCREMENT), "--mem", 32768, status=2)
        self.assertIn("[memory-size]", done.stderr)


class Limits(PautaTest):
    def test_nesting(self):
        for shape in (lambda n: f"putint({'(' * n}1{')' * n})",
                      lambda n: f"let var x: Integer in {'begin ' * n} putint(1) {'end ' * n}",
                      lambda n: f"let type T ~ {'array 1 of ' * n} Char in putint(1)"):
            self.assertEqual(self.pauta("run", self.write("a.tri", shape(1000))).stdout, "1")
            done = self.pauta("run", self.write("a.tri", shape(1002)), status=4)
            self.assertIn("[nesting-limit]", done.stderr)

    def test_long_chains_are_not_nesting(self):
        for text in (f"putint({'2+' * 20_000}1)", f"putint({'2+' * 2_000_000}1)",
                     "if true then else " * 20_000):
            done = self.pauta("run", self.write("a.tri", text), status=1)
            self.assertIn("[code-store-full]", done.stderr)

    def test_a_long_chain_of_types(self):
        count = 50_000
        types = "".join(f"type T{n + 1} ~ record f: T{n} end;" for n in range(count))
        part = "v" + ".f" * count
        text = f"let type T0 ~ Char; {types} var v: T{count} in "
        text += f"begin {part} := 'x'; put({part}) end"
        self.assertEqual(self.pauta("run", self.write("a.tri", text)).stdout, "x")


class Recovery(PautaTest):
    def test_an_error_just_before_characters_of_several_bytes(self):
        for gap in range(5):
            self.pauta("compile", self.write("a.tri", "puteol() x" + " " * gap + "€€€"), status=1)
