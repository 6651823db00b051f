"""What a course changes in Triangle: its words, its primitives, its features and constructs."""

import json
import shlex
import struct

from support import STAND_IN, PautaTest

HEAD = 'version = 1\nbase = "triangle"\n'
SPANISH = HEAD + '[words]\nwhile = "mientras"\ndo = "haz"\nputint = "escribe"\nInteger = "Entero"\n'
CHECKED = HEAD + '''[[primitive]]
number = 29
name = "checkindex"
drops = 2
[[construct]]
name = "Checked"
expression = "within <n:literal> ( <e:int> )"
type = "int"
code = "evaluate[[e]]; LOADL 0; LOADL {n}; CALL checkindex"
example = "i := within 100 (j)"
'''


class Courses(PautaTest):
    def findings(self, *flags):
        compiler = shlex.join([STAND_IN, "compile", *flags]) + " {in} -o {out}"
        return json.loads(self.pauta("test", *flags, "--compiler", compiler, "--programs", 5,
                                     "--format", "json").stdout)["findings"]

    def test_words_are_read_and_written(self):
        self.write("pauta.toml", SPANISH)
        name = self.write("a.tri", "let var while: Entero in begin while := 2; mientras while > 0 "
                                   "haz begin escribe(while); while := while - 1 end end")
        self.assertEqual(self.pauta("run", name).stdout, "21")
        text = "".join(self.pauta("generate", "--seed", seed).stdout for seed in range(5))
        self.assertIn("mientras", text)
        self.assertNotRegex(text, r"\b(while|putint|Integer)\b")
        self.assertEqual(self.findings("--course", str(self.folder / "pauta.toml")), [])

    def test_a_template_calls_an_added_primitive(self):
        self.write("pauta.toml", CHECKED)
        name = self.write("a.tri", "putint(within 9 (4) + 1)")
        self.assertIn("CALL        checkindex", self.pauta("compile", name).stdout)
        self.pauta("compile", name, "-o", "a.tam")
        code = list(struct.iter_unpack(">4i", (self.folder / "a.tam").read_bytes()))
        self.assertIn((6, 2, 4, 29), code)
        for path in (name, "a.tam"):
            for engine in ("exact", "fast", "auto"):
                self.assertEqual(self.pauta("run", path, "--engine", engine).stdout, "5")
            self.pauta("check", path)

    def test_the_first_message_names_what_a_program_needs(self):
        for text, needs in [
                ("for i from 1 to 2 do putint(i)", "--with for"),
                ("repeat puteol() until true", "--with repeat"),
                ("case 1 of 1: puteol(); else: puteol()", "--with case"),
                ("loop puteol() while false do puteol()", "--with loop-while"),
                ("let var n: Integer in begin n := 1; n++ end", "--with increment"),
                ("{ puteol(); puteol() }", "--with braces"),
                ("# note\nputeol()", "--with comments"),
                ("let var n := 1 in putint(n)", "--with initialisers"),
                ("let rec proc a() ~ b() and proc b() ~ a() end in puteol()", "--with rec"),
                ("let private const a ~ 1 in const b ~ a end in putint(b)", "--with private"),
                ("for i := 1 .. 2 do putint(i) end", "--with counted-loop"),
                ("let var n := 1 in repeat n++ until n > 2",
                 "--with initialisers,repeat,increment"),
                ("let var n := 1 in repeat do skip until true end end", "--course triangle-tec")]:
            with self.subTest(text):
                message = self.pauta("run", self.write("a.tri", text), status=1).stderr
                self.assertIn(f"; add {needs}", message.split("\n")[0])
                self.pauta("run", "a.tri", *needs.split())

    def test_generated_programs_stay_inside_their_course(self):
        for course in ("triangle", "triangle-tec", "triangle-tec-2018", "triangle-tec-2019"):
            for seed in range(3):
                text = self.pauta("generate", "--course", course, "--seed", seed).stdout
                self.pauta("compile", self.write("a.tri", text), "--course", course)
                self.assertEqual("begin" in text, course == "triangle")

    def test_an_example_whose_expression_has_variables_is_drilled(self):
        printed = self.pauta("courses", "repeat", "--lang", "triangle").stdout
        self.write("pauta.toml", printed.replace("i := i + 2", "i := i + 4321"))
        text = "".join(self.pauta("generate", "--seed", seed).stdout for seed in range(6))
        self.assertRegex(text, r"\+ 4321.* until \w+ > \w+")

    def test_a_course_on_the_tec_syntax_has_its_own_counted_loop(self):
        printed = self.pauta("courses", "counted-loop", "--lang", "triangle").stdout
        self.write("pauta.toml", printed.replace('"triangle"', '"triangle-tec-2018"')
                   .replace("for ", "loop for ").replace(" .. ", " to "))
        name = self.write("a.tri", "loop for i := 1 to 3 do putint(i) end")
        self.assertEqual(self.pauta("run", name).stdout, "123")

    def test_a_wrong_template_is_refused_at_its_line(self):
        for code, message in [
                ("evaluate[[e]]", "[construct-stack]"),
                ("evaluate[[e]]; LOAD(1) -2[ST]; POP(0) 2", "[construct-stack]"),
                ("LOAD(1) 3[LB]; POP(0) 1", "[construct-code]"),
                ("value[[e]]; POP(0) 1", "[construct-code]")]:
            self.write("pauta.toml", HEAD + '[[construct]]\nname = "Drop"\n'
                       f'statement = "drop <e:int>"\ncode = "{code}"\nexample = "drop i"\n')
            errors = self.pauta("run", self.write("a.tri", "puteol()"), status=2).stderr
            self.assertRegex(errors, r"^pauta.toml:6:\d+: error")
            self.assertIn(message, errors)
