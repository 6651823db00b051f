"""Stands in for a student's compiler that has one mistake in one feature.

usage: feature_compiler.py PAUTA LANGUAGE FEATURE MISTAKE IN OUT
"""

import re
import subprocess
import sys
from pathlib import Path

from feature_table import FEATURES, Feature, HiddenWord, Misreading
from listing import Line, rewrite, translate

# So many words that no template of its own pushes or pops them.
PADDING = 41


def without_a_hidden_word(pauta: str, feature: Feature, template: str, source: str,
                          lines: list[Line]) -> list[Line]:
    """Translates again, with more words under each body, to see which addresses count them."""
    printed = subprocess.run([pauta, "courses", feature.name, "--lang", feature.language],
                             check=True, capture_output=True, text=True).stdout
    padded = [re.sub(r"execute\[\[\w+\]\]", rf"PUSH {PADDING}; \g<0>; POP(0) {PADDING}", part)
              if f'"{template[len("execute[["):-2]}"' in part else part
              for part in printed.replace('"triangle"', f'"{feature.courses[0]}"').split("[[con")]
    course = Path(source).with_name("padded.toml")
    course.write_text("[[con".join(padded), encoding="utf-8")
    others = [line for line in translate(pauta, feature.language, source, "--course", str(course))
              if line.template and not (line.template == template and str(PADDING) in line.text
                                        and line.text.startswith(("PUSH", "POP")))]
    place = re.compile(r"(-?\d+)(\[(SB|LB|L\d)\])")
    for line, other in zip([line for line in lines if line.template], others):
        if (right := place.search(line.text)) and (moved := place.search(other.text)):
            forgotten = (int(moved[1]) - int(right[1])) // PADDING
            line.text = place.sub(f"{int(right[1]) - forgotten}{right[2]}", line.text)
    return lines


def main(pauta: str, language: str, name: str, mistake_name: str, source: str, output: str) -> None:
    feature = next(each for each in FEATURES if (each.language, each.name) == (language, name))
    mistake = next(each for each in feature.mistakes if each.name == mistake_name)
    if isinstance(mistake, Misreading):
        text = re.sub(mistake.pattern, mistake.replacement, Path(source).read_text("utf-8"))
        source = str(Path(source).with_stem("misread"))
        Path(source).write_text(text, encoding="utf-8")
    lines = translate(pauta, language, source, "--course", feature.courses[0], "--with", name)
    if isinstance(mistake, HiddenWord):
        lines = without_a_hidden_word(pauta, feature, mistake.template, source, lines)
    elif not isinstance(mistake, Misreading):
        lines = rewrite(lines, [(mistake.pattern, mistake.replacement)], mistake.template)
    Path(output).write_text("".join(line.text + "\n" for line in lines), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
