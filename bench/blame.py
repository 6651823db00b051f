"""Changes one instruction of one template, and counts how often `compare` names that template.

usage: blame.py PAUTA [CASES_PER_ROW [LANG...]]

The programs are generated. A mutation changes an instruction wherever its template has it, as a
slip in a compiler would; a pair is two of them, in different templates. Each is tried on pauta's
own code and on the same code in another style. A mutant counts as found if there is any finding;
some change nothing that the program shows. It is blamed if the findings name its template and no
other. A pair is blamed if they name exactly those of its templates whose mutants are found alone.
"""

import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent / "compilers"))

from faults import Fault  # noqa: E402
from listing import Line, machine_of, translate  # noqa: E402
from restyle import RESTYLE  # noqa: E402

# Besides these, any instruction may be dropped.
REPLACEMENTS = {
    "mapl": [("add(.)", r"sub\1"), ("sub(.)", r"add\1"), ("mul(.)", r"add\1"),
             ("([gl])t(.)", r"\1e\2"), ("eq(.)", r"ne\1"), ("jz (.*)", r"jnz \1"), ("and", "or"),
             ("(load|store|out|pop)[bf]", r"\1i"), ("(load|store|out|pop)i", r"\1b")],
    "tam": [("CALL add", "CALL mult"), ("CALL (mult|div|mod)", "CALL add"),
            ("CALL ([gl])t", r"CALL \1e"), (r"JUMPIF\(0\)(.*)", r"JUMPIF(1)\1"),
            (r"(\w+)\(1\)(.*)", r"\1(2)\2")],
    "x86": [("addl(.*)", r"subl\1"), ("(?:sub|imul)l(.*)", r"addl\1"),
            (r"j\w+( .*)", r"jmp\1"), ("leaq(.*)", r"movq\1"), (r"movl \$.*(,.*)", r"movl $0\1")],
}


def mutations(lang: str, lines: list[Line]) -> list[Fault]:
    found = set()
    for line in (line for line in lines if line.template):
        found.add((line.template, re.sub(r"-?\d+", r"-?\\d+", re.escape(line.text)
                                         .replace("\\-", "")), ""))
        found |= {(line.template, pattern, replacement)
                  for pattern, replacement in REPLACEMENTS[machine_of(lang)]
                  if re.fullmatch(pattern, line.text)}
    return [Fault("", lang, *each) for each in sorted(found)]


def blamed(pauta: str, lang: str, source: Path, lines: list[Line], faults: list[Fault],
           restyled: bool) -> set[str]:
    for fault in faults:
        lines = fault.plant(lines)
    if restyled:
        lines = RESTYLE[machine_of(lang)](lines)
    code = source.with_name("output.txt")
    code.write_text("".join(line.text + "\n" for line in lines), "utf-8")
    done = subprocess.run([pauta, "compare", source, code, "--lang", lang, "--format", "json"],
                          input="", capture_output=True, text=True, check=False)
    return {finding["template"] for finding in json.loads(done.stdout)["findings"]}


def measure(pauta: str, lang: str, restyled: bool, cases: int, source: Path) -> str:
    dice = random.Random(1)
    false = found = right = pairs = right_pairs = 0
    for seed in range(1, cases + 1):
        source.write_bytes(subprocess.check_output(
            [pauta, "generate", "--lang", lang, "--seed", str(seed)]))
        lines = translate(pauta, lang, str(source))
        false += bool(blamed(pauta, lang, source, lines, [], restyled))
        possible = mutations(lang, lines)
        faults = [dice.choice([fault for fault in possible if fault.template == template])
                  for template in dice.sample(sorted({each.template for each in possible}), 2)]
        alone = [blamed(pauta, lang, source, lines, [fault], restyled) for fault in faults]
        found += sum(map(bool, alone))
        right += sum(names == {fault.template} for names, fault in zip(alone, faults))
        expected = {fault.template for names, fault in zip(alone, faults) if names}
        if expected:
            pairs += 1
            right_pairs += blamed(pauta, lang, source, lines, faults, restyled) == expected
    return (f"| {lang} | {'restyled' if restyled else 'plain'} | {false} of {cases} | "
            f"{found} of {2 * cases} | {right} of {found} | {right_pairs} of {pairs} |")


def main(pauta: str, cases: str = "50", *langs: str) -> None:
    print("| language | style | false findings | found | blamed | pairs blamed |")
    print("|---|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for lang in langs or ("cmm", "triangle", "bpl"):
            for restyled in (False, True):
                source = Path(folder) / "input.txt"
                print(measure(pauta, lang, restyled, int(cases), source), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
