"""Past a limit there is a quick refusal that names it; below, size is no trouble."""

import os
import resource

from support import PautaTest

COMMANDS = ("run", "compile", "check", "explain")

# Programs nested n deep, counting the function's own block where there is one.
NESTED = {
    "parentheses.cmm": lambda n: "void main() { write " + "(" * n + "1" + ")" * n + "; }",
    "blocks.pmm": lambda n: "def main(): {" + "if 1: {" * n + "print 1;" + "}" * n + "}",
    "negations.dlp": lambda n: "main() { print " + "!" * n + "1; }",
    "structs.cmm": lambda n: "struct {" * n + "int x;" + "} x;" * n + "void main() {}",
    "parentheses.tri": lambda n: "putint(" + "(" * n + "1" + ")" * n + ")",
    "blocks.tri": lambda n: "begin " * n + "puteol()" + " end" * n,
    "types.mapl": lambda n: "#global v : " + "1 * " * n + "int\nhalt",
}


def one_gigabyte():
    # AddressSanitizer reserves terabytes of address space.
    if os.environ.get("PAUTA_SANITIZED") != "1":
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))


class Limits(PautaTest):
    def capped(self, *arguments, status=0):
        return self.pauta(*arguments, status=status, preexec_fn=one_gigabyte)

    def test_a_file_past_16_mib(self):
        self.write("a.cmm", " " * 2**24 + "void main() {}")
        for command in COMMANDS:
            for path in ("a.cmm", "/dev/zero"):
                done = self.capped(command, path, status=4)
                self.assertIn("16 MiB [file-limit]", done.stdout + done.stderr)

    def test_nesting(self):
        for name, nested in NESTED.items():
            for command in COMMANDS[:3] if name.endswith(".mapl") else COMMANDS:
                with self.subTest(f"{command} {name}"):
                    self.capped(command, self.write(name, nested(998)))
                    done = self.capped(command, self.write(name, nested(100_000)), status=4)
                    self.assertIn("1000 levels [nesting-limit]", done.stdout + done.stderr)

    def test_a_long_chain_is_not_nesting(self):
        self.write("a.cmm", "void main() { int a; a = 1; write a" + " + a" * 5000 + "; }")
        for engine in ("exact", "fast", "auto"):
            self.assertEqual(self.capped("run", "a.cmm", "--engine", engine).stdout, "5001")
        self.capped("check", "a.cmm")
        self.write("b.cmm", "void main() { write 1" + " + 1" * 200_000 + "; }")
        self.assertIn("warning", self.capped("compile", "b.cmm", "-o", "b.mapl").stderr)
        self.assertIn("[code-size]", self.capped("run", "b.mapl", status=1).stderr)

    def test_messages_stop_after_100_errors(self):
        self.write("a.cmm", "void main() {\n" + "write 1.5 % 2;\n" * 5000 + "}")
        self.write("a.mapl", "nonsense\n" * 5000)
        for name in ("a.cmm", "a.mapl"):
            messages = self.capped("compile", name, status=1).stderr
            self.assertEqual(messages.count(": error: "), 100)
            self.assertIn("stopping after 100 errors", messages)

    def test_sizes_do_not_overflow(self):
        huge = "[32767]" * 6
        self.capped("run", self.write("a.cmm", f"int{huge} v; void main() {{}}"), status=1)
        self.capped("run", self.write("a.mapl", "#global v : " + "32767 * " * 6 + "int\nhalt"))
        self.capped("run", self.write(
            "a.tri", "let var v: " + "array 32767 of " * 6 + "Char in puteol()"), status=1)
