"""pauta's translation of a program as lines to edit, each instruction with its template."""

import json
import re
import subprocess


class Line:
    def __init__(self, text: str, template: str = ""):
        self.text = text
        # Empty for a label, a directive or a comment.
        self.template = template


def machine_of(lang: str) -> str:
    return {"triangle": "tam", "bpl": "x86"}.get(lang, "mapl")


def translate(pauta: str, lang: str, source: str, *flags: str) -> list[Line]:
    """Raises CalledProcessError if the program is invalid."""

    def run(*words: str) -> str:
        return subprocess.run([pauta, *words, source, "--lang", lang, *flags], check=True,
                              capture_output=True, text=True).stdout

    instructions = json.loads(run("explain", "--format", "json"))["instructions"]
    if lang == "triangle":
        # With a label on each instruction, others can be added and removed.
        return [line for at, each in enumerate(instructions) for line in (
            Line(f"at{at}:"),
            Line(re.sub(r"(\d+)\[CB\]", r"at\1", each["text"]), each["template"]))]
    templates = iter(each["template"] for each in instructions)
    lines = [" ".join(line.split()) for line in run("compile").splitlines() if line.strip()]
    return [Line(line) if line[0] in "#'." or line.endswith(":") else Line(line, next(templates))
            for line in lines]


def rewrite(lines: list[Line], rules: list[tuple[str, str]], template: str = "") -> list[Line]:
    """Applies the first rule that matches each instruction, or each of one template's.

    In a replacement, `;` separates instructions and `@` is a number for making a label.
    """
    result = []
    for number, line in enumerate(lines):
        texts = [line.text]
        for pattern, replacement in rules if template in ("", line.template) else []:
            if match := re.fullmatch(pattern, line.text):
                texts = match.expand(replacement).replace("@", str(number)).split(";")
                break
        result += [Line(text.strip(), line.template) for text in texts if text]
    return result
