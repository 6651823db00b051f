"""Triangle's listings and object files, and programs too large to keep as files."""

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

    def test_the_two_encodings(self):
        name = self.write("a.tri", "putint(7)")
        self.assertEqual(self.compiled(name),
                         object_file((3, 0, 0, 7), (6, 2, 4, 26), (15, 0, 0, 0)))
        self.assertEqual(self.compiled(name, "--tam-format", "gradle"),
                         object_file((3, 0, 0, 7), (6, 2, 0, 25), (14, 0, 0, 0)))

    def test_an_object_file_and_its_listing_say_the_same(self):
        for source in [*EXAMPLES.glob("*.tri"), self.write("empty.tri", "begin end")]:
            listing = self.pauta("compile", source).stdout
            for encoding in ("classic", "gradle"):
                with self.subTest(source=source, encoding=encoding):
                    written = self.compiled(source, "--tam-format", encoding)
                    self.assertEqual(self.pauta("disasm", "-", stdin=written).stdout, listing)
                    again = self.compiled(self.write("a.txt", listing), "--tam-format", encoding)
                    self.assertEqual(again, written)

    def test_the_shape_of_compiled_code_is_proved_without_its_source(self):
        for source in (ROOT / "tests/programs/triangle").glob("*.tri"):
            if "! expect:" in source.read_text("utf-8"):
                self.compiled(source)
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
